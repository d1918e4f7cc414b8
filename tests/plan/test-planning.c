#include "support/test-features.h"
#include "support/test-plates.h"

#define assert_work(plate, cut, expected) g_assert_cmpstr (test_plate_list_work (plate, cut), ==, expected)
#define NUMBER(plate, cut, kind) (test_plate_find_operation (plate, cut, SW_OPERATION_##kind)->number)

static void
test_holes_get_their_operations (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *tapped = test_plate_add_hole (plate, sw_vec3 (15, 15, 0), TEST_DOWN, 6.647, 15, FALSE);
  SwCut *odd = test_plate_add_hole (plate, sw_vec3 (35, 15, 0), TEST_DOWN, 14.23, 20, TRUE);
  SwCut *bored = test_plate_add_turned (plate, sw_vec3 (60, 15, 0), TEST_DOWN,
                                        (SwVec2[]){ { 5.5, 0 }, { 5.5, 6 }, { 3.3, 6 }, { 3.3, 20 } }, 4);
  SwCut *sunk = test_plate_add_turned (plate, sw_vec3 (80, 15, 0), TEST_DOWN,
                                       (SwVec2[]){ { 6, 0 }, { 3, 3 }, { 3, 20 } }, 3);
  SwCut *flat = test_plate_add_turned (plate, sw_vec3 (15, 45, 0), TEST_DOWN,
                                       (SwVec2[]){ { 3.5, 0 }, { 3.5, 10 }, { 0, 10 } }, 3);
  SwCut *inch = test_plate_add_hole (plate, sw_vec3 (35, 45, 0), TEST_DOWN, 25.4 * 17 / 64, 20, TRUE);

  tapped->thread = (SwThread){ "M8", 8, 1.25, 12 };
  test_plate_plan (plate);
  assert_work (plate, tapped, "spot 6, drill 6.8, tap 8");
  assert_work (plate, odd, "spot 6, drill 13.891, bore 25");
  assert_work (plate, bored, "spot 6, drill 6.6, counterbore 11");
  assert_work (plate, sunk, "spot 6, drill 6, countersink 12.4");
  assert_work (plate, flat, "spot 6, drill 7, finish 6");
  assert_work (plate, inch, "spot 6, drill 6.746");
  g_assert_cmpuint (plate->plan->n_setups, ==, 1);
  g_assert_cmpuint (NUMBER (plate, tapped, SPOT), ==, NUMBER (plate, inch, SPOT));
}

static void
test_speeds_feeds_and_times (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *hole = test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 8.5, 20, TRUE);
  const SwOperation *drilling, *tapping;

  hole->thread = (SwThread){ "M10", 10, 1.5, 20 };
  test_plate_plan (plate);
  drilling = test_plate_find_operation (plate, hole, SW_OPERATION_DRILL);
  tapping = test_plate_find_operation (plate, hole, SW_OPERATION_TAP);
  /* 27 m/min on Ø8.5 is 1011 rev/min; 0.153 mm a turn; 20 + 2.55 of point + 2 of approach. */
  g_assert_cmpfloat (drilling->speed, ==, 1010);
  g_assert_cmpfloat (drilling->feed, ==, 155);
  g_assert_cmpfloat_with_epsilon (drilling->minutes, 0.03 + 24.55 / 155, 1e-9);
  g_assert_cmpfloat (tapping->feed, ==, tapping->speed * 1.5);

  plate->options.material = sw_material_find ("aluminium");
  test_plate_plan (plate);
  g_assert_cmpfloat (test_plate_find_operation (plate, hole, SW_OPERATION_DRILL)->speed, ==, 3370);
}

static void
test_cutters_fit_corners_width_and_depth (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *tight = test_plate_add_pocket (plate, sw_vec3 (25, 30, 0), TEST_DOWN, sw_vec2 (40, 50), 1.5, 12);
  SwCut *narrow = test_plate_add_pocket (plate, sw_vec3 (75, 30, 0), TEST_DOWN, sw_vec2 (30, 7), 3.4, 4);

  test_plate_set_tools (plate, "end mill,3,9\nend mill,3,15\nend mill,6,18\nend mill,8,24\nend mill,16,48");
  test_plate_plan (plate);
  assert_work (plate, tight, "rough 16, finish 3");
  g_assert_cmpfloat (test_plate_find_operation (plate, tight, SW_OPERATION_FINISH)->tool->reach, ==, 15);
  assert_work (plate, narrow, "rough 6, finish 6");
}

static void
test_an_island_narrows_the_cutter (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *pocket = test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (60, 40), 10, 5);
  SwCut *island = test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (20, 30), 2, 5);

  island->role = SW_CUT_STANDING;
  test_plate_set_parent (plate, island, pocket);
  test_plate_plan (plate);
  assert_work (plate, pocket, "rough 4, finish 4");
  assert_work (plate, island, "finish 4");
}

static void
test_form_slots_get_form_cutters (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *tee = test_plate_add_channel (
      plate,
      (SwVec2[]){
          { 15, 0 }, { 15, -6 }, { 11, -6 }, { 11, -14 }, { 29, -14 }, { 29, -6 }, { 25, -6 }, { 25, 0 } },
      8);
  SwCut *vee = test_plate_add_channel (plate, (SwVec2[]){ { 65, 0 }, { 70, -5 }, { 75, 0 } }, 3);

  test_plate_plan (plate);
  g_assert_true (g_str_has_suffix (test_plate_list_work (plate, tee), "finish 8, finish 18"));
  g_assert_cmpint (test_plate_find_finding (plate, tee, SW_FINDING_UNDERCUT)->severity, ==,
                   SW_SEVERITY_CAUTION);
  g_assert_cmpint (test_plate_find_operation (plate, vee, SW_OPERATION_FINISH)->tool->kind, ==,
                   SW_TOOL_CHAMFER_MILL);
  g_assert_cmpuint (plate->plan->n_setups, ==, 1);
}

static void
test_a_through_hole_joins_any_setup_on_its_line (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *either = test_plate_add_hole (plate, sw_vec3 (10, 10, -20), TEST_UP, 5, 20, TRUE);
  SwCut *across = test_plate_add_hole (plate, sw_vec3 (90, 60, -10), sw_vec3_negate (TEST_BACK), 8, 60, TRUE);

  test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (40, 30), 5, 8);
  test_plate_add_hole (plate, sw_vec3 (50, 0, -14), TEST_BACK, 4, 8, FALSE);
  test_plate_plan (plate);
  g_assert_cmpuint (plate->plan->n_setups, ==, 2);
  g_assert_cmpuint (NUMBER (plate, either, DRILL), <, plate->plan->setups[1].operations[0].number);
  g_assert_cmpuint (NUMBER (plate, across, DRILL), >, plate->plan->setups[1].operations[0].number);
}

static void
test_a_back_counterbore_is_cut_from_behind (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *hole = test_plate_add_turned (
      plate, sw_vec3 (50, 30, 0), TEST_DOWN,
      (SwVec2[]){ { 7.5, 0 }, { 7.5, 6 }, { 3, 6 }, { 3, 16 }, { 5, 16 }, { 5, 20 } }, 6);

  test_plate_plan (plate);
  assert_work (plate, hole, "spot 6, drill 6, counterbore 15, counterbore 10");
  g_assert_cmpuint (plate->plan->n_setups, ==, 2);
  g_assert_cmpfloat (plate->plan->setups[1].operations[1].depth, ==, 4);
}

static void
test_a_feature_follows_what_uncovers_it (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *pocket = test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (60, 40), 2, 8);
  SwCut *told = test_plate_add_hole (plate, sw_vec3 (40, 30, -8), TEST_DOWN, 5, 6, FALSE);
  SwCut *untold = test_plate_add_hole (plate, sw_vec3 (60, 30, -8), TEST_DOWN, 6, 6, FALSE);

  test_plate_set_parent (plate, told, pocket);
  test_plate_plan (plate);
  g_assert_cmpint (plate->plan->setups[0].operations[0].kind, ==, SW_OPERATION_FACE);
  g_assert_cmpuint (NUMBER (plate, told, SPOT), >, NUMBER (plate, pocket, FINISH));
  g_assert_cmpuint (NUMBER (plate, untold, SPOT), >, NUMBER (plate, pocket, FINISH));
  g_assert_cmpint (test_plate_find_operation (plate, told, SW_OPERATION_SPOT)->precedence, ==,
                   SW_PRECEDENCE_DIMENSIONAL);
}

static void
test_the_thinner_of_crossing_holes_comes_first (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *thick = test_plate_add_hole (plate, sw_vec3 (50, 20, 0), TEST_DOWN, 12, 15, FALSE);
  SwCut *thin = test_plate_add_hole (plate, sw_vec3 (50, 0, -10), TEST_BACK, 4, 30, FALSE);

  test_plate_add_pocket (plate, sw_vec3 (20, 30, 0), TEST_DOWN, sw_vec2 (30, 30), 5, 8);
  test_plate_cross (plate, thick, thin);
  test_plate_plan (plate);
  g_assert_cmpuint (NUMBER (plate, thin, DRILL), <, NUMBER (plate, thick, DRILL));
  g_assert_cmpuint (plate->plan->n_setups, ==, 2);
  g_assert_cmpint (test_plate_find_operation (plate, thick, SW_OPERATION_DRILL)->precedence, ==,
                   SW_PRECEDENCE_TECHNOLOGICAL);
  g_assert_nonnull (test_plate_find_finding (plate, thin, SW_FINDING_BREAKS_IN));
}

static void
test_the_wider_of_coaxial_holes_comes_first (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *wide = test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 12, 6, FALSE);
  SwCut *narrow = test_plate_add_hole (plate, sw_vec3 (50, 30, -8), TEST_DOWN, 4, 8, FALSE);

  test_plate_cross (plate, wide, narrow);
  test_plate_plan (plate);
  g_assert_cmpuint (NUMBER (plate, wide, DRILL), <, NUMBER (plate, narrow, DRILL));
  g_assert_cmpint (test_plate_find_operation (plate, wide, SW_OPERATION_DRILL)->precedence, ==,
                   SW_PRECEDENCE_ECONOMIC);
}

static void
test_crossing_pockets_are_roughed_before_either_is_finished (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *large = test_plate_add_pocket (plate, sw_vec3 (40, 30, 0), TEST_DOWN, sw_vec2 (40, 40), 10, 8);
  SwCut *small = test_plate_add_pocket (plate, sw_vec3 (65, 30, 0), TEST_DOWN, sw_vec2 (20, 5), 2, 4);

  test_plate_cross (plate, large, small);
  test_plate_plan (plate);
  g_assert_cmpuint (NUMBER (plate, small, ROUGH), <, NUMBER (plate, large, FINISH));
  g_assert_cmpuint (NUMBER (plate, large, ROUGH), <, NUMBER (plate, small, FINISH));
}

static void
test_datums_come_first_and_are_reamed (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *other = test_plate_add_pocket (plate, sw_vec3 (20, 30, 0), TEST_DOWN, sw_vec2 (20, 30), 5, 8);
  SwCut *above = test_plate_add_pocket (plate, sw_vec3 (70, 30, 0), TEST_DOWN, sw_vec2 (30, 30), 5, 5);
  SwCut *primary = test_plate_add_hole (plate, sw_vec3 (70, 30, -5), TEST_DOWN, 10, 15, TRUE);
  SwCut *secondary = test_plate_add_hole (plate, sw_vec3 (42, 30, 0), TEST_DOWN, 6, 20, TRUE);
  g_autoptr (GError) error = NULL;
  SwDatum datums[2];

  test_plate_set_parent (plate, primary, above);
  test_plate_plan (plate);
  datums[0] = (SwDatum){ 0, test_plate_get_id (plate, primary) };
  datums[1] = (SwDatum){ 0, test_plate_get_id (plate, secondary) };
  plate->options.datums = datums;
  plate->options.n_datums = 2;
  test_plate_plan (plate);
  assert_work (plate, primary, "spot 6, drill 9.8, ream 10");
  g_assert_cmpuint (NUMBER (plate, above, FINISH), <, NUMBER (plate, primary, SPOT));
  g_assert_cmpuint (NUMBER (plate, primary, REAM), <, NUMBER (plate, secondary, SPOT));
  g_assert_cmpuint (NUMBER (plate, secondary, REAM), <, NUMBER (plate, other, ROUGH));
  g_assert_cmpint (test_plate_find_operation (plate, other, SW_OPERATION_ROUGH)->precedence, ==,
                   SW_PRECEDENCE_GEOMETRIC);

  datums[1].feature = 99;
  g_assert_null (sw_job_new (plate->analysis, &plate->options, NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT);
}

static void
test_rules_in_a_circle_still_give_a_plan (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *thick = test_plate_add_hole (plate, sw_vec3 (20, 30, 0), TEST_DOWN, 12, 10, FALSE);
  SwCut *pocket = test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (20, 20), 5, 5);
  SwCut *thin = test_plate_add_hole (plate, sw_vec3 (50, 30, -5), TEST_DOWN, 4, 5, FALSE);

  test_plate_set_parent (plate, pocket, thick);
  test_plate_set_parent (plate, thin, pocket);
  test_plate_cross (plate, thick, thin);
  test_plate_plan (plate);
  g_assert_cmpuint (NUMBER (plate, thick, DRILL), <, NUMBER (plate, pocket, ROUGH));
  g_assert_cmpuint (NUMBER (plate, pocket, FINISH), <, NUMBER (plate, thin, SPOT));
  g_assert_cmpuint (plate->plan->n_setups, ==, 1);
}

static void
test_each_tool_is_fetched_once (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();

  for (int i = 0; i < 8; i++)
    test_plate_add_hole (plate, sw_vec3 (10 + 11 * i, 10, 0), TEST_DOWN, 4 + i % 2, 5 + i, FALSE);
  for (int i = 0; i < 3; i++)
    test_plate_add_pocket (plate, sw_vec3 (20 + 30 * i, 40, 0), TEST_DOWN, sw_vec2 (20, 20), 4 + i % 2, 3);
  test_plate_plan (plate);
  /* The face mill, end mills of 16 and 8, the spot drill, and two drills. */
  g_assert_cmpuint (plate->plan->n_tool_changes, ==, 6);
}

static void
test_planning_can_be_cancelled (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);
  g_autoptr (GError) error = NULL;

  test_plate_plan (plate);
  g_cancellable_cancel (cancellable);
  g_assert_null (sw_job_new (plate->analysis, NULL, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static const SwSetup *
find_setup (const TestPlate *plate, const SwOperation *operation)
{
  for (const SwSetup *setup = plate->plan->setups; setup < plate->plan->setups + plate->plan->n_setups;
       setup++)
    if (operation >= setup->operations && operation < setup->operations + setup->n_operations)
      return setup;
  g_assert_not_reached ();
}

static void
test_each_rim_is_cut_from_its_own_side (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *contour = plate->cuts;
  SwCut *window = test_plate_add_pocket (plate, sw_vec3 (75, 30, 0), TEST_DOWN, sw_vec2 (30, 30), 5, 20);
  guint n_chamfers[2] = { 0, 0 };

  test_plate_add_pocket (plate, sw_vec3 (25, 30, 0), TEST_DOWN, sw_vec2 (40, 40), 5, 8);
  contour->blends.back_rim_chamfer = 2;
  window->through = TRUE;
  window->blends.rim_chamfer = 3;
  window->blends.back_rim_chamfer = 1;
  test_plate_plan (plate);
  g_assert_cmpuint (plate->plan->n_setups, ==, 2);
  g_assert_cmpfloat (
      find_setup (plate, test_plate_find_operation (plate, contour, SW_OPERATION_CHAMFER))->axis.z, ==, 1);
  g_assert_cmpuint (NUMBER (plate, contour, FINISH), <, NUMBER (plate, contour, CHAMFER));
  for (const SwSetup *setup = plate->plan->setups; setup < plate->plan->setups + 2; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      n_chamfers[setup->axis.z > 0] +=
          setup->operations[i].kind == SW_OPERATION_CHAMFER
          && test_ids_hold (setup->operations[i].features, test_plate_get_id (plate, window));
  g_assert_cmpuint (n_chamfers[0], ==, 1);
  g_assert_cmpuint (n_chamfers[1], ==, 1);
}

static void
test_a_rounded_mouth_gets_a_corner_rounder (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *hole = test_plate_add_hole (plate, sw_vec3 (50, 30, 0), TEST_DOWN, 10, 20, TRUE);
  const SwSegment chain[] = { sw_segment_arc (sw_vec2 (7, 2), 2, -G_PI / 2, -G_PI / 2),
                              sw_segment_line (sw_vec2 (5, 2), sw_vec2 (5, 20)) };

  hole->outline = (SwOutline){ chain, G_N_ELEMENTS (chain) };
  test_plate_plan (plate);
  g_assert_cmpfloat (test_plate_find_operation (plate, hole, SW_OPERATION_FINISH)->tool->radius, ==, 2);
}

static SwCut *
add_edge (TestPlate *plate, SwBox box, SwVec3 axis, SwEdgeBreak edge)
{
  SwCut *cut = test_plate_add_pocket (plate, sw_box_get_centre (&box), axis, sw_vec2 (1, 1), 0, 0);

  cut->form = SW_CUT_EDGE;
  cut->outline = (SwOutline){ 0 };
  cut->box = box;
  cut->edge = edge;
  return cut;
}

static void
test_edges_get_form_cutters (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  double leg = sqrt (3), slope = sw_radians (30);
  SwCut *chain = add_edge (plate, (SwBox){ { 0, 0, -1 }, { 40, 60, 0 } }, TEST_DOWN,
                           (SwEdgeBreak){ 0, 1, G_PI / 4, 140 });
  SwCut *rounded = add_edge (plate, (SwBox){ { 80, 0, -2 }, { 100, 60, 0 } }, TEST_DOWN,
                             (SwEdgeBreak){ 2, .length = 100 });
  SwCut *shallow =
      add_edge (plate, (SwBox){ { 45, 0, -1 }, { 55, leg, 0 } }, TEST_BACK, (SwEdgeBreak){ 0, 1, slope, 10 });
  SwCut *steep =
      add_edge (plate, (SwBox){ { 60, 0, -leg }, { 70, 1, 0 } }, TEST_DOWN, (SwEdgeBreak){ 0, 1, slope, 10 });
  SwCut *upright =
      add_edge (plate, (SwBox){ { 0, 0, -20 }, { 3, 3, 0 } }, TEST_BACK, (SwEdgeBreak){ 0, 3, G_PI / 4, 20 });

  test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (40, 30), 5, 8);
  test_plate_plan (plate);
  g_assert_cmpuint (plate->plan->n_setups, ==, 1);
  test_assert_degrees (test_plate_find_operation (plate, chain, SW_OPERATION_CHAMFER)->tool->angle, 90);
  test_assert_degrees (test_plate_find_operation (plate, shallow, SW_OPERATION_CHAMFER)->tool->angle, 120);
  test_assert_degrees (test_plate_find_operation (plate, steep, SW_OPERATION_CHAMFER)->tool->angle, 60);
  g_assert_cmpint (test_plate_find_operation (plate, rounded, SW_OPERATION_FINISH)->tool->kind, ==,
                   SW_TOOL_CORNER_ROUNDER);
  g_assert_cmpint (test_plate_find_operation (plate, upright, SW_OPERATION_FINISH)->tool->kind, ==,
                   SW_TOOL_END_MILL);
}

/* An R5 ball sunk by 2 mm leaves a mouth of 8 mm. The setup along the flute must not tempt an end mill. */
static void
test_a_flute_gets_its_ball_mill (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  double half = atan2 (4, 3);
  SwSegment section[] = { sw_segment_arc (sw_vec2 (50, 3), 5, -G_PI / 2 - half, 2 * half),
                          sw_segment_line (sw_vec2 (54, 0), sw_vec2 (46, 0)) };
  SwCut *flute = test_plate_add_channel (plate, (SwVec2[]){ { 46, 0 }, { 50, -2 }, { 54, 0 } }, 3);
  SwPiece piece;

  section[1].open = TRUE;
  flute->outline = (SwOutline){ section, G_N_ELEMENTS (section) };
  flute->through = FALSE;
  flute->depth = 20;
  piece = (SwPiece){ flute->frame, flute->outline, 20 };
  flute->volume = (SwPieces){ &piece, 1 };
  test_plate_add_hole (plate, sw_vec3 (20, 60, -10), sw_vec3_negate (TEST_BACK), 5, 10, FALSE);
  test_plate_plan (plate);
  assert_work (plate, flute, "finish 10");
  g_assert_cmpint (test_plate_find_operation (plate, flute, SW_OPERATION_FINISH)->tool->kind, ==,
                   SW_TOOL_BALL_MILL);
}

static void
test_only_a_cavity_is_broken_into (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *above = test_plate_add_pocket (plate, sw_vec3 (50, 30, 0), TEST_DOWN, sw_vec2 (80, 40), 5, 10);
  SwCut *below = test_plate_add_pocket (plate, sw_vec3 (50, 30, -20), TEST_UP, sw_vec2 (40, 30), 5, 6);
  SwCut *in_web = test_plate_add_hole (plate, sw_vec3 (50, 30, -10), TEST_DOWN, 5, 4, TRUE);
  SwCut *on_wall = test_plate_add_hole (plate, sw_vec3 (70, 30, -10), TEST_DOWN, 6, 10, TRUE);
  SwCut *from_side = test_plate_add_hole (plate, sw_vec3 (50, 0, -5), TEST_BACK, 4, 10, TRUE);

  test_plate_set_parent (plate, in_web, above);
  test_plate_set_parent (plate, on_wall, above);
  test_plate_cross (plate, in_web, below);
  test_plate_cross (plate, on_wall, below);
  test_plate_cross (plate, from_side, above);
  from_side->one_way = TRUE;
  test_plate_plan (plate);
  g_assert_null (test_plate_find_finding (plate, in_web, SW_FINDING_BREAKS_IN));
  g_assert_nonnull (test_plate_find_finding (plate, on_wall, SW_FINDING_BREAKS_IN));
  g_assert_nonnull (test_plate_find_finding (plate, from_side, SW_FINDING_BREAKS_IN));
}

static void
test_a_keyway_is_cut_along_its_bore (void)
{
  g_autoptr (TestPlate) plate = test_plate_new ();
  SwCut *bore = test_plate_add_hole (plate, sw_vec3 (50, 30, -17), TEST_DOWN, 20, 3, TRUE);
  SwCut *keyway = test_plate_add_pocket (plate, sw_vec3 (61, 30, -17), TEST_DOWN, sw_vec2 (4, 6), 0, 3);
  SwSegment sides[4];

  for (int i = 0; i < 4; i++)
    {
      sides[i] = keyway->outline.segments[i];
      sides[i].open = sides[i].start.x < 0 && sides[i].end.x < 0;
    }
  keyway->outline.segments = sides;
  keyway->through = bore->partial = TRUE;
  test_plate_cross (plate, bore, keyway);
  /* A radius at the rim keeps the box swept the way that it is given. */
  keyway->blends.rim_radius = 0.5;
  test_plate_plan (plate);
  g_assert_true (test_find_feature (plate->part, SW_FEATURE_SLOT, .width = 6, .depth = 3)->through);
  g_assert_cmpuint (plate->plan->n_setups, ==, 1);
  g_assert_cmpuint (NUMBER (plate, bore, DRILL), <, NUMBER (plate, keyway, ROUGH));
  g_assert_nonnull (test_plate_find_finding (plate, keyway, SW_FINDING_SHARP_CORNER));
  g_assert_null (test_plate_find_finding (plate, bore, SW_FINDING_BREAKS_IN));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/planning/holes-get-their-operations", test_holes_get_their_operations);
  g_test_add_func ("/planning/speeds-feeds-and-times", test_speeds_feeds_and_times);
  g_test_add_func ("/planning/cutters-fit-corners-width-and-depth", test_cutters_fit_corners_width_and_depth);
  g_test_add_func ("/planning/an-island-narrows-the-cutter", test_an_island_narrows_the_cutter);
  g_test_add_func ("/planning/form-slots-get-form-cutters", test_form_slots_get_form_cutters);
  g_test_add_func ("/planning/a-through-hole-joins-any-setup-on-its-line",
                   test_a_through_hole_joins_any_setup_on_its_line);
  g_test_add_func ("/planning/a-back-counterbore-is-cut-from-behind",
                   test_a_back_counterbore_is_cut_from_behind);
  g_test_add_func ("/planning/a-feature-follows-what-uncovers-it", test_a_feature_follows_what_uncovers_it);
  g_test_add_func ("/planning/the-thinner-of-crossing-holes-comes-first",
                   test_the_thinner_of_crossing_holes_comes_first);
  g_test_add_func ("/planning/the-wider-of-coaxial-holes-comes-first",
                   test_the_wider_of_coaxial_holes_comes_first);
  g_test_add_func ("/planning/crossing-pockets-are-roughed-before-either-is-finished",
                   test_crossing_pockets_are_roughed_before_either_is_finished);
  g_test_add_func ("/planning/datums-come-first-and-are-reamed", test_datums_come_first_and_are_reamed);
  g_test_add_func ("/planning/rules-in-a-circle-still-give-a-plan", test_rules_in_a_circle_still_give_a_plan);
  g_test_add_func ("/planning/each-tool-is-fetched-once", test_each_tool_is_fetched_once);
  g_test_add_func ("/planning/planning-can-be-cancelled", test_planning_can_be_cancelled);
  g_test_add_func ("/planning/each-rim-is-cut-from-its-own-side", test_each_rim_is_cut_from_its_own_side);
  g_test_add_func ("/planning/a-rounded-mouth-gets-a-corner-rounder",
                   test_a_rounded_mouth_gets_a_corner_rounder);
  g_test_add_func ("/planning/edges-get-form-cutters", test_edges_get_form_cutters);
  g_test_add_func ("/planning/a-flute-gets-its-ball-mill", test_a_flute_gets_its_ball_mill);
  g_test_add_func ("/planning/only-a-cavity-is-broken-into", test_only_a_cavity_is_broken_into);
  g_test_add_func ("/planning/a-keyway-is-cut-along-its-bore", test_a_keyway_is_cut_along_its_bore);
  return g_test_run ();
}
