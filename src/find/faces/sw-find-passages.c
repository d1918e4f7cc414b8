/* Through pockets whose walls have outside corners or curves, and so form no single cluster. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-prism.h"

/* Off the middle of an edge, where the vertices of split faces tend to lie. */
#define SLICE_OFFSET 0.03

static gboolean
is_through_wall (const SwFinder *self, const SwNode *node, const SwFrame *frame)
{
  return sw_finder_is_free (self, node) && sw_node_is_wall (node, frame)
         && !sw_wall_has_floor (self, node, frame);
}

/* Rectangles, triangles and hexagons turn by these angles at their corners. */
static gboolean
is_corner_of_plain_shape (double turn)
{
  return fabs (turn - G_PI / 3) <= SW_TOLERANCE_ANGLE || turn >= G_PI / 2 - SW_TOLERANCE_ANGLE;
}

/* A ring is left to the prisms if it is one, or a few plain ones that overlap at odd angles. */
static gboolean
is_made_of_prisms (const SwSlice *slice)
{
  guint32 n_outside_corners = 0, n_inner_walls = 0;
  gboolean plain = TRUE, oblique = FALSE;

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&slice->nodes, i);
      guint32 n_inside_corners = 0;

      if (!sw_node_is_flat (node) && (!node->hollow || node->kind != SW_SURFACE_CYLINDER))
        return FALSE;

      SW_FOR_EACH_LINK (link, node)
        if (sw_nodes_has (&slice->nodes, link->other) && link->joint == SW_JOINT_CONVEX)
          {
            n_outside_corners++;
            oblique = oblique || fabs (link->turn - G_PI / 2) > SW_TOLERANCE_ANGLE;
          }
        else if (sw_nodes_has (&slice->nodes, link->other))
          {
            n_inside_corners++;
            plain = plain && is_corner_of_plain_shape (link->turn);
          }
      n_inner_walls += n_inside_corners >= 2;
    }

  /* Each outside corner was counted from both sides, and shapes that overlap make two or more. */
  return sw_nodes_count (&slice->nodes) <= SW_MOST_PRISM_NODES
         && (n_outside_corners == 0 || (n_outside_corners >= 4 && oblique && plain && n_inner_walls > 0));
}

/* Marks in @tried, with @mark, the walls that it has looked at. */
static void
try_wall (SwFinder *self, const SwNode *wall, const SwLink *entry, const SwFrame *frame, double level,
          guint8 *tried, guint8 mark)
{
  g_auto (SwSlice) slice = { 0 };
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, frame);
  SwOutline outline;

  if ((tried[wall->index] & mark) || !sw_node_is_upright (wall, frame->z)
      || !is_through_wall (self, wall, frame))
    return;
  slice = sw_slice_new (self, wall, entry, frame, level, is_through_wall);
  outline = sw_slice_get_outline (&slice);
  for (guint32 i = 0; i < sw_nodes_count (&slice.nodes)
                      && (slice.closed || sw_nodes_count (&slice.nodes) > SW_MOST_PRISM_NODES);
       i++)
    tried[sw_nodes_get (&slice.nodes, i)->index] |= mark;
  if (!slice.closed || slice.abutment != NULL || sw_outline_get_area (&outline) >= 0
      || is_made_of_prisms (&slice))
    return;
  cut.through = TRUE;
  sw_propose_swept_cut (self, &cut, &outline, &slice.nodes);
}

/* The axis is that of a straight edge. A free-form wall that closes on itself has none; the face at its mouth
 * gives it. */
void
sw_propose_passages (SwFinder *self)
{
  guint8 *tried = sw_arena_new0 (self->scratch, guint8, self->graph->n_nodes);

  SW_FOR_EACH_NODE (node, self->graph)
    for (guint32 i = 0; i < node->n_links && sw_finder_is_free (self, node) && !sw_finder_is_cancelled (self);
         i++)
      {
        const SwLink *link = &node->links[i];
        gboolean is_mouth =
            sw_node_is_freeform (node) && sw_node_is_flat (link->other) && !sw_link_is_straight (link);
        SwFrame frame;

        if (!link->outer || link->twin == NULL
            || !(is_mouth || (sw_link_is_straight (link) && sw_finder_is_free (self, link->other))))
          continue;
        frame = sw_graph_make_frame (self->graph, link->middle,
                                     sw_vec3_negate (is_mouth ? link->other->axis : link->tangent));
        try_wall (self, node, is_mouth ? NULL : link, &frame,
                  is_mouth ? SW_TOLERANCE_CLEARANCE : link->length * SLICE_OFFSET, tried,
                  1 << (1 + sw_graph_find_axis (self->graph, frame.z)));
      }
}
