/* Turned parts. The sizes are those in build-aux/samples/pump_shaft.py and tests/data/turned/make.py. */
#include "mesh/sw-mesh.h"
#include "prove/sw-overhang.h"
#include "recognize/sw-compare.h"
#include "support/test-features.h"
#include "support/test-meshes.h"
#include "support/test-pipeline.h"

#include <string.h>

#define SAMPLE "data/samples/pump-shaft.step"

static SwAnalysis *
analyse (const char *path, SwProcess process)
{
  SwAnalysis *analysis = test_analyse_file (path);

  g_assert_cmpint (analysis->parts->process, ==, process);
  g_assert_nonnull (analysis->parts->turning);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  return analysis;
}

static guint32
count_kind (const SwPart *part, SwLatheKind kind)
{
  guint32 count = 0;

  for (guint32 i = 0; i < part->n_features; i++)
    count += part->features[i].lathe == kind;
  return count;
}

static const SwFeature *
find_kind (const SwPart *part, SwLatheKind kind)
{
  const SwFeature *feature = part->features;

  g_assert_cmpuint (count_kind (part, kind), ==, 1);
  while (feature->lathe != kind)
    feature++;
  g_assert_true (feature->cut.turned);
  return feature;
}

static void
test_the_outside_of_the_sample (void)
{
  g_autoptr (SwAnalysis) analysis = analyse (SAMPLE, SW_PROCESS_MILL_TURN);
  const SwPart *part = analysis->parts;
  const SwFeature *taper = find_kind (part, SW_LATHE_TAPER), *fillet = find_kind (part, SW_LATHE_RADIUS);

  g_assert_cmpuint (count_kind (part, SW_LATHE_OUTSIDE_DIAMETER), ==, 4);
  test_find_feature (part, SW_FEATURE_CONTOUR, .diameter = 30, .depth = 20);
  test_find_feature (part, SW_FEATURE_BOSS, .diameter = 16, .depth = 32);
  test_find_feature (part, SW_FEATURE_BOSS, .diameter = 20, .depth = 23);
  test_find_feature (part, SW_FEATURE_BOSS, .diameter = 20, .depth = 20);
  g_assert_cmpuint (count_kind (part, SW_LATHE_FACE), ==, 2);
  g_assert_cmpuint (count_kind (part, SW_LATHE_SHOULDER), ==, 3);
  test_assert_length (test_find_feature (part, SW_FEATURE_STEP, .diameter = 20, .depth = 32)->small_diameter,
                      16);
  g_assert_cmpuint (count_kind (part, SW_LATHE_CHAMFER), ==, 4);
  test_assert_length (taper->small_diameter, 17.5);
  test_assert_length (taper->hole.taper, 2 * atan (0.05));
  test_assert_length (fillet->cut.edge.radius, 1);
  g_assert_true (fillet->cut.edge.concave);
}

static void
test_the_grooves_and_bores_of_the_sample (void)
{
  g_autoptr (SwAnalysis) analysis = analyse (SAMPLE, SW_PROCESS_MILL_TURN);
  const SwPart *part = analysis->parts;
  const SwFeature *groove = find_kind (part, SW_LATHE_GROOVE), *relief = find_kind (part, SW_LATHE_RELIEF);
  const SwFeature *centre = find_kind (part, SW_LATHE_CENTRE_HOLE), *bore = find_kind (part, SW_LATHE_BORE);

  g_assert_true (groove
                 == test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 20, .width = 1.5, .depth = 0.5));
  g_assert_true (relief
                 == test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 20, .width = 2.5, .depth = 0.3));
  test_assert_length (sw_part_get_feature (part, groove->cut.parent)->depth, 23);
  g_assert_cmpuint (groove->cut.elements.count, ==, 3);
  test_assert_length (centre->diameter, 2);
  test_assert_length (centre->hole.countersink.diameter, 4.25);
  test_assert_length (bore->diameter, 6.8);
  test_assert_length (bore->depth, 20);
  g_assert_false (bore->cut.partial);
  test_assert_length (sw_vec3_distance (centre->position, bore->position), 120);
}

static void
test_what_is_milled_in_the_sample (void)
{
  g_autoptr (SwAnalysis) analysis = analyse (SAMPLE, SW_PROCESS_MILL_TURN);
  const SwPart *part = analysis->parts;
  const SwFeature *keyway = test_find_feature (part, SW_FEATURE_SLOT, .length = 20, .width = 5, .depth = 3);
  const SwFeature *flat = test_find_features (
      part, 2,
      (TestWanted){ SW_FEATURE_STEP, .length = 20, .width = 2 * sqrt (15 * 15 - 13.5 * 13.5), .depth = 1.5 });

  g_assert_cmpuint (count_kind (part, SW_LATHE_NONE), ==, 3);
  g_assert_false (keyway->cut.turned);
  g_assert_true (sw_vec3_is_square (keyway->axis, part->turning->frame.z));
  g_assert_nonnull (strstr (flat->reason, "27 mm apart"));
}

static void
test_other_forms_of_the_sample (gconstpointer path)
{
  g_autoptr (SwAnalysis) sample = test_analyse_file (SAMPLE);
  g_autoptr (SwAnalysis) other = analyse (path, SW_PROCESS_MILL_TURN);
  g_autoptr (SwComparison) comparison = sw_compare (sample, other, NULL, NULL);

  g_assert_cmpuint (other->parts->n_features, ==, sample->parts->n_features);
  g_assert_cmpuint (comparison->n_differences, ==, 0);
}

/* Its volume is that of the file's own faces, and each turned feature shows on it. */
static void
test_the_rebuilt_mesh (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (SAMPLE);
  const SwPart *part = analysis->parts;
  g_autoptr (SwMesh) rebuilt = sw_mesh_new_for_part (part, NULL, NULL);
  g_autoptr (SwMesh) own = sw_mesh_new_for_body (part->body, 1, NULL, NULL);
  g_autofree gboolean *shown = g_new0 (gboolean, part->n_features + 1);

  g_assert_cmpfloat_with_epsilon (test_mesh_get_volume (rebuilt) / test_mesh_get_volume (own), 1, 0.005);
  for (guint32 i = 0; i < rebuilt->n_vertices; i++)
    shown[rebuilt->vertices[i].owner] = TRUE;
  for (guint32 id = 1; id <= part->n_features; id++)
    g_assert_true (shown[id]);
}

static void
test_grooves_in_a_bore_and_a_face (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/faces/bush.step", SW_PROCESS_TURNED);
  const SwPart *part = analysis->parts;
  const SwFeature *round =
      test_find_feature (part, SW_FEATURE_GROOVE, .diameter = 23, .width = 3, .depth = 1.5);

  g_assert_cmpuint (count_kind (part, SW_LATHE_GROOVE), ==, 3);
  g_assert_cmpint (round->groove_side, ==, SW_GROOVE_INSIDE);
  g_assert_cmpuint (round->cut.parent, ==, find_kind (part, SW_LATHE_BORE)->id);
  g_assert_cmpuint (round->cut.elements.count, ==, 2);
  g_assert_cmpint (test_find_feature (part, SW_FEATURE_GROOVE, .width = 2 * sqrt (8))->groove_side, ==,
                   SW_GROOVE_FACE);
}

/* The body runs through the corners of the head. */
static void
test_a_hexagon (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/faces/bolt.step", SW_PROCESS_MILL_TURN);
  const SwFeature *flat = test_find_features (
      analysis->parts, 6,
      (TestWanted){ SW_FEATURE_STEP, SW_SHAPE_RECTANGULAR, .length = 11, .depth = 11 - 5.5 * sqrt (3) });

  test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, SW_SHAPE_CIRCULAR, .diameter = 22, .depth = 8);
  g_assert_nonnull (strstr (flat->reason, "hexagon, 19.053 mm"));
}

static void
test_the_teeth_of_a_gear (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/gear.step.gz", SW_PROCESS_MILL_TURN);

  test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, .diameter = 40, .depth = 10);
  test_assert_length (find_kind (analysis->parts, SW_LATHE_BORE)->diameter, 8);
  g_assert_cmpuint (count_kind (analysis->parts, SW_LATHE_NONE), ==, 13);
}

static void
test_a_slit_collar (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/collar.step.gz", SW_PROCESS_MILL_TURN);

  g_assert_true (find_kind (analysis->parts, SW_LATHE_BORE)->cut.partial);
  test_find_feature (analysis->parts, SW_FEATURE_SLOT, .width = 1.5);
}

/* Their floors are one face with a turned shoulder. */
static void
test_slots_in_a_shoulder (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/flange.step.gz", SW_PROCESS_MILL_TURN);

  test_find_features (analysis->parts, 4, (TestWanted){ SW_FEATURE_SLOT, .width = 16, .depth = 6 });
  g_assert_cmpuint (count_kind (analysis->parts, SW_LATHE_NONE), ==, 8);
  g_assert_cmpint (analysis->parts->patterns->type, ==, SW_PATTERN_PITCH_CIRCLE);
  test_assert_length (analysis->parts->patterns->radius, 21 * G_SQRT2);
}

/* The turned body is wider than the part's bounds, and the proof must see that it is cut back. */
static void
test_a_cam (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/cam.step.gz", SW_PROCESS_MILL_TURN);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (SwProofPlace));
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwPart uncut = *analysis->parts;

  test_find_feature (analysis->parts, SW_FEATURE_CONTOUR, .diameter = 2 * (3 + 11), .depth = 10);
  g_assert_cmpuint (count_kind (analysis->parts, SW_LATHE_NONE), ==, 1);
  uncut.n_features = 0;
  g_assert_true (sw_find_uncut_overhang (&uncut, places, arena));
  g_assert_cmpuint (places->len, ==, 1);
}

static void
test_a_thread_that_runs_into_its_relief (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/screw.step.gz", SW_PROCESS_TURNED);
  const SwThread *thread = &find_kind (analysis->parts, SW_LATHE_THREAD)->hole.thread;

  g_assert_cmpstr (thread->name, ==, "M10");
  test_assert_length (thread->pitch, 1.5);
  test_assert_length (thread->depth, 4.3);
  test_assert_length (find_kind (analysis->parts, SW_LATHE_RELIEF)->depth, 0.75);
}

/* A cubic with the radii 10, 0, 22 and 10 for poles. Its dip is not a groove. */
static void
test_a_free_profile (gconstpointer path)
{
  g_autoptr (SwAnalysis) analysis = analyse (path, SW_PROCESS_TURNED);
  const SwFeature *form = find_kind (analysis->parts, SW_LATHE_RADIUS);
  double least = 10, most = 10;

  for (int i = 0; i < 1000; i++)
    {
      double t = i / 1000.0, radius = 10 * pow (1 - t, 3) + 66 * t * t * (1 - t) + 10 * pow (t, 3);

      least = MIN (least, radius);
      most = MAX (most, radius);
    }
  g_assert_cmpuint (analysis->parts->n_features, ==, 5);
  test_assert_length (form->depth, 40);
  g_assert_cmpfloat_with_epsilon (form->diameter, 2 * most, 2 * SW_TOLERANCE_PROFILE);
  g_assert_cmpfloat_with_epsilon (form->small_diameter, 2 * least, 2 * SW_TOLERANCE_PROFILE);
}

/* The centre of its arc lies beyond the axis. */
static void
test_a_crowned_roller (void)
{
  g_autoptr (SwAnalysis) analysis = analyse ("tests/data/turned/crowned.step.gz", SW_PROCESS_TURNED);
  const SwFeature *crown = find_kind (analysis->parts, SW_LATHE_RADIUS);

  test_assert_length (crown->corner_radius, hypot (13, 55));
  test_assert_length (crown->diameter, 2 * (hypot (13, 55) - 35));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/turning/the-outside-of-the-sample", test_the_outside_of_the_sample);
  g_test_add_func ("/turning/the-grooves-and-bores-of-the-sample", test_the_grooves_and_bores_of_the_sample);
  g_test_add_func ("/turning/what-is-milled-in-the-sample", test_what_is_milled_in_the_sample);
  g_test_add_func ("/turning/the-rebuilt-mesh", test_the_rebuilt_mesh);
  g_test_add_func ("/turning/grooves-in-a-bore-and-a-face", test_grooves_in_a_bore_and_a_face);
  g_test_add_func ("/turning/a-hexagon", test_a_hexagon);
  g_test_add_func ("/turning/the-teeth-of-a-gear", test_the_teeth_of_a_gear);
  g_test_add_func ("/turning/slots-in-a-shoulder", test_slots_in_a_shoulder);
  g_test_add_func ("/turning/a-slit-collar", test_a_slit_collar);
  g_test_add_func ("/turning/a-cam", test_a_cam);
  g_test_add_func ("/turning/a-thread-that-runs-into-its-relief", test_a_thread_that_runs_into_its_relief);
  g_test_add_func ("/turning/a-crowned-roller", test_a_crowned_roller);
  g_test_add_data_func ("/turning/other-forms-of-the-sample/splines",
                        "tests/data/turned/shaft-splines.step.gz", test_other_forms_of_the_sample);
  g_test_add_data_func ("/turning/other-forms-of-the-sample/iges", "tests/data/turned/shaft.igs.gz",
                        test_other_forms_of_the_sample);
  g_test_add_data_func ("/turning/a-free-profile/revolution", "tests/data/turned/handle.step.gz",
                        test_a_free_profile);
  g_test_add_data_func ("/turning/a-free-profile/splines", "tests/data/turned/handle-splines.step.gz",
                        test_a_free_profile);
  return g_test_run ();
}
