#include "report/sw-inspection-csv.h"

#include "model/sw-spec-text.h"

static const char *
get_unit (const SwSpec *spec, SwUnits units)
{
  if (spec->kind == SW_SPEC_FINISH)
    return "µm";
  if (spec->kind != SW_SPEC_DIMENSION && !sw_spec_is_geometric (spec))
    return NULL;
  return spec->measure == SW_MEASURE_ANGLE ? "degree" : units == SW_UNITS_INCH ? "inch" : "mm";
}

static void
add_row (SwCsv *csv, const SwPart *part, guint32 index)
{
  const SwSpec *spec = &part->specs->items[index];
  g_autofree char *requirement = sw_spec_get_requirement (spec, csv->style.units);
  g_autoptr (GString) features = g_string_new (NULL);

  /* A spreadsheet would take “2,3” for a number, and “2-3” for a date. */
  for (guint32 i = 0; i < spec->features.count; i++)
    g_string_append_printf (features, "%s#%u", i > 0 ? " " : "", spec->features.items[i]);

  sw_csv_add_text (csv, part->name);
  sw_csv_add_digits (csv, sw_number_format (index + 1, 0));
  sw_csv_add_text (csv, spec->kind == SW_SPEC_DIMENSION ? sw_measure_get_word (spec->measure)->key
                                                        : sw_spec_kind_get_word (spec->kind)->key);
  sw_csv_add_text (csv, requirement);
  sw_csv_add_text (csv, features->str);
  sw_csv_add_text (csv, get_unit (spec, csv->style.units));
  sw_csv_add_digits (csv, sw_spec_format_least (spec, csv->style.units));
  sw_csv_add_digits (csv, sw_spec_format_most (spec, csv->style.units));
  sw_csv_end_cell (csv);
  sw_csv_end_cell (csv);
  sw_csv_end_row (csv);
}

void
sw_inspection_csv_append (GString *text, const SwAnalysis *analysis, SwCsvStyle style)
{
  static const char *const columns[] = { "part", "number", "characteristic", "requirement", "features",
                                         "unit", "least",  "most",           "measured",    "result" };
  SwCsv csv = sw_csv_begin (text, style);

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    sw_csv_add_text (&csv, columns[i]);
  sw_csv_end_row (&csv);
  for (const SwPart *part = analysis->parts; part < analysis->parts + analysis->n_parts; part++)
    for (guint32 i = 0; part->specs != NULL && i < part->specs->count; i++)
      if (part->specs->items[i].kind != SW_SPEC_DATUM)
        add_row (&csv, part, i);
}
