/* Measuring faces that are turned about a frame's z: how far round they go, and their section. */
#pragma once

#include "find/graph/sw-face-graph.h"

/* Appends to @arcs (SwRange) the separate stretches of angle that @nodes cover, in order. The last may run on
 * past a whole turn. */
void sw_measure_wrap (const SwNode *const *nodes, guint32 n_nodes, const SwFrame *frame, GArray *arcs);

/* x is the radius, and y runs along the axis. */
SwVec2 sw_frame_to_meridian (const SwFrame *frame, SwVec3 point);

/* The section of @node, which spans @range along the axis, in those coordinates; y rises from start to end.
 */
SwSegment sw_measure_turn (const SwNode *node, const SwFrame *frame, SwRange range);
