/* Bent parts; tests/data/sheet/make.py has their sizes. */
#include "support/test-pipeline.h"

#define assert_near(value, wanted) g_assert_cmpfloat_with_epsilon ((value), (wanted), 0.01)

static double
get_allowance (double degrees, double radius, double thickness, double k_factor)
{
  return degrees * G_PI / 180 * (radius + k_factor * thickness);
}

static const SwSheetMetal *
get_proved_metal (const SwAnalysis *analysis, guint32 n_flanges, guint32 n_bends)
{
  const SwPart *part = analysis->parts;

  g_assert_cmpint (part->process, ==, SW_PROCESS_SHEET);
  g_assert_cmpint (part->proof.verdict, ==, SW_VERDICT_HOLDS);
  g_assert_cmpuint (part->unexplained.count, ==, 0);
  g_assert_cmpuint (part->sheet_metal->n_flanges, ==, n_flanges);
  g_assert_cmpuint (part->sheet_metal->n_bends, ==, n_bends);
  return part->sheet_metal;
}

static const SwFeature *
find_only (const SwPart *part, SwFeatureType type)
{
  const SwFeature *found = NULL;

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->type == type)
      {
        g_assert_null (found);
        found = feature;
      }
  g_assert_nonnull (found);
  return found;
}

static void
test_bracket (gconstpointer name)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet (name, &(SwOptions){ .k_factor = 0.3 });
  const SwSheetMetal *metal = get_proved_metal (analysis, 3, 2);
  const SwBend *inner = &metal->bends[0], *outer = &metal->bends[1];
  double reach = get_allowance (60, 3, 2, 0.3) + 25 + get_allowance (135, 2, 2, 0.3) + 15;

  assert_near (metal->thickness, 2);
  assert_near (inner->radius, 3);
  assert_near (sw_degrees (inner->angle), 60);
  assert_near (inner->length, 50);
  assert_near (outer->radius, 2);
  assert_near (sw_degrees (outer->angle), 135);
  g_assert_true (inner->up != outer->up);
  g_assert_cmpuint (outer->carrier, ==, 0);
  assert_near (sw_vec2_dot (sw_vec2_sub (outer->start, inner->start), inner->outward),
               25 + (get_allowance (60, 3, 2, 0.3) + get_allowance (135, 2, 2, 0.3)) / 2);
  /* The bends lie square in the pattern, though the base's longest edge then does not. */
  assert_near (inner->outward.x * inner->outward.y, 0);

  /* The countersunk hole is cut at Ø4. */
  g_assert_cmpuint (metal->flat.n_loops, ==, 3);
  assert_near (metal->flat.area, 100 * 70 - 30 * 20 + 50 * reach - (22 * 8 + 16 * G_PI) - 4 * G_PI);
  assert_near (metal->flat.cut_length, 100 + 30 + 70 + 70 + 50 + 2 * reach + (44 + 8 * G_PI) + 4 * G_PI);
  g_assert_false (metal->flat.overlaps);
  assert_near (find_only (analysis->parts, SW_FEATURE_SLOT)->length, 30);
  assert_near (find_only (analysis->parts, SW_FEATURE_HOLE)->hole.countersink.diameter, 6);
}

/* The slot must lie on the same hand of the first bend as in the model, seen from the side that it turns to.
 */
static void
test_pattern_is_not_mirrored (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("bracket.step", NULL);
  const SwSheetMetal *metal = analysis->parts->sheet_metal;
  const SwBend *bend = metal->bends;
  const SwOutline *slot = &metal->flat.loops[metal->flat.loops[1].n_segments > 1 ? 1 : 2];
  SwBox box = sw_outline_get_box (slot, &SW_FRAME_WORLD, 0, 0);
  SwVec2 way =
      sw_vec2_sub (sw_vec3_xy (sw_box_get_centre (&box)), sw_vec2_lerp (bend->start, bend->end, 0.5));

  assert_near (sw_vec2_cross (bend->outward, way),
               (bend->up ? 1 : -1) * sw_vec2_cross (sw_vec2 (0.8, 0.6), sw_vec2 (35 - 85, 24 - 50)));
}

static void
test_sharp_corners (void)
{
  g_autoptr (SwAnalysis) inside = test_analyse_sheet ("sharp-inside.step", NULL);
  g_autoptr (SwAnalysis) both = test_analyse_sheet ("sharp-corner.step", NULL);

  assert_near (get_proved_metal (inside, 2, 1)->flat.size.y, 80 + get_allowance (90, 0, 1, 0.44));
  g_assert_cmpuint (inside->warnings.count, ==, 0);
  assert_near (get_proved_metal (both, 2, 1)->flat.size.y, 80 + get_allowance (90, 0, 1, 0.44));
  g_assert_cmpuint (both->warnings.count, ==, 1);
}

static void
test_rounder_corners (void)
{
  g_autoptr (SwAnalysis) round = test_analyse_sheet ("round-corner.step", NULL);
  g_autoptr (SwAnalysis) thin = test_analyse_sheet ("thin-corner.step", NULL);

  assert_near (get_proved_metal (round, 2, 1)->flat.size.y, 57 + 37 + get_allowance (90, 1, 2, 0.44));
  g_assert_cmpuint (round->warnings.count, ==, 1);
  g_assert_cmpint (thin->parts->process, ==, SW_PROCESS_MILLED);
}

static void
test_only_sheet_if_told (gconstpointer name)
{
  g_autoptr (SwAnalysis) untold = test_analyse_sheet (name, NULL);
  g_autoptr (SwAnalysis) told = test_analyse_sheet (name, &(SwOptions){ .process = SW_PROCESS_SHEET });

  g_assert_cmpint (untold->parts->process, ==, SW_PROCESS_MILLED);
  g_assert_null (untold->parts->sheet_metal);
  g_assert_cmpint (told->parts->process, ==, SW_PROCESS_SHEET);
  g_assert_cmpint (told->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  assert_near (told->parts->sheet_metal->flat.size.x, 100);
}

static void
test_milled_if_told (void)
{
  g_autoptr (SwAnalysis) analysis =
      test_analyse_sheet ("channel.step", &(SwOptions){ .process = SW_PROCESS_MILLED });

  g_assert_cmpint (analysis->parts->process, ==, SW_PROCESS_MILLED);
  g_assert_null (analysis->parts->sheet_metal);
}

static void
test_hems (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("hems.step", NULL);
  const SwSheetMetal *metal = get_proved_metal (analysis, 4, 3);

  for (guint32 i = 0; i < metal->n_bends; i++)
    g_assert_true (metal->bends[i].hem);
  assert_near (metal->flat.size.x, 80 + 8 + get_allowance (180, 0.005, 1, 0.44));
  assert_near (metal->flat.size.y,
               60 + 16 + get_allowance (180, 0.5, 1, 0.44) + get_allowance (180, 0, 1, 0.44));
}

static void
test_openings_across_a_bend (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("across.step", NULL);
  const SwSheetMetal *metal = get_proved_metal (analysis, 2, 1);
  const SwFeature *window = find_only (analysis->parts, SW_FEATURE_POCKET);

  g_assert_cmpuint (metal->flat.n_loops, ==, 3);
  g_assert_cmpfloat_with_epsilon (metal->bends->length, 90, 0.1);
  assert_near (window->width, 10);
  assert_near (window->length, 10 + get_allowance (90, 10, 2, 0.44) + 10);
  assert_near (find_only (analysis->parts, SW_FEATURE_HOLE)->diameter, 4);
}

static void
test_overlap (void)
{
  g_autoptr (SwAnalysis) overlap = test_analyse_sheet ("overlap.step", NULL);
  g_autoptr (SwAnalysis) corner = test_analyse_sheet ("corner.step", NULL);

  g_assert_true (get_proved_metal (overlap, 3, 2)->flat.overlaps);
  g_assert_false (get_proved_metal (corner, 4, 3)->flat.overlaps);
}

static void
test_flange_on_the_near_side_of_a_bend (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("fingers.step", NULL);
  const SwSheetMetal *metal = get_proved_metal (analysis, 4, 2);

  assert_near (sw_outline_get_area (&metal->flanges[metal->bends[0].flanges[1]].outline), 100 * 30);
  g_assert_cmpuint (metal->bends[1].carrier, ==, SW_NONE);
}

static void
test_formed_feature_is_named (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("dimple.step", NULL);
  const SwPart *part = analysis->parts;

  g_assert_cmpuint (part->sheet_metal->n_formed, ==, 1);
  g_assert_cmpstr (part->sheet_metal->formed->name, ==, "Dimple");
  assert_near (sw_outline_get_area (&part->sheet_metal->formed->outline), 64 * G_PI);
  g_assert_cmpuint (part->sheet_metal->flat.n_loops, ==, 1);
  g_assert_cmpint (part->proof.verdict, ==, SW_VERDICT_FAILS);
  g_assert_cmpuint (part->proof.n_places, ==, 1);
  g_assert_nonnull (strstr (part->proof.places->text, "(Dimple) is formed"));
}

static void
test_collar_with_a_thin_wall (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("collar.step", NULL);

  g_assert_cmpuint (analysis->parts->sheet_metal->n_formed, ==, 1);
  g_assert_cmpstr (analysis->parts->sheet_metal->formed->name, ==, "Extruded hole");
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
}

static void
test_hole_behind_a_nut_is_cut (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("nut.step", NULL);
  const SwPart *part = analysis->parts;

  g_assert_cmpuint (part->sheet_metal->flat.n_loops, ==, 2);
  assert_near (part->sheet_metal->flat.loops[1].segments->radius, 2.5);
  g_assert_cmpuint (part->unexplained.count, ==, 5);
  g_assert_cmpint (part->proof.verdict, ==, SW_VERDICT_FAILS);
}

static void
test_sample (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("data/samples/switch-cover.step");
  const SwSheetMetal *metal = get_proved_metal (analysis, 9, 8);
  double square = get_allowance (90, 1.5, 1.5, 0.44);

  assert_near (metal->flat.size.x, 120 + 2 * (36 + 18) + 4 * square);
  assert_near (metal->flat.size.y, 20 + square + 80 + get_allowance (60, 1.5, 1.5, 0.44) + 24
                                       + get_allowance (180, 0.75, 1.5, 0.44) + 8);
  g_assert_cmpuint (metal->flat.n_loops, ==, 13);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/sheet/bracket/plain", "bracket.step", test_bracket);
  g_test_add_data_func ("/sheet/bracket/splines", "bracket-splines.step", test_bracket);
  g_test_add_data_func ("/sheet/bracket/tilted-iges", "bracket-tilted.igs", test_bracket);
  g_test_add_func ("/sheet/not-mirrored", test_pattern_is_not_mirrored);
  g_test_add_func ("/sheet/sharp-corners", test_sharp_corners);
  g_test_add_data_func ("/sheet/only-if-told/plate", "plate.step", test_only_sheet_if_told);
  g_test_add_data_func ("/sheet/only-if-told/extruded-angle", "extruded-angle.step", test_only_sheet_if_told);
  g_test_add_func ("/sheet/milled-if-told", test_milled_if_told);
  g_test_add_func ("/sheet/hems", test_hems);
  g_test_add_func ("/sheet/openings-across-a-bend", test_openings_across_a_bend);
  g_test_add_func ("/sheet/overlap", test_overlap);
  g_test_add_func ("/sheet/near-side-of-a-bend", test_flange_on_the_near_side_of_a_bend);
  g_test_add_func ("/sheet/formed", test_formed_feature_is_named);
  g_test_add_func ("/sheet/rounder-corners", test_rounder_corners);
  g_test_add_func ("/sheet/collar", test_collar_with_a_thin_wall);
  g_test_add_func ("/sheet/nut", test_hole_behind_a_nut_is_cut);
  g_test_add_func ("/sheet/sample", test_sample);
  return g_test_run ();
}
