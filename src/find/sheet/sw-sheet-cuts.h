/* From an unfolded skin to the cuts that rebuild the part, and to its list of flanges and bends. */
#pragma once

#include "find/sheet/sw-flat-pattern.h"

/* @formed holds SwFormed, and @crossings SwCrossing. The result outlives the finder. */
SwCutSet sw_make_sheet_cuts (SwSkin *skin, const GArray *formed, const GArray *crossings,
                             const SwFlatPattern *flat);
