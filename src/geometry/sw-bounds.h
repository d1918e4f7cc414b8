/* A rectangle along a frame's x and y. */
#pragma once

#include "geometry/sw-outline.h"

typedef struct
{
  SwVec2 min, max;
} SwBounds;

#define SW_BOUNDS_EMPTY ((SwBounds){ { INFINITY, INFINITY }, { -INFINITY, -INFINITY } })

void sw_bounds_add_segments (SwBounds *self, const SwSegment *segments, guint32 n_segments);
/* Whether the bounds of @segment come within @gap. */
gboolean sw_bounds_meet_segment (const SwBounds *self, const SwSegment *segment, double gap);

/* Anticlockwise, with its corners rounded to @radius. */
SwOutline sw_bounds_get_outline (const SwBounds *self, double radius, gboolean open, SwArena *arena);
/* Appends open sides to @segments that lead from its end to @point, anticlockwise along the bounds. */
void sw_bounds_close (const SwBounds *self, GArray *segments, SwVec2 point);
/* Appends a line from the end of @segments to @point, unless it is there already. */
void sw_segments_line_to (GArray *segments, SwVec2 point, gboolean open);
