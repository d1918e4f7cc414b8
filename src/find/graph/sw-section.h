/* Edges and faces as they look along a frame's z, and where a level of it cuts them. */
#pragma once

#include "find/graph/sw-face-graph.h"
#include "geometry/sw-stencil.h"

#define SW_ALL_LEVELS ((SwRange){ -INFINITY, INFINITY })
#define SW_MOST_CROSSINGS 8

/* The places, rising from 0 to 1 along @link, at which it passes through @level. */
guint32 sw_link_find_crossings (const SwLink *link, const SwFrame *frame, double level, double *places);

/* Appends @link to @segments (SwSegment), as it looks in @frame's xy plane. */
void sw_link_project (const SwLink *link, const SwFrame *frame, gboolean open, GArray *segments);

/* Likewise the stretches of it that lie within @levels. */
void sw_link_project_within (const SwLink *link, const SwFrame *frame, SwRange levels, GArray *segments);

/* What the edges of @node enclose, seen along @frame's z. */
const SwStencil *sw_node_make_stencil (const SwNode *node, const SwFrame *frame, SwArena *arena);

/* Appends the way across @node at @level, with the material on its left; right round if @from is @to. */
void sw_node_append_section (const SwNode *node, const SwFrame *frame, double level, SwVec3 from, SwVec3 to,
                             GArray *segments);

/* Appends all the ways across it. */
void sw_node_section (const SwNode *node, const SwFrame *frame, double level, GArray *segments);
