/* Flat chains of lines and arcs. */
#pragma once

#include "base/sw-arena.h"
#include "geometry/sw-box.h"

typedef struct
{
  SwVec2 start, end;
  SwVec2 centre;    /* of an arc */
  double radius;    /* of an arc */
  double sweep;     /* 0 for a line; an arc's angle, positive anticlockwise, ±2π for a whole circle */
  gboolean open;    /* in a cut: there is no wall here, only air */
  gboolean blocked; /* it is open, but no tool reaches the cut from this side */
  gboolean fitted;  /* it stands in for a piece of a spline or an ellipse */
} SwSegment;

/* Each segment starts where the one before it ends. */
typedef struct
{
  const SwSegment *segments;
  guint32 n_segments;
} SwOutline;

/* Borrows @segments, an array of SwSegment, until it next changes. */
static inline SwOutline
sw_outline_of_array (const GArray *segments)
{
  return (SwOutline){ (const SwSegment *) (gpointer) segments->data, segments->len };
}

SwSegment sw_segment_line (SwVec2 start, SwVec2 end);
SwSegment sw_segment_arc (SwVec2 centre, double radius, double start_angle, double sweep);

static inline gboolean
sw_segment_is_arc (const SwSegment *self)
{
  return self->sweep != 0;
}

SwSegment sw_segment_reverse (const SwSegment *self);
double sw_segment_get_length (const SwSegment *self);
/* @t runs from 0 at the start to 1 at the end; the tangent is a unit vector. */
SwVec2 sw_segment_get_point (const SwSegment *self, double t);
SwVec2 sw_segment_get_tangent (const SwSegment *self, double t);
double sw_segment_get_distance (const SwSegment *self, SwVec2 point);
SwVec2 sw_segment_get_nearest (const SwSegment *self, SwVec2 point);
/* How far along the segment, from 0 to 1, the point nearest to @point lies. */
double sw_segment_locate (const SwSegment *self, SwVec2 point);
/* The segment drawn in @from, as it appears in @to, whose z is parallel or opposite. */
SwSegment sw_segment_reframe (const SwSegment *self, const SwFrame *from, const SwFrame *to);
/* The greatest dot product of @direction with any point of the segment. */
double sw_segment_get_reach (const SwSegment *self, SwVec2 direction);

/* Of a closed outline; positive when it runs anticlockwise. */
double sw_outline_get_area (const SwOutline *self);
double sw_outline_get_length (const SwOutline *self);
double sw_outline_get_reach (const SwOutline *self, SwVec2 direction);
/* The world's bounds of the outline drawn in @frame's xy plane and swept from @z_from to @z_to. */
SwBox sw_outline_get_box (const SwOutline *self, const SwFrame *frame, double z_from, double z_to);
gboolean sw_outline_contains (const SwOutline *self, SwVec2 point);
/* Whether some segment comes within @tolerance of @point. */
gboolean sw_outline_passes (const SwOutline *self, SwVec2 point, double tolerance);
/* The outline contains @point if this holds for an odd number of its segments. It holds only for those whose
 * bounds meet the ray from @point along +x, so an index can spare the rest. */
gboolean sw_outline_flips_inside (const SwOutline *self, guint32 index, SwVec2 point);
SwOutline sw_outline_reverse (const SwOutline *self, SwArena *arena);
/* The outline drawn in @from, as it appears in @to, whose z is parallel or opposite. */
SwOutline sw_outline_reframe (const SwOutline *self, const SwFrame *from, const SwFrame *to, SwArena *arena);
/* A closed outline made anticlockwise, without segments shorter than @tolerance, and with neighbours on
 * one line or circle joined (if both are open or neither), also across its start. */
SwOutline sw_outline_simplify (const SwOutline *self, double tolerance, SwArena *arena);
/* Appends to @segments (SwSegment) few lines and arcs that pass within @tolerance of all @points, in their
 * order. They are marked as fitted unless one alone does it. */
void sw_segments_fit (const SwVec2 *points, guint32 n_points, double tolerance, GArray *segments);
