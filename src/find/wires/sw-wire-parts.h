/* From shells of loops to solids. */
#pragma once

#include "find/wires/sw-wire-loops.h"

typedef struct
{
  const SwSolid *solid;   /* each face's source id is the index of its outer loop */
  const guint32 *origins; /* for each of its edges, that of the net */
} SwWirePart;

/* Appends to @parts (SwWirePart) the largest shell, and every other that is whole and stands clear. */
void sw_wire_loops_make_parts (const SwWireLoops *loops, guint32 n_shells, GArray *parts);
