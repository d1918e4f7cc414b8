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

static const SwSolid *
make_fillet (const SwSurface *torus, SwRange u, SwRange v, SwArena *arena)
{
  g_autoptr (SwSolidBuilder) builder = sw_solid_builder_new ();
  const SwVec2 corners[] = { { u.from, v.from }, { u.to, v.from }, { u.to, v.to }, { u.from, v.to } };
  SwCurve *circles = sw_arena_new0 (arena, SwCurve, 4);

  for (int i = 0; i < 4; i++)
    sw_solid_builder_add_vertex (builder, sw_surface_get_point (torus, corners[i]));
  for (int i = 0; i < 4; i++)
    {
      SwVec3 spoke = sw_vec3 (cos (corners[i].x), sin (corners[i].x), 0);
      SwVec2 tube = sw_vec2_polar (torus->minor_radius, corners[i].y);
      gboolean meridian = i % 2, back = i >= 2;

      circles[i] = (SwCurve){ .kind = SW_CURVE_CIRCLE,
                              .radius = meridian ? torus->minor_radius : torus->radius + tube.x };
      circles[i].frame = meridian ? sw_frame_new (sw_vec3_scale (spoke, torus->radius),
                                                  sw_vec3_cross (spoke, sw_vec3_axis (2)), spoke)
                                  : sw_frame_new (sw_vec3 (0, 0, tube.y), sw_vec3_axis (2), sw_vec3_axis (0));
      sw_solid_builder_add_coedge (builder,
                                   sw_solid_builder_add_edge (builder,
                                                              (SwArc){ &circles[i], meridian ? v : u },
                                                              (i + back) % 4, (i + !back) % 4),
                                   back);
    }
  sw_solid_builder_end_loop (builder, FALSE);
  sw_solid_builder_end_face (builder, torus, FALSE, 1);
  return sw_solid_builder_finish (builder, 0, arena);
}

static void
test_box_of_a_fillet_is_that_of_its_points (void)
{
  const int n = 100;
  SwSurface torus = { .kind = SW_SURFACE_TORUS, .frame = SW_FRAME_WORLD, .radius = 5, .minor_radius = 2 };
  SwFrame askew = sw_frame_new (sw_vec3 (1, 2, 3), sw_vec3 (3, 5, 8), sw_vec3_axis (0));

  for (int i = 0; i < 96; i++)
    {
      g_autoptr (SwArena) arena = sw_arena_new ();
      div_t place = div (i % 48, 4);
      SwRange u = { place.quot * G_PI / 6, (place.quot + 2 + i % 7) * G_PI / 6 };
      SwRange v = { place.rem * G_PI / 2, (place.rem + 1 + i % 3) * G_PI / 2 };
      SwFrame axes = i < 48 ? SW_FRAME_WORLD : askew;
      SwBox box = sw_solid_get_face_box (make_fillet (&torus, u, v, arena), 0, &axes), sampled = SW_BOX_EMPTY;

      for (int j = 0; j <= n; j++)
        for (int k = 0; k <= n; k++)
          {
            SwVec2 uv = sw_vec2 (sw_range_lerp (u, (double) j / n), sw_range_lerp (v, (double) k / n));

            sw_box_add_point (&sampled, sw_frame_to_local (&axes, sw_surface_get_point (&torus, uv)));
          }
      g_assert_cmpfloat (sw_vec3_distance (box.min, sampled.min), <, 0.01);
      g_assert_cmpfloat (sw_vec3_distance (box.max, sampled.max), <, 0.01);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_faces ("/face-region/contains", check_region);
  test_add_for_faces ("/face-region/box", check_box);
  g_test_add_func ("/face-region/unsewn-seams-enclose-everything", test_unsewn_seams_enclose_everything);
  g_test_add_func ("/face-region/box-of-a-fillet-is-that-of-its-points",
                   test_box_of_a_fillet_is_that_of_its_points);
  return g_test_run ();
}
