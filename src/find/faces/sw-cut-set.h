/* From the chosen cuts to what the classifier takes. */
#pragma once

#include "find/faces/sw-finder.h"

/* Gives each cut its faces, its parent and the cuts that it crosses, and moves it into the stock's axes. */
SwCutSet sw_make_cut_set (SwFinder *self);
