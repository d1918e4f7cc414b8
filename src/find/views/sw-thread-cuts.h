/* Puts the threads of a drawing on the holes and the diameters that were found in its solid. */
#pragma once

#include "find/views/sw-markings.h"

void sw_put_threads_on_cuts (const SwMarkings *markings, SwSurvey *survey, const SwPartViews *views,
                             SwArena *arena, SwCutSet *cuts);
