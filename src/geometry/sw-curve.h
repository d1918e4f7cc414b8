/* Curves in space. Polylines and composite curves are held as splines. */
#pragma once

#include "base/sw-arena.h"
#include "geometry/sw-box.h"

/* One direction of a B-spline: @n_poles + @degree + 1 knots that never fall, clamped or not. */
typedef struct
{
  guint32 degree, n_poles;
  const double *knots;
} SwKnots;

typedef struct
{
  SwKnots knots;
  const SwVec3 *poles;   /* not multiplied by their weights */
  const double *weights; /* positive; NULL when all are equal */
} SwSpline;

/* With o, x and y from the frame, and a and b the two radii: */
typedef enum
{
  SW_CURVE_LINE,      /* o + t z */
  SW_CURVE_CIRCLE,    /* o + a (cos t x + sin t y) */
  SW_CURVE_ELLIPSE,   /* o + a cos t x + b sin t y */
  SW_CURVE_PARABOLA,  /* o + a (t² x + 2 t y) */
  SW_CURVE_HYPERBOLA, /* o + a cosh t x + b sinh t y */
  SW_CURVE_SPLINE,
} SwCurveKind;

typedef struct
{
  SwCurveKind kind;

  union
  {
    struct
    {
      SwFrame frame;
      double radius, minor_radius;
    };

    SwSpline spline;
  };
} SwCurve;

/* A stretch of a parameter; the ends may be infinite. */
typedef struct
{
  double from, to;
} SwRange;

static inline gboolean
sw_range_holds (SwRange self, double t)
{
  return t >= self.from && t <= self.to;
}

static inline double
sw_range_lerp (SwRange self, double share)
{
  return self.from + (self.to - self.from) * share;
}

/* @t moved by whole lengths of the range to lie in it, short of its end. */
static inline double
sw_range_wrap (SwRange self, double t)
{
  double wrapped = t - (self.to - self.from) * floor ((t - self.from) / (self.to - self.from));
  return wrapped >= self.from && wrapped < self.to ? wrapped : self.from;
}

/* Narrows @range to where @start + t · @run lies in the rectangle; FALSE if nothing is left. */
static inline gboolean
sw_clip_to_rectangle (SwVec2 start, SwVec2 run, SwVec2 min, SwVec2 max, SwRange *range)
{
  for (int axis = 0; axis < 2; axis++)
    {
      double low = sw_vec2_get (min, axis) - sw_vec2_get (start, axis),
             high = sw_vec2_get (max, axis) - sw_vec2_get (start, axis);
      double step = sw_vec2_get (run, axis);

      if (step != 0)
        *range = (SwRange){ MAX (range->from, MIN (low / step, high / step)),
                            MIN (range->to, MAX (low / step, high / step)) };
      else if (low > 0 || high < 0)
        return FALSE;
    }
  return range->from < range->to;
}

/* A piece of a curve, with range.from < range.to. On a closed curve it may run on past the seam. */
typedef struct
{
  const SwCurve *curve;
  SwRange range;
} SwArc;

SwRange sw_curve_get_domain (const SwCurve *self);
/* 0 unless the curve is closed. A closed curve takes any parameter, and wraps it. */
double sw_curve_get_period (const SwCurve *self);
SwVec3 sw_curve_get_point (const SwCurve *self, double t);
SwVec3 sw_curve_get_derivative (const SwCurve *self, double t);
/* Both at once; @derivative may be NULL. */
SwVec3 sw_curve_evaluate (const SwCurve *self, double t, SwVec3 *derivative);
/* The parameter, within the domain, of the point nearest to @point. */
double sw_curve_project (const SwCurve *self, SwVec3 point);

/* The piece that runs with the curve from @start to @end; all the way round where they are the same.
 * Where an open curve meets @end first, it is the piece from @end to @start. */
SwArc sw_arc_between (const SwCurve *curve, SwVec3 start, SwVec3 end);
/* Tight bounds in the coordinates of @axes. */
SwBox sw_arc_get_box (const SwArc *self, const SwFrame *axes);
/* Appends rising parameters (double), both ends included, whose chords stay within @sag of the curve and
 * turn by at most @angle. */
void sw_arc_flatten (const SwArc *self, double sag, double angle, GArray *parameters);
/* How many equal chords an arc of a circle needs for that. */
guint32 sw_count_chords (double radius, double sweep, double sag, double angle);
/* The same shape as a clamped spline in @arena; exact, but with parameters of its own. */
SwSpline sw_arc_to_spline (const SwArc *self, SwArena *arena);
/* One spline through @arcs end to end, each run backwards where @reversed (may be NULL) says so. */
SwSpline sw_arcs_join (const SwArc *arcs, const gboolean *reversed, guint32 n_arcs, SwArena *arena);
/* The spline of degree 1 through two or more @points, with parameter i at point i. */
SwSpline sw_spline_from_polyline (const SwVec3 *points, guint32 n_points, SwArena *arena);
/* NULL if a reader may build a spline on @self, else the translated cause. */
const char *sw_knots_check (const SwKnots *self);
