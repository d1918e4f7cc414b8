/* The strokes of the press brake that make a sheet's bends, with their tools, in an order that the part
 * allows. docs/sheet-metal.md gives the sizes of the tools. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-sheet-metal.h"

/* A hem is bent this far in the die, and then pressed flat. */
#define SW_HEM_FIRST_ANGLE sw_radians (150)

/* The better come first. */
typedef enum
{
  SW_FIT_STRAIGHT,  /* the part clears the die and a straight punch */
  SW_FIT_GOOSENECK, /* it takes a gooseneck punch */
  SW_FIT_MEETS_PUNCH,
  SW_FIT_MEETS_DIE,
  SW_FIT_APART,     /* its bends are not on one line at that time; no finished order has this */
  SW_FIT_UNCHECKED, /* there are too many bends to try, or it is not made in a V die */
} SwFit;

/* Like bends on one line, which are made together. */
typedef struct
{
  SwIndices bends;
  double length;      /* of the metal that is bent */
  double die_opening; /* 0 if the bend is too wide, or turns too far, for one stroke in a V die */
  double gauge; /* from the bend line to the back gauge, with the earlier strokes made; NAN if neither side
                   will do */
  gboolean gauges_base; /* the base flange is on that side */
  SwFit fit;
  gboolean is_urgent; /* it does not fit at some later place in the order */
} SwBrakeStroke;

/* The strokes (SwBrakeStroke) in the order of work, whose lists live in @arena. NULL if it is cancelled. */
GArray *sw_sequence_bends (const SwSheetMetal *metal, SwArena *arena, const SwProgress *progress,
                           GError **error);

/* The length of the shortest flange at the bend @index, to the outside of the corner; INFINITY if it has
 * none. */
double sw_measure_shortest_flange (const SwSheetMetal *metal, guint32 index);
