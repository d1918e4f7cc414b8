/* Pieces of curves: their bounds, their chords, and their form as splines. */
#include "geometry/sw-spline.h"

#define MAX_CHORDS 8192
#define MAX_HALVINGS 12
#define MAX_BOX_HALVINGS 20
/* So many cubics follow a conic, or a span of any other spline, well enough to judge its chords by. */
#define CUBICS_FOR_ANY_CURVE 4
/* Of a span. */
#define BESIDE_A_CORNER 1e-9

/* Walks along an arc of a spline, one knot span at a time and across the seam. */
typedef struct
{
  const SwKnots *knots;
  guint32 span;
  SwRange range; /* of this span, within the domain */
  double shift;  /* added to @range, it gives the arc's parameters */
  double end;    /* in the arc's parameters */
  gboolean closed, started;
} SpanWalk;

static SpanWalk
walk_spans (const SwArc *arc)
{
  const SwSpline *spline = &arc->curve->spline;
  SwRange domain = sw_knots_get_domain (&spline->knots), range = arc->range;
  SpanWalk walk = { .knots = &spline->knots };

  walk.closed = (range.from < domain.from || range.to > domain.to) && sw_spline_is_closed (spline);
  double from = walk.closed ? sw_range_wrap (domain, range.from) : CLAMP (range.from, domain.from, domain.to);
  walk.shift = walk.closed ? range.from - from : 0;
  walk.end =
      walk.closed ? fmin (range.to, range.from + 2 * (domain.to - domain.from)) : fmin (range.to, domain.to);
  walk.range = (SwRange){ from, from };
  return walk;
}

/* There is always a first span, however short. */
static gboolean
next_span (SpanWalk *walk)
{
  SwRange domain = sw_knots_get_domain (walk->knots);
  double from = walk->range.to, rounding = SW_TOLERANCE_ZERO * (fabs (walk->end) + domain.to - domain.from);

  if (walk->started && !(from + walk->shift < walk->end - rounding))
    return FALSE;
  if (walk->closed && from >= domain.to)
    {
      from = domain.from;
      walk->shift += domain.to - domain.from;
    }

  walk->started = TRUE;
  walk->span = sw_knots_find_span (walk->knots, from);
  walk->range =
      (SwRange){ from, fmax (from, fmin (walk->knots->knots[walk->span + 1], walk->end - walk->shift)) };
  return TRUE;
}

/* Bounds */

/* A piece lies within its poles, so it is halved only while they stick out of @box. */
static void
add_bezier_to_box (SwBezier *bezier, SwBox *box, int depth)
{
  for (; depth < MAX_BOX_HALVINGS; depth++)
    {
      SwBezier first_half;
      guint32 i = 1;

      while (i < bezier->degree && sw_box_holds (box, sw_bezier_get_pole (bezier, i), SW_TOLERANCE_POINT))
        i++;
      if (i >= bezier->degree)
        return;

      sw_bezier_halve (bezier, &first_half);

      SwVec3 middle = sw_bezier_get_pole (bezier, 0);
      if (!(sw_vec3_length (middle) < SW_LIMIT_COORDINATE))
        return;
      sw_box_add_point (box, middle);
      add_bezier_to_box (&first_half, box, depth + 1);
    }
}

static void
add_spline_to_box (const SwArc *self, const SwFrame *axes, SwBox *box)
{
  const SwSpline *spline = &self->curve->spline;

  for (SpanWalk walk = walk_spans (self); next_span (&walk);)
    {
      SwBezier bezier;
      guint32 inside = walk.span - spline->knots.degree;

      while (inside <= walk.span
             && sw_box_holds (box, sw_frame_to_local (axes, spline->poles[inside]), SW_TOLERANCE_POINT))
        inside++;
      if (inside > walk.span || walk.range.from == walk.range.to)
        continue;

      sw_spline_get_bezier (spline, walk.span, walk.range, &bezier);
      for (guint32 i = 0; i <= bezier.degree; i++)
        bezier.poles[i].scaled = sw_frame_direction_to_local (
            axes, sw_vec3_step (bezier.poles[i].scaled, axes->origin, -bezier.poles[i].weight));
      sw_box_add_point (box, sw_bezier_get_pole (&bezier, 0));
      sw_box_add_point (box, sw_bezier_get_pole (&bezier, bezier.degree));
      add_bezier_to_box (&bezier, box, 0);
    }
}

/* Whether the anticlockwise turn by @sweep from @start to @end passes @direction. */
static gboolean
passes (SwVec2 start, SwVec2 end, double sweep, SwVec2 direction)
{
  gboolean after_start = sw_vec2_cross (start, direction) > 0,
           before_end = sw_vec2_cross (direction, end) > 0;

  return sweep > G_PI ? after_start || before_end : after_start && before_end;
}

static SwBox
get_ellipse_box (const SwArc *self, const SwFrame *axes)
{
  const SwCurve *curve = self->curve;
  double b = curve->kind == SW_CURVE_CIRCLE ? curve->radius : curve->minor_radius;
  SwVec3 centre = sw_frame_to_local (axes, curve->frame.origin);
  SwVec3 x = sw_vec3_scale (sw_frame_direction_to_local (axes, curve->frame.x), curve->radius);
  SwVec3 y = sw_vec3_scale (sw_frame_direction_to_local (axes, curve->frame.y), b);
  double sweep = self->range.to - self->range.from, low[3], high[3];
  gboolean whole = sweep >= SW_TURN - SW_TOLERANCE_POINT;
  SwVec2 start = { 0 }, end = { 0 };

  if (!whole)
    {
      start = sw_vec2_polar (1, self->range.from);
      end = sw_vec2_polar (1, self->range.to);
    }

  for (int axis = 0; axis < 3; axis++)
    {
      SwVec2 peak = sw_vec2 (sw_vec3_get (x, axis), sw_vec3_get (y, axis));
      double at_start = sw_vec2_dot (peak, start), at_end = sw_vec2_dot (peak, end),
             reach = sw_vec2_length (peak);

      high[axis] = whole || passes (start, end, sweep, peak) ? reach : MAX (at_start, at_end);
      low[axis] =
          whole || passes (start, end, sweep, sw_vec2_scale (peak, -1)) ? -reach : MIN (at_start, at_end);
    }
  return (SwBox){ sw_vec3_add (centre, sw_vec3 (low[0], low[1], low[2])),
                  sw_vec3_add (centre, sw_vec3 (high[0], high[1], high[2])) };
}

/* A parabola or a hyperbola turns back at most once along each axis. */
static void
add_open_conic_to_box (const SwArc *self, const SwFrame *axes, SwBox *box)
{
  const SwCurve *curve = self->curve;
  SwVec3 x = sw_frame_direction_to_local (axes, curve->frame.x),
         y = sw_frame_direction_to_local (axes, curve->frame.y);

  for (int axis = 0; axis < 3; axis++)
    {
      double t = -sw_vec3_get (y, axis) / sw_vec3_get (x, axis);

      if (curve->kind == SW_CURVE_HYPERBOLA)
        t = atanh (t * curve->minor_radius / curve->radius);
      if (sw_range_holds (self->range, t))
        sw_box_add_point (box, sw_frame_to_local (axes, sw_curve_get_point (curve, t)));
    }
}

SwBox
sw_arc_get_box (const SwArc *self, const SwFrame *axes)
{
  SwCurveKind kind = self->curve->kind;
  SwBox box = SW_BOX_EMPTY;

  if (kind == SW_CURVE_CIRCLE || kind == SW_CURVE_ELLIPSE)
    return get_ellipse_box (self, axes);

  sw_box_add_point (&box, sw_frame_to_local (axes, sw_curve_get_point (self->curve, self->range.from)));
  sw_box_add_point (&box, sw_frame_to_local (axes, sw_curve_get_point (self->curve, self->range.to)));
  if (kind == SW_CURVE_SPLINE)
    add_spline_to_box (self, axes, &box);
  else if (kind != SW_CURVE_LINE)
    add_open_conic_to_box (self, axes, &box);
  return box;
}

/* Chords */

typedef struct
{
  const SwCurve *curve;
  double sag;
  double least_cosine; /* between a chord and the tangents along it */
  GArray *parameters;
} Flattener;

/* Between two stops the curve is taken for the cubic that has their points and derivatives. */
typedef struct
{
  double t;
  SwVec3 point, derivative;
} Stop;

/* At a corner, the derivative is that on the side of @towards. */
static Stop
make_stop (const Flattener *self, double t, double towards)
{
  Stop stop = { t };

  stop.point = sw_curve_evaluate (self->curve, t + (towards - t) * BESIDE_A_CORNER, &stop.derivative);
  return stop;
}

/* A wiggle far smaller than the sag is noise, however sharply it turns. */
static inline gboolean
turns_from (const Flattener *self, SwVec3 along, SwVec3 leg)
{
  double length = sw_vec3_length (leg);

  return length > self->sag / 16 && sw_vec3_dot (leg, along) < self->least_cosine * length;
}

/* Whether one chord will do for all of @stops. A cubic goes at most 3/4 of the way to its inner poles. */
static gboolean
is_flat (const Flattener *self, const Stop *stops, guint32 n_stretches)
{
  SwVec3 along = sw_vec3_unit (sw_vec3_sub (stops[n_stretches].point, stops[0].point));

  for (const Stop *from = stops, *to = stops + 1; from < stops + n_stretches; from++, to++)
    {
      SwVec3 leaving = sw_vec3_scale (from->derivative, (to->t - from->t) / 3),
             arriving = sw_vec3_scale (to->derivative, (to->t - from->t) / 3);
      SwVec3 start = sw_vec3_sub (from->point, stops[0].point), end = sw_vec3_sub (to->point, stops[0].point);
      SwVec3 midway = sw_vec3_step (sw_vec3_scale (sw_vec3_sub (end, start), 0.5),
                                    sw_vec3_add (leaving, arriving), -0.25);
      double at_ends, at_poles;

      if (turns_from (self, along, leaving) || turns_from (self, along, arriving)
          || turns_from (self, along, midway))
        return FALSE;
      at_ends =
          MAX (sw_vec3_length (sw_vec3_reject (start, along)), sw_vec3_length (sw_vec3_reject (end, along)));
      at_poles = MAX (sw_vec3_length (sw_vec3_reject (sw_vec3_add (start, leaving), along)),
                      sw_vec3_length (sw_vec3_reject (sw_vec3_sub (end, arriving), along)));
      if (MAX (at_ends, (at_ends + 3 * at_poles) / 4) > self->sag)
        return FALSE;
    }
  return TRUE;
}

static void
halve_until_flat (const Flattener *self, const Stop *stops, guint32 n_stretches, int depth)
{
  Stop halves[3];

  if (depth == MAX_HALVINGS || is_flat (self, stops, n_stretches))
    {
      g_array_append_vals (self->parameters, &stops[n_stretches].t, 1);
      return;
    }
  if (n_stretches == 1)
    {
      double middle = (stops[0].t + stops[1].t) / 2;

      halves[0] = stops[0];
      halves[1] = make_stop (self, middle, middle);
      halves[2] = stops[1];
      stops = halves;
      n_stretches = 2;
      depth++;
    }
  halve_until_flat (self, stops, n_stretches / 2, depth);
  halve_until_flat (self, stops + n_stretches / 2, n_stretches - n_stretches / 2, depth);
}

/* Adds the stops up to the end of @range, which is smooth within, and flattens them if that is a @corner. */
static void
add_stretch (const Flattener *self, GArray *stops, SwRange range, gboolean corner)
{
  const SwSpline *spline = self->curve->kind == SW_CURVE_SPLINE ? &self->curve->spline : NULL;
  guint32 count =
      spline != NULL && spline->weights == NULL && spline->knots.degree <= 3 ? 1 : CUBICS_FOR_ANY_CURVE;

  if (stops->len == 0)
    g_array_append_vals (stops, (Stop[]){ make_stop (self, range.from, range.to) }, 1);
  for (guint32 i = 1; i <= count; i++)
    {
      double t = i == count ? range.to : sw_range_lerp (range, (double) i / count);

      g_array_append_vals (stops, (Stop[]){ make_stop (self, t, corner && i == count ? range.from : t) }, 1);
    }
  if (!corner)
    return;
  halve_until_flat (self, &g_array_index (stops, Stop, 0), stops->len - 1,
                    count == 1 ? 0 : g_bit_nth_msf (count, -1));
  g_array_set_size (stops, 0);
}

/* A knot repeated as often as the degree may be a corner, so a chord always ends there. */
static void
flatten_spline (const Flattener *self, const SwArc *arc, GArray *stops)
{
  const SwKnots *knots = &arc->curve->spline.knots;
  SpanWalk walk = walk_spans (arc);
  SwRange range = { arc->range.from, arc->range.from };

  for (gboolean more = next_span (&walk); more;)
    {
      gboolean corner = knots->knots[walk.span + knots->degree] == knots->knots[walk.span + 1];

      range = (SwRange){ range.to, walk.range.to + walk.shift };
      more = next_span (&walk);
      range.to = more ? range.to : arc->range.to;
      if (knots->degree == 1)
        g_array_append_val (self->parameters, range.to);
      else
        add_stretch (self, stops, range, corner || !more);
    }
}

guint32
sw_count_chords (double radius, double sweep, double sag, double angle)
{
  double step = fmin (angle, 2 * acos (fmax (1 - sag / fabs (radius), -0.5)));

  return (guint32) fmin (fmax (ceil (fabs (sweep) / step - SW_TOLERANCE_POINT), 1), MAX_CHORDS);
}

void
sw_arc_flatten (const SwArc *self, double sag, double angle, GArray *parameters)
{
  const SwCurve *curve = self->curve;
  Flattener flattener = { curve, fmax (sag, SW_TOLERANCE_POINT), cos (fmin (angle, G_PI) / 2), parameters };
  g_autoptr (GArray) stops = NULL;

  g_array_append_vals (parameters, &self->range.from, 1);
  if (curve->kind == SW_CURVE_LINE || curve->kind == SW_CURVE_CIRCLE)
    {
      guint32 n = curve->kind == SW_CURVE_LINE
                      ? 1
                      : sw_count_chords (curve->radius, self->range.to - self->range.from, sag, angle);

      for (guint32 i = 1; i <= n; i++)
        {
          double t = i == n ? self->range.to : sw_range_lerp (self->range, (double) i / n);
          g_array_append_val (parameters, t);
        }
      return;
    }
  flattener.sag = fmax (
      flattener.sag, SW_TOLERANCE_FINEST_SHARE
                         * sw_vec3_distance (sw_curve_get_point (curve, self->range.from),
                                             sw_curve_get_point (curve, sw_range_lerp (self->range, 0.45))));
  stops = g_array_sized_new (FALSE, FALSE, sizeof (Stop), 16);
  if (curve->kind == SW_CURVE_SPLINE)
    flatten_spline (&flattener, self, stops);
  else
    add_stretch (&flattener, stops, self->range, TRUE);
}

/* Splines */

/* The poles of Bézier pieces of one degree, each starting at the last pole of the one before. */
typedef struct
{
  guint32 degree;
  GArray *poles; /* SwWeighted */
} Chain;

static guint32
get_degree (const SwCurve *curve)
{
  return curve->kind == SW_CURVE_SPLINE ? curve->spline.knots.degree : curve->kind == SW_CURVE_LINE ? 1 : 2;
}

/* Scaling all the weights of a piece leaves it the same, so they are matched where two pieces meet. */
static void
chain_add_poles (Chain *self, const SwWeighted *poles, guint32 n_poles, gboolean reversed)
{
  guint32 n_before = self->poles->len;
  double factor = (n_before ? g_array_index (self->poles, SwWeighted, n_before - 1).weight : 1)
                  / poles[reversed ? n_poles - 1 : 0].weight;

  for (guint32 i = n_before ? 1 : 0; i < n_poles; i++)
    {
      SwWeighted pole = poles[reversed ? n_poles - 1 - i : i];

      pole = (SwWeighted){ sw_vec3_scale (pole.scaled, factor), pole.weight * factor };
      g_array_append_val (self->poles, pole);
    }
}

static void
chain_add_bezier (Chain *self, SwBezier *bezier)
{
  sw_bezier_raise_degree (bezier, self->degree);
  chain_add_poles (self, bezier->poles, self->degree + 1, FALSE);
}

/* The middle pole of a conic's piece is where its end tangents cross. */
static void
get_simple_bezier (const SwCurve *curve, SwRange range, SwBezier *bezier)
{
  SwVec3 tangent, start = sw_curve_evaluate (curve, range.from, &tangent);
  double half = (range.to - range.from) / 2;
  SwVec2 turn = curve->kind == SW_CURVE_PARABOLA    ? sw_vec2 (1, half)
                : curve->kind == SW_CURVE_HYPERBOLA ? sw_vec2 (cosh (half), sinh (half))
                                                    : sw_vec2_polar (1, half);

  bezier->degree = get_degree (curve);
  bezier->poles[0] = (SwWeighted){ start, 1 };
  bezier->poles[1] = (SwWeighted){ sw_vec3_step (sw_vec3_scale (start, turn.x), tangent, turn.y), turn.x };
  bezier->poles[bezier->degree] = (SwWeighted){ sw_curve_get_point (curve, range.to), 1 };
}

static void
chain_add_arc (Chain *self, const SwArc *arc)
{
  const SwCurve *curve = arc->curve;
  SwBezier bezier;

  if (curve->kind == SW_CURVE_SPLINE)
    {
      for (SpanWalk walk = walk_spans (arc); next_span (&walk);)
        {
          sw_spline_get_bezier (&curve->spline, walk.span, walk.range, &bezier);
          chain_add_bezier (self, &bezier);
        }
      return;
    }

  guint32 n = curve->kind == SW_CURVE_LINE || curve->kind == SW_CURVE_PARABOLA
                  ? 1
                  : sw_count_chords (1, arc->range.to - arc->range.from, 1, G_PI / 2);
  for (guint32 i = 0; i < n; i++)
    {
      get_simple_bezier (
          curve,
          (SwRange){ sw_range_lerp (arc->range, (double) i / n), sw_range_lerp (arc->range, (i + 1.0) / n) },
          &bezier);
      chain_add_bezier (self, &bezier);
    }
}

/* Piece i runs over the parameters i to i + 1. */
static SwKnots
make_knots (guint32 degree, guint32 n_poles, SwArena *arena)
{
  double *knots = sw_arena_new0 (arena, double, n_poles + degree + 1);

  for (guint32 i = 1; i <= n_poles + degree; i++)
    {
      guint32 piece = (MIN (i, n_poles) - 1) / degree;
      knots[i] = piece;
    }
  return (SwKnots){ degree, n_poles, knots };
}

SwSpline
sw_arcs_join (const SwArc *arcs, const gboolean *reversed, guint32 n_arcs, SwArena *arena)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (SwWeighted));
  g_autoptr (GArray) one = g_array_new (FALSE, FALSE, sizeof (SwWeighted));
  guint32 degree = 1;
  gboolean rational = FALSE;

  for (guint32 i = 0; i < n_arcs; i++)
    degree = MAX (degree, get_degree (arcs[i].curve));

  for (guint32 i = 0; i < n_arcs; i++)
    {
      chain_add_arc (&(Chain){ degree, g_array_set_size (one, 0) }, &arcs[i]);
      chain_add_poles (&(Chain){ degree, all }, &g_array_index (one, SwWeighted, 0), one->len,
                       reversed && reversed[i]);
    }

  SwVec3 *poles = sw_arena_new0 (arena, SwVec3, all->len);
  double *weights = sw_arena_new0 (arena, double, all->len);
  for (guint32 i = 0; i < all->len; i++)
    {
      SwWeighted pole = g_array_index (all, SwWeighted, i);

      poles[i] = sw_vec3_scale (pole.scaled, 1 / pole.weight);
      weights[i] = pole.weight;
      rational |= fabs (pole.weight - 1) > SW_TOLERANCE_ZERO;
    }
  return (SwSpline){ make_knots (degree, all->len, arena), poles, rational ? weights : NULL };
}

SwSpline
sw_arc_to_spline (const SwArc *self, SwArena *arena)
{
  return sw_arcs_join (self, NULL, 1, arena);
}

SwSpline
sw_spline_from_polyline (const SwVec3 *points, guint32 n_points, SwArena *arena)
{
  return (SwSpline){ make_knots (1, n_points, arena), sw_arena_dup (arena, points, n_points), NULL };
}
