/* Surfaces without bounds. A surface's own normal is du × dv: outwards on the round kinds. */
#pragma once

#include "geometry/sw-curve.h"

/* With o, x, y and z from the frame, and e = cos u x + sin u y: */
typedef enum
{
  SW_SURFACE_PLANE,    /* o + u x + v y */
  SW_SURFACE_CYLINDER, /* o + radius e + v z */
  SW_SURFACE_CONE,     /* o + (radius + v tan half_angle) e + v z; 0 < half_angle < π/2 */
  SW_SURFACE_SPHERE,   /* o + radius (cos v e + sin v z) */
  SW_SURFACE_TORUS, /* o + (radius + minor_radius cos v) e + minor_radius sin v z; radius < 0 for a lemon */
  SW_SURFACE_EXTRUSION,  /* curve (u) + v z */
  SW_SURFACE_REVOLUTION, /* curve (v), turned by u about the line through o along z */
  SW_SURFACE_OFFSET,     /* base (u, v) + distance · its normal */
  SW_SURFACE_SPLINE,
} SwSurfaceKind;

typedef struct
{
  SwKnots u, v;
  const SwVec3 *poles;   /* pole (i, j) is at i * v.n_poles + j, not multiplied by its weight */
  const double *weights; /* positive; NULL when all are equal */
} SwPatch;

typedef struct SwSurface SwSurface;

struct SwSurface
{
  SwSurfaceKind kind;
  SwFrame frame;
  double radius;

  union
  {
    double half_angle;
    double minor_radius;
    const SwCurve *curve;

    struct
    {
      const SwSurface *base;
      double distance;
    };

    const SwPatch *patch;
  };
};

typedef struct
{
  SwRange u, v;
  SwVec2 period; /* 0 in a direction that is not closed; a closed one takes any parameter, and wraps it */
} SwDomain;

static inline SwRange
sw_domain_get_range (const SwDomain *self, int direction)
{
  return direction ? self->v : self->u;
}

/* A closed direction is left as it is. */
static inline SwVec2
sw_domain_clamp (const SwDomain *self, SwVec2 uv)
{
  return sw_vec2 (self->period.x > 0 ? uv.x : CLAMP (uv.x, self->u.from, self->u.to),
                  self->period.y > 0 ? uv.y : CLAMP (uv.y, self->v.from, self->v.to));
}

/* A cylinder, cone, sphere or torus. */
static inline gboolean
sw_surface_is_round (const SwSurface *self)
{
  return self->kind >= SW_SURFACE_CYLINDER && self->kind <= SW_SURFACE_TORUS;
}

/* A cone starts at its tip, and a torus that reaches its axis ends there. */
SwDomain sw_surface_get_domain (const SwSurface *self);
SwVec3 sw_surface_get_point (const SwSurface *self, SwVec2 uv);
/* Any of the three results may be NULL. */
void sw_surface_get_derivatives (const SwSurface *self, SwVec2 uv, SwVec3 *point, SwVec3 *du, SwVec3 *dv);
/* A unit vector, also at a pole. */
SwVec3 sw_surface_get_normal (const SwSurface *self, SwVec2 uv);
/* The parameters of the point nearest to @point. @near (may be NULL) is where to start looking, and
 * chooses among the turns of a closed direction. */
SwVec2 sw_surface_project (const SwSurface *self, SwVec3 point, const SwVec2 *near);

/* For a @curve that lies on the surface: whether it is a circle about the axis, along which only u changes;
 */
gboolean sw_surface_has_parallel (const SwSurface *self, const SwCurve *curve);
/* and whether it is a circle round the tube of a torus, along which only v does. */
gboolean sw_surface_has_meridian (const SwSurface *self, const SwCurve *curve);
