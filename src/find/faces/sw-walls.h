/* Walls seen along an axis: their outline, and how far they run. A frame's z points into the material. */
#pragma once

#include "find/faces/sw-finder.h"
#include "find/graph/sw-section.h"

/* The lower edge, as the wall sees it, of a wall that rises from @link of a floor, directly or out of a
 * blend. NULL if none does. Walls may lean back by up to @most_lean. */
const SwLink *sw_find_foot (const SwFinder *finder, const SwLink *link, double most_lean);

/* Whether a floor or a ceiling meets @wall in an inside corner, sharp or blended. */
gboolean sw_wall_has_floor (const SwFinder *finder, const SwNode *wall, const SwFrame *frame);

/* A slice through the part, square to the frame's z, followed from node to node. It runs anticlockwise round
 * material and clockwise round air. */
typedef struct
{
  SwNodes nodes;
  GArray *segments;           /* SwSegment */
  const SwLink *entry, *exit; /* where it starts, and where it stopped; each on one of its own nodes */
  gboolean closed;
  gboolean all_walls;
  const SwNode *abutment; /* a wall that it closes against, and stands out from; or NULL */
} SwSlice;

/* Says whether a slice may go on into @node. */
typedef gboolean (*SwSliceFilter) (const SwFinder *finder, const SwNode *node, const SwFrame *frame);

/* Starts on @wall at @level, a z of @frame; from @entry if that is not NULL. @filter may be NULL. */
SwSlice sw_slice_new (SwFinder *finder, const SwNode *wall, const SwLink *entry, const SwFrame *frame,
                      double level, SwSliceFilter filter);
void sw_slice_clear (SwSlice *self);
SwOutline sw_slice_get_outline (const SwSlice *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwSlice, sw_slice_clear)

/* The z of @frame that @node spans. */
SwRange sw_node_get_levels (const SwFinder *finder, const SwNode *node, const SwFrame *frame);

/* Adds the small faces where the blends from @first on in @nodes meet at a corner, which touch no wall. */
void sw_add_blend_corners (SwFinder *finder, SwNodes *nodes, guint32 first);
/* Gives a swept @cut its @outline, and makes it reach as far along its z as @nodes do within @limits. Blends
 * that run all round a closed outline are added to them. */
void sw_measure_swept_cut (SwFinder *finder, SwCut *cut, const SwOutline *outline, SwNodes *nodes,
                           SwRange limits);

/* The same without limits, and then proposed. */
SwFaceCut *sw_propose_swept_cut (SwFinder *finder, SwCut *cut, const SwOutline *outline, SwNodes *nodes);

/* The bounds, in @frame, of the contour or boss @host. */
SwBox sw_get_host_box (const SwFinder *finder, const SwFrame *frame, guint32 host);
