#include "mesh/sw-triangulation.h"

static double
get_area (const SwTriangulation *triangulation, guint32 triangle)
{
  SwVec2 at[3];

  for (guint32 i = 0; i < 3; i++)
    at[i] = sw_triangulation_get_vertex (triangulation, triangulation->sides[3 * triangle + i].start);
  return sw_vec2_cross (sw_vec2_sub (at[1], at[0]), sw_vec2_sub (at[2], at[0])) / 2;
}

static gboolean
polygon_holds (const SwVec2 *points, guint32 n, SwVec2 point)
{
  gboolean inside = FALSE;

  for (guint32 i = 0; i < n; i++)
    {
      SwVec2 a = points[i], b = points[(i + 1) % n];

      if ((a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
        inside = !inside;
    }
  return inside;
}

/* Corners on a coarse lattice make points coincide and segments overlap; tiny shifts make them nearly so. */
static void
test_tangled_polygons_keep_their_inside (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  g_autoptr (GArray) areas = g_array_new (FALSE, FALSE, sizeof (SwArea));

  for (int round = 0; round < 600; round++)
    {
      SwVec2 points[30];
      guint32 n = g_rand_int_range (rand, 3, G_N_ELEMENTS (points) + 1);
      double shift = round % 3 == 0 ? 0 : round % 3 == 1 ? 3e-8 : 0.9, total = 0, radius;
      int inside_is_odd = -1;

      for (guint32 i = 0; i < n; i++)
        points[i] = sw_vec2 (fabs (g_rand_int_range (rand, 0, 7) - shift * g_rand_double (rand)),
                             fabs (g_rand_int_range (rand, 0, 7) - shift * g_rand_double (rand)));

      g_autoptr (SwTriangulation) triangulation =
          sw_triangulation_new (sw_vec2 (0, 0), sw_vec2 (6, 6), points, n, NULL);
      for (guint32 i = 0; i < n; i++)
        sw_triangulation_add_segment (triangulation, i, (i + 1) % n, SW_MARK_RIM);

      g_autofree guint32 *area_of = sw_triangulation_find_areas (triangulation, areas);
      for (guint32 i = 0; i < triangulation->n_sides / 3; i++)
        {
          SwVec2 centre = sw_triangulation_get_incentre (triangulation, i, &radius);
          int agrees = polygon_holds (points, n, centre) == g_array_index (areas, SwArea, area_of[i]).odd;

          g_assert_cmpfloat (radius, >, 0);
          total += get_area (triangulation, i);
          if (radius > 1e-5 && inside_is_odd >= 0)
            g_assert_cmpint (agrees, ==, inside_is_odd);
          else if (radius > 1e-5)
            inside_is_odd = agrees;
        }
      g_assert_cmpfloat_with_epsilon (total, 36, 1e-9);
    }
}

/* The segment crosses every spoke from the rectangle's corners to a close row of points. */
static void
test_long_segment_passes_a_fan (void)
{
  g_autoptr (GArray) areas = g_array_new (FALSE, FALSE, sizeof (SwArea));
  SwVec2 points[2000] = { { 0, 0.9 }, { 10, 0.9 } };
  double below = 0;

  for (guint32 i = 2; i < G_N_ELEMENTS (points); i++)
    points[i] = sw_vec2 (i / 200.0, 1 + pow (i / 1000.0 - 1, 2) / 100);

  g_autoptr (SwTriangulation) triangulation =
      sw_triangulation_new (sw_vec2 (0, 0), sw_vec2 (10, 2), points, G_N_ELEMENTS (points), NULL);
  sw_triangulation_add_segment (triangulation, 0, 1, SW_MARK_RIM);

  g_autofree guint32 *area_of = sw_triangulation_find_areas (triangulation, areas);
  for (guint32 i = 0; i < triangulation->n_sides / 3; i++)
    if (area_of[i] == area_of[triangulation->vertices[0].leaving / 3])
      below += get_area (triangulation, i);
  g_assert_cmpuint (areas->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (below, 9, 1e-6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/triangulation/tangled-polygons-keep-their-inside",
                   test_tangled_polygons_keep_their_inside);
  g_test_add_func ("/triangulation/long-segment-passes-a-fan", test_long_segment_passes_a_fan);
  return g_test_run ();
}
