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

/* Fills @junctions (SwJunction) with those of all @segments, in no order. Some lie close together. It is left
 * empty where the segments are so tangled that their cells would be of no use. */
void sw_find_junctions (const SwSegment *segments, guint32 n_segments, GArray *junctions);
