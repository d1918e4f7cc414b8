/* The standard round bar or tube that a turned body comes out of. */
#pragma once

#include "plan/sw-plan.h"

/* For a body of @diameter with a through @bore (or 0). Sizes are in inches for a shop that works in them. The
 * length and the text are left to the caller. */
SwBar sw_bar_choose (double diameter, double bore, SwUnits units);
const char *sw_bar_describe (const SwBar *self, gboolean is_sawn, SwUnits units, SwArena *arena);
