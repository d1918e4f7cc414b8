#include "model/sw-parameters.h"
#include "recognize/sw-patterns.h"

#include <string.h>

typedef struct
{
  GArray *features, *hints;
  GRand *random;
  SwArena *arena;
  SwPart part;
} Plate;

static void
set_up (Plate *plate, gconstpointer unused)
{
  *plate = (Plate){ .features = g_array_new (FALSE, FALSE, sizeof (SwFeature)),
                    .hints = g_array_new (FALSE, FALSE, sizeof (SwPitchHint)),
                    .random = g_rand_new_with_seed (7),
                    .arena = sw_arena_new () };
}

static void
tear_down (Plate *plate, gconstpointer unused)
{
  g_array_unref (plate->features);
  g_array_unref (plate->hints);
  g_rand_free (plate->random);
  sw_arena_free (plate->arena);
}

static SwFeature *
drill (Plate *plate, double x, double y)
{
  SwFeature hole = {
    .type = SW_FEATURE_HOLE, .position = { x, y, 0 }, .axis = { 0, 0, -1 }, .diameter = 3, .depth = 10
  };

  g_array_append_val (plate->features, hole);
  return &g_array_index (plate->features, SwFeature, plate->features->len - 1);
}

static void
drill_grid (Plate *plate, double x, double y, int columns, int rows, double across, double up)
{
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < columns; column++)
      drill (plate, x + column * across, y + row * up);
}

static SwFeature *
drill_polar (Plate *plate, double radius, double degrees)
{
  return drill (plate, radius * cos (sw_radians (degrees)), radius * sin (sw_radians (degrees)));
}

static void
drill_circle (Plate *plate, double radius, int count)
{
  for (int i = 0; i < count; i++)
    drill_polar (plate, radius, 10 + 360.0 * i / count);
}

static void
draw_circle (Plate *plate, double radius)
{
  g_array_append_vals (plate->hints, &(SwPitchHint){ { 0, 0, -4 }, { 0, 0, 1 }, radius }, 1);
}

static gboolean
find (Plate *plate, const SwProgress *progress, GError **error)
{
  for (guint i = 0; i < plate->features->len; i++)
    g_array_index (plate->features, SwFeature, i).id = i + 1;
  plate->part =
      (SwPart){ .features = (SwFeature *) plate->features->data, .n_features = plate->features->len };
  return sw_find_patterns (&plate->part, (SwPitchHint *) plate->hints->data, plate->hints->len, plate->arena,
                           progress, error);
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* The patterns in words that do not depend on how the plate lies. */
static char *
summarise (Plate *plate)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_free);

  g_assert_true (find (plate, NULL, NULL));
  for (guint32 i = 0; i < plate->part.n_patterns; i++)
    {
      const SwPattern *pattern = &plate->part.patterns[i];
      const double *spacing = pattern->spacing;
      guint32 count = pattern->members.count;

      g_assert_cmpuint (pattern->id, ==, plate->part.n_features + 1 + i);
      if (pattern->type == SW_PATTERN_PITCH_CIRCLE)
        g_ptr_array_add (lines, g_strdup_printf ("circle %u r%.1f", count, pattern->radius));
      else if (pattern->type == SW_PATTERN_ROW)
        g_ptr_array_add (lines, g_strdup_printf ("row %u by %.1f", count, spacing[0]));
      else
        g_ptr_array_add (lines, g_strdup_printf ("grid %u by %.0f %.0f", count, MIN (spacing[0], spacing[1]),
                                                 MAX (spacing[0], spacing[1])));
    }
  g_ptr_array_sort (lines, compare_lines);
  g_ptr_array_add (lines, NULL);
  return g_strjoinv (", ", (char **) lines->pdata);
}

static void
shuffle_and_turn (Plate *plate)
{
  SwFrame frame = sw_frame_new (sw_vec3 (31, -17, 5), sw_vec3 (1, 2, 3), sw_vec3 (-2, 1, 0.4));
  SwFeature *features = (SwFeature *) plate->features->data;

  for (guint i = 0; i < plate->features->len; i++)
    {
      gint32 other = g_rand_int_range (plate->random, 0, (gint32) i + 1);
      SwFeature moved = features[i];

      moved.position = sw_frame_to_world (&frame, moved.position);
      moved.axis = sw_frame_direction_to_world (&frame, moved.axis);
      features[i] = features[other];
      features[other] = moved;
    }
  for (guint i = 0; i < plate->hints->len; i++)
    {
      SwPitchHint *hint = &g_array_index (plate->hints, SwPitchHint, i);

      hint->centre = sw_frame_to_world (&frame, hint->centre);
      hint->axis = sw_frame_direction_to_world (&frame, hint->axis);
    }
}

/* Checks the plate as it lies, then in another order and at another angle, and clears it. */
static void
expect (Plate *plate, const char *expected)
{
  g_autofree char *upright = summarise (plate);

  g_assert_cmpstr (upright, ==, expected);
  shuffle_and_turn (plate);

  g_autofree char *turned = summarise (plate);

  g_assert_cmpstr (turned, ==, expected);
  g_array_set_size (plate->features, 0);
  g_array_set_size (plate->hints, 0);
}

static void
test_rows (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, 0, 0, 2, 1, 16, 0);
  expect (plate, "");
  drill_grid (plate, 0, 0, 7, 1, 16, 0);
  expect (plate, "row 7 by 16.0");
  drill_grid (plate, 0, 0, 2, 1, 16, 0);
  drill (plate, 32.1, 0);
  expect (plate, "");
  for (int i = 0; i < 300; i++)
    drill (plate, round (i * 1000 / 3.0) / 100, 0);
  expect (plate, "row 300 by 3.3");
}

static void
test_unlike_holes (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, 0, 0, 2, 1, 16, 0);
  drill (plate, 32, 0)->depth = 11;
  drill (plate, -16, 0)->hole.countersink.diameter = 6;
  expect (plate, "");
  drill_grid (plate, 0, 0, 2, 1, 16, 0);
  drill (plate, 32, 0)->hole.thread.diameter = 4;
  drill (plate, -16, 0)->axis.z = 1;
  expect (plate, "");
}

static void
test_slanted_row (Plate *plate, gconstpointer unused)
{
  for (int i = 0; i < 3; i++)
    {
      SwFeature *hole = drill (plate, 20 * i, 0);

      hole->axis = sw_vec3 (0.6, 0, -0.8);
      hole->cut.slanted_entry = TRUE;
    }
  expect (plate, "row 3 by 20.0");
}

static void
test_grids (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, 0, 0, 2, 2, 30, 40);
  expect (plate, "grid 4 by 30 40");
  drill_grid (plate, 0, 0, 200, 3, 5, 400);
  expect (plate, "grid 600 by 5 400");
  drill_grid (plate, 0, 0, 3, 3, 10, 12);
  drill (plate, 30, 0);
  drill (plate, 0, 36);
  expect (plate, "grid 9 by 10 12");
  drill_grid (plate, 0, 0, 2, 2, 10, 20);
  drill_grid (plate, 70, 0, 2, 2, 10, 20);
  expect (plate, "grid 4 by 10 20, grid 4 by 10 20");
}

static void
test_skew_and_staggered (Plate *plate, gconstpointer unused)
{
  for (int row = 0; row < 3; row++)
    drill_grid (plate, 5 * row, 12 * row, 4, 1, 20, 0);
  expect (plate, "grid 12 by 13 20");
  drill_grid (plate, 0, 0, 9, 6, 10, 18);
  drill_grid (plate, 5, 9, 8, 5, 10, 18);
  expect (plate, "grid 40 by 10 18, grid 54 by 10 18");
}

static void
test_largest_wins (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, 0, 0, 10, 1, 10, 0);
  drill_grid (plate, 0, 15, 2, 2, 10, 15);
  expect (plate, "grid 4 by 10 15, row 10 by 10.0");
  drill_grid (plate, 0, 0, 6, 4, 10, 15);
  drill_grid (plate, 0, 60, 3, 3, 10, 15);
  expect (plate, "grid 24 by 10 15, grid 9 by 10 15");
  drill_circle (plate, 20, 6);
  drill (plate, 0, 0);
  expect (plate, "circle 6 r20.0");
}

static void
test_even_circles (Plate *plate, gconstpointer unused)
{
  drill_circle (plate, 20, 3);
  expect (plate, "circle 3 r20.0");
  drill_circle (plate, 40, 8);
  drill_circle (plate, 46, 12);
  expect (plate, "circle 12 r46.0, circle 8 r40.0");
  drill_circle (plate, 300, 360);
  drill (plate, 1, 2);
  expect (plate, "circle 360 r300.0");

  drill_circle (plate, 33, 7);
  for (guint i = 0; i < plate->features->len; i++)
    {
      SwVec3 *place = &g_array_index (plate->features, SwFeature, i).position;

      *place = sw_vec3 (round (place->x * 100) / 100, round (place->y * 100) / 100, 0);
    }
  drill (plate, 1, 2);
  expect (plate, "circle 7 r33.0");
}

static void
test_four_corners (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, -10, -10, 2, 2, 20, 20);
  expect (plate, "grid 4 by 20 20");
  drill_grid (plate, -10, -10, 2, 2, 20, 20);
  drill (plate, 0, 0)->diameter = 12;
  expect (plate, "circle 4 r14.1");
  drill_grid (plate, -15, -20, 2, 2, 30, 40);
  drill (plate, 0, 0)->diameter = 12;
  draw_circle (plate, 0);
  expect (plate, "grid 4 by 30 40");
  drill_grid (plate, -15, -20, 2, 2, 30, 40);
  draw_circle (plate, 25);
  expect (plate, "circle 4 r25.0");
}

static void
drill_uneven (Plate *plate, int count)
{
  static const double degrees[] = { 0, 50, 125, 190, 300 };

  for (int i = 0; i < count; i++)
    drill_polar (plate, 30, degrees[i]);
}

static void
test_uneven_circles (Plate *plate, gconstpointer unused)
{
  drill_uneven (plate, 4);
  expect (plate, "");
  drill_uneven (plate, 5);
  expect (plate, "circle 5 r30.0");
  drill_uneven (plate, 5);
  drill (plate, 80, 3);
  expect (plate, "");
  drill_uneven (plate, 3);
  draw_circle (plate, 30);
  expect (plate, "circle 3 r30.0");
  drill_uneven (plate, 3);
  draw_circle (plate, 0);
  expect (plate, "circle 3 r30.0");
}

static void
test_radial_holes (Plate *plate, gconstpointer unused)
{
  for (int i = 0; i < 18; i++)
    {
      SwFeature *hole = drill_polar (plate, 25, 60 * (i % 6));

      hole->axis = sw_vec3_unit (sw_vec3_negate (hole->position));
      hole->position.z = -10 * floor (i / 6.0);
    }
  expect (plate, "circle 6 r25.0, circle 6 r25.0, circle 6 r25.0");

  for (int side = 0; side < 3; side++)
    {
      SwFeature *hole = drill (plate, 0, 0);

      hole->position = sw_vec3_scale (sw_vec3_axis (side), 20);
      hole->axis = sw_vec3_negate (sw_vec3_axis (side));
    }
  expect (plate, "");
}

static void
test_parameters (Plate *plate, gconstpointer unused)
{
  drill_grid (plate, 120, 130, 3, 2, -10, -30);
  drill_polar (plate, 20, 240)->diameter = 5;
  drill_polar (plate, 20, 360)->diameter = 5;
  drill_polar (plate, 20, 120)->diameter = 5;
  g_assert_true (find (plate, NULL, NULL));
  g_assert_cmpuint (plate->part.n_patterns, ==, 2);

  const SwPattern *grid = &plate->part.patterns[0], *circle = &plate->part.patterns[1];
  static const guint32 grid_order[] = { 6, 5, 4, 3, 2, 1 }, circle_order[] = { 8, 9, 7 };

  g_assert_cmpuint (grid->rows, ==, 2);
  g_assert_cmpuint (grid->columns, ==, 3);
  g_assert_cmpfloat (grid->spacing[0], ==, 10);
  g_assert_cmpfloat (grid->direction[1].y, ==, 1);
  g_assert_cmpmem (grid->members.items, sizeof grid_order, grid_order, sizeof grid_order);
  g_assert_cmpmem (circle->members.items, sizeof circle_order, circle_order, sizeof circle_order);
  g_assert_cmpfloat (sw_vec3_length (circle->centre), <, 1e-9);
  for (int i = 0; i < 3; i++)
    g_assert_cmpfloat_with_epsilon (sw_degrees (circle->angles[i]), 120 * i, 1e-9);
}

static void
scatter (Plate *plate, int side, double raster)
{
  for (int row = 0; row < side; row++)
    for (int column = 0; column < side; column++)
      {
        double x = 20 * column + g_rand_double_range (plate->random, -7, 7);
        double y = 20 * row + g_rand_double_range (plate->random, -7, 7);

        drill (plate, raster * round (x / raster), raster * round (y / raster));
      }
}

static void
test_no_chance_patterns (Plate *plate, gconstpointer unused)
{
  scatter (plate, 70, 1e-9);
  drill_grid (plate, 0, -2000, 100, 50, 20, 20);
  expect (plate, "grid 5000 by 20 20");

  scatter (plate, 30, 1);
  drill_grid (plate, 0, -100, 12, 1, 9, 0);

  g_autofree char *on_a_raster = summarise (plate);

  g_assert_cmpstr (on_a_raster, ==, "row 12 by 9.0");
}

static void
test_perforated_disc (Plate *plate, gconstpointer unused)
{
  guint32 largest = 0;
  g_autofree guint8 *uses = NULL;

  for (int row = -20; row <= 20; row++)
    for (int column = -20; column <= 20; column++)
      if (row * row + column * column <= 400)
        drill (plate, 5 * column, 5 * row);
  g_assert_true (find (plate, NULL, NULL));

  uses = g_new0 (guint8, plate->features->len + 1);
  for (guint32 i = 0; i < plate->part.n_patterns; i++)
    {
      SwIndices members = plate->part.patterns[i].members;

      largest = MAX (largest, members.count);
      for (guint32 k = 0; k < members.count; k++)
        g_assert_cmpuint (uses[members.items[k]]++, ==, 0);
    }
  g_assert_cmpuint (largest, ==, 29 * 29);
}

static void
test_cancelling (Plate *plate, gconstpointer unused)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);

  drill_circle (plate, 20, 5);
  g_cancellable_cancel (cancellable);
  g_assert_false (find (plate, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_circular_pockets (Plate *plate, gconstpointer unused)
{
  SwValues values;

  /* A row of six, of which the fourth is chamfered, the fifth square and the last a hole. */
  drill_grid (plate, 0, 0, 6, 1, 50, 0);
  for (guint i = 0; i < 5; i++)
    {
      SwFeature *pocket = &g_array_index (plate->features, SwFeature, i);

      pocket->type = SW_FEATURE_POCKET;
      pocket->shape = i == 4 ? SW_SHAPE_RECTANGULAR : SW_SHAPE_CIRCULAR;
      pocket->cut.blends.rim_chamfer = i == 3;
    }
  g_assert_true (find (plate, NULL, NULL));
  g_assert_cmpuint (plate->part.n_patterns, ==, 1);
  g_assert_cmpuint (plate->part.patterns->members.count, ==, 3);
  g_assert_cmpstr (plate->part.patterns->reason, ==, "Like pockets lie on a line, each 50 mm from the next.");
  sw_pattern_get_values (plate->part.patterns, &values);
  g_assert_cmpstr (values.items[0].parameter->label, ==, "Pockets");
}

static void
add (const char *path, void (*test) (Plate *, gconstpointer))
{
  g_test_add (path, Plate, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/patterns/rows", test_rows);
  add ("/patterns/unlike-holes", test_unlike_holes);
  add ("/patterns/slanted-row", test_slanted_row);
  add ("/patterns/grids", test_grids);
  add ("/patterns/skew-and-staggered", test_skew_and_staggered);
  add ("/patterns/largest-wins", test_largest_wins);
  add ("/patterns/even-circles", test_even_circles);
  add ("/patterns/four-corners", test_four_corners);
  add ("/patterns/uneven-circles", test_uneven_circles);
  add ("/patterns/radial-holes", test_radial_holes);
  add ("/patterns/parameters", test_parameters);
  add ("/patterns/no-chance-patterns", test_no_chance_patterns);
  add ("/patterns/perforated-disc", test_perforated_disc);
  add ("/patterns/circular-pockets", test_circular_pockets);
  add ("/patterns/cancelling", test_cancelling);
  return g_test_run ();
}
