/* Plane geometry to the accuracy of a drawing. */
#pragma once

#include "geometry/sw-curve.h"
#include "geometry/sw-flat.h"

/* Sorts @ranges (SwRange), and joins those that come within @gap. */
void sw_ranges_merge (GArray *ranges, double gap);

static inline gboolean
sw_near (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_SHEET_GAP;
}

static inline gboolean
sw_near_point (SwVec2 a, SwVec2 b)
{
  return sw_vec2_distance (a, b) <= SW_TOLERANCE_SHEET_GAP;
}

/* The image of @point in the line along @axis that has @middle for its other coordinate. */
static inline SwVec2
sw_mirror_point (SwVec2 point, int axis, double middle)
{
  return axis == 0 ? sw_vec2 (point.x, 2 * middle - point.y) : sw_vec2 (2 * middle - point.x, point.y);
}

/* The flat box with @margin taken off all round. */
static inline SwBox
sw_box_shrink (const SwBox *self, double margin)
{
  return (SwBox){ { self->min.x + margin, self->min.y + margin, 0 },
                  { self->max.x - margin, self->max.y - margin, 0 } };
}

/* The axis of the sheet that a line runs along, or -1. */
static inline int
sw_segment_get_axis (const SwSegment *self)
{
  SwVec2 span = { fabs (self->end.x - self->start.x), fabs (self->end.y - self->start.y) };

  return sw_segment_is_arc (self) || MIN (span.x, span.y) > SW_TOLERANCE_SHEET_GAP ? -1 : span.y > span.x;
}

/* The sides of a flat box, anticlockwise. */
SwOutline sw_box_get_outline (const SwBox *self, SwArena *arena);
/* The same line or circle with other ends, which lie near enough to it. */
SwSegment sw_segment_move_ends (const SwSegment *self, SwVec2 start, SwVec2 end);
