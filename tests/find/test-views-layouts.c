/* Which figures are views of one part, and how each is placed on it. */
#include "support/test-dxf.h"

#define HIDDEN "DASHES"
#define CENTRE "CHAIN2"
#define VISIBLE "CONTINUOUS"

static void
draw_as (TestDxf *dxf, const char *linetype, const char *points)
{
  dxf->linetype = linetype;
  test_dxf_path (dxf, points);
  dxf->linetype = VISIBLE;
}

/* Lines at 45° across a box, each from side to side. */
static void
hatch_box (TestDxf *dxf, double x0, double y0, double x1, double y1)
{
  for (int i = 0; 0.7 + 1.5 * i < x1 - x0 + y1 - y0; i++)
    {
      double x = x0 - (y1 - y0) + 0.7 + 1.5 * i, from = MAX (x, x0), to = MIN (x + y1 - y0, x1);

      test_dxf_line (dxf, from, y0 + from - x, to, y0 + to - x);
    }
}

static void
add_diameter (TestDxf *dxf, double x, double radius)
{
  test_dxf_add (dxf->entities, "0 DIMENSION|70 0|50 90|13 %d|23 %d|14 %d|24 %d|1 %%%%c<>", (int) x,
                (int) -radius, (int) x, (int) radius);
}

/* A block of 100 × 60 × 20 with a hole of 6 that is 9 deep. The elevation is above the plan, in first angle.
 */
static TestDxf *
draw_block (void)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_circle (dxf, 20, 15, 6);
  test_dxf_box (dxf, 0, 80, 100, 100);
  draw_as (dxf, HIDDEN, "17 100 17 91 23 91 23 100");
  return dxf;
}

static void
draw_frame (TestDxf *dxf)
{
  test_dxf_box (dxf, -60, -80, 360, 217);
  test_dxf_path (dxf, "250 -80 250 -40 360 -40");
  test_dxf_line (dxf, 250, -70, 360, -70);
  test_dxf_text (dxf, 255, -43, "BRACKET");
  test_dxf_text (dxf, 255, -73, "SCALE 1:1");
}

static SwAnalysis *
analyse_one (const TestDxf *dxf, guint32 n_views, double longest)
{
  SwAnalysis *analysis = test_dxf_analyse (dxf);
  SwVec3 stock = analysis->parts->stock;

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpuint (analysis->parts->sheet->n_views, ==, n_views);
  test_assert_near (MAX (stock.x, MAX (stock.y, stock.z)), longest);
  return analysis;
}

static SwAnalysis *
prove_one (const TestDxf *dxf, guint32 n_views, double longest)
{
  SwAnalysis *analysis = analyse_one (dxf, n_views, longest);

  g_assert_cmpstr (analysis->parts->proof.n_places > 0 ? analysis->parts->proof.places->text : NULL, ==,
                   NULL);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  return analysis;
}

/* A square tube has two equal sizes. Each wall has a view, and a hole of its own size. */
static void
test_chain_of_views (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 120, 0, 160, 40);
  test_dxf_box (dxf, 123, 3, 157, 37);
  for (int wall = 0; wall < 4; wall++)
    {
      test_dxf_box (dxf, 0, -60 * wall, 90, 40 - 60 * wall);
      test_dxf_circle (dxf, 15 + 20 * wall, 20 - 60 * wall, 5 + wall);
    }
  test_dxf_dimension (dxf, 0, 90, 40, "");
  analysis = analyse_one (dxf, 5, 90);

  for (int wall = 0; wall < 4; wall++)
    test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 5 + wall)->depth, 3);
}

/* A strip of 30 × 5 that is drawn 100 long, with one hole in each piece. */
static TestDxf *
draw_broken_strip (int n_breaks)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  for (int piece = 0; piece <= n_breaks; piece++)
    {
      double from = 35 * piece, to = piece == n_breaks ? 100 : from + 30;

      test_dxf_line (dxf, from, 0, to, 0);
      test_dxf_line (dxf, from, 30, to, 30);
      test_dxf_circle (dxf, piece == n_breaks ? 90 : from + 10, 15, 6 + piece);
      for (int side = 0; side < 2 && piece < n_breaks; side++)
        {
          dxf->origin.x = to + 5 * side;
          test_dxf_path (dxf, "0 -2 0 12 -2 14 2 16 0 18 0 32");
          dxf->origin.x = 0;
        }
    }
  test_dxf_line (dxf, 0, 0, 0, 30);
  test_dxf_line (dxf, 100, 0, 100, 30);
  test_dxf_box (dxf, 120, 0, 125, 30);
  test_dxf_dimension (dxf, 120, 125, 0, "");
  return dxf;
}

static double
get_distance (const SwPart *part, double first, double second)
{
  return sw_vec3_distance (test_find_feature (part, SW_FEATURE_HOLE, first)->position,
                           test_find_feature (part, SW_FEATURE_HOLE, second)->position);
}

static void
test_broken_view (void)
{
  g_autoptr (TestDxf) dxf = draw_broken_strip (1);
  g_autoptr (SwAnalysis) without_length = analyse_one (dxf, 2, 100);
  g_autoptr (SwAnalysis) analysis = NULL;

  g_assert_cmpuint (test_find_place (without_length->parts, "this break leaves out")->elements.count, ==, 10);

  test_dxf_dimension (dxf, 0, 100, 0, "1 800");
  analysis = analyse_one (dxf, 2, 800);
  test_assert_near (analysis->parts->sheet->scale, 1);
  /* Both pieces of each long side belong to the outline, with its ends. */
  g_assert_cmpuint (analysis->parts->features->cut.elements.count, >=, 6);
  g_assert_true (isnan (analysis->parts->sheet->views->scale));
  test_assert_near (get_distance (analysis->parts, 6, 7), 780);
  g_assert_null (test_find_place (analysis->parts, "break"));
}

static void
test_two_breaks (void)
{
  g_autoptr (TestDxf) dxf = draw_broken_strip (2);
  g_autoptr (SwAnalysis) overall_only = NULL;
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_dimension (dxf, 0, 100, 0, "1 800");
  overall_only = analyse_one (dxf, 2, 800);
  g_assert_nonnull (test_find_place (overall_only->parts, "this break leaves out"));

  test_dxf_dimension (dxf, 10, 45, 15, "1 250");
  analysis = analyse_one (dxf, 2, 800);
  test_assert_near (get_distance (analysis->parts, 6, 7), 250);
  test_assert_near (get_distance (analysis->parts, 7, 8), 530);
  g_assert_null (test_find_place (analysis->parts, "break"));
}

/* Only the section tells the thickness and the hole's depth. It lies elsewhere, and at twice the size. */
static void
test_enlarged_section (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_circle (dxf, 20, 15, 6);
  test_dxf_dimension (dxf, 0, 100, 60, "");
  draw_as (dxf, CENTRE, "-8 15 108 15");
  test_dxf_text (dxf, -10, 21, "A");
  test_dxf_text (dxf, 108, 21, "A");

  dxf->origin = sw_vec2 (80, 70);
  dxf->scale = 2;
  test_dxf_path (dxf, "0 0 100 0 100 20 0 20 0 0");
  test_dxf_path (dxf, "17 20 17 11 23 11 23 20");
  hatch_box (dxf, 30, 0, 90, 20);
  test_dxf_text (dxf, 40, 28, "A-A (2:1)");
  analysis = analyse_one (dxf, 2, 100);

  test_assert_near (analysis->parts->stock.z, 20);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->depth, 9);
  test_assert_near (analysis->parts->sheet->views[1].scale, 2);
}

/* The cutting line steps from one hole to the other. */
static void
test_offset_section (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_circle (dxf, 20, 15, 6);
  test_dxf_circle (dxf, 80, 45, 10);
  draw_as (dxf, CENTRE, "-8 15 50 15 50 45 108 45");
  test_dxf_text (dxf, -10, 21, "A");
  test_dxf_text (dxf, 108, 51, "A");
  test_dxf_box (dxf, 0, 80, 100, 100);
  test_dxf_path (dxf, "17 100 17 91 23 91 23 100");
  test_dxf_path (dxf, "75 100 75 86 85 86 85 100");
  hatch_box (dxf, 30, 80, 70, 100);
  test_dxf_text (dxf, 45, 108, "A-A");
  analysis = prove_one (dxf, 2, 100);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->depth, 9);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 10)->depth, 14);
}

/* The circle that marks a detail is no hole. */
static void
test_detail (void)
{
  g_autoptr (TestDxf) dxf = draw_block ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_circle (dxf, 20, 95, 20);
  test_dxf_text (dxf, 29, 108, "B");
  dxf->origin = sw_vec2 (40, -90);
  dxf->scale = 4;
  test_dxf_circle (dxf, 20, 95, 20);
  test_dxf_line (dxf, 20 - sqrt (75), 100, 20 + sqrt (75), 100);
  draw_as (dxf, HIDDEN, "17 100 17 91 23 91 23 100");
  test_dxf_text (dxf, 10, 83, "DETAIL B (4:1)");
  analysis = prove_one (dxf, 3, 100);

  g_assert_cmpuint (analysis->parts->n_features, ==, 2);
  g_assert_cmpstr (analysis->parts->sheet->views[2].label, ==, "Detail");
}

static void
add_turned_path (TestDxf *dxf, SwVec2 origin, double degrees, const SwVec2 *points, gsize n_points)
{
  SwVec2 x = sw_vec2_polar (1, sw_radians (degrees)), last = { 0, 0 };

  for (gsize i = 0; i < n_points; i++)
    {
      SwVec2 point = sw_vec2_step (sw_vec2_step (origin, x, points[i].x), sw_vec2_left (x), points[i].y);

      if (i > 0)
        test_dxf_line (dxf, last.x, last.y, point.x, point.y);
      last = point;
    }
}

/* The block's end view lies askew in a corner. The sheet's frame for it must take the hole's floor to its
 * line. */
static void
test_turned_view (void)
{
  static const SwVec2 outline[] = { { 0, 0 }, { 60, 0 }, { 60, 20 }, { 0, 20 }, { 0, 0 } };
  static const SwVec2 hole[] = { { 12, 20 }, { 12, 11 }, { 18, 11 }, { 18, 20 } };
  g_autoptr (TestDxf) dxf = draw_block ();
  g_autoptr (SwAnalysis) analysis = NULL;
  SwVec2 x = sw_vec2_polar (1, sw_radians (30)), floor;

  add_turned_path (dxf, sw_vec2 (200, 150), 30, outline, G_N_ELEMENTS (outline));
  dxf->linetype = HIDDEN;
  add_turned_path (dxf, sw_vec2 (200, 150), 30, hole, G_N_ELEMENTS (hole));
  analysis = prove_one (dxf, 3, 100);

  floor = sw_frame_flatten (&analysis->parts->sheet->views[2].frame, sw_vec3 (20, 15, -9));
  test_assert_near (
      sw_vec2_distance (floor, sw_vec2_step (sw_vec2_step (sw_vec2 (200, 150), x, 15), sw_vec2_left (x), 11)),
      0);
}

/* A wedge of 80 × 60, 30 thick, with a view that looks square at its slope. */
static void
test_auxiliary_view (void)
{
  static const SwVec2 slope[] = { { 0, 40 }, { 100, 40 }, { 100, 70 }, { 0, 70 }, { 0, 40 } };
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_path (dxf, "0 0 80 0 0 60 0 0");
  test_dxf_box (dxf, 0, -60, 80, -30);
  test_dxf_dimension (dxf, 0, 80, 0, "");
  add_turned_path (dxf, sw_vec2 (0, 60), -sw_degrees (atan2 (60, 80)), slope, G_N_ELEMENTS (slope));
  dxf->options.projection = SW_PROJECTION_THIRD_ANGLE;
  analysis = prove_one (dxf, 3, 80);

  g_assert_cmpstr (analysis->parts->sheet->views[2].label, ==, "Auxiliary view");
  test_assert_near (sw_vec3_distance (analysis->parts->sheet->views[2].frame.z, sw_vec3 (0.6, 0.8, 0)), 0);
}

static void
test_half_view (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_path (dxf, "0 0 0 15 30 15 30 0");
  test_dxf_path (dxf, "30 8 70 8 70 0");
  draw_as (dxf, CENTRE, "-3 0 73 0");
  analysis = analyse_one (dxf, 1, 70);

  g_assert_cmpint (analysis->parts->process, ==, SW_PROCESS_TURNED);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 16)->depth, 40);
  g_assert_nonnull (test_find_place (analysis->parts, "taken to be round"));
}

/* A bush of Ø30 and Ø16, cut open below its axis. */
static void
test_half_section (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, -15, 40, 15);
  test_dxf_line (dxf, 0, -8, 40, -8);
  hatch_box (dxf, 0, -15, 40, -8);
  draw_as (dxf, CENTRE, "-3 0 43 0");
  add_diameter (dxf, 40, 15);
  analysis = prove_one (dxf, 1, 40);
  g_assert_true (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 16)->through);
}

/* They are of one height and side by side, as two views would be. */
static void
test_unrelated_turned_parts (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, -30, 0, 30, 8);
  test_dxf_path (dxf, "-20 8 -20 14 20 14 20 8");
  test_dxf_path (dxf, "-10 14 -10 20 10 20 10 14");
  draw_as (dxf, CENTRE, "0 -3 0 23");
  dxf->origin.x = 90;
  test_dxf_box (dxf, -22, 17, 22, 20);
  test_dxf_path (dxf, "-15 17 -15 5 15 5 15 17");
  test_dxf_path (dxf, "-6 5 -6 0 6 0 6 5");
  draw_as (dxf, CENTRE, "0 -3 0 23");
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->n_parts, ==, 2);
  test_assert_near (test_find_feature (&analysis->parts[0], SW_FEATURE_BOSS, 40)->depth, 6);
  test_assert_near (test_find_feature (&analysis->parts[1], SW_FEATURE_BOSS, 30)->depth, 12);
}

/* A parts list as high as the plan, a pictorial view, a leader in plain lines and a word in outlines. */
static void
test_what_is_no_view (void)
{
  g_autoptr (TestDxf) dxf = draw_block ();
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_frame (dxf);
  for (int row = 0; row < 4; row++)
    {
      test_dxf_box (dxf, 130, 15 * row, 150, 15 * row + 15);
      test_dxf_text (dxf, 133, 15 * row + 9, "BOLT");
    }
  test_dxf_path (dxf, "250 100 290 123 290 133 265 147 225 124 225 114 250 100 250 110 290 133");
  test_dxf_line (dxf, 250, 110, 225, 124);
  test_dxf_path (dxf, "23 15 53 15 53 -15");
  test_dxf_path (dxf, "26 16 23 15 26 14");
  test_dxf_text (dxf, 54, -14, "M7");
  test_dxf_path (dxf, "60 40 64 40 64 41 61 41 61 46 60 46 60 40");
  test_dxf_box (dxf, 65.5, 40, 66.5, 46);
  test_dxf_path (dxf, "68 46 68 45 70 45 70 40 71 40 71 45 73 45 73 46 68 46");
  test_dxf_box (dxf, 74, 40, 75, 41);
  analysis = analyse_one (dxf, 2, 100);

  g_assert_cmpuint (analysis->parts->n_features, ==, 2);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->hole.thread.diameter, 7);
  g_assert_cmpuint (test_find_place (analysis->parts, "lettering")->elements.count, ==, 22);
  g_assert_null (test_find_place (analysis->parts, "left out"));
}

static void
test_view_that_does_not_fit (void)
{
  g_autoptr (TestDxf) dxf = draw_block ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 150, 120, 183, 147);
  draw_as (dxf, HIDDEN, "160 120 160 147");
  analysis = analyse_one (dxf, 2, 100);
  g_assert_cmpuint (test_find_place (analysis->parts, "This view was left out")->elements.count, ==, 5);
}

/* Without hidden lines, the hole in the elevation may be in the front or in the back. */
static void
test_projection_symbol (void)
{
  for (int side = -1; side <= 1; side++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwAnalysis) analysis = NULL;

      draw_frame (dxf);
      test_dxf_box (dxf, 0, 0, 100, 60);
      test_dxf_circle (dxf, 20, 15, 6);
      test_dxf_box (dxf, 0, 80, 100, 100);
      test_dxf_circle (dxf, 70, 86, 5);
      if (side != 0)
        {
          test_dxf_path (dxf, "320 -57 330 -59 330 -51 320 -53 320 -57");
          test_dxf_circle (dxf, 325 + 13 * side, -55, 8);
          test_dxf_circle (dxf, 325 + 13 * side, -55, 4);
        }
      analysis = analyse_one (dxf, 2, 100);

      g_assert_cmpint (analysis->parts->sheet->projection, ==,
                       side < 0 ? SW_PROJECTION_THIRD_ANGLE : SW_PROJECTION_FIRST_ANGLE);
      g_assert_cmpint (test_find_place (analysis->parts, "either projection") != NULL, ==, side == 0);
    }
}

/* Every end of every line is off by up to two microns. */
static void
test_noise_is_snapped_away (void)
{
  static const SwVec2 lines[][2] = {
    { { 0, 0 }, { 100, 0 } },       { { 100, 0 }, { 100, 60 } }, { { 100, 60 }, { 0, 60 } },
    { { 0, 60 }, { 0, 0 } },        { { 0, 80 }, { 100, 80 } },  { { 100, 80 }, { 100, 100 } },
    { { 100, 100 }, { 0, 100 } },   { { 0, 100 }, { 0, 80 } },   { { 18, 100 }, { 18, 91 } },
    { { 22, 100 }, { 22, 91 } },    { { 18, 91 }, { 22, 91 } },  { { 18, 91 }, { 20, 89.798 } },
    { { 22, 91 }, { 20, 89.798 } },
  };
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (int round = 0; round < 10; round++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwAnalysis) analysis = NULL;
      const SwFeature *hole;

      test_dxf_circle (dxf, 20, 15, 4);
      for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
        {
          double off[4];

          for (int k = 0; k < 4; k++)
            off[k] = g_rand_double_range (random, -0.002, 0.002);
          dxf->linetype = i < 8 ? VISIBLE : HIDDEN;
          test_dxf_line (dxf, lines[i][0].x + off[0], lines[i][0].y + off[1], lines[i][1].x + off[2],
                         lines[i][1].y + off[3]);
        }
      analysis = prove_one (dxf, 2, 100);

      hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 4);
      g_assert_cmpfloat_with_epsilon (hole->depth, 9, 1e-6);
      g_assert_cmpfloat_with_epsilon (sw_degrees (hole->hole.tip_angle), 118, 1e-3);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/layouts/chain-of-views", test_chain_of_views);
  g_test_add_func ("/layouts/broken-view", test_broken_view);
  g_test_add_func ("/layouts/two-breaks", test_two_breaks);
  g_test_add_func ("/layouts/enlarged-section", test_enlarged_section);
  g_test_add_func ("/layouts/offset-section", test_offset_section);
  g_test_add_func ("/layouts/detail", test_detail);
  g_test_add_func ("/layouts/turned-view", test_turned_view);
  g_test_add_func ("/layouts/auxiliary-view", test_auxiliary_view);
  g_test_add_func ("/layouts/half-view", test_half_view);
  g_test_add_func ("/layouts/half-section", test_half_section);
  g_test_add_func ("/layouts/unrelated-turned-parts", test_unrelated_turned_parts);
  g_test_add_func ("/layouts/what-is-no-view", test_what_is_no_view);
  g_test_add_func ("/layouts/view-that-does-not-fit", test_view_that_does_not_fit);
  g_test_add_func ("/layouts/projection-symbol", test_projection_symbol);
  g_test_add_func ("/layouts/noise-is-snapped-away", test_noise_is_snapped_away);
  return g_test_run ();
}
