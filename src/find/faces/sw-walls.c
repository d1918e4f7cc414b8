/* Making a swept cut from its walls. */
#include "find/faces/sw-walls.h"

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
  return blend->sides[0]->other->carrier == wall->carrier || blend->sides[1]->other->carrier == wall->carrier;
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

guint32
sw_add_swept_cut (SwFinder *finder, SwCut *cut, const SwOutline *outline, SwNodes *nodes)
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

      levels = sw_range_join (levels, range);
      if (sw_node_faces (node, sw_vec3_negate (cut->frame.z)))
        floor = range;
      else if (blend->kind != SW_BLEND_NONE && !(lean <= SW_MOST_DRAFT))
        note_blend (&cut->blends, blend, END_TOP);
      else if (lean < G_PI / 2 - SW_TOLERANCE_TANGENT)
        cut->blends.draft = MAX (cut->blends.draft, lean);
    }
  levels = sw_range_join (levels, follow_end (finder, cut, nodes, closed, END_TOP));
  levels = sw_range_join (levels, follow_end (finder, cut, nodes, closed, END_FOOT));

  /* A wall that a deeper cut shares runs on below the floor. */
  if (cut->role == SW_CUT_REMOVED && isfinite (floor.to))
    levels.to = floor.to;

  cut->frame.origin = sw_vec3_step (cut->frame.origin, cut->frame.z, levels.from);
  cut->depth = levels.to - levels.from;
  cut->outline = (SwOutline){ sw_arena_dup (finder->arena, outline->segments, outline->n_segments),
                              outline->n_segments };
  return sw_finder_add_cut (finder, cut, nodes);
}

void
sw_bounds_add_segments (SwBounds *self, const SwSegment *segments, guint32 n_segments)
{
  const SwOutline outline = { segments, n_segments };

  if (n_segments == 0)
    return;

  self->min.x = MIN (self->min.x, -sw_outline_get_reach (&outline, sw_vec2 (-1, 0)));
  self->min.y = MIN (self->min.y, -sw_outline_get_reach (&outline, sw_vec2 (0, -1)));
  self->max.x = MAX (self->max.x, sw_outline_get_reach (&outline, sw_vec2 (1, 0)));
  self->max.y = MAX (self->max.y, sw_outline_get_reach (&outline, sw_vec2 (0, 1)));
}

SwBounds
sw_finder_get_stock_bounds (const SwFinder *finder, const SwFrame *frame)
{
  SwRange x = sw_finder_get_body_range (finder, frame->x), y = sw_finder_get_body_range (finder, frame->y);
  SwVec2 origin = sw_vec2 (sw_vec3_dot (frame->origin, frame->x), sw_vec3_dot (frame->origin, frame->y));

  return (SwBounds){ sw_vec2_sub (sw_vec2 (x.from, y.from), origin),
                     sw_vec2_sub (sw_vec2 (x.to, y.to), origin) };
}

void
sw_segments_line_to (GArray *segments, SwVec2 point, gboolean open)
{
  SwSegment line = sw_segment_line (g_array_index (segments, SwSegment, segments->len - 1).end, point);

  line.open = open;
  if (sw_segment_get_length (&line) > SW_TOLERANCE_JOIN)
    g_array_append_val (segments, line);
}

/* Corners count anticlockwise from the lowest. */
static SwVec2
get_corner (const SwBounds *self, int corner)
{
  return sw_vec2 (corner % 4 == 1 || corner % 4 == 2 ? self->max.x : self->min.x,
                  corner % 4 >= 2 ? self->max.y : self->min.y);
}

SwOutline
sw_bounds_get_outline (const SwBounds *self, gboolean open, SwArena *arena)
{
  SwSegment *sides = sw_arena_new0 (arena, SwSegment, 4);

  for (int i = 0; i < 4; i++)
    {
      sides[i] = sw_segment_line (get_corner (self, i), get_corner (self, i + 1));
      sides[i].open = open;
    }
  return (SwOutline){ sides, 4 };
}

/* The nearest place on the rectangle to @point, from 0 to 4 round it. */
static double
find_place (const SwBounds *self, SwVec2 point, SwVec2 *nearest)
{
  double least = INFINITY, place = 0;

  for (int side = 0; side < 4; side++)
    {
      SwVec2 from = get_corner (self, side), along = sw_vec2_sub (get_corner (self, side + 1), from);
      double t = CLAMP (sw_vec2_dot (sw_vec2_sub (point, from), along)
                            / MAX (sw_vec2_dot (along, along), SW_TOLERANCE_ZERO),
                        0, 1);
      double distance = sw_vec2_distance (point, sw_vec2_step (from, along, t));

      if (distance < least)
        {
          least = distance;
          place = side + t;
          *nearest = sw_vec2_step (from, along, t);
        }
    }
  return place;
}

void
sw_bounds_close (const SwBounds *self, GArray *segments, SwVec2 point)
{
  SwVec2 leaving = point, arriving = point;
  double from = find_place (self, g_array_index (segments, SwSegment, segments->len - 1).end, &leaving);
  double to = find_place (self, point, &arriving);

  sw_segments_line_to (segments, leaving, TRUE);
  for (int corner = (int) from + 1; corner < (to < from ? to + 4 : to); corner++)
    sw_segments_line_to (segments, get_corner (self, corner), TRUE);
  sw_segments_line_to (segments, arriving, TRUE);
  sw_segments_line_to (segments, point, TRUE);
}
