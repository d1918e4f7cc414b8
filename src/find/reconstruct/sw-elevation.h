/* What the views show of one direction through the part. */
#pragma once

#include "find/reconstruct/sw-line-work.h"
#include "geometry/sw-box-tree.h"

/* A straight line at a fixed value of one coordinate. */
typedef struct
{
  double at;
  SwRange range;
} SwRun;

/* By rising @at. Those that adjoin are one. */
typedef struct
{
  const SwRun *items;
  guint32 count;
} SwRuns;

/* A view that shows the direction from the side, turned so that its y is the height along that direction,
 * counted from the body's origin. */
typedef struct
{
  const SwPartView *view;
  SwFrame frame;
  gboolean complete;     /* it shows every edge */
  gboolean shows_inside; /* it has a section, or hidden lines */
  SwRuns uprights, levels;
  SwOutline slopes; /* all other lines and arcs */
  const SwBoxTree *slope_tree;
} SwElevation;

typedef struct
{
  SwVec3 direction;
  SwRange heights; /* of the stock */
  SwRange outside; /* heights well clear of it */
  const SwElevation *elevations;
  guint32 n_elevations;
  gboolean any_complete;
} SwAspect;

SwAspect sw_aspect_new (const SwViewSet *views, SwVec3 direction, SwArena *arena);

/* Those whose @at lies within @range, give or take a gap. */
SwRuns sw_runs_between (SwRuns self, SwRange range);
/* How much of @range the runs at @at cover. */
double sw_runs_cover (SwRuns self, double at, SwRange range);

/* Sorts @values (double), and keeps one of those that lie close together. */
void sw_keep_distinct (GArray *values);

static inline gboolean
sw_is_drawn_alike (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_SHEET_GAP;
}

static inline gboolean
sw_view_is_complete (const SwPartView *self)
{
  return self->shows_hidden && self->n_sections == 0 && self->extent.n_segments == 0;
}
