/* The dimensions of a half section. Lengths are ordinates from the free end: below the part for its outside,
 * and above it for its inside. A diameter stands across the part where it fits, else beside it or above it.
 */
#pragma once

#include "base/sw-units.h"
#include "draw/sw-sketch.h"
#include "draw/sw-turned-profile.h"

void sw_section_dimension (SwSketch *sketch, const SwPart *part, const SwTurnedProfile *profile,
                           SwUnits units);
