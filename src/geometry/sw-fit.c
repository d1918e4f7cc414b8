#include "geometry/sw-fit.h"

#define MOST_UNKNOWNS 7
#define REFINING_STEPS 6
/* Three points whose sides turn by less than this lie on a line, as far as doubles can tell. */
#define LEAST_TURN 1e-7
/* On a larger one, rounding would hide how far points stray. */
#define LARGEST_RADIUS 1e8

typedef double System[MOST_UNKNOWNS][MOST_UNKNOWNS + 1];

/* Adds the wish that @row times the unknowns be @value to the normal equations. */
static void
add_equation (System system, int n, const double *row, double value)
{
  for (int i = 0; i < n; i++)
    {
      for (int j = 0; j < n; j++)
        system[i][j] += row[i] * row[j];
      system[i][n] += row[i] * value;
    }
}

/* Normal equations are symmetric and positive, so they need no pivoting. An unknown that they leave open
 * comes out as 0. */
static void
solve (System system, int n, double *unknowns)
{
  double least[MOST_UNKNOWNS];

  for (int i = 0; i < n; i++)
    least[i] = system[i][i] * SW_TOLERANCE_ZERO;
  for (int i = 0; i < n; i++)
    for (int below = i + 1; below < n && system[i][i] > least[i]; below++)
      for (int j = n; j >= i; j--)
        system[below][j] -= system[i][j] * system[below][i] / system[i][i];

  for (int i = n - 1; i >= 0; i--)
    {
      double rest = system[i][n];

      for (int j = i + 1; j < n; j++)
        rest -= system[i][j] * unknowns[j];
      unknowns[i] = system[i][i] > least[i] ? rest / system[i][i] : 0;
    }
}

/* Curves */

gboolean
sw_fit_circle (SwVec3 a, SwVec3 b, SwVec3 c, SwCurve *circle)
{
  SwVec3 to_b = sw_vec3_sub (b, a), to_c = sw_vec3_sub (c, a), normal = sw_vec3_cross (to_b, to_c), spoke;
  double bb = sw_vec3_dot (to_b, to_b), cc = sw_vec3_dot (to_c, to_c), nn = sw_vec3_dot (normal, normal);

  if (!(nn > LEAST_TURN * LEAST_TURN * bb * cc) || MIN (bb, cc) < SW_TOLERANCE_ZERO * SW_TOLERANCE_POINT)
    return FALSE;

  spoke = sw_vec3_cross (sw_vec3_sub (sw_vec3_scale (to_c, bb), sw_vec3_scale (to_b, cc)), normal);
  spoke = sw_vec3_scale (spoke, 0.5 / nn);
  *circle = (SwCurve){
    .kind = SW_CURVE_CIRCLE,
    .frame =
        sw_frame_new (sw_vec3_add (a, spoke), sw_vec3_scale (normal, 1 / sqrt (nn)), sw_vec3_negate (spoke)),
    .radius = sw_vec3_length (spoke),
  };
  return TRUE;
}

static SwFrame
place_conic (const SwFrame *frame, SwVec2 origin, SwVec2 x)
{
  return sw_frame_new (sw_frame_lift (frame, origin, 0), frame->z,
                       sw_frame_direction_to_world (frame, sw_vec3 (x.x, x.y, 0)));
}

/* In axes turned to lose the mixed term, with the smaller square term along x, the conic is
 * square.x x² + square.y y² + linear · (x, y) + f = 0. */
gboolean
sw_fit_conic (const double terms[6], const SwFrame *frame, SwVec2 near, SwCurve *conic)
{
  double sign = terms[0] + terms[2] < 0 ? -1 : 1;
  double a = sign * terms[0], b = sign * terms[1], c = sign * terms[2], f = sign * terms[5];
  SwVec2 x = sw_vec2_polar (1, atan2 (-b, c - a) / 2), y = sw_vec2_left (x);
  SwVec2 square = sw_vec2 ((a + c - hypot (a - c, b)) / 2, (a + c + hypot (a - c, b)) / 2);
  SwVec2 given = sw_vec2 (sign * terms[3], sign * terms[4]);
  SwVec2 linear = sw_vec2 (sw_vec2_dot (given, x), sw_vec2_dot (given, y));
  SwVec2 centre = sw_vec2 (-linear.x / (2 * square.x), -linear.y / (2 * square.y)), origin, radii;

  f += linear.y * centre.y / 2;
  if (fabs (square.x) <= SW_TOLERANCE_ZERO * square.y)
    {
      double focus = -linear.x / (4 * square.y);

      origin = sw_vec2_step (sw_vec2_scale (x, -f / linear.x), y, centre.y);
      *conic = (SwCurve){ .kind = SW_CURVE_PARABOLA,
                          .frame = place_conic (frame, origin, sw_vec2_scale (x, copysign (1, focus))),
                          .radius = fabs (focus) };
      return conic->radius > SW_TOLERANCE_ZERO && isfinite (origin.x + origin.y + focus);
    }

  f += linear.x * centre.x / 2;
  origin = sw_vec2_step (sw_vec2_scale (x, centre.x), y, centre.y);
  radii = sw_vec2 (sqrt (fabs (f / square.x)), sqrt (fabs (f / square.y)));
  if (square.x < 0 && f < 0)
    {
      x = y;
      radii = sw_vec2 (radii.y, radii.x);
    }
  if (square.x < 0 && sw_vec2_dot (sw_vec2_sub (near, origin), x) < 0)
    x = sw_vec2_scale (x, -1);

  *conic = (SwCurve){ .kind = square.x > 0 ? SW_CURVE_ELLIPSE : SW_CURVE_HYPERBOLA,
                      .frame = place_conic (frame, origin, x),
                      .radius = radii.x,
                      .minor_radius = radii.y };
  return (square.x < 0 || f < 0) && MIN (radii.x, radii.y) > SW_TOLERANCE_ZERO
         && isfinite (radii.x + radii.y);
}

static double
fit_line (const SwVec3 *points, guint32 n_points, SwCurve *line, SwRange *range)
{
  SwVec3 run = sw_vec3_sub (points[n_points - 1], points[0]), along = sw_vec3_unit (run);
  double worst = 0;

  *range = (SwRange){ 0, sw_vec3_length (run) };
  if (!(range->to > SW_TOLERANCE_ZERO))
    return INFINITY;

  for (guint32 i = 1; i + 1 < n_points; i++)
    {
      SwVec3 offset = sw_vec3_sub (points[i], points[0]);
      double t = sw_vec3_dot (offset, along);

      offset = sw_vec3_step (offset, along, -CLAMP (t, 0, range->to));
      worst = MAX (worst, sw_vec3_dot (offset, offset));
    }
  *line = (SwCurve){ .kind = SW_CURVE_LINE, .frame = sw_frame_new (points[0], run, sw_vec3_axis (0)) };
  return sqrt (worst);
}

/* Ends that nearly meet fix no circle, so a ring is taken through its thirds. */
static gboolean
fit_circle_through_run (const SwVec3 *points, guint32 n_points, SwCurve *circle)
{
  guint32 last = n_points - 1;

  if (last >= 3
      && 2 * sw_vec3_distance (points[0], points[last]) < sw_vec3_distance (points[0], points[last / 2]))
    return sw_fit_circle (points[0], points[last / 3], points[last - last / 3], circle);
  return sw_fit_circle (points[0], points[last / 2], points[last], circle);
}

/* The points' mean lies inside the ellipse, so about it the constant term can be fixed at -1. */
static gboolean
fit_ellipse (const SwVec3 *points, guint32 n_points, SwFrame frame, SwCurve *ellipse)
{
  System system = { 0 };
  double terms[MOST_UNKNOWNS] = { [5] = -1 };

  frame.origin = sw_vec3 (0, 0, 0);
  for (guint32 i = 0; i < n_points; i++)
    frame.origin = sw_vec3_step (frame.origin, points[i], 1.0 / n_points);
  for (guint32 i = 0; i < n_points; i++)
    {
      SwVec3 p = sw_frame_to_local (&frame, points[i]);

      add_equation (system, 5, (double[]){ p.x * p.x, p.x * p.y, p.y * p.y, p.x, p.y }, 1);
    }
  solve (system, 5, terms);
  return sw_fit_conic (terms, &frame, sw_vec2 (0, 0), ellipse) && ellipse->kind == SW_CURVE_ELLIPSE;
}

/* Squeezed into the unit circle, the points must go once round anticlockwise, at most. */
static double
follow_ellipse (const SwCurve *curve, const SwVec3 *points, guint32 n_points, SwRange *range)
{
  double a = curve->radius, b = curve->kind == SW_CURVE_CIRCLE ? a : curve->minor_radius, worst = 0;
  SwVec2 first = { 0 }, previous = { 0 };
  int n_passes = 0;

  for (guint32 i = 0; i < n_points; i++)
    {
      SwVec3 local = sw_frame_to_local (&curve->frame, points[i]);
      SwVec2 unit = sw_vec2 (local.x / a, local.y / b);
      double off = (sw_vec2_length (unit) - 1) * a;

      if (sw_vec2_cross (previous, unit) * b < -SW_TOLERANCE_EXACT)
        return INFINITY;
      worst = MAX (worst, off * off + local.z * local.z);
      first = i == 0 ? unit : first;
      n_passes += i > 1 && sw_vec2_cross (first, previous) < 0 && sw_vec2_cross (first, unit) >= 0
                  && sw_vec2_dot (first, unit) > 0;
      previous = unit;
    }

  range->from = curve->kind == SW_CURVE_CIRCLE ? 0 : sw_angle_wrap (sw_vec2_angle (first));
  range->to =
      range->from + sw_angle_wrap (atan2 (sw_vec2_cross (first, previous), sw_vec2_dot (first, previous)));
  if (sw_vec3_distance (points[0], points[n_points - 1]) <= fmin (SW_TOLERANCE_EXACT + sqrt (worst), b / 100))
    range->to = range->from + SW_TURN;
  else if (n_passes > 0)
    return INFINITY;
  return range->to > range->from && n_passes <= 1 ? sqrt (worst) : INFINITY;
}

double
sw_fit_curve (SwCurveKind kind, const SwVec3 *points, guint32 n_points, SwCurve *curve, SwRange *range)
{
  if (kind == SW_CURVE_LINE)
    return fit_line (points, n_points, curve, range);
  if (!fit_circle_through_run (points, n_points, curve)
      || (kind == SW_CURVE_ELLIPSE && !fit_ellipse (points, n_points, curve->frame, curve)))
    return INFINITY;
  return follow_ellipse (curve, points, n_points, range);
}

/* Surfaces */

/* The offset from @origin of the point that is furthest from it, leaving out the share along @ignored. */
static SwVec3
find_furthest (const SwVec3 *points, guint32 n_points, SwVec3 origin, SwVec3 ignored)
{
  SwVec3 furthest = { 0 };
  double greatest = 0;

  for (guint32 i = 0; i < n_points; i++)
    {
      SwVec3 offset = sw_vec3_reject (sw_vec3_sub (points[i], origin), ignored);

      if (sw_vec3_dot (offset, offset) > greatest)
        {
          greatest = sw_vec3_dot (offset, offset);
          furthest = offset;
        }
    }
  return furthest;
}

double
sw_fit_plane (const SwVec3 *points, guint32 n_points, SwSurface *plane, SwVec2 *size)
{
  SwVec3 along = find_furthest (points, n_points, points[0], sw_vec3 (0, 0, 0)), x = sw_vec3_unit (along);
  SwVec3 across = find_furthest (points, n_points, points[0], x);

  *size = sw_vec2 (sw_vec3_length (along), sw_vec3_length (across));
  if (!(size->y > SW_TOLERANCE_SOLVE))
    return INFINITY;

  *plane = (SwSurface){ .kind = SW_SURFACE_PLANE,
                        .frame = sw_frame_new (points[0], sw_vec3_cross (x, sw_vec3_unit (across)), x) };
  return sw_fit_measure (plane, points, n_points, SW_TOLERANCE_RECOVER);
}

/* The distance from the axis, and the height. */
static SwVec2
to_meridian (SwVec3 local)
{
  return sw_vec2 (sqrt (local.x * local.x + local.y * local.y), local.z);
}

static gboolean
fit_cone_to_meridian (const SwVec2 meridian[3], SwSurface *cone)
{
  SwVec2 run = sw_vec2_sub (meridian[2], meridian[0]), middle = sw_vec2_lerp (meridian[0], meridian[2], 0.5);

  cone->frame.origin = sw_vec3_step (cone->frame.origin, cone->frame.z, middle.y);
  if (run.x * run.y < 0)
    cone->frame = sw_frame_new (cone->frame.origin, sw_vec3_negate (cone->frame.z), cone->frame.x);
  cone->radius = middle.x;
  cone->half_angle = atan2 (fabs (run.x), fabs (run.y));
  return cone->half_angle > LEAST_TURN && cone->half_angle < G_PI_2 - LEAST_TURN;
}

gboolean
sw_fit_revolved (SwSurfaceKind kind, const SwFrame *axis, const SwVec3 points[3], SwSurface *surface)
{
  SwVec3 outwards = sw_vec3_reject (sw_vec3_sub (points[1], axis->origin), axis->z);
  SwVec2 m[3];
  SwCurve circle;
  double height;

  for (int i = 0; i < 3; i++)
    m[i] = to_meridian (sw_frame_to_local (axis, points[i]));
  *surface =
      (SwSurface){ .kind = kind, .frame = sw_frame_new (axis->origin, axis->z, sw_vec3_negate (outwards)) };

  height = (m[0].y + m[2].y) / 2;
  if (kind == SW_SURFACE_CONE)
    return fit_cone_to_meridian (m, surface);
  if (kind == SW_SURFACE_CYLINDER)
    surface->radius = (m[0].x + m[2].x) / 2;
  else if (kind == SW_SURFACE_SPHERE)
    {
      height += (m[2].x * m[2].x - m[0].x * m[0].x) / (2 * (m[2].y - m[0].y));
      surface->radius = sw_vec2_distance (m[0], sw_vec2 (0, height));
    }
  else if (kind == SW_SURFACE_TORUS)
    {
      if (!sw_fit_circle (sw_vec3 (m[0].x, m[0].y, 0), sw_vec3 (m[1].x, m[1].y, 0),
                          sw_vec3 (m[2].x, m[2].y, 0), &circle))
        return FALSE;
      height = circle.frame.origin.y;
      surface->radius = circle.frame.origin.x;
      surface->minor_radius = circle.radius;
    }
  surface->frame.origin = sw_vec3_step (axis->origin, axis->z, height);
  return kind == SW_SURFACE_PLANE
         || (fabs (surface->radius) > SW_TOLERANCE_POINT && fabs (surface->radius) < LARGEST_RADIUS);
}

/* A cone's lines all make one angle with its axis, so their directions end on a circle about it. In any
 * plane square to the axis, the lines of either kind cross a circle. */
gboolean
sw_fit_ruled (SwSurfaceKind kind, const SwVec3 starts[3], const SwVec3 ends[3], SwSurface *surface)
{
  SwVec3 along[3], crossings[3], axis = { 0 }, middle = sw_vec3_lerp (starts[1], ends[1], 0.5);
  SwCurve circle;

  for (int i = 0; i < 3; i++)
    {
      along[i] = sw_vec3_unit (sw_vec3_sub (ends[i], starts[i]));
      axis = sw_vec3_add (axis, sw_vec3_sub (ends[i], starts[i]));
    }
  if (kind == SW_SURFACE_CONE)
    {
      if (!sw_fit_circle (along[0], along[1], along[2], &circle))
        return FALSE;
      axis = circle.frame.z;
    }

  axis = sw_vec3_unit (axis);
  for (int i = 0; i < 3; i++)
    {
      double rise = sw_vec3_dot (along[i], axis);

      if (fabs (rise) < SW_TOLERANCE_ANGLE)
        return FALSE;
      crossings[i] =
          sw_vec3_step (starts[i], along[i], sw_vec3_dot (sw_vec3_sub (middle, starts[i]), axis) / rise);
    }
  return sw_fit_circle (crossings[0], crossings[1], crossings[2], &circle)
         && sw_fit_revolved (kind, &circle.frame, (SwVec3[]){ starts[1], middle, ends[1] }, surface);
}

/* The signed distance of a point in a meridian from a round surface, and the direction in which it grows.
 * @lean holds the cosine and sine of a cone's half angle. */
static inline double
get_distance (const SwSurface *surface, SwVec2 lean, SwVec2 point, SwVec2 *normal)
{
  gboolean sphere = surface->kind == SW_SURFACE_SPHERE;
  SwVec2 offset = sw_vec2 (point.x - (sphere ? 0 : surface->radius), point.y);

  if (surface->kind == SW_SURFACE_CYLINDER || surface->kind == SW_SURFACE_CONE)
    {
      *normal = sw_vec2 (lean.x, -lean.y);
      return sw_vec2_dot (offset, *normal);
    }
  *normal = sw_vec2_unit (offset);
  return sw_vec2_length (offset) - (sphere ? surface->radius : surface->minor_radius);
}

static SwVec2
get_lean (const SwSurface *surface)
{
  return surface->kind == SW_SURFACE_CONE ? sw_vec2_polar (1, surface->half_angle) : sw_vec2 (1, 0);
}

double
sw_fit_measure (const SwSurface *surface, const SwVec3 *points, guint32 n_points, double enough)
{
  SwVec2 lean = get_lean (surface), normal;
  double worst = 0;

  for (guint32 i = 0; i < n_points && worst <= enough; i++)
    {
      SwVec3 local = sw_frame_to_local (&surface->frame, points[i]);
      double off = surface->kind == SW_SURFACE_PLANE
                       ? local.z
                       : get_distance (surface, lean, to_meridian (local), &normal);

      if (isnan (off))
        return INFINITY;
      worst = MAX (worst, fabs (off));
    }
  return worst;
}

/* One Gauss-Newton step. The unknowns are the radius, the cone's angle or the torus's minor radius, the
 * shift along the three axes and the tilt about two; those that change nothing stay 0. */
static SwSurface
improve (const SwSurface *surface, const SwVec3 *points, guint32 n_points)
{
  gboolean torus = surface->kind == SW_SURFACE_TORUS, sphere = surface->kind == SW_SURFACE_SPHERE;
  gboolean cone = surface->kind == SW_SURFACE_CONE;
  SwVec2 lean = get_lean (surface);
  SwSurface better = *surface;
  System system = { 0 };
  double change[MOST_UNKNOWNS];

  for (guint32 i = 0; i < n_points; i++)
    {
      SwVec3 local = sw_frame_to_local (&surface->frame, points[i]);
      SwVec2 meridian = to_meridian (local), outwards = sw_vec2_unit (sw_vec3_xy (local)), slope;
      double off = get_distance (surface, lean, meridian, &slope);
      SwVec3 normal = sw_vec3 (outwards.x * slope.x, outwards.y * slope.x, slope.y);
      SwVec3 moment = sphere ? sw_vec3 (0, 0, 0) : sw_vec3_cross (local, normal);
      double second = cone ? (meridian.x - surface->radius) * lean.y + meridian.y * lean.x : torus;

      add_equation (system, MOST_UNKNOWNS,
                    (double[]){ sphere ? 1 : slope.x, second, normal.x, normal.y, cone ? 0 : normal.z,
                                moment.x, moment.y },
                    off);
    }
  solve (system, MOST_UNKNOWNS, change);

  better.radius += change[0];
  *(cone ? &better.half_angle : &better.minor_radius) += change[1];
  better.frame = sw_frame_new (
      sw_frame_to_world (&surface->frame, sw_vec3 (change[2], change[3], change[4])),
      sw_frame_direction_to_world (&surface->frame, sw_vec3 (change[6], -change[5], 1)), surface->frame.x);
  return better;
}

void
sw_fit_refine (SwSurface *surface, const SwVec3 *points, guint32 n_points)
{
  double least = sw_fit_measure (surface, points, n_points, INFINITY);
  SwSurface trial = *surface;

  for (int step = 0; step < REFINING_STEPS && least > SW_TOLERANCE_SOLVE; step++)
    {
      double strays;
      gboolean settled;

      trial = improve (&trial, points, n_points);
      strays = sw_fit_measure (&trial, points, n_points, INFINITY);
      if (trial.kind == SW_SURFACE_CONE && !(trial.half_angle > 0 && trial.half_angle < G_PI_2))
        return;

      settled = step > 0 && fabs (strays - least) < least / 100;
      if (strays < least)
        {
          least = strays;
          *surface = trial;
        }
      if (settled)
        return;
    }
}
