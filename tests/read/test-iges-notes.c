/* What the points, notes and dimensions of an IGES file mean for its part. */
#include "model/sw-drawing.h"
#include "model/sw-layers.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-dxf.h"
#include "support/test-iges.h"

#include <string.h>

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon ((value), (expected), 1e-3)

/* 60 by 40, with a hole of 6.8 at (20, 20): the entities 1 and 3. */
#define PLATE "106,1,4,0.,0,0,60,0,60,40,0,40; | form=63\n100,0.,20.,20.,23.4,20.,23.4,20.;\n"
#define NOTE(x, y, text) "212,1,1,9.,2.5,1,1.5708,0.,0,0," #x "," #y ",0.," text "; | status="
#define ARROW(tip, tail) "214,1,2.,1.,0.," tip "," tail "; | status=10100\n"

static void
assert_unexplained (const SwPart *part, guint32 count, guint64 source_id)
{
  g_assert_cmpuint (part->unexplained.count, ==, count);
  for (guint32 i = 0; i < count; i++)
    g_assert_cmpuint (sw_body_get_source_id (part->body, part->unexplained.items[i]), ==, source_id);
}

/* One marks the hole's centre and one lies on the outline; the two in the list mark nothing. */
static void
test_points_on_a_drawing (void)
{
  g_autoptr (SwDocument) document =
      test_iges_load (PLATE "116,20.,20.,0.;\n116,30.,40.,0.;\n106,2,2,45.,20.,0.,80.,20.,3.; | form=2");
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpint (document->bodies->kind, ==, SW_BODY_DRAWING);
  g_assert_cmpuint (document->bodies->drawing->n_strokes, ==, 5 + 4);
  g_assert_cmpuint (document->warnings.count, ==, 1);
  g_assert_true (test_has_warning (document, "2 points mark places"));
  assert_near (analysis->parts->stock.x, 60);
  g_assert_cmpuint (analysis->parts->n_features, ==, 2);
  assert_unexplained (analysis->parts, 2, 9);
}

static void
test_points_in_a_wireframe (void)
{
  g_autoptr (SwDocument) document = test_iges_load (
      "100,0.,0.,0.,20.,0.,20.,0.;\n100,8.,0.,0.,20.,0.,20.,0.;\n116,0.,0.,8.;\n116,10.,0.,30.;");
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_true (test_has_warning (document, "1 point marks a place"));
  assert_near (analysis->parts->stock.z, 8);
  assert_unexplained (analysis->parts, 1, 7);
}

static void
test_a_label_calls_out_a_thread (void)
{
  g_autoptr (SwDocument) document = test_iges_load (
      PLATE NOTE (70., 50., "2HM8") "10100\n" ARROW ("20.,23.4", "69.,51.") "210,5,1,7; | status=100");
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpuint (document->warnings.count, ==, 0);
  g_assert_cmpstr (analysis->parts->features[1].hole.thread.name, ==, "M8");
}

/* The plate is drawn 60 long and its hole 6.8 wide, but they are called 30 and 3.4. */
static void
test_dimensions_give_the_scale (void)
{
  static const char entities[] = PLATE NOTE (28., -9., "2H30") "10100\n" ARROW ("0.,-10.", "25.,-10.")
      ARROW ("60.,-10.", "35.,-10.")                                                      /* 9 */
      "106,1,3,0.,0,0,0,-1,0,-11; | form=40 status=10100\n216,5,7,9,11,0; | status=100\n" /* 13 */
      NOTE (30., 45., "3H3.4") "10100\n" ARROW ("20.,23.4", "29.,45.") "206,15,17,0,20.,20.; | status=100";
  g_autoptr (SwDocument) document = test_iges_load (entities);
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpuint (document->bodies->drawing->n_dimensions, ==, 2);
  assert_near (document->bodies->drawing->dimensions[0].drawn, 60);
  assert_near (document->bodies->drawing->dimensions[1].drawn, 6.8);
  assert_near (analysis->parts->stock.x, 30);
  /* Three arrows of three lines each, and a witness line. */
  g_assert_cmpuint (document->bodies->drawing->n_strokes, ==, 5 + 3 * 3 + 1);
}

static void
test_a_title_block_marks_the_frame (void)
{
  static const char entities[] =
      PLATE "106,1,4,0.,-20,-90,240,-90,240,90,-20,90; | form=63\n"
            "106,1,3,0.,160,-90,160,-60,240,-60; | form=11\n110,160,-75,0,240,-75,0;\n" /* the title block */
      NOTE (170., -70., "5HPLATE") "100\n" NOTE (170., -85., "5HSTEEL") "100";
  g_autoptr (SwDocument) document = test_iges_load (entities);
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  assert_near (analysis->parts->stock.x, 60);
  assert_near (analysis->parts->stock.y, 40);
}

static void
test_a_flawed_dimension_stops_nothing (void)
{
  g_autoptr (SwDocument) document = test_iges_load (PLATE "216,99,1,3,0,0; | status=100");

  g_assert_cmpuint (document->bodies->drawing->n_dimensions, ==, 0);
  g_assert_cmpuint (document->bodies->drawing->n_strokes, ==, 5);
}

/* The plan and the front of a block with a blind hole, both at 1:2, the front drawn in the model's xz plane.
 */
static void
test_a_drawing_places_its_views (void)
{
  g_autoptr (SwDocument) document = test_iges_load (
      "410,1,0.5;\n124,1,0,0,0,0,0,1,0,0,-1,0,0;\n410,2,0.5,0,0,7,0; | matrix=3\n108,1,0,0,70;\n"
      "106,1,4,0.,0,0,60,0,60,40,0,40; | form=63 view=1\n100,0.,20.,20.,25.,20.,25.,20.; | view=1\n"
      "106,2,5,0,0,0,60,0,0,60,0,20,0,0,20,0,0,0; | form=12 view=5\n"
      "106,2,4,15,0,20,15,0,8,25,0,8,25,0,20; | form=12 view=5 font=2\n"
      "110,80,0,0,90,0,0; | view=5\n" /* beyond the view's right side */
      NOTE (90., 5., "9HSCALE 1:2") "10100\n404,2,1,10.,10.,5,10.,50.,1,19;");
  g_autoptr (SwAnalysis) analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpuint (document->warnings.count, ==, 0);
  g_assert_cmpuint (document->bodies->drawing->n_strokes, ==, 4 + 1 + 4 + 3);
  assert_near (document->bodies->drawing->texts->position.x, 180);
  assert_near (analysis->parts->stock.x, 60);
  assert_near (analysis->parts->stock.z, 20);
  assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 10)->depth, 12);
}

/* The one view is at 2:1 and moved by (100, 50), so the label's arrow is on the hole's top. */
static void
test_paper_notes_reach_the_model (void)
{
  g_autoptr (SwDocument) document = test_iges_load (PLATE NOTE (240., 150., "2HM8") "10100\n" ARROW (
      "140.,96.8", "239.,151.") "210,5,1,7; | status=10100\n410,1,2.;\n404,1,11,100.,50.,1,9;");

  assert_near (document->bodies->drawing->leaders->tip.x, 20);
  assert_near (document->bodies->drawing->leaders->tip.y, 23.4);
}

static void
test_notes_go_with_their_subfigure (void)
{
  g_autoptr (SwDocument) document =
      test_iges_load (PLATE NOTE (1., 2., "9HSCALE 1:2") "100\n308,0,6HUNUSED,1,5;\n" NOTE (
          1., 2., "1HA") "10100\n308,0,4HUSED,1,9;\n408,11,70.,0.,0.;");

  g_assert_cmpuint (document->bodies->drawing->n_texts, ==, 1);
  assert_near (document->bodies->drawing->texts->position.x, 71);
}

static void
test_symbols (void)
{
  g_autoptr (SwDocument) document =
      test_iges_load (PLATE "212,4,1,2,3,1003,0,0,0,0,0,0,0,1Hn,2,5,3,1,0,0,0,0,2,0,0,2H10,1,2,3,1003,0,0,0,"
                            "0,9,0,0,1Hx,1,2,3,1,0,0,0,0,0,-5,0,1Hx; | status=100\n"
                            "212,2,1,2,3,1003,0,0,0,0,0,9,0,1Hc,3,6,3,1,0,0,0,0,5,9,0,3H0.1; | "
                            "status=10100\n228,7,0,0; | form=3 status=100");
  const SwText *texts = document->bodies->drawing->texts;

  g_assert_cmpstr (texts[0].text, ==, "|⏥|0.1|");
  g_assert_cmpstr (texts[1].text, ==, "Ø10 ↧");
  g_assert_cmpstr (texts[2].text, ==, "x");
}

static void
test_levels_are_layers (void)
{
  g_autoptr (GBytes) bytes =
      g_string_free_to_bytes (test_iges_write (TEST_IGES_MILLIMETRES, PLATE "110,0,0,0,9,9,9; | level=12"));
  g_autoptr (SwDocument) document = sw_load_bytes (
      bytes, "test.igs", &(SwOptions){ .layers = &(SwLayerSwitch){ "12", SW_LAYER_OFF }, .n_layers = 1 },
      NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (document->bodies->kind, ==, SW_BODY_DRAWING);
  g_assert_cmpuint (document->n_layers, ==, 2);
  g_assert_null (sw_load_bytes (
      bytes, "test.igs", &(SwOptions){ .layers = &(SwLayerSwitch){ "*", SW_LAYER_OFF }, .n_layers = 1 }, NULL,
      &error));
  g_assert_nonnull (strstr (error->message, "(“0”, “12”)"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/iges/points-on-a-drawing", test_points_on_a_drawing);
  g_test_add_func ("/iges/points-in-a-wireframe", test_points_in_a_wireframe);
  g_test_add_func ("/iges/a-label-calls-out-a-thread", test_a_label_calls_out_a_thread);
  g_test_add_func ("/iges/dimensions-give-the-scale", test_dimensions_give_the_scale);
  g_test_add_func ("/iges/a-title-block-marks-the-frame", test_a_title_block_marks_the_frame);
  g_test_add_func ("/iges/a-flawed-dimension-stops-nothing", test_a_flawed_dimension_stops_nothing);
  g_test_add_func ("/iges/a-drawing-places-its-views", test_a_drawing_places_its_views);
  g_test_add_func ("/iges/paper-notes-reach-the-model", test_paper_notes_reach_the_model);
  g_test_add_func ("/iges/notes-go-with-their-subfigure", test_notes_go_with_their_subfigure);
  g_test_add_func ("/iges/symbols", test_symbols);
  g_test_add_func ("/iges/levels-are-layers", test_levels_are_layers);
  return g_test_run ();
}
