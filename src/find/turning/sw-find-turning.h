/* Reading a solid as a turned part, and whatever differs from its turned body as milled. */
#pragma once

#include "find/turning/sw-turned-body.h"

/* The body about the axis that suits the part best. FALSE if there is none; unless @any will do, the part
 * must lie round it. */
gboolean sw_choose_turned_body (SwFinder *finder, gboolean any, SwTurnedBody *body);

/* FALSE if the search was cancelled. The result outlives the finder. */
gboolean sw_find_turned_cuts (SwFinder *finder, const SwTurnedBody *body, SwCutSet *set);
