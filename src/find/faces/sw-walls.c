/* Making a swept cut from its walls. */
#include "find/faces/sw-walls.h"
#include "find/faces/sw-chooser.h"

#define MOST_SIDES_TRIED 12

enum
{
  END_TOP,
  END_FOOT,
};

gboolean
sw_wall_has_floor (const SwFinder *finder, const SwNode *wall, const SwFrame *frame)
{
  SW_FOR_EACH_LINK (link, wall)
    {
      gboolean inside_corner =
          link->joint == SW_JOINT_CONCAVE || (link->joint == SW_JOINT_TANGENT && link->other->hollow);

      if (inside_corner && !sw_node_is_wall (link->other, frame)
          && sw_finder_get_blend (finder, link->other)->kind != SW_BLEND_CHAMFER)
        return TRUE;
    }
  return FALSE;
}

/* The blend that @link of a floor leads into on the way up to a wall, or NULL. */
static const SwNode *
find_floor_blend (const SwFinder *finder, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (finder, link->other);

  if (blend->kind == SW_BLEND_NONE || !blend->edge.concave || link->joint == SW_JOINT_CONVEX
      || sw_node_is_upright (link->other, link->normal))
    return NULL;
  return (blend->kind == SW_BLEND_FILLET) == (link->joint == SW_JOINT_TANGENT) ? link->other : NULL;
}

static gboolean
rises (const SwNode *wall, SwVec3 up, double most_lean)
{
  double lean = sw_node_get_lean (wall, up);

  return lean >= 0 && lean <= most_lean;
}

const SwLink *
sw_find_foot (const SwFinder *finder, const SwLink *link, double most_lean)
{
  const SwNode *blend = find_floor_blend (finder, link);

  if (blend == NULL)
    return link->joint == SW_JOINT_CONCAVE && rises (link->other, link->normal, most_lean) ? link->twin
                                                                                           : NULL;

  SW_FOR_EACH_LINK (onward, blend)
    if (onward->joint == link->joint
        && sw_vec3_dot (sw_link_get_inward (onward), link->normal) < -SW_TOLERANCE_TANGENT
        && fabs (sw_vec3_dot (onward->tangent, link->normal)) < G_SQRT2 / 2
        && rises (onward->other, link->normal, most_lean))
      return onward->twin;
  return NULL;
}

SwRange
sw_node_get_levels (const SwFinder *finder, const SwNode *node, const SwFrame *frame)
{
  SwRange range = sw_graph_get_range (finder->graph, node, frame->z);
  double offset = sw_vec3_dot (frame->origin, frame->z);

  return (SwRange){ range.from - offset, range.to - offset };
}

/* Whether the node across @link breaks the edge at the top or foot of @wall. */
static gboolean
is_end_blend (const SwFinder *finder, const SwNode *wall, const SwLink *link, const SwFrame *frame, int end)
{
  const SwBlend *blend = sw_finder_get_blend (finder, link->other);
  double inward = sw_vec3_dot (sw_link_get_inward (link), frame->z);

  if (blend->kind == SW_BLEND_NONE || (end == END_TOP ? inward : -inward) < G_SQRT2 / 2
      || sw_node_is_wall (link->other, frame))
    return FALSE;
  if (blend->kind == SW_BLEND_FILLET)
    return link->joint == SW_JOINT_TANGENT;
  return blend->sides[0]->other->carrier == wall->carrier
         || (blend->sides[1] != NULL && blend->sides[1]->other->carrier == wall->carrier);
}

void
sw_add_blend_corners (SwFinder *finder, SwNodes *nodes, guint32 first)
{
  for (guint32 i = first; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);

      SW_FOR_EACH_LINK (link, node)
        if (link->joint == SW_JOINT_TANGENT && link->other->kind == SW_SURFACE_SPHERE
            && link->other->hollow == node->hollow && sw_finder_is_free (finder, link->other))
          sw_nodes_add (nodes, link->other);
    }
}

static void
note_blend (SwBlends *blends, const SwBlend *blend, int end)
{
  double *radius = blend->edge.concave ? &blends->floor_radius
                   : end == END_TOP    ? &blends->rim_radius
                                       : &blends->back_rim_radius;
  double *chamfer = blend->edge.concave ? &blends->floor_chamfer
                    : end == END_TOP    ? &blends->rim_chamfer
                                        : &blends->back_rim_chamfer;

  if (blend->kind == SW_BLEND_CHAMFER)
    *chamfer = blend->edge.size;
  else if (blend->edge.radius > 0)
    *radius = blend->edge.radius;
}

/* Returns the levels that the blends at one end reach, and takes them in if every wall has one. */
static SwRange
follow_end (SwFinder *finder, SwCut *cut, SwNodes *nodes, gboolean closed, int end)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint32 count = sw_nodes_count (nodes);
  SwRange levels = SW_RANGE_EMPTY;
  gboolean all_round = closed;

  for (guint32 i = 0; i < count; i++)
    {
      const SwNode *wall = sw_nodes_get (nodes, i);
      guint before = found->len;

      if (!sw_node_is_wall (wall, &cut->frame))
        continue;

      SW_FOR_EACH_LINK (link, wall)
        if (is_end_blend (finder, wall, link, &cut->frame, end)
            && !(cut->role == SW_CUT_BASE && sw_finder_get_blend (finder, link->other)->edge.concave))
          {
            levels = sw_range_join (levels, sw_node_get_levels (finder, link->other, &cut->frame));
            g_array_append_val (found, link->other->index);
          }
      all_round = all_round && found->len > before;
    }

  for (guint i = 0; i < found->len && all_round; i++)
    {
      const SwNode *node = &finder->graph->nodes[g_array_index (found, guint32, i)];

      note_blend (&cut->blends, sw_finder_get_blend (finder, node), end);
      if (sw_finder_is_free (finder, node))
        sw_nodes_add (nodes, node);
    }
  sw_add_blend_corners (finder, nodes, count);
  return levels;
}

/* Marks the open sides that no tool gets in by. */
static SwOutline
try_open_sides (const SwCut *cut, const SwOutline *outline, const SwNodes *nodes)
{
  SwSegment *sides = sw_arena_dup (nodes->finder->arena, outline->segments, outline->n_segments);
  double sense = sw_outline_get_area (outline) > 0 ? -1 : 1;

  for (SwSegment *side = sides; side < sides + outline->n_segments && outline->n_segments <= MOST_SIDES_TRIED;
       side++)
    if (side->open && !sw_segment_is_arc (side))
      {
        SwVec2 out = sw_vec2_scale (sw_vec2_left (sw_segment_get_tangent (side, 0)), sense);
        SwVec3 up = sw_frame_direction_to_world (&cut->frame, sw_vec3 (out.x, out.y, 0));

        side->blocked = !sw_nodes_are_reachable (nodes, up,
                                                 sw_vec3_dot (sw_frame_lift (&cut->frame, side->start, 0), up)
                                                     - SW_TOLERANCE_CLEARANCE);
      }
  return (SwOutline){ sides, outline->n_segments };
}

void
sw_measure_swept_cut (SwFinder *finder, SwCut *cut, const SwOutline *outline, SwNodes *nodes, SwRange limits)
{
  SwRange levels = SW_RANGE_EMPTY, floor = SW_RANGE_EMPTY;
  gboolean closed = TRUE;

  for (guint32 i = 0; i < outline->n_segments; i++)
    closed = closed && !outline->segments[i].open;

  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);
      const SwBlend *blend = sw_finder_get_blend (finder, node);
      double lean = fabs (sw_node_get_lean (node, cut->frame.z));
      SwRange range = sw_node_get_levels (finder, node, &cut->frame);

      levels = sw_range_join (levels, (SwRange){ MAX (range.from, limits.from), MIN (range.to, limits.to) });

      if (sw_node_faces (node, sw_vec3_negate (cut->frame.z)))
        floor = range;
      else if (blend->kind != SW_BLEND_NONE && !(lean <= SW_MOST_DRAFT))
        note_blend (&cut->blends, blend, END_TOP);
      else if (lean < (cut->shaped_floor ? SW_MOST_DRAFT : G_PI / 2 - SW_TOLERANCE_TANGENT))
        cut->blends.draft = MAX (cut->blends.draft, lean);
    }
  levels = sw_range_join (levels, follow_end (finder, cut, nodes, closed, END_TOP));
  levels = sw_range_join (levels, follow_end (finder, cut, nodes, closed, END_FOOT));

  /* A wall that a deeper cut shares runs on below the floor. */
  if (cut->role == SW_CUT_REMOVED && isfinite (floor.to) && !cut->shaped_floor)
    levels.to = floor.to;

  cut->frame.origin = sw_vec3_step (cut->frame.origin, cut->frame.z, levels.from);
  cut->depth = levels.to - levels.from;
  cut->outline = try_open_sides (cut, outline, nodes);
}

SwFaceCut *
sw_propose_swept_cut (SwFinder *finder, SwCut *cut, const SwOutline *outline, SwNodes *nodes)
{
  sw_measure_swept_cut (finder, cut, outline, nodes, SW_ALL_LEVELS);
  return sw_propose (finder, cut, nodes);
}

SwBox
sw_get_host_box (const SwFinder *finder, const SwFrame *frame, guint32 host)
{
  const SwCut *cut = &sw_finder_get_cut (finder, host)->cut;
  SwFrame from_frame = sw_frame_invert (frame);

  return sw_piece_get_box (
      &(SwPiece){ sw_frame_compose (&from_frame, &cut->frame), cut->outline, cut->depth });
}
