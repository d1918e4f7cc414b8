#include "geometry/sw-box-tree.h"

#define N_BOXES 700

static SwVec3
random_point (GRand *random, double reach)
{
  double x = g_rand_double_range (random, 0, reach), y = g_rand_double_range (random, 0, reach);

  return sw_vec3 (x, y, g_rand_double_range (random, 0, reach));
}

static void
test_finds_what_a_scan_finds (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox boxes[N_BOXES];
  const SwBoxTree *tree;

  for (guint32 i = 0; i < N_BOXES; i++)
    {
      SwVec3 corner = i % 5 == 0 ? sw_vec3 (50, 50, 50) : random_point (random, 100);

      boxes[i] =
          i % 17 == 0 ? SW_BOX_EMPTY : (SwBox){ corner, sw_vec3_add (corner, random_point (random, 9)) };
    }
  tree = sw_box_tree_new (arena, boxes, N_BOXES);

  for (guint32 probe = 0; probe < N_BOXES; probe++)
    {
      guint32 count = 0;

      sw_box_tree_find (tree, &boxes[probe], 2, found);
      for (guint32 i = 0; i < N_BOXES; i++)
        if (sw_box_meets (&boxes[i], &boxes[probe], 2))
          {
            g_assert_cmpuint (count, <, found->len);
            g_assert_cmpuint (g_array_index (found, guint32, count), ==, i);
            count++;
          }
      g_assert_cmpuint (found->len, ==, count);
    }
}

static void
test_rays_meet_a_grid (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  SwBox boxes[100];
  const SwBoxTree *tree;

  for (int row = 0; row < 10; row++)
    for (int column = 0; column < 10; column++)
      boxes[10 * row + column] =
          (SwBox){ { 10 * column, 10 * row, 0 }, { 10 * column + 2, 10 * row + 2, 0 } };
  tree = sw_box_tree_new (arena, boxes, 100);

  sw_box_tree_find_along (tree, sw_vec3 (55, 31, 0), sw_vec3 (-1, 0, 0), 24, 0, found);
  g_assert_cmpmem (found->data, found->len * sizeof (guint32), ((guint32[]){ 33, 34, 35 }),
                   3 * sizeof (guint32));
  sw_box_tree_find_along (tree, sw_vec3 (5, 5, 0), sw_vec3_unit (sw_vec3 (1, 1, 0)), INFINITY, 0, found);
  g_assert_cmpuint (found->len, ==, 9);
  sw_box_tree_find_along (tree, sw_vec3 (0, 3, 0), sw_vec3 (1, 0, 0), INFINITY, 0.5, found);
  g_assert_cmpuint (found->len, ==, 0);
  sw_box_tree_find_along (tree, sw_vec3 (0, 3, 0), sw_vec3 (1, 0, 0), INFINITY, 1.5, found);
  g_assert_cmpuint (found->len, ==, 10);

  sw_box_tree_find (sw_box_tree_new (arena, NULL, 0), &boxes[0], 1, found);
  g_assert_cmpuint (found->len, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/box-tree/finds-what-a-scan-finds", test_finds_what_a_scan_finds);
  g_test_add_func ("/box-tree/rays-meet-a-grid", test_rays_meet_a_grid);
  return g_test_run ();
}
