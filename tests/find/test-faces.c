/* The parts, and so the expected values, come from tests/data/faces/make.tcl. */
#include "find/graph/sw-face-account.h"
#include "support/test-features.h"
#include "support/test-pipeline.h"

static void
assert_box_size (const SwFeature *feature, double x, double y, double z)
{
  test_assert_length (sw_vec3_distance (sw_box_get_size (&feature->box), sw_vec3 (x, y, z)), 0);
}

static void
test_slot_sections (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("slots", 10);
  const SwPart *part = analysis->parts;
  const SwFeature *v = test_find_feature (part, SW_FEATURE_SLOT, .length = 60, .width = 12, .depth = 6);
  const SwFeature *t = test_find_feature (part, SW_FEATURE_SLOT, .length = 60, .width = 14, .depth = 11);
  const SwFeature *dovetail =
      test_find_feature (part, SW_FEATURE_SLOT, .length = 60, .width = 16, .depth = 8);

  g_assert_cmpint (v->slot.section, ==, SW_SECTION_V);
  test_assert_degrees (v->slot.angle, 90);
  g_assert_cmpint (t->slot.section, ==, SW_SECTION_T);
  test_assert_length (t->slot.neck_width, 6);
  test_assert_length (t->slot.neck_depth, 6);
  g_assert_cmpint (dovetail->slot.section, ==, SW_SECTION_DOVETAIL);
  test_assert_length (dovetail->slot.neck_width, 8);
  test_assert_length (dovetail->slot.angle, 2 * atan (0.5));
  g_assert_cmpint (test_find_feature (part, SW_FEATURE_SLOT, .width = 10, .depth = 5)->slot.section, ==,
                   SW_SECTION_ROUND);
  g_assert_cmpint (test_find_feature (part, SW_FEATURE_SLOT, .width = 8, .depth = 14)->slot.section, ==,
                   SW_SECTION_U);
  test_assert_length (v->axis.z, -1);
  test_assert_length (v->position.z, 0);
}

static void
test_blind_slots (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("slots", 10);
  const SwFeature *square =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 25, .width = 10, .depth = 7);
  const SwFeature *round =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 26, .width = 12, .depth = 4);

  g_assert_cmpuint (square->slot.open_ends, ==, 1);
  g_assert_false (square->slot.round_end);
  g_assert_cmpuint (round->slot.open_ends, ==, 1);
  g_assert_true (round->slot.round_end);
}

static void
test_slots_that_cross_on_one_floor (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("slots", 10);
  const SwFeature *along =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 200, .width = 7, .depth = 5);
  const SwFeature *across =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 60, .width = 9, .depth = 5);

  assert_box_size (along, 200, 7, 5);
  assert_box_size (across, 9, 60, 5);
  g_assert_cmpuint (along->cut.crosses.count, ==, 1);
  g_assert_cmpuint (along->cut.crosses.items[0], ==, across->id);
}

static void
test_steps (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("steps", 6);
  const SwPart *part = analysis->parts;

  g_assert_false (test_find_feature (part, SW_FEATURE_STEP, SW_SHAPE_RECTANGULAR, 80, 10, 6)->blind);
  g_assert_false (test_find_feature (part, SW_FEATURE_STEP, SW_SHAPE_SLANTED, 80, 20, 8)->blind);
  g_assert_false (test_find_feature (part, SW_FEATURE_STEP, SW_SHAPE_POINTED, 80, 16, 5)->blind);
  g_assert_true (test_find_feature (part, SW_FEATURE_STEP, SW_SHAPE_TRIANGULAR, 30, 18, 7)->blind);
  g_assert_true (test_find_feature (part, SW_FEATURE_STEP, SW_SHAPE_CIRCULAR, 15, 15, 9)->blind);
  test_find_feature (part, SW_FEATURE_CONTOUR, SW_SHAPE_RECTANGULAR, 120, 80, 40);
}

static void
test_slanted_and_crossing_holes (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("holes", 10);
  const SwPart *part = analysis->parts;
  const SwFeature *slanted =
      test_find_feature (part, SW_FEATURE_HOLE, .diameter = 6, .depth = 30 / cos (G_PI / 6));
  /* The thin hole comes out of the wide one's wall, 2 off its middle. */
  const SwFeature *thin = test_find_features (
      part, 2, (TestWanted){ SW_FEATURE_HOLE, .diameter = 4, .depth = 30 - sqrt (64 - 4) });

  g_assert_true (slanted->cut.slanted_entry);
  test_assert_length (slanted->position.z, 0);
  test_assert_length (slanted->axis.z, -cos (G_PI / 6));
  g_assert_true (thin->through);
  g_assert_cmpuint (thin->cut.crosses.items[0], ==,
                    test_find_feature (part, SW_FEATURE_HOLE, .diameter = 16)->id);
}

static void
test_stacks_of_bores (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("holes", 10);
  const SwPart *part = analysis->parts;
  const SwHole *both_ends = &test_find_feature (part, SW_FEATURE_HOLE, .diameter = 6.6, .depth = 30)->hole;
  const SwFeature *wide =
      test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_CIRCULAR, .diameter = 44, .depth = 8);
  const SwFeature *narrow = test_find_feature (part, SW_FEATURE_HOLE, .diameter = 20, .depth = 22);

  test_assert_length (both_ends->counterbore.diameter, 11);
  test_assert_length (both_ends->counterbore.depth, 6);
  test_assert_length (both_ends->back_counterbore.diameter, 10);
  test_assert_length (both_ends->back_counterbore.depth, 4);
  g_assert_cmpuint (narrow->cut.parent, ==, wide->id);
  g_assert_cmpuint (wide->cut.elements.count, ==, 2);
  g_assert_cmpuint (narrow->cut.elements.count, ==, 1);
  g_assert_true (test_find_feature (part, SW_FEATURE_HOLE, .diameter = 10, .depth = 30)->cut.partial);
  g_assert_cmpint (test_find_feature (part, SW_FEATURE_HOLE, .diameter = 12, .depth = 6)->hole.bottom, ==,
                   SW_BOTTOM_ROUND);
}

static void
test_modelled_thread (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("thread", 2);
  const SwHole *hole =
      &test_find_feature (analysis->parts, SW_FEATURE_HOLE, .diameter = 8.4, .depth = 3)->hole;

  g_assert_cmpstr (hole->thread.name, ==, "M10");
  test_assert_length (hole->thread.pitch, 1.5);
  g_assert_cmpuint (hole->n_stages, ==, 1);
}

static void
test_pockets_keep_their_blends (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("blends", 6);
  const SwPart *part = analysis->parts;
  const SwFeature *filleted = test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 50, 30, 12);

  test_assert_length (filleted->corner_radius, 6);
  test_assert_length (filleted->cut.blends.floor_radius, 2);
  test_assert_length (
      test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 40, 24, 10)->cut.blends.rim_chamfer,
      1.5);
  test_assert_length (
      test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 40, 20, 10)->cut.blends.draft,
      atan (0.1));
  test_assert_length (test_find_feature (part, SW_FEATURE_CHAMFER, .length = 200)->cut.edge.size, 3);
  test_assert_length (test_find_feature (part, SW_FEATURE_FILLET, .length = 200)->cut.edge.radius, 4);
}

static void
test_pieces_are_rejoined (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("crossings", 7);
  const SwPart *part = analysis->parts;

  g_assert_cmpuint (
      test_find_feature (part, SW_FEATURE_SLOT, .length = 100, .width = 4, .depth = 4)->cut.crosses.count, ==,
      2);
  g_assert_true (
      test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_HEXAGONAL, 30, 15 * sqrt (3), 10)->through);
  test_assert_length (test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_TRIANGULAR, .depth = 7)->area,
                      3 * sqrt (3) / 4 * 144);
}

static void
test_islands_corner_bosses_and_ribs (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("crossings", 7);
  g_autoptr (SwAnalysis) rib = test_analyse_faces ("rib", 2);
  const SwPart *part = analysis->parts;

  g_assert_cmpuint (test_find_feature (part, SW_FEATURE_BOSS, SW_SHAPE_RECTANGULAR, 12, 8, 4)->cut.parent, ==,
                    test_find_feature (part, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 50, 36, 6)->id);
  test_find_feature (part, SW_FEATURE_BOSS, SW_SHAPE_RECTANGULAR, 20, 15, 12);
  assert_box_size (test_find_feature (part, SW_FEATURE_CONTOUR, .depth = 10), 160, 100, 10);
  test_find_feature (rib->parts, SW_FEATURE_BOSS, SW_SHAPE_RECTANGULAR, 60, 4, 20);
}

static void
test_three_round_corners_are_not_four (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("corners", 2);
  const SwFeature *contour =
      test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, SW_SHAPE_FREEFORM, 100, 60, 8);

  test_assert_length (contour->area, 6000 - 3 * (100 - 25 * G_PI));
}

static void
test_stepped_shaft (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("shaft", 5);
  const SwPart *part = analysis->parts;

  test_find_feature (part, SW_FEATURE_CONTOUR, SW_SHAPE_CIRCULAR, .diameter = 40, .depth = 15);
  test_find_feature (part, SW_FEATURE_BOSS, SW_SHAPE_CIRCULAR, .diameter = 24, .depth = 40);
  test_find_feature (part, SW_FEATURE_BOSS, SW_SHAPE_CIRCULAR, .diameter = 16, .depth = 20);
  g_assert_cmpint (
      test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 24, .width = 3, .depth = 2)->groove_side, ==,
      SW_GROOVE_OUTSIDE);
  g_assert_cmpint (
      test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 32, .width = 3, .depth = 2)->groove_side, ==,
      SW_GROOVE_FACE);
}

static void
test_account_of_a_dovetail (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("slots", 10);
  g_autoptr (SwArena) arena = sw_arena_new ();
  const SwFeature *dovetail = test_find_feature (analysis->parts, SW_FEATURE_SLOT, .width = 16);
  SwFaceAccount account = sw_account_for_faces (analysis->parts->body->solid, dovetail->cut.elements, arena);
  guint32 n_sections = 0;

  g_assert_cmpuint (account.n_faces, ==, 3);
  g_assert_cmpuint (account.n_joints, ==, 2);
  for (guint32 i = 0; i < account.n_joints; i++)
    {
      g_assert_cmpint (account.joints[i].meeting, ==, SW_MEETING_ACUTE);
      test_assert_length (account.joints[i].angle, atan (2));
    }
  for (guint32 i = 0; i < account.n_traces; i++)
    n_sections += account.traces[i].n_edges == 3 && account.traces[i].kind == SW_TRACE_NON_ORTHOGONAL
                  && !account.traces[i].closed;
  g_assert_cmpuint (n_sections, ==, 2);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/faces/slot-sections", test_slot_sections);
  g_test_add_func ("/faces/blind-slots", test_blind_slots);
  g_test_add_func ("/faces/slots-that-cross-on-one-floor", test_slots_that_cross_on_one_floor);
  g_test_add_func ("/faces/steps", test_steps);
  g_test_add_func ("/faces/slanted-and-crossing-holes", test_slanted_and_crossing_holes);
  g_test_add_func ("/faces/stacks-of-bores", test_stacks_of_bores);
  g_test_add_func ("/faces/modelled-thread", test_modelled_thread);
  g_test_add_func ("/faces/pockets-keep-their-blends", test_pockets_keep_their_blends);
  g_test_add_func ("/faces/pieces-are-rejoined", test_pieces_are_rejoined);
  g_test_add_func ("/faces/islands-corner-bosses-and-ribs", test_islands_corner_bosses_and_ribs);
  g_test_add_func ("/faces/three-round-corners-are-not-four", test_three_round_corners_are_not_four);
  g_test_add_func ("/faces/stepped-shaft", test_stepped_shaft);
  g_test_add_func ("/faces/account-of-a-dovetail", test_account_of_a_dovetail);
  return g_test_run ();
}
