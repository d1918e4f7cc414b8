/* Plans of bent parts; tests/data/sheet/make.py has their sizes. */
#include "plan/sw-plan.h"
#include "support/test-pipeline.h"

#define assert_near(value, wanted) g_assert_cmpfloat_with_epsilon ((value), (wanted), 0.01)
#define assert_says(text, words) g_assert_nonnull (strstr ((text), (words)))

static SwJob *
plan_sheet (const char *name, const SwPlanOptions *options)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet (name, NULL);

  return sw_job_new (analysis, options, NULL, NULL);
}

static const SwOperation *
get_strokes (const SwJob *job, guint32 count)
{
  const SwSetup *brake = &job->plans->setups[job->plans->n_setups - 1];

  g_assert_cmpint (brake->machine, ==, SW_MACHINE_PRESS_BRAKE);
  g_assert_cmpuint (brake->n_operations, ==, count);
  return brake->operations;
}

static const SwFinding *
find (const SwJob *job, SwFindingKind kind)
{
  for (guint32 i = 0; i < job->plans->n_findings; i++)
    if (job->plans->findings[i].kind == kind)
      return &job->plans->findings[i];
  return NULL;
}

static const SwFeature *
get_subject (const SwJob *job, const SwFinding *finding)
{
  g_assert_nonnull (finding);
  g_assert_cmpuint (finding->features.count, ==, 1);
  return sw_part_get_feature (job->analysis->parts, finding->features.items[0]);
}

static void
test_cut_finish_bend (void)
{
  g_autoptr (SwJob) job = plan_sheet ("bracket.step", NULL);
  const SwSetup *setups = job->plans->setups;
  const SwOperation *inside = &setups[0].operations[0], *outline = &setups[0].operations[1];
  const SwOperation *strokes = get_strokes (job, 2);

  g_assert_cmpuint (job->plans->n_setups, ==, 3);
  g_assert_cmpint (setups[0].machine, ==, SW_MACHINE_CUTTER);
  g_assert_cmpuint (inside->pierces, ==, 2);
  assert_near (inside->cut_length, 44 + 12 * G_PI);
  g_assert_cmpuint (outline->pierces, ==, 1);
  assert_near (outline->feed, 10000 / 2.0);
  g_assert_cmpfloat_with_epsilon (outline->minutes, outline->cut_length / 5000 + 0.8 / 60, 1e-6);

  /* The countersink is on the side that the first bend turns to. */
  g_assert_cmpint (setups[1].operations->kind, ==, SW_OPERATION_COUNTERSINK);
  g_assert_cmpfloat (setups[1].operations->tool->diameter, >=, 6);
  assert_says (setups[1].operations->reason,
               job->analysis->parts->sheet_metal->bends->up ? "on top" : "underneath");

  assert_says (strokes[0].what, "45° between");
  assert_says (strokes[1].what, "120° between");
  g_assert_cmpuint (strokes[1].number, ==, 50);
  assert_near (job->plans->minutes, setups[0].minutes + setups[1].minutes + 0.5);
}

/* 1.33 × 420 N/mm² × 300 mm × 1 mm² / 8 mm is 20.9 kN. The gauge is 15 mm and half an allowance of 2.26 mm.
 */
static void
test_settings (void)
{
  g_autoptr (SwJob) steel = plan_sheet ("low-channel.step", NULL);
  g_autoptr (SwJob) aluminium =
      plan_sheet ("low-channel.step", &(SwPlanOptions){ .material = sw_material_find ("aluminium") });

  assert_says (get_strokes (steel, 2)[1].what, "V die 8 mm, straight punch. Back gauge 16.13 mm");
  assert_says (get_strokes (steel, 2)[1].what, "21 kN");
  assert_says (get_strokes (aluminium, 2)[1].what, "12 kN");
}

/* The second bend is gauged on the outside of the first: half an allowance, the web, the radius and the
 * sheet. */
static void
test_channel_takes_a_gooseneck (void)
{
  g_autoptr (SwJob) job = plan_sheet ("channel.step", NULL);

  assert_says (get_strokes (job, 2)[0].what, "straight punch");
  assert_says (get_strokes (job, 2)[1].what, "gooseneck punch. Back gauge 33.13 mm");
  g_assert_null (find (job, SW_FINDING_UNREACHABLE));
}

/* The bracket's return leans back over its flange, and its
 * outside is the farthest metal: half an allowance, the flange, the radius and the sheet. */
static void
test_gauge_on_a_bend (void)
{
  g_autoptr (SwJob) job = plan_sheet ("bracket.step", NULL);

  assert_says (get_strokes (job, 2)[1].what, "Back gauge 31.03 mm, with the base flange in front");
}

/* The flange leans away from the second bend, so that is gauged on the base: 50 mm and half an allowance. */
static void
test_gauge_avoids_a_slant (void)
{
  g_autoptr (SwJob) job = plan_sheet ("slanted-lip.step", NULL);

  assert_says (get_strokes (job, 2)[1].what, "Back gauge 51.13 mm, with the base flange behind");
}

static void
test_no_tool_fits (void)
{
  g_autoptr (SwJob) deep = plan_sheet ("deep-channel.step", NULL);
  g_autoptr (SwJob) offset = plan_sheet ("offset.step", NULL);

  g_assert_cmpuint (get_subject (deep, find (deep, SW_FINDING_UNREACHABLE))->id, ==,
                    get_strokes (deep, 2)[1].features.items[0]);
  assert_says (find (deep, SW_FINDING_UNREACHABLE)->text, "special punch");
  g_assert_nonnull (find (offset, SW_FINDING_UNREACHABLE));
  assert_says (find (offset, SW_FINDING_UNREACHABLE)->text, "offset");
}

static void
test_order_leaves_the_usual_one (void)
{
  g_autoptr (SwJob) job = plan_sheet ("step.step", NULL);
  const SwOperation *strokes = get_strokes (job, 2);

  g_assert_cmpuint (strokes[0].bends.items[0], ==, 0);
  g_assert_cmpint (strokes[0].precedence, ==, SW_PRECEDENCE_TECHNOLOGICAL);
  g_assert_null (find (job, SW_FINDING_UNREACHABLE));
}

static void
test_bends_on_one_line_share_a_stroke (void)
{
  g_autoptr (SwJob) job = plan_sheet ("corner.step", NULL);

  g_assert_cmpuint (get_strokes (job, 2)[0].bends.count, ==, 2);
  g_assert_cmpuint (get_strokes (job, 2)[1].bends.count, ==, 1);
}

static void
test_hems_take_two_strokes (void)
{
  g_autoptr (SwJob) job = plan_sheet ("hems.step", NULL);
  const SwOperation *strokes = get_strokes (job, 3);

  for (int i = 0; i < 3; i++)
    {
      const SwBend *bend = &job->analysis->parts->sheet_metal->bends[strokes[i].bends.items[0]];

      assert_says (strokes[i].what, "30° between");
      assert_says (strokes[i].what, bend->radius > 0.4 ? "a shim 1 mm thick" : "flattening die.");
      assert_near (strokes[i].minutes, 0.5);
    }
  g_assert_null (find (job, SW_FINDING_TIGHT_BEND));
}

static void
test_findings (void)
{
  g_autoptr (SwJob) job = plan_sheet ("faults.step", NULL);

  assert_near (get_subject (job, find (job, SW_FINDING_HOLE_NEAR_BEND))->diameter, 6);
  assert_near (find (job, SW_FINDING_HOLE_NEAR_BEND)->value, 1 / 2.0);
  assert_near (get_subject (job, find (job, SW_FINDING_SHORT_FLANGE))->cut.metal.radius, 2);
  assert_near (find (job, SW_FINDING_SHORT_FLANGE)->value, (2 + 2 + 2) / 2.0);
  assert_near (get_subject (job, find (job, SW_FINDING_TIGHT_BEND))->cut.metal.radius, 0.2);
  assert_near (get_subject (job, find (job, SW_FINDING_TINY_HOLE))->diameter, 0.8);
  g_assert_null (find (job, SW_FINDING_FLAT_OVERLAPS));
}

static void
test_thresholds (void)
{
  const SwPlanOptions lax = { .thresholds = { [SW_THRESHOLD_HOLE_TO_BEND] = 0.5,
                                              [SW_THRESHOLD_SHORT_FLANGE] = 3,
                                              [SW_THRESHOLD_BEND_RADIUS] = 0.1 } };
  g_autoptr (SwJob) job = plan_sheet ("faults.step", &lax);

  g_assert_null (find (job, SW_FINDING_HOLE_NEAR_BEND));
  g_assert_null (find (job, SW_FINDING_SHORT_FLANGE));
  g_assert_null (find (job, SW_FINDING_TIGHT_BEND));
}

static void
test_what_the_blank_does_not_give (void)
{
  g_autoptr (SwJob) overlap = plan_sheet ("overlap.step", NULL);
  g_autoptr (SwJob) dimple = plan_sheet ("dimple.step", NULL);
  g_autoptr (SwJob) nut = plan_sheet ("nut.step", NULL);
  g_autoptr (SwJob) across = plan_sheet ("across.step", NULL);

  g_assert_cmpint (overlap->plans->findings->kind, ==, SW_FINDING_FLAT_OVERLAPS);
  g_assert_cmpint (get_subject (dimple, find (dimple, SW_FINDING_NOT_PLANNED))->cut.metal.kind, ==,
                   SW_METAL_DIMPLE);
  g_assert_cmpint (nut->plans->findings->kind, ==, SW_FINDING_NOT_PLANNED);
  g_assert_cmpint (across->plans->findings->kind, ==, SW_FINDING_HOLE_NEAR_BEND);
  g_assert_cmpuint (across->plans->findings->features.count, ==, 2);
}

static void
test_sample_has_only_the_k_factor_to_note (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("data/samples/switch-cover.step");
  g_autoptr (SwJob) job = sw_job_new (analysis, NULL, NULL, NULL);
  const SwOperation *strokes = get_strokes (job, 7);
  guint made = 0;

  for (int i = 0; i < 7; i++)
    for (guint32 k = 0; k < strokes[i].bends.count; k++)
      made ^= 1U << strokes[i].bends.items[k];
  g_assert_cmphex (made, ==, 0xff);
  g_assert_cmpuint (job->plans->n_findings, ==, 1);
  assert_says (job->plans->findings->text, "K-factor of 0.44");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sheet-plan/cut-finish-bend", test_cut_finish_bend);
  g_test_add_func ("/sheet-plan/settings", test_settings);
  g_test_add_func ("/sheet-plan/gooseneck", test_channel_takes_a_gooseneck);
  g_test_add_func ("/sheet-plan/gauge-on-a-bend", test_gauge_on_a_bend);
  g_test_add_func ("/sheet-plan/gauge-avoids-a-slant", test_gauge_avoids_a_slant);
  g_test_add_func ("/sheet-plan/no-tool-fits", test_no_tool_fits);
  g_test_add_func ("/sheet-plan/unusual-order", test_order_leaves_the_usual_one);
  g_test_add_func ("/sheet-plan/shared-stroke", test_bends_on_one_line_share_a_stroke);
  g_test_add_func ("/sheet-plan/hems", test_hems_take_two_strokes);
  g_test_add_func ("/sheet-plan/findings", test_findings);
  g_test_add_func ("/sheet-plan/thresholds", test_thresholds);
  g_test_add_func ("/sheet-plan/not-in-the-blank", test_what_the_blank_does_not_give);
  g_test_add_func ("/sheet-plan/sample", test_sample_has_only_the_k_factor_to_note);
  return g_test_run ();
}
