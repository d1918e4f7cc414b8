#include "base/sw-arena.h"
#include "recognize/sw-point-tree.h"

#define N_POINTS 500

/* Whole coordinates, so that many points tie and some coincide. */
static SwVec3
pick_point (GRand *random)
{
  double x = g_rand_int_range (random, 0, 20), y = g_rand_int_range (random, 0, 20);

  return sw_vec3 (x, y, g_rand_int_range (random, 0, 3));
}

static void
test_agrees_with_a_full_scan (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  g_autoptr (GArray) ring = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwVec3 points[N_POINTS];

  for (int i = 0; i < N_POINTS; i++)
    points[i] = pick_point (random);

  g_autoptr (SwPointTree) tree = sw_point_tree_new (points, N_POINTS);

  for (int trial = 0; trial < 200; trial++)
    {
      SwVec3 place = pick_point (random);
      SwNeighbour near[7];
      guint32 n_nearer = 0, n_on_ring = 0, n_there = 0;

      g_assert_cmpuint (sw_point_tree_find_nearest (tree, place, INFINITY, 7, near), ==, 7);
      sw_point_tree_find_ring (tree, place, 5, 0.01, ring);
      for (int i = 0; i < N_POINTS; i++)
        {
          double distance = sw_vec3_distance (points[i], place);

          n_nearer += distance < sw_vec3_distance (points[near[6].index], place);
          n_on_ring += distance == 5;
          n_there += distance == 0;
        }
      g_assert_cmpuint (n_nearer, <, 7);
      g_assert_cmpuint (ring->len, ==, n_on_ring);
      g_assert_cmpint (sw_point_tree_find (tree, place, 0.5) != SW_NONE, ==, n_there > 0);
    }
}

static void
test_empty_tree_finds_nothing (void)
{
  g_autoptr (SwPointTree) tree = sw_point_tree_new (NULL, 0);

  g_assert_cmpuint (sw_point_tree_find (tree, sw_vec3 (0, 0, 0), INFINITY), ==, SW_NONE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/point-tree/agrees-with-a-full-scan", test_agrees_with_a_full_scan);
  g_test_add_func ("/point-tree/empty-tree-finds-nothing", test_empty_tree_finds_nothing);
  return g_test_run ();
}
