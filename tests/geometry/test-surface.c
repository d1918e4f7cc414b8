#include "geometry/sw-surface.h"

#define assert_near(a, b, gap) g_assert_cmpfloat (sw_vec3_distance ((a), (b)), <=, (gap))

/* The ball of radius 3 about the origin as a rational patch: closed in u, with a pole at each end of v. */
static SwSurface
make_spline_ball (SwArena *arena)
{
  SwCurve unit = { .kind = SW_CURVE_CIRCLE, .frame = SW_FRAME_WORLD, .radius = 1 };
  SwSpline u = sw_arc_to_spline (&(SwArc){ &unit, { 0, SW_TURN } }, arena);
  SwSpline v = sw_arc_to_spline (&(SwArc){ &unit, { -G_PI / 2, G_PI / 2 } }, arena);
  guint32 n = u.knots.n_poles * v.knots.n_poles;
  SwVec3 *poles = sw_arena_new0 (arena, SwVec3, n);
  double *weights = sw_arena_new0 (arena, double, n);

  for (guint32 k = 0; k < n; k++)
    {
      guint32 i = k / v.knots.n_poles, j = k % v.knots.n_poles;

      poles[k] = sw_vec3_step (sw_vec3 (0, 0, 3 * v.poles[j].y), u.poles[i], 3 * v.poles[j].x);
      weights[k] = u.weights[i] * v.weights[j];
    }

  SwPatch patch = { u.knots, v.knots, poles, weights };
  return (SwSurface){ .kind = SW_SURFACE_SPLINE, .patch = sw_arena_dup (arena, &patch, 1) };
}

static void
check_surface (const SwSurface *surface, SwRange u, SwRange v)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (int i = 0; i < 300; i++)
    {
      SwVec2 uv = sw_vec2 (sw_range_lerp (u, g_rand_double (rand)), sw_range_lerp (v, g_rand_double (rand)));
      SwVec2 near = sw_vec2 (uv.x + 0.1, uv.y - 0.01);
      SwVec3 point, du, dv, normal = sw_surface_get_normal (surface, uv);

      sw_surface_get_derivatives (surface, uv, &point, &du, &dv);
      assert_near (sw_surface_get_point (surface, sw_vec2 (uv.x + 1e-5, uv.y)),
                   sw_vec3_step (point, du, 1e-5), 1e-8);
      assert_near (sw_surface_get_point (surface, sw_vec2 (uv.x, uv.y + 1e-5)),
                   sw_vec3_step (point, dv, 1e-5), 1e-8);
      assert_near (normal, sw_vec3_unit (sw_vec3_cross (du, dv)), 1e-4);

      assert_near (sw_surface_get_point (surface, sw_surface_project (surface, point, NULL)), point, 1e-6);
      assert_near (sw_surface_get_point (
                       surface, sw_surface_project (surface, sw_vec3_step (point, normal, 0.1), NULL)),
                   point, 1e-4);
      g_assert_cmpfloat (sw_vec2_distance (sw_surface_project (surface, point, &near), uv), <, 1e-5);
    }
}

static void
test_every_kind_projects_back (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwFrame frame = sw_frame_new (sw_vec3 (3, -2, 7), sw_vec3 (1, 2, 3), sw_vec3 (1, 0, 0));
  SwCurve ellipse = { .kind = SW_CURVE_ELLIPSE, .frame = SW_FRAME_WORLD, .radius = 3, .minor_radius = 2 };
  SwCurve skew = { .kind = SW_CURVE_LINE,
                   .frame = sw_frame_new (sw_vec3 (9, 0, 0), sw_vec3 (1, 1, 4), sw_vec3 (0, 0, 0)) };
  SwSurface ball = make_spline_ball (arena);
  SwRange turns = { -7, 7 }, some = { -1.2, 1.2 };

  check_surface (&(SwSurface){ .kind = SW_SURFACE_PLANE, .frame = frame }, turns, turns);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_CYLINDER, .frame = frame, .radius = 4 }, turns, turns);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_CONE, .frame = frame, .radius = 4, .half_angle = 0.4 },
                 turns, turns);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_SPHERE, .frame = frame, .radius = 4 }, turns, some);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_TORUS, .frame = frame, .radius = 4, .minor_radius = 1 },
                 turns, turns);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_TORUS, .frame = frame, .radius = -1, .minor_radius = 4 },
                 turns, some);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_EXTRUSION, .frame = frame, .curve = &ellipse }, turns,
                 turns);
  check_surface (&(SwSurface){ .kind = SW_SURFACE_REVOLUTION, .frame = frame, .curve = &skew }, turns, turns);
  check_surface (&ball, turns, (SwRange){ 0.02, 1.98 });
  check_surface (&(SwSurface){ .kind = SW_SURFACE_OFFSET, .base = &ball, .distance = 1 }, turns,
                 (SwRange){ 0.1, 1.9 });
}

static void
test_spline_ball_is_round_to_its_poles (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwSurface ball = make_spline_ball (arena);
  SwDomain domain = sw_surface_get_domain (&ball);

  g_assert_cmpfloat (domain.period.x, ==, 4);
  g_assert_cmpfloat (domain.period.y, ==, 0);
  for (int i = 0; i <= 20; i++)
    {
      SwVec2 uv = sw_vec2 (0.37 * i, 0.1 * i);
      SwVec3 point = sw_surface_get_point (&ball, uv);

      g_assert_cmpfloat_with_epsilon (sw_vec3_length (point), 3, 1e-12);
      assert_near (sw_surface_get_normal (&ball, uv), sw_vec3_unit (point), 1e-3);
      assert_near (sw_surface_get_point (&ball, sw_surface_project (&ball, sw_vec3_scale (point, 5), NULL)),
                   point, 1e-4);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/surface/every-kind-projects-back", test_every_kind_projects_back);
  g_test_add_func ("/surface/spline-ball-is-round-to-its-poles", test_spline_ball_is_round_to_its_poles);
  return g_test_run ();
}
