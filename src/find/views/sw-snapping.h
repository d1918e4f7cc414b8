/* Makes exact what a drawing only nearly says: a solid is built from its coordinates. */
#pragma once

#include "find/reconstruct/sw-view-set.h"

/* Lines that are level or upright within @tolerance become so. Places along each of the body's axes that
 * agree within it, in any of the @views or the @stock, get one value, and so do radii. In a @noisy
 * drawing, sizes that are as near to round ones, and cones as near to a tool's, are made so too. */
void sw_snap_views (SwPartView *views, guint32 n_views, SwBox *stock, double tolerance, gboolean noisy,
                    SwArena *arena);
