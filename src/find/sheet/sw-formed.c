#include "find/sheet/sw-formed.h"

#include "find/sheet/sw-develop.h"

/* The share of a formed shape's faces that lie a thickness from another. */
#define LEAST_MATED 0.3

/* A cut edge of the sheet touches both its sides. */
static gboolean
is_cut_edge (const SwSkin *skin, const SwNode *node)
{
  gboolean front = FALSE, back = FALSE, convex = FALSE;

  SW_FOR_EACH_LINK (link, node)
    {
      front = front || sw_skin_get_role (skin, link->other) == SW_ROLE_FRONT;
      back = back || sw_skin_get_role (skin, link->other) == SW_ROLE_BACK;
      convex = convex || (sw_skin_is_side (skin, link->other) && link->joint == SW_JOINT_CONVEX);
    }
  return front && back && convex;
}

static gboolean
is_plain_bore (const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->joint != SW_JOINT_CONVEX || !sw_node_is_flat (link->other) || link->outer == link->twin->outer)
      return FALSE;
  return node->kind == SW_SURFACE_CYLINDER && node->hollow;
}

static void
gather (const SwSkin *skin, SwNodes *nodes, const SwNode *node)
{
  if (node != NULL && sw_skin_get_role (skin, node) == SW_ROLE_EDGE && !sw_nodes_has (nodes, node)
      && !is_cut_edge (skin, node) && !is_plain_bore (node))
    sw_nodes_add (nodes, node);
}

/* The wall of an extruded hole is drawn thinner than the sheet. It is all turned about its bore. */
static gboolean
is_collar (const SwNodes *nodes)
{
  const SwNode *bore = NULL;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    if (sw_nodes_get (nodes, i)->kind == SW_SURFACE_CYLINDER && sw_nodes_get (nodes, i)->hollow)
      bore = sw_nodes_get (nodes, i);
  for (guint32 i = 0; bore != NULL && i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);

      if (sw_node_is_flat (node) ? !sw_vec3_is_parallel (node->axis, bore->axis)
                                 : !sw_node_is_coaxial (node, bore->origin, bore->axis))
        return FALSE;
    }
  return bore != NULL;
}

/* Both sides of the shape, from a face of one. Returns whether it has two sides at all: the faces that have
 * mates make up a good part of what is formed, and next to nothing of a stud or a rib. */
static gboolean
gather_shape (SwSkin *skin, SwNodes *nodes)
{
  gboolean has_hollow_side = FALSE;
  double area = 0, mated = 0;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);

      gather (skin, nodes, sw_skin_get_mate (skin, node));
      area += node->area;
      mated += sw_skin_get_mate (skin, node) != NULL ? node->area : 0;
      SW_FOR_EACH_LINK (link, node)
        {
          gather (skin, nodes, link->other);
          has_hollow_side = has_hollow_side
                            || (sw_skin_is_side (skin, link->other) && link->joint != SW_JOINT_CONCAVE
                                && !(link->joint == SW_JOINT_TANGENT && node->hollow));
        }
    }
  return has_hollow_side && (mated >= LEAST_MATED * area || (skin->panels->len > 1 && is_collar (nodes)));
}

/* The longest edge along which the shape leaves the front of a flange. */
static const SwLink *
find_foot (const SwSkin *skin, const SwNodes *nodes, gboolean *crosses_bend)
{
  const SwLink *foot = NULL;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      if (sw_skin_get_role (skin, link->other) == SW_ROLE_FRONT)
        {
          *crosses_bend = *crosses_bend || !sw_node_is_flat (link->other);
          if (sw_node_is_flat (link->other) && (foot == NULL || link->length > foot->length))
            foot = link->twin;
        }
  return foot;
}

/* A louvre is sheared along one side, a bridge along two, and the others not at all. */
static SwMetalKind
name_island (const SwNodes *nodes, const SwLink *foot, const SwOutline *footprint)
{
  guint32 n_shears = 0;

  SW_FOR_EACH_IN_LOOP (link, foot)
    n_shears += sw_nodes_has (nodes, link->other) && !sw_nodes_has (nodes, link->next->other);
  if (n_shears > 0)
    return n_shears == 1 ? SW_METAL_LOUVRE : SW_METAL_BRIDGE;
  if (footprint->n_segments > 1)
    return SW_METAL_EMBOSS;
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    if (sw_nodes_get (nodes, i)->kind == SW_SURFACE_CYLINDER && !sw_nodes_get (nodes, i)->hollow)
      return SW_METAL_COLLAR;
  return SW_METAL_DIMPLE;
}

/* Of a shape that runs out over the flange's edge or into a bend. */
static SwOutline
bound_foot (const SwSkin *skin, const SwNodes *nodes, const SwPanel *host)
{
  SwBox box = SW_BOX_EMPTY;

  SW_FOR_EACH_LINK (link, host->front)
    if (sw_nodes_has (nodes, link->other))
      {
        SwBox own = sw_arc_get_box (link->arc, &host->frame);

        sw_box_add_box (&box, &own);
      }
  return sw_outline_new_rectangle (sw_vec3_xy (box.min), sw_vec3_xy (box.max), skin->finder->scratch);
}

/* What hangs on one straight edge alone is a flange whose bend was not understood. */
static gboolean
is_flange (const SwSkin *skin, const SwNodes *nodes, const SwLink *foot)
{
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (nodes, i))
      if (sw_skin_get_role (skin, link->other) == SW_ROLE_FRONT
          && !(sw_link_is_straight (foot) && sw_link_runs_along (link, foot->tangent)))
        return FALSE;
  return foot->outer;
}

/* Slivers are left where a mitre or a relief runs out in a bend. */
static gboolean
is_sliver (const SwNodes *nodes)
{
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    if (!sw_finder_is_slight (nodes->finder, sw_nodes_get (nodes, i)))
      return FALSE;
  return TRUE;
}

static void
take_shape (SwSkin *skin, const SwNode *seed, GArray *found)
{
  g_auto (SwNodes) nodes = sw_nodes_start (skin->finder);
  gboolean crosses_bend = FALSE;
  const SwLink *foot;
  const SwPanel *host;
  SwFormed formed;

  gather (skin, &nodes, seed);
  foot = gather_shape (skin, &nodes) ? find_foot (skin, &nodes, &crosses_bend) : NULL;
  if (foot != NULL && is_flange (skin, &nodes, foot))
    foot = NULL;
  if (foot == NULL && is_sliver (&nodes))
    return;
  for (guint32 i = 0; i < sw_nodes_count (&nodes); i++)
    skin->roles[sw_nodes_get (&nodes, i)->index] = foot != NULL ? SW_ROLE_FORMED : SW_ROLE_FOREIGN;
  if (foot == NULL)
    return;

  formed.host = skin->panel_of[sw_link_get_node (foot)->index];
  formed.nodes = sw_indices_from_array (nodes.indices, skin->finder->scratch);
  host = sw_skin_get_panel (skin, formed.host);
  formed.footprint = foot->outer ? bound_foot (skin, &nodes, host)
                                 : sw_develop_loop (skin, host, foot, &SW_FRAME_WORLD, skin->finder->scratch);
  formed.kind = crosses_bend  ? SW_METAL_GUSSET
                : foot->outer ? SW_METAL_EMBOSS
                              : name_island (&nodes, foot, &formed.footprint);
  g_array_append_val (found, formed);
}

void
sw_find_formed (SwSkin *skin, GArray *found)
{
  SW_FOR_EACH_NODE (node, skin->finder->graph)
    if (sw_skin_is_side (skin, node) && !sw_finder_is_cancelled (skin->finder))
      SW_FOR_EACH_LINK (link, node)
        if (sw_skin_get_role (skin, link->other) == SW_ROLE_EDGE
            && (link->joint == SW_JOINT_CONCAVE || (link->joint == SW_JOINT_TANGENT && link->other->hollow)))
          take_shape (skin, link->other, found);
}
