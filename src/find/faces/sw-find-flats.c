/* Flats that have no wall of their own: slopes too large for a chamfer, and the flanks of a V with a relief
 * slot. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"

#include <glib/gi18n-lib.h>

/* In millimetres. A bevel with a longer leg is beyond any chamfer mill, and is faced with the work tilted. */
#define LONGEST_CHAMFER_LEG 10.0
#define MOST_PIECES 64

static gboolean
is_outside_bevel (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  return sw_node_is_flat (node) && sw_finder_is_free (self, node) && blend->kind == SW_BLEND_CHAMFER
         && !blend->edge.concave && blend->sides[1] != NULL;
}

/* V slots */

/* The upper edge of the bevel that faces @foot's own across a slot, as its mirror image; or NULL. */
static const SwLink *
find_facing_rim (const SwFinder *self, const SwLink *foot)
{
  const SwNode *bevel = sw_link_get_node (foot), *wall = foot->other;
  const SwIndices *members = &sw_finder_get_cut (self, self->owners[wall->index])->nodes;
  SwVec3 mirrored = sw_vec3_step (bevel->axis, wall->axis, -2 * sw_vec3_dot (bevel->axis, wall->axis));

  for (guint32 i = 0; i < members->count; i++)
    if (sw_node_faces (&self->graph->nodes[members->items[i]], sw_vec3_negate (wall->axis)))
      SW_FOR_EACH_LINK (link, &self->graph->nodes[members->items[i]])
        {
          const SwBlend *other = sw_finder_get_blend (self, link->other);

          if (is_outside_bevel (self, link->other) && sw_node_faces (link->other, mirrored)
              && sw_same_length (other->edge.size, sw_finder_get_blend (self, bevel)->edge.size))
            return other->sides[other->sides[0]->other == sw_link_get_node (link)];
        }
  return NULL;
}

/* Bevels that each reach further across than the slot between them is wide are the feature, and the slot is
 * their relief. */
static void
try_vee (SwFinder *self, const SwLink *foot, const SwLink *rim)
{
  const SwCut *slot = sw_finder_get_owner (self, foot->other);
  const SwLink *far_rim = slot != NULL && slot->role == SW_CUT_REMOVED && sw_node_is_flat (foot->other)
                              ? find_facing_rim (self, foot)
                              : NULL;
  SwFrame frame = sw_frame_new (rim->middle, rim->tangent, foot->other->axis);
  SwVec2 low = sw_frame_flatten (&frame, foot->middle);
  double mouth = far_rim != NULL ? sw_frame_flatten (&frame, far_rim->middle).x : 0;
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &frame);
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwSegment sides[3];

  if (far_rim == NULL || mouth <= 2 * low.x || mouth >= 3 * low.x
      || sw_wall_has_floor (self, sw_link_get_node (rim), &frame))
    return;

  sides[0] = sw_segment_line (sw_vec2 (0, 0), sw_vec2_scale (low, mouth / 2 / low.x));
  sides[1] = sw_segment_line (sides[0].end, sw_vec2 (mouth, 0));
  sides[2] = sw_segment_line (sides[1].end, sides[0].start);
  sides[2].open = TRUE;
  cut.through = TRUE;
  cut.evidence = _ ("A relief slot has taken its bottom; the depth is to where the walls would meet.");
  sw_nodes_add (&nodes, sw_link_get_node (rim));
  sw_nodes_add (&nodes, sw_link_get_node (far_rim));
  sw_propose_swept_cut (self, &cut, &(SwOutline){ sides, 3 }, &nodes);
}

/* Slopes */

/* The stock axis that @normal is nearest to; of two, the base's. */
static SwVec3
find_nearest_axis (const SwFinder *self, SwVec3 normal)
{
  SwVec3 nearest = self->base_axis;

  for (int axis = 0; axis < 3; axis++)
    if (fabs (sw_vec3_dot (sw_graph_get_axis (self->graph, axis), normal))
        > fabs (sw_vec3_dot (nearest, normal)) + SW_TOLERANCE_ANGLE)
      nearest = sw_graph_get_axis (self->graph, axis);
  return nearest;
}

gboolean
sw_is_slope (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  /* The outline is milled together with whatever stands upright in it. */
  if (!sw_node_is_flat (node) || node->n_links == 0 || !sw_finder_is_free (self, node) || blend->edge.concave
      || sw_graph_find_axis (self->graph, node->axis) >= 0 || sw_node_is_upright (node, self->base_axis))
    return FALSE;
  if (blend->kind == SW_BLEND_CHAMFER)
    return blend->edge.size > LONGEST_CHAMFER_LEG * tan (blend->edge.angle) + SW_TOLERANCE_LENGTH;
  return node->area > LONGEST_CHAMFER_LEG * sw_vec3_distance (node->box.min, node->box.max) / 2;
}

/* Other cuts may have parted it. */
static void
add_pieces (SwFinder *self, const SwNode *seed, SwNodes *nodes)
{
  const SwIndices *pieces = &self->graph->carriers[seed->carrier];

  sw_nodes_add (nodes, seed);
  for (guint32 i = 0; i < pieces->count && pieces->count <= MOST_PIECES; i++)
    {
      const SwNode *piece = &self->graph->nodes[pieces->items[i]];

      if (piece != seed && piece->n_links > 0 && sw_finder_is_free (self, piece)
          && sw_sight_is_clear (self->sight, sw_link_get_lookout (seed->links),
                                sw_link_get_lookout (piece->links), NULL))
        sw_nodes_add (nodes, piece);
    }
}

/* It is as deep as the square corner that it has taken off is high. */
static void
add_slope (SwFinder *self, const SwNode *seed)
{
  SwVec3 nearest = find_nearest_axis (self, seed->axis);
  SwFrame frame =
      sw_frame_new (seed->origin, sw_vec3_negate (seed->axis), sw_vec3_cross (nearest, seed->axis));
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &frame);
  SwBounds bounds = SW_BOUNDS_EMPTY;

  add_pieces (self, seed, &nodes);
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    sw_bounds_add_node (&bounds, self->graph, sw_nodes_get (&nodes, i), &frame);
  cut.outline = sw_bounds_get_outline (&bounds, 0, TRUE, self->arena);
  cut.enclosed = !sw_nodes_are_reachable (&nodes, seed->axis, -INFINITY);
  cut.depth = (bounds.max.y - bounds.min.y) * fabs (sin (2 * sw_vec3_angle_to (nearest, seed->axis))) / 2;
  cut.frame.origin = sw_vec3_step (frame.origin, frame.z, -cut.depth);
  sw_propose (self, &cut, &nodes);
}

void
sw_propose_vees (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    for (int side = 0; side < 2 && is_outside_bevel (self, node); side++)
      try_vee (self, sw_finder_get_blend (self, node)->sides[side],
               sw_finder_get_blend (self, node)->sides[!side]);
}

void
sw_propose_slopes (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_is_slope (self, node) && !sw_finder_is_cancelled (self))
      add_slope (self, node);
}
