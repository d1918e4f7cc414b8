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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_faces ("/face-region/contains", check_region);
  test_add_for_faces ("/face-region/box", check_box);
  return g_test_run ();
}
