/* From faces on one axis to the section that is turned about it. */
#pragma once

#include "find/faces/sw-walls.h"
#include "find/graph/sw-turned-faces.h"

/* The stretch of a section that one surface makes; x is the radius, and y runs along the axis. */
typedef struct
{
  SwSegment segment; /* y rises from start to end */
  guint32 carrier;
} SwTurn;

/* Appends to @turns (SwTurn), in their order along @frame's z, the stretches of @nodes that are not flat. */
void sw_stack_measure (const SwFaceGraph *graph, const SwNodes *nodes, const SwFrame *frame, GArray *turns);
/* Appends to @chain (SwSegment) the @turns, moved by @shift along the axis, with shoulders between them. */
void sw_stack_chain (const GArray *turns, double shift, GArray *chain);
/* For each segment of @chain, the faces among @nodes that lie on it. */
const SwIndices *sw_stack_share_faces (SwFinder *finder, const SwNodes *nodes, const SwFrame *frame,
                                       const SwOutline *chain);
