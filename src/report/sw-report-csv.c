#include "report/sw-report-csv.h"

#include "report/sw-titles.h"
#include "report/sw-verdict.h"

#include <string.h>

#define DIRECTION_DECIMALS 6
#define ANGLE_DECIMALS 3
#define ERROR_COLUMN 3 /* among the trailing ones */

static const char *const leading_columns[] = {
  "file", "part", "quantity", "unit", "stock_x", "stock_y", "stock_z", "id", "type", "title", "pattern",
};
static const char *const trailing_columns[] = { "parent",  "unexplained",    "warnings", "error",
                                                "process", "process_reason", "proof" };

static void
add_number (SwCsv *csv, double number, int decimals)
{
  sw_csv_add_digits (csv, isnan (number) ? (SwNumberText){ "?" } : sw_number_format (number, decimals));
}

static void
add_length (SwCsv *csv, double length)
{
  sw_csv_add_digits (csv, sw_format_length (length, csv->style.units));
}

static void
add_blanks (SwCsv *csv, gsize count)
{
  for (gsize i = 0; i < count; i++)
    sw_csv_end_cell (csv);
}

static void
add_id (SwCsv *csv, guint32 id)
{
  sw_csv_add_digits (csv, id == 0 || id == SW_NONE ? (SwNumberText){ "" } : sw_number_format (id, 0));
}

static guint
count_cells (const SwParameter *parameter)
{
  /* Released columns keep their places, so none is added here. The title tells these. */
  static const char *const without_column[] = {
    "sheet", "bend_radius",    "bend_angle",      "slope",
    "rib",   "shaped_floor",   "back_rim_radius", "back_rim_chamfer",
    "lathe", "small_diameter", "class",           "left_hand",
    NULL
  };

  if (g_strv_contains (without_column, parameter->key))
    return 0;
  return parameter->kind == SW_VALUE_POINT || parameter->kind == SW_VALUE_DIRECTION ? 3 : 1;
}

static void
add_value (SwCsv *csv, const SwValue *value)
{
  g_autofree char *text = NULL;

  if (count_cells (value->parameter) == 0)
    return;

  switch (value->parameter->kind)
    {
    case SW_VALUE_LENGTH:
    case SW_VALUE_AREA:
      add_length (csv, value->parameter->kind == SW_VALUE_AREA && csv->style.units == SW_UNITS_INCH
                           ? value->number / SW_INCH
                           : value->number);
      break;
    case SW_VALUE_ANGLE:
      add_number (csv, sw_degrees (value->number), ANGLE_DECIMALS);
      break;
    case SW_VALUE_COUNT:
      add_number (csv, value->number, 0);
      break;
    case SW_VALUE_FLAG:
      sw_csv_add_text (csv, value->flag ? "true" : "false");
      break;
    case SW_VALUE_WORD:
      sw_csv_add_text (csv, value->word->key);
      break;
    case SW_VALUE_POINT:
      for (int axis = 0; axis < 3; axis++)
        add_length (csv, sw_vec3_get (value->vector, axis));
      break;
    case SW_VALUE_DIRECTION:
      for (int axis = 0; axis < 3; axis++)
        add_number (csv, sw_vec3_get (value->vector, axis), DIRECTION_DECIMALS);
      break;
    case SW_VALUE_TEXT:
      sw_csv_add_text (csv, value->text != NULL ? value->text : "?");
      break;
    default:
      text = sw_value_to_text (value, csv->style.units);
      sw_csv_add_text (csv, text);
    }
}

static void
add_values (SwCsv *csv, const SwValues *values)
{
  guint next = 0;

  for (guint i = 0; sw_feature_get_parameter (i) != NULL; i++)
    if (next < values->count && values->items[next].parameter == sw_feature_get_parameter (i))
      add_value (csv, &values->items[next++]);
    else
      add_blanks (csv, count_cells (sw_feature_get_parameter (i)));
}

void
sw_report_csv_append_heading (GString *text, SwCsvStyle style)
{
  SwCsv csv = sw_csv_begin (text, style);

  for (gsize i = 0; i < G_N_ELEMENTS (leading_columns); i++)
    sw_csv_add_text (&csv, leading_columns[i]);
  for (guint i = 0; sw_feature_get_parameter (i) != NULL; i++)
    {
      const SwParameter *parameter = sw_feature_get_parameter (i);

      for (guint cell = 0; cell < count_cells (parameter); cell++)
        {
          if (parameter->group != NULL)
            g_string_append_printf (text, "%s_", parameter->group);
          g_string_append (text, parameter->key);
          if (count_cells (parameter) > 1)
            g_string_append_printf (text, "_%c", 'x' + cell);
          sw_csv_end_cell (&csv);
        }
    }
  for (gsize i = 0; i < G_N_ELEMENTS (trailing_columns); i++)
    sw_csv_add_text (&csv, trailing_columns[i]);
  sw_csv_end_row (&csv);
}

/* @feature is NULL for a part without any, which must still show. */
static void
add_row (SwCsv *csv, const SwAnalysis *analysis, const SwPart *part, const SwFeature *feature,
         guint32 pattern, const char *warnings)
{
  g_autofree char *title = feature != NULL ? sw_feature_get_title (feature, 1, csv->style.units) : NULL;
  SwValues values = { .count = 0 };

  sw_csv_add_text (csv, analysis->document->path);
  sw_csv_add_text (csv, part->name);
  add_number (csv, part->quantity, 0);
  sw_csv_add_text (csv, csv->style.units == SW_UNITS_INCH ? "inch" : "mm");
  for (int axis = 0; axis < 3; axis++)
    add_length (csv, sw_vec3_get (part->stock, axis));
  add_id (csv, feature != NULL ? feature->id : 0);
  sw_csv_add_text (csv, feature != NULL ? sw_feature_type_get_word (feature->type)->key : NULL);
  sw_csv_add_text (csv, title);
  add_id (csv, pattern);

  if (feature != NULL)
    sw_feature_get_values (feature, &values);
  add_values (csv, &values);

  add_id (csv, feature != NULL ? feature->cut.parent : 0);
  add_number (csv, part->unexplained.count, 0);
  sw_csv_add_text (csv, warnings);
  add_blanks (csv, 1);
  sw_csv_add_text (csv, part->process != SW_PROCESS_UNDECIDED ? sw_process_get_key (part->process) : NULL);
  sw_csv_add_text (csv, feature == NULL || feature->id == 1 ? part->process_reason : NULL);
  sw_csv_add_text (csv, sw_verdict_get_word (part->proof.verdict)->key);
  sw_csv_end_row (csv);
}

void
sw_report_csv_append (GString *text, const SwAnalysis *analysis, SwCsvStyle style)
{
  SwCsv csv = { text, style };
  g_autoptr (GString) warnings = g_string_new (NULL);

  for (const SwWarning *warning = analysis->warnings.first; warning != NULL; warning = warning->next)
    g_string_append_printf (warnings, "%s%s", warning->text, warning->next != NULL ? " " : "");
  if (analysis->n_parts == 0)
    add_row (&csv, analysis, &(SwPart){ .name = "", .stock = { NAN, NAN, NAN } }, NULL, 0, warnings->str);

  for (const SwPart *part = analysis->parts; part < analysis->parts + analysis->n_parts; part++)
    {
      g_autofree guint32 *patterns = sw_part_map_patterns (part);

      for (guint32 i = 0; i < MAX (part->n_features, 1); i++)
        {
          add_row (&csv, analysis, part, sw_part_get_feature (part, i + 1), patterns[i], warnings->str);
          g_string_truncate (warnings, 0);
        }
    }
}

void
sw_report_csv_append_error (GString *text, const char *path, const char *message, SwCsvStyle style)
{
  SwCsv csv = { text, style };

  sw_csv_add_text (&csv, path);
  add_blanks (&csv, G_N_ELEMENTS (leading_columns) - 1);
  add_values (&csv, &(SwValues){ .count = 0 });
  add_blanks (&csv, ERROR_COLUMN);
  sw_csv_add_text (&csv, message);
  add_blanks (&csv, G_N_ELEMENTS (trailing_columns) - ERROR_COLUMN - 1);
  sw_csv_end_row (&csv);
}
