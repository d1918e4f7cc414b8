/* A stretch of a turned body's section, as a tool meets it from the free end. The outside and the bore are
 * handled alike: height is the radius outside and minus the radius inside, so the air is always above. */
#pragma once

#include "base/sw-arena.h"
#include "geometry/sw-vector.h"

typedef struct
{
  double z, height; /* z runs from the finished end towards the chuck */
  double radius;    /* of the arc that the chord up to here stands for, negative if hollow; 0 after a line */
} SwTracePoint;

typedef struct
{
  const SwTracePoint *points;
  guint32 count;
} SwTrace;

/* A stretch of one diameter. */
typedef struct
{
  double from, to, height;
} SwLand;

/* What a tool that only climbs towards the chuck leaves behind: a groove, a neck or an undercut. */
typedef struct
{
  SwTrace trace;        /* from rim to rim; in a face it is turned on its side, so that height is minus z */
  gboolean in_face;     /* it opens towards the free end */
  double into_shoulder; /* how far a relief goes on under the shoulder behind it */
} SwRecess;

static inline const SwTracePoint *
sw_trace_get_last (SwTrace self)
{
  return &self.points[self.count - 1];
}

/* @points holds SwTracePoint; repeats are dropped, and lines that run on are joined. */
SwTrace sw_trace_from_array (const GArray *points, SwArena *arena);
SwTrace sw_trace_append (SwTrace self, double z, double height, SwArena *arena);

/* The greatest height, from where it is first reached to where it is last left. */
SwLand sw_trace_get_crown (SwTrace self);
double sw_trace_get_lowest (SwTrace self);
/* The greatest height between two places; -INFINITY if the trace does not pass there. */
double sw_trace_get_highest (SwTrace self, double from, double to);
/* Whether the edge that ends at point @index is a cylinder, which then is put in @land. */
gboolean sw_trace_get_land (SwTrace self, guint32 index, SwLand *land);
/* The smallest hollow radius; INFINITY if there is none. */
double sw_trace_get_tightest_hollow (SwTrace self);
gboolean sw_trace_has_sharp_hollow (SwTrace self);
/* Between the trace and @height above it. */
double sw_trace_get_area_below (SwTrace self, double height);
double sw_trace_get_distance (SwTrace self, double z, double height);

/* Up to the first point of its crown that is not before @z. */
SwTrace sw_trace_clip (SwTrace self, double z, SwArena *arena);
/* The rising outline that plain turning or boring leaves. What lies under it goes into @recesses (SwRecess),
 * a groove in the floor of a neck after the neck. */
SwTrace sw_trace_get_envelope (SwTrace self, GArray *recesses, SwArena *arena);

/* Of a rising trace: where it first exceeds @height, or else its end. */
double sw_envelope_get_z (SwTrace self, double height);
/* Its height as it arrives at @z. */
double sw_envelope_get_height (SwTrace self, double z);
/* Its part between two places, with the shoulder at @to but not that at @from. */
SwTrace sw_envelope_get_part (SwTrace self, double from, double to, SwArena *arena);

/* The recess's trace the right way up. */
SwTrace sw_recess_get_path (const SwRecess *self, SwArena *arena);
