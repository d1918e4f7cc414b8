/* The finder for solids reads a boundary as it reads a model. */
#include "support/test-features.h"
#include "support/test-csg.h"

static const SwPart *
get_proven_part (const SwAnalysis *analysis, SwProcess process)
{
  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpint (analysis->parts->process, ==, process);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  return analysis->parts;
}

static TestCsg *
new_block (void)
{
  TestCsg *csg = test_csg_new ();

  test_csg_box (csg, TRUE, sw_vec3 (0, 0, -20), sw_vec3 (100, 60, 0));
  return csg;
}

static void
test_holes (void)
{
  g_autoptr (TestCsg) csg = new_block ();
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwPart *part;
  const SwFeature *hole;

  test_csg_turn (
      csg, FALSE, test_csg_frame (sw_vec3 (15, 15, 0), 2),
      test_csg_outline (csg, TEST_CORNERS ({ 0, -14 }, { 3, -12 }, { 3, -2 }, { 5, 0 }, { 0, 0 })));
  test_csg_rod (csg, FALSE, sw_vec3 (40, 15, -20), 2, 3.3, 20);
  test_csg_rod (csg, FALSE, sw_vec3 (40, 15, -6), 2, 5.5, 6);
  test_csg_rod (csg, FALSE, sw_vec3 (0, 45, -10), 0, 4, 100);
  test_csg_rod (csg, FALSE, sw_vec3 (30, 45, -20), 2, 4, 20);
  test_csg_rod (csg, FALSE, sw_vec3 (70, 45, -10), 2, 2, 10);
  analysis = test_csg_analyse (csg);
  part = get_proven_part (analysis, SW_PROCESS_MILLED);

  hole = test_find_feature (part, SW_FEATURE_HOLE, .diameter = 6, .depth = 12);
  test_assert_length (hole->hole.tip_depth, 14);
  test_assert_length (hole->hole.countersink.diameter, 10);
  hole = test_find_feature (part, SW_FEATURE_HOLE, .diameter = 6.6, .depth = 20);
  test_assert_length (hole->hole.counterbore.depth, 6);
  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 8, .depth = 100);
  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 8, .depth = 20);
  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 4);
  test_find_features (part, 5, (TestWanted){ SW_FEATURE_HOLE });
}

static void
test_pockets_and_broken_edges (void)
{
  g_autoptr (TestCsg) csg = new_block ();
  g_autoptr (SwAnalysis) analysis = NULL;
  SwOutline outline = test_csg_rectangle (csg, 40, 30, 5);
  SwFrame down = sw_frame_new (sw_vec3 (10, 45, 0), sw_vec3 (0, 0, -1), sw_vec3_axis (0));
  const SwPart *part;

  test_csg_sweep (csg, FALSE, down, outline, 8);
  down.origin.z = -8;
  test_csg_break_edge (csg, TRUE, down, outline, 2, TRUE);
  test_csg_box (csg, FALSE, sw_vec3 (70, 0, -5), sw_vec3 (80, 60, 0));
  test_csg_break_edge (csg, FALSE, sw_frame_new (sw_vec3 (0, 60, -20), down.z, down.x),
                       test_csg_rectangle (csg, 100, 60, 0), 1, FALSE);
  analysis = test_csg_analyse (csg);
  part = get_proven_part (analysis, SW_PROCESS_MILLED);

  test_assert_length (
      test_find_feature (part, SW_FEATURE_POCKET, .length = 40, .width = 30, .depth = 8)->corner_radius, 5);
  test_find_feature (part, SW_FEATURE_SLOT, .length = 60, .width = 10, .depth = 5);
}

static void
test_shaft (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  g_autoptr (SwAnalysis) analysis = NULL;
  SwFrame axis = test_csg_frame (sw_vec3 (0, 0, 0), 0);
  const SwPart *part;

  test_csg_box (csg, TRUE, sw_vec3 (0, -15, -15), sw_vec3 (80, 15, 15));
  test_csg_turn (csg, FALSE, axis,
                 test_csg_outline (csg, TEST_CORNERS ({ 15, 0 }, { 15, 30 }, { 10, 30 }, { 10, 79 },
                                                      { 9, 80 }, { 40, 80 }, { 40, 0 })));
  test_csg_turn (csg, FALSE, axis,
                 test_csg_outline (csg, TEST_CORNERS ({ 8, 60 }, { 10, 60 }, { 10, 63 }, { 8, 63 })));
  test_csg_rod (csg, FALSE, sw_vec3 (15, 0, -15), 2, 2.5, 30);
  analysis = test_csg_analyse (csg);
  part = get_proven_part (analysis, SW_PROCESS_MILL_TURN);

  test_find_feature (part, SW_FEATURE_GROOVE, .width = 3, .depth = 2);
  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/features/holes", test_holes);
  g_test_add_func ("/features/pockets-and-broken-edges", test_pockets_and_broken_edges);
  g_test_add_func ("/features/shaft", test_shaft);
  return g_test_run ();
}
