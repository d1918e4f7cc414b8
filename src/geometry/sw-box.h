/* Bounds along the axes. */
#pragma once

#include "geometry/sw-frame.h"

typedef struct
{
  SwVec3 min, max;
} SwBox;

#define SW_BOX_EMPTY ((SwBox){ { INFINITY, INFINITY, INFINITY }, { -INFINITY, -INFINITY, -INFINITY } })

static inline gboolean
sw_box_is_empty (const SwBox *self)
{
  return self->min.x > self->max.x;
}

static inline void
sw_box_add_box (SwBox *self, const SwBox *other)
{
  self->min = sw_vec3 (MIN (self->min.x, other->min.x), MIN (self->min.y, other->min.y),
                       MIN (self->min.z, other->min.z));
  self->max = sw_vec3 (MAX (self->max.x, other->max.x), MAX (self->max.y, other->max.y),
                       MAX (self->max.z, other->max.z));
}

static inline void
sw_box_add_point (SwBox *self, SwVec3 point)
{
  sw_box_add_box (self, &(SwBox){ point, point });
}

static inline SwVec3
sw_box_get_size (const SwBox *self)
{
  return sw_vec3_sub (self->max, self->min);
}

static inline SwVec3
sw_box_get_centre (const SwBox *self)
{
  return sw_vec3_lerp (self->min, self->max, 0.5);
}

/* Bits 0, 1 and 2 of @corner choose the far side in x, y and z. */
static inline SwVec3
sw_box_get_corner (const SwBox *self, int corner)
{
  return sw_vec3 (corner & 1 ? self->max.x : self->min.x, corner & 2 ? self->max.y : self->min.y,
                  corner & 4 ? self->max.z : self->min.z);
}

/* Whether the boxes come within @gap of each other. */
static inline gboolean
sw_box_meets (const SwBox *a, const SwBox *b, double gap)
{
  /* Without branches, which a processor would guess wrong half of the time. */
  return (a->min.x <= b->max.x + gap) & (b->min.x <= a->max.x + gap) & (a->min.y <= b->max.y + gap)
         & (b->min.y <= a->max.y + gap) & (a->min.z <= b->max.z + gap) & (b->min.z <= a->max.z + gap);
}

static inline gboolean
sw_box_holds (const SwBox *self, SwVec3 point, double gap)
{
  return sw_box_meets (self, &(SwBox){ point, point }, gap);
}

/* The world's bounds of a box given in @frame; tight only for quarter turns. */
static inline SwBox
sw_box_to_world (const SwBox *self, const SwFrame *frame)
{
  SwBox moved = SW_BOX_EMPTY;

  for (int corner = 0; corner < 8 && !sw_box_is_empty (self); corner++)
    sw_box_add_point (&moved, sw_frame_to_world (frame, sw_box_get_corner (self, corner)));
  return moved;
}
