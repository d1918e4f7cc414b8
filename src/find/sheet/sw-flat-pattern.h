/* The blank that a skin unfolds to. */
#pragma once

#include "find/sheet/sw-formed.h"
#include "model/sw-sheet-metal.h"

/* An opening that runs from a flange into a bend, or on across it. */
typedef struct
{
  guint32 host;      /* that flange, */
  SwOutline outline; /* in whose frame this is all of the opening, as it lies in the flat, */
  SwOutline notch;   /* and this is the part that lies in the flange */
  SwIndices nodes;
} SwCrossing;

/* Traces the pattern, once the holes are chosen, and moves the places of the panels so that it lies
 * lengthwise and fills x and y from 0 up. @formed holds SwFormed. Appends to @crossings (SwCrossing). */
SwFlatPattern sw_unfold (SwSkin *skin, const GArray *formed, GArray *crossings);
