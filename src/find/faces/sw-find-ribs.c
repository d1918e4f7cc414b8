/* Gussets: thin walls that stand in an inside corner, on a floor and against a wall. They are taken out
 * first, so that the step or pocket round them is seen whole. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-prism.h"

#define MOST_LINKS_ON_A_RIB 24
#define MOST_RIB_NODES 40
#define MOST_HOSTS 4
/* A rib is at most this share of its own length thick. */
#define THICKEST_RIB 0.7

/* The faces that one side of a rib stands on. */
typedef struct
{
  const SwNode *nodes[MOST_HOSTS];
  guint32 count;
} Hosts;

static gboolean
has_host (const Hosts *hosts, const SwNode *node)
{
  for (guint32 i = 0; i < hosts->count; i++)
    if (hosts->nodes[i]->carrier == node->carrier)
      return TRUE;
  return FALSE;
}

/* The face that @link leads to in an inside corner, sharp or blended; or NULL. */
static const SwNode *
find_host (const SwFinder *self, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (self, link->other);

  if (link->joint == SW_JOINT_TANGENT && blend->edge.concave)
    return sw_finder_look_past_blend (self, link);
  return link->joint == SW_JOINT_CONCAVE ? link->other : NULL;
}

/* None if two of them face each other: a wall from side to side parts two pockets. */
static Hosts
list_hosts (const SwFinder *self, const SwNode *side)
{
  Hosts hosts = { 0 };

  SW_FOR_EACH_LINK (link, side)
    {
      const SwNode *host = link->outer ? find_host (self, link) : NULL;

      if (host == NULL || has_host (&hosts, host) || sw_finder_get_blend (self, host)->edge.concave)
        continue;
      for (guint32 i = 0; i < hosts.count; i++)
        if (i + 1 == MOST_HOSTS
            || (sw_node_is_flat (host) && sw_node_faces (hosts.nodes[i], sw_vec3_negate (host->axis))))
          return (Hosts){ 0 };
      hosts.nodes[hosts.count++] = host;
    }
  return hosts;
}

static gboolean
is_side (const SwFinder *self, const SwNode *node)
{
  return sw_node_is_flat (node) && node->n_links <= MOST_LINKS_ON_A_RIB && sw_finder_is_free (self, node);
}

static gboolean
is_back_to_back (const SwFinder *self, const SwNode *side, const SwNode *other)
{
  return sw_vec3_dot (side->axis, other->axis) < -cos (2 * SW_MOST_DRAFT)
         && sw_node_reaches_behind (self, other, side);
}

/* Goes from @side over the ridge, adding what it passes to @nodes, and returns the side beyond; or NULL. */
static const SwNode *
cross_ridge (SwFinder *self, const SwNode *side, const Hosts *hosts, SwNodes *nodes)
{
  const SwNode *far_side = NULL;

  sw_nodes_add (nodes, side);
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);

      if (node->n_links > MOST_LINKS_ON_A_RIB || i == MOST_RIB_NODES)
        return NULL;
      if (i > 0 && far_side == NULL && is_side (self, node) && is_back_to_back (self, side, node))
        far_side = node;

      SW_FOR_EACH_LINK (link, node)
        if (link->outer && link->joint != SW_JOINT_CONCAVE && sw_finder_is_free (self, link->other)
            && !has_host (hosts, link->other) && !sw_finder_get_blend (self, link->other)->edge.concave)
          sw_nodes_add (nodes, link->other);
    }
  return far_side;
}

/* It is cut from the side of its flat host: the level one, or else the larger. */
static const SwNode *
choose_floor (const SwFinder *self, const Hosts *hosts, SwVec3 across)
{
  const SwNode *floor = NULL;
  int best = -1;

  for (guint32 i = 0; i < hosts->count; i++)
    {
      const SwNode *host = hosts->nodes[i];
      int level = sw_vec3_is_parallel (host->axis, self->base_axis);

      if (sw_node_is_flat (host) && sw_vec3_is_square (host->axis, across)
          && (level > best || (level == best && floor != NULL && host->area > floor->area)))
        {
          floor = host;
          best = level;
        }
    }
  return floor;
}

static SwRange
measure_nodes (const SwNodes *nodes, const SwFrame *frame, SwVec3 direction)
{
  double offset = sw_vec3_dot (frame->origin, direction);
  SwRange range = SW_RANGE_EMPTY;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    range =
        sw_range_join (range, sw_graph_get_range (nodes->finder->graph, sw_nodes_get (nodes, i), direction));
  return (SwRange){ range.from - offset, range.to - offset };
}

/* Takes in the fillets round its foot, and returns the radius of one of them. */
static double
add_fillets (SwFinder *self, SwNodes *nodes)
{
  guint32 count = sw_nodes_count (nodes);
  double radius = 0;

  for (guint32 i = 0; i < count; i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      {
        const SwBlend *blend = sw_finder_get_blend (self, link->other);

        if (link->outer && link->joint == SW_JOINT_TANGENT && blend->edge.concave
            && sw_finder_is_free (self, link->other))
          {
            sw_nodes_add (nodes, link->other);
            radius = fmax (radius, blend->edge.radius);
          }
      }
  sw_add_blend_corners (self, nodes, count);
  return radius;
}

static void
add_rib (SwFinder *self, SwNodes *nodes, const SwNode *far_side, const SwNode *floor, SwVec3 across)
{
  SwFrame frame = sw_frame_new (floor->origin, sw_vec3_negate (floor->axis), across);
  SwRange ridge = measure_nodes (nodes, &frame, frame.x), y = measure_nodes (nodes, &frame, frame.y);
  SwRange x = { sw_graph_get_range (self->graph, far_side, across).from - sw_vec3_dot (frame.origin, across),
                sw_graph_get_range (self->graph, sw_nodes_get (nodes, 0), across).to
                    - sw_vec3_dot (frame.origin, across) };
  SwRange beneath = sw_graph_get_range (self->graph, floor, frame.y);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &frame);

  cut.depth = -measure_nodes (nodes, &frame, frame.z).from;
  cut.blends.floor_radius = add_fillets (self, nodes);
  /* The ridge spreads out only over the fillets, and is no longer than the floor. */
  if (ridge.to - ridge.from > x.to - x.from + 2 * cut.blends.floor_radius + SW_TOLERANCE_JOIN
      || x.to - x.from > THICKEST_RIB * (y.to - y.from)
      || y.to - y.from > beneath.to - beneath.from + cut.blends.floor_radius + SW_TOLERANCE_JOIN)
    return;

  cut.outline =
      sw_bounds_get_outline (&(SwBounds){ { x.from, y.from }, { x.to, y.to } }, 0, FALSE, self->arena);
  cut.frame.origin = sw_vec3_step (frame.origin, frame.z, -cut.depth);
  cut.rib = TRUE;
  cut.blends.draft = fabs (sw_node_get_lean (far_side, floor->axis));
  sw_propose (self, &cut, nodes);
}

static void
try_side (SwFinder *self, const SwNode *side)
{
  const Hosts hosts = list_hosts (self, side);
  g_auto (SwNodes) nodes = { 0 };
  const SwNode *far_side, *floor;
  Hosts far_hosts;
  SwVec3 across;

  if (hosts.count < 2)
    return;

  nodes = sw_nodes_start (self);
  far_side = cross_ridge (self, side, &hosts, &nodes);
  if (far_side == NULL)
    return;

  far_hosts = list_hosts (self, far_side);
  for (guint32 i = 0; i < hosts.count; i++)
    if (!has_host (&far_hosts, hosts.nodes[i]))
      return;

  across = sw_vec3_unit (sw_vec3_sub (side->axis, far_side->axis));
  floor = choose_floor (self, &hosts, across);
  if (floor != NULL)
    add_rib (self, &nodes, far_side, floor, across);
}

void
sw_propose_ribs (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (is_side (self, node) && !sw_finder_is_cancelled (self))
      try_side (self, node);
}
