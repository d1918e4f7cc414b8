/* The carriers that meet in lines, circles and ellipses. Where they only touch, there is no curve. */
#include "csg/sw-boundary.h"

typedef struct
{
  SwBoundary *boundary;
  const SwMeeting *pattern;
  const SwCarrier *a, *b; /* by rising kind */
  SwVec3 centre;          /* of the place that matters */
  double tolerance;
  double angle; /* a tilt that stays within the tolerance there */
} Pair;

static SwVec3
get_axis (const SwCarrier *carrier)
{
  return carrier->surface.frame.z;
}

static gboolean
are_parallel (const Pair *self, SwVec3 a, SwVec3 b)
{
  return sw_vec3_length (sw_vec3_cross (a, b)) <= self->angle;
}

/* The point of the axis that is nearest to @point. */
static SwVec3
get_foot (const SwCarrier *carrier, SwVec3 point)
{
  const SwFrame *frame = &carrier->surface.frame;

  return sw_vec3_step (frame->origin, frame->z, sw_vec3_dot (sw_vec3_sub (point, frame->origin), frame->z));
}

static void
add_line (const Pair *self, SwVec3 point, SwVec3 direction)
{
  sw_boundary_add_meeting (self->boundary, self->pattern,
                           &(SwCurve){ .kind = SW_CURVE_LINE, .frame = sw_frame_about (point, direction) });
}

static void
add_circle (const Pair *self, SwVec3 centre, SwVec3 axis, double radius)
{
  sw_boundary_add_meeting (
      self->boundary, self->pattern,
      &(SwCurve){ .kind = SW_CURVE_CIRCLE, .frame = sw_frame_about (centre, axis), .radius = radius });
}

/* The slanted section of @cylinder through @centre, which is on its axis. */
static void
add_ellipse (const Pair *self, const SwCarrier *cylinder, SwVec3 centre, SwVec3 normal)
{
  SwCurve ellipse = { .kind = SW_CURVE_ELLIPSE,
                      .frame = sw_frame_new (centre, normal, get_axis (cylinder)),
                      .radius = cylinder->surface.radius / fabs (sw_vec3_dot (normal, get_axis (cylinder))),
                      .minor_radius = cylinder->surface.radius };

  sw_boundary_add_meeting (self->boundary, self->pattern, &ellipse);
}

/* The section of a plane or a cylinder that runs along the z axis of @frame. */
static SwTrace
get_section (const SwCarrier *carrier, const SwFrame *frame)
{
  SwVec2 normal;

  if (sw_carrier_is (carrier, SW_SURFACE_CYLINDER))
    return (SwTrace){ sw_frame_flatten (frame, get_foot (carrier, frame->origin)),
                      .radius = carrier->surface.radius };
  normal = sw_vec2_unit (sw_vec3_xy (sw_frame_direction_to_local (frame, get_axis (carrier))));
  return (SwTrace){ sw_vec2_scale (normal, -sw_carrier_get_distance (carrier, frame->origin, NULL)), normal };
}

static void
meet_along (const Pair *self, SwVec3 direction)
{
  SwFrame frame = sw_frame_about (self->centre, direction);
  SwTrace a = get_section (self->a, &frame), b = get_section (self->b, &frame);
  SwVec2 points[2];

  for (guint32 i = sw_traces_cross (&a, &b, self->tolerance, points); i-- > 0;)
    add_line (self, sw_frame_lift (&frame, points[i], 0), frame.z);
}

/* FALSE unless @carrier is turned about the z axis of @frame. */
static gboolean
get_meridian (const Pair *self, const SwCarrier *carrier, const SwFrame *frame, SwTrace *meridian)
{
  double sense = copysign (1, sw_vec3_dot (get_axis (carrier), frame->z));
  gboolean sphere = sw_carrier_is (carrier, SW_SURFACE_SPHERE);
  SwVec3 on_axis = sphere ? carrier->surface.frame.origin : get_foot (carrier, self->centre);

  if (!sphere && !are_parallel (self, get_axis (carrier), frame->z))
    return FALSE;

  *meridian = carrier->meridian;
  meridian->normal.y *= sense;
  if (sw_carrier_is (carrier, SW_SURFACE_PLANE))
    {
      meridian->point.y = -sense * sw_carrier_get_distance (carrier, frame->origin, NULL);
      return TRUE;
    }
  meridian->point.y = sw_frame_to_local (frame, carrier->surface.frame.origin).z;
  return sw_vec2_length (sw_frame_flatten (frame, on_axis)) <= self->tolerance;
}

static gboolean
meet_about_axis (const Pair *self)
{
  SwFrame frame = self->b->surface.frame;
  SwVec3 between = sw_vec3_sub (self->a->surface.frame.origin, frame.origin);
  SwTrace a, b;
  SwVec2 points[2];

  /* Any line through its centre is an axis of a sphere. */
  if (sw_carrier_is (self->b, SW_SURFACE_SPHERE))
    {
      if (sw_carrier_is (self->a, SW_SURFACE_SPHERE) && sw_vec3_length (between) <= self->tolerance)
        return TRUE;
      frame = sw_frame_about (frame.origin,
                              sw_carrier_is (self->a, SW_SURFACE_SPHERE) ? between : get_axis (self->a));
    }
  if (!get_meridian (self, self->a, &frame, &a) || !get_meridian (self, self->b, &frame, &b))
    return FALSE;

  for (guint32 i = sw_traces_cross (&a, &b, self->tolerance, points); i-- > 0;)
    if (points[i].x > self->boundary->weld)
      add_circle (self, sw_vec3_step (frame.origin, frame.z, points[i].y), frame.z, points[i].x);
  return TRUE;
}

static void
cut_cylinder (const Pair *self)
{
  SwVec3 axis = get_axis (self->b), foot = get_foot (self->b, self->centre);
  double rate = sw_vec3_dot (axis, get_axis (self->a));

  if (fabs (rate) <= self->angle)
    meet_along (self, axis);
  else
    add_ellipse (self, self->b,
                 sw_vec3_step (foot, axis, -sw_carrier_get_distance (self->a, foot, NULL) / rate),
                 get_axis (self->a));
}

/* A plane through the tip cuts a cone along two lines, or not at all. */
static gboolean
cut_cone (const Pair *self)
{
  SwVec3 tip = sw_carrier_get_tip (self->b);
  SwFrame frame = self->b->surface.frame;
  SwTrace circle = { 0 }, line;
  SwVec2 points[2];
  double height = sw_vec3_distance (tip, self->centre) + SW_OVERRUN, lean;

  if (fabs (sw_carrier_get_distance (self->a, tip, NULL)) > self->tolerance)
    return FALSE;

  frame.origin = sw_vec3_step (tip, frame.z, height * self->b->meridian.normal.x);
  circle.radius = -height * self->b->meridian.normal.y;
  lean = sw_vec3_length (sw_vec3_cross (get_axis (self->a), frame.z));
  line = get_section (self->a, &frame);
  line.point = sw_vec2_scale (line.point, 1 / lean);
  for (guint32 i = sw_traces_cross (&circle, &line, 2 * self->tolerance / lean, points); i-- > 0;)
    add_line (self, tip, sw_vec3_sub (sw_frame_lift (&frame, points[i], 0), tip));
  return TRUE;
}

/* A plane through the axis cuts a torus in two circles. */
static gboolean
cut_torus (const Pair *self)
{
  const SwSurface *torus = &self->b->surface;
  SwVec3 normal = get_axis (self->a), spoke = sw_vec3_unit (sw_vec3_cross (normal, torus->frame.z));

  if (fabs (sw_vec3_dot (normal, torus->frame.z)) > self->angle
      || fabs (sw_carrier_get_distance (self->a, torus->frame.origin, NULL)) > self->tolerance)
    return FALSE;
  for (int side = -1; side <= 1; side += 2)
    {
      SwVec3 centre = sw_vec3_step (torus->frame.origin, spoke, side * torus->radius);

      add_circle (self, sw_vec3_step (centre, normal, -sw_carrier_get_distance (self->a, centre, NULL)),
                  normal, torus->minor_radius);
    }
  return TRUE;
}

/* Equal cylinders whose axes cross meet in two ellipses, which cross where the cylinders touch. */
static gboolean
meet_cylinders (const Pair *self)
{
  SwVec3 a = get_axis (self->a), b = get_axis (self->b), square = sw_vec3_cross (a, b), centre;
  SwVec3 between = sw_vec3_sub (self->b->surface.frame.origin, self->a->surface.frame.origin);
  double radius = self->a->surface.radius;

  if (are_parallel (self, a, b))
    {
      meet_along (self, a);
      return TRUE;
    }
  if (fabs (radius - self->b->surface.radius) + fabs (sw_vec3_dot (between, sw_vec3_unit (square)))
      > self->tolerance)
    return FALSE;

  centre = sw_vec3_step (self->a->surface.frame.origin, a,
                         sw_vec3_dot (sw_vec3_cross (between, b), square) / sw_vec3_dot (square, square));
  for (int side = -1; side <= 1; side += 2)
    {
      SwVec3 touch = sw_vec3_step (centre, sw_vec3_unit (square), side * radius);

      add_ellipse (self, self->a, centre, sw_vec3_unit (sw_vec3_step (a, b, side)));
      g_array_append_val (self->boundary->points, touch);
    }
  return TRUE;
}

static gboolean
meet_plane (const Pair *self)
{
  if (sw_carrier_is (self->b, SW_SURFACE_CONE))
    return cut_cone (self);
  if (sw_carrier_is (self->b, SW_SURFACE_TORUS))
    return cut_torus (self);
  cut_cylinder (self);
  return TRUE;
}

gboolean
sw_boundary_meet_in_conics (SwBoundary *self, const SwMeeting *pattern)
{
  const SwCarrier *first = sw_boundary_get_carrier (self, pattern->carriers[0]);
  const SwCarrier *second = sw_boundary_get_carrier (self, pattern->carriers[1]);
  gboolean in_order = first->surface.kind <= second->surface.kind;
  Pair pair = { self,
                pattern,
                in_order ? first : second,
                in_order ? second : first,
                sw_box_get_centre (&pattern->box),
                self->tolerance,
                self->tolerance / (sw_vec3_length (sw_box_get_size (&pattern->box)) + SW_OVERRUN) };

  if (sw_carrier_is (pair.b, SW_SURFACE_PLANE))
    {
      SwVec3 direction = sw_vec3_cross (get_axis (first), get_axis (second));

      if (sw_vec3_length (direction) > SW_TOLERANCE_SOLVE)
        meet_along (&pair, direction);
      return TRUE;
    }
  if (meet_about_axis (&pair))
    return TRUE;
  if (sw_carrier_is (pair.a, SW_SURFACE_PLANE))
    return meet_plane (&pair);
  return sw_carrier_is (pair.b, SW_SURFACE_CYLINDER) && meet_cylinders (&pair);
}
