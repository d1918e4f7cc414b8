/* Lines and arcs in the plane, joined and parted regardless of how they were drawn. */
#pragma once

#include "find/reconstruct/sw-view-set.h"
#include "geometry/sw-flat.h"

static inline gboolean
sw_view_line_is_edge (const SwViewLine *self)
{
  return self->style != SW_LINE_CENTRE && !self->symbol;
}

/* How far @box lies from @origin along the unit vector @way. */
static inline SwRange
sw_box_get_range (const SwBox *box, SwVec3 origin, SwVec3 way)
{
  double middle = sw_vec3_dot (sw_vec3_sub (sw_box_get_centre (box), origin), way);
  double half = sw_vec3_dot (sw_box_get_size (box), sw_vec3 (fabs (way.x), fabs (way.y), fabs (way.z))) / 2;

  return (SwRange){ middle - half, middle + half };
}

/* How many of @count rising keys, which lie @stride bytes apart, are less than @limit. */
static inline guint32
sw_count_below (const double *keys, guint32 count, gsize stride, double limit)
{
  guint32 low = 0;

  while (count > 0)
    {
      guint32 half = count / 2;
      gboolean is_below = keys[(low + half) * (stride / sizeof *keys)] < limit;

      low += is_below ? half + 1 : 0;
      count = is_below ? count - half - 1 : half;
    }
  return low;
}

/* The results are loose segments in no order, and live in @arena. */

/* The view's visible and hidden lines. */
SwOutline sw_list_edges (const SwPartView *view, SwArena *arena);
/* Those that overlap or adjoin on one line or circle become one. Arcs run anticlockwise. */
SwOutline sw_join_segments (SwOutline segments, SwArena *arena);
SwOutline sw_split_at_junctions (SwOutline segments, SwArena *arena);

/* Appends to @parts (SwSegment) what lies of @segment at x ≥ 0. */
void sw_keep_right_half (const SwSegment *segment, GArray *parts);
/* Appends to @segments (SwSegment) a line from each of the @corners to the next; none where they coincide. */
void sw_add_polyline (GArray *segments, const SwVec2 *corners, guint32 n_corners);
void sw_add_rectangle (GArray *segments, SwVec2 min, SwVec2 max);
