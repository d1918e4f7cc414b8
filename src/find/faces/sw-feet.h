/* Where walls stand on a floor. */
#pragma once

#include "find/faces/sw-walls.h"

/* The blend that @link of a floor leads into on the way up to a wall, or NULL. */
const SwNode *sw_find_floor_blend (const SwFinder *finder, const SwLink *link);

/* The lower edge, as the wall sees it, of a wall that rises from @link of a floor, directly or out of a
 * blend. NULL if none does. Walls may lean back by up to @most_lean. */
const SwLink *sw_find_foot (const SwFinder *finder, const SwLink *link, double most_lean);

/* A level of @frame just above @foot, at which to slice the walls. */
double sw_get_level_above (const SwFinder *finder, const SwLink *foot, const SwFrame *frame);
