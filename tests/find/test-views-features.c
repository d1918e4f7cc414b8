/* Features from two views. The plan of a block of 100 × 60 × 20 lies at the origin. Its elevation is above
 * it, in first angle, with the top face at y = 100. */
#include "support/test-dxf.h"

#define HIDDEN "DASHES"
#define VISIBLE "CONTINUOUS"

static TestDxf *
draw_block (const char *elevation)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_path (dxf, elevation != NULL ? elevation : "0 80 100 80 100 100 0 100 0 80");
  return dxf;
}

static void
draw_hidden (TestDxf *dxf, const char *points)
{
  dxf->linetype = HIDDEN;
  test_dxf_path (dxf, points);
  dxf->linetype = VISIBLE;
}

static SwAnalysis *
analyse_fully (const TestDxf *dxf, guint32 n_features)
{
  SwAnalysis *analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  g_assert_cmpuint (analysis->parts->n_features, ==, n_features);
  return analysis;
}

static void
test_holes (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwFeature *hole;

  test_dxf_circle (dxf, 20, 30, 6.8);
  test_dxf_arc (dxf, 20, 30, 4, 100, 10);
  draw_hidden (dxf, "16.6 100 16.6 85 20 82.957 23.4 85 23.4 100");
  draw_hidden (dxf, "16 100 16 88 24 88 24 100");
  test_dxf_circle (dxf, 50, 30, 6);
  test_dxf_circle (dxf, 50, 30, 12);
  draw_hidden (dxf, "44 100 47 97 47 84 44 84 44 80 56 80 56 84 44 84");
  draw_hidden (dxf, "56 100 53 97 53 84");
  dxf->linetype = HIDDEN;
  test_dxf_circle (dxf, 80, 30, 5);
  test_dxf_path (dxf, "77.5 80 77.5 87 82.5 87 82.5 80");
  analysis = test_dxf_analyse (dxf);

  hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6.8);
  test_assert_near (hole->depth, 15);
  test_assert_near (sw_degrees (hole->hole.tip_angle), 118);
  g_assert_cmpstr (hole->hole.thread.name, ==, "M8");
  test_assert_near (hole->hole.thread.depth, 12);
  /* The circle, the arc and the seven lines in the elevation. */
  g_assert_cmpuint (hole->cut.elements.count, ==, 9);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 5)->depth, 7);
  test_assert_near (sw_vec3_dot (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 5)->axis, hole->axis),
                    -1);
  hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6);
  test_assert_near (hole->hole.counterbore.depth, 4);
  test_assert_near (hole->hole.back_countersink.diameter, 12);
}

static void
test_stages_on_both_faces (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwFeature *hole;

  test_dxf_circle (dxf, 50, 30, 6);
  test_dxf_circle (dxf, 50, 30, 14);
  draw_hidden (dxf, "43 100 43 95 57 95 57 100");
  draw_hidden (dxf, "45 80 47 82 47 95 53 95 53 82 55 80");
  dxf->linetype = HIDDEN;
  test_dxf_circle (dxf, 50, 30, 10);
  analysis = analyse_fully (dxf, 2);

  hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6);
  test_assert_near (hole->depth, 20);
  test_assert_near (hole->hole.counterbore.depth, 5);
  test_assert_near (hole->hole.back_countersink.diameter, 10);
  test_assert_near (sw_degrees (hole->hole.back_countersink.angle), 90);
}

static void
test_nested_levels (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 10, 10, 50, 45);
  draw_hidden (dxf, "10 100 10 92 50 92 50 100");
  test_dxf_circle (dxf, 20, 30, 4);
  draw_hidden (dxf, "18 92 18 86 22 86 22 92");
  test_dxf_circle (dxf, 40, 30, 10);
  draw_hidden (dxf, "35 92 35 97 45 97 45 92");
  test_dxf_circle (dxf, 75, 30, 30);
  test_dxf_path (dxf, "60 100 60 110 90 110 90 100");
  test_dxf_circle (dxf, 75, 30, 8);
  draw_hidden (dxf, "71 110 71 80 79 80 79 110");
  analysis = analyse_fully (dxf, 6);

  test_assert_near (analysis->parts->stock.z, 30);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_POCKET, 35)->depth, 8);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 4)->position.z, -18);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 10)->depth, 5);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 30)->depth, 10);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->depth, 30);
}

static void
test_open_cuts (void)
{
  g_autoptr (TestDxf) dxf = draw_block (
      "0 80 40 80 40 83 52 83 52 80 100 80 100 98 98 100 80 100 75 95 70 100 15 100 15 94 0 94 0 80");
  g_autoptr (SwAnalysis) analysis = NULL;
  static const double lines[] = { 15, 70, 75, 80, 98 };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    test_dxf_line (dxf, lines[i], 0, lines[i], 60);
  draw_hidden (dxf, "40 0 40 60");
  draw_hidden (dxf, "52 0 52 60");
  analysis = analyse_fully (dxf, 5);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_STEP, 15)->depth, 6);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_SLOT, 12)->depth, 3);
  g_assert_cmpint (test_find_feature (analysis->parts, SW_FEATURE_SLOT, 10)->slot.section, ==, SW_SECTION_V);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_CHAMFER, 0)->cut.edge.size, 2);
}

static void
test_grooves (void)
{
  g_autoptr (TestDxf) face = draw_block (NULL);
  g_autoptr (TestDxf) shaft = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) in_face = NULL;
  g_autoptr (SwAnalysis) round_shaft = NULL;

  test_dxf_circle (face, 50, 30, 40);
  test_dxf_circle (face, 50, 30, 34);
  draw_hidden (face, "30 100 30 98 70 98 70 100");
  draw_hidden (face, "33 100 33 98 67 98 67 100");
  in_face = analyse_fully (face, 2);
  test_assert_near (test_find_feature (in_face->parts, SW_FEATURE_GROOVE, 40)->width, 3);

  /* A groove round a shaft must not pass for two slots. */
  test_dxf_box (shaft, 0, -10, 30, 10);
  test_dxf_box (shaft, 30, -8, 33, 8);
  test_dxf_box (shaft, 33, -10, 60, 10);
  test_dxf_circle (shaft, 90, 0, 20);
  shaft->linetype = "CHAIN2";
  test_dxf_line (shaft, -3, 0, 63, 0);
  round_shaft = test_dxf_analyse (shaft);
  g_assert_cmpint (round_shaft->parts->process, ==, SW_PROCESS_TURNED);
  test_assert_near (test_find_feature (round_shaft->parts, SW_FEATURE_GROOVE, 20)->width, 3);
  test_assert_near (test_find_feature (round_shaft->parts, SW_FEATURE_GROOVE, 20)->depth, 2);
}

static void
test_flush_boss (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_circle (dxf, 10, 30, 20);
  test_dxf_path (dxf, "0 100 0 107 20 107 20 100");
  analysis = analyse_fully (dxf, 2);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 20)->depth, 7);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, 60)->depth, 20);
}

static void
test_holes_from_the_side (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  /* One enters the front, where the elevation shows it; the other the left end, which no view shows. */
  test_dxf_circle (dxf, 70, 90, 6);
  draw_hidden (dxf, "67 0 67 25 73 25 73 0");
  draw_hidden (dxf, "0 26 15 26 15 34 0 34");
  draw_hidden (dxf, "0 86 15 86 15 94 0 94");
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, -2, 30, 17, 30);
  test_dxf_line (dxf, -2, 90, 17, 90);
  analysis = analyse_fully (dxf, 3);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->depth, 25);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->depth, 15);
  g_assert_cmpint (analysis->parts->sheet->projection, ==, SW_PROJECTION_FIRST_ANGLE);
}

static void
test_thread_as_dashed_circle (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_circle (dxf, 50, 30, 5);
  dxf->linetype = HIDDEN;
  test_dxf_circle (dxf, 50, 30, 6);
  for (int i = 0; i < 4; i++)
    test_dxf_line (dxf, (double[]){ 47, 47.5, 52.5, 53 }[i], 80, (double[]){ 47, 47.5, 52.5, 53 }[i], 100);
  analysis = analyse_fully (dxf, 2);
  g_assert_cmpstr (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 5)->hole.thread.name, ==, "M6");
}

static void
test_section_speaks_for_like_holes (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_circle (dxf, 20, 30, 6);
  test_dxf_circle (dxf, 60, 50, 6);
  test_dxf_path (dxf, "17 100 17 91 23 91 23 100");
  for (int x = 30; x < 70; x += 4)
    test_dxf_line (dxf, x, 80, x + 20, 100);
  analysis = analyse_fully (dxf, 3);

  test_assert_near (analysis->parts->features[1].depth, 9);
  test_assert_near (analysis->parts->features[2].depth, 9);
  g_assert_cmpstr (analysis->parts->sheet->views[1].label, ==, "Section");
}

static void
test_shaft_from_one_view (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 20, -15, 50, 15);
  test_dxf_path (dxf, "20 10 0 10 0 -10 20 -10");
  test_dxf_path (dxf, "50 6 90 6 90 -6 50 -6");
  draw_hidden (dxf, "0 4 12 4 12 -4 0 -4");
  test_dxf_add (dxf->entities, "0 DIMENSION|70 0|50 90|13 20|23 -15|14 20|24 15|1 %%%%c<>");
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, -3, 0, 93, 0);
  /* Three diameters, two ends, two shoulders and the bore. */
  analysis = analyse_fully (dxf, 8);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, 30)->depth, 30);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 20)->depth, 20);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_BOSS, 12)->depth, 40);
  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->depth, 12);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
}

static void
test_doubts_are_told (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;

  /* Two holes in line, one blind and one through; a hole without lines; and a line without a feature. */
  test_dxf_circle (dxf, 20, 15, 6);
  test_dxf_circle (dxf, 20, 45, 6);
  draw_hidden (dxf, "17 80 17 100 17 93 23 93 23 100 23 80");
  test_dxf_circle (dxf, 50, 30, 9);
  draw_hidden (dxf, "70 85 90 95");
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_FAILS);
  g_assert_nonnull (test_find_place (analysis->parts, "depth of this Ø6 hole"));
  g_assert_cmpuint (test_find_place (analysis->parts, "Ø9 circle")->elements.count, ==, 1);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 2);
}

/* Each of four pockets and holes has its own column, size and depth, and opens to either face. */
static void
test_random_parts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (int round = 0; round < 40; round++)
    {
      g_autoptr (TestDxf) dxf = draw_block (NULL);
      g_autoptr (SwAnalysis) analysis = NULL;
      gboolean third_angle = g_rand_boolean (random);
      double depths[4];

      for (int i = 0; i < 4; i++)
        {
          gboolean behind = g_rand_boolean (random);
          double x = 15 + 23 * i, y = g_rand_double_range (random, 15, 45), half = 3 + i;
          double mouth = behind == third_angle ? 100 : 80;

          depths[i] = g_rand_double_range (random, 1, 19);
          dxf->linetype = behind ? HIDDEN : VISIBLE;
          if (i % 2 == 0)
            test_dxf_circle (dxf, x, y, 2 * half);
          else
            test_dxf_box (dxf, x - half, y - 10, x + half, y + 10);
          dxf->linetype = HIDDEN;
          test_dxf_box (dxf, x - half, mouth, x + half, mouth + (mouth == 80 ? depths[i] : -depths[i]));
        }

      analysis = analyse_fully (dxf, 5);
      g_assert_cmpint (analysis->parts->sheet->projection, ==,
                       third_angle ? SW_PROJECTION_THIRD_ANGLE : SW_PROJECTION_FIRST_ANGLE);
      for (int i = 0; i < 4; i++)
        test_assert_near (
            test_find_feature (analysis->parts, i % 2 == 0 ? SW_FEATURE_HOLE : SW_FEATURE_POCKET, 6 + 2 * i)
                ->depth,
            depths[i]);
    }
}

/* The sheet's point (20, 10) is 20 from the left and 10 from the front as the plan shows it, never mirrored.
 */
static void
test_part_frame_matches_the_plan (void)
{
  g_autoptr (TestDxf) dxf = draw_block (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;
  SwVec3 mouth;

  test_dxf_circle (dxf, 20, 10, 6);
  draw_hidden (dxf, "17 100 17 91 23 91 23 100");
  analysis = analyse_fully (dxf, 2);

  mouth = sw_frame_to_world (&analysis->parts->frame, analysis->parts->features[1].position);
  test_assert_near (sw_vec3_distance (mouth, sw_vec3 (20, 10, 0)), 0);
  test_assert_near (sw_frame_to_local (&analysis->parts->sheet->views[1].frame, mouth).y, 100);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/views/holes", test_holes);
  g_test_add_func ("/views/stages-on-both-faces", test_stages_on_both_faces);
  g_test_add_func ("/views/nested-levels", test_nested_levels);
  g_test_add_func ("/views/open-cuts", test_open_cuts);
  g_test_add_func ("/views/grooves", test_grooves);
  g_test_add_func ("/views/flush-boss", test_flush_boss);
  g_test_add_func ("/views/holes-from-the-side", test_holes_from_the_side);
  g_test_add_func ("/views/thread-as-dashed-circle", test_thread_as_dashed_circle);
  g_test_add_func ("/views/section-speaks-for-like-holes", test_section_speaks_for_like_holes);
  g_test_add_func ("/views/shaft-from-one-view", test_shaft_from_one_view);
  g_test_add_func ("/views/doubts-are-told", test_doubts_are_told);
  g_test_add_func ("/views/random-parts", test_random_parts);
  g_test_add_func ("/views/part-frame-matches-the-plan", test_part_frame_matches_the_plan);
  return g_test_run ();
}
