#include "plan/sw-tools.h"

#include "base/sw-limits.h"
#include "plan/sw-tools-csv.h"
#include "sw-data.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define READ_SIZE 65536

struct SwToolLibrary
{
  SwArena *arena;
  const char *path;
  SwToolList kinds[SW_N_TOOL_KINDS];
};

static const struct
{
  const char *key, *label;
} kinds[SW_N_TOOL_KINDS] = {
  [SW_TOOL_FACE_MILL] = { "face_mill", NC_ ("tool", "Face mill") },
  [SW_TOOL_END_MILL] = { "end_mill", NC_ ("tool", "End mill") },
  [SW_TOOL_BALL_MILL] = { "ball_mill", NC_ ("tool", "Ball mill") },
  [SW_TOOL_T_SLOT_CUTTER] = { "t_slot_cutter", NC_ ("tool", "T-slot cutter") },
  [SW_TOOL_DOVETAIL_CUTTER] = { "dovetail_cutter", NC_ ("tool", "Dovetail cutter") },
  [SW_TOOL_CHAMFER_MILL] = { "chamfer_mill", NC_ ("tool", "Chamfer mill") },
  [SW_TOOL_CORNER_ROUNDER] = { "corner_rounder", NC_ ("tool", "Corner rounder") },
  [SW_TOOL_SPOT_DRILL] = { "spot_drill", NC_ ("tool", "Spot drill") },
  [SW_TOOL_DRILL] = { "drill", NC_ ("tool", "Drill") },
  [SW_TOOL_REAMER] = { "reamer", NC_ ("tool", "Reamer") },
  [SW_TOOL_BORING_HEAD] = { "boring_head", NC_ ("tool", "Boring head") },
  [SW_TOOL_COUNTERBORE] = { "counterbore", NC_ ("tool", "Counterbore") },
  [SW_TOOL_COUNTERSINK] = { "countersink", NC_ ("tool", "Countersink") },
  [SW_TOOL_TAP] = { "tap", NC_ ("tool", "Tap") },
  [SW_TOOL_THREAD_MILL] = { "thread_mill", NC_ ("tool", "Thread mill") },
  [SW_TOOL_CENTRE_DRILL] = { "centre_drill", NC_ ("tool", "Centre drill") },
  [SW_TOOL_TURNING_TOOL] = { "turning_tool", NC_ ("tool", "Turning tool") },
  [SW_TOOL_BORING_BAR] = { "boring_bar", NC_ ("tool", "Boring bar") },
  [SW_TOOL_GROOVING_TOOL] = { "grooving_tool", NC_ ("tool", "Grooving tool") },
  [SW_TOOL_INSIDE_GROOVING_TOOL] = { "inside_grooving_tool", NC_ ("tool", "Inside grooving tool") },
  [SW_TOOL_FACE_GROOVING_TOOL] = { "face_grooving_tool", NC_ ("tool", "Face grooving tool") },
  [SW_TOOL_THREADING_TOOL] = { "threading_tool", NC_ ("tool", "Threading tool") },
  [SW_TOOL_INSIDE_THREADING_TOOL] = { "inside_threading_tool", NC_ ("tool", "Inside threading tool") },
  [SW_TOOL_PARTING_TOOL] = { "parting_tool", NC_ ("tool", "Parting tool") },
};

const char *
sw_tool_kind_get_key (SwToolKind kind)
{
  return kinds[kind].key;
}

const char *
sw_tool_kind_get_label (SwToolKind kind)
{
  return g_dpgettext2 (GETTEXT_PACKAGE, "tool", kinds[kind].label);
}

static int
compare_tools (gconstpointer first, gconstpointer second)
{
  const SwTool *a = first, *b = second;

  if (a->kind != b->kind)
    return a->kind < b->kind ? -1 : 1;
  if (a->diameter != b->diameter)
    return a->diameter < b->diameter ? -1 : 1;
  return (a->reach > b->reach) - (a->reach < b->reach);
}

SwToolLibrary *
sw_tool_library_new_from_bytes (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (SwToolLibrary) self = g_atomic_rc_box_new0 (SwToolLibrary);
  g_autoptr (GArray) tools = g_array_new (FALSE, FALSE, sizeof (SwTool));
  g_autofree char *name = path != NULL ? g_utf8_make_valid (path, -1) : NULL;
  const SwTool *sorted;

  self->arena = sw_arena_new ();
  self->path = sw_arena_strdup (self->arena, name);
  if (!sw_tools_read_csv (bytes, tools, self->arena, error))
    {
      if (name != NULL)
        g_prefix_error (error, "%s: ", name);
      return NULL;
    }

  g_array_sort (tools, compare_tools);
  sorted = sw_arena_copy_array (self->arena, tools);
  for (guint i = 0; i < tools->len; i++)
    if (self->kinds[sorted[i].kind].count++ == 0)
      self->kinds[sorted[i].kind].items = &sorted[i];
  return g_steal_pointer (&self);
}

/* Stops just past the limit, which the reader then names: a pipe or a device has no size to ask for. */
static GBytes *
read_file (const char *path, GError **error)
{
  g_autoptr (GByteArray) content = g_byte_array_new ();
  FILE *file = g_fopen (path, "rb");
  int cause = file == NULL ? errno : 0;

  while (cause == 0 && !feof (file) && content->len <= SW_LIMIT_TOOL_LIBRARY_BYTES)
    {
      guint8 block[READ_SIZE];

      g_byte_array_append (content, block, fread (block, 1, sizeof block, file));
      cause = ferror (file) ? errno : 0;
    }
  if (file != NULL)
    fclose (file);
  if (cause == 0)
    return g_byte_array_free_to_bytes (g_steal_pointer (&content));

  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (cause), "%s: %s", path, g_strerror (cause));
  return NULL;
}

SwToolLibrary *
sw_tool_library_new_from_file (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = read_file (path, error);

  return bytes != NULL ? sw_tool_library_new_from_bytes (bytes, path, error) : NULL;
}

GBytes *
sw_tool_library_get_default_text (void)
{
  return g_resource_lookup_data (sw_data_get_resource (), "/org/swarf/Swarf/data/tools.csv",
                                 G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

SwToolLibrary *
sw_tool_library_new_default (void)
{
  g_autoptr (GBytes) text = sw_tool_library_get_default_text ();
  g_autoptr (GError) error = NULL;
  SwToolLibrary *self = sw_tool_library_new_from_bytes (text, NULL, &error);

  g_assert_no_error (error);
  return self;
}

SwToolLibrary *
sw_tool_library_ref (SwToolLibrary *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_library (gpointer data)
{
  sw_arena_free (((SwToolLibrary *) data)->arena);
}

void
sw_tool_library_unref (SwToolLibrary *self)
{
  g_atomic_rc_box_release_full (self, clear_library);
}

const char *
sw_tool_library_get_path (const SwToolLibrary *self)
{
  return self->path;
}

SwToolList
sw_tool_library_get_tools (const SwToolLibrary *self, SwToolKind kind)
{
  return self->kinds[kind];
}

double
sw_tool_library_get_largest_drill (const SwToolLibrary *self)
{
  SwToolList drills = self->kinds[SW_TOOL_DRILL];

  return drills.count > 0 ? drills.items[drills.count - 1].diameter : 0;
}
