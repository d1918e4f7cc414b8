/* Material that stands on a floor: islands within it, and corner bosses and ribs at its edge. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-walls.h"

/* A boss at the edge of a floor takes up less than this share of the two together; else the floor is a step.
 */
#define MOST_EDGE_BOSS_SHARE 0.4
/* Likewise for a rib, which would else be two steps. */
#define MOST_RIB_SHARE 0.15
/* A curved boss of any size is one if this share of its walls are its own. */
#define FREE_STANDING_SHARE 0.7
/* Times the area of a lug's outline. */
#define LARGEST_UNDERSIDE 2

static gboolean
stands_on (const SwFinder *self, const SwNode *wall, const SwNode *floor)
{
  SW_FOR_EACH_LINK (link, wall)
    {
      if (link->other->carrier == floor->carrier && link->joint == SW_JOINT_CONCAVE)
        return TRUE;
      if (sw_finder_get_blend (self, link->other)->edge.concave && link->joint != SW_JOINT_CONVEX)
        SW_FOR_EACH_LINK (onward, link->other)
          if (onward->other->carrier == floor->carrier)
            return TRUE;
    }
  return FALSE;
}

static double
measure_floor (const SwFinder *self, const SwNode *floor)
{
  const SwIndices *pieces = &self->graph->carriers[floor->carrier];
  double area = 0;

  for (guint32 i = 0; i < pieces->count; i++)
    area += self->graph->nodes[pieces->items[i]].area;
  return area;
}

static gboolean
has_outside_corner (const SwNodes *walls)
{
  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    {
      const SwNode *wall = sw_nodes_get (walls, i);

      if (!sw_node_is_flat (wall) && !wall->hollow)
        return TRUE;
      SW_FOR_EACH_LINK (link, wall)
        if (link->joint == SW_JOINT_CONVEX && sw_nodes_has (walls, link->other) && link->turn > G_PI / 4)
          return TRUE;
    }
  return FALSE;
}

static gboolean
is_rib (const SwNodes *walls)
{
  return sw_nodes_count (walls) == 2 && sw_node_is_flat (sw_nodes_get (walls, 0))
         && sw_node_faces (sw_nodes_get (walls, 1), sw_vec3_negate (sw_nodes_get (walls, 0)->axis));
}

/* A shape of its own, which touches the part's outline only here and there. */
static gboolean
is_free_standing (const SwNodes *walls, const SwSlice *slice)
{
  for (guint32 i = 0; i < sw_nodes_count (walls)
                      && sw_nodes_count (walls) >= FREE_STANDING_SHARE * sw_nodes_count (&slice->nodes);
       i++)
    if (!sw_node_is_flat (sw_nodes_get (walls, i)) && !sw_nodes_get (walls, i)->hollow
        && sw_finder_get_blend (walls->finder, sw_nodes_get (walls, i))->sides[1] == NULL)
      return TRUE;
  return FALSE;
}

/* A stub without corners, most of it within one round wall of its own; the rest may be flush with the
 * contour. */
static gboolean
is_round_stub (const SwNodes *walls, const SwSlice *slice, double area)
{
  gboolean is_round = FALSE;

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *wall = sw_nodes_get (&slice->nodes, i);

      SW_FOR_EACH_LINK (link, wall)
        if (link->joint != SW_JOINT_TANGENT
            && (sw_nodes_has (&slice->nodes, link->other) || sw_nodes_has (walls, link->other)))
          return FALSE;
    }
  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    {
      const SwNode *wall = sw_nodes_get (walls, i);

      is_round |=
          wall->kind == SW_SURFACE_CYLINDER && !wall->hollow && G_PI * pow (wall->radius, 2) > area / 2;
    }
  return is_round;
}

/* What is left between slots, or beside a large step, is no boss. */
static gboolean
is_edge_boss (SwFinder *self, const SwNodes *walls, const SwNode *floor, double area)
{
  double share = area / (area + measure_floor (self, floor));
  gboolean rib = is_rib (walls);

  if (share >= (rib ? MOST_RIB_SHARE : MOST_EDGE_BOSS_SHARE) || (!rib && !has_outside_corner (walls)))
    return FALSE;

  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    {
      const SwNode *wall = sw_nodes_get (walls, i);

      if (!stands_on (self, wall, floor))
        return FALSE;
      if (sw_sight_look (self->sight, sw_link_get_lookout (wall->links), wall->links->normal,
                         &(double){ rib ? self->graph->size : sqrt (2 * area) })
          != NULL)
        return FALSE;
    }
  return TRUE;
}

/* The flat that closes a lug of @area from below, if @link of its wall leads there, directly or over a round.
 */
static const SwNode *
find_underside (const SwFinder *self, const SwLink *link, SwVec3 up, double area)
{
  const SwNode *end = sw_finder_look_past_blend (self, link);

  return link->joint != SW_JOINT_CONCAVE && !sw_finder_get_blend (self, link->other)->edge.concave
                 && sw_node_is_flat (end) && sw_vec3_dot (end->axis, up) < -cos (SW_MOST_DRAFT)
                 && end->area < LARGEST_UNDERSIDE * area && !sw_finder_is_outside (self, end)
             ? end
             : NULL;
}

/* All its walls are its own, and it hangs out over the edge of the floor. */
static gboolean
is_lug (const SwFinder *self, const SwSlice *slice, const SwFrame *frame, const SwNode *floor, double area)
{
  const SwOutline outline = sw_slice_get_outline (slice);
  gboolean hangs = FALSE;

  for (guint32 i = 0; i < sw_nodes_count (&slice->nodes); i++)
    {
      const SwNode *wall = sw_nodes_get (&slice->nodes, i);

      if (sw_finder_get_owner (self, wall) != NULL || wall == slice->abutment)
        return FALSE;
      SW_FOR_EACH_LINK (link, wall)
        {
          if (link->outer && sw_node_is_upright (wall, floor->axis)
              && !sw_outline_passes (&outline, sw_frame_flatten (frame, link->middle), SW_TOLERANCE_STRAY))
            return FALSE;
          hangs = hangs || find_underside (self, link, floor->axis, area) != NULL;
        }
    }
  return hangs && area / (area + measure_floor (self, floor)) < MOST_EDGE_BOSS_SHARE;
}

static gboolean
has_flat_top (const SwFinder *self, const SwNodes *walls, SwVec3 up)
{
  for (guint32 i = 0; i < sw_nodes_count (walls); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (walls, i))
      {
        const SwBlend *blend = sw_finder_get_blend (self, link->other);

        if (link->joint == SW_JOINT_CONVEX && sw_node_faces (link->other, up))
          return TRUE;
        for (int side = 0; side < 2 && !blend->edge.concave; side++)
          if (blend->sides[side] != NULL && sw_node_faces (blend->sides[side]->other, up))
            return TRUE;
      }
  return FALSE;
}

/* At its edge, a floor bears bosses only if it is level, or the wall of a boss itself. */
static gboolean
may_bear_edge_boss (const SwFinder *self, const SwNode *floor)
{
  const SwCut *owner = sw_finder_get_owner (self, floor);

  return sw_vec3_is_parallel (floor->axis, self->base_axis)
         || (owner != NULL && owner->role == SW_CUT_STANDING);
}

/* A top of any shape that only the boss's own faces and its floor bound. */
static void
add_cap (SwNodes *nodes, const SwNode *cap, const SwNode *floor, const SwNode *abutment)
{
  if (!sw_finder_is_free (nodes->finder, cap)
      || sw_finder_get_blend (nodes->finder, cap)->kind != SW_BLEND_NONE || cap->carrier == floor->carrier)
    return;
  SW_FOR_EACH_LINK (link, cap)
    if (link->outer && !sw_nodes_has (nodes, link->other) && link->other->carrier != floor->carrier
        && link->other != abutment)
      return;
  sw_nodes_add (nodes, cap);
}

/* A ramp draws back quickly from its toe, so a slice that meets one is taken again, lower. */
static SwSlice
slice_above (SwFinder *self, const SwLink *foot, const SwFrame *frame)
{
  double level = sw_frame_to_local (frame, foot->middle).z,
         height = level - sw_node_get_levels (self, sw_link_get_node (foot), frame).from;
  SwSlice slice = sw_slice_new (self, sw_link_get_node (foot), NULL, frame,
                                level - MIN (height / 2, SW_TOLERANCE_CLEARANCE), NULL);
  g_auto (SwSlice) lower = { 0 };

  if (!slice.closed || slice.all_walls)
    return slice;

  lower = sw_slice_new (self, sw_link_get_node (foot), NULL, frame, level - SW_TOLERANCE_ON, NULL);
  if (lower.closed && lower.segments->len == slice.segments->len)
    g_array_append_vals (g_array_set_size (slice.segments, 0), lower.segments->data, lower.segments->len);
  return slice;
}

/* Marks in @tried the walls that it has looked at. */
static void
try_boss (SwFinder *self, const SwNode *floor, const SwLink *foot, gboolean at_edge, guint32 *tried)
{
  SwFrame frame = sw_graph_make_frame (self->graph, floor->origin, sw_vec3_negate (floor->axis));
  g_auto (SwSlice) slice = slice_above (self, foot, &frame);
  g_auto (SwNodes) walls = sw_nodes_start (self);
  SwOutline outline = sw_slice_get_outline (&slice);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &frame);
  double area = slice.closed ? sw_outline_get_area (&outline) : 0;
  gboolean lug;

  for (guint32 i = 0; i < sw_nodes_count (&slice.nodes); i++)
    {
      const SwNode *wall = sw_nodes_get (&slice.nodes, i);

      tried[wall->index] = floor->index + 1;
      if (sw_finder_is_free (self, wall) && !sw_finder_is_outside (self, wall)
          && sw_node_is_wall (wall, &frame) && wall != slice.abutment)
        sw_nodes_add (&walls, wall);
    }

  lug = at_edge && area > 0 && is_lug (self, &slice, &frame, floor, area);
  for (guint32 i = 0; i < sw_nodes_count (&slice.nodes) && lug; i++)
    sw_nodes_add (&walls, sw_nodes_get (&slice.nodes, i));
  if (area <= 0 || sw_nodes_count (&walls) == 0
      || (at_edge
          && (!slice.all_walls
              || !(is_free_standing (&walls, &slice) || is_round_stub (&walls, &slice, area) || lug
                   || is_edge_boss (self, &walls, floor, area)))))
    return;
  if ((slice.abutment != NULL && !has_flat_top (self, &walls, floor->axis))
      || (at_edge && !sw_sight_escapes (self->sight, sw_link_get_lookout (foot), floor->axis)))
    return;

  sw_measure_swept_cut (self, &cut, &outline, &walls, SW_ALL_LEVELS);
  /* A ramp may lead up to it from the floor. */
  for (guint32 i = 0; i < sw_nodes_count (&slice.nodes) && !at_edge; i++)
    if (sw_nodes_get (&slice.nodes, i) != slice.abutment
        && sw_finder_is_free (self, sw_nodes_get (&slice.nodes, i)))
      sw_nodes_add (&walls, sw_nodes_get (&slice.nodes, i));
  for (guint32 i = 0, count = sw_nodes_count (&walls); i < count; i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (&walls, i))
      if (link->joint == SW_JOINT_CONVEX && !sw_node_is_wall (link->other, &frame))
        add_cap (&walls, link->other, floor, slice.abutment);
  sw_propose (self, &cut, &walls)->foot = foot;
}

static void
propose_bosses (SwFinder *self, gboolean at_edge)
{
  guint32 *tried = sw_arena_new0 (self->scratch, guint32, self->graph->n_nodes);

  SW_FOR_EACH_NODE (floor, self->graph)
    {
      if (!sw_node_is_flat (floor) || sw_finder_is_cancelled (self)
          || (at_edge && !may_bear_edge_boss (self, floor)))
        continue;
      SW_FOR_EACH_LINK (link, floor)
        {
          const SwLink *foot = link->outer == at_edge ? sw_find_foot (self, link, SW_MOST_DRAFT) : NULL;
          const SwNode *wall = foot != NULL ? sw_link_get_node (foot) : NULL;

          if (wall != NULL && sw_finder_is_free (self, wall) && wall != self->bar
              && !sw_finder_is_outside (self, wall) && tried[wall->index] != floor->index + 1)
            try_boss (self, floor, foot, at_edge, tried);
        }
    }
}

void
sw_propose_islands (SwFinder *self)
{
  propose_bosses (self, FALSE);
}

void
sw_propose_edge_bosses (SwFinder *self)
{
  propose_bosses (self, TRUE);
}
