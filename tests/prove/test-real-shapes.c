/* Shapes of real parts, whose faces all had names while the features did not rebuild them. The sizes come
 * from the solids in tests/data/cases, and from tests/data/faces/make.tcl. */
#include "pipeline/sw-pipeline.h"
#include "support/test-features.h"
#include "support/test-pipeline.h"

static SwAnalysis *
analyse_case (const char *name)
{
  g_autofree char *path = g_strdup_printf ("tests/data/cases/%s.step.gz", name);

  return test_analyse_file (path);
}

static void
test_a_wall_that_a_post_and_a_window_share (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("window-lost");
  const SwFeature *post = test_find_feature (analysis->parts, SW_FEATURE_BOSS, .depth = 10);
  const SwFeature *window =
      test_find_feature (analysis->parts, SW_FEATURE_STEP, SW_SHAPE_CIRCULAR, .length = 27);
  guint32 n_shared = 0;

  for (guint32 i = 0; i < post->cut.elements.count; i++)
    n_shared += post->cut.elements.items[i] == window->cut.elements.items[0];
  g_assert_cmpuint (n_shared, ==, 1);
  test_assert_length (fabs (window->axis.z), 1);
}

static void
test_no_cut_is_listed_twice (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("two-lugs");

  g_assert_cmpuint (analysis->parts->n_features, ==, 3);
  test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 19, .width = 14, .depth = 8);
}

static void
test_a_window_with_corner_reliefs (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("dogbone-window");

  g_assert_true (
      test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_RECTANGULAR, 30, 10, 6)->through);
  test_find_features (analysis->parts, 4, (TestWanted){ SW_FEATURE_HOLE, .diameter = 2 });
}

static void
test_a_slit_is_no_part_of_the_contour (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("slit-clamp");
  const SwFeature *slit = test_find_feature (analysis->parts, SW_FEATURE_SLOT, .width = 4, .depth = 16);
  const SwCut *contour = &test_find_feature (analysis->parts, SW_FEATURE_CONTOUR)->cut;

  g_assert_true (sw_outline_contains (&contour->outline, sw_frame_flatten (&contour->frame, slit->position)));
}

static void
test_a_long_blind_slot_is_entered_from_above (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("round-bottom-blind-slot-long");

  test_assert_length (
      test_find_feature (analysis->parts, SW_FEATURE_SLOT, .length = 80, .width = 12, .depth = 6)->axis.z,
      -1);
}

static void
test_a_rib_with_fillets_up_its_wall (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("tests/data/faces/filleted-rib.step");
  const SwFeature *rib = test_find_feature (analysis->parts, SW_FEATURE_BOSS);

  g_assert_true (rib->cut.rib);
  test_assert_length (rib->cut.blends.floor_radius, 4);
  g_assert_cmpuint (analysis->parts->proof.n_faces_wrong, ==, 0);
}

/* The lugs leave the bore whole, so it is listed as a full circle only once. */
static void
test_a_bore_with_bayonet_lugs (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file_as ("tests/data/cases/bayonet.step", SW_PROCESS_MILLED);
  guint32 n_whole = 0;

  for (const SwFeature *feature = analysis->parts->features;
       feature < analysis->parts->features + analysis->parts->n_features; feature++)
    n_whole += sw_same_length (feature->diameter, 48) && !feature->cut.partial;
  g_assert_cmpuint (n_whole, ==, 1);
}

static gboolean
is_removed (const SwAnalysis *analysis, SwVec3 point)
{
  for (const SwFeature *feature = analysis->parts->features;
       feature < analysis->parts->features + analysis->parts->n_features; feature++)
    {
      SwPieces pieces = sw_cut_get_pieces (&feature->cut, analysis->arena);

      for (guint32 i = 0; i < pieces.count && feature->cut.role == SW_CUT_REMOVED; i++)
        if (sw_piece_contains (&pieces.items[i], point))
          return TRUE;
    }
  return FALSE;
}

/* A slit of 2 mm parts the floor of a step, 6 mm above the underside. No face shows that the metal over it is
 * gone too. */
static void
test_no_wall_stands_between_two_cuts (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("slit-through-a-step");
  const SwFeature *bore = test_find_feature (analysis->parts, SW_FEATURE_HOLE, .diameter = 8.4);

  for (int level = 1; level < 26; level += 4)
    g_assert_true (is_removed (analysis, sw_vec3 (53, bore->position.y, -level)));
}

static void
test_a_step_runs_on_over_its_chamfer (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("chamfered-step", 3);

  test_find_feature (analysis->parts, SW_FEATURE_STEP, SW_SHAPE_RECTANGULAR, 62, 54, 20);
}

/* A round notch leaves the slope 2.8 mm wide in one place. */
static void
test_a_slope_with_a_tongue_is_no_chamfer (void)
{
  g_autoptr (SwAnalysis) analysis = analyse_case ("slope-with-a-tongue");

  test_assert_degrees (test_find_feature (analysis->parts, SW_FEATURE_STEP, SW_SHAPE_SLANTED)->slope, 45);
}

static void
test_a_ring_groove_that_a_step_has_halved (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("half-ring", 3);

  g_assert_true (
      test_find_feature (analysis->parts, SW_FEATURE_GROOVE, .diameter = 24, .width = 4, .depth = 3)
          ->cut.partial);
}

static void
test_a_wall_between_two_chamfers_is_no_chamfer (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_faces ("octagon", 2);
  const SwFeature *window =
      test_find_feature (analysis->parts, SW_FEATURE_POCKET, SW_SHAPE_FREEFORM, .depth = 12);

  /* Eight triangles, each with two sides of 30, less the corners of radius 5. */
  test_assert_length (window->area, 8 * 450 * sin (G_PI / 4) - 25 * (8 * tan (G_PI / 8) - G_PI));
  test_assert_length (window->cut.blends.rim_chamfer, 0.5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/real-shapes/a-wall-that-a-post-and-a-window-share",
                   test_a_wall_that_a_post_and_a_window_share);
  g_test_add_func ("/real-shapes/no-cut-is-listed-twice", test_no_cut_is_listed_twice);
  g_test_add_func ("/real-shapes/a-window-with-corner-reliefs", test_a_window_with_corner_reliefs);
  g_test_add_func ("/real-shapes/a-slit-is-no-part-of-the-contour", test_a_slit_is_no_part_of_the_contour);
  g_test_add_func ("/real-shapes/a-long-blind-slot-is-entered-from-above",
                   test_a_long_blind_slot_is_entered_from_above);
  g_test_add_func ("/real-shapes/a-rib-with-fillets-up-its-wall", test_a_rib_with_fillets_up_its_wall);
  g_test_add_func ("/real-shapes/a-bore-with-bayonet-lugs", test_a_bore_with_bayonet_lugs);
  g_test_add_func ("/real-shapes/no-wall-stands-between-two-cuts", test_no_wall_stands_between_two_cuts);
  g_test_add_func ("/real-shapes/a-step-runs-on-over-its-chamfer", test_a_step_runs_on_over_its_chamfer);
  g_test_add_func ("/real-shapes/a-slope-with-a-tongue-is-no-chamfer",
                   test_a_slope_with_a_tongue_is_no_chamfer);
  g_test_add_func ("/real-shapes/a-ring-groove-that-a-step-has-halved",
                   test_a_ring_groove_that_a_step_has_halved);
  g_test_add_func ("/real-shapes/a-wall-between-two-chamfers-is-no-chamfer",
                   test_a_wall_between_two_chamfers_is_no_chamfer);
  return g_test_run ();
}
