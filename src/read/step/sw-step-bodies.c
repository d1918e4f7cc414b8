/* Which of a file's shapes become bodies: its solids; failing those, its faces; failing those, its curves. */
#include "read/step/sw-step-assembly.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  SwStepReader *reader;
  GArray *bodies;
  GHashTable *body_of;   /* from solids, which several shapes may hold, to indices */
  GPtrArray *placements; /* for each body, a GArray of SwFrame */
  guint64 n_placements;
} Bodies;

static const SwStepItem *
get_item (const SwStepShape *shape, guint index)
{
  return &g_array_index (shape->items, SwStepItem, index);
}

static guint
count_items (const SwStepShape *shape, SwStepItemKind kind)
{
  guint count = 0;

  for (guint i = 0; i < shape->items->len; i++)
    count += get_item (shape, i)->kind == kind;
  return count;
}

/* The document shows the unit of its first body, unless some other body's had to be assumed. */
static void
use_units (Bodies *self, const SwStepItem *item)
{
  SwDocument *document = self->reader->document;

  self->reader->units = item->units;
  if (self->bodies->len == 0 || item->units.origin == SW_UNIT_ASSUMED)
    {
      document->unit = item->units.length;
      document->unit_origin = item->units.origin;
    }
}

static void
add_placements (Bodies *self, guint body, const SwStepShape *shape)
{
  self->n_placements += shape->placements->len;
  if (self->n_placements <= SW_LIMIT_INSTANCES)
    g_array_append_vals (self->placements->pdata[body], shape->placements->data, shape->placements->len);
  else
    sw_step_refuse (self->reader->file, NULL, SW_ERROR_LIMIT,
                    _ ("the assembly has more components than the limit of %u"), SW_LIMIT_INSTANCES);
}

static void
add_body (Bodies *self, SwBody body, const SwStepShape *shape)
{
  body.name = sw_arena_strdup (self->reader->arena, body.name);
  g_array_append_val (self->bodies, body);
  g_ptr_array_add (self->placements, g_array_new (FALSE, FALSE, sizeof (SwFrame)));
  add_placements (self, self->bodies->len - 1, shape);
}

/* The product's name, and with it the solid's own where the product has several. */
static char *
name_solid (Bodies *self, const SwStepShape *shape, const SwStepEntity *solid, guint position, guint count)
{
  g_autofree char *own = NULL;

  if (shape->name != NULL && count == 1)
    return g_strdup (shape->name);

  if (!solid->complex)
    {
      SwStepCursor args = sw_step_open (self->reader->file, solid);

      own = sw_step_take_string (&args);
    }
  if (own == NULL || !sw_step_is_real_name (own))
    return shape->name != NULL ? g_strdup_printf ("%s (%u)", shape->name, position) : NULL;
  return shape->name != NULL ? g_strdup_printf ("%s (%s)", shape->name, own) : g_steal_pointer (&own);
}

/* A body for each item of @shape for which @is_whole holds. */
static void
add_whole_solids (Bodies *self, const SwStepShape *shape, gboolean (*is_whole) (const SwStepItem *))
{
  guint count = 0, position = 0;

  for (guint i = 0; i < shape->items->len; i++)
    count += is_whole (get_item (shape, i));

  for (guint i = 0; i < shape->items->len && !sw_step_has_failed (self->reader->file); i++)
    {
      const SwStepItem *item = get_item (shape, i);
      g_autofree char *name = NULL;
      const SwSolid *solid;
      gpointer known;

      if (!is_whole (item))
        continue;

      position++;
      if (g_hash_table_lookup_extended (self->body_of, item->entity, NULL, &known))
        {
          add_placements (self, GPOINTER_TO_UINT (known), shape);
          continue;
        }

      use_units (self, item);
      sw_step_begin_solid (self->reader);
      sw_step_add_faces (self->reader, item->entity, FALSE);
      if ((solid = sw_step_end_solid (self->reader, item->units.tolerance)) == NULL)
        continue;

      name = name_solid (self, shape, item->entity, position, count);
      g_hash_table_insert (self->body_of, item->entity, GUINT_TO_POINTER (self->bodies->len));
      add_body (self, (SwBody){ .kind = SW_BODY_SOLID, .name = name, .solid = solid }, shape);
    }
}

static gboolean
is_solid (const SwStepItem *item)
{
  return item->kind == SW_STEP_ITEM_SOLID;
}

static gboolean
is_closed_shell (const SwStepItem *item)
{
  return item->entity->type == SW_STEP_CLOSED_SHELL;
}

static void
add_sheets (Bodies *self, const SwStepShape *shape)
{
  double tolerance = 0;
  const SwSolid *solid;

  add_whole_solids (self, shape, is_closed_shell);
  sw_step_begin_solid (self->reader);
  for (guint i = 0; i < shape->items->len; i++)
    {
      const SwStepItem *item = get_item (shape, i);

      if (item->kind == SW_STEP_ITEM_SHEET && !is_closed_shell (item))
        {
          use_units (self, item);
          sw_step_add_faces (self->reader, item->entity, FALSE);
          tolerance = MAX (tolerance, item->units.tolerance);
        }
    }

  if ((solid = sw_step_end_solid (self->reader, tolerance)) != NULL)
    add_body (self, (SwBody){ .kind = SW_BODY_SOLID, .name = shape->name, .solid = solid }, shape);
}

static void
add_curves (Bodies *self, const SwStepShape *shape)
{
  g_autoptr (GArray) wires = g_array_new (FALSE, FALSE, sizeof (SwWire));
  SwWireframe wireframe = { 0 };

  sw_step_forget_memos (self->reader);
  for (guint i = 0; i < shape->items->len; i++)
    {
      const SwStepItem *item = get_item (shape, i);

      if (item->kind == SW_STEP_ITEM_CURVE)
        {
          use_units (self, item);
          sw_step_add_wires (self->reader, item->entity, item->set, wires);
          wireframe.tolerance = MAX (wireframe.tolerance, item->units.tolerance);
        }
    }
  if (wires->len == 0)
    return;

  wireframe.wires = sw_arena_copy_array (self->reader->arena, wires);
  wireframe.n_wires = wires->len;
  add_body (self,
            (SwBody){ .kind = SW_BODY_WIREFRAME,
                      .name = shape->name,
                      .wireframe = sw_arena_dup (self->reader->arena, &wireframe, 1) },
            shape);
}

/* Whether @shape stands once, and is a single face or curve. */
static gboolean
is_fragment (SwStepReader *reader, const SwStepShape *shape)
{
  const SwStepEntity *entity = get_item (shape, 0)->entity;
  SwStepCursor faces;
  gboolean single;

  if (shape->items->len > 1 || shape->placements->len > 1)
    return FALSE;
  if (entity->type != SW_STEP_OPEN_SHELL)
    return sw_step_is_between (entity, SW_STEP_LINE, SW_STEP_ADVANCED_FACE);

  faces = sw_step_open_item (reader->file, entity);
  sw_step_enter (&faces);
  sw_step_skip (&faces, *faces.at != ')');
  single = !sw_step_has_more (&faces);
  return sw_step_keep_or_warn (reader, entity) && single;
}

static gboolean
stand_together (const SwStepShape *a, const SwStepShape *b)
{
  const SwFrame *first = &g_array_index (a->placements, SwFrame, 0),
                *second = &g_array_index (b->placements, SwFrame, 0);

  return sw_vec3_distance (first->origin, second->origin) + sw_vec3_distance (first->x, second->x)
             + sw_vec3_distance (first->z, second->z)
         <= SW_TOLERANCE_POINT;
}

/* Some programs make each face or curve of a part a component. Those that share their axes are put together.
 */
static void
gather_fragments (SwStepReader *reader, GPtrArray *shapes)
{
  SwStepShape *whole = NULL;

  for (guint i = 0; i < shapes->len; i++)
    {
      SwStepShape *shape = shapes->pdata[i];

      if (!is_fragment (reader, shape))
        continue;

      if (whole != NULL && stand_together (whole, shape))
        {
          g_array_append_vals (whole->items, shape->items->data, 1);
          g_array_set_size (shape->items, 0);
          g_clear_pointer (&whole->name, g_free);
        }
      else
        whole = shape;
    }
}

static void
warn_of_items (SwStepReader *reader, GPtrArray *shapes, SwStepItemKind kind_read)
{
  SwWarnings *warnings = &reader->document->warnings;
  guint n_sheets = 0, n_curves = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      n_sheets += count_items (shapes->pdata[i], SW_STEP_ITEM_SHEET);
      n_curves += count_items (shapes->pdata[i], SW_STEP_ITEM_CURVE);
    }

  if (kind_read < SW_STEP_ITEM_SHEET && n_sheets > 0)
    sw_warnings_add (warnings, reader->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u sheet that belongs to no solid was left out.",
                                  "%u sheets that belong to no solid were left out.", n_sheets),
                     n_sheets);
  if (kind_read < SW_STEP_ITEM_CURVE && n_curves > 0)
    sw_warnings_add (warnings, reader->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u curve that belongs to no face was left out.",
                                  "%u curves that belong to no face were left out.", n_curves),
                     n_curves);
}

static void
name_unsupported_items (SwStepReader *reader, const SwStepShape *shape)
{
  for (guint i = 0; i < shape->items->len; i++)
    if (get_item (shape, i)->kind == SW_STEP_ITEM_UNSUPPORTED)
      {
        sw_step_fail (reader->file, get_item (shape, i)->entity, SW_ERROR_UNSUPPORTED,
                      _ ("meshes and solids given by sweeps or by CSG are not supported; export the part "
                         "with its exact faces"));
        sw_step_keep_or_warn (reader, get_item (shape, i)->entity);
      }
}

void
sw_step_read_bodies (SwStepReader *reader)
{
  g_autoptr (GPtrArray) shapes = sw_step_read_shapes (reader);
  g_autoptr (GArray) bodies = g_array_new (FALSE, FALSE, sizeof (SwBody));
  g_autoptr (GHashTable) body_of = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) placements = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Bodies self = { reader, bodies, body_of, placements, 0 };
  SwStepItemKind kind = SW_STEP_ITEM_SOLID;

  for (guint i = 0; i < shapes->len; i++)
    {
      name_unsupported_items (reader, shapes->pdata[i]);
      add_whole_solids (&self, shapes->pdata[i], is_solid);
    }
  if (bodies->len == 0)
    {
      kind = SW_STEP_ITEM_SHEET;
      gather_fragments (reader, shapes);
      for (guint i = 0; i < shapes->len; i++)
        add_sheets (&self, shapes->pdata[i]);
    }

  /* Where faces were lost, their stray curves must not pass for the part. */
  if (bodies->len == 0 && reader->n_left_out == 0)
    {
      kind = SW_STEP_ITEM_CURVE;
      for (guint i = 0; i < shapes->len; i++)
        add_curves (&self, shapes->pdata[i]);
    }

  warn_of_items (reader, shapes, kind);
  for (guint i = 0; i < bodies->len; i++)
    {
      g_array_index (bodies, SwBody, i).placements =
          sw_arena_copy_array (reader->arena, placements->pdata[i]);
      g_array_index (bodies, SwBody, i).n_placements = ((GArray *) placements->pdata[i])->len;
    }
  reader->document->bodies = sw_arena_copy_array (reader->arena, bodies);
  reader->document->n_bodies = bodies->len;
}
