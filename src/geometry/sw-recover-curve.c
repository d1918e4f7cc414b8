#include "geometry/sw-fit.h"
#include "geometry/sw-recover.h"
#include "geometry/sw-spline.h"

enum
{
  FIRST_LOOK = 6,
  CONIC_SAMPLES = 5,
  FEW_POLES = 9,
  MOST_SAMPLES = 257,
};

typedef struct
{
  SwCurve curve;
  SwRange range;
} Plain;

static double
get_size (const SwVec3 *points, guint32 n_points)
{
  return MAX (sw_vec3_distance (points[0], points[n_points / 2]),
              sw_vec3_distance (points[0], points[n_points - 1]));
}

/* Only a @conic is tried as an ellipse, since a short piece of nearly anything fits one. */
static gboolean
fit_plainest (const SwVec3 *points, guint32 n_points, double allowed, gboolean conic, Plain *plain)
{
  double exact = MIN (allowed, SW_TOLERANCE_EXACT), off_line, off_circle;
  Plain line, ellipse;

  off_line = sw_fit_curve (SW_CURVE_LINE, points, n_points, &line.curve, &line.range);
  off_circle = off_line <= exact
                   ? INFINITY
                   : sw_fit_curve (SW_CURVE_CIRCLE, points, n_points, &plain->curve, &plain->range);
  if (off_circle <= exact)
    return TRUE;

  if (off_line <= allowed)
    *plain = line;
  else if (conic && off_circle > SW_TOLERANCE_LENGTH / 2
           && sw_fit_curve (SW_CURVE_ELLIPSE, points, n_points, &ellipse.curve, &ellipse.range) <= exact)
    *plain = ellipse;
  else
    return off_circle <= allowed;
  return TRUE;
}

static gboolean
is_whole (const SwArc *arc)
{
  SwRange domain = sw_knots_get_domain (&arc->curve->spline.knots);

  return arc->range.from == domain.from && arc->range.to == domain.to;
}

/* The samples crowd where the poles do, so that no detail falls between them. */
static guint32
sample_closely (const SwArc *arc, SwVec3 *points)
{
  const SwKnots *knots = &arc->curve->spline.knots;
  gboolean whole = is_whole (arc);
  guint32 n_poles = knots->n_poles, count;

  if (!whole && arc->range.to <= knots->knots[knots->n_poles])
    n_poles = knots->degree + 1 + sw_knots_find_span (knots, arc->range.to)
              - sw_knots_find_span (knots, arc->range.from);

  count = n_poles == 3 ? CONIC_SAMPLES : CLAMP (2 * n_poles - 1, FEW_POLES, MOST_SAMPLES);
  if (knots->degree == 1 && count == MOST_SAMPLES)
    count--; /* off the corners, which may well lie on a circle */
  for (guint32 i = 0; i < count; i++)
    {
      double t = sw_range_lerp (arc->range, (double) i / (count - 1));

      if (whole && n_poles > FEW_POLES && i > 0 && i + 1 < count)
        t = sw_knots_get_sample (knots, i, count - 1);
      points[i] = sw_curve_get_point (arc->curve, t);
    }
  return count;
}

static gboolean
recover_spline (const SwArc *arc, double tolerance, gboolean exact_only, Plain *plain)
{
  const SwSpline *spline = &arc->curve->spline;
  gboolean conic = spline->weights != NULL && spline->knots.degree <= 3;
  SwVec3 points[MOST_SAMPLES];
  guint32 count = FIRST_LOOK;
  double allowed;

  if (spline->knots.n_poles == 2)
    {
      points[0] = is_whole (arc) ? spline->poles[0] : sw_curve_get_point (arc->curve, arc->range.from);
      points[1] = is_whole (arc) ? spline->poles[1] : sw_curve_get_point (arc->curve, arc->range.to);
      return isfinite (sw_fit_curve (SW_CURVE_LINE, points, 2, &plain->curve, &plain->range));
    }

  /* A few points dismiss most free-form curves. */
  if (spline->knots.n_poles > FEW_POLES / 2 && !conic)
    {
      for (guint32 i = 0; i < count; i++)
        points[i] = sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, (double) i / (count - 1)));
      allowed = sw_recover_get_allowance (tolerance, get_size (points, count));
      if (!fit_plainest (points, count, 2 * allowed, FALSE, plain))
        return FALSE;
    }

  count = sample_closely (arc, points);
  allowed = sw_recover_get_allowance (tolerance, get_size (points, count));
  return fit_plainest (points, count, exact_only ? MIN (allowed, SW_TOLERANCE_POINT) : allowed, conic, plain);
}

static SwArc
keep (const Plain *plain, SwArena *arena)
{
  return (SwArc){ sw_arena_dup (arena, &plain->curve, 1), plain->range };
}

SwArc
sw_arc_recover (const SwArc *arc, double tolerance, SwArena *arena)
{
  const SwCurve *curve = arc->curve;
  Plain plain;

  if (curve->kind == SW_CURVE_ELLIPSE && fabs (curve->radius - curve->minor_radius) <= SW_TOLERANCE_POINT)
    return keep (
        &(Plain){ { .kind = SW_CURVE_CIRCLE, .frame = curve->frame, .radius = curve->radius }, arc->range },
        arena);
  if (curve->kind == SW_CURVE_SPLINE && recover_spline (arc, tolerance, FALSE, &plain))
    return keep (&plain, arena);
  return *arc;
}

SwArc
sw_arc_recover_from_points (const SwVec3 *points, guint32 n_points, SwArena *arena)
{
  double size = get_size (points, n_points);
  double allowed =
      CLAMP (SW_TOLERANCE_EXACT, SW_TOLERANCE_FINEST_SHARE * size, SW_TOLERANCE_RECOVER_SHARE * size);
  Plain plain;

  return fit_plainest (points, n_points, allowed, FALSE, &plain) ? keep (&plain, arena) : (SwArc){ 0 };
}

typedef struct
{
  double t;
  gboolean corner;
} Joint;

/* The next place after @after where a knot is repeated as often as the degree, so that two pieces merely
 * touch there; the arc's end, as a corner, if there is none. */
static Joint
find_joint (const SwArc *arc, double after)
{
  const SwSpline *spline = &arc->curve->spline;
  const double *knots = spline->knots.knots;
  guint32 degree = spline->knots.degree, n_poles = spline->knots.n_poles;

  for (guint32 i = sw_knots_find_span (&spline->knots, after) + 1; i < n_poles && knots[i] < arc->range.to;
       i++)
    if (knots[i + degree - 1] == knots[i] && knots[i] > after && knots[i] < knots[n_poles])
      {
        guint32 next = sw_knots_find_span (&spline->knots, knots[i]) - degree;
        SwVec3 in = sw_vec3_unit (sw_vec3_sub (spline->poles[i - 1], spline->poles[i - 2]));
        SwVec3 out = sw_vec3_unit (sw_vec3_sub (spline->poles[next + 1], spline->poles[next]));

        return (Joint){ knots[i], sw_vec3_distance (in, out) > SW_TOLERANCE_CORNER };
      }
  return (Joint){ arc->range.to, TRUE };
}

/* Lengthens @last by @next, if that carries on along the same line or circle. */
static gboolean
carry_on (SwArc *last, const Plain *next)
{
  const SwCurve *curve = last->curve;
  double to = last->range.to + next->range.to - next->range.from;

  if (curve->kind != next->curve.kind || curve->kind > SW_CURVE_CIRCLE
      || !sw_vec3_is_same_direction (curve->frame.z, next->curve.frame.z)
      || fabs (curve->radius - next->curve.radius) > SW_TOLERANCE_LENGTH
      || sw_vec3_distance (sw_curve_get_point (curve, to), sw_curve_get_point (&next->curve, next->range.to))
             > SW_TOLERANCE_EXACT)
    return FALSE;

  last->range.to = to;
  return TRUE;
}

/* A smooth stretch is taken apart only if every piece of it is a line or an arc. */
static void
add_smooth_stretch (const SwArc *stretch, double tolerance, SwArena *arena, GArray *arcs)
{
  guint32 first = arcs->len;

  for (double from = stretch->range.from; from < stretch->range.to;)
    {
      SwArc piece = { stretch->curve, { from, find_joint (stretch, from).t } };
      gboolean alone = from == stretch->range.from && piece.range.to == stretch->range.to;
      Plain plain;

      if (alone || !recover_spline (&piece, tolerance, TRUE, &plain)
          || (plain.curve.kind == SW_CURVE_CIRCLE && stretch->curve->spline.weights == NULL))
        {
          g_array_append_vals (g_array_set_size (arcs, first), stretch, 1);
          return;
        }

      from = piece.range.to;
      if (arcs->len == first || !carry_on (&g_array_index (arcs, SwArc, arcs->len - 1), &plain))
        {
          piece = keep (&plain, arena);
          g_array_append_val (arcs, piece);
        }
    }
}

void
sw_arc_recover_pieces (const SwArc *arc, double tolerance, SwArena *arena, GArray *arcs)
{
  SwArc whole = sw_arc_recover (arc, tolerance, arena);

  if (whole.curve->kind != SW_CURVE_SPLINE)
    {
      g_array_append_val (arcs, whole);
      return;
    }

  for (double from = arc->range.from; from < arc->range.to;)
    {
      Joint joint = find_joint (arc, from);
      SwArc stretch;

      while (!joint.corner)
        joint = find_joint (arc, joint.t);

      stretch = (SwArc){ arc->curve, { from, joint.t } };
      if (from > arc->range.from || joint.t < arc->range.to)
        stretch = sw_arc_recover (&stretch, tolerance, arena);
      if (stretch.curve->kind == SW_CURVE_SPLINE)
        add_smooth_stretch (&stretch, tolerance, arena, arcs);
      else
        g_array_append_val (arcs, stretch);
      from = joint.t;
    }
}
