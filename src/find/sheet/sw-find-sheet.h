/* Reading a solid as a part that is cut and bent from sheet. */
#pragma once

#include "find/faces/sw-finder.h"
#include "model/sw-options.h"

/* Fills in @set, with its process and the reason, if the part is bent or formed sheet; or if @options say
 * that it is sheet, and it unfolds at all. The result outlives the finder. */
gboolean sw_find_sheet_cuts (SwFinder *finder, const SwOptions *options, SwCutSet *set);
