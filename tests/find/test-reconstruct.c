/* Parts rebuilt from their views, and what the proof says where the views fall short. All are in third angle:
 * the plan lies at the origin, the front view below it and the side view to its right. */
#include "support/test-dxf.h"

#include "pipeline/sw-pipeline.h"

#include <string.h>

#define FRONT (-60) /* the sheet's y of the top face in the front view */
#define SIDE 260    /* the sheet's x of the top face in the side view, which has its bottom to the right */

static TestDxf *
new_sheet (void)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  dxf->options.projection = SW_PROJECTION_THIRD_ANGLE;
  return dxf;
}

static TestDxf *
draw_block (double length, double width, double height, gboolean with_side)
{
  TestDxf *dxf = new_sheet ();

  test_dxf_box (dxf, 0, 0, length, width);
  test_dxf_box (dxf, 0, FRONT - height, length, FRONT);
  if (with_side)
    test_dxf_box (dxf, SIDE, 0, SIDE + height, width);
  return dxf;
}

static void
draw_hidden_box (TestDxf *dxf, double x0, double y0, double x1, double y1)
{
  dxf->linetype = "DASHES";
  test_dxf_box (dxf, x0, y0, x1, y1);
  dxf->linetype = "CONTINUOUS";
}

static void
draw_hole (TestDxf *dxf, SwVec2 at, double diameter, double depth, gboolean with_side)
{
  test_dxf_circle (dxf, at.x, at.y, diameter);
  draw_hidden_box (dxf, at.x - diameter / 2, FRONT - depth, at.x + diameter / 2, FRONT);
  if (with_side)
    draw_hidden_box (dxf, SIDE, at.y - diameter / 2, SIDE + depth, at.y + diameter / 2);
}

static guint32
count_holes (const SwPart *part, double diameter, double depth)
{
  guint32 count = 0;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    count += feature->type == SW_FEATURE_HOLE && fabs (feature->diameter - diameter) < 0.01
             && fabs (feature->depth - depth) < 0.01;
  return count;
}

static const SwProofPlace *
find_place (const SwPart *part, const char *words)
{
  g_assert_cmpint (part->proof.verdict, ==, SW_VERDICT_FAILS);
  for (guint32 i = 0; i < part->proof.n_places; i++)
    if (strstr (part->proof.places[i].text, words) != NULL)
      return &part->proof.places[i];
  g_error ("no place says “%s”", words);
}

static void
assert_holds (const SwAnalysis *analysis, guint32 n_features)
{
  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpstr (analysis->parts->proof.n_places > 0 ? analysis->parts->proof.places->text : NULL, ==,
                   NULL);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  g_assert_cmpuint (analysis->parts->n_features, ==, n_features);
}

static void
draw_rounded (TestDxf *dxf, double inset)
{
  test_dxf_line (dxf, 8, inset, 72, inset);
  test_dxf_line (dxf, 8, 50 - inset, 72, 50 - inset);
  test_dxf_line (dxf, inset, 8, inset, 42);
  test_dxf_line (dxf, 80 - inset, 8, 80 - inset, 42);
  test_dxf_arc (dxf, 72, 42, 8 - inset, 0, 90);
  test_dxf_arc (dxf, 8, 42, 8 - inset, 90, 180);
  test_dxf_arc (dxf, 8, 8, 8 - inset, 180, 270);
  test_dxf_arc (dxf, 72, 8, 8 - inset, 270, 360);
}

static void
test_chamfer_runs_round_the_corners (void)
{
  g_autoptr (TestDxf) dxf = new_sheet ();
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_rounded (dxf, 0);
  draw_rounded (dxf, 1.5);
  test_dxf_path (dxf, "0 -70 80 -70 80 -61.5 78.5 -60 1.5 -60 0 -61.5 0 -70");
  test_dxf_line (dxf, 0, -61.5, 80, -61.5);
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 1);
  test_assert_near (analysis->parts->features->corner_radius, 8);
  test_assert_near (analysis->parts->features->cut.blends.rim_chamfer
                        + analysis->parts->features->cut.blends.back_rim_chamfer,
                    1.5);
}

/* The front view shows the three as one, and the cone of either of the others would draw its circles. */
static void
test_countersinks_in_a_row_all_have_their_bores (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 12, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int i = 0; i < 3; i++)
    {
      test_dxf_circle (dxf, 30, 12 + 18 * i, 6);
      test_dxf_circle (dxf, 30, 12 + 18 * i, 10);
    }
  dxf->linetype = "DASHES";
  test_dxf_path (dxf, "25 -60 27 -62 33 -62 35 -60");
  test_dxf_box (dxf, 27, -72, 33, -62);
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 4);
  g_assert_cmpuint (count_holes (analysis->parts, 6, 12), ==, 3);
}

/* Two of the four, across the diagonal, draw every line; the rest could end at the floor of the pocket. */
static void
test_like_holes_are_equally_deep (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, TRUE);
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int i = 0; i < 4; i++)
    draw_hole (dxf, sw_vec2 (i % 2 ? 85 : 15, i / 2 ? 45 : 15), 5, 14, TRUE);
  test_dxf_box (dxf, 5, 24, 95, 36);
  draw_hidden_box (dxf, 5, FRONT - 4, 95, FRONT);
  draw_hidden_box (dxf, SIDE, 24, SIDE + 4, 36);
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 6);
  g_assert_cmpuint (count_holes (analysis->parts, 5, 14), ==, 4);
}

static void
test_depths_that_could_be_exchanged (void)
{
  for (int with_side = 0; with_side < 2; with_side++)
    {
      g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, with_side);
      g_autoptr (SwAnalysis) analysis = NULL;

      draw_hole (dxf, sw_vec2 (30, 15), 8, 6, with_side);
      draw_hole (dxf, sw_vec2 (30, 45), 8, 15, with_side);
      analysis = test_dxf_analyse (dxf);

      g_assert_cmpuint (count_holes (analysis->parts, 8, 6), ==, 1);
      g_assert_cmpuint (count_holes (analysis->parts, 8, 15), ==, 1);
      if (with_side)
        assert_holds (analysis, 3);
      else
        g_assert_cmpuint (find_place (analysis->parts, "Ø8 hole")->elements.count, >, 0);
    }
}

static void
test_hole_without_hidden_lines_goes_through_one_wall (void)
{
  g_autoptr (TestDxf) dxf = new_sheet ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, 0, 50, 120);
  test_dxf_box (dxf, SIDE, 0, SIDE + 30, 120);
  test_dxf_dimension (dxf, 0, 50, 0, "");
  test_dxf_circle (dxf, 25, 40, 8);
  test_dxf_box (dxf, 0, FRONT - 30, 50, FRONT);
  test_dxf_box (dxf, 3, FRONT - 27, 47, FRONT - 3);
  analysis = test_dxf_analyse (dxf);

  g_assert_true (test_warns (&analysis->warnings, "the sides that they do not show"));
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->depth, 3);
  g_assert_cmpuint (find_place (analysis->parts, "Ø8 hole")->elements.count, ==, 1);
}

static void
test_depth_that_is_not_shown_is_not_made_up (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwFeature *hole;

  test_dxf_circle (dxf, 20, 30, 6);
  test_dxf_circle (dxf, 20, 30, 11);
  test_dxf_box (dxf, 45, 15, 85, 45);
  test_dxf_circle (dxf, 65, 30, 5);
  analysis = test_dxf_analyse (dxf);
  hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6);

  test_assert_near (hole->depth, 20);
  test_assert_near (hole->hole.counterbore.diameter, 11);
  g_assert_true (isnan (hole->hole.counterbore.depth));
  g_assert_true (isnan (test_find_feature (analysis->parts, SW_FEATURE_POCKET, 30)->depth));
  find_place (analysis->parts, "The depth of this Ø11 recess is not shown");
}

static void
test_stray_line_is_named (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, TRUE);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwProofPlace *place;

  draw_hole (dxf, sw_vec2 (30, 15), 8, 6, TRUE);
  dxf->linetype = "DASHES";
  test_dxf_line (dxf, 60, 20, 72, 36);
  analysis = test_dxf_analyse (dxf);
  place = find_place (analysis->parts, "This line, 20 long");

  g_assert_cmpuint (analysis->parts->n_features, ==, 2);
  g_assert_cmpuint (place->elements.count, ==, 1);
  test_assert_near (sw_box_get_size (&place->box).x, 12);
  test_assert_near (sw_box_get_size (&place->box).y, 16);
}

static void
test_missing_line_fails_the_proof (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, TRUE);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_hole (dxf, sw_vec2 (30, 15), 8, 6, FALSE);
  dxf->linetype = "DASHES";
  test_dxf_line (dxf, SIDE, 11, SIDE + 6, 11);
  test_dxf_line (dxf, SIDE, 19, SIDE + 6, 19);
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (count_holes (analysis->parts, 8, 6), ==, 1);
  find_place (analysis->parts, "an edge here that the view does not show");
}

/* A Ø10 hole at 30° from upright: it is drawn as two lines and, on each face, an ellipse in chords. */
static void
test_slanted_hole (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;
  const double half = 5 / cos (G_PI / 6), run = 20 * tan (G_PI / 6);
  const SwFeature *hole;

  for (int face = 0; face < 2; face++)
    {
      dxf->linetype = face ? "DASHES" : "CONTINUOUS";
      for (int i = 0; i < 120; i++)
        test_dxf_line (
            dxf, 40 + face * run + half * cos (SW_TURN * i / 120), 30 + 5 * sin (SW_TURN * i / 120),
            40 + face * run + half * cos (SW_TURN * (i + 1) / 120), 30 + 5 * sin (SW_TURN * (i + 1) / 120));
    }
  for (int side = -1; side <= 1; side += 2)
    {
      test_dxf_line (dxf, 40 + side * half, FRONT, 40 + run + side * half, FRONT - 20);
      test_dxf_line (dxf, 40, 30 + 5 * side, 40 + run, 30 + 5 * side);
    }
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, 40 - run / 4, FRONT + 5, 40 + 1.25 * run, FRONT - 25);
  analysis = test_dxf_analyse (dxf);
  hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 10);

  assert_holds (analysis, 2);
  g_assert_true (hole->through);
  test_assert_near (fabs (hole->axis.z), cos (G_PI / 6));
}

static void
test_seam_of_a_drill_point_is_no_fault (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_hole (dxf, sw_vec2 (30, 15), 8, 10, FALSE);
  test_dxf_line (dxf, 30, 15, 34, 15);
  dxf->linetype = "DASHES";
  test_dxf_path (dxf, "26 -70 30 -74 34 -70");
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 2);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->hole.tip_angle, G_PI_2);
}

/* Drawn by hand: a Ø4 hole from the end grazes a Ø8 one from the top, and the curve between them is left out.
 */
static void
test_bores_that_cross_without_their_curve (void)
{
  g_autoptr (TestDxf) dxf = draw_block (60, 40, 30, TRUE);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_hole (dxf, sw_vec2 (40, 20), 8, 25, TRUE);
  test_dxf_circle (dxf, SIDE + 12, 24, 4);
  draw_hidden_box (dxf, 15, 22, 60, 26);
  draw_hidden_box (dxf, 15, FRONT - 14, 60, FRONT - 10);
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->parts->n_features, ==, 3);
  g_assert_cmpuint (count_holes (analysis->parts, 8, 25), ==, 1);
  g_assert_cmpuint (count_holes (analysis->parts, 4, 45), ==, 1);
  find_place (analysis->parts, "an edge here that the view does not show");
}

/* The elevation shows the boss. The circle beside it has the outline of another, and is a hole. */
static void
test_circle_beside_a_boss_is_no_pin (void)
{
  g_autoptr (TestDxf) dxf = new_sheet ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_box (dxf, 20, 10, 80, 30);
  test_dxf_circle (dxf, 50, 45, 6);
  test_dxf_path (dxf, "0 -80 100 -80 100 -70 80 -70 80 -60 20 -60 20 -70 0 -70 0 -80");
  test_dxf_line (dxf, 20, -70, 80, -70);
  test_dxf_dimension (dxf, 0, 100, 0, "");
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->parts->n_features, ==, 3);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 20)->depth, 10);
  g_assert_cmpuint (count_holes (analysis->parts, 6, 10), ==, 1);
}

/* Only the depth of one hole is shown, by hidden lines; the window's are left out. */
static void
test_some_hidden_lines_only (void)
{
  g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_hole (dxf, sw_vec2 (20, 30), 8, 12, FALSE);
  test_dxf_box (dxf, 45, 15, 85, 45);
  test_dxf_dimension (dxf, 0, 100, 0, "");
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (count_holes (analysis->parts, 8, 12), ==, 1);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_POCKET, 30)->length, 40);
  find_place (analysis->parts, "do not fix the depth of this opening");
}

/* ISO 965 gives 3.242 as the least minor diameter of M4. */
static void
test_core_on_coarse_paper_is_the_minor_diameter (void)
{
  for (int on_paper = 0; on_paper < 2; on_paper++)
    {
      g_autoptr (TestDxf) dxf = draw_block (100, 60, 20, FALSE);
      g_autoptr (SwDocument) document = NULL;
      g_autoptr (SwAnalysis) analysis = NULL;

      draw_hole (dxf, sw_vec2 (30, 30), 3.16, 20, FALSE);
      test_dxf_note (dxf, 31.58, 30, "M4 THRU");
      document = test_dxf_load (dxf);
      ((SwDrawing *) (guintptr) document->bodies->drawing)->grain = on_paper ? 0.04 : 0;
      analysis = sw_analyse (document, &dxf->options, NULL, NULL);

      g_assert_cmpuint (count_holes (analysis->parts, on_paper ? 3.242 : 3.16, 20), ==, 1);
    }
}

/* The line along the bottom of the V is left out, and nothing may be made up to hide that. */
static void
test_pulley_without_the_line_of_its_groove (void)
{
  g_autoptr (TestDxf) dxf = new_sheet ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_path (dxf, "-30 0 30 0 30 2 25 6 30 10 30 12 -30 12 -30 10 -25 6 -30 2 -30 0");
  test_dxf_line (dxf, -30, 2, 30, 2);
  test_dxf_line (dxf, -30, 10, 30, 10);
  test_dxf_dimension (dxf, -30, 30, 0, "1 %%c60");
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, 0, -5, 0, 17);
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpint (analysis->parts->process, ==, SW_PROCESS_TURNED);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_GROOVE, 60)->depth, 5);
  find_place (analysis->parts, "an edge here that the view does not show");
}

/* Taking the whole top away from round them would draw all their circles at once. */
static void
test_many_blind_holes_are_no_pins (void)
{
  g_autoptr (TestDxf) dxf = draw_block (240, 240, 20, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int column = 1; column <= 15; column++)
    for (int row = 1; row <= 15; row++)
      draw_hole (dxf, sw_vec2 (15 * column, 15 * row), 5, 12, FALSE);
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 226);
  g_assert_cmpuint (count_holes (analysis->parts, 5, 12), ==, 225);
}

static void
test_blind_hole_among_many_through_ones (void)
{
  g_autoptr (TestDxf) dxf = draw_block (200, 100, 10, FALSE);
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int column = 0; column < 10; column++)
    for (int row = 0; row < 6; row++)
      draw_hole (dxf, sw_vec2 (10 + 16 * column, 10 + 16 * row), 4, 10, FALSE);
  draw_hole (dxf, sw_vec2 (180, 50), 4, 7, FALSE);
  analysis = test_dxf_analyse (dxf);

  assert_holds (analysis, 62);
  g_assert_cmpuint (count_holes (analysis->parts, 4, 10), ==, 60);
  g_assert_cmpuint (count_holes (analysis->parts, 4, 7), ==, 1);
  for (guint32 i = 1; i < analysis->parts->n_features; i++)
    g_assert_cmpuint (analysis->parts->features[i].cut.elements.count, >=, 3);
}

/* Holes and pockets of distinct widths, on a grid so that their lines crowd each other in both elevations. */
static void
test_random_blocks (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (14);

  for (int round = 0; round < 6; round++)
    {
      g_autoptr (TestDxf) dxf = draw_block (120, 80, 30, TRUE);
      g_autoptr (SwAnalysis) analysis = NULL;
      double depths[6];
      gboolean is_round[6];

      for (int i = 0; i < 6; i++)
        {
          SwVec2 at = sw_vec2 (20 + 40 * (i % 3), i < 3 ? 20 : 60);
          double half = 4 + 1.5 * i;

          depths[i] = 5 * g_rand_int_range (random, 1, 7);
          is_round[i] = g_rand_boolean (random);
          if (is_round[i])
            {
              draw_hole (dxf, at, 2 * half, depths[i], TRUE);
              continue;
            }
          test_dxf_box (dxf, at.x - 14 - i / 4.0, at.y - half, at.x + 14 + i / 4.0, at.y + half);
          draw_hidden_box (dxf, at.x - 14 - i / 4.0, FRONT - depths[i], at.x + 14 + i / 4.0, FRONT);
          draw_hidden_box (dxf, SIDE, at.y - half, SIDE + depths[i], at.y + half);
        }
      analysis = test_dxf_analyse (dxf);

      assert_holds (analysis, 7);
      for (int i = 0; i < 6; i++)
        test_assert_near (
            test_find_feature (analysis->parts, is_round[i] ? SW_FEATURE_HOLE : SW_FEATURE_POCKET, 8 + 3 * i)
                ->depth,
            depths[i]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/reconstruct/chamfer-runs-round-the-corners", test_chamfer_runs_round_the_corners);
  g_test_add_func ("/reconstruct/countersinks-in-a-row-all-have-their-bores",
                   test_countersinks_in_a_row_all_have_their_bores);
  g_test_add_func ("/reconstruct/like-holes-are-equally-deep", test_like_holes_are_equally_deep);
  g_test_add_func ("/reconstruct/depths-that-could-be-exchanged", test_depths_that_could_be_exchanged);
  g_test_add_func ("/reconstruct/hole-without-hidden-lines-goes-through-one-wall",
                   test_hole_without_hidden_lines_goes_through_one_wall);
  g_test_add_func ("/reconstruct/depth-that-is-not-shown-is-not-made-up",
                   test_depth_that_is_not_shown_is_not_made_up);
  g_test_add_func ("/reconstruct/stray-line-is-named", test_stray_line_is_named);
  g_test_add_func ("/reconstruct/missing-line-fails-the-proof", test_missing_line_fails_the_proof);
  g_test_add_func ("/reconstruct/slanted-hole", test_slanted_hole);
  g_test_add_func ("/reconstruct/seam-of-a-drill-point-is-no-fault", test_seam_of_a_drill_point_is_no_fault);
  g_test_add_func ("/reconstruct/blind-hole-among-many-through-ones",
                   test_blind_hole_among_many_through_ones);
  g_test_add_func ("/reconstruct/random-blocks", test_random_blocks);
  g_test_add_func ("/reconstruct/bores-that-cross-without-their-curve",
                   test_bores_that_cross_without_their_curve);
  g_test_add_func ("/reconstruct/circle-beside-a-boss-is-no-pin", test_circle_beside_a_boss_is_no_pin);
  g_test_add_func ("/reconstruct/some-hidden-lines-only", test_some_hidden_lines_only);
  g_test_add_func ("/reconstruct/core-on-coarse-paper-is-the-minor-diameter",
                   test_core_on_coarse_paper_is_the_minor_diameter);
  g_test_add_func ("/reconstruct/pulley-without-the-line-of-its-groove",
                   test_pulley_without_the_line_of_its_groove);
  g_test_add_func ("/reconstruct/many-blind-holes-are-no-pins", test_many_blind_holes_are_no_pins);
  return g_test_run ();
}
