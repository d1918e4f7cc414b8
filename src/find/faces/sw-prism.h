/* A prism is a cut without outside corners: each of its faces lies on the air side of all the others.
 * That holds however other cuts have eaten into it, so its pieces can be rejoined and its outline made whole.
 */
#pragma once

#include "find/faces/sw-walls.h"

#define SW_MOST_PRISM_NODES 40

typedef struct
{
  const SwNode *nodes[SW_MOST_PRISM_NODES];
  guint32 n_nodes;
  guint64 shared; /* a bit for each node that runs on into another cut */
  /* From sw_prism_fit(): */
  SwFrame frame;
  const SwNode *floor; /* NULL if it goes right through */
  gboolean enclosed;
} SwPrism;

gboolean sw_prism_is_convex (const SwPrism *self, const SwFinder *finder);
/* Whether some of @node lies behind the flat node @plane. */
gboolean sw_node_reaches_behind (const SwFinder *finder, const SwNode *node, const SwNode *plane);
/* Chooses the axis along which all its nodes are walls, floor or blends between the two; FALSE if there is
 * none. */
gboolean sw_prism_fit (SwPrism *self, SwFinder *finder);

typedef struct
{
  guint32 n_walls;
  guint32 n_open;           /* of the gaps between the walls */
  guint32 n_lost;           /* walls that are wholly gone */
  gboolean is_size_assumed; /* too few walls are left to fix the lost ones */
  gboolean has_low_wall;
} SwPrismSides;

/* Appends the outline of a fitted prism to @segments (SwSegment). */
SwPrismSides sw_prism_trace (const SwPrism *prism, SwFinder *finder, GArray *segments);
