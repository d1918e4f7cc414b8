/* The gaps between the teeth of a gear, a spline or a straight knurl. */
#pragma once

#include "find/faces/sw-finder.h"

/* The finder's base is a turned body. */
void sw_propose_tooth_gaps (SwFinder *finder);
