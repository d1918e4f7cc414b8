/* The signs that a part comes out of a mould or a printer. */
#pragma once

#include "find/faces/sw-finder.h"

/* @milled is the part as the face finder has read it. */
SwMouldSigns sw_find_mould_signs (const SwFinder *finder, const SwCutSet *milled);
