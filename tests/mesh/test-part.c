#include "support/test-blocks.h"
#include "support/test-meshes.h"

#define DOWN sw_vec3 (0, 0, -1)

/* @change is the volume added to the plain block, and @slack the share of it that chords may cost. */
static SwMesh *
check_volume (const TestBlock *block, double change, double slack)
{
  SwMesh *mesh = sw_mesh_new_for_part (&block->part, NULL, NULL);
  SwVec3 total = { 0 };

  g_assert_cmpfloat_with_epsilon (test_mesh_get_volume (mesh), TEST_BLOCK_VOLUME + change,
                                  fabs (change) * slack + 0.05);

  /* The areas of a closed surface cancel as vectors; a missing or doubled piece shows here. */
  for (guint32 i = 0; i < 3 * mesh->n_triangles; i += 3)
    {
      SwVec3 at[3];

      for (int k = 0; k < 3; k++)
        at[k] = sw_mesh_vertex_get_position (&mesh->vertices[mesh->triangles[i + k]]);
      total = sw_vec3_add (total, sw_vec3_cross (sw_vec3_sub (at[1], at[0]), sw_vec3_sub (at[2], at[0])));
    }
  g_assert_cmpfloat (sw_vec3_length (total), <, 0.5);
  return mesh;
}

static void
test_crossing_slots_share_their_floor (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_box (block, SW_FEATURE_SLOT, sw_vec2 (0, 20), sw_vec2 (100, 30), 0, 5, 2 | 8);
  test_block_add_box (block, SW_FEATURE_SLOT, sw_vec2 (40, 0), sw_vec2 (50, 60), 0, 5, 1 | 4);

  g_autoptr (SwMesh) mesh = check_volume (block, -5 * (1000 + 600 - 100), 0);
  g_assert_cmpfloat_with_epsilon (mesh->area, 2 * (6000 + 2000 + 1200) + 5 * (180 + 100) - 4 * 50, 0.05);

  /* No line crosses the floor where they meet. */
  for (guint32 i = 0; i < 2 * mesh->n_lines; i += 2)
    {
      SwVec3 middle = sw_vec3_add (mesh->origin,
                                   sw_vec3_lerp (sw_mesh_vertex_get_position (&mesh->line_ends[i]),
                                                 sw_mesh_vertex_get_position (&mesh->line_ends[i + 1]), 0.5));

      g_assert_false (sw_box_holds (&(SwBox){ { 40, 20, -5 }, { 50, 30, -5 } }, middle, 0.01));
    }
}

static void
test_island_stands_in_its_pocket_and_is_drilled (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_box (block, SW_FEATURE_BOSS, sw_vec2 (40, 20), sw_vec2 (60, 40), -2, 6, 0)->cut.parent = 2;
  test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (20, 10), sw_vec2 (80, 50), 0, 8, 0);
  test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (45, 25), sw_vec2 (55, 35), -2, 18, 0);
  sw_mesh_free (check_volume (block, -2400 * 8 + 400 * 6 - 100 * 18, 0));
}

static void
test_island_level_with_the_top_is_shown_once (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_box (block, SW_FEATURE_BOSS, sw_vec2 (40, 20), sw_vec2 (60, 40), 0, 8, 0)->cut.parent = 2;
  test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (20, 10), sw_vec2 (80, 50), 0, 8, 0);
  sw_mesh_free (check_volume (block, -2000 * 8, 0));
}

static void
test_boss_flush_with_the_base_leaves_no_line (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_box (block, SW_FEATURE_CONTOUR, sw_vec2 (0, 0), sw_vec2 (100, 60), -5, 15, 0);
  test_block_add_box (block, SW_FEATURE_BOSS, sw_vec2 (0, 0), sw_vec2 (100, 60), 0, 4.999, 0);

  /* Walls draw each edge that they meet: the uprights twice, and the boss's top draws its rim again. */
  g_autoptr (SwMesh) mesh = sw_mesh_new_for_part (&block->part, NULL, NULL);
  g_assert_cmpfloat_with_epsilon (mesh->area, 2 * (6000 + 2000 + 1200), 1);
  g_assert_cmpfloat_with_epsilon (test_mesh_get_line_length (mesh), TEST_BLOCK_EDGES + 80 + 320, 0.1);
}

static void
test_side_hole_breaks_into_a_pocket (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (20, 10), sw_vec2 (80, 50), 0, 15, 0);
  test_block_add_turned (block, SW_FEATURE_HOLE, sw_vec3 (0, 30, -8), sw_vec3_axis (0),
                         (SwVec2[]){ { 4, 0 }, { 4, 90 }, { 0, 93 } }, 3);
  sw_mesh_free (check_volume (block, -2400 * 15 - 16 * G_PI * (30 + 1), 4e-4));
}

static void
test_counterbore_and_ring_groove (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  test_block_add_turned (block, SW_FEATURE_GROOVE, sw_vec3 (50, 30, 0), DOWN,
                         (SwVec2[]){ { 20, 0 }, { 20, 3 }, { 15, 3 }, { 15, 0 } }, 4);
  test_block_add_turned (block, SW_FEATURE_HOLE, sw_vec3 (50, 30, 0), DOWN,
                         (SwVec2[]){ { 8, 0 }, { 8, 6 }, { 5, 6 }, { 5, 20 } }, 4);
  sw_mesh_free (check_volume (block, -G_PI * (175 * 3 + 64 * 6 + 25 * 14), 5e-3));
}

static void
test_flat_profile_is_a_thin_sheet (void)
{
  g_autoptr (TestBlock) block = test_block_new ();

  block->part.stock.z = NAN;
  test_block_add_box (block, SW_FEATURE_CONTOUR, sw_vec2 (0, 0), sw_vec2 (100, 60), 0, NAN, 0);
  test_block_add_turned (block, SW_FEATURE_HOLE, sw_vec3 (50, 30, 0), DOWN,
                         (SwVec2[]){ { 10, 0 }, { 10, 0 } }, 2);

  g_autoptr (SwMesh) mesh = sw_mesh_new_for_part (&block->part, NULL, NULL);
  double thickness = sw_box_get_size (&mesh->box).z;
  g_assert_true (thickness > 0.5 && thickness < 2);
  g_assert_cmpfloat_with_epsilon (test_mesh_get_volume (mesh) / thickness, 6000 - 100 * G_PI, 1.5);
}

static void
test_boss_outlasts_only_its_parents (void)
{
  g_autoptr (TestBlock) block = test_block_new ();
  SwFeature *inner, *boss;

  test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (20, 10), sw_vec2 (80, 50), 0, 4, 0);
  inner = test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (30, 15), sw_vec2 (70, 45), -4, 6, 0);
  boss = test_block_add_box (block, SW_FEATURE_BOSS, sw_vec2 (40, 20), sw_vec2 (60, 40), 0, 10, 0);
  boss->cut.parent = inner->id;
  sw_mesh_free (check_volume (block, -2400 * 4 - 1200 * 6 + 400 * 6, 0));
  inner->cut.parent = 1;
  sw_mesh_free (check_volume (block, -2400 * 4 - 1200 * 6 + 400 * 10, 0));
}

static SwOutline
make_triangle (TestBlock *block, SwVec2 a, SwVec2 b, SwVec2 c)
{
  const SwSegment sides[] = { sw_segment_line (a, b), sw_segment_line (b, c), sw_segment_line (c, a) };

  return (SwOutline){ sw_arena_dup (block->arena, sides, 3), 3 };
}

/* A V slot whose ends are half cones. They overlap the straight piece, and the outline counts for nothing. */
static void
test_volume_is_the_union_of_its_pieces (void)
{
  g_autoptr (TestBlock) block = test_block_new ();
  SwOutline cone = make_triangle (block, sw_vec2 (0, 0), sw_vec2 (10, 0), sw_vec2 (0, 6));
  const SwPiece pieces[] = {
    { sw_frame_new (sw_vec3 (30, 30, 0), sw_vec3_axis (0), sw_vec3_axis (1)),
      make_triangle (block, sw_vec2 (-10, 0), sw_vec2 (10, 0), sw_vec2 (0, -6)), 40, FALSE },
    { sw_frame_new (sw_vec3 (30, 30, 0), DOWN, sw_vec3_axis (0)), cone, 0, TRUE },
    { sw_frame_new (sw_vec3 (70, 30, 0), DOWN, sw_vec3_axis (0)), cone, 0, TRUE },
  };

  test_block_add_box (block, SW_FEATURE_SLOT, sw_vec2 (20, 20), sw_vec2 (80, 40), 0, 6, 0)->cut.volume =
      (SwPieces){ pieces, 3 };
  sw_mesh_free (check_volume (block, -60 * 40 - G_PI * 100 * 6 / 3, 2e-3));
}

static void
test_conical_contour (void)
{
  g_autoptr (TestBlock) block = test_block_new ();
  const SwPiece cone = { sw_frame_new (sw_vec3 (50, 30, 0), DOWN, sw_vec3_axis (0)),
                         make_triangle (block, sw_vec2 (0, 0), sw_vec2 (30, 20), sw_vec2 (0, 20)), 0, TRUE };

  test_block_add_box (block, SW_FEATURE_CONTOUR, sw_vec2 (0, 0), sw_vec2 (100, 60), 0, 20, 0)->cut.volume =
      (SwPieces){ &cone, 1 };
  sw_mesh_free (check_volume (block, G_PI * 900 * 20 / 3 - TEST_BLOCK_VOLUME, 1e-3));
}

/* A step of 10 × 8 runs along the front. One chamfer breaks its rim, and one fills its corner. */
static void
test_chamfers_cut_and_fill (void)
{
  g_autoptr (TestBlock) block = test_block_new ();
  SwFrame along = sw_frame_new (sw_vec3 (0, 10, 0), sw_vec3_axis (0), sw_vec3_axis (1));
  const SwPiece pieces[] = {
    { along, make_triangle (block, sw_vec2 (0, 0), sw_vec2 (2, 0), sw_vec2 (0, -2)), 100, FALSE },
    { along, make_triangle (block, sw_vec2 (0, -8), sw_vec2 (-5, -8), sw_vec2 (0, -3)), 100, FALSE },
  };

  test_block_add_box (block, SW_FEATURE_STEP, sw_vec2 (0, 0), sw_vec2 (100, 10), 0, 8, 1 | 2 | 8);
  for (guint32 i = 0; i < 2; i++)
    {
      SwFeature *chamfer = &block->features[block->part.n_features++];

      *chamfer = (SwFeature){ .id = block->part.n_features,
                              .type = SW_FEATURE_CHAMFER,
                              .cut = sw_cut_new (SW_CUT_EDGE, SW_CUT_REMOVED, &along) };
      chamfer->cut.volume = (SwPieces){ &pieces[i], 1 };
      chamfer->cut.edge.concave = i == 1;
    }
  sw_mesh_free (check_volume (block, 100 * (-80 - 2 + 12.5), 0));
}

/* Boxes on a coarse lattice touch and coincide in every way; counting cells gives their volume. */
static void
test_random_boxes_match_their_cells (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (int round = 0; round < 60; round++)
    {
      g_autoptr (TestBlock) block = test_block_new ();
      int depths[10][6] = { { 0 } }, removed = 0;

      for (int i = 0; i < 6; i++)
        {
          int left = g_rand_int_range (rand, 0, 10), right = g_rand_int_range (rand, left + 1, 11);
          int front = g_rand_int_range (rand, 0, 6), back = g_rand_int_range (rand, front + 1, 7),
              depth = 5 * g_rand_int_range (rand, 1, 5);

          test_block_add_box (block, SW_FEATURE_POCKET, sw_vec2 (10 * left, 10 * front),
                              sw_vec2 (10 * right, 10 * back), 0, depth, 0);
          for (int x = left; x < right; x++)
            for (int y = front; y < back; y++)
              {
                removed += 100 * MAX (depth - depths[x][y], 0);
                depths[x][y] = MAX (depths[x][y], depth);
              }
        }
      sw_mesh_free (check_volume (block, -removed, 0));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rebuild/crossing-slots-share-their-floor", test_crossing_slots_share_their_floor);
  g_test_add_func ("/rebuild/island-stands-in-its-pocket-and-is-drilled",
                   test_island_stands_in_its_pocket_and_is_drilled);
  g_test_add_func ("/rebuild/boss-flush-with-the-base-leaves-no-line",
                   test_boss_flush_with_the_base_leaves_no_line);
  g_test_add_func ("/rebuild/side-hole-breaks-into-a-pocket", test_side_hole_breaks_into_a_pocket);
  g_test_add_func ("/rebuild/counterbore-and-ring-groove", test_counterbore_and_ring_groove);
  g_test_add_func ("/rebuild/flat-profile-is-a-thin-sheet", test_flat_profile_is_a_thin_sheet);
  g_test_add_func ("/rebuild/random-boxes-match-their-cells", test_random_boxes_match_their_cells);
  g_test_add_func ("/rebuild/island-level-with-the-top-is-shown-once",
                   test_island_level_with_the_top_is_shown_once);
  g_test_add_func ("/rebuild/boss-outlasts-only-its-parents", test_boss_outlasts_only_its_parents);
  g_test_add_func ("/rebuild/volume-is-the-union-of-its-pieces", test_volume_is_the_union_of_its_pieces);
  g_test_add_func ("/rebuild/conical-contour", test_conical_contour);
  g_test_add_func ("/rebuild/chamfers-cut-and-fill", test_chamfers_cut_and_fill);
  return g_test_run ();
}
