/* The turned body of a polygon, a gear or a cam reaches beyond the part's own bounds, where the gauge has no
 * points. */
#pragma once

#include "model/sw-part.h"

/* Appends a place to @places (SwProofPlace) and returns TRUE, if no cut takes some of that away. */
gboolean sw_find_uncut_overhang (const SwPart *part, GArray *places, SwArena *scratch);
