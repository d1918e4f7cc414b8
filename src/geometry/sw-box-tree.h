/* The spatial index: which of many boxes lie near a place, or along a ray. Flat data uses z = 0. */
#pragma once

#include "base/sw-arena.h"
#include "geometry/sw-box.h"

typedef struct SwBoxTree SwBoxTree;

/* Lives in @arena and keeps no pointer to @boxes. Empty boxes are never found. */
const SwBoxTree *sw_box_tree_new (SwArena *arena, const SwBox *boxes, guint32 n_boxes);

/* Both replace the contents of @found (guint32) with indices into the boxes, in rising order. */
void sw_box_tree_find (const SwBoxTree *self, const SwBox *near, double gap, GArray *found);
void sw_box_tree_find_along (const SwBoxTree *self, SwVec3 from, SwVec3 direction, double length, double gap,
                             GArray *found);

/* As the first of those, but in no particular order. */
void sw_box_tree_gather (const SwBoxTree *self, const SwBox *near, double gap, GArray *found);
