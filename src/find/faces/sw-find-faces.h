/* Reading a solid as a milled part. */
#pragma once

#include "find/faces/sw-finder.h"

/* The best of the ways to read the part. The result outlives the finder. */
SwCutSet sw_find_milled_cuts (SwFinder *self);

/* Forgets all chosen cuts. */
void sw_start_reading (SwFinder *self);

/* Once the base and the bosses are chosen, finds the cuts that take the rest away. */
void sw_finish_reading (SwFinder *self);
