/* The hole table, the patterns and the other features. */
#include "model/sw-parameters.h"
#include "report/sw-paperwork.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

#define USUAL_TIP_DEGREES 118

/* Whether the title, the columns or the note above them say it already. */
static gboolean
is_shown_elsewhere (const SwFeature *feature, const SwValue *value)
{
  static const char *const keys[] = {
    "section",     "diameter",         "length",           "width", "depth",   "through",
    "blind",       "corner_radius",    "tip_depth",        "taper", "partial", "size",
    "angle",       "radius",           "position",         "axis",  "thread",  "counterbore",
    "countersink", "back_counterbore", "back_countersink", "rib",   "slope",   "sheet",
    NULL
  };
  static const char *const turned_keys[] = { "lathe",       "small_diameter", "side",
                                             "edge_length", "direction",      NULL };
  const SwParameter *parameter = value->parameter;
  const char *key = parameter->group != NULL ? parameter->group : parameter->key;

  if (g_str_equal (key, "thread_hint"))
    return parameter->kind != SW_VALUE_TEXT;
  if (g_str_equal (key, "stages"))
    return value->count
           <= 1u + (feature->hole.counterbore.diameter > 0) + (feature->hole.back_counterbore.diameter > 0);
  if (g_str_equal (key, "bottom"))
    return feature->hole.bottom != SW_BOTTOM_ROUND;
  if (feature->cut.turned && g_str_equal (key, "section"))
    return feature->slot.section == SW_SECTION_RECTANGULAR;
  if (feature->cut.turned && g_strv_contains (turned_keys, key))
    return TRUE;
  if (g_str_equal (key, "area"))
    return feature->shape != SW_SHAPE_FREEFORM;
  if (g_str_equal (key, "shape"))
    return feature->type == SW_FEATURE_POCKET || feature->shape == SW_SHAPE_RECTANGULAR
           || feature->shape == SW_SHAPE_CIRCULAR;
  if (g_str_equal (key, "direction"))
    return feature->length == 0 || sw_vec3_is_parallel (value->vector, sw_vec3_axis (0));
  if (g_str_equal (key, "tip_angle"))
    return fabs (value->number - sw_radians (USUAL_TIP_DEGREES)) < SW_TOLERANCE_TOOL_ANGLE;
  if (g_str_equal (key, "open_ends"))
    return value->number == 0;
  return g_strv_contains (keys, key) || (parameter->kind == SW_VALUE_FLAG && !value->flag);
}

static void
append_detail (GString *details, const char *label, const char *value)
{
  g_string_append_printf (details, "%s%s", details->len > 0 ? "; " : "", label);
  if (value != NULL)
    g_string_append_printf (details, ": %s", value);
}

const char *
sw_paperwork_list_details (SwPaperwork *self, const SwFeature *feature, const SwPlan *plan, guint32 pattern)
{
  GString *details = g_string_new (NULL);
  SwValues values;

  for (guint32 i = 0; i < plan->datums.count; i++)
    if (plan->datums.items[i] == feature->id)
      append_detail (details, _ ("Datum"), NULL);
  if (pattern != 0)
    append_detail (details, _ ("Pattern"), sw_number_format (pattern, 0).text);

  sw_feature_get_values (feature, &values);
  for (const SwValue *value = values.items; value < values.items + values.count; value++)
    if (!is_shown_elsewhere (feature, value))
      {
        g_autofree char *text = value->parameter->kind != SW_VALUE_FLAG
                                    ? sw_value_to_text (value, self->job->options.units)
                                    : NULL;

        append_detail (details, _ (value->parameter->label), text);
      }
  return sw_paperwork_take (self, g_string_free (details, FALSE));
}

/* With all its decimals, so that the points of a column stand in line. */
static const char *
keep_coordinate (SwPaperwork *self, double length)
{
  SwUnits units = self->job->options.units;
  SwNumberText number = sw_format_length (length, units);
  const char *point = strchr (number.text, '.');
  int missing = (units == SW_UNITS_INCH ? 4 : 3) - (point != NULL ? (int) strlen (point + 1) : 0);

  return isnan (length) ? "?"
                        : sw_arena_printf (self->arena, "%s%s%.*s", number.text, point != NULL ? "" : ".",
                                           MAX (missing, 0), "0000");
}

static gboolean
has_own_table (const SwFeature *feature)
{
  return feature->cut.turned || feature->cut.metal.kind == SW_METAL_FLANGE || feature->cut.metal.angle != 0;
}

static void
add_table (SwPaperwork *self, const SwPart *part, const SwPlan *plan, gboolean of_holes)
{
  const SwColumn columns[] = {
    { _ ("No."), SW_COLUMN_NUMBER },    { of_holes ? _ ("Hole") : _ ("Feature"), SW_COLUMN_PROSE },
    { "X", SW_COLUMN_NUMBER },          { "Y", SW_COLUMN_NUMBER },
    { "Z", SW_COLUMN_NUMBER },          { _ ("Axis"), SW_COLUMN_WORD },
    { _ ("Bore"), SW_COLUMN_NUMBER },   { _ ("Depth"), SW_COLUMN_NUMBER },
    { _ ("Details"), SW_COLUMN_PROSE },
  };
  const guint n_hole_columns = 2, details = G_N_ELEMENTS (columns) - 1 - (of_holes ? 0 : n_hole_columns);
  g_autofree guint32 *patterns = sw_part_map_patterns (part);
  SwBlock *table = NULL;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      SwRow row;

      if ((feature->type == SW_FEATURE_HOLE) != of_holes || has_own_table (feature))
        continue;
      if (table == NULL)
        {
          sw_paperwork_add (self, SW_BLOCK_HEADING, of_holes ? _ ("Holes") : _ ("Other features"));
          sw_paperwork_add (
              self, SW_BLOCK_NOTE,
              of_holes ? _ ("X, Y and Z give the middle of the mouth. Depth is to the end of the full "
                            "diameter; a blind hole ends in a 118° point unless it says otherwise.")
                       : _ ("X, Y and Z give the middle of the outline where the tool enters. Lengths run "
                            "along X unless it says otherwise."));
          table = sw_paperwork_add_table (self, columns, details + 1);
          table->columns[details] = columns[G_N_ELEMENTS (columns) - 1];
        }

      row =
          (SwRow){ .cells = {
                       sw_paperwork_keep_number (self, sw_number_format (feature->id, 0)),
                       sw_paperwork_take (self, sw_feature_get_title (feature, 1, self->job->options.units)),
                       keep_coordinate (self, feature->position.x),
                       keep_coordinate (self, feature->position.y),
                       keep_coordinate (self, feature->position.z),
                       sw_paperwork_take (self, sw_direction_to_text (feature->axis)),
                       sw_paperwork_keep_length (self, feature->diameter),
                       sw_paperwork_keep_length (self, feature->depth),
                   } };
      row.cells[details] = sw_paperwork_list_details (self, feature, plan, patterns[feature->id - 1]);
      sw_block_add_row (table, row);
    }
}

static void
add_patterns (SwPaperwork *self, const SwPart *part)
{
  const SwColumn columns[] = { { _ ("No."), SW_COLUMN_NUMBER },
                               { _ ("Pattern"), SW_COLUMN_PROSE },
                               { _ ("Centre or direction"), SW_COLUMN_WORD },
                               { _ ("Features"), SW_COLUMN_PROSE } };
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwUnits units = self->job->options.units;
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Patterns"));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (const SwPattern *pattern = part->patterns; pattern < part->patterns + part->n_patterns; pattern++)
    {
      g_array_append_vals (g_array_set_size (members, 0), pattern->members.items, pattern->members.count);
      sw_block_add_row (
          table, (SwRow){ .cells = {
                              sw_paperwork_keep_number (self, sw_number_format (pattern->id, 0)),
                              sw_paperwork_take (self, sw_pattern_get_title (pattern, part, units)),
                              sw_paperwork_take (self, pattern->type == SW_PATTERN_PITCH_CIRCLE
                                                           ? sw_point_to_text (pattern->centre, units)
                                                           : sw_direction_to_text (pattern->direction[0])),
                              sw_paperwork_keep_ids (self, sw_indices_from_array (members, self->arena)),
                          } });
    }
}

void
sw_paperwork_add_features (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  add_table (self, part, plan, TRUE);
  if (part->n_patterns > 0)
    add_patterns (self, part);
  add_table (self, part, plan, FALSE);
}
