/* The outline of material as it is seen along an axis. */
#pragma once

#include "find/faces/sw-walls.h"

/* Appends to @segments the lines where a round face turns out of sight between its edges. */
void sw_append_silhouette (SwFinder *finder, const SwNode *node, const SwFrame *frame, GArray *segments);

/* That of the part without the nodes that are @left_out, which may be NULL. */
SwOutline sw_find_shadow (SwFinder *finder, const SwFrame *frame, const guint8 *left_out);

/* A slit that leads into a bore is a slot, and no part of the outline. */
SwOutline sw_bridge_slits (SwFinder *finder, const SwFrame *frame, SwOutline outline);
