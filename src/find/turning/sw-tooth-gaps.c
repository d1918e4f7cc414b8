/* A gap is a run of walls along the axis that leaves the body's outer circle and comes back to it. */
#include "find/turning/sw-tooth-gaps.h"

#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"
#include "find/turning/sw-meridian.h"
#include "geometry/sw-cells.h"

#define MOST_WALLS 12

/* Adds the walls that run on from the first of @walls. FALSE if one ends on a floor, or meets no like wall.
 */
static gboolean
collect_walls (SwNodes *walls, const SwFrame *frame, double radius)
{
  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (walls, i))
      {
        gboolean is_side = fabs (sw_vec3_dot (link->tangent, frame->z)) > cos (SW_TOLERANCE_TANGENT);

        if (!is_side && link->joint != SW_JOINT_CONVEX)
          return FALSE;
        if (!is_side || sw_frame_to_meridian (frame, link->middle).x >= radius - SW_TOLERANCE_JOIN)
          continue;
        if (!sw_finder_is_free (walls->finder, link->other) || !sw_node_is_upright (link->other, frame->z)
            || (sw_nodes_add (walls, link->other) && sw_nodes_count (walls) > MOST_WALLS))
          return FALSE;
      }
  return sw_nodes_count (walls) > 1;
}

static void
propose_gap (SwNodes *walls, SwRange levels, double radius)
{
  SwFinder *finder = walls->finder;
  const SwFrame *frame = &finder->turning->frame;
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), radius, 0, SW_TURN);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, frame);
  SwOutline outline;
  SwCells cells;

  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    sw_node_section (sw_nodes_get (walls, i), frame, sw_range_lerp (levels, 0.5), segments);
  circle.open = TRUE;
  g_array_append_val (segments, circle);
  cells = sw_cells_new ((const SwSegment *) (gpointer) segments->data, segments->len, finder->scratch);
  /* The rim round both cells, the gap, and the rest of the circle. */
  if (cells.n_rims != 3 || cells.rims[1].area < 0)
    return;
  outline = sw_outline_simplify (&cells.rims[1].outline, SW_TOLERANCE_LENGTH, finder->scratch);
  cut.through = TRUE;
  sw_propose_swept_cut (finder, &cut, &outline, walls);
}

void
sw_propose_tooth_gaps (SwFinder *finder)
{
  const SwPiece *body = finder->turning;
  guint8 *seen = sw_arena_new0 (finder->scratch, guint8, finder->graph->n_nodes + 1);

  SW_FOR_EACH_NODE (node, finder->graph)
    if (!seen[node->index] && sw_finder_is_free (finder, node) && sw_node_is_upright (node, body->frame.z)
        && !sw_finder_is_cancelled (finder))
      {
        g_auto (SwNodes) walls = sw_nodes_start (finder);
        SwRange levels = sw_node_get_levels (finder, node, &body->frame);
        double radius =
            sw_piece_get_radius (body, levels.from + SW_TOLERANCE_LEVEL, levels.to - SW_TOLERANCE_LEVEL);
        gboolean is_gap;

        sw_nodes_add (&walls, node);
        is_gap = collect_walls (&walls, &body->frame, radius);
        for (guint32 i = 0; i < sw_nodes_count (&walls); i++)
          seen[sw_nodes_get (&walls, i)->index] = TRUE;
        if (is_gap)
          propose_gap (&walls, levels, radius);
      }
}
