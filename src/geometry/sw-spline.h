/* B-spline arithmetic, shared by curves and surfaces. Parameters outside the domain are clamped to it. */
#pragma once

#include "base/sw-limits.h"
#include "geometry/sw-surface.h"

#define SW_SPLINE_MAX_ORDER (SW_LIMIT_SPLINE_DEGREE + 1)

/* A pole multiplied by its weight. */
typedef struct
{
  SwVec3 scaled;
  double weight;
} SwWeighted;

/* One polynomial or rational piece, over 0 to 1. */
typedef struct
{
  guint32 degree;
  SwWeighted poles[SW_SPLINE_MAX_ORDER];
} SwBezier;

static inline SwRange
sw_knots_get_domain (const SwKnots *self)
{
  return (SwRange){ self->knots[self->degree], self->knots[self->n_poles] };
}

/* Whether the spline starts and ends at its first and last poles. */
static inline gboolean
sw_knots_are_clamped (const SwKnots *self)
{
  return self->knots[1] == self->knots[self->degree]
         && self->knots[self->degree] < self->knots[self->degree + 1]
         && self->knots[self->n_poles] == self->knots[self->n_poles + self->degree - 1]
         && self->knots[self->n_poles - 1] < self->knots[self->n_poles];
}

/* The i for which knots[i] <= @t < knots[i + 1]; at the domain's end, the last span that is not empty. */
guint32 sw_knots_find_span (const SwKnots *self, double t);
/* The parameter at which @pole has about its greatest pull. */
double sw_knots_get_pole_parameter (const SwKnots *self, guint32 pole);
/* Sample @i of 0 to @n, spread evenly over the poles and so densest where the spline has most detail. */
double sw_knots_get_sample (const SwKnots *self, guint32 i, guint32 n);

guint32 sw_points_find_nearest (const SwVec3 *points, guint32 n_points, SwVec3 point);

SwVec3 sw_spline_evaluate (const SwSpline *self, double t, SwVec3 *derivative /* may be NULL */);
gboolean sw_spline_is_closed (const SwSpline *self);
/* The stretch @range of knot span @span. */
void sw_spline_get_bezier (const SwSpline *self, guint32 span, SwRange range, SwBezier *bezier);

/* @du and @dv are both NULL or neither. */
SwVec3 sw_patch_evaluate (const SwPatch *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv);
/* Fills @points row by row, a row for each of @u. The values of @v must not fall. */
void sw_patch_evaluate_grid (const SwPatch *self, const double *u, guint32 n_u, const double *v, guint32 n_v,
                             SwVec3 *points);
/* In u for @direction 0, in v for 1. */
gboolean sw_patch_is_closed (const SwPatch *self, int direction);

static inline SwVec3
sw_bezier_get_pole (const SwBezier *self, guint32 i)
{
  return sw_vec3_scale (self->poles[i].scaled, 1 / self->poles[i].weight);
}

/* Keeps the second half in @self. */
void sw_bezier_halve (SwBezier *self, SwBezier *first_half);
void sw_bezier_raise_degree (SwBezier *self, guint32 degree);
