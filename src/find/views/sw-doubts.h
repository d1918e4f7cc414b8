/* Tells the user what a reading assumed, and what it could not account for. */
#pragma once

#include "find/views/sw-reading.h"

void sw_warn_of_doubts (const SwReading *reading, const SwScale *scale, const SwSheetNotes *notes,
                        SwArena *arena, SwCutSet *cuts);
