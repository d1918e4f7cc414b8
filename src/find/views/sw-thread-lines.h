/* A thread from the side: a thin line beside each edge of its cylinder, the line that ends it, and its
 * run-out. */
#pragma once

#include "find/views/sw-view-index.h"

/* The lines at two radii about an axis. */
typedef struct
{
  SwViewIndex *index;
  SwViewAxis axis;
  double minor, major;
  gboolean needs_hatching; /* only a thin line that runs through cut metal counts */
} SwThreadSides;

typedef enum
{
  SW_SIDES_ABSENT, /* the lines do not run side by side */
  SW_SIDES_EDGES,  /* they do, but as the walls of a tube */
  SW_SIDES_GROOVE, /* they are hidden, and end on one floor */
  SW_SIDES_INSIDE, /* as those of an inside thread */
  SW_SIDES_OUTSIDE,
} SwSidesVerdict;

/* The levels (SwRange) at which there are lines at @radius on both sides; in a section, one side will do. */
GArray *sw_list_cylinder_levels (SwViewIndex *index, const SwViewAxis *axis, double radius);
/* What the lines are, where they run side by side nearest to @level; with NAN, where they do so longest. */
SwSidesVerdict sw_judge_thread_sides (const SwThreadSides *self, double level);
/* Marks the thread's lines, of which the thin ones are at the minor radius if @thin_inside. Appends their
 * strokes to @strokes (guint32), and gives their levels (SwRange). */
GArray *sw_mark_thread_sides (const SwThreadSides *self, gboolean thin_inside, GArray *strokes);
