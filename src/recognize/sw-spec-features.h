/* Which features a tolerance applies to. */
#pragma once

#include "model/sw-part.h"

/* A copy of @specs in the order of inspection, each with the features of @part that own any of its elements.
 * NULL stays NULL. */
const SwSpecs *sw_tie_specs_to_features (const SwSpecs *specs, const SwPart *part, SwArena *arena);
