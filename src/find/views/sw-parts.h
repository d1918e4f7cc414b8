/* Sorts the figures of a sheet into parts, and reads each. */
#pragma once

#include "find/views/sw-draughting.h"
#include "find/views/sw-viewed-part.h"

/* Appends an SwCutSet for each part, the main one first. It has the doubts about what belongs to none. */
void sw_read_parts (const SwSheetReader *sheet, SwDraught *draught, GArray *cut_sets);
