/* Boundaries of shapes whose faces and volumes are known. */
#include "support/test-csg.h"

#define ADD TRUE
#define CUT FALSE

enum
{
  X,
  Y,
  Z
};

typedef struct
{
  guint32 n_faces, n_edges;
  int euler;
  double volume;
} Expected;

typedef struct
{
  const char *name;
  Expected (*build) (TestCsg *csg);
} Shape;

/* 40 × 30 × 10 */
static void
add_block (TestCsg *csg)
{
  test_csg_box (csg, ADD, sw_vec3 (0, 0, 0), sw_vec3 (40, 30, 10));
}

static Expected
build_block (TestCsg *csg)
{
  add_block (csg);
  return (Expected){ 6, 12, 2, 12000 };
}

static Expected
build_abutting_blocks (TestCsg *csg)
{
  add_block (csg);
  test_csg_box (csg, ADD, sw_vec3 (40.0004, 0, 0.0003), sw_vec3 (50, 30, 10));
  test_csg_box (csg, CUT, sw_vec3 (50, 30, -5), sw_vec3 (60, 40, 20));
  return (Expected){ 6, 12, 2, 15000 };
}

/* A ledge three microns wide is a flaw of the drawing. */
static Expected
build_stepped_pocket (TestCsg *csg)
{
  add_block (csg);
  test_csg_box (csg, CUT, sw_vec3 (10, 10, 6), sw_vec3 (30.003, 20, 10));
  test_csg_box (csg, CUT, sw_vec3 (10, 10, 2), sw_vec3 (30, 20, 6));
  return (Expected){ 11, 24, 2, 12000 - 1600 };
}

static Expected
build_flush_holes (TestCsg *csg)
{
  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (10, 10, 0), Z, 3, 4);
  test_csg_rod (csg, CUT, sw_vec3 (10, 10, 4), Z, 3, 6);
  test_csg_rod (csg, CUT, sw_vec3 (30, 10, -1000), Z, 3, 2000);
  return (Expected){ 8, 16, -2, 12000 - 180 * G_PI };
}

static Expected
build_drilled_hole (TestCsg *csg)
{
  add_block (csg);
  test_csg_turn (csg, CUT, test_csg_frame (sw_vec3 (20, 15, 0), Z),
                 test_csg_outline (csg, TEST_CORNERS ({ 0, 1 }, { 3, 3 }, { 3, 8 }, { 5, 10 }, { 0, 10 })));
  return (Expected){ 9, 15, 2, 12000 - G_PI * (6 + 45 + 2 * (9 + 15 + 25) / 3.0) };
}

static Expected
build_hole_touching_wall (TestCsg *csg)
{
  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (35, 15, 0), Z, 5, 10);
  return (Expected){ 7, 14, 0, 12000 - 250 * G_PI };
}

static Expected
build_slot_of_three (TestCsg *csg)
{
  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (10, 15, 5), Z, 4, 10);
  test_csg_rod (csg, CUT, sw_vec3 (30, 15, 5), Z, 4, 10);
  test_csg_box (csg, CUT, sw_vec3 (10, 11, 5), sw_vec3 (30, 19, 10));
  return (Expected){ 11, 24, 2, 12000 - 5 * (160 + 16 * G_PI) };
}

static Expected
build_equal_cross_bores (TestCsg *csg)
{
  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (0, 15, 5), X, 3, 40);
  test_csg_rod (csg, CUT, sw_vec3 (20, 0, 5), Y, 3, 30);
  return (Expected){ 10, 20, -4, 12000 - 9 * G_PI * 70 + 16 * 27 / 3.0 };
}

/* Rods of radii 4 and 2 that cross squarely share 97.3 mm³. */
static Expected
build_unequal_cross_bores (TestCsg *csg)
{
  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (0, 15, 5), X, 4, 40);
  test_csg_rod (csg, CUT, sw_vec3 (20, 0, 5), Y, 2, 30);
  return (Expected){ 9, 18, -4, 12000 - 640 * G_PI - 120 * G_PI + 97.3 };
}

static Expected
build_silhouette (TestCsg *csg)
{
  SwOutline sheet = test_csg_outline (csg, TEST_CORNERS ({ -99, -99 }, { 99, -99 }, { 99, 99 }, { -99, 99 }));

  add_block (csg);
  test_csg_sweep (csg, CUT, test_csg_frame (sw_vec3 (0, 0, -50), Z),
                  test_csg_join (csg, sheet, test_csg_rectangle (csg, 40, 30, 5)), 100);
  return (Expected){ 10, 24, 2, 10 * (1200 - 25 * (4 - G_PI)) };
}

static Expected
build_mitred_chamfer (TestCsg *csg)
{
  add_block (csg);
  test_csg_break_edge (csg, CUT, test_csg_frame (sw_vec3 (0, 0, 10), Z),
                       g_array_index (csg->steps, SwCsgStep, 0).piece.outline, 3, FALSE);
  return (Expected){ 10, 20, 2, 12000 - 4.5 * (140 - 8) };
}

/* By Pappus: the section, times the way that its centroid goes at @inset from the rounded outline. */
static double
get_rounded_volume (double radius, double section, double inset)
{
  return 10 * (1200 - radius * radius * (4 - G_PI))
         - section * (140 - 8 * radius + SW_TURN * (radius - inset));
}

static void
add_broken_block (TestCsg *csg, double radius, gboolean round)
{
  SwOutline outline = test_csg_rectangle (csg, 40, 30, radius);

  test_csg_sweep (csg, ADD, SW_FRAME_WORLD, outline, 10);
  test_csg_break_edge (csg, CUT, test_csg_frame (sw_vec3 (0, 0, 10), Z), outline, 3, round);
}

#define FILLET_AREA (9 * (1 - G_PI / 4))
#define FILLET_INSET (3 * (10 - 3 * G_PI) / (12 - 3 * G_PI))

static Expected
build_fillet_with_tori (TestCsg *csg)
{
  add_broken_block (csg, 8, TRUE);
  return (Expected){ 18, 40, 2, get_rounded_volume (8, FILLET_AREA, FILLET_INSET) };
}

static Expected
build_fillet_with_spheres (TestCsg *csg)
{
  add_broken_block (csg, 3, TRUE);
  return (Expected){ 18, 36, 2, get_rounded_volume (3, FILLET_AREA, FILLET_INSET) };
}

static Expected
build_chamfer_with_tips (TestCsg *csg)
{
  add_broken_block (csg, 3, FALSE);
  return (Expected){ 18, 36, 2, get_rounded_volume (3, 4.5, 1) };
}

/* The cone touches the flats at the top face, and takes 15.0 mm³ off the corners. */
static Expected
build_chamfered_hexagon (TestCsg *csg)
{
  double r = 10 / cos (G_PI / 6);

  test_csg_sweep (csg, ADD, SW_FRAME_WORLD,
                  test_csg_outline (csg, TEST_CORNERS ({ r, 0 }, { r / 2, 10 }, { -r / 2, 10 }, { -r, 0 },
                                                       { -r / 2, -10 }, { r / 2, -10 })),
                  8);
  test_csg_turn (csg, CUT, SW_FRAME_WORLD,
                 test_csg_outline (csg, TEST_CORNERS ({ 10, 8 }, { 14, 4 }, { 14, 8 })));
  return (Expected){ 9, 19, 2, 8 * 30 * r - 15.0 };
}

static Expected
build_shaft_with_flat (TestCsg *csg)
{
  test_csg_turn (
      csg, ADD, test_csg_frame (sw_vec3 (0, 0, 0), X),
      test_csg_outline (csg, TEST_CORNERS ({ 0, 0 }, { 10, 0 }, { 10, 20 }, { 10, 50 }, { 0, 50 })));
  test_csg_box (csg, CUT, sw_vec3 (30, -10, 5), sw_vec3 (50, 10, 10));
  return (Expected){ 5, 7, 2, 5000 * G_PI - 20 * (100 * G_PI / 3 - 25 * sqrt (3)) };
}

static Expected
build_grooved_shaft (TestCsg *csg)
{
  test_csg_rod (csg, ADD, sw_vec3 (0, 0, 0), Z, 10, 30);
  test_csg_turn (csg, CUT, SW_FRAME_WORLD, test_csg_circle (csg, 10, 15, 2));
  return (Expected){ 5, 4, 2, 3000 * G_PI - 4 * G_PI * G_PI * (10 - 8 / (3 * G_PI)) };
}

static Expected
build_lumps_and_void (TestCsg *csg)
{
  add_block (csg);
  test_csg_box (csg, CUT, sw_vec3 (10, 0, 0), sw_vec3 (12, 30, 10));
  test_csg_turn (csg, CUT, test_csg_frame (sw_vec3 (25, 15, 5), Z),
                 test_csg_outline (csg, TEST_CORNERS ({ 0, -4, G_PI }, { 0, 4 })));
  return (Expected){ 13, 24, 6, 11400 - 256 * G_PI / 3 };
}

static Expected
build_blocks_touching_along_an_edge (TestCsg *csg)
{
  add_block (csg);
  test_csg_box (csg, CUT, sw_vec3 (0, 0, 0), sw_vec3 (20, 15, 10));
  test_csg_box (csg, CUT, sw_vec3 (20, 15, 0), sw_vec3 (40, 30, 10));
  /* The lumps share two vertices. */
  return (Expected){ 12, 24, 4 - 2, 6000 };
}

static Expected
build_loosely_drawn_outline (TestCsg *csg)
{
  SwOutline outline = test_csg_rectangle (csg, 40, 30, 5);
  SwSegment *segments = sw_arena_dup (csg->arena, outline.segments, outline.n_segments);

  segments[1].radius += 0.003;
  segments[5].radius -= 0.004;
  add_block (csg);
  g_array_index (csg->steps, SwCsgStep, 0).piece.outline = (SwOutline){ segments, outline.n_segments };
  return (Expected){ 10, 24, 2, 10 * (1200 - 25 * (4 - G_PI)) };
}

/* Fitted arcs miss their ends by hundredths, and cross their neighbours far from the corner or not at all. */
static Expected
build_fitted_outline (TestCsg *csg)
{
  SwSegment *arcs = sw_arena_new0 (csg->arena, SwSegment, 12);

  for (int i = 0; i < 12; i++)
    {
      arcs[i] = sw_segment_arc (sw_vec2 (20, 15), 10, SW_TURN * i / 12, SW_TURN / 12);
      arcs[i].centre = sw_vec2_add (arcs[i].centre, sw_vec2_polar (0.1 * (i % 3), SW_TURN * (i + 0.5) / 12));
      arcs[i].radius -= 0.11 * (i % 3);
      arcs[i].fitted = TRUE;
    }
  add_block (csg);
  test_csg_sweep (csg, CUT, SW_FRAME_WORLD, (SwOutline){ arcs, 12 }, 10);
  return (Expected){ 18, 48, 0, 12000 - 1000 * G_PI };
}

/* Where the rounded corners of two pockets meet, the wall between them has no thickness and is gone. */
static Expected
build_pockets_without_a_wall (TestCsg *csg)
{
  add_block (csg);
  test_csg_sweep (csg, CUT, test_csg_frame (sw_vec3 (5, 5, 0), Z), test_csg_rectangle (csg, 20, 10, 2), 10);
  test_csg_sweep (csg, CUT, test_csg_frame (sw_vec3 (0, 15, 2), X), test_csg_rectangle (csg, 10, 6, 1), 15);
  return (Expected){ 23, 64, -2, 12000 - 10 * (200 - 4 * (4 - G_PI)) - 15 * (60 - (4 - G_PI)) };
}

/* The ring's one loop is a hole in it. Euler's count does not see the handle of such a face. */
static Expected
build_ring_on_a_post (TestCsg *csg)
{
  test_csg_turn (csg, ADD, SW_FRAME_WORLD, test_csg_circle (csg, 10, 0, 4));
  test_csg_box (csg, ADD, sw_vec3 (9.9, -0.1, 0), sw_vec3 (10.1, 0.1, 9));
  test_csg_box (csg, ADD, sw_vec3 (0, -15, 9), sw_vec3 (40, 15, 19));
  return (Expected){ 11, 24, 2, 12000 + 320 * G_PI * G_PI + 0.2 };
}

/* Both arcs leave the corner tangent to the line, as far as the tolerance can tell, but cross each other
 * there. */
static void
test_arcs_that_nearly_coincide (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();

  add_block (csg);
  test_csg_sweep (
      csg, CUT, SW_FRAME_WORLD,
      test_csg_outline (csg, TEST_CORNERS ({ 0, 5, G_PI / 2 }, { 15, 20 }, { 15, 30 }, { 0, 30 })), 10);
  test_csg_sweep (csg, CUT, test_csg_frame (sw_vec3 (0, 0, 5), Z),
                  test_csg_outline (csg, TEST_CORNERS ({ 0, 5, G_PI / 2 - 0.002 }, { 15, 20 }, { 15, 30 },
                                                       { 30, 30 }, { 30, 2 }, { 0, 2 })),
                  5);
  g_assert_cmpstr (test_csg_compare (csg, test_csg_get_boundary (csg)), ==, NULL);
}

static void
test_arc_that_crosses_its_neighbours (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();

  add_block (csg);
  test_csg_sweep (csg, CUT, SW_FRAME_WORLD,
                  test_csg_outline (csg, TEST_CORNERS ({ 20, 15 }, { 10, 10, G_PI }, { 10, 20 })), 10);
  g_assert_cmpstr (test_csg_compare (csg, test_csg_get_boundary (csg)), ==, NULL);
}

static void
test_nothing_is_left (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();

  g_assert_cmpuint (test_csg_get_boundary (csg)->n_faces, ==, 0);
  add_block (csg);
  test_csg_box (csg, CUT, sw_vec3 (0, 0, 0), sw_vec3 (40, 30, 10));
  g_assert_cmpuint (test_csg_get_boundary (csg)->n_faces, ==, 0);
  g_assert_false (test_csg_get_boundary (csg)->closed);
}

static void
test_steps_without_a_volume_change_nothing (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  const SwSolid *solid;

  add_block (csg);
  test_csg_rod (csg, CUT, sw_vec3 (5, 5, 5), Z, 0, 10);
  test_csg_rod (csg, CUT, sw_vec3 (5, 5, 5), Z, 2, 0);
  test_csg_rod (csg, CUT, sw_vec3 (5, 5, 5), Z, NAN, 10);
  test_csg_rod (csg, ADD, sw_vec3 (5, INFINITY, 5), Z, 2, 10);
  test_csg_sweep (csg, CUT, SW_FRAME_WORLD, (SwOutline){ 0 }, 10);
  test_csg_sweep (csg, CUT, SW_FRAME_WORLD, test_csg_outline (csg, TEST_CORNERS ({ 5, 5 }, { 9, 9 })), 10);
  solid = test_csg_get_boundary (csg);
  g_assert_true (solid->closed);
  g_assert_cmpuint (solid->n_faces, ==, 6);
}

static void
test_open_outline_leaves_the_rest (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  const SwSolid *solid;

  add_block (csg);
  test_csg_box (csg, CUT, sw_vec3 (5, 5, 5), sw_vec3 (15, 15, 10))->piece.outline.n_segments = 3;
  solid = test_csg_get_boundary (csg);
  g_assert_false (solid->closed);
  g_assert_cmpuint (solid->n_faces, >=, 6);
}

static void
test_cancelling (void)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);

  add_block (csg);
  g_cancellable_cancel (cancellable);
  g_assert_null (sw_csg_get_boundary (&(SwCsg){ &g_array_index (csg->steps, SwCsgStep, 0), 1 }, csg->arena,
                                      &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_shape (gconstpointer data)
{
  g_autoptr (TestCsg) csg = test_csg_new ();
  Expected expected = ((const Shape *) data)->build (csg);
  const SwSolid *solid = test_csg_get_boundary (csg);

  g_assert_cmpstr (test_csg_compare (csg, solid), ==, NULL);
  g_assert_cmpuint (solid->n_faces, ==, expected.n_faces);
  g_assert_cmpuint (solid->n_edges, ==, expected.n_edges);
  g_assert_cmpint (test_solid_count_euler (solid), ==, expected.euler);
  g_assert_cmpfloat_with_epsilon (test_solid_get_volume (solid), expected.volume, 2e-3 * expected.volume);
}

int
main (int argc, char **argv)
{
  static const Shape shapes[] = {
    { "block", build_block },
    { "abutting-blocks", build_abutting_blocks },
    { "stepped-pocket", build_stepped_pocket },
    { "flush-holes", build_flush_holes },
    { "drilled-hole", build_drilled_hole },
    { "hole-touching-wall", build_hole_touching_wall },
    { "slot-of-three", build_slot_of_three },
    { "equal-cross-bores", build_equal_cross_bores },
    { "unequal-cross-bores", build_unequal_cross_bores },
    { "silhouette", build_silhouette },
    { "mitred-chamfer", build_mitred_chamfer },
    { "fillet-with-tori", build_fillet_with_tori },
    { "fillet-with-spheres", build_fillet_with_spheres },
    { "chamfer-with-tips", build_chamfer_with_tips },
    { "chamfered-hexagon", build_chamfered_hexagon },
    { "shaft-with-flat", build_shaft_with_flat },
    { "grooved-shaft", build_grooved_shaft },
    { "lumps-and-void", build_lumps_and_void },
    { "blocks-touching-along-an-edge", build_blocks_touching_along_an_edge },
    { "loosely-drawn-outline", build_loosely_drawn_outline },
    { "fitted-outline", build_fitted_outline },
    { "pockets-without-a-wall", build_pockets_without_a_wall },
    { "ring-on-a-post", build_ring_on_a_post },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      g_autofree char *path = g_strconcat ("/boundary/", shapes[i].name, NULL);

      g_test_add_data_func (path, &shapes[i], test_shape);
    }
  g_test_add_func ("/boundary/arcs-that-nearly-coincide", test_arcs_that_nearly_coincide);
  g_test_add_func ("/boundary/arc-that-crosses-its-neighbours", test_arc_that_crosses_its_neighbours);
  g_test_add_func ("/boundary/nothing-is-left", test_nothing_is_left);
  g_test_add_func ("/boundary/steps-without-a-volume", test_steps_without_a_volume_change_nothing);
  g_test_add_func ("/boundary/open-outline", test_open_outline_leaves_the_rest);
  g_test_add_func ("/boundary/cancelling", test_cancelling);
  return g_test_run ();
}
