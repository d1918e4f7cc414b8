/* Which process makes a part, and the user's say in it. */
#include "find/process/sw-moulded-shape.h"
#include "find/process/sw-process-rules.h"
#include "support/test-dxf.h"
#include "support/test-features.h"
#include "support/test-pipeline.h"

#include <string.h>

#define SHAFT "data/samples/pump-shaft.step"

static void
test_the_shape_decides (void)
{
  static const struct
  {
    const char *path;
    SwProcess process;
    const char *reason;
  } parts[] = {
    { "tests/data/faces/shaft.step", SW_PROCESS_TURNED, "Ø40 × 75 mm" },
    { SHAFT, SW_PROCESS_MILL_TURN, "3 features are milled" },
    { "tests/data/parts/part57-wireframe.igs.gz", SW_PROCESS_MILL_TURN, "turned body" },
    { "data/samples/switch-cover.step", SW_PROCESS_SHEET, "" },
    { "data/samples/pump-plate.step", SW_PROCESS_MILLED, "no axis" },
    { "data/samples/pump-plate.dxf", SW_PROCESS_MILLED, "no axis" },
    { "tests/data/faces/branch.step", SW_PROCESS_MILLED, "Only" },
    { "tests/data/faces/scallops.step", SW_PROCESS_MILLED, "no axis" },
    { "tests/data/turned/hexagonal-plate.step.gz", SW_PROCESS_MILLED, "no axis" },
    { "tests/data/turned/float.step.gz", SW_PROCESS_MILLED, "no axis" },
    { "tests/data/turned/honeycomb.step.gz", SW_PROCESS_OTHER, "12 hollows" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      g_autoptr (SwAnalysis) analysis = test_analyse_file (parts[i].path);

      g_test_message ("%s: %s", parts[i].path, analysis->parts->process_reason);
      g_assert_cmpint (analysis->parts->process, ==, parts[i].process);
      g_assert_nonnull (strstr (analysis->parts->process_reason, parts[i].reason));
    }
}

static void
test_a_shaft_that_is_not_to_be_turned (void)
{
  static const SwProcess wishes[] = { SW_PROCESS_MILLED, SW_PROCESS_OTHER };

  for (gsize i = 0; i < G_N_ELEMENTS (wishes); i++)
    {
      g_autoptr (SwAnalysis) analysis = test_analyse_file_as (SHAFT, wishes[i]);

      g_assert_cmpint (analysis->parts->process, ==, wishes[i]);
      g_assert_nonnull (strstr (analysis->parts->process_reason, "given by the user"));
      g_assert_null (analysis->parts->turning);
      for (guint32 k = 0; k < analysis->parts->n_features; k++)
        g_assert_false (analysis->parts->features[k].cut.turned);
    }
}

static void
test_a_plate_that_is_to_be_turned (void)
{
  g_autoptr (SwAnalysis) analysis =
      test_analyse_file_as ("tests/data/turned/hexagonal-plate.step.gz", SW_PROCESS_TURNED);

  g_assert_cmpint (analysis->parts->process, ==, SW_PROCESS_MILL_TURN);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, .diameter = 200 / sqrt (3), .depth = 8);
}

static void
test_a_drawing_is_turned_like_its_solid (void)
{
  g_autoptr (SwAnalysis) drawn = test_analyse_file_as ("data/samples/pump-plate.dxf", SW_PROCESS_TURNED);
  g_autoptr (SwAnalysis) solid = test_analyse_file_as ("data/samples/pump-plate.step", SW_PROCESS_TURNED);

  g_assert_cmpint (drawn->parts->process, ==, SW_PROCESS_MILL_TURN);
  g_assert_nonnull (strstr (drawn->parts->process_reason, "given by the user"));
  g_assert_cmpstr (drawn->parts->process_reason, ==, solid->parts->process_reason);
  g_assert_cmpuint (drawn->parts->n_features, ==, solid->parts->n_features);
  g_assert_cmpint (drawn->parts->proof.verdict, ==, solid->parts->proof.verdict);
}

static void
test_a_wish_that_cannot_be_met (void)
{
  g_autoptr (TestDxf) profile = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_box (profile, 0, 0, 100, 60);
  profile->options.process = SW_PROCESS_TURNED;
  for (int flat = 0; flat < 2; flat++)
    {
      g_autoptr (SwAnalysis) analysis =
          flat ? test_dxf_analyse (profile)
               : test_analyse_file_as ("tests/data/faces/scallops.step", SW_PROCESS_TURNED);

      g_assert_cmpint (analysis->parts->process, ==, SW_PROCESS_MILLED);
      g_assert_true (test_warns (&analysis->warnings, "No turned body"));
    }
}

static SwMouldSigns
find_signs (const char *path)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (path);
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (SwFinder) finder = sw_finder_new (analysis->parts->body->solid, arena, NULL, NULL);

  return sw_find_mould_signs (finder, &(SwCutSet){ 0 });
}

static void
test_a_tilt_is_not_draft (void)
{
  SwMouldSigns ingot = find_signs ("tests/data/turned/ingot.step.gz");
  double walls = 4 * 38 * hypot (40, 2);

  g_assert_cmpuint (ingot.n_drafted, ==, 4);
  test_assert_length (ingot.draft_share, walls / (walls + 40 * 40 + 36 * 36));
  g_assert_cmpuint (find_signs ("tests/data/turned/wedge.step.gz").n_drafted, ==, 0);
}

static void
test_draft_that_cuts_rebuild_is_milled (void)
{
  static const SwMouldSigns signs[] = { { .draft_share = 0.4, .n_drafted = 40 }, { .sculpted_share = 0.6 } };
  g_autoptr (SwArena) arena = sw_arena_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (signs); i++)
    {
      SwCutSet rebuilt = { .process = SW_PROCESS_MILLED },
               faulty = { .process = SW_PROCESS_MILLED, .fault = 30 };

      sw_declare_if_moulded (&rebuilt, &signs[i], arena);
      sw_declare_if_moulded (&faulty, &signs[i], arena);
      g_assert_cmpint (rebuilt.process, ==, SW_PROCESS_MILLED);
      g_assert_cmpint (faulty.process, ==, SW_PROCESS_OTHER);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/process/the-shape-decides", test_the_shape_decides);
  g_test_add_func ("/process/a-shaft-that-is-not-to-be-turned", test_a_shaft_that_is_not_to_be_turned);
  g_test_add_func ("/process/a-plate-that-is-to-be-turned", test_a_plate_that_is_to_be_turned);
  g_test_add_func ("/process/a-drawing-is-turned-like-its-solid", test_a_drawing_is_turned_like_its_solid);
  g_test_add_func ("/process/a-wish-that-cannot-be-met", test_a_wish_that_cannot_be_met);
  g_test_add_func ("/process/a-tilt-is-not-draft", test_a_tilt_is_not_draft);
  g_test_add_func ("/process/draft-that-cuts-rebuild-is-milled", test_draft_that_cuts_rebuild_is_milled);
  return g_test_run ();
}
