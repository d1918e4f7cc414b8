/* How the reports give a proof, and the shape of a feature. Both are filled in by hand. */
#include "report/sw-export.h"
#include "support/test-pipeline.h"
#include "support/test-plates.h"

#include <json-glib/json-glib.h>
#include <string.h>

static const SwProofPlace places[] = {
  { SW_PLACE_MISSING,
    { { 10, 20, -5 }, { 40, 40, 0 } },
    { (const guint32[]){ 0 }, 1 },
    3000,
    .text = "A step runs through <b>metal</b>." },
  { SW_PLACE_EXTRA, { { 60, 5, -20 }, { 70, 8, 0 } }, .text = "A window is never cut." },
};
static const SwProof holds = { SW_VERDICT_HOLDS, 120000, 0, 0, .n_faces = 6 };
static const SwProof fails = { SW_VERDICT_FAILS, 120000, 3000, 600, 8, 2, places, G_N_ELEMENTS (places) };
static const SwProof unchecked = { SW_VERDICT_UNCHECKED, NAN, NAN, NAN, .n_places = 0 };

static TestPlate *
make_plate (const SwProof *proof)
{
  TestPlate *plate = test_plate_new ();

  plate->proof = *proof;
  test_plate_plan (plate);
  return plate;
}

static char *
export_text (const SwJob *job, SwExportFormat format)
{
  g_autoptr (GBytes) bytes = sw_export (job, &(SwExportOptions){ .format = format }, NULL, NULL);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* @wanted is JSON with apostrophes for quotes. */
static void
assert_json (const TestPlate *plate, const char *path, const char *wanted)
{
  g_autofree char *text = export_text (plate->job, SW_EXPORT_JSON);
  g_autofree char *quoted = g_strdelimit (g_strdup (wanted), "'", '"');
  g_autoptr (JsonNode) root = json_from_string (text, NULL);
  g_autoptr (JsonNode) matches = json_path_query (path, root, NULL);
  g_autofree char *found = json_to_string (matches, FALSE);

  g_assert_cmpstr (found, ==, quoted);
}

static void
test_json_gives_each_verdict (void)
{
  g_autoptr (TestPlate) right = make_plate (&holds), wrong = make_plate (&fails);
  g_autoptr (TestPlate) unproved = make_plate (&unchecked);

  assert_json (right, "$.parts[0].proof",
               "[{'holds':true,'checked':true,'volume':120000,'missing':0,'extra':0,'faces_compared':6,"
               "'faces_wrong':0,'places':[]}]");
  assert_json (wrong, "$.parts[0].proof",
               "[{'holds':false,'checked':true,'volume':120000,'missing':3000,'extra':600,'faces_compared':8,"
               "'faces_wrong':2,'places':[{'kind':'missing','box':[10,20,-5,40,40,0],'faces':[100],"
               "'volume':3000,'text':'A step runs through <b>metal</b>.'},"
               "{'kind':'extra','box':[60,5,-20,70,8,0],'faces':[],'text':'A window is never cut.'}]}]");
  assert_json (unproved, "$.parts[0].proof", "[{'holds':false,'checked':false,'places':[]}]");
}

/* A quarter disc: swept it is a quarter round, and turned half a ball. */
static void
test_json_gives_the_pieces_of_a_volume (void)
{
  g_autoptr (TestPlate) plain = make_plate (&holds), plate = test_plate_new ();
  const SwSegment sides[] = { sw_segment_line (sw_vec2 (0, 0), sw_vec2 (4, 0)),
                              sw_segment_arc (sw_vec2 (0, 0), 4, 0, G_PI / 2),
                              sw_segment_line (sw_vec2 (0, 4), sw_vec2 (0, 0)) };
  SwFrame frame = sw_frame_new (sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec3_axis (0));
  const SwPiece pieces[] = { { frame, { sides, 3 }, 7, FALSE }, { frame, { sides, 3 }, 0, TRUE } };

  assert_json (plain, "$.parts[0].features[*].volume", "[]");
  plate->cuts[0].volume = (SwPieces){ pieces, 2 };
  test_plate_plan (plate);
  assert_json (plate, "$.parts[0].features[0].volume",
               "[[{'profile':[{'type':'line','start':[50,30,0],'end':[54,30,0]},"
               "{'type':'arc','start':[54,30,0],'end':[50,26,0],'centre':[50,30,0],'radius':4,'sweep':90},"
               "{'type':'line','start':[50,26,0],'end':[50,30,0]}],'profile_normal':[0,0,-1],'depth':7},"
               "{'position':[50,30,0],'axis':[0,0,-1],'section':[{'type':'line','start':[0,0],'end':[0,4]},"
               "{'type':'arc','start':[0,4],'end':[4,0],'centre':[0,0],'radius':4,'sweep':-90},"
               "{'type':'line','start':[4,0],'end':[0,0]}]}]]");
}

static void
assert_opening (const TestPlate *plate, const char *wanted)
{
  g_autofree char *text = export_text (plate->job, SW_EXPORT_TEXT);
  g_autofree char *opening = g_strndup (text, strlen (wanted));

  g_assert_cmpstr (opening, ==, wanted);
}

static void
test_text_opens_with_the_verdict (void)
{
  g_autoptr (TestPlate) right = make_plate (&holds), wrong = make_plate (&fails);
  g_autoptr (TestPlate) unproved = make_plate (&unchecked);

  assert_opening (right, "plate\n=====\nThe features rebuild the part\n"
                         "  The volumes agree. Faces rebuilt: 6 of 6.\n\nFile ");
  assert_opening (unproved, "plate\n=====\nThe features are not proved\n"
                            "  There is no closed solid to compare them with.\n\nFile ");
  assert_opening (
      wrong, "plate\n=====\nThe features do not rebuild the part\n"
             "  Missing material: 3000 mm³ (2.5%). Extra material: 600 mm³ (0.5%). Faces rebuilt: 6 of 8.\n\n"
             "Place  Kind                Volume  Where\n"
             "    1  Missing material  3000 mm³  X 10 to 40, Y 20 to 40, Z -5 to 0 mm\n"
             "         A step runs through <b>metal</b>. Faces: 100\n"
             "    2  Extra material           –  X 60 to 70, Y 5 to 8, Z -20 to 0 mm\n"
             "         A window is never cut.\n\nFile ");

  /* A cubic inch is 16387.064 mm³. */
  wrong->options.units = SW_UNITS_INCH;
  test_plate_plan (wrong);
  assert_opening (wrong, "plate\n=====\nThe features do not rebuild the part\n"
                         "  Missing material: 0.183 in³ (2.5%). Extra material: 0.0366 in³ (0.5%).");
}

static void
test_a_long_list_of_places_counts_the_rest (void)
{
  const guint32 count = 23;
  g_autofree SwProofPlace *many = g_new (SwProofPlace, count);
  g_autoptr (TestPlate) plate = NULL;
  g_autofree char *text = NULL;

  for (gsize i = 0; i < count; i++)
    many[i] = places[1];
  plate = make_plate (&(SwProof){ SW_VERDICT_FAILS, 120000, 0, 600, 8, 2, many, count });
  text = export_text (plate->job, SW_EXPORT_TEXT);
  g_assert_true (g_pattern_match_simple ("*\n   20  Extra material*lists 3 more places.*", text));
  g_assert_null (strstr (text, "21  Extra material"));
}

static void
test_an_assembly_opens_with_its_worst_verdict (void)
{
  g_autoptr (TestPlate) plate = make_plate (&holds);
  SwPart parts[] = { *plate->part, *plate->part, *plate->part };
  g_autofree char *text = NULL;

  plate->analysis->parts = parts;
  plate->analysis->n_parts = G_N_ELEMENTS (parts);
  test_plate_plan (plate);
  assert_opening (plate, "plate.step\n==========\nThe features rebuild every part\n  Parts rebuilt: 3.\n");
  parts[1].proof = unchecked;
  assert_opening (plate, "plate.step\n==========\nThe features are not proved for 1 of 3 parts\n");
  parts[2].proof = fails;
  assert_opening (plate,
                  "plate.step\n==========\nThe features do not rebuild 1 of 3 parts\n  Parts rebuilt: 1. "
                  "Parts not rebuilt: 1. Parts not proved: 1.\n");
  text = export_text (plate->job, SW_EXPORT_TEXT);
  g_assert_true (g_pattern_match_simple (
      "*Proof*holds*not proved*fails*Part 3: plate\n=============\nThe features do not rebuild the part\n*",
      text));
}

/* The page has pictures, so it needs a real solid. */
static void
test_html_opens_with_the_verdict (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("tests/data/step/pin.step");
  SwPart part = analysis->parts[0];
  g_autoptr (SwJob) job = NULL;
  g_autofree char *html = NULL;

  part.name = "pin";
  part.proof = fails;
  analysis->parts = &part;
  job = sw_job_new (analysis, NULL, NULL, NULL);
  html = export_text (job, SW_EXPORT_HTML);
  g_assert_nonnull (strstr (html,
                            "<body>\n<h1>pin</h1>\n<div class=\"verdict fails\"><strong>The features do not "
                            "rebuild the part</strong> Missing material: 3000 mm³"));
  g_assert_nonnull (strstr (html, "A step runs through &lt;b&gt;metal&lt;/b&gt;."));
}

static void
test_csv_ends_with_the_verdict (void)
{
  const SwProof *proofs[] = { &holds, &fails, &unchecked };
  const char *endings[] = { ",,holds\r\n", ",,fails\r\n", ",,unchecked\r\n" };

  for (gsize i = 0; i < G_N_ELEMENTS (proofs); i++)
    {
      g_autoptr (TestPlate) plate = make_plate (proofs[i]);
      g_autofree char *csv = export_text (plate->job, SW_EXPORT_CSV);

      g_assert_nonnull (strstr (csv, ",warnings,error,process,process_reason,proof\r\n"));
      g_assert_true (g_str_has_suffix (csv, endings[i]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/proof/json-gives-each-verdict", test_json_gives_each_verdict);
  g_test_add_func ("/proof/json-gives-the-pieces-of-a-volume", test_json_gives_the_pieces_of_a_volume);
  g_test_add_func ("/proof/text-opens-with-the-verdict", test_text_opens_with_the_verdict);
  g_test_add_func ("/proof/a-long-list-of-places-counts-the-rest",
                   test_a_long_list_of_places_counts_the_rest);
  g_test_add_func ("/proof/an-assembly-opens-with-its-worst-verdict",
                   test_an_assembly_opens_with_its_worst_verdict);
  g_test_add_func ("/proof/html-opens-with-the-verdict", test_html_opens_with_the_verdict);
  g_test_add_func ("/proof/csv-ends-with-the-verdict", test_csv_ends_with_the_verdict);
  return g_test_run ();
}
