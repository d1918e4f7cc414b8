/* Chamfers and fillets that are part of no larger cut. */
#include "find/faces/sw-chooser.h"

#define MOST_PIECES_OF_A_BLEND 256
#define RADIUS_SPREAD 0.05
#define SIZE_SPREAD 0.3
/* A corner's edges are at most this many times the size of the breaks that meet there. */
#define CORNER_SIZE 3

static gboolean
is_same_break (const SwBlend *a, const SwBlend *b, gboolean roughly)
{
  if (a->kind != b->kind || a->edge.concave != b->edge.concave)
    return FALSE;
  if (a->kind == SW_BLEND_CHAMFER && roughly)
    return fabs (a->edge.size - b->edge.size) <= SIZE_SPREAD * a->edge.size;
  if (a->kind == SW_BLEND_CHAMFER)
    return sw_same_length (a->edge.size, b->edge.size)
           && fabs (a->edge.angle - b->edge.angle) <= SW_TOLERANCE_TANGENT;
  if (roughly)
    return !(fabs (a->edge.radius - b->edge.radius) > RADIUS_SPREAD * a->edge.radius);
  return sw_same_length (a->edge.radius, b->edge.radius);
}

/* Pieces on one surface break the same edge if they run along the same face. */
static void
add_parted_pieces (SwFinder *self, const SwNode *node, SwNodes *nodes)
{
  const SwIndices *pieces = &self->graph->carriers[node->carrier];
  const SwBlend *blend = sw_finder_get_blend (self, node);

  for (guint32 i = 0;
       i < pieces->count && pieces->count <= MOST_PIECES_OF_A_BLEND && blend->kind != SW_BLEND_NONE; i++)
    {
      const SwNode *piece = &self->graph->nodes[pieces->items[i]];
      const SwBlend *other = sw_finder_get_blend (self, piece);

      for (int side = 0; side < 2 && sw_finder_is_free (self, piece) && is_same_break (blend, other, FALSE);
           side++)
        if (other->sides[side] != NULL
            && other->sides[side]->other->carrier == blend->sides[0]->other->carrier)
          sw_nodes_add (nodes, piece);
    }
}

/* The small face that fills the corner where three breaks meet. */
static gboolean
is_corner (const SwFinder *self, const SwNode *node)
{
  guint32 n_breaks = 0;

  SW_FOR_EACH_LINK (link, node)
    {
      const SwBlend *blend = sw_finder_get_blend (self, link->other);

      if (blend->kind == SW_BLEND_NONE
          || link->length > CORNER_SIZE * MAX (blend->edge.size, blend->edge.radius))
        return FALSE;
      n_breaks += link->other != link->next->other;
    }
  return n_breaks >= 3;
}

/* How much of the break runs round a flat that looks along @up, if a tool on that axis gets to it. */
static double
measure_run_round (SwFinder *self, const SwNodes *nodes, SwVec3 up)
{
  double length = 0;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwBlend *blend = sw_finder_get_blend (self, sw_nodes_get (nodes, i));

      if (blend->sides[0] != NULL
          && (sw_node_faces (blend->sides[0]->other, up)
              || (blend->sides[1] != NULL && sw_node_faces (blend->sides[1]->other, up))))
        length += blend->edge.length;
    }
  return length > 0 && sw_nodes_are_reachable (nodes, up, -INFINITY) ? length : 0;
}

/* The tool comes square to the flat that most of the break runs round, and of two to the base. Failing any,
 * and where it is milled with the contour, it comes against the mean normal. */
static SwVec3
find_way_out (SwFinder *self, const SwNodes *nodes)
{
  const SwBlend *first = sw_finder_get_blend (self, sw_nodes_get (nodes, 0));
  SwVec3 up = { 0 };
  double best = 0;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);
      gboolean is_ring = node->kind == SW_SURFACE_CONE || node->kind == SW_SURFACE_TORUS;

      SW_FOR_EACH_LINK (link, node)
        up = sw_vec3_step (
            up, is_ring ? sw_vec3_scale (node->axis, sw_vec3_dot (link->normal, node->axis)) : link->normal,
            link->length);
    }
  up = sw_vec3_length (up) > SW_TOLERANCE_POINT ? sw_vec3_unit (up) : self->base_axis;
  if (sw_nodes_count (nodes) == 1 && sw_node_is_upright (sw_nodes_get (nodes, 0), self->base_axis))
    return up;
  for (int i = 0; i < 4; i++)
    {
      const SwLink *side = i >= 2 ? first->sides[i - 2] : NULL;
      SwVec3 other = side != NULL ? side->other->axis : sw_vec3_scale (self->base_axis, i ? 1 : -1);
      double length = i < 2 || (side != NULL && sw_node_is_flat (side->other))
                          ? measure_run_round (self, nodes, other)
                          : 0;

      if (length > best + SW_TOLERANCE_LENGTH)
        {
          best = length;
          up = other;
        }
    }
  return up;
}

/* One break runs on from face to face, and across whatever has cut through it. */
static void
propose_edge_break (SwFinder *self, const SwNode *seed, guint8 *seen)
{
  const SwBlend *blend = sw_finder_get_blend (self, seed);
  SwCut cut = sw_cut_new (SW_CUT_EDGE, SW_CUT_REMOVED, &SW_FRAME_WORLD);
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwBox box = SW_BOX_EMPTY;

  cut.edge = blend->edge;
  cut.edge.length = 0;
  sw_nodes_add (&nodes, seed);
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    {
      const SwNode *node = sw_nodes_get (&nodes, i);

      seen[node->index] = TRUE;
      sw_box_add_box (&box, &node->box);
      cut.edge.length += sw_finder_get_blend (self, node)->edge.length;
      SW_FOR_EACH_LINK (link, node)
        if (sw_finder_is_free (self, link->other) && !seen[link->other->index]
            && (sw_finder_get_blend (self, link->other)->kind == SW_BLEND_NONE
                    ? is_corner (self, link->other)
                    : is_same_break (blend, sw_finder_get_blend (self, link->other),
                                     sw_node_is_freeform (link->other))))
          sw_nodes_add (&nodes, link->other);
      add_parted_pieces (self, node, &nodes);
    }
  cut.frame = sw_frame_new (sw_frame_to_world (&self->graph->axes, sw_box_get_centre (&box)),
                            sw_vec3_negate (find_way_out (self, &nodes)), self->graph->axes.x);
  sw_propose (self, &cut, &nodes);
}

/* Exact faces start a break first, so that it takes its size from them. */
void
sw_propose_edge_breaks (SwFinder *self)
{
  guint8 *seen = sw_arena_new0 (self->scratch, guint8, self->graph->n_nodes + 1);

  for (int freeform = 0; freeform < 2; freeform++)
    SW_FOR_EACH_NODE (node, self->graph)
      if (!seen[node->index] && sw_finder_is_free (self, node)
          && sw_finder_get_blend (self, node)->kind != SW_BLEND_NONE && sw_node_is_freeform (node) == freeform
          && !sw_is_slope (self, node) && !sw_finder_is_cancelled (self))
        propose_edge_break (self, node, seen);
}
