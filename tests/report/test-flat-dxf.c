/* The flat pattern's DXF file, as Swarf reads it back; tests/data/sheet/make.py has the parts' sizes. */
#include "model/sw-drawing.h"
#include "pipeline/sw-pipeline.h"
#include "report/sw-flat-dxf.h"
#include "support/test-pipeline.h"

#define assert_near(value, wanted) g_assert_cmpfloat_with_epsilon ((value), (wanted), 0.002)

static SwAnalysis *
read_back (const SwPart *part, SwUnits units)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = sw_flat_dxf_new (part, units, NULL);
  g_autoptr (SwDocument) document = sw_load_bytes (bytes, "flat.dxf", &(SwOptions){ 0 }, NULL, &error);
  SwAnalysis *analysis;

  g_assert_no_error (error);
  analysis = sw_analyse (document, &(SwOptions){ 0 }, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpuint (analysis->warnings.count, ==, 0);
  return analysis;
}

static guint
count_strokes (const SwAnalysis *analysis, const char *layer)
{
  const SwDrawing *drawing = analysis->parts->body->drawing;
  guint count = 0;

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    count += g_strcmp0 (drawing->strokes[i].layer, layer) == 0;
  return count;
}

static void
assert_same_blank (const SwPart *bent, SwUnits units)
{
  const SwSheetMetal *metal = bent->sheet_metal;
  g_autoptr (SwAnalysis) analysis = read_back (bent, units);
  const SwPart *flat = analysis->parts;
  double area = 0;

  assert_near (flat->stock.x, metal->flat.size.x);
  assert_near (flat->stock.y, metal->flat.size.y);
  assert_near (flat->stock.z, metal->thickness);
  g_assert_cmpuint (flat->n_features, ==, metal->flat.n_loops);
  for (const SwFeature *feature = flat->features; feature < flat->features + flat->n_features; feature++)
    area += (feature->type == SW_FEATURE_CONTOUR ? 1 : -1)
            * (feature->cut.form == SW_CUT_TURNED ? G_PI * pow (feature->diameter / 2, 2)
                                                  : sw_outline_get_area (&feature->cut.outline));
  g_assert_cmpfloat_with_epsilon (area, metal->flat.area, 0.05);
  g_assert_cmpuint (count_strokes (analysis, "BEND"), ==, metal->n_bends);
  g_assert_cmpuint (count_strokes (analysis, "FORM_NOTES"), ==, metal->n_formed);
}

static void
test_round_trip (gconstpointer name)
{
  g_autoptr (SwAnalysis) analysis =
      name != NULL ? test_analyse_sheet (name, NULL) : test_analyse_file ("data/samples/switch-cover.step");

  assert_same_blank (analysis->parts, SW_UNITS_MM);
  assert_same_blank (analysis->parts, SW_UNITS_INCH);
}

static gboolean
has_note (const char *name, const char *words)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet (name, NULL);
  g_autoptr (GBytes) bytes = sw_flat_dxf_new (analysis->parts, SW_UNITS_MM, NULL);

  return g_strstr_len (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes), words) != NULL;
}

static void
test_notes (void)
{
  g_assert_true (has_note ("channel.step", "\nB2 UP 90%%d R1\n"));
  g_assert_false (has_note ("channel.step", "CHECK"));
  g_assert_true (has_note ("dimple.step", "CHECK"));
  g_assert_true (has_note ("overlap.step", "DO NOT CUT"));
}

static void
test_milled_part_is_refused (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("plate.step", NULL);
  g_autoptr (GError) error = NULL;

  g_assert_null (sw_flat_dxf_new (analysis->parts, SW_UNITS_MM, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/flat-dxf/round-trip/sample", NULL, test_round_trip);
  g_test_add_data_func ("/flat-dxf/round-trip/bracket", "bracket.step", test_round_trip);
  g_test_add_data_func ("/flat-dxf/round-trip/across", "across.step", test_round_trip);
  g_test_add_data_func ("/flat-dxf/round-trip/dimple", "dimple.step", test_round_trip);
  g_test_add_func ("/flat-dxf/notes", test_notes);
  g_test_add_func ("/flat-dxf/refused", test_milled_part_is_refused);
  return g_test_run ();
}
