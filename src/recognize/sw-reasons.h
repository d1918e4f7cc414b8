/* Why a feature has its name, in sentences that a machinist can check against the part. */
#pragma once

#include "model/sw-feature.h"

const char *sw_give_reason (const SwFeature *feature, double largest_drill, SwArena *arena);
