/* Chains marks into closed rings. Lines meet where one ends on another; lines that merely cross do not. */
#pragma once

#include "find/views/sw-survey.h"

/* It runs anticlockwise. */
typedef struct
{
  SwOutline outline;
  const guint32 *marks; /* that of each segment */
  double area;
  SwBox box;
  const SwBoxTree *tree; /* of the segments, where they are many */
} SwRing;

/* Rings that hang together, without the loose ends and single lines that stick to them. */
typedef struct
{
  SwRing outer;
  const SwRing *faces; /* smallest first; their segments on the outer ring are marked open */
  guint32 n_faces;
  gboolean guessed;     /* its lines do not close, and some of the outer ring is made up */
  gboolean shares_line; /* it is one of several parts that touch */
} SwIsland;

/* The islands (SwIsland) that @marks form, largest first. Small gaps are closed, and overlaps count once. */
GArray *sw_find_islands (SwSurvey *survey, GArray *marks);

void sw_sort_islands (GArray *islands);

/* Whether the ring is a circle, be it in arcs or in many short lines. If so, sets @circle. */
gboolean sw_ring_is_circle (const SwRing *self, SwSegment *circle);
gboolean sw_ring_contains (const SwRing *self, SwSurvey *survey, SwVec2 point);
gboolean sw_ring_is_rectangle (const SwRing *self);
/* A point just inside the ring. */
SwVec2 sw_ring_get_inner_point (const SwRing *self);
