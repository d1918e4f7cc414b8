/* Bosses on a curved or slanted face. No floor is square to their walls, so they are found from their tops.
 */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"

#include <glib/gi18n-lib.h>

/* The wall that falls from @link of a top, directly or over a blend; or NULL. */
static const SwNode *
find_wall (const SwFinder *self, const SwLink *link, const SwFrame *frame)
{
  const SwBlend *blend = sw_finder_get_blend (self, link->other);
  const SwNode *wall = link->other;

  if (link->joint == SW_JOINT_CONCAVE || !sw_finder_is_free (self, wall))
    return NULL;
  if (!sw_node_is_wall (wall, frame) && !blend->edge.concave)
    wall = sw_finder_look_past_blend (self, link);
  return sw_node_is_wall (wall, frame) && sw_finder_is_free (self, wall) ? wall : NULL;
}

static gboolean
ends_on_level (const SwNode *wall, const SwFrame *frame)
{
  SW_FOR_EACH_LINK (link, wall)
    if (link->outer && sw_vec3_dot (sw_link_get_inward (link), frame->z) <= 0 && sw_node_is_flat (link->other)
        && sw_vec3_is_parallel (link->other->axis, frame->z))
      return TRUE;
  return FALSE;
}

/* Each wall must end on the host, or on the fillet round it, and nowhere on a level floor. */
static gboolean
stands_on_slant (const SwNodes *walls, const SwNode *wall, const SwFrame *frame)
{
  gboolean stands = FALSE;

  SW_FOR_EACH_LINK (link, wall)
    {
      if (!link->outer || sw_nodes_has (walls, link->other)
          || sw_vec3_dot (sw_link_get_inward (link), frame->z) > 0)
        continue;
      if (link->joint == SW_JOINT_CONVEX)
        return FALSE;
      stands = TRUE;
    }
  return stands && !ends_on_level (wall, frame);
}

static void
try_top (SwFinder *self, const SwNode *top)
{
  SwFrame frame = sw_graph_make_frame (self->graph, top->origin, sw_vec3_negate (top->axis));
  g_auto (SwSlice) slice = { 0 };
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &frame);
  const SwNode *first = NULL;
  SwOutline outline;

  SW_FOR_EACH_LINK (link, top)
    if (link->outer && (first = find_wall (self, link, &frame)) == NULL)
      return;
  if (first == NULL || ends_on_level (first, &frame))
    return;

  slice = sw_slice_new (self, first, NULL, &frame,
                        sw_node_get_levels (self, first, &frame).from + SW_TOLERANCE_CLEARANCE, NULL);
  outline = sw_slice_get_outline (&slice);
  if (!slice.closed || !slice.all_walls || sw_outline_get_area (&outline) <= 0)
    return;

  for (guint32 i = 0; i < sw_nodes_count (&slice.nodes); i++)
    if (!sw_finder_is_free (self, sw_nodes_get (&slice.nodes, i))
        || !stands_on_slant (&slice.nodes, sw_nodes_get (&slice.nodes, i), &frame))
      return;
  cut.evidence = _ (
      "It stands on a curved or slanted face: its outline is that at its top, and its height the greatest.");
  sw_propose_swept_cut (self, &cut, &outline, &slice.nodes);
}

void
sw_propose_pads (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_node_is_flat (node) && sw_finder_get_owner (self, node) == NULL && !sw_finder_is_cancelled (self))
      try_top (self, node);
}
