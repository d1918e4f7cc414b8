/* Cuts that run into each other or wear blends. The expected values come from tests/data/faces/make.tcl. */
#include "pipeline/sw-pipeline.h"
#include "support/test-features.h"
#include "support/test-pipeline.h"

#include <string.h>

static void
test_t_slots_that_cross_stay_whole (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("t-slots", 4);
  const SwFeature *along =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 120, .width = 16, .depth = 15);
  const SwFeature *across =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 90, .width = 16, .depth = 15);
  const SwFeature *blind =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 40, .width = 12, .depth = 13);

  g_assert_cmpint (along->slot.section, ==, SW_SECTION_T);
  g_assert_cmpint (across->slot.section, ==, SW_SECTION_T);
  g_assert_cmpuint (along->group, ==, MIN (along->id, across->id));
  g_assert_cmpuint (across->group, ==, along->group);
  g_assert_cmpuint (blind->group, ==, 0);
  g_assert_cmpuint (blind->slot.open_ends, ==, 1);
  test_assert_length (blind->slot.neck_width, 6);
}

static void
test_a_v_with_a_relief_slot (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("vee-block", 4);
  const SwFeature *vee =
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 80, .width = 36, .depth = 18);

  test_assert_degrees (vee->slot.angle, 90);
  test_assert_length (vee->axis.z, -1);
  test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 80, .width = 3, .depth = 22);
}

static void
test_draft_with_round_corners (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("drafts", 5);
  const SwFeature *pocket =
      test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 40, 25, 10);
  const SwFeature *boss =
      test_find_feature (analysis->parts, SW_FEATURE_BOSS, SW_SHAPE_RECTANGULAR, .depth = 20);

  test_assert_length (pocket->cut.blends.draft, atan (0.05));
  g_assert_cmpfloat_with_epsilon (pocket->corner_radius, 4, 0.01);
  g_assert_cmpfloat_with_epsilon (pocket->cut.blends.floor_radius, 2, 0.01);
  g_assert_cmpfloat_with_epsilon (boss->length, 40, 0.01);
  g_assert_cmpfloat_with_epsilon (boss->corner_radius, 3, 0.01);
}

static void
test_a_pocket_that_has_lost_a_corner (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("drafts", 5);

  test_assert_length (
      test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 50, 26, 8)->corner_radius,
      5);
}

static void
test_a_floor_in_pieces_is_one_pocket (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("floors", 10);

  test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 80, 40, 6);
  test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 40, 20, 14);
}

static void
test_relief_holes_leave_a_rectangle (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("floors", 10);

  g_assert_cmpuint (test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 40, 30, 8)
                        ->cut.crosses.count,
                    ==, 4);
  test_find_features (analysis->parts, 4, (TestWanted){ SW_FEATURE_HOLE, .diameter = 6, .depth = 8 });
}

static void
test_a_hole_starts_on_a_step (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("floors", 10);
  const SwFeature *hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, .diameter = 2, .depth = 10);

  g_assert_cmpuint (hole->cut.parent, ==, test_find_feature (analysis->parts, SW_FEATURE_STEP)->id);
  g_assert_cmpuint (hole->cut.crosses.count, ==, 0);
}

static void
test_bores_that_overlap_or_break_out (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("overlaps", 9);
  const SwPart *part = analysis->parts;

  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 24, .depth = 15);
  test_find_feature (part, SW_FEATURE_HOLE, .diameter = 22, .depth = 15);
  g_assert_true (test_find_feature (part, SW_FEATURE_POCKET, .diameter = 34, .depth = 6)->cut.partial);
  g_assert_false (test_find_feature (part, SW_FEATURE_HOLE, .diameter = 10, .depth = 14)->cut.partial);
}

static void
test_grooves_in_a_bore_and_a_face (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("bush", 5);
  const SwPart *part = analysis->parts;
  const SwFeature *bore = test_find_feature (part, SW_FEATURE_HOLE, .diameter = 20, .depth = 30);
  const SwFeature *square =
      test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 24, .width = 3, .depth = 2);
  const SwFeature *round =
      test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 23, .width = 3, .depth = 1.5);
  /* A tube of radius 3, whose middle lies 1 above the face. */
  const SwFeature *race = test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 44 + 2 * sqrt (8),
                                             .width = 2 * sqrt (8), .depth = 2);

  g_assert_cmpint (square->groove_side, ==, SW_GROOVE_INSIDE);
  g_assert_cmpuint (square->cut.parent, ==, bore->id);
  g_assert_cmpint (round->slot.section, ==, SW_SECTION_ROUND);
  g_assert_cmpint (race->groove_side, ==, SW_GROOVE_FACE);
}

static void
test_a_slot_with_an_oval_end_is_blind (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("oval-end", 3);
  const SwFeature *slot = test_find_feature (analysis->parts, SW_FEATURE_SLOT, .width = 12, .depth = 10);

  g_assert_cmpuint (slot->slot.open_ends, ==, 1);
  g_assert_cmpfloat_with_epsilon (slot->length, 34, SW_TOLERANCE_PROFILE);
}

static void
test_sloping_walls_and_curved_floors (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("shaped-floor", 3);

  g_assert_true (test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 30, 20, 10)
                     ->cut.shaped_floor);
  test_assert_length (
      test_find_feature (analysis->parts, SW_FEATURE_STEP, SW_SHAPE_FREEFORM, 60, 46, 12)->cut.blends.draft,
      atan2 (4, 12));
}

static void
test_a_tongue_is_no_t_slot (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("tongue", 6);

  test_find_features (analysis->parts, 2,
                      (TestWanted){ SW_FEATURE_SLOT, .length = 60, .width = 6, .depth = 16 });
  test_find_features (analysis->parts, 2, (TestWanted){ SW_FEATURE_STEP, SW_SHAPE_RECTANGULAR, 60, 5, 12 });
}

static void
test_a_fillet_that_is_inside_out (void)
{
  g_autoptr (SwAnalysis) sound = test_analyse_faces ("branch", 2);
  g_autoptr (SwDocument) document = sw_document_derive (sound->document);
  g_autoptr (SwAnalysis) analysis = NULL;
  SwBody body = sound->document->bodies[0];
  SwSolid solid = *body.solid;
  SwFace *faces = sw_arena_dup (document->arena, solid.faces, solid.n_faces);

  for (SwFace *face = faces; face < faces + solid.n_faces; face++)
    face->reversed ^= face->surface->kind == SW_SURFACE_SPLINE;
  solid.faces = faces;
  body.solid = &solid;
  document->bodies = &body;
  analysis = sw_analyse (document, NULL, NULL, NULL);

  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  g_assert_cmpuint (test_find_feature (analysis->parts, SW_FEATURE_BOSS, .diameter = 12)->cut.elements.count,
                    ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/interactions/t-slots-that-cross-stay-whole", test_t_slots_that_cross_stay_whole);
  g_test_add_func ("/interactions/a-v-with-a-relief-slot", test_a_v_with_a_relief_slot);
  g_test_add_func ("/interactions/draft-with-round-corners", test_draft_with_round_corners);
  g_test_add_func ("/interactions/a-pocket-that-has-lost-a-corner", test_a_pocket_that_has_lost_a_corner);
  g_test_add_func ("/interactions/a-floor-in-pieces-is-one-pocket", test_a_floor_in_pieces_is_one_pocket);
  g_test_add_func ("/interactions/relief-holes-leave-a-rectangle", test_relief_holes_leave_a_rectangle);
  g_test_add_func ("/interactions/a-hole-starts-on-a-step", test_a_hole_starts_on_a_step);
  g_test_add_func ("/interactions/bores-that-overlap-or-break-out", test_bores_that_overlap_or_break_out);
  g_test_add_func ("/interactions/grooves-in-a-bore-and-a-face", test_grooves_in_a_bore_and_a_face);
  g_test_add_func ("/interactions/a-slot-with-an-oval-end-is-blind", test_a_slot_with_an_oval_end_is_blind);
  g_test_add_func ("/interactions/sloping-walls-and-curved-floors", test_sloping_walls_and_curved_floors);
  g_test_add_func ("/interactions/a-tongue-is-no-t-slot", test_a_tongue_is_no_t_slot);
  g_test_add_func ("/interactions/a-fillet-that-is-inside-out", test_a_fillet_that_is_inside_out);
  return g_test_run ();
}
