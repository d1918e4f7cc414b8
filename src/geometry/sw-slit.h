/* The slit of a clamp, in an anticlockwise outline. */
#pragma once

#include "geometry/sw-outline.h"

/* The outline without the bay behind the slit that leads to the arc @bore; empty if there is none. */
SwOutline sw_outline_bridge_slit (const SwOutline *outline, guint32 bore, SwArena *arena);
