/* Healing, on bodies made of loose polygons. */
#include "heal/sw-heal.h"
#include "support/test-iges.h"

typedef struct
{
  SwDocument *document;
  SwSolidBuilder *builder;
  GRand *random;
  double noise; /* how far each corner of each facet is moved */
  guint32 n_facets, left_out;
} Heap;

static Heap
new_heap (void)
{
  return (Heap){ sw_document_new ("DXF"), sw_solid_builder_new (), g_rand_new_with_seed (5), 0, 0, SW_NONE };
}

/* Each facet is turned either way, by chance. */
static void
add_facet (Heap *heap, SwVec3 a, SwVec3 b, SwVec3 c, SwVec3 d)
{
  gboolean flipped = g_rand_boolean (heap->random);
  SwVec3 corners[] = { a, flipped ? d : b, c, flipped ? b : d };

  for (int i = 0; i < 4 && heap->noise > 0; i++)
    corners[i] =
        sw_vec3_step (corners[i], sw_vec3 (1, 1, 1), g_rand_double_range (heap->random, -1, 1) * heap->noise);
  if (heap->n_facets++ != heap->left_out)
    sw_solid_builder_add_facet (heap->builder, corners, 4, heap->n_facets, heap->document->arena);
}

/* Side i is cut into 1 + i % @most_strips strips, so that one edge meets several. */
static void
add_box (Heap *heap, SwVec3 min, SwVec3 max, int most_strips)
{
  static const int sides[6][4] = { { 0, 1, 3, 2 }, { 4, 6, 7, 5 }, { 0, 4, 5, 1 },
                                   { 2, 3, 7, 6 }, { 0, 2, 6, 4 }, { 1, 5, 7, 3 } };

  for (int i = 0; i < 6; i++)
    for (int k = 0, n = 1 + i % most_strips; k < n; k++)
      {
        SwVec3 c[4];

        for (int j = 0; j < 4; j++)
          c[j] = sw_box_get_corner (&(SwBox){ min, max }, sides[i][j]);
        add_facet (heap, sw_vec3_lerp (c[0], c[1], (double) k / n), sw_vec3_lerp (c[0], c[1], (k + 1.0) / n),
                   sw_vec3_lerp (c[3], c[2], (k + 1.0) / n), sw_vec3_lerp (c[3], c[2], (double) k / n));
      }
}

/* The closed @profile of radii and heights, turned in @n_steps. Ends above z = 0 lean by @slope. */
static void
add_turned (Heap *heap, const SwVec2 *profile, int n_points, int n_steps, double slope)
{
  for (int i = 0; i < n_points; i++)
    for (int step = 0; step < n_steps; step++)
      {
        SwVec3 c[4];

        for (int k = 0; k < 4; k++)
          {
            SwVec2 point = profile[(i + k / 2) % n_points];
            SwVec2 flat =
                sw_vec2_polar (point.x, SW_TURN * ((step + (k == 1 || k == 2)) % n_steps) / n_steps);

            c[k] = sw_vec3 (flat.x, flat.y, point.y + (point.y > 0 ? slope * flat.x : 0));
          }
        add_facet (heap, c[0], c[1], c[2], c[2]);
        add_facet (heap, c[0], c[2], c[3], c[3]);
      }
}

static SwDocument *
heal (Heap *heap, const SwProgress *progress, GError **error)
{
  g_autoptr (SwDocument) loose = heap->document;
  SwBody body = { .kind = SW_BODY_SOLID,
                  .name = "heap",
                  .solid = sw_solid_builder_finish (heap->builder, 1e-6, loose->arena),
                  .placements = sw_arena_dup (loose->arena, &SW_FRAME_WORLD, 1),
                  .n_placements = 1 };

  sw_solid_builder_free (heap->builder);
  g_rand_free (heap->random);
  loose->bodies = sw_arena_dup (loose->arena, &body, 1);
  loose->n_bodies = 1;
  return sw_heal_document (loose, progress, error);
}

static void
test_strips_become_a_box (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (SwDocument) again = NULL;

  add_box (&heap, sw_vec3 (0, 0, 0), sw_vec3 (10, 20, 30), 4);
  document = heal (&heap, NULL, NULL);
  g_assert_cmpuint (document->n_bodies, ==, 1);
  g_assert_cmpuint (document->bodies->solid->n_faces, ==, 6);
  g_assert_cmpuint (document->bodies->solid->n_edges, ==, 12);
  g_assert_cmpuint (document->warnings.count, ==, 0);
  test_assert_solid (document->bodies->solid, 2200, 6000);

  again = sw_heal_document (document, NULL, NULL);
  g_assert_true (again == document);
}

static void
test_doubled_facets_count_once (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;

  for (int i = 0; i < 2; i++)
    add_box (&heap, sw_vec3 (0, 0, 0), sw_vec3 (10, 20, 30), 1);
  document = heal (&heap, NULL, NULL);
  g_assert_cmpuint (document->n_bodies, ==, 1);
  test_assert_solid (document->bodies->solid, 2200, 6000);
}

static void
test_wide_gaps_are_closed_and_told (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;

  heap.noise = 0.01;
  add_box (&heap, sw_vec3 (0, 0, 0), sw_vec3 (100, 200, 300), 1);
  document = heal (&heap, NULL, NULL);
  test_assert_solid (document->bodies->solid, 220000, 6e6);
  g_assert_true (test_has_warning (document, "Gaps of up to 0.0"));
}

static void
test_what_stays_open_is_told (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;
  const SwSolid *solid;

  heap.left_out = 1;
  add_box (&heap, sw_vec3 (0, 0, 0), sw_vec3 (10, 20, 30), 1);
  document = heal (&heap, NULL, NULL);
  solid = document->bodies->solid;
  test_assert_solid (solid, 2000, 0);
  g_assert_cmpfloat (sw_solid_get_normal (solid, 0, solid->vertices[0]).z, ==, -1);
  g_assert_true (test_has_warning (document, "4 edges have a face on one side only"));
}

/* A box with a void, a box in that void, and a box that touches the first along an edge. */
static void
test_shells_become_bodies_and_voids (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;

  add_box (&heap, sw_vec3 (0, 0, 0), sw_vec3 (10, 10, 10), 1);
  add_box (&heap, sw_vec3 (4, 4, 4), sw_vec3 (6, 6, 6), 1);
  add_box (&heap, sw_vec3 (2, 2, 2), sw_vec3 (8, 8, 8), 1);
  add_box (&heap, sw_vec3 (10, 10, 0), sw_vec3 (15, 15, 10), 1);
  document = heal (&heap, NULL, NULL);
  g_assert_cmpuint (document->n_bodies, ==, 3);
  g_assert_cmpstr (document->bodies[1].name, ==, "heap (2)");
  test_assert_solid (document->bodies[0].solid, 600 + 216, 1000 - 216);
  test_assert_solid (document->bodies[1].solid, 24, 8);
  test_assert_solid (document->bodies[2].solid, 250, 250);
}

static void
test_a_body_in_a_bore_is_no_void (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;

  add_turned (&heap, (SwVec2[]){ { 5, 0 }, { 9, 0 }, { 9, 10 }, { 5, 10 } }, 4, 24, 0);
  add_box (&heap, sw_vec3 (-1, -1, 4), sw_vec3 (1, 1, 6), 1);
  document = heal (&heap, NULL, NULL);
  g_assert_cmpuint (document->n_bodies, ==, 2);
  test_assert_solid (document->bodies[0].solid, 392 * G_PI, 560 * G_PI);
}

/* A disc with a blind hole that is countersunk and ends in a point. */
static void
test_facets_become_round (void)
{
  static const SwVec2 profile[] = { { 0, -20 }, { 12, -20 }, { 12, 0 }, { 5, 0 },
                                    { 3, -2 },  { 3, -10 },  { 0, -14 } };

  for (int n_steps = 12; n_steps < 200; n_steps = 2 * n_steps + 1)
    {
      Heap heap = new_heap ();
      g_autoptr (SwDocument) document = NULL;
      const SwSolid *solid;

      add_turned (&heap, profile, G_N_ELEMENTS (profile), n_steps, 0);
      document = heal (&heap, NULL, NULL);
      solid = document->bodies->solid;
      g_assert_cmpuint (solid->n_faces, ==, 6);
      g_assert_cmpuint (solid->n_edges, ==, 5);
      g_assert_cmpuint (test_count_faces (solid, SW_SURFACE_CONE), ==, 2);
      g_assert_cmpfloat_with_epsilon (solid->faces[4].surface->radius, 3, 1e-9);
      g_assert_true (solid->faces[4].reversed);
      g_assert_true (test_has_warning (document, "4 runs of them were assumed"));
      test_assert_solid (solid, G_PI * (144 + 480 + 119 + 16 * G_SQRT2 + 48 + 15),
                         G_PI * (2880 - 98.0 / 3 - 72 - 12));
    }
}

static void
test_a_slanted_end_becomes_an_ellipse (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;
  const SwSolid *solid;

  add_turned (&heap, (SwVec2[]){ { 0, 0 }, { 4, 0 }, { 4, 10 }, { 0, 10 } }, 4, 32, 0.75);
  document = heal (&heap, NULL, NULL);
  solid = document->bodies->solid;
  g_assert_cmpuint (solid->n_edges, ==, 2);
  g_assert_cmpint (solid->edges[1].arc.curve->kind, ==, SW_CURVE_ELLIPSE);
  g_assert_cmpfloat_with_epsilon (solid->edges[1].arc.curve->radius, 5, 1e-9);
  test_assert_solid (solid, G_PI * (16 + 20 + 80), 160 * G_PI);
}

static void
test_an_octagon_stays_one (void)
{
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;

  add_turned (&heap, (SwVec2[]){ { 0, 0 }, { 4, 0 }, { 4, 10 }, { 0, 10 } }, 4, 8, 0);
  document = heal (&heap, NULL, NULL);
  g_assert_cmpuint (test_count_faces (document->bodies->solid, SW_SURFACE_PLANE), ==, 10);
  g_assert_cmpuint (document->warnings.count, ==, 0);
}

/* A band with half a twist has no outside, so somewhere two facets stay turned against each other. */
static void
test_a_twisted_band_keeps_whole_loops (void)
{
  static const SwVec3 rails[][2] = { { { 0, 0, 0 }, { 0, 0, 2 } },   { { 5, 0, 0 }, { 5, 0, 2 } },
                                     { { 5, 5, 0 }, { 5, 5, 2 } },   { { -5, 5, 1 }, { -3, 5, 1 } },
                                     { { -5, 0, 2 }, { -5, 0, 0 } }, { { 0, 0, 2 }, { 0, 0, 0 } } };
  Heap heap = new_heap ();
  g_autoptr (SwDocument) document = NULL;
  const SwSolid *solid;

  for (int i = 0; i < 5; i++)
    add_facet (&heap, rails[i][0], rails[i + 1][0], rails[i + 1][1], rails[i][1]);
  document = heal (&heap, NULL, NULL);
  solid = document->bodies->solid;
  g_assert_true (test_has_warning (document, "do not close"));
  for (const SwLoop *loop = solid->loops; loop < solid->loops + solid->n_loops; loop++)
    for (guint32 i = 0; i < loop->coedges.count; i++)
      g_assert_cmpuint (
          sw_coedge_get_end (solid, solid->coedges[loop->coedges.first + i]), ==,
          sw_coedge_get_start (solid, solid->coedges[loop->coedges.first + (i + 1) % loop->coedges.count]));
}

static void
cancel_after_some_reports (double fraction, gpointer data)
{
  int *left = g_object_get_data (data, "left");

  if ((*left)-- == 0)
    g_cancellable_cancel (data);
}

static void
test_cancelling_works_in_every_step (void)
{
  int n_cancelled = 0;

  for (gboolean done = FALSE; !done; n_cancelled++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      SwProgress progress = sw_progress_whole (cancellable, cancel_after_some_reports, cancellable);
      g_autoptr (SwDocument) document = NULL;
      g_autoptr (GError) error = NULL;
      Heap heap = new_heap ();
      int left = n_cancelled;

      g_object_set_data (G_OBJECT (cancellable), "left", &left);
      add_turned (&heap, (SwVec2[]){ { 5, 0 }, { 9, 0 }, { 9, 10 }, { 5, 10 } }, 4, 64, 0);
      document = heal (&heap, &progress, &error);
      done = document != NULL;
      g_assert_cmpint (done, ==, left >= 0);
      g_assert_true (done || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
    }
  g_assert_cmpint (n_cancelled, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/heal/strips-become-a-box", test_strips_become_a_box);
  g_test_add_func ("/heal/doubled-facets-count-once", test_doubled_facets_count_once);
  g_test_add_func ("/heal/wide-gaps-are-closed-and-told", test_wide_gaps_are_closed_and_told);
  g_test_add_func ("/heal/what-stays-open-is-told", test_what_stays_open_is_told);
  g_test_add_func ("/heal/shells-become-bodies-and-voids", test_shells_become_bodies_and_voids);
  g_test_add_func ("/heal/a-body-in-a-bore-is-no-void", test_a_body_in_a_bore_is_no_void);
  g_test_add_func ("/heal/facets-become-round", test_facets_become_round);
  g_test_add_func ("/heal/a-slanted-end-becomes-an-ellipse", test_a_slanted_end_becomes_an_ellipse);
  g_test_add_func ("/heal/an-octagon-stays-one", test_an_octagon_stays_one);
  g_test_add_func ("/heal/a-twisted-band-keeps-whole-loops", test_a_twisted_band_keeps_whole_loops);
  g_test_add_func ("/heal/cancelling-works-in-every-step", test_cancelling_works_in_every_step);
  return g_test_run ();
}
