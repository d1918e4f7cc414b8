#include "model/sw-face-region.h"
#include "support/test-faces.h"

static void
check_region (const TestFace *face)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const SwFaceRegion *region = sw_face_region_new (face->solid, 0, arena);
  const SwSurface *surface = face->solid->faces[0].surface;
  SwVec2 inside = sw_surface_project (surface, face->inside, NULL);

  g_assert_true (sw_face_region_contains (region, inside));
  g_assert_true (
      sw_face_region_contains (region, sw_vec2_step (inside, sw_surface_get_domain (surface).period, -3)));
  if (!isnan (face->outside.x))
    g_assert_false (sw_face_region_contains (region, sw_surface_project (surface, face->outside, NULL)));
}

static void
check_box (const TestFace *face)
{
  SwBox box = sw_solid_get_face_box (face->solid, 0, &SW_FRAME_WORLD);

  g_assert_cmpfloat (sw_vec3_distance (box.min, face->box.min), <, 2e-4);
  g_assert_cmpfloat (sw_vec3_distance (box.max, face->box.max), <, 2e-4);
}

/* A whole torus as unsewn files give it: one loop out along each seam and back on edges of its own. */
static void
test_unsewn_seams_enclose_everything (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  SwSurface torus = { .kind = SW_SURFACE_TORUS, .frame = SW_FRAME_WORLD, .radius = 5, .minor_radius = 2 };
  SwCurve seams[] = {
    { .kind = SW_CURVE_CIRCLE, .frame = SW_FRAME_WORLD, .radius = 7 },
    { .kind = SW_CURVE_CIRCLE,
      .frame = sw_frame_new (sw_vec3 (5, 0, 0), sw_vec3 (0, -1, 0), sw_vec3_axis (0)),
      .radius = 2 },
  };
  guint32 vertex = sw_solid_builder_add_vertex (builder, sw_vec3 (7, 0, 0));

  for (int i = 0; i < 4; i++)
    sw_solid_builder_add_coedge (
        builder,
        sw_solid_builder_add_edge (builder, (SwArc){ &seams[i % 2], { 0, SW_TURN } }, vertex, vertex),
        i >= 2);
  sw_solid_builder_end_loop (builder, FALSE);
  sw_solid_builder_end_face (builder, &torus, FALSE, 1);

  const SwFaceRegion *region = sw_face_region_new (sw_solid_builder_finish (builder, 0, arena), 0, arena);
  for (int i = 1; i < 6; i++)
    g_assert_true (sw_face_region_contains (region, sw_vec2 (i, 6 - i)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_faces ("/face-region/contains", check_region);
  test_add_for_faces ("/face-region/box", check_box);
  g_test_add_func ("/face-region/unsewn-seams-enclose-everything", test_unsewn_seams_enclose_everything);
  return g_test_run ();
}
