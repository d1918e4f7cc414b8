/* Rays against the solid's faces: whether a tool gets in, and whether there is air between two places. */
#pragma once

#include "find/graph/sw-face-graph.h"
#include "geometry/sw-box-tree.h"

#define SW_MOST_HITS 4

typedef struct SwSight SwSight;

/* @tree indexes the boxes of the graph's nodes. */
SwSight *sw_sight_new (const SwFaceGraph *graph, const SwBoxTree *tree, SwArena *arena);

/* Whether @point, which lies on the surface of @node, is part of it. */
gboolean sw_sight_is_on (SwSight *self, const SwNode *node, SwVec3 point);

/* The rising @distances, up to @length, at which a ray along the unit vector @direction passes through @node.
 */
guint32 sw_sight_pierce (SwSight *self, const SwNode *node, SwVec3 from, SwVec3 direction, double length,
                         double *distances);

/* Whether rays pass @node by, since it is small and slow to meet. One that enters the material there is still
 * seen to leave it. */
gboolean sw_sight_overlooks (const SwSight *self, const SwNode *node);

/* The first node that a ray meets within *@length, which is shortened to there; or NULL. */
const SwNode *sw_sight_look (SwSight *self, SwVec3 from, SwVec3 direction, double *length);
gboolean sw_sight_escapes (SwSight *self, SwVec3 from, SwVec3 direction);

/* @ignored may be NULL. */
gboolean sw_sight_is_clear (SwSight *self, SwVec3 from, SwVec3 to, const SwNode *ignored);

/* Whether two lines of sight from @point each meet the front of a face, or none. */
gboolean sw_sight_is_in_air (SwSight *self, SwVec3 point);
