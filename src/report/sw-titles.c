#include "report/sw-titles.h"

#include "model/sw-attachment.h"
#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>

#define METRES_IN_FOOT 0.3048
#define SECONDS_SHOWN_UP_TO 90
#define MINUTES_SHOWN_UP_TO 180

typedef struct
{
  GString *text;
  SwUnits units;
} Title;

static void
add_word (Title *title, const char *word)
{
  if (title->text->len > 0)
    g_string_append_c (title->text, ' ');
  g_string_append (title->text, word);
}

static void
add_length (Title *title, const char *sign, double length)
{
  add_word (title, sign);
  g_string_append (title->text, sw_format_length (length, title->units).text);
}

static void
add_angle (Title *title, double angle)
{
  add_word (title, "× ");
  g_string_append (title->text, sw_format_angle (angle).text);
}

static void
add_depth (Title *title, const SwFeature *feature)
{
  if (feature->through)
    add_word (title, _ ("through"));
  else
    add_length (title, "↧", feature->depth);
}

/* The signs of the drawing standards are missing from common fonts, so their look-alikes stand in. */
static void
add_mouth (Title *title, const SwStage *counterbore, const SwCountersink *countersink)
{
  if (counterbore->diameter != 0)
    {
      add_length (title, "⊔ Ø", counterbore->diameter);
      add_length (title, "↧", counterbore->depth);
    }
  if (countersink->diameter != 0)
    {
      add_length (title, "∨ Ø", countersink->diameter);
      add_angle (title, countersink->angle);
    }
}

static void
add_thread (Title *title, const SwFeature *feature)
{
  const SwThread *thread = &feature->hole.thread;
  g_autofree char *size = sw_thread_get_size (thread, title->units);

  if (thread->name == NULL && feature->lathe == SW_LATHE_NONE)
    add_word (title, _ ("Thread"));
  add_word (title, size);
  if (feature->through && !(thread->depth < feature->depth - SW_TOLERANCE_LENGTH))
    add_word (title, _ ("through"));
  else
    add_length (title, "↧", thread->depth);
}

static void
add_hole (Title *title, const SwFeature *feature)
{
  const SwHole *hole = &feature->hole;

  if (hole->thread.diameter != 0)
    add_thread (title, feature);
  else
    {
      add_length (title, "Ø", feature->diameter);
      add_depth (title, feature);
    }
  if (hole->bottom == SW_BOTTOM_FLAT)
    add_word (title, _ ("flat"));
  if (hole->taper != 0)
    {
      add_word (title, _ ("taper"));
      add_word (title, sw_format_angle (hole->taper).text);
    }
  add_mouth (title, &hole->counterbore, &hole->countersink);
  if (hole->back_counterbore.diameter != 0 || hole->back_countersink.diameter != 0)
    {
      add_word (title, _ ("far side"));
      add_mouth (title, &hole->back_counterbore, &hole->back_countersink);
    }
  if (feature->cut.partial)
    add_word (title, _ ("partial"));
}

static const char *
get_noun (const SwFeature *feature)
{
  static const char *const slots[] = {
    [SW_SECTION_RECTANGULAR] = N_ ("Slot"), [SW_SECTION_V] = N_ ("V-slot"),
    [SW_SECTION_ROUND] = N_ ("Round slot"), [SW_SECTION_U] = N_ ("U-slot"),
    [SW_SECTION_T] = N_ ("T-slot"),         [SW_SECTION_DOVETAIL] = N_ ("Dovetail"),
  };
  static const char *const grooves[G_N_ELEMENTS (slots)] = {
    [SW_SECTION_V] = N_ ("V-groove"),
    [SW_SECTION_ROUND] = N_ ("Round groove"),
    [SW_SECTION_U] = N_ ("U-groove"),
  };

  if (feature->type == SW_FEATURE_SLOT)
    return _ (slots[feature->slot.section]);
  if (feature->cut.metal.kind == SW_METAL_FLANGE && feature->type == SW_FEATURE_CONTOUR)
    return _ ("Base flange");
  if (feature->cut.metal.kind != SW_METAL_NONE)
    return sw_feature_get_kind_label (feature);
  if (feature->slope > 0)
    return _ ("Slope");
  if (feature->cut.rib)
    return _ ("Rib");
  if (feature->type == SW_FEATURE_GROOVE && grooves[feature->slot.section] != NULL)
    return _ (grooves[feature->slot.section]);
  if (feature->type == SW_FEATURE_STEP && feature->blind)
    return _ ("Blind step");
  if (feature->type == SW_FEATURE_POCKET && feature->shape == SW_SHAPE_HEXAGONAL)
    return _ ("Hexagonal pocket");
  if (feature->type == SW_FEATURE_POCKET && feature->shape == SW_SHAPE_TRIANGULAR)
    return _ ("Triangular pocket");
  if (feature->type == SW_FEATURE_POCKET && feature->shape == SW_SHAPE_FREEFORM)
    return _ ("Freeform pocket");
  return _ (sw_feature_type_get_word (feature->type)->label);
}

static const char *
get_turned_noun (const SwFeature *feature)
{
  static const char *const grooves[] = {
    [SW_GROOVE_FACE] = N_ ("Face groove"),
    [SW_GROOVE_OUTSIDE] = N_ ("Outside groove"),
    [SW_GROOVE_INSIDE] = N_ ("Inside groove"),
  };

  if (feature->lathe == SW_LATHE_GROOVE)
    return _ (grooves[feature->groove_side]);
  if (feature->lathe == SW_LATHE_OUTSIDE_DIAMETER)
    return _ ("Diameter");
  if (feature->lathe == SW_LATHE_THREAD && feature->type == SW_FEATURE_HOLE)
    return _ ("Threaded bore");
  return sw_feature_get_kind_label (feature);
}

static void
add_milled (Title *title, const SwFeature *feature)
{
  gboolean is_round = feature->diameter != 0;

  add_length (title, is_round ? "Ø" : "", is_round ? feature->diameter : feature->length);
  if (!is_round || feature->type == SW_FEATURE_GROOVE)
    add_length (title, "× ", feature->width);
  if (feature->corner_radius > 0 && !is_round)
    add_length (title, "R", feature->corner_radius);

  if (feature->slope > 0)
    add_word (title, sw_format_angle (feature->slope).text);
  else if (feature->cut.metal.kind == SW_METAL_FLANGE)
    return;
  else if (feature->type == SW_FEATURE_BOSS)
    add_length (title, "↥", feature->depth);
  else if (feature->type != SW_FEATURE_CONTOUR)
    add_depth (title, feature);
  if (feature->cut.shaped_floor)
    add_word (title, _ ("at most"));
}

/* "Ø10–25" */
static void
add_diameters (Title *title, double small, double large, gboolean may_end_in_point)
{
  gboolean is_range = (small > 0 || may_end_in_point) && !sw_same_length (small, large);

  add_length (title, "Ø", is_range ? small : large);
  if (is_range)
    g_string_append_printf (title->text, "–%s", sw_format_length (large, title->units).text);
}

/* A turner plunges to the diameter of the groove's bottom. */
static void
add_turned_groove (Title *title, const SwFeature *groove)
{
  double bottom = groove->diameter - (groove->groove_side == SW_GROOVE_OUTSIDE ? 2 * groove->depth : 0);

  if (groove->groove_side == SW_GROOVE_FACE)
    {
      add_diameters (title, groove->diameter - 2 * groove->width, groove->diameter, FALSE);
      add_length (title, "↧", groove->depth);
      return;
    }
  g_string_append_c (title->text, ' ');
  g_string_append_printf (title->text, _ ("%s wide to Ø%s"),
                          sw_format_length (groove->width, title->units).text,
                          sw_format_length (bottom, title->units).text);
}

static void
add_turned (Title *title, const SwFeature *feature)
{
  if (feature->type == SW_FEATURE_GROOVE)
    add_turned_groove (title, feature);
  else if (feature->type == SW_FEATURE_POCKET)
    {
      add_length (title, "Ø", feature->diameter);
      add_depth (title, feature);
    }
  else if (feature->lathe == SW_LATHE_THREAD)
    {
      g_autofree char *size = sw_thread_get_size (&feature->hole.thread, title->units);

      g_string_append_c (title->text, ' ');
      g_string_append_printf (title->text, _ ("%s, %s long"), size,
                              sw_format_length (feature->hole.thread.depth, title->units).text);
    }
  else
    {
      if (feature->corner_radius > 0)
        add_length (title, "R", feature->corner_radius);
      if (feature->hole.taper != 0)
        add_word (title, sw_format_angle (feature->hole.taper).text);
      add_diameters (title, feature->small_diameter, feature->diameter,
                     feature->lathe == SW_LATHE_TAPER || feature->lathe == SW_LATHE_RADIUS);
      if (feature->type != SW_FEATURE_STEP)
        add_length (title, "× ", feature->depth);
    }
}

const char *
sw_feature_get_kind_label (const SwFeature *feature)
{
  if (feature->lathe != SW_LATHE_NONE)
    return _ (sw_lathe_kind_get_word (feature->lathe)->label);
  if (sw_feature_get_metal_kind (feature) != SW_METAL_NONE)
    return _ (sw_metal_kind_get_word (feature->cut.metal.kind)->label);
  return _ (sw_feature_type_get_word (feature->type)->label);
}

char *
sw_feature_get_title (const SwFeature *feature, guint32 count, SwUnits units)
{
  Title title = { g_string_new (NULL), units };

  if (count > 1)
    g_string_append_printf (title.text, "%u ×", count);
  if (feature->lathe != SW_LATHE_NONE)
    add_word (&title, get_turned_noun (feature));
  else if (feature->type != SW_FEATURE_HOLE)
    add_word (&title, get_noun (feature));

  if (feature->type == SW_FEATURE_HOLE)
    add_hole (&title, feature);
  else if (feature->type == SW_FEATURE_FILLET)
    add_length (&title, "R", feature->cut.edge.radius);
  else if (feature->type == SW_FEATURE_CHAMFER)
    {
      add_length (&title, "", feature->cut.edge.size);
      add_angle (&title, feature->cut.edge.angle);
    }
  else if (feature->cut.metal.angle != 0)
    {
      g_string_append_printf (title.text, " B%u", feature->cut.metal.bend + 1);
      add_word (&title, sw_format_angle (feature->cut.metal.angle).text);
      add_length (&title, "R", feature->cut.metal.radius);
    }
  else if (feature->lathe != SW_LATHE_NONE)
    add_turned (&title, feature);
  else
    add_milled (&title, feature);
  return g_string_free (title.text, FALSE);
}

char *
sw_pattern_get_title (const SwPattern *pattern, const SwPart *part, SwUnits units)
{
  g_autofree char *holes = sw_feature_get_title (sw_part_get_feature (part, pattern->members.items[0]),
                                                 pattern->members.count, units);
  SwNumberText spacing = sw_format_length (pattern->spacing[0], units);

  if (pattern->type == SW_PATTERN_ROW)
    return g_strdup_printf (_ ("%s in a row, %s apart"), holes, spacing.text);
  if (pattern->type == SW_PATTERN_GRID)
    return g_strdup_printf (_ ("%s in a %u × %u grid, %s × %s apart"), holes, pattern->columns, pattern->rows,
                            spacing.text, sw_format_length (pattern->spacing[1], units).text);
  return g_strdup_printf (_ ("%s on a Ø%s pitch circle"), holes,
                          sw_format_length (2 * pattern->radius, units).text);
}

const char *
sw_stock_get_label (const SwPart *part)
{
  if (part->sheet_metal != NULL)
    return _ ("Blank");
  return part->turning != NULL || part->process == SW_PROCESS_OTHER ? _ ("Size") : _ ("Stock");
}

char *
sw_stock_get_title (const SwPart *part, SwUnits units)
{
  SwVec3 size = part->stock;

  if (part->turning != NULL)
    {
      const SwOutline *section = &part->turning->outline;
      double length =
          sw_outline_get_reach (section, sw_vec2 (0, 1)) + sw_outline_get_reach (section, sw_vec2 (0, -1));

      return g_strdup_printf (
          "Ø%s × %s", sw_format_length (2 * sw_outline_get_reach (section, sw_vec2 (1, 0)), units).text,
          sw_format_length_with_unit (length, units).text);
    }
  if (part->sheet_metal != NULL && part->sheet_metal->flat.n_loops > 0)
    size = sw_vec3 (part->sheet_metal->flat.size.x, part->sheet_metal->flat.size.y,
                    part->sheet_metal->thickness);
  return g_strdup_printf ("%s × %s × %s", sw_format_length (size.x, units).text,
                          sw_format_length (size.y, units).text,
                          sw_format_length_with_unit (size.z, units).text);
}

const char *
sw_bend_get_way (const SwBend *bend)
{
  if (bend->hem)
    return bend->up ? _ ("hem up") : _ ("hem down");
  return bend->up ? _ ("up") : _ ("down");
}

char *
sw_process_explain (const SwPart *part)
{
  Title title = { g_string_new (part->process_reason) };

  if (part->process == SW_PROCESS_OTHER)
    add_word (&title, _ ("Only the machined features are planned."));
  return g_string_free (title.text, FALSE);
}

char *
sw_process_describe (const SwPart *part)
{
  const char *label = sw_process_get_label (part->process);
  g_autofree char *reason = sw_process_explain (part);

  return *reason != '\0' ? g_strdup_printf ("%s. %s", label, reason) : g_strdup (label);
}

/* A lathe tool is known by its insert, and by its shank where that must fit a bore. */
static void
add_lathe_tool (Title *title, const SwTool *tool)
{
  if (tool->diameter > 0)
    add_length (title, "Ø", tool->diameter);
  if (tool->width > 0)
    {
      g_autofree char *width =
          g_strdup_printf (_ ("%s wide"), sw_format_length (tool->width, title->units).text);

      add_word (title, width);
    }
  if (tool->angle > 0)
    add_word (title, sw_format_angle (tool->angle).text);
  if (tool->radius > 0)
    add_length (title, "R", tool->radius);
}

char *
sw_tool_get_title (const SwTool *tool, SwUnits units)
{
  Title title = { g_string_new (tool != NULL ? sw_tool_kind_get_label (tool->kind) : _ ("No tool fits")),
                  units };
  g_autofree char *name = tool != NULL && tool->name != NULL ? sw_text_to_one_line (tool->name) : NULL;

  if (tool == NULL)
    return g_string_free (title.text, FALSE);

  if (tool->kind > SW_TOOL_CENTRE_DRILL)
    {
      add_lathe_tool (&title, tool);
      if (name != NULL)
        g_string_append_printf (title.text, " (%s)", name);
      return g_string_free (title.text, FALSE);
    }

  if (tool->kind == SW_TOOL_TAP && name != NULL)
    add_word (&title, name);
  else if (tool->kind == SW_TOOL_CORNER_ROUNDER)
    add_length (&title, "R", tool->radius);
  else if (tool->kind == SW_TOOL_BORING_HEAD)
    g_string_append_printf (title.text, " Ø%s–%s", sw_format_length (tool->least_diameter, units).text,
                            sw_format_length (tool->diameter, units).text);
  else
    add_length (&title, "Ø", tool->diameter);

  if (tool->kind == SW_TOOL_TAP && name == NULL)
    add_length (&title, "× ", tool->pitch);
  else if (tool->kind == SW_TOOL_T_SLOT_CUTTER)
    add_length (&title, "× ", tool->height);
  else if (tool->angle > 0 && tool->kind != SW_TOOL_DRILL)
    add_angle (&title, tool->angle);
  if (tool->kind != SW_TOOL_TAP && name != NULL)
    g_string_append_printf (title.text, " (%s)", name);
  /* A metric tool is marked with its size in millimetres, also in a shop that works in inches. */
  else if (name == NULL && units == SW_UNITS_INCH
           && fabs (remainder (tool->diameter, 0.05)) < SW_TOLERANCE_POINT
           && fabs (remainder (tool->diameter, SW_INCH / 64)) > SW_TOLERANCE_POINT)
    g_string_append_printf (title.text, " (%s)",
                            sw_format_length_with_unit (tool->diameter, SW_UNITS_MM).text);
  return g_string_free (title.text, FALSE);
}

char *
sw_setup_get_title (const SwSetup *setup)
{
  static const char *const sides[3][2] = {
    { N_ ("From the left"), N_ ("From the right") },
    { N_ ("From the front"), N_ ("From the back") },
    { N_ ("From the bottom"), N_ ("From the top") },
  };

  if (setup->machine != SW_MACHINE_MILL)
    return g_strdup (sw_machine_get_label (setup->machine));
  for (int axis = 0; axis < 3; axis++)
    if (sw_vec3_is_parallel (setup->axis, sw_vec3_axis (axis)))
      return g_strdup (_ (sides[axis][sw_vec3_get (setup->axis, axis) < 0]));
  return g_strdup_printf (_ ("Tilted %s from the top"),
                          sw_format_angle (sw_vec3_angle_to (setup->axis, sw_vec3 (0, 0, -1))).text);
}

const char *
sw_part_get_sketch_name (const SwPart *part)
{
  if (part->body->kind == SW_BODY_DRAWING)
    return NULL;
  if (part->sheet_metal != NULL)
    return _ ("Flat Pattern");
  return part->turning != NULL ? _ ("Half Section") : NULL;
}

gboolean
sw_operation_lacks_tool (const SwOperation *operation)
{
  return operation->tool == NULL && operation->kind != SW_OPERATION_CUT
         && operation->kind != SW_OPERATION_BEND;
}

SwNumberText
sw_format_surface_speed (double metres_a_minute, SwUnits units)
{
  return sw_number_format (metres_a_minute / (units == SW_UNITS_INCH ? METRES_IN_FOOT : 1), 0);
}

const char *
sw_surface_speed_get_symbol (SwUnits units)
{
  return units == SW_UNITS_INCH ? _ ("ft/min") : _ ("m/min");
}

char *
sw_ids_to_text (SwIndices ids)
{
  GString *text = g_string_new (NULL);

  for (guint32 first = 0, last = 0; first < ids.count; first = ++last)
    {
      while (last + 1 < ids.count && ids.items[last + 1] == ids.items[last] + 1)
        last++;
      g_string_append_printf (text, "%s%u", first > 0 ? ", " : "", ids.items[first]);
      if (last > first)
        g_string_append_printf (text, "%s%u", last > first + 1 ? "–" : ", ", ids.items[last]);
    }
  return g_string_free (text, FALSE);
}

char *
sw_bends_to_text (SwIndices bends)
{
  GString *text = g_string_new (NULL);

  for (guint32 i = 0; i < bends.count; i++)
    g_string_append_printf (text, "%sB%u", i > 0 ? ", " : "", bends.items[i] + 1);
  return g_string_free (text, FALSE);
}

char *
sw_minutes_to_text (double minutes)
{
  if (isnan (minutes))
    return g_strdup ("–");
  if (minutes * 60 < SECONDS_SHOWN_UP_TO)
    return g_strdup_printf (_ ("%s s"), sw_number_format (ceil (minutes * 60), 0).text);
  if (minutes > MINUTES_SHOWN_UP_TO)
    return g_strdup_printf (_ ("%s h"), sw_number_format (minutes / 60, 1).text);
  return g_strdup_printf (_ ("%s min"), sw_number_format (minutes, 1).text);
}

char *
sw_document_get_format_title (const SwDocument *document)
{
  g_autofree char *title = g_strjoin (" ", document->format, document->dialect, NULL);

  return sw_text_to_one_line (title);
}

char *
sw_document_get_unit_title (const SwDocument *document)
{
  const char *key = sw_unit_get_key (document->unit);
  const char *origin = _ (sw_unit_origin_get_word (document->unit_origin)->label);

  if (key == NULL)
    return g_strdup_printf ("%s mm, %s", sw_number_format (document->unit, 9).text, origin);
  return g_strdup_printf ("%s, %s", g_str_equal (key, "inch") ? _ ("inch") : key, origin);
}

char *
sw_text_to_one_line (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *line = g_string_new (NULL);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    g_string_append_unichar (line, g_unichar_iscntrl (g_utf8_get_char (at)) ? ' ' : g_utf8_get_char (at));
  return g_string_free (line, FALSE);
}

char *
sw_attachment_describe (const SwAttachment *attachment)
{
  g_autofree char *name = g_path_get_basename (attachment->path);
  GString *text = g_string_new (NULL);

  g_string_append_printf (
      text, g_dngettext (GETTEXT_PACKAGE, "%s: %u view placed", "%s: %u views placed", attachment->n_views),
      name, attachment->n_views);
  if (attachment->n_disagreements > 0)
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE, ", %u disagreement", ", %u disagreements", attachment->n_disagreements),
        attachment->n_disagreements);
  return g_string_free (text, FALSE);
}
