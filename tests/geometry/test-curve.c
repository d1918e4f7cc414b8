#include "geometry/sw-curve.h"

#define assert_near(a, b, gap) g_assert_cmpfloat (sw_vec3_distance ((a), (b)), <=, (gap))

static const double wave_knots[] = { 0, 0, 0, 0, 1, 2.5, 2.5, 4, 4, 4, 4 };
static const SwVec3 wave_poles[] = { { 0, 0, 0 }, { 2, 5, 1 },   { 4, -3, 2 }, { 7, 4, -1 },
                                     { 9, 0, 3 }, { 12, -6, 0 }, { 14, 1, 1 } };
static const double wave_weights[] = { 1, 2, 0.5, 1, 3, 1, 2 };
/* A closed uniform quadratic, which is not clamped. */
static const double ring_knots[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8 };
static const SwVec3 ring_poles[] = { { 4, 4, 0 },  { -4, 4, 0 }, { -4, -4, 0 },
                                     { 4, -4, 0 }, { 4, 4, 0 },  { -4, 4, 0 } };

static SwArc
make_arc (int which, SwCurve *curve)
{
  SwFrame tilted = sw_frame_new (sw_vec3 (3, -2, 7), sw_vec3 (1, 2, 3), sw_vec3 (1, 0, 0));

  if (which < SW_CURVE_SPLINE)
    {
      *curve = (SwCurve){ .kind = which, .frame = tilted, .radius = 5, .minor_radius = 2 };
      return (SwArc){ curve, sw_curve_get_period (curve) > 0 ? (SwRange){ 4, 8.5 } : (SwRange){ -1.5, 2 } };
    }
  if (which == SW_CURVE_SPLINE)
    {
      *curve =
          (SwCurve){ .kind = SW_CURVE_SPLINE, .spline = { { 3, 7, wave_knots }, wave_poles, wave_weights } };
      return (SwArc){ curve, { 0.3, 3.7 } };
    }
  *curve = (SwCurve){ .kind = SW_CURVE_SPLINE, .spline = { { 2, 6, ring_knots }, ring_poles, NULL } };
  return (SwArc){ curve, { 4.5, 7.25 } };
}

static SwVec3
get_point_along (const SwArc *arc, double share)
{
  return sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, share));
}

static void
test_known_points (void)
{
  SwCurve ring;

  make_arc (SW_CURVE_SPLINE + 1, &ring);
  g_assert_cmpfloat (sw_curve_get_period (&ring), ==, 4);
  assert_near (sw_curve_get_point (&ring, 2), sw_vec3 (0, 4, 0), 1e-12);
  assert_near (sw_curve_get_point (&ring, 2.5), sw_vec3 (-3, 3, 0), 1e-12);
  assert_near (sw_curve_get_point (&ring, -1.5), sw_vec3 (-3, 3, 0), 1e-12);
}

static void
test_derivatives_and_projection (gconstpointer which)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  SwCurve curve;
  SwArc arc = make_arc (GPOINTER_TO_INT (which), &curve);

  for (int i = 0; i < 100; i++)
    {
      double t = sw_range_lerp (arc.range, g_rand_double (rand));
      SwVec3 point = sw_curve_get_point (&curve, t);
      SwVec3 chord =
          sw_vec3_sub (sw_curve_get_point (&curve, t + 1e-6), sw_curve_get_point (&curve, t - 1e-6));

      assert_near (sw_vec3_scale (chord, 5e5), sw_curve_get_derivative (&curve, t), 1e-4);
      assert_near (sw_curve_get_point (&curve, sw_curve_project (&curve, point)), point, 1e-7);

      point = sw_vec3_add (point,
                           sw_vec3 (g_rand_double_range (rand, -6, 6), g_rand_double_range (rand, -6, 6), 1));
      double least = sw_vec3_distance (sw_curve_get_point (&curve, sw_curve_project (&curve, point)), point);
      for (int k = 0; k <= 200; k++)
        g_assert_cmpfloat (sw_vec3_distance (get_point_along (&arc, k / 200.0), point), >=, least - 1e-7);
    }

  SwArc found = sw_arc_between (&curve, get_point_along (&arc, 0), get_point_along (&arc, 1));
  g_assert_cmpfloat_with_epsilon (found.range.from, arc.range.from, 1e-7);
  g_assert_cmpfloat_with_epsilon (found.range.to, arc.range.to, 1e-7);
}

static void
test_box_chords_and_spline (gconstpointer which)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) stops = g_array_new (FALSE, FALSE, sizeof (double));
  SwFrame axes = sw_frame_new (sw_vec3 (1, 1, 1), sw_vec3 (-1, 0.3, 2), sw_vec3 (0, 1, 0));
  SwCurve curve;
  SwArc arc = make_arc (GPOINTER_TO_INT (which), &curve);
  SwBox sampled = SW_BOX_EMPTY, box = sw_arc_get_box (&arc, &axes);

  for (int i = 0; i <= 20000; i++)
    sw_box_add_point (&sampled, sw_frame_to_local (&axes, get_point_along (&arc, i / 20000.0)));
  assert_near (box.min, sampled.min, 1e-5);
  assert_near (box.max, sampled.max, 1e-5);

  sw_arc_flatten (&arc, 0.01, 0.3, stops);
  g_assert_cmpfloat (g_array_index (stops, double, 0), ==, arc.range.from);
  g_assert_cmpfloat (g_array_index (stops, double, stops->len - 1), ==, arc.range.to);
  g_assert_cmpuint (stops->len, <, 120);
  for (guint i = 1; i < stops->len; i++)
    {
      SwArc piece = { &curve, { g_array_index (stops, double, i - 1), g_array_index (stops, double, i) } };
      SwVec3 start = get_point_along (&piece, 0),
             along = sw_vec3_unit (sw_vec3_sub (get_point_along (&piece, 1), start));

      g_assert_cmpfloat (piece.range.from, <, piece.range.to);
      g_assert_cmpfloat (
          sw_vec3_length (sw_vec3_reject (sw_vec3_sub (get_point_along (&piece, 0.4), start), along)), <,
          0.011);
    }

  SwCurve copy = { .kind = SW_CURVE_SPLINE, .spline = sw_arc_to_spline (&arc, arena) };
  SwArc whole = { &copy, sw_curve_get_domain (&copy) };
  g_assert_null (sw_knots_check (&copy.spline.knots));
  assert_near (get_point_along (&whole, 0), get_point_along (&arc, 0), 1e-9);
  assert_near (get_point_along (&whole, 1), get_point_along (&arc, 1), 1e-9);
  for (int i = 0; i <= 50; i++)
    {
      SwVec3 point = get_point_along (&arc, i / 50.0);
      assert_near (sw_curve_get_point (&copy, sw_curve_project (&copy, point)), point, 1e-7);
    }
}

static void
test_join_closes_a_half_disc (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwCurve circle = { .kind = SW_CURVE_CIRCLE, .frame = SW_FRAME_WORLD, .radius = 2 };
  SwCurve line = { .kind = SW_CURVE_SPLINE,
                   .spline = sw_spline_from_polyline ((SwVec3[]){ { 2, 0, 0 }, { -2, 0, 0 } }, 2, arena) };
  SwArc arcs[] = { { &circle, { 0, G_PI } }, { &line, { 0, 1 } } };
  SwCurve joined = { .kind = SW_CURVE_SPLINE,
                     .spline = sw_arcs_join (arcs, (gboolean[]){ FALSE, TRUE }, 2, arena) };

  g_assert_cmpfloat (sw_curve_get_period (&joined), ==, 3);
  assert_near (sw_curve_get_point (&joined, 0.5), sw_vec3 (G_SQRT2, G_SQRT2, 0), 1e-12);
  assert_near (sw_curve_get_point (&joined, 2.25), sw_vec3 (-1, 0, 0), 1e-12);

  SwArc round = sw_arc_between (&joined, sw_vec3 (0, 2, 0), sw_vec3 (0, 2, 0));
  g_assert_cmpfloat_with_epsilon (round.range.from, 1, 1e-9);
  g_assert_cmpfloat_with_epsilon (round.range.to, 4, 1e-9);
}

static void
test_bad_knots_are_refused (void)
{
  g_assert_nonnull (sw_knots_check (&(SwKnots){ 0, 2, (double[]){ 0, 1, 2 } }));
  g_assert_nonnull (sw_knots_check (&(SwKnots){ 2, 2, (double[]){ 0, 0, 0, 1, 1 } }));
  g_assert_nonnull (sw_knots_check (&(SwKnots){ 1, 2, (double[]){ 0, 1, 0.5, 2 } }));
  g_assert_nonnull (sw_knots_check (&(SwKnots){ 1, 2, (double[]){ 0, 1, 1, 2 } }));
  g_assert_nonnull (sw_knots_check (&(SwKnots){ 1, 2, (double[]){ 0, 0, NAN, 2 } }));
}

int
main (int argc, char **argv)
{
  static const char *const names[] = {
    "line", "circle", "ellipse", "parabola", "hyperbola", "spline", "ring"
  };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/curve/known-points", test_known_points);
  g_test_add_func ("/curve/join-closes-a-half-disc", test_join_closes_a_half_disc);
  g_test_add_func ("/curve/bad-knots-are-refused", test_bad_knots_are_refused);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *points = g_strdup_printf ("/curve/derivatives-and-projection/%s", names[i]);
      g_autofree char *arcs = g_strdup_printf ("/curve/box-chords-and-spline/%s", names[i]);

      g_test_add_data_func (points, GSIZE_TO_POINTER (i), test_derivatives_and_projection);
      g_test_add_data_func (arcs, GSIZE_TO_POINTER (i), test_box_chords_and_spline);
    }
  return g_test_run ();
}
