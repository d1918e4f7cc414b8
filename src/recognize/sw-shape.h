/* The name and size of a closed outline. */
#pragma once

#include "model/sw-feature.h"

/* The rectangle round an outline. */
typedef struct
{
  SwVec2 centre, direction; /* @length runs along @direction */
  double length, width;
} SwExtent;

typedef struct
{
  SwShape shape;
  SwExtent extent; /* the length is never less than the width */
  double corner_radius;
  gboolean is_channel; /* two parallel sides, straight or curved, between two half circles */
} SwOutlineShape;

/* @outline is simplified. A freeform one is measured along @preferred unless it lies aslant. */
SwOutlineShape sw_shape_of_outline (const SwOutline *outline, SwVec2 preferred);
SwExtent sw_shape_get_extent (const SwOutline *outline, SwVec2 direction);
/* The same rectangle, with its length along the longer side. */
SwExtent sw_extent_lengthwise (SwExtent extent);

/* The angle, positive to the left, by which the way turns from the end of @from to the start of @to. */
double sw_shape_get_turn (const SwSegment *from, const SwSegment *to);

static inline gboolean
sw_shape_same_angle (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_SHAPE_ANGLE;
}

static inline gboolean
sw_shape_same_length (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_SHAPE_LENGTH;
}
