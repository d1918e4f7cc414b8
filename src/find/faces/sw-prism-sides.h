/* The walls of a prism as sides of its outline, in the order of their directions. The outline runs
 * anticlockwise, with the air on its left. */
#pragma once

#include "find/faces/sw-prism.h"
#include "geometry/sw-junctions.h"

#define SW_MOST_SIDES (2 * SW_MOST_PRISM_NODES)

typedef struct
{
  SwSegment segment;
  double heading; /* of its middle */
  guint32 carrier;
  const SwNode *beyond[2]; /* what lies across its start and its end */
  double spread;           /* how far draft carries its top beyond its foot */
  gboolean open_after;
} SwSide;

typedef struct
{
  const SwPrism *prism;
  SwFinder *finder;
  SwSide sides[SW_MOST_SIDES];
  guint32 n_sides, n_lost;
  gboolean is_size_assumed;
  SwBounds stock;
} SwTracer;

void sw_tracer_collect_sides (SwTracer *self);
gboolean sw_tracer_is_in_stock (const SwTracer *self, SwVec2 point);

static inline SwSide *
sw_tracer_get_next (SwTracer *self, const SwSide *side)
{
  return &self->sides[(side - self->sides + 1) % self->n_sides];
}

/* Each replaces the sides by the whole shape that they are left from, or returns FALSE. */
gboolean sw_tracer_restore_hexagon (SwTracer *self);
gboolean sw_tracer_restore_rounded_rectangle (SwTracer *self);
