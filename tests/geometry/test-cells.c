/* Cells, stencils and the pieces of volumes, against areas and points worked out by formula. */
#include "geometry/sw-bounds.h"
#include "geometry/sw-cells.h"
#include "geometry/sw-piece.h"
#include "geometry/sw-stencil.h"

#define N_POINTS 2000
#define ROW_LENGTH 30

static void
add_rectangle (GArray *segments, SwVec2 min, SwVec2 max, gboolean open, SwArena *arena)
{
  SwOutline sides = sw_bounds_get_outline (&(SwBounds){ min, max }, 0, open, arena);

  g_array_append_vals (segments, sides.segments, sides.n_segments);
}

static void
add_circle (GArray *segments, SwVec2 centre, double radius)
{
  SwSegment circle = sw_segment_arc (centre, radius, 0.3, SW_TURN);

  g_array_append_val (segments, circle);
}

static SwCells
divide (GArray *segments, SwArena *arena)
{
  SwOutline all = sw_outline_of_array (segments);

  return sw_cells_new (all.segments, all.n_segments, arena);
}

static void
assert_cell (const SwCells *cells, SwVec2 point, double area)
{
  const SwRim *cell = sw_cells_find (cells, point);

  g_assert_nonnull (cell);
  g_assert_cmpfloat_with_epsilon (cell->area, area, 1e-6);
}

static void
test_circles_that_cross (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  /* Each passes through the other's centre. */
  double lens = 100 * (2 * G_PI / 3 - sqrt (3) / 2);
  SwCells cells;

  add_circle (segments, sw_vec2 (0, 0), 10);
  add_circle (segments, sw_vec2 (10, 0), 10);
  cells = divide (segments, arena);

  g_assert_cmpuint (cells.n_rims, ==, 4);
  assert_cell (&cells, sw_vec2 (5, 1), lens);
  assert_cell (&cells, sw_vec2 (-5, 1), 100 * G_PI - lens);
  g_assert_cmpfloat_with_epsilon (cells.rims[0].area, lens - 200 * G_PI, 1e-6);
  g_assert_null (sw_cells_find (&cells, sw_vec2 (5, 10)));
}

static void
test_a_circle_that_touches_four_sides (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwCells cells;

  add_rectangle (segments, sw_vec2 (-5, -5), sw_vec2 (5, 5), FALSE, arena);
  add_circle (segments, sw_vec2 (0, 0), 5);
  cells = divide (segments, arena);

  assert_cell (&cells, sw_vec2 (1, 1), 25 * G_PI);
  for (int corner = 0; corner < 4; corner++)
    assert_cell (&cells, sw_vec2_polar (6.5, (corner + 0.5) * G_PI / 2), 25 - 25 * G_PI / 4);
}

static void
test_a_wall_counts_over_an_open_side (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwSegment wall = sw_segment_line (sw_vec2 (13, 0), sw_vec2 (2, 0)),
                  loose = sw_segment_line (sw_vec2 (5, 6), sw_vec2 (5, 3));
  const SwRim *cell;
  double walled = 0;
  SwCells cells;

  add_rectangle (segments, sw_vec2 (0, 0), sw_vec2 (10, 6), TRUE, arena);
  g_array_append_val (segments, wall);
  g_array_append_val (segments, loose);
  cells = divide (segments, arena);
  assert_cell (&cells, sw_vec2 (1, 1), 60);

  cell = sw_cells_find (&cells, sw_vec2 (1, 1));
  for (guint32 i = 0; i < cell->outline.n_segments; i++)
    walled += cell->outline.segments[i].open ? 0 : sw_segment_get_length (&cell->outline.segments[i]);
  g_assert_cmpfloat_with_epsilon (walled, 8, 1e-6);
}

static void
test_an_island_in_a_cell (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwRim *cell;
  SwCells cells;

  add_rectangle (segments, sw_vec2 (0, 0), sw_vec2 (40, 30), FALSE, arena);
  add_rectangle (segments, sw_vec2 (10, 10), sw_vec2 (20, 14), FALSE, arena);
  add_rectangle (segments, sw_vec2 (18, 12), sw_vec2 (22, 20), FALSE, arena);
  cells = divide (segments, arena);
  cell = sw_cells_find (&cells, sw_vec2 (1, 1));

  g_assert_cmpfloat_with_epsilon (sw_cells_find_island (&cells, cell, sw_vec2 (11, 11))->area, -(40 + 32 - 4),
                                  1e-6);
  g_assert_null (sw_cells_find_island (&cells, cell, sw_vec2 (30, 20)));
}

/* The outline below: 40 by 20 with corners of radius 6, less a hole of radius 4. */
static gboolean
is_in_plate (SwVec2 point)
{
  return hypot (fmax (fabs (point.x) - 14, 0), fmax (fabs (point.y) - 4, 0)) < 6
         && hypot (point.x - 5, point.y - 1) > 4;
}

static void
test_a_stencil_knows_its_inside (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (12);
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwOutline loops = sw_bounds_get_outline (&(SwBounds){ { -20, -10 }, { 20, 10 } }, 6, FALSE, arena);
  const SwStencil *stencil;

  g_array_append_vals (segments, loops.segments, loops.n_segments);
  add_circle (segments, sw_vec2 (5, 1), 4);
  loops = sw_outline_of_array (segments);
  stencil = sw_stencil_new (&loops, arena);

  for (int i = 0; i < N_POINTS; i++)
    {
      SwVec2 start = { g_rand_double_range (random, -25, 25) };
      guint8 inside[ROW_LENGTH];

      /* Some rows pass exactly through the ends of arcs. */
      start.y = i % 10 == 0 ? 4 : g_rand_double_range (random, -12, 12);
      g_assert_cmpint (sw_stencil_contains (stencil, start), ==, is_in_plate (start));
      sw_stencil_scan (stencil, start, 0.7, ROW_LENGTH, inside);
      for (int k = 0; k < ROW_LENGTH; k++)
        g_assert_cmpint (inside[k], ==, is_in_plate (sw_vec2 (start.x + 0.7 * k, start.y)));
    }
}

static void
test_pieces_swept_and_turned (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (13);
  const SwSegment circle = sw_segment_arc (sw_vec2 (6, 2), 3, 0, SW_TURN);
  const SwFrame frame = sw_frame_new (sw_vec3 (1, 2, 3), sw_vec3 (0.6, 0, 0.8), sw_vec3 (0, 1, 0));
  const SwPiece rod = { frame, { &circle, 1 }, 4 }, ring = { frame, { &circle, 1 }, .turned = TRUE };
  const SwBox box = sw_piece_get_box (&ring);

  for (int i = 0; i < N_POINTS; i++)
    {
      double x = g_rand_double_range (random, -10, 10), y = g_rand_double_range (random, -10, 10),
             z = g_rand_double_range (random, -2, 6);
      SwVec3 point = sw_frame_to_world (&frame, sw_vec3 (x, y, z));
      gboolean in_ring = hypot (hypot (x, y) - 6, z - 2) < 3;

      g_assert_cmpint (sw_piece_contains (&rod, point), ==, hypot (x - 6, y - 2) < 3 && z > 0 && z < 4);
      g_assert_cmpint (sw_piece_contains (&ring, point), ==, in_ring);
      g_assert_true (!in_ring || sw_box_holds (&box, point, 0));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/cells/circles-that-cross", test_circles_that_cross);
  g_test_add_func ("/cells/a-circle-that-touches-four-sides", test_a_circle_that_touches_four_sides);
  g_test_add_func ("/cells/a-wall-counts-over-an-open-side", test_a_wall_counts_over_an_open_side);
  g_test_add_func ("/cells/an-island-in-a-cell", test_an_island_in_a_cell);
  g_test_add_func ("/cells/a-stencil-knows-its-inside", test_a_stencil_knows_its_inside);
  g_test_add_func ("/cells/pieces-swept-and-turned", test_pieces_swept_and_turned);
  return g_test_run ();
}
