/* Boxes and segments on a sheet, where z is 0, and arrays of them. */
#pragma once

#include "geometry/sw-outline.h"

#define sw_array_at(array, Type, index) (&g_array_index ((array), Type, (index)))
#define sw_array_of(Type) g_array_new (FALSE, FALSE, sizeof (Type))

static inline SwBox
sw_box_between (SwVec2 a, SwVec2 b)
{
  return (SwBox){ { MIN (a.x, b.x), MIN (a.y, b.y), 0 }, { MAX (a.x, b.x), MAX (a.y, b.y), 0 } };
}

static inline double
sw_box_get_extent (const SwBox *self, int axis)
{
  return sw_vec3_get (sw_box_get_size (self), axis);
}

static inline double
sw_box_get_area (const SwBox *self)
{
  return sw_box_get_extent (self, 0) * sw_box_get_extent (self, 1);
}

static inline gboolean
sw_box_holds_box (const SwBox *self, const SwBox *inner, double gap)
{
  return sw_box_holds (self, inner->min, gap) && sw_box_holds (self, inner->max, gap);
}

static inline SwBox
sw_outline_get_flat_box (const SwOutline *self)
{
  return sw_outline_get_box (self, &SW_FRAME_WORLD, 0, 0);
}

static inline SwBox
sw_segment_get_flat_box (const SwSegment *self)
{
  return sw_segment_is_arc (self) ? sw_outline_get_flat_box (&(SwOutline){ self, 1 })
                                  : sw_box_between (self->start, self->end);
}

static inline gboolean
sw_segment_is_circle (const SwSegment *self)
{
  return fabs (self->sweep) >= SW_TURN - SW_TOLERANCE_ANGLE;
}

/* What lies between two places along the segment, from 0 to 1. Its own ends stay exact. */
static inline SwSegment
sw_segment_get_stretch (const SwSegment *self, double from, double to)
{
  SwSegment piece = *self;

  piece.start = from > 0 ? sw_segment_get_point (self, from) : self->start;
  piece.end = to < 1 ? sw_segment_get_point (self, to) : self->end;
  piece.sweep *= to - from;
  return piece;
}
