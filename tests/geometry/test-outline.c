#include "geometry/sw-outline.h"

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon ((a), (b), 1e-9)

/* A slot of radius 5 about (0, 0) and (20, 0), which starts in the middle of a split end. */
static SwOutline
make_slot (SwArena *arena)
{
  SwSegment segments[] = {
    sw_segment_arc (sw_vec2 (20, 0), 5, 0, G_PI_2),       sw_segment_line (sw_vec2 (20, 5), sw_vec2 (7, 5)),
    sw_segment_line (sw_vec2 (7, 5), sw_vec2 (0, 5)),     sw_segment_arc (sw_vec2 (0, 0), 5, G_PI_2, G_PI),
    sw_segment_line (sw_vec2 (0, -5), sw_vec2 (0, -5)),   sw_segment_line (sw_vec2 (0, -5), sw_vec2 (20, -5)),
    sw_segment_arc (sw_vec2 (20, 0), 5, -G_PI_2, G_PI_2),
  };

  return (SwOutline){ sw_arena_dup (arena, segments, G_N_ELEMENTS (segments)), G_N_ELEMENTS (segments) };
}

static void
test_segment_measures (void)
{
  SwSegment arc = sw_segment_arc (sw_vec2 (1, 1), 2, G_PI_2, -1.5 * G_PI);
  SwSegment line = sw_segment_line (sw_vec2 (0, 0), sw_vec2 (4, 0));

  assert_near (sw_segment_get_length (&arc), 3 * G_PI);
  assert_near (sw_segment_get_point (&arc, 1.0 / 3).x, 3);
  assert_near (sw_segment_get_tangent (&arc, 1.0 / 3).y, -1);
  assert_near (sw_segment_get_distance (&arc, sw_vec2 (1, -4)), 3);
  assert_near (sw_segment_get_distance (&arc, sw_vec2 (-1, 3)), 2);
  assert_near (sw_segment_get_reach (&arc, sw_vec2 (-1, 1)), 2);
  assert_near (sw_segment_get_reach (&arc, sw_vec2 (3, -4)), 9);
  assert_near (sw_segment_get_distance (&line, sw_vec2 (7, 4)), 5);
}

static void
test_slot_measures (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwOutline slot = make_slot (arena);
  SwFrame upright = sw_frame_new (sw_vec3 (100, 0, 0), sw_vec3 (0, -1, 0), sw_vec3 (1, 0, 0));
  SwFrame world = SW_FRAME_WORLD, below = sw_frame_new (sw_vec3 (0, 0, 3), sw_vec3 (0, 0, -1), world.y);
  SwOutline mirrored = sw_outline_reframe (&slot, &world, &below, arena);
  SwBox box = sw_outline_get_box (&slot, &upright, 0, 8);

  assert_near (sw_outline_get_area (&slot), 200 + 25 * G_PI);
  assert_near (sw_outline_get_area (&mirrored), -200 - 25 * G_PI);
  assert_near (sw_outline_get_reach (&mirrored, sw_vec2 (0, 1)), 25);
  assert_near (sw_outline_get_length (&slot), 40 + 10 * G_PI);
  assert_near (sw_vec3_distance (box.min, sw_vec3 (95, -8, -5)), 0);
  assert_near (sw_vec3_distance (box.max, sw_vec3 (125, 0, 5)), 0);
}

static void
test_contains_also_on_chords (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwOutline slot = make_slot (arena), backwards = sw_outline_reverse (&slot, arena);
  SwSegment axis = sw_segment_line (sw_vec2 (0, 0), sw_vec2 (20, 0));
  SwSegment halves[] = { sw_segment_arc (axis.start, 5, 0, G_PI),
                         sw_segment_arc (axis.start, 5, G_PI, G_PI) };
  SwSegment circle = sw_segment_arc (axis.start, 5, 1, -SW_TURN);

  for (int x = -8; x <= 28; x++)
    for (int y = -8; y <= 8; y++)
      {
        SwVec2 point = sw_vec2 (x, y);
        double from_axis = sw_segment_get_distance (&axis, point), from_centre = sw_vec2_length (point);

        if (fabs (from_axis - 5) < 1e-6 || fabs (from_centre - 5) < 1e-6)
          continue;
        g_assert_cmpint (sw_outline_contains (&slot, point), ==, from_axis < 5);
        g_assert_cmpint (sw_outline_contains (&backwards, point), ==, from_axis < 5);
        g_assert_cmpint (sw_outline_contains (&(SwOutline){ halves, 2 }, point), ==, from_centre < 5);
        g_assert_cmpint (sw_outline_contains (&(SwOutline){ &circle, 1 }, point), ==, from_centre < 5);
      }
}

static void
test_simplify_joins_and_turns (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwOutline slot = make_slot (arena), backwards = sw_outline_reverse (&slot, arena);
  SwOutline plain = sw_outline_simplify (&backwards, 1e-3, arena);
  SwSegment halves[] = { sw_segment_arc (sw_vec2 (3, 3), 5, 0, -G_PI),
                         sw_segment_arc (sw_vec2 (3, 3), 5, G_PI, -G_PI) };

  g_assert_cmpuint (plain.n_segments, ==, 4);
  assert_near (sw_outline_get_area (&plain), 200 + 25 * G_PI);

  plain = sw_outline_simplify (&(SwOutline){ halves, 2 }, 1e-3, arena);
  g_assert_cmpuint (plain.n_segments, ==, 1);
  g_assert_cmpfloat (plain.segments[0].sweep, ==, SW_TURN);

  halves[0].open = TRUE;
  g_assert_cmpuint (sw_outline_simplify (&(SwOutline){ halves, 2 }, 1e-3, arena).n_segments, ==, 2);
}

static void
test_fit (void)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwVec2 points[201], square[] = { { 0, 0 }, { 4, 0 }, { 4, 4 }, { 0, 4 }, { 0, 0 } };
  SwOutline outline;

  for (int i = 0; i <= 200; i++)
    points[i] = sw_vec2_add (sw_vec2 (3, 4), sw_vec2_polar (7, -SW_TURN * i / 200));
  sw_segments_fit (points, 201, 1e-3, segments);
  g_assert_cmpuint (segments->len, ==, 1);
  g_assert_false (g_array_index (segments, SwSegment, 0).fitted);
  g_assert_cmpfloat (g_array_index (segments, SwSegment, 0).sweep, ==, -SW_TURN);
  assert_near (g_array_index (segments, SwSegment, 0).radius, 7);

  sw_segments_fit (square, 5, 1e-3, g_array_set_size (segments, 0));
  assert_near (sw_outline_get_area (&(SwOutline){ (SwSegment *) segments->data, segments->len }), 16);

  for (int i = 0; i <= 200; i++)
    points[i] = sw_vec2 (20 * cos (SW_TURN * i / 200), 10 * sin (SW_TURN * i / 200));
  sw_segments_fit (points, 201, 1e-2, g_array_set_size (segments, 0));
  outline = (SwOutline){ (SwSegment *) segments->data, segments->len };
  g_assert_cmpuint (outline.n_segments, <, 30);
  g_assert_true (outline.segments[0].fitted);
  g_assert_cmpfloat_with_epsilon (sw_outline_get_area (&outline), 200 * G_PI, 0.5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/outline/segment-measures", test_segment_measures);
  g_test_add_func ("/outline/slot-measures", test_slot_measures);
  g_test_add_func ("/outline/contains-also-on-chords", test_contains_also_on_chords);
  g_test_add_func ("/outline/simplify-joins-and-turns", test_simplify_joins_and_turns);
  g_test_add_func ("/outline/fit", test_fit);
  return g_test_run ();
}
