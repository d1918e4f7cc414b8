/* The blank that a skin unfolds to. */
#pragma once

#include "find/sheet/sw-formed.h"
#include "model/sw-sheet-metal.h"

/* Traces the pattern, once the holes are chosen, and moves the places of the panels so that it lies
 * lengthwise and fills x and y from 0 up. @formed holds SwFormed. */
SwFlatPattern sw_unfold (SwSkin *skin, const GArray *formed);
