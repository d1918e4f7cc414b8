#include "find/sheet/sw-sheet-edges.h"

#include "base/sw-index.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-find-faces.h"

/* In thicknesses: an edge across the sheet is no longer than this, even at a slant. */
#define LONGEST_WAY_ACROSS 3
/* An edge that turns by less from the side of the sheet is a bevel. */
#define LEAST_SQUARE_TURN sw_radians (80)

static gboolean
is_edge (const SwSkin *skin, const SwNode *node)
{
  return sw_skin_get_role (skin, node) == SW_ROLE_EDGE;
}

/* The panel that it runs along furthest; or else that of a neighbour, as between two chamfers. */
static void
find_hosts (SwSkin *skin)
{
  const SwFaceGraph *graph = skin->finder->graph;
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (guint32));

  SW_FOR_EACH_NODE (node, graph)
    {
      double longest = 0;

      if (!is_edge (skin, node))
        continue;
      SW_FOR_EACH_LINK (link, node)
        if (sw_skin_is_side (skin, link->other) && link->length > longest)
          {
            longest = link->length;
            skin->panel_of[node->index] = skin->panel_of[link->other->index];
          }
      g_array_append_vals (queue, &node->index, longest > 0);
    }
  for (guint i = 0; i < queue->len; i++)
    {
      guint32 index = g_array_index (queue, guint32, i);

      SW_FOR_EACH_LINK (link, &graph->nodes[index])
        if (is_edge (skin, link->other) && skin->panel_of[link->other->index] == SW_NONE)
          {
            skin->panel_of[link->other->index] = skin->panel_of[index];
            g_array_append_val (queue, link->other->index);
          }
    }
}

static gboolean
is_within_panel (const SwSkin *skin, guint32 index, SwVec3 point)
{
  const SwPanel *panel;
  SwVec3 local;
  double depth;

  if (index == SW_NONE)
    return FALSE;
  panel = sw_skin_get_panel (skin, index);
  local = sw_frame_to_local (&panel->frame, point);
  depth = panel->is_bend ? hypot (local.x, local.y) - panel->radius : -local.z;
  return depth >= -SW_TOLERANCE_THICKNESS && depth <= skin->thickness + SW_TOLERANCE_THICKNESS;
}

static gboolean
stays_within_sheet (const SwSkin *skin, const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (is_edge (skin, link->other) && link->length > LONGEST_WAY_ACROSS * skin->thickness
        && !is_within_panel (skin, skin->panel_of[node->index], link->middle)
        && !is_within_panel (skin, skin->panel_of[link->other->index], link->middle))
      return FALSE;
  return skin->panel_of[node->index] != SW_NONE;
}

static void
mark_through (SwSkin *skin)
{
  const SwFaceGraph *graph = skin->finder->graph;
  g_autofree guint32 *leaders = g_new (guint32, graph->n_nodes + 1);
  g_autofree guint8 *touched = g_new0 (guint8, graph->n_nodes + 1);

  for (guint32 i = 0; i <= graph->n_nodes; i++)
    leaders[i] = i;
  SW_FOR_EACH_NODE (node, graph)
    SW_FOR_EACH_LINK (link, node)
      if (is_edge (skin, node) && is_edge (skin, link->other))
        {
          guint32 leader = sw_find_root (leaders, node->index);

          leaders[leader] = sw_find_root (leaders, link->other->index);
        }
  SW_FOR_EACH_NODE (node, graph)
    SW_FOR_EACH_LINK (link, node)
      if (is_edge (skin, node))
        touched[sw_find_root (leaders, node->index)] |= 1 << sw_skin_get_role (skin, link->other);
  SW_FOR_EACH_NODE (node, graph)
    {
      guint8 roles = touched[sw_find_root (leaders, node->index)];

      skin->is_through[node->index] =
          ((roles & 1 << SW_ROLE_FRONT) && (roles & 1 << SW_ROLE_BACK)) || (roles & 1 << SW_ROLE_FORMED);
    }
}

static gboolean
is_hole_in_formed (const SwSkin *skin, const SwNode *node)
{
  return node->n_links > 0 && sw_skin_get_role (skin, node->links->other) == SW_ROLE_FORMED;
}

void
sw_sort_edges (SwSkin *skin)
{
  const SwFaceGraph *graph = skin->finder->graph;
  g_autofree guint8 *is_foreign = g_new0 (guint8, graph->n_nodes + 1);

  find_hosts (skin);
  mark_through (skin);
  SW_FOR_EACH_NODE (node, graph)
    is_foreign[node->index] =
        is_edge (skin, node) && !stays_within_sheet (skin, node) && !is_hole_in_formed (skin, node);
  SW_FOR_EACH_NODE (node, graph)
    if (is_foreign[node->index])
      skin->roles[node->index] = SW_ROLE_FOREIGN;
}

/* Part of a circle is cut with the outline or the cut-out that it is in. */
void
sw_choose_holes (SwSkin *skin)
{
  SwFinder *finder = skin->finder;
  guint n_kept = 0;

  sw_start_reading (finder);
  SW_FOR_EACH_NODE (node, finder->graph)
    if (!is_edge (skin, node))
      finder->owners[node->index] = SW_OWNER_STOCK;
  sw_propose_bores (finder);
  for (guint i = 0; i < finder->proposed->len; i++)
    if (!g_array_index (finder->proposed, SwFaceCut, i).cut.partial)
      g_array_index (finder->proposed, SwFaceCut, n_kept++) = g_array_index (finder->proposed, SwFaceCut, i);
  g_array_set_size (finder->proposed, n_kept);
  sw_choose (finder, G_MAXUINT32);
  SW_FOR_EACH_NODE (node, finder->graph)
    if (sw_finder_get_owner (finder, node) != NULL)
      skin->roles[node->index] = SW_ROLE_HOLE;
}

static gboolean
is_bevel (const SwSkin *skin, const SwLink *link)
{
  const SwNode *other = link->other;

  if (!is_edge (skin, other) || (other->kind == SW_SURFACE_CONE && link->next->other == other))
    return FALSE;
  if (link->joint == SW_JOINT_TANGENT)
    return other->kind == SW_SURFACE_CYLINDER && !other->hollow && other->radius < skin->thickness;
  return link->joint == SW_JOINT_CONVEX && link->turn < LEAST_SQUARE_TURN;
}

double
sw_measure_bevels (const SwSkin *skin)
{
  double length = 0;

  SW_FOR_EACH_PANEL (panel, skin)
    if (!panel->is_bend)
      SW_FOR_EACH_LINK (link, panel->front)
        length += is_bevel (skin, link) ? link->length : 0;
  return length;
}
