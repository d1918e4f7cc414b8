/* The cells into which lines and arcs divide the plane, however they cross, touch or overlap. */
#pragma once

#include "geometry/sw-outline.h"

/* The rim of a cell runs anticlockwise. Cells that hang together have one more rim round them all, which runs
 * clockwise and so has a negative area. Loose ends are in neither. */
typedef struct
{
  SwOutline outline;
  double area;
} SwRim;

typedef struct
{
  const SwRim *rims; /* by rising area */
  guint32 n_rims;
} SwCells;

/* Where an open segment and a wall overlap, the wall counts. The result lives in @arena. */
SwCells sw_cells_new (const SwSegment *segments, guint32 n_segments, SwArena *arena);

/* The rim of the cell that holds @point, or NULL. */
const SwRim *sw_cells_find (const SwCells *self, SwVec2 point);

/* The widest rim that goes round @point from outside and lies within @cell, or NULL. */
const SwRim *sw_cells_find_island (const SwCells *self, const SwRim *cell, SwVec2 point);

/* The widest outline that @segments enclose, anticlockwise and simplified; it may be empty. */
SwOutline sw_enclose (GArray *segments, SwArena *arena);
