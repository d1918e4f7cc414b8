/* Cuts whose floor is not level: a cluster of faces that all look up, as a ball-ended flute or a pocket with
 * a sloping floor is. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"
#include "geometry/sw-cells.h"

#define MOST_NODES 200
#define MOST_AXES 3

static gboolean
collect_cluster (SwFinder *self, const SwNode *seed, SwNodes *nodes)
{
  sw_nodes_add (nodes, seed);
  for (guint32 i = 0; i < sw_nodes_count (nodes) && i < MOST_NODES; i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      if (link->outer && link->joint != SW_JOINT_CONVEX && sw_finder_is_free (self, link->other)
          && !sw_finder_is_foot_of_boss (self, link->other)
          && (sw_node_is_flat (link->other) || link->other->hollow
              || sw_finder_get_blend (self, link->other)->kind == SW_BLEND_NONE
              || sw_link_is_straight (link)))
        sw_nodes_add (nodes, link->other);
  return sw_nodes_count (nodes) > 1 ? sw_nodes_count (nodes) <= MOST_NODES : seed->hollow;
}

/* Nothing overhangs, and some face is neither a wall, nor a level floor, nor a blend between the two. */
static gboolean
is_shaped_from (const SwFinder *self, const SwNodes *nodes, const SwFrame *frame)
{
  gboolean shaped = FALSE, has_floor = FALSE, has_round = FALSE;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);

      SW_FOR_EACH_LINK (link, node)
        if (sw_vec3_dot (link->normal, frame->z) > SW_TOLERANCE_TANGENT)
          return FALSE;
      if (sw_node_faces (node, sw_vec3_negate (frame->z)))
        has_floor = TRUE;
      else if (!sw_node_is_wall (node, frame))
        *(sw_finder_get_blend (self, node)->kind == SW_BLEND_NONE ? &shaped : &has_round) = TRUE;
    }
  return shaped || (has_round && !has_floor);
}

static void
propose_along (SwFinder *self, SwNodes *nodes, SwVec3 up)
{
  SwFrame frame = sw_graph_make_frame (self->graph, sw_nodes_get (nodes, 0)->origin, sw_vec3_negate (up));
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &frame);
  SwOutline outline;

  if (!is_shaped_from (self, nodes, &frame))
    return;
  /* It is open where its floor falls away. */
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      if (link->outer && (!sw_nodes_has (nodes, link->other) || sw_node_is_upright (link->other, up)))
        sw_link_project (link, &frame,
                         link->joint == SW_JOINT_CONVEX && !sw_node_is_wall (sw_nodes_get (nodes, i), &frame)
                             && link->twin != NULL && sw_vec3_dot (link->twin->normal, up) < 0.5,
                         edges);
  outline = sw_enclose (edges, self->scratch);
  if (outline.n_segments == 0)
    return;
  cut.shaped_floor = TRUE;
  sw_measure_swept_cut (self, &cut, &outline, nodes, SW_ALL_LEVELS);
  cut.enclosed = !sw_nodes_are_reachable (nodes, up, -INFINITY);
  sw_propose (self, &cut, nodes);
}

/* It is entered along the base's axis, or square to a flat that it opens on. */
void
sw_propose_hollow (SwFinder *self, const SwNode *node)
{
  g_auto (SwNodes) cluster = sw_nodes_start (self);
  SwVec3 axes[MOST_AXES];
  guint32 count = 0;

  if (!sw_finder_is_free (self, node) || !collect_cluster (self, node, &cluster))
    return;
  for (int sign = -1; sign <= 1; sign += 2)
    if (is_shaped_from (self, &cluster, &(SwFrame){ .z = sw_vec3_scale (self->base_axis, -sign) }))
      axes[count++] = sw_vec3_scale (self->base_axis, sign);
  for (guint32 i = 0; i < sw_nodes_count (&cluster); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (&cluster, i))
      {
        const SwNode *mouth = sw_finder_look_past_blend (self, link);
        gboolean is_new = count < MOST_AXES && sw_node_is_flat (mouth) && link->joint != SW_JOINT_CONCAVE
                          && !sw_nodes_has (&cluster, mouth);

        for (guint32 k = 0; k < count; k++)
          is_new = is_new && !sw_vec3_is_same_direction (axes[k], mouth->axis);
        if (is_new && is_shaped_from (self, &cluster, &(SwFrame){ .z = sw_vec3_negate (mouth->axis) }))
          axes[count++] = mouth->axis;
      }
  for (guint32 k = 0; k < count; k++)
    {
      g_auto (SwNodes) nodes = sw_nodes_start (self);

      collect_cluster (self, node, &nodes);
      propose_along (self, &nodes, axes[k]);
    }
}
