/* Flats that are milled along a turned body: for a spanner or a set screw, or as the sides of a polygon. */
#pragma once

#include "find/turning/sw-turned-body.h"

void sw_propose_shaft_flats (SwFinder *finder, const SwTurnedBody *body);
