/* A whole plane, cylinder, cone, sphere or torus, known by the distance from it. */
#pragma once

#include "geometry/sw-piece.h"
#include "geometry/sw-surface.h"

/* A whole line or circle in a plane. */
typedef struct
{
  SwVec2 point;  /* on the line, or the centre */
  SwVec2 normal; /* of a line */
  double radius; /* 0 for a line */
} SwTrace;

typedef struct
{
  SwSurface surface;
  SwTrace meridian; /* with x the distance from the frame's z axis, and y the height */
} SwCarrier;

SwCarrier sw_carrier_plane (SwVec3 point, SwVec3 normal);
/* What @segment of the outline of @piece sweeps out, or a plainer surface within @tolerance of it. */
SwCarrier sw_carrier_of_segment (const SwPiece *piece, const SwSegment *segment, double tolerance);

static inline gboolean
sw_carrier_is (const SwCarrier *self, SwSurfaceKind kind)
{
  return self->surface.kind == kind;
}

/* Positive on the side that the surface's own normal points to. @normal may be NULL. */
double sw_carrier_get_distance (const SwCarrier *self, SwVec3 point, SwVec3 *normal);
/* Whether @point is within @gap of the surface, or of its sequel beyond a tip on the axis. */
gboolean sw_carrier_extends_to (const SwCarrier *self, SwVec3 point, double gap);
/* Positive where the surface bends away from its normal along the unit vector @way. */
double sw_carrier_get_curvature (const SwCarrier *self, SwVec3 point, SwVec3 way);
/* About the least radius of curvature near @point. */
double sw_carrier_get_radius (const SwCarrier *self, SwVec3 point);
/* Of a cone. */
SwVec3 sw_carrier_get_tip (const SwCarrier *self);

/* The point common to the three that lies within @reach of @point; or else @point. */
SwVec3 sw_carriers_meet (const SwCarrier *const carriers[3], SwVec3 point, double reach);

/* The nearest point of it. */
SwVec2 sw_trace_project (const SwTrace *self, SwVec2 point);
/* Where the two cross. They only touch if neither passes the other by more than @tolerance. */
guint32 sw_traces_cross (const SwTrace *a, const SwTrace *b, double tolerance, SwVec2 points[2]);

/* The frame about the line through @origin along @axis, whichever way that points. */
SwFrame sw_frame_about (SwVec3 origin, SwVec3 axis);
/* The angles about the z axis of @frame at which @box is seen, once x is divided by @stretch. */
SwRange sw_frame_get_bearings (const SwFrame *frame, double stretch, const SwBox *box);
