#include "csg/sw-carrier.h"

/* Curvature is measured over this length. */
#define CURVATURE_STEP 4e-3
#define NEWTON_STEPS 6

SwFrame
sw_frame_about (SwVec3 origin, SwVec3 axis)
{
  gboolean backwards = sw_vec3_dot (axis, sw_vec3 (1, G_PI, G_PI * G_PI)) < 0;

  return sw_frame_new (origin, backwards ? sw_vec3_negate (axis) : axis, sw_vec3 (0, 0, 0));
}

SwRange
sw_frame_get_bearings (const SwFrame *frame, double stretch, const SwBox *box)
{
  SwVec2 middle = sw_frame_flatten (frame, sw_box_get_centre (box));
  SwRange slopes = { 0, 0 };

  middle.x /= stretch;
  for (int corner = 0; corner < 8; corner++)
    {
      SwVec2 point = sw_frame_flatten (frame, sw_box_get_corner (box, corner));
      double ahead, slope;

      point.x /= stretch;
      ahead = sw_vec2_dot (middle, point);
      if (!(ahead > SW_TOLERANCE_POINT))
        return (SwRange){ 0, SW_TURN };
      slope = sw_vec2_cross (middle, point) / ahead;
      slopes = (SwRange){ MIN (slopes.from, slope), MAX (slopes.to, slope) };
    }
  return (SwRange){ sw_vec2_angle (middle) + atan (slopes.from), sw_vec2_angle (middle) + atan (slopes.to) };
}

SwCarrier
sw_carrier_plane (SwVec3 point, SwVec3 normal)
{
  return (SwCarrier){ { .kind = SW_SURFACE_PLANE, .frame = sw_frame_about (point, normal) },
                      { .normal = { 0, 1 } } };
}

static SwCarrier
new_cylinder (SwVec3 origin, SwVec3 axis, double radius)
{
  return (
      SwCarrier){ { .kind = SW_SURFACE_CYLINDER, .frame = sw_frame_about (origin, axis), .radius = radius },
                  { { radius, 0 }, { 1, 0 } } };
}

static SwCarrier
turn_line (const SwFrame *frame, const SwSegment *line, double tolerance)
{
  SwVec2 run = sw_vec2_sub (line->end, line->start), middle = sw_vec2_lerp (line->start, line->end, 0.5);
  SwVec3 origin = sw_vec3_step (frame->origin, frame->z, middle.y);
  SwVec2 slope = sw_vec2_unit (sw_vec2 (fabs (run.y), fabs (run.x)));

  if (fabs (run.y) <= tolerance && fabs (run.y) < fabs (run.x))
    return sw_carrier_plane (origin, frame->z);
  if (fabs (run.x) <= tolerance)
    return new_cylinder (origin, frame->z, middle.x);
  return (SwCarrier){
    { .kind = SW_SURFACE_CONE,
      .frame = sw_frame_new (origin, sw_vec3_scale (frame->z, run.x * run.y), sw_vec3 (0, 0, 0)),
      .radius = middle.x,
      .half_angle = sw_vec2_angle (slope) },
    { { middle.x, 0 }, { slope.x, -slope.y } },
  };
}

static SwCarrier
turn_arc (const SwFrame *frame, const SwSegment *arc, double tolerance)
{
  SwFrame own = sw_frame_about (sw_vec3_step (frame->origin, frame->z, arc->centre.y), frame->z);

  if (fabs (arc->centre.x) <= tolerance)
    return (SwCarrier){ { .kind = SW_SURFACE_SPHERE, .frame = own, .radius = arc->radius },
                        { .radius = arc->radius } };
  return (SwCarrier){
    { .kind = SW_SURFACE_TORUS, .frame = own, .radius = arc->centre.x, .minor_radius = arc->radius },
    { { arc->centre.x, 0 }, .radius = arc->radius },
  };
}

SwCarrier
sw_carrier_of_segment (const SwPiece *piece, const SwSegment *segment, double tolerance)
{
  const SwFrame *frame = &piece->frame;
  SwVec2 left = sw_vec2_left (sw_vec2_sub (segment->end, segment->start));

  if (piece->turned)
    return sw_segment_is_arc (segment) ? turn_arc (frame, segment, tolerance)
                                       : turn_line (frame, segment, tolerance);
  if (sw_segment_is_arc (segment))
    return new_cylinder (sw_frame_lift (frame, segment->centre, 0), frame->z, segment->radius);
  return sw_carrier_plane (sw_frame_lift (frame, segment->start, 0),
                           sw_frame_direction_to_world (frame, sw_vec3 (left.x, left.y, 0)));
}

static inline double
measure_trace (const SwTrace *self, SwVec2 point, SwVec2 *normal)
{
  SwVec2 away = sw_vec2_sub (point, self->point);
  double length;

  if (self->radius == 0)
    {
      *normal = self->normal;
      return sw_vec2_dot (away, self->normal);
    }
  length = sw_vec2_length (away);
  *normal = sw_vec2_scale (away, length > SW_TOLERANCE_ZERO ? 1 / length : 0);
  return length - self->radius;
}

SwVec2
sw_trace_project (const SwTrace *self, SwVec2 point)
{
  SwVec2 normal;
  double distance = measure_trace (self, point, &normal);

  return sw_vec2_step (point, normal, -distance);
}

double
sw_carrier_get_distance (const SwCarrier *self, SwVec3 point, SwVec3 *normal)
{
  const SwFrame *frame = &self->surface.frame;
  SwVec3 away = sw_vec3_sub (point, frame->origin), spoke;
  double height = sw_vec3_dot (away, frame->z), radius, distance;
  SwVec2 slope;

  if (sw_carrier_is (self, SW_SURFACE_PLANE))
    {
      if (normal)
        *normal = frame->z;
      return height;
    }

  spoke = sw_vec3_step (away, frame->z, -height);
  radius = sw_vec3_length (spoke);
  distance = measure_trace (&self->meridian, sw_vec2 (radius, height), &slope);
  if (normal)
    *normal = sw_vec3_step (sw_vec3_scale (frame->z, slope.y), spoke,
                            radius > SW_TOLERANCE_POINT ? slope.x / radius : 0);
  return distance;
}

gboolean
sw_carrier_extends_to (const SwCarrier *self, SwVec3 point, double gap)
{
  SwVec3 local;
  SwVec2 normal;

  if (fabs (sw_carrier_get_distance (self, point, NULL)) <= gap)
    return TRUE;
  if (!sw_carrier_is (self, SW_SURFACE_CONE) && !sw_carrier_is (self, SW_SURFACE_TORUS))
    return FALSE;

  local = sw_frame_to_local (&self->surface.frame, point);
  return fabs (measure_trace (&self->meridian, sw_vec2 (-sw_vec2_length (sw_vec3_xy (local)), local.z),
                              &normal))
         <= gap;
}

double
sw_carrier_get_curvature (const SwCarrier *self, SwVec3 point, SwVec3 way)
{
  if (sw_carrier_is (self, SW_SURFACE_PLANE))
    return 0;
  return (sw_carrier_get_distance (self, sw_vec3_step (point, way, CURVATURE_STEP), NULL)
          + sw_carrier_get_distance (self, sw_vec3_step (point, way, -CURVATURE_STEP), NULL)
          - 2 * sw_carrier_get_distance (self, point, NULL))
         / (CURVATURE_STEP * CURVATURE_STEP);
}

double
sw_carrier_get_radius (const SwCarrier *self, SwVec3 point)
{
  double from_axis;

  if (sw_carrier_is (self, SW_SURFACE_PLANE))
    return INFINITY;
  if (sw_carrier_is (self, SW_SURFACE_CYLINDER) || sw_carrier_is (self, SW_SURFACE_SPHERE))
    return self->surface.radius;

  from_axis = sw_vec2_length (sw_frame_flatten (&self->surface.frame, point));
  return sw_carrier_is (self, SW_SURFACE_CONE) ? from_axis : MIN (from_axis, self->surface.minor_radius);
}

SwVec3
sw_carrier_get_tip (const SwCarrier *self)
{
  return sw_vec3_step (self->surface.frame.origin, self->surface.frame.z,
                       self->surface.radius * self->meridian.normal.x / self->meridian.normal.y);
}

SwVec3
sw_carriers_meet (const SwCarrier *const carriers[3], SwVec3 point, double reach)
{
  SwVec3 guess = point;

  for (int step = 0; step < NEWTON_STEPS && sw_vec3_distance (guess, point) <= reach; step++)
    {
      SwVec3 normals[3], move = { 0 };
      double distances[3], volume;

      for (int i = 0; i < 3; i++)
        distances[i] = sw_carrier_get_distance (carriers[i], guess, &normals[i]);
      volume = sw_vec3_dot (normals[0], sw_vec3_cross (normals[1], normals[2]));
      for (int i = 0; i < 3; i++)
        move = sw_vec3_step (move, sw_vec3_cross (normals[(i + 1) % 3], normals[(i + 2) % 3]),
                             -distances[i] / volume);
      if (sw_vec3_length (move) < SW_TOLERANCE_SOLVE)
        return guess;
      guess = sw_vec3_add (guess, move);
    }
  return point;
}

/* The ends of the chord of @circle that lies @offset from its centre along the unit vector @normal. */
static guint32
get_chord (const SwTrace *circle, SwVec2 normal, double offset, SwVec2 points[2])
{
  double half = sqrt (MAX (circle->radius * circle->radius - offset * offset, 0));
  SwVec2 middle = sw_vec2_step (circle->point, normal, offset);

  points[0] = sw_vec2_step (middle, sw_vec2_left (normal), half);
  points[1] = sw_vec2_step (middle, sw_vec2_left (normal), -half);
  return 2;
}

guint32
sw_traces_cross (const SwTrace *a, const SwTrace *b, double tolerance, SwVec2 points[2])
{
  SwVec2 between = sw_vec2_sub (b->point, a->point);
  double apart = sw_vec2_length (between), offset = sw_vec2_dot (between, b->normal);

  if (a->radius < b->radius)
    return sw_traces_cross (b, a, tolerance, points);
  if (a->radius == 0)
    {
      double sine = sw_vec2_cross (a->normal, b->normal);

      if (fabs (sine) < SW_TOLERANCE_SOLVE)
        return 0;
      points[0] = sw_vec2_step (a->point, sw_vec2_left (a->normal), offset / sine);
      return 1;
    }
  if (b->radius == 0)
    return fabs (offset) < a->radius - tolerance ? get_chord (a, b->normal, offset, points) : 0;
  if (apart >= a->radius + b->radius - tolerance || apart <= a->radius - b->radius + tolerance)
    return 0;
  return get_chord (a, sw_vec2_scale (between, 1 / apart),
                    (apart * apart + a->radius * a->radius - b->radius * b->radius) / (2 * apart), points);
}
