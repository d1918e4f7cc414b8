/* Points and directions in the plane and in space. */
#pragma once

#include "geometry/sw-tolerance.h"

#include <glib.h>
#include <math.h>

#define SW_TURN (2 * G_PI)

typedef struct
{
  double x, y;
} SwVec2;

typedef struct
{
  double x, y, z;
} SwVec3;

static inline double
sw_degrees (double radians)
{
  return radians * 180 / G_PI;
}

static inline double
sw_radians (double degrees)
{
  return degrees * G_PI / 180;
}

/* @angle brought into [0, 2π). */
static inline double
sw_angle_wrap (double angle)
{
  double wrapped = angle - SW_TURN * floor (angle / SW_TURN);
  return wrapped < SW_TURN ? wrapped : 0;
}

static inline gboolean
sw_same_length (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_LENGTH;
}

/* A whole number that lengths share if they differ only by rounding. The odd offset keeps round sizes, which
 * are the common ones, away from where it tips over. */
static inline double
sw_sort_key (double length)
{
  return isnan (length) ? 0 : floor (length / SW_TOLERANCE_SHAPE_LENGTH + 1 / G_PI);
}

/* The first of @count keys that differ decides; 0 if none does. */
static inline int
sw_compare_keys (const double *a, const double *b, int count)
{
  for (int i = 0; i < count; i++)
    if (a[i] != b[i])
      return a[i] < b[i] ? -1 : 1;
  return 0;
}

/* For qsort(). */
static inline int
sw_compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static inline double
sw_vec2_get (SwVec2 a, int axis)
{
  return axis == 0 ? a.x : a.y;
}

static inline SwVec2
sw_vec2 (double x, double y)
{
  return (SwVec2){ x, y };
}

static inline SwVec2
sw_vec2_polar (double radius, double angle)
{
  return (SwVec2){ radius * cos (angle), radius * sin (angle) };
}

static inline SwVec2
sw_vec2_add (SwVec2 a, SwVec2 b)
{
  return (SwVec2){ a.x + b.x, a.y + b.y };
}

static inline SwVec2
sw_vec2_sub (SwVec2 a, SwVec2 b)
{
  return (SwVec2){ a.x - b.x, a.y - b.y };
}

static inline SwVec2
sw_vec2_scale (SwVec2 a, double factor)
{
  return (SwVec2){ a.x * factor, a.y * factor };
}

/* @from + @distance · @direction */
static inline SwVec2
sw_vec2_step (SwVec2 from, SwVec2 direction, double distance)
{
  return sw_vec2_add (from, sw_vec2_scale (direction, distance));
}

static inline SwVec2
sw_vec2_lerp (SwVec2 a, SwVec2 b, double t)
{
  return sw_vec2_step (a, sw_vec2_sub (b, a), t);
}

/* A quarter turn anticlockwise. */
static inline SwVec2
sw_vec2_left (SwVec2 a)
{
  return (SwVec2){ -a.y, a.x };
}

static inline double
sw_vec2_dot (SwVec2 a, SwVec2 b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
sw_vec2_cross (SwVec2 a, SwVec2 b)
{
  return a.x * b.y - a.y * b.x;
}

static inline double
sw_vec2_length (SwVec2 a)
{
  return sqrt (sw_vec2_dot (a, a));
}

static inline double
sw_vec2_distance (SwVec2 a, SwVec2 b)
{
  return sw_vec2_length (sw_vec2_sub (a, b));
}

static inline gboolean
sw_vec2_is_near (SwVec2 a, SwVec2 b, double distance)
{
  SwVec2 gap = sw_vec2_sub (a, b);
  return sw_vec2_dot (gap, gap) <= distance * distance;
}

static inline double
sw_vec2_angle (SwVec2 a)
{
  return atan2 (a.y, a.x);
}

/* Zero stays zero. */
static inline SwVec2
sw_vec2_unit (SwVec2 a)
{
  double length = sw_vec2_length (a);
  return sw_vec2_scale (a, length > SW_TOLERANCE_ZERO ? 1 / length : 0);
}

static inline SwVec3
sw_vec3 (double x, double y, double z)
{
  return (SwVec3){ x, y, z };
}

/* The direction of axis 0, 1 or 2. */
static inline SwVec3
sw_vec3_axis (int axis)
{
  return (SwVec3){ axis == 0, axis == 1, axis == 2 };
}

static inline double
sw_vec3_get (SwVec3 a, int axis)
{
  return axis == 0 ? a.x : axis == 1 ? a.y : a.z;
}

static inline SwVec2
sw_vec3_xy (SwVec3 a)
{
  return (SwVec2){ a.x, a.y };
}

static inline SwVec3
sw_vec3_add (SwVec3 a, SwVec3 b)
{
  return (SwVec3){ a.x + b.x, a.y + b.y, a.z + b.z };
}

static inline SwVec3
sw_vec3_sub (SwVec3 a, SwVec3 b)
{
  return (SwVec3){ a.x - b.x, a.y - b.y, a.z - b.z };
}

static inline SwVec3
sw_vec3_scale (SwVec3 a, double factor)
{
  return (SwVec3){ a.x * factor, a.y * factor, a.z * factor };
}

static inline SwVec3
sw_vec3_negate (SwVec3 a)
{
  return (SwVec3){ -a.x, -a.y, -a.z };
}

/* @from + @distance · @direction */
static inline SwVec3
sw_vec3_step (SwVec3 from, SwVec3 direction, double distance)
{
  return sw_vec3_add (from, sw_vec3_scale (direction, distance));
}

static inline SwVec3
sw_vec3_lerp (SwVec3 a, SwVec3 b, double t)
{
  return sw_vec3_step (a, sw_vec3_sub (b, a), t);
}

static inline double
sw_vec3_dot (SwVec3 a, SwVec3 b)
{
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline SwVec3
sw_vec3_cross (SwVec3 a, SwVec3 b)
{
  return (SwVec3){ a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x };
}

static inline double
sw_vec3_length (SwVec3 a)
{
  return sqrt (sw_vec3_dot (a, a));
}

static inline double
sw_vec3_distance (SwVec3 a, SwVec3 b)
{
  return sw_vec3_length (sw_vec3_sub (a, b));
}

/* Zero stays zero. */
static inline SwVec3
sw_vec3_unit (SwVec3 a)
{
  double length = sw_vec3_length (a);
  return sw_vec3_scale (a, length > SW_TOLERANCE_ZERO ? 1 / length : 0);
}

/* What is left of @a without its share along the unit vector @axis. */
static inline SwVec3
sw_vec3_reject (SwVec3 a, SwVec3 axis)
{
  return sw_vec3_step (a, axis, -sw_vec3_dot (a, axis));
}

/* From 0 to π. */
static inline double
sw_vec3_angle_to (SwVec3 a, SwVec3 b)
{
  return atan2 (sw_vec3_length (sw_vec3_cross (a, b)), sw_vec3_dot (a, b));
}

/* For unit vectors, pointing the same way or opposite ways. */
static inline gboolean
sw_vec3_is_parallel (SwVec3 a, SwVec3 b)
{
  SwVec3 across = sw_vec3_cross (a, b);
  return sw_vec3_dot (across, across) <= SW_TOLERANCE_ANGLE * SW_TOLERANCE_ANGLE;
}

static inline gboolean
sw_vec3_is_same_direction (SwVec3 a, SwVec3 b)
{
  return sw_vec3_dot (a, b) > 0 && sw_vec3_is_parallel (a, b);
}

static inline gboolean
sw_vec3_is_square (SwVec3 a, SwVec3 b)
{
  return fabs (sw_vec3_dot (a, b)) <= SW_TOLERANCE_ANGLE;
}
