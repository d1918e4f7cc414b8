/* Where lines and arcs meet. */
#pragma once

#include "geometry/sw-outline.h"

/* A place on a segment: one of its ends, the end of another, or a crossing. */
typedef struct
{
  guint32 segment;
  double t; /* from 0 at its start to 1 at its end */
  SwVec2 point;
  gboolean is_end; /* of some segment, and so known better than a crossing */
} SwJunction;

/* The junctions of each of @segments in turn, from its start to its end. Some lie close together. Of segments
 * that repeat each other, one may stand for all. There are none where the segments are so tangled that their
 * cells would be of no use. Free them with g_free(). */
SwJunction *sw_find_junctions (const SwSegment *segments, guint32 n_segments, guint32 *n_junctions);

/* Where two overlap, a wall counts before an open segment, and then an exact one before a fitted one. */
static inline gboolean
sw_segment_yields_to (const SwSegment *self, const SwSegment *other)
{
  return self->open != other->open ? self->open : self->fitted;
}

/* Where two sides would meet if they went on: two lines cross, a line touches an arc, an arc runs into
 * itself. */
gboolean sw_find_meeting (const SwSegment *before, const SwSegment *after, double turn, SwVec2 *meeting);
