/* The blank of a sheet metal part, with its bend lines and where they lie. The sheet's x and y are those of
 * the flat pattern. */
#pragma once

#include "base/sw-units.h"
#include "draw/sw-sketch.h"
#include "model/sw-part.h"

/* @part is sheet metal. Its bends are named B1, B2 and so on, as in the plan. */
SwSketch *sw_flat_pattern_sketch_new (const SwPart *part, SwUnits units);
