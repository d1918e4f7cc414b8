/* The true shape of a cut whose walls lean, whose floor is not flat, or whose blends are large. */
#pragma once

#include "find/faces/sw-finder.h"

/* Gives a swept cut or an edge break, which makes @nodes, a volume if it needs one. */
void sw_shape_cut (SwFinder *self, SwCut *cut, SwIndices nodes);
