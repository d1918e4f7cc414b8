/* Random sequences on a coarse grid, where faces coincide and touch all the time. */
#include "support/test-csg.h"

#define SIZE 12
#define N_POINTS 200

typedef enum
{
  BOX,
  ROD,
  PROFILE,
  DRILL,
  BROKEN_POCKET,
  BALL,
  RING,
  SLANTED_ROD,
  N_KINDS,
} Kind;

/* A whole number from @low to @high. */
static int
roll (GRand *random, int low, int high)
{
  return g_rand_int_range (random, low, high + 1);
}

static SwFrame
roll_frame (GRand *random)
{
  int place[3], axis = roll (random, 0, 2);
  SwFrame frame;

  for (int i = 0; i < 3; i++)
    place[i] = 2 * roll (random, 0, SIZE / 2);
  frame = test_csg_frame (sw_vec3 (place[0], place[1], place[2]), axis);
  return roll (random, 0, 1) ? frame : sw_frame_new (frame.origin, sw_vec3_negate (frame.z), frame.x);
}

static void
add_broken_pocket (TestCsg *csg, GRand *random, gboolean adds, SwFrame frame, double depth)
{
  double width = 2 * roll (random, 3, 6), radius = roll (random, 0, 2), size = roll (random, 1, 2);
  SwOutline outline = test_csg_rectangle (csg, width, 6, radius);

  if (radius == 0 && roll (random, 0, 1))
    outline = test_csg_outline (csg, TEST_CORNERS ({ 0, 0 }, { width, 0, roll (random, 1, 3) * G_PI / 4 },
                                                   { width, 6, -0.5 }, { 0, 6 }));
  test_csg_sweep (csg, adds, frame, outline, depth);
  frame.origin = sw_vec3_step (frame.origin, frame.z, depth);
  test_csg_break_edge (csg, !adds, frame, outline, radius > 0 ? MIN (size, radius) : size,
                       roll (random, 0, 1));
}

static void
add_random_step (TestCsg *csg, GRand *random, Kind last_kind)
{
  Kind kind = roll (random, 0, last_kind);
  gboolean adds = roll (random, 0, 3) == 0;
  SwFrame frame = roll_frame (random);
  double a = roll (random, 1, 4), b = roll (random, 1, 4), depth = 2 * roll (random, 1, 8);

  if (kind == SLANTED_ROD)
    frame = sw_frame_new (frame.origin, sw_vec3_step (frame.z, frame.x, b / 2), frame.y);

  if (kind == BOX)
    test_csg_sweep (csg, adds, frame, test_csg_rectangle (csg, 2 * a, 2 * b, 0), depth);
  else if (kind == ROD || kind == SLANTED_ROD)
    test_csg_sweep (csg, adds, frame, test_csg_circle (csg, 0, 0, a), depth);
  else if (kind == PROFILE)
    test_csg_sweep (
        csg, adds, frame,
        test_csg_outline (csg, TEST_CORNERS ({ 0, 0 }, { 2 * b, 0, G_PI }, { 2 * b, 2 * a }, { 2, 2 * a })),
        depth);
  else if (kind == DRILL)
    test_csg_turn (csg, adds, frame,
                   test_csg_outline (
                       csg, TEST_CORNERS ({ 0, 0 }, { a + 1, 0 }, { a, 1 }, { a, depth }, { 0, depth + b })));
  else if (kind == BROKEN_POCKET)
    add_broken_pocket (csg, random, adds, frame, depth);
  else if (kind == BALL)
    test_csg_turn (csg, adds, frame, test_csg_outline (csg, TEST_CORNERS ({ 0, -a, G_PI }, { 0, a })));
  else
    test_csg_turn (csg, adds, frame, test_csg_circle (csg, a + b, 0, b));
}

static TestCsg *
new_sequence (guint32 seed, Kind last_kind)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  TestCsg *csg = test_csg_new ();

  test_csg_box (csg, TRUE, sw_vec3 (0, 0, 0), sw_vec3 (SIZE, SIZE, SIZE));
  for (int i = roll (random, 2, 8); i > 0; i--)
    add_random_step (csg, random, last_kind);
  return csg;
}

static void
test_boundaries (gconstpointer last_kind)
{
  for (guint32 seed = 0; seed < 30; seed++)
    {
      g_autoptr (TestCsg) csg = new_sequence (seed, GPOINTER_TO_UINT (last_kind));
      const char *fault = test_csg_compare (csg, test_csg_get_boundary (csg));

      if (fault != NULL)
        g_test_fail_printf ("Seed %u: %s", seed, fault);
    }
}

/* Arcs that stand in for a smooth outline, which touches all four sides of a square of 40. */
static SwOutline
roll_fitted_outline (TestCsg *csg, GRand *random)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  double oval = g_rand_double_range (random, 0, 0.12), phase = g_rand_double_range (random, 0, SW_TURN);
  SwVec2 points[N_POINTS + 1];
  SwBox box = SW_BOX_EMPTY;

  for (int i = 0; i <= N_POINTS; i++)
    {
      double angle = SW_TURN * (i % N_POINTS) / N_POINTS;

      points[i] = sw_vec2_polar (1 + oval * sin (2 * angle + phase) + 0.05 * sin (3 * angle), angle);
      sw_box_add_point (&box, sw_vec3 (points[i].x, points[i].y, 0));
    }
  for (int i = 0; i <= N_POINTS; i++)
    points[i] = sw_vec2 (40 * (points[i].x - box.min.x) / (box.max.x - box.min.x),
                         40 * (points[i].y - box.min.y) / (box.max.y - box.min.y));
  sw_segments_fit (points, N_POINTS + 1, SW_TOLERANCE_SHEET_FIT, arcs);
  return (SwOutline){ sw_arena_copy_array (csg->arena, arcs), arcs->len };
}

/* Where both silhouettes touch the stock, many faces cross at angles next to nothing. */
static void
test_fitted_silhouettes (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (int i = 0; i < 20; i++)
    {
      g_autoptr (TestCsg) csg = test_csg_new ();
      SwOutline sheet = test_csg_outline (csg, TEST_CORNERS ({ -1, -1 }, { 41, -1 }, { 41, 41 }, { -1, 41 }));

      test_csg_box (csg, TRUE, sw_vec3 (0, 0, 0), sw_vec3 (40, 40, 40));
      for (int axis = 1; axis <= 2; axis++)
        test_csg_sweep (csg, FALSE, test_csg_frame (sw_vec3 (0, 0, 0), axis),
                        test_csg_join (csg, sheet, roll_fitted_outline (csg, random)), 40);
      g_assert_cmpstr (test_csg_compare (csg, test_csg_get_boundary (csg)), ==, NULL);
    }
}

/* A point in the step's surface counts either way. */
static gboolean
is_nearly (const SwCsgStep *step, SwVec3 point, gboolean inside)
{
  static const double offsets[] = { 0, 1e-7, -1e-7, 1e-5, -1e-5 };

  for (int i = 0; i < 125; i++)
    if (sw_csg_step_contains (
            step, sw_vec3_add (point, sw_vec3 (offsets[i % 5], offsets[i / 5 % 5], offsets[i / 25])))
        == inside)
      return TRUE;
  return FALSE;
}

/* The stretches between the crossings are outside and inside by turns. */
static void
check_cast (const SwCsgStep *step, SwVec3 origin, SwVec3 direction)
{
  g_autofree SwCrossing *crossings = g_new (SwCrossing, sw_csg_step_count_crossings (step));
  guint32 count = sw_csg_step_cast (step, origin, direction, crossings), passed = 0;

  g_assert_cmpuint (count % 2, ==, 0);
  for (int i = -160; i < 160; i++)
    {
      double t = (i + 1 / G_PI) / 4;

      while (passed < count && crossings[passed].t < t)
        passed++;
      g_assert_true (is_nearly (step, sw_vec3_step (origin, direction, t), passed % 2));
    }
}

static void
test_cast_that_grazes_a_ring (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  const SwCsgStep *ring = test_csg_turn (csg, TRUE, SW_FRAME_WORLD, test_csg_circle (csg, 6, 0, 2));
  SwCrossing crossings[6];

  /* Halfway between its rim and its tube, the ring has the mean of their curvatures. */
  g_assert_cmpuint (
      sw_csg_step_cast (ring, sw_vec3 (7.999, -3.1, -3.1), sw_vec3_unit (sw_vec3 (0, 1, 1)), crossings), ==,
      2);
  g_assert_cmpfloat_with_epsilon (crossings[1].t - crossings[0].t, 2 * sqrt (0.002 / (0.5 / 8 + 0.5 / 2)),
                                  1e-3);
}

static void
test_casts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (guint32 seed = 0; seed < 60; seed++)
    {
      g_autoptr (TestCsg) csg = new_sequence (seed, N_KINDS - 1);

      for (guint32 i = 0; i < 8 * csg->steps->len; i++)
        {
          const SwCsgStep *step = &g_array_index (csg->steps, SwCsgStep, i / 8);
          SwVec3 origin = step->piece.frame.origin, direction = sw_vec3_axis (roll (random, 0, 2));

          for (int axis = 0; axis < 3; axis++)
            {
              origin = sw_vec3_step (origin, sw_vec3_axis (axis), roll (random, -4, 4));
              direction = sw_vec3_step (direction, sw_vec3_axis (axis), i % 2 ? roll (random, 0, 3) : 0);
            }
          check_cast (step, origin, sw_vec3_unit (direction));
        }
    }
}

static void
test_cast_through_a_tip (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  const SwCsgStep *cone =
      test_csg_turn (csg, TRUE, SW_FRAME_WORLD,
                     test_csg_outline (csg, TEST_CORNERS ({ 0, 0 }, { 4, 0 }, { 3, 1 }, { 3, 2 }, { 0, 3 })));

  check_cast (cone, sw_vec3 (2, 0, 1), sw_vec3_unit (sw_vec3 (1, 0, -1)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/sequences/swept", GUINT_TO_POINTER (PROFILE), test_boundaries);
  g_test_add_data_func ("/sequences/with-cones-and-fillets", GUINT_TO_POINTER (BROKEN_POCKET),
                        test_boundaries);
  g_test_add_data_func ("/sequences/of-all-kinds", GUINT_TO_POINTER (N_KINDS - 1), test_boundaries);
  g_test_add_func ("/sequences/fitted-silhouettes", test_fitted_silhouettes);
  g_test_add_func ("/sequences/casts", test_casts);
  g_test_add_func ("/sequences/cast-that-grazes-a-ring", test_cast_that_grazes_a_ring);
  g_test_add_func ("/sequences/cast-through-a-tip", test_cast_through_a_tip);
  return g_test_run ();
}
