/* The nodes that could be chamfers and fillets. */
#pragma once

#include "find/graph/sw-face-graph.h"

/* Walls that lean further than this are not walls with draft, but slopes. */
#define SW_MOST_DRAFT sw_radians (10.5)

typedef enum
{
  SW_BLEND_NONE,
  SW_BLEND_CHAMFER,
  SW_BLEND_FILLET,
} SwBlendKind;

/* A node that could be a broken edge. Whether it is one, or part of a larger cut, is the chooser's to say. */
typedef struct
{
  SwBlendKind kind;
  SwEdgeBreak edge;
  const SwLink *sides[2]; /* its long edges; the second is NULL where a round runs out over an edge */
} SwBlend;

SwBlend sw_node_find_blend (const SwFaceGraph *graph, const SwNode *node);

/* Looks again, less strictly, at a node that no larger cut wants. */
void sw_blend_settle (SwBlend *blend, const SwFaceGraph *graph, const SwNode *node);
