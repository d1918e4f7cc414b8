/* How the reports give a proof, and the shape of a feature. Both are filled in by hand. */
#include "report/sw-export.h"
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
export_text (const TestPlate *plate, SwExportFormat format)
{
  g_autoptr (GBytes) bytes = sw_export (plate->job, &(SwExportOptions){ .format = format }, NULL, NULL);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

/* @wanted is JSON with apostrophes for quotes. */
static void
assert_json (const TestPlate *plate, const char *path, const char *wanted)
{
  g_autofree char *text = export_text (plate, SW_EXPORT_JSON);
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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/proof/json-gives-each-verdict", test_json_gives_each_verdict);
  g_test_add_func ("/proof/json-gives-the-pieces-of-a-volume", test_json_gives_the_pieces_of_a_volume);
  return g_test_run ();
}
