/* Points, derivatives and normals of surfaces. */
#include "geometry/sw-spline.h"

/* The share of a domain across which an offset's normal is differenced. */
#define OFFSET_STEP 1e-6

static const SwRange everything = { -INFINITY, INFINITY };
static const SwRange one_turn = { 0, SW_TURN };

/* Offsets of offsets add up. */
static const SwSurface *
get_base (const SwSurface *self, double *distance)
{
  for (*distance = 0; self->kind == SW_SURFACE_OFFSET; self = self->base)
    *distance += self->distance;
  return self;
}

/* A torus that reaches its axis ends there, in two poles. */
static SwDomain
get_torus_domain (const SwSurface *self)
{
  if (self->radius > self->minor_radius + SW_TOLERANCE_POINT)
    return (SwDomain){ one_turn, one_turn, { SW_TURN, SW_TURN } };

  double pole = acos (CLAMP (-self->radius / self->minor_radius, -1, 1));
  return (SwDomain){ one_turn, { -pole, pole }, { SW_TURN, 0 } };
}

static SwDomain
get_patch_domain (const SwPatch *patch)
{
  SwRange u = sw_knots_get_domain (&patch->u), v = sw_knots_get_domain (&patch->v);

  return (SwDomain){ u,
                     v,
                     { sw_patch_is_closed (patch, 0) ? u.to - u.from : 0,
                       sw_patch_is_closed (patch, 1) ? v.to - v.from : 0 } };
}

SwDomain
sw_surface_get_domain (const SwSurface *self)
{
  switch (self->kind)
    {
    case SW_SURFACE_CYLINDER:
      return (SwDomain){ one_turn, everything, { SW_TURN, 0 } };
    case SW_SURFACE_CONE:
      return (SwDomain){ one_turn, { -self->radius / tan (self->half_angle), INFINITY }, { SW_TURN, 0 } };
    case SW_SURFACE_SPHERE:
      return (SwDomain){ one_turn, { -G_PI / 2, G_PI / 2 }, { SW_TURN, 0 } };
    case SW_SURFACE_TORUS:
      return get_torus_domain (self);
    case SW_SURFACE_EXTRUSION:
      return (SwDomain){ sw_curve_get_domain (self->curve),
                         everything,
                         { sw_curve_get_period (self->curve), 0 } };
    case SW_SURFACE_REVOLUTION:
      return (SwDomain){ one_turn,
                         sw_curve_get_domain (self->curve),
                         { SW_TURN, sw_curve_get_period (self->curve) } };
    case SW_SURFACE_OFFSET:
      return sw_surface_get_domain (self->base);
    case SW_SURFACE_SPLINE:
      return get_patch_domain (self->patch);
    case SW_SURFACE_PLANE:
    default:
      return (SwDomain){ everything, everything, { 0, 0 } };
    }
}

/* The distance from the axis and the height of a cylinder, cone, sphere or torus at @v. */
static SwVec2
get_meridian (const SwSurface *self, double v, SwVec2 *derivative)
{
  if (self->kind == SW_SURFACE_CYLINDER || self->kind == SW_SURFACE_CONE)
    {
      *derivative = sw_vec2 (self->kind == SW_SURFACE_CONE ? tan (self->half_angle) : 0, 1);
      return sw_vec2 (self->radius + v * derivative->x, v);
    }

  gboolean sphere = self->kind == SW_SURFACE_SPHERE;
  SwVec2 spoke = sw_vec2_polar (sphere ? self->radius : self->minor_radius, v);
  *derivative = sw_vec2_left (spoke);
  return sw_vec2 (spoke.x + (sphere ? 0 : self->radius), spoke.y);
}

/* @vector turned about the unit vector @axis, by the angle of the unit vector @turn. */
static SwVec3
rotate (SwVec3 vector, SwVec3 axis, SwVec2 turn)
{
  return sw_vec3_step (sw_vec3_step (vector, sw_vec3_reject (vector, axis), turn.x - 1),
                       sw_vec3_cross (axis, vector), turn.y);
}

static SwVec3
evaluate_round (const SwSurface *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  SwVec2 turn = sw_vec2_polar (1, uv.x), slope, meridian = get_meridian (self, uv.y, &slope);

  if (du)
    {
      *du =
          sw_frame_direction_to_world (&self->frame, sw_vec3 (-turn.y * meridian.x, turn.x * meridian.x, 0));
      *dv = sw_frame_direction_to_world (&self->frame, sw_vec3 (turn.x * slope.x, turn.y * slope.x, slope.y));
    }
  return sw_frame_lift (&self->frame, sw_vec2_scale (turn, meridian.x), meridian.y);
}

static SwVec3
evaluate_revolution (const SwSurface *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  SwVec2 turn = sw_vec2_polar (1, uv.x);
  SwVec3 axis = self->frame.z;
  SwVec3 spoke =
      rotate (sw_vec3_sub (sw_curve_evaluate (self->curve, uv.y, dv), self->frame.origin), axis, turn);

  if (du)
    {
      *du = sw_vec3_cross (axis, spoke);
      *dv = rotate (*dv, axis, turn);
    }
  return sw_vec3_add (self->frame.origin, spoke);
}

static SwVec3
evaluate_patch (const SwPatch *patch, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  SwRange u = sw_knots_get_domain (&patch->u), v = sw_knots_get_domain (&patch->v);

  if (!sw_range_holds (u, uv.x) && sw_patch_is_closed (patch, 0))
    uv.x = sw_range_wrap (u, uv.x);
  if (!sw_range_holds (v, uv.y) && sw_patch_is_closed (patch, 1))
    uv.y = sw_range_wrap (v, uv.y);
  return sw_patch_evaluate (patch, uv, du, dv);
}

/* A step of @share of @range, from @t towards its middle. */
static double
step_inwards (SwRange range, double t, double share)
{
  if (isinf (range.to - range.from))
    return share;
  return (range.to - range.from) * (t < sw_range_lerp (range, 0.5) ? share : -share);
}

static SwVec3
evaluate_offset (const SwSurface *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  double distance;
  const SwSurface *base = get_base (self, &distance);
  SwVec3 point, normal = sw_surface_get_normal (base, uv);

  if (!du)
    return sw_vec3_step (sw_surface_get_point (base, uv), normal, distance);

  SwDomain domain = sw_surface_get_domain (base);
  SwVec2 step =
      sw_vec2 (step_inwards (domain.u, uv.x, OFFSET_STEP), step_inwards (domain.v, uv.y, OFFSET_STEP));
  sw_surface_get_derivatives (base, uv, &point, du, dv);
  *du = sw_vec3_step (*du, sw_vec3_sub (sw_surface_get_normal (base, sw_vec2 (uv.x + step.x, uv.y)), normal),
                      distance / step.x);
  *dv = sw_vec3_step (*dv, sw_vec3_sub (sw_surface_get_normal (base, sw_vec2 (uv.x, uv.y + step.y)), normal),
                      distance / step.y);
  return sw_vec3_step (point, normal, distance);
}

/* @du and @dv are both NULL or neither. */
static SwVec3
evaluate (const SwSurface *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  switch (self->kind)
    {
    case SW_SURFACE_PLANE:
      if (du)
        {
          *du = self->frame.x;
          *dv = self->frame.y;
        }
      return sw_frame_lift (&self->frame, uv, 0);
    case SW_SURFACE_EXTRUSION:
      if (du)
        *dv = self->frame.z;
      return sw_vec3_step (sw_curve_evaluate (self->curve, uv.x, du), self->frame.z, uv.y);
    case SW_SURFACE_REVOLUTION:
      return evaluate_revolution (self, uv, du, dv);
    case SW_SURFACE_OFFSET:
      return evaluate_offset (self, uv, du, dv);
    case SW_SURFACE_SPLINE:
      return evaluate_patch (self->patch, uv, du, dv);
    default:
      return evaluate_round (self, uv, du, dv);
    }
}

SwVec3
sw_surface_get_point (const SwSurface *self, SwVec2 uv)
{
  return evaluate (self, uv, NULL, NULL);
}

void
sw_surface_get_derivatives (const SwSurface *self, SwVec2 uv, SwVec3 *point, SwVec3 *du, SwVec3 *dv)
{
  SwVec3 along_u, along_v, at = evaluate (self, uv, &along_u, &along_v);

  if (point)
    *point = at;
  if (du)
    *du = along_u;
  if (dv)
    *dv = along_v;
}

/* Where the derivatives span no plane, as at a pole, the normal is taken from a little further in. */
static SwVec3
get_free_normal (const SwSurface *self, SwVec2 uv)
{
  static const double shares[] = { 1e-4, 1e-3, 1e-2, 1e-1, 0 };
  SwVec2 at = uv;
  SwVec3 normal = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (shares); i++)
    {
      SwVec3 du, dv;

      evaluate (self, at, &du, &dv);
      normal = sw_vec3_cross (du, dv);
      double length = sw_vec3_length (normal);
      if (length > SW_TOLERANCE_POINT * (sw_vec3_dot (du, du) + sw_vec3_dot (dv, dv)))
        return sw_vec3_scale (normal, 1 / length);

      SwDomain domain = sw_surface_get_domain (self);
      at = sw_vec2 (uv.x + step_inwards (domain.u, uv.x, shares[i]),
                    uv.y + step_inwards (domain.v, uv.y, shares[i]));
      /* Parameters of very different scales make one derivative look like none. */
      if (i == 0 && length > SW_TOLERANCE_ANGLE * sw_vec3_length (du) * sw_vec3_length (dv)
          && fmin (sw_vec3_length (du) * (domain.u.to - domain.u.from),
                   sw_vec3_length (dv) * (domain.v.to - domain.v.from))
                 > SW_TOLERANCE_LENGTH
          && isfinite (domain.u.to + domain.v.to))
        return sw_vec3_scale (normal, 1 / length);
    }
  return sw_vec3_length (normal) > SW_TOLERANCE_ZERO ? sw_vec3_unit (normal) : sw_vec3_axis (2);
}

SwVec3
sw_surface_get_normal (const SwSurface *self, SwVec2 uv)
{
  double distance;

  self = get_base (self, &distance);
  if (self->kind == SW_SURFACE_PLANE)
    return self->frame.z;
  if (!sw_surface_is_round (self))
    return get_free_normal (self, uv);

  SwVec2 slope, turn = sw_vec2_polar (1, uv.x);
  get_meridian (self, uv.y, &slope);
  slope = sw_vec2_unit (slope);
  return sw_frame_direction_to_world (&self->frame, sw_vec3 (turn.x * slope.y, turn.y * slope.y, -slope.x));
}

gboolean
sw_surface_has_parallel (const SwSurface *self, const SwCurve *curve)
{
  return sw_surface_is_round (self) && curve->kind == SW_CURVE_CIRCLE
         && sw_vec3_is_parallel (curve->frame.z, self->frame.z)
         && sw_vec2_length (sw_frame_flatten (&self->frame, curve->frame.origin)) <= SW_TOLERANCE_LENGTH;
}

gboolean
sw_surface_has_meridian (const SwSurface *self, const SwCurve *curve)
{
  return self->kind == SW_SURFACE_TORUS && curve->kind == SW_CURVE_CIRCLE
         && sw_vec3_is_square (curve->frame.z, self->frame.z)
         && sw_same_length (curve->radius, self->minor_radius)
         && fabs (sw_vec3_dot (sw_vec3_sub (curve->frame.origin, self->frame.origin), curve->frame.z))
                <= SW_TOLERANCE_LENGTH;
}
