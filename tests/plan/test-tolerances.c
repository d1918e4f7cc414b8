/* What tolerances change in a plan for the mill. */
#include "model/sw-spec.h"
#include "support/test-plates.h"

#define assert_work(plate, cut, expected) g_assert_cmpstr (test_plate_list_work (plate, cut), ==, expected)
#define NUMBER(plate, cut, kind) (test_plate_find_operation (plate, cut, SW_OPERATION_##kind)->number)

static SwSpec
make_size (double nominal, double lower, double upper)
{
  SwSpec spec = sw_spec_new (SW_SPEC_DIMENSION);

  spec.measure = SW_MEASURE_DIAMETER;
  spec.nominal = nominal;
  spec.lower = lower;
  spec.upper = upper;
  return spec;
}

static SwSpec
make_position (double value)
{
  SwSpec spec = sw_spec_new (SW_SPEC_POSITION);

  spec.value = value;
  spec.datums[spec.n_datums++].label = "A";
  return spec;
}

static SwSpec
make_datum (void)
{
  SwSpec spec = sw_spec_new (SW_SPEC_DATUM);

  spec.label = "A";
  return spec;
}

/* Plans the plate with @specs, each on the cut of the same index. */
static void
plan_with (TestPlate *plate, SwSpec *specs, SwCut *const *cuts, guint32 count)
{
  SwArena *arena = plate->analysis->arena;
  SwPart *part;

  test_plate_plan (plate);
  for (guint32 i = 0; i < count; i++)
    specs[i].features =
        (SwIndices){ sw_arena_dup (arena, &(guint32){ test_plate_get_id (plate, cuts[i]) }, 1), 1 };
  part = sw_arena_dup (arena, plate->part, 1);
  part->specs = sw_arena_dup (arena, (&(SwSpecs){ sw_arena_dup (arena, specs, count), count }), 1);
  plate->analysis->parts = plate->part = part;
  test_plate_plan (plate);
}

static void
test_a_size_gets_the_operation_that_holds_it (void)
{
  static const struct
  {
    double lower, upper;
    const char *work;
    gboolean is_held;
  } cases[] = {
    { -0.1, 0.1, "spot 6, drill 8", TRUE },
    { 0, 0.015, "spot 6, drill 7.8, ream 8", TRUE },      /* H7 */
    { 0.013, 0.035, "spot 6, drill 7.5, bore 12", TRUE }, /* F8, which a reamer of Ø8 leaves too small */
    { 0.005, 0.014, "spot 6, drill 7.5, bore 12", TRUE }, /* G6 */
    { 0, 0.004, "spot 6, drill 7.5, bore 12", FALSE },    /* H4 */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestPlate) plate = test_plate_new ();
      SwCut *hole = test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 8, 20, TRUE);

      plan_with (plate, (SwSpec[]){ make_size (8, cases[i].lower, cases[i].upper) }, &hole, 1);
      assert_work (plate, hole, cases[i].work);
      g_assert_cmpint (test_plate_find_finding (plate, hole, SW_FINDING_TOLERANCE_NOT_HELD) == NULL, ==,
                       cases[i].is_held);
    }
}

static void
test_only_the_toleranced_stretch_is_bored (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *seat = test_plate_add_turned (plate, sw_vec3 (20, 30, 0), TEST_DOWN,
                                       (SwVec2[]){ { 8, 0 }, { 8, 5 }, { 3, 5 }, { 3, 20 } }, 4);
  SwCut *wide = test_plate_add_hole (plate, sw_vec3 (70, 30, 0), TEST_DOWN, 40, 20, TRUE);

  plan_with (plate, (SwSpec[]){ make_size (16, 0, 0.018), make_size (40, 0, 0.025) },
             (SwCut *[]){ seat, wide }, 2);
  g_assert_true (
      g_pattern_match_simple ("spot 6, drill 6, counterbore *, bore 25", test_plate_list_work (plate, seat)));
  g_assert_true (g_str_has_suffix (test_plate_list_work (plate, wide), ", bore 50"));
}

static void
test_a_fit_without_its_tool_is_a_finding (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *hole = test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 8, 20, TRUE);

  test_plate_set_tools (plate, "drill,7.8,50\ndrill,8,50\nreamer,8,50");
  plan_with (plate, (SwSpec[]){ make_size (8, 0.013, 0.035) }, &hole, 1);
  assert_work (plate, hole, "drill 7.8, ream 8");
  g_assert_cmpint (test_plate_find_finding (plate, hole, SW_FINDING_TOLERANCE_NOT_HELD)->severity, ==,
                   SW_SEVERITY_PROBLEM);
}

static void
test_a_datum_comes_before_what_refers_to_it (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *thin = test_plate_add_hole (plate, sw_vec3 (20, 30, 0), TEST_DOWN, 5, 20, TRUE);
  SwCut *datum = test_plate_add_hole (plate, sw_vec3 (70, 30, 0), TEST_DOWN, 12, 20, TRUE);

  test_plate_plan (plate);
  g_assert_cmpuint (NUMBER (plate, thin, DRILL), <, NUMBER (plate, datum, DRILL));
  plan_with (plate, (SwSpec[]){ make_position (0.3), make_datum () }, (SwCut *[]){ thin, datum }, 2);
  g_assert_cmpuint (NUMBER (plate, datum, DRILL), <, NUMBER (plate, thin, DRILL));
  g_assert_true (test_ids_hold (plate->plan->datums, test_plate_get_id (plate, datum)));
}

static void
test_a_datum_face_is_faced_first (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *above = test_plate_add_hole (plate, sw_vec3 (15, 15, 0), TEST_DOWN, 10, 10, FALSE);
  SwSurface bottom = { SW_SURFACE_PLANE, sw_frame_new (sw_vec3 (0, 0, -20), TEST_DOWN, TEST_BACK) };
  SwSolid solid = { .faces = &(SwFace){ &bottom }, .n_faces = 1 };
  SwSpec specs[] = { make_position (0.3), make_datum () };
  SwPart part;

  test_plate_add_hole (plate, sw_vec3 (15, 45, 0), TEST_DOWN, 10, 10, FALSE);
  test_plate_add_hole (plate, sw_vec3 (40, 30, -20), TEST_UP, 6, 8, FALSE);
  test_plate_plan (plate);
  g_assert_cmpfloat (plate->plan->setups->axis.z, ==, -1);

  specs[0].features = (SwIndices){ &(guint32){ test_plate_get_id (plate, above) }, 1 };
  specs[1].elements = (SwIndices){ &(guint32){ 0 }, 1 };
  part = *plate->part;
  part.body = &(SwBody){ SW_BODY_SOLID, .solid = &solid };
  part.specs = &(SwSpecs){ specs, 2 };
  plate->analysis->parts = plate->part = &part;
  test_plate_plan (plate);
  g_assert_cmpfloat (plate->plan->setups->axis.z, ==, 1);
  g_assert_cmpuint (plate->plan->n_setups, ==, 2);
}

static void
test_close_centres_are_bored (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *hole = test_plate_add_hole (plate, sw_vec3 (20, 30, 0), TEST_DOWN, 8, 20, TRUE);
  SwSpec distance = make_size (20, -0.02, 0.02);
  SwPart part;

  test_plate_add_hole (plate, sw_vec3 (40, 30, 0), TEST_DOWN, 8, 20, TRUE);
  test_plate_plan (plate);
  distance.measure = SW_MEASURE_LENGTH;
  distance.features =
      (SwIndices){ (guint32[]){ test_plate_get_id (plate, hole), test_plate_get_id (plate, hole + 1) }, 2 };
  part = *plate->part;
  part.specs = &(SwSpecs){ &distance, 1 };
  plate->analysis->parts = plate->part = &part;
  test_plate_plan (plate);
  assert_work (plate, hole, "spot 6, drill 7.5, bore 12");
  g_assert_null (test_plate_find_finding (plate, hole, SW_FINDING_TOLERANCE_NOT_HELD));
}

static guint32
find_setup (const TestPlate *plate, const SwCut *cut)
{
  const SwOperation *operation = test_plate_find_operation (plate, cut, SW_OPERATION_DRILL);
  guint32 setup = 0;

  while (operation->number
         > plate->plan->setups[setup].operations[plate->plan->setups[setup].n_operations - 1].number)
    setup++;
  return setup;
}

static void
test_tight_ties_share_a_setup_or_are_a_finding (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *above = test_plate_add_hole (plate, sw_vec3 (15, 15, 0), TEST_DOWN, 10, 10, FALSE);
  SwCut *below = test_plate_add_hole (plate, sw_vec3 (40, 30, -20), TEST_UP, 6, 8, FALSE);
  SwCut *through = test_plate_add_hole (plate, sw_vec3 (70, 30, 0), TEST_DOWN, 8, 20, TRUE);

  test_plate_add_hole (plate, sw_vec3 (15, 45, 0), TEST_DOWN, 10, 10, FALSE);
  plan_with (plate, (SwSpec[]){ make_position (0.3), make_datum () }, (SwCut *[]){ through, below }, 2);
  g_assert_cmpuint (find_setup (plate, through), !=, find_setup (plate, below));

  plan_with (plate, (SwSpec[]){ make_position (0.03), make_position (0.03), make_datum () },
             (SwCut *[]){ through, above, below }, 3);
  g_assert_cmpuint (find_setup (plate, through), ==, find_setup (plate, below));
  g_assert_nonnull (test_plate_find_operation (plate, through, SW_OPERATION_BORE));
  g_assert_null (test_plate_find_finding (plate, through, SW_FINDING_TOLERANCE_ACROSS_SETUPS));
  g_assert_nonnull (test_plate_find_finding (plate, above, SW_FINDING_TOLERANCE_ACROSS_SETUPS));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tolerances/sizes", test_a_size_gets_the_operation_that_holds_it);
  g_test_add_func ("/tolerances/stretches", test_only_the_toleranced_stretch_is_bored);
  g_test_add_func ("/tolerances/no-tool", test_a_fit_without_its_tool_is_a_finding);
  g_test_add_func ("/tolerances/datums", test_a_datum_comes_before_what_refers_to_it);
  g_test_add_func ("/tolerances/ties", test_tight_ties_share_a_setup_or_are_a_finding);
  g_test_add_func ("/tolerances/datum-face", test_a_datum_face_is_faced_first);
  g_test_add_func ("/tolerances/centres", test_close_centres_are_bored);
  return g_test_run ();
}
