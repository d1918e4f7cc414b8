/* The outline of a prism: the gaps between its sides are either mended, where another cut has bitten into it,
 * or left open. */
#include "find/faces/sw-prism-sides.h"

#include <string.h>

/* How far the way turns across the gap after @side: from nothing to a whole turn. */
static double
get_gap_turn (SwTracer *self, const SwSide *side)
{
  double turn =
      sw_angle_wrap (sw_vec2_angle (sw_segment_get_tangent (&sw_tracer_get_next (self, side)->segment, 0))
                     - sw_vec2_angle (sw_segment_get_tangent (&side->segment, 1)) + SW_TOLERANCE_UPRIGHT)
      - SW_TOLERANCE_UPRIGHT;

  return self->n_sides == 1 ? SW_TURN - side->segment.sweep : MAX (turn, 0);
}

/* Whether @side and the next meet in an inside corner, sharp or chamfered. */
static gboolean
meets_next (SwTracer *self, const SwSide *side)
{
  const SwSide *next = sw_tracer_get_next (self, side);

  if (self->n_sides > 1 && sw_vec2_distance (side->segment.end, next->segment.start) <= SW_TOLERANCE_JOIN)
    return TRUE;
  if (get_gap_turn (self, side) >= G_PI - SW_TOLERANCE_UPRIGHT)
    return FALSE;
  if (side->beyond[1] == next->beyond[0] && sw_finder_get_blend (self->finder, side->beyond[1])->edge.concave)
    return TRUE;

  for (guint32 i = 0; i < self->prism->n_nodes; i++)
    if (self->prism->nodes[i]->carrier == side->carrier)
      SW_FOR_EACH_LINK (link, self->prism->nodes[i])
        if (link->other->carrier == next->carrier
            && (link->joint == SW_JOINT_TANGENT
                    ? side->spread + next->spread > 0
                    : link->joint == SW_JOINT_CONCAVE && sw_node_is_flat (link->other)
                          && sw_node_is_flat (self->prism->nodes[i])))
          return TRUE;
  return FALSE;
}

/* The cosine of the angle between the way that a wall runs out at one end and the face that it runs out on.
 */
static double
get_lip_squareness (const SwTracer *self, const SwSide *side, int end)
{
  SwVec2 normal = sw_vec3_xy (sw_frame_direction_to_local (&self->prism->frame, side->beyond[end]->axis));

  return sw_node_is_flat (side->beyond[end])
             ? sw_vec2_dot (normal, sw_segment_get_tangent (&side->segment, end)) * (end ? 1 : -1)
             : NAN;
}

/* Whether the gap after @side is a mouth: it leads outside, or lies evenly in one flat face. */
static gboolean
is_mouth (SwTracer *self, const SwSide *side)
{
  const SwSide *next = sw_tracer_get_next (self, side);
  const SwNode *left = side->beyond[1], *right = next->beyond[0];

  if (meets_next (self, side))
    return FALSE;
  return sw_finder_is_outside (self->finder, left) || sw_finder_is_outside (self->finder, right)
         || !sw_tracer_is_in_stock (self, side->segment.end)
         || !sw_tracer_is_in_stock (self, next->segment.start)
         || (left->carrier == right->carrier
             && fabs (get_lip_squareness (self, side, 1) - get_lip_squareness (self, next, 0))
                    <= SW_TOLERANCE_ANGLE);
}

static gboolean
has_mouth (SwTracer *self)
{
  for (const SwSide *side = self->sides; side < self->sides + self->n_sides; side++)
    if (is_mouth (self, side))
      return TRUE;
  return FALSE;
}

static void
move_end (SwSegment *segment, int end, SwVec2 point)
{
  SwVec2 from = end ? segment->start : point, to = end ? point : segment->end;
  double start = sw_vec2_angle (sw_vec2_sub (from, segment->centre));
  double sweep = sw_angle_wrap (sw_vec2_angle (sw_vec2_sub (to, segment->centre)) - start);

  *segment = sw_segment_is_arc (segment)
                 ? sw_segment_arc (segment->centre, segment->radius, start, sweep > 0 ? sweep : SW_TURN)
                 : sw_segment_line (from, to);
}

/* FALSE if the gap after @side stays open. */
static gboolean
mend_gap (SwTracer *self, SwSide *side)
{
  SwSide *next = sw_tracer_get_next (self, side);
  double turn = get_gap_turn (self, side);
  SwVec2 meeting;

  if (self->n_sides > 1 && sw_vec2_distance (side->segment.end, next->segment.start) <= SW_TOLERANCE_JOIN)
    return TRUE;
  if (is_mouth (self, side))
    return FALSE;
  if (!sw_find_meeting (&side->segment, &next->segment, turn, &meeting))
    return turn <= SW_TOLERANCE_UPRIGHT;
  if (!sw_tracer_is_in_stock (self, meeting) && !meets_next (self, side))
    return FALSE;

  move_end (&side->segment, 1, meeting);
  move_end (&next->segment, 0, meeting);
  return TRUE;
}

/* Open sides */

/* Facing walls end level with each other, however much another cut has shortened one. */
static void
level_lips (SwSide *side, SwSide *next, SwVec2 outwards)
{
  double reach = MAX (sw_vec2_dot (side->segment.end, outwards), sw_vec2_dot (next->segment.start, outwards));

  for (int end = 0; end < 2; end++)
    {
      SwSegment *segment = end ? &side->segment : &next->segment;
      SwVec2 lip = end ? segment->end : segment->start, along = sw_segment_get_tangent (segment, end);

      if (!sw_segment_is_arc (segment))
        move_end (
            segment, end,
            sw_vec2_step (lip, along, (reach - sw_vec2_dot (lip, outwards)) / sw_vec2_dot (along, outwards)));
    }
}

static void
extend_to_bounds (SwSegment *segment, int end, const SwBounds *bounds)
{
  SwVec2 lip = end ? segment->end : segment->start,
         onward = sw_vec2_scale (sw_segment_get_tangent (segment, end), end ? 1 : -1);
  double across = fabs (onward.x) > SW_TOLERANCE_ANGLE
                      ? ((onward.x > 0 ? bounds->max.x : bounds->min.x) - lip.x) / onward.x
                      : INFINITY;
  double up = fabs (onward.y) > SW_TOLERANCE_ANGLE
                  ? ((onward.y > 0 ? bounds->max.y : bounds->min.y) - lip.y) / onward.y
                  : INFINITY;

  if (!sw_segment_is_arc (segment) && MIN (across, up) > 0 && isfinite (MIN (across, up)))
    move_end (segment, end, sw_vec2_step (lip, onward, MIN (across, up)));
}

/* Whether a wall breaks off into a round or askew face, so that its floor no longer shows where it led. */
static gboolean
is_broken_off (const SwTracer *self, const SwSide *side)
{
  for (int end = 0; end < 2; end++)
    if (sw_finder_get_blend (self->finder, side->beyond[end])->kind == SW_BLEND_NONE
        && (!sw_node_is_flat (side->beyond[end])
            || sw_graph_find_axis (self->finder->graph, side->beyond[end]->axis) < 0))
      return TRUE;
  return FALSE;
}

/* A floor's edge was broken after it was cut, so it reached to the far side of the break. */
static const SwLink *
find_unbroken_edge (const SwTracer *self, const SwLink *link)
{
  const SwBlend *blend = sw_finder_get_blend (self->finder, link->other);

  for (int side = 0; side < 2 && blend->sides[1] != NULL && !blend->edge.concave; side++)
    if (blend->sides[side] == link->twin
        && sw_node_is_upright (blend->sides[!side]->other, self->prism->frame.z)
        && blend->sides[!side]->length
               <= link->length + 2 * (blend->edge.size + blend->edge.radius) + SW_TOLERANCE_JOIN)
      return blend->sides[!side];
  return link;
}

static SwBounds
measure_bounds (const SwTracer *self)
{
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  const SwPrism *prism = self->prism;
  SwBounds bounds = SW_BOUNDS_EMPTY;

  if (self->n_sides == 1 && self->finder->blocky && prism->floor != NULL
      && fabs (sin (2 * self->sides->heading)) > SW_TOLERANCE_ANGLE
      && !sw_segment_is_arc (&self->sides->segment)
      && sw_graph_find_axis (self->finder->graph, prism->frame.z) >= 0 && is_broken_off (self, self->sides))
    return self->stock;

  for (guint32 i = 0; i < self->n_sides; i++)
    sw_bounds_add_segments (&bounds, &self->sides[i].segment, 1);
  for (guint32 i = 0; i < prism->n_nodes && prism->floor != NULL; i++)
    if (prism->nodes[i]->carrier == prism->floor->carrier)
      SW_FOR_EACH_LINK (link, prism->nodes[i])
        if (link->outer)
          {
            sw_link_project (link, &prism->frame, TRUE, edges);
            if (find_unbroken_edge (self, link) != link)
              sw_link_project (find_unbroken_edge (self, link), &prism->frame, TRUE, edges);
          }
  sw_bounds_add_segments (&bounds, (const SwSegment *) (gpointer) edges->data, edges->len);

  return bounds;
}

/* Facing walls that break off raggedly into other cuts, and not on a face square to them, had an end like the
 * one that is left. It is put as near as they allow. */
static gboolean
restore_end (SwTracer *self, SwSide *side)
{
  SwSide *next = sw_tracer_get_next (self, side);
  SwVec2 outwards = sw_segment_get_tangent (&side->segment, 1);
  const SwSegment *far_end = &sw_tracer_get_next (self, next)->segment;
  SwSide *end = side + 1;

  if (self->n_sides != 3 || sw_segment_is_arc (&side->segment) || sw_segment_is_arc (&next->segment)
      || fabs (get_gap_turn (self, side) - G_PI) > SW_TOLERANCE_UPRIGHT || is_mouth (self, side)
      || sw_same_length (sw_vec2_dot (side->segment.end, outwards),
                         sw_vec2_dot (next->segment.start, outwards))
      || (side->beyond[1]->carrier == next->beyond[0]->carrier && sw_node_is_flat (side->beyond[1]))
      || (get_lip_squareness (self, side, 1) > 1 - SW_TOLERANCE_TANGENT
          && get_lip_squareness (self, next, 0) > 1 - SW_TOLERANCE_TANGENT))
    return FALSE;

  level_lips (side, next, outwards);
  {
    SwSegment wall = sw_segment_line (side->segment.end, next->segment.start);
    SwVec2 middle = sw_segment_get_point (&wall, 0.5);

    if (sw_segment_is_arc (far_end))
      wall = sw_segment_arc (middle, far_end->radius, sw_vec2_angle (sw_vec2_sub (wall.start, middle)), G_PI);
    memmove (end + 1, end, (self->sides + self->n_sides++ - end) * sizeof *end);
    *end = (SwSide){ wall };
  }
  side->open_after = FALSE;
  self->n_lost = 1;
  self->is_size_assumed = TRUE;
  return TRUE;
}

/* TRUE if one straight side closes the gap after @side; else the way leads round the bounds. */
static gboolean
straighten_mouth (SwTracer *self, SwSide *side, guint32 n_open)
{
  SwSide *next = sw_tracer_get_next (self, side);
  SwVec2 leaving = sw_segment_get_tangent (&side->segment, 1),
         arriving = sw_segment_get_tangent (&next->segment, 0);
  SwVec2 outwards = sw_vec2_unit (sw_vec2_sub (leaving, arriving));
  double turn = get_gap_turn (self, side);
  gboolean facing = fabs (turn - G_PI) <= SW_TOLERANCE_UPRIGHT;
  gboolean mirrored =
      self->prism->floor == NULL && self->n_sides > 1 && fabs (outwards.x * outwards.y) <= SW_TOLERANCE_ANGLE;

  if (turn > SW_TOLERANCE_UPRIGHT && (facing || mirrored))
    level_lips (side, next, outwards);
  return facing || mirrored || turn < G_PI || n_open > 1;
}

/* Lips */

/* The highest level of the faces on @carrier. */
static double
find_top (const SwTracer *self, guint32 carrier)
{
  double top = INFINITY;

  for (guint32 i = 0; i < self->prism->n_nodes; i++)
    if (self->prism->nodes[i]->carrier == carrier)
      top = fmin (top, sw_node_get_levels (self->finder, self->prism->nodes[i], &self->prism->frame).from);
  return top;
}

/* How many edges the cut has on a face that lies in the plane of @side, but looks the other way. */
static guint32
count_lips (const SwTracer *self, const SwSide *side)
{
  const SwNode *wall = &self->finder->graph->nodes[self->finder->graph->carriers[side->carrier].items[0]];
  guint32 n_lips = 0;

  for (guint32 i = 0; i < self->prism->n_nodes; i++)
    SW_FOR_EACH_LINK (link, self->prism->nodes[i])
      n_lips += link->joint == SW_JOINT_CONVEX && sw_node_faces (link->other, sw_vec3_negate (wall->axis))
                && sw_link_runs_along (link, self->prism->frame.z)
                && sw_same_length (sw_vec3_dot (sw_vec3_sub (link->middle, wall->origin), wall->axis), 0);
  return n_lips;
}

/* The wall starts in a knife edge, level with the face that the walls beside it start from. */
static gboolean
starts_at_edge (const SwPrism *prism, guint32 carrier)
{
  for (guint32 i = 0; i < prism->n_nodes; i++)
    SW_FOR_EACH_LINK (link, prism->nodes[i])
      if (prism->nodes[i]->carrier == carrier && link->joint == SW_JOINT_CONVEX
          && link->turn > G_PI / 2 + SW_TOLERANCE_TANGENT && sw_vec3_is_square (link->tangent, prism->frame.z)
          && sw_link_is_straight (link) && link->next->joint == SW_JOINT_CONCAVE)
        SW_FOR_EACH_LINK (rim, link->next->other)
          if (rim->joint == SW_JOINT_CONVEX && sw_node_is_flat (rim->other)
              && sw_vec3_is_parallel (rim->other->axis, prism->frame.z)
              && sw_same_length (sw_vec3_dot (sw_vec3_sub (rim->middle, link->middle), prism->frame.z), 0))
            return TRUE;
  return FALSE;
}

static gboolean
is_square_to_stock (const SwTracer *self, const SwSide *side)
{
  SwVec2 along = sw_segment_get_tangent (&side->segment, 0);

  return !sw_segment_is_arc (&side->segment)
         && sw_graph_find_axis (self->finder->graph, sw_frame_direction_to_world (
                                                         &self->prism->frame, sw_vec3 (along.x, along.y, 0)))
                >= 0;
}

/* A cut that runs out into a shallower one keeps a low wall there, which is no part of its shape. The walls
 * of a box line up with others all the time, and that tells nothing. */
static const SwSide *
find_low_wall (SwTracer *self, guint32 n_open)
{
  guint32 n_square = 0;

  for (const SwSide *side = self->sides; side < self->sides + self->n_sides; side++)
    n_square += is_square_to_stock (self, side);
  if (n_open > 1 || self->n_lost > 0 || self->n_sides < 2)
    return NULL;
  for (const SwSide *before = self->sides; before < self->sides + self->n_sides; before++)
    {
      const SwSide *side = sw_tracer_get_next (self, before),
                   *beside = before->open_after ? sw_tracer_get_next (self, side) : before;

      if (sw_segment_is_arc (&side->segment) || (n_open > 0 && !before->open_after && !side->open_after))
        continue;
      if ((n_square < self->n_sides && count_lips (self, side) + n_open >= 2)
          || (n_open == 0 && starts_at_edge (self->prism, side->carrier))
          || (n_open > 0 && self->prism->floor != NULL && is_square_to_stock (self, side)
              && !is_square_to_stock (self, beside)
              && (sw_segment_is_arc (&beside->segment) ? n_square == 1 : TRUE)
              && find_top (self, side->carrier) > find_top (self, beside->carrier) + SW_TOLERANCE_JOIN))
        return side;
    }
  return NULL;
}

SwPrismSides
sw_prism_trace (const SwPrism *prism, SwFinder *finder, GArray *segments)
{
  SwTracer self = { .prism = prism,
                    .finder = finder,
                    .stock = sw_graph_get_box_bounds (finder->graph, &finder->body, &prism->frame) };
  const SwSide *round_the_bounds = NULL;
  const SwSide *low_wall;
  guint32 n_open = 0;
  SwBounds bounds;

  sw_tracer_collect_sides (&self);
  if (self.n_sides < 2
      || !(sw_tracer_restore_rounded_rectangle (&self)
           || (!has_mouth (&self) && sw_tracer_restore_hexagon (&self))))
    for (SwSide *side = self.sides; side < self.sides + self.n_sides; side++)
      n_open += side->open_after = !mend_gap (&self, side);
  for (SwSide *side = self.sides; side < self.sides + self.n_sides && n_open == 1; side++)
    n_open -= side->open_after && restore_end (&self, side);

  low_wall = find_low_wall (&self, n_open);
  for (SwSide *side = self.sides; side < self.sides + self.n_sides; side++)
    if (side->open_after && !straighten_mouth (&self, side, n_open))
      {
        round_the_bounds = side;
        bounds = measure_bounds (&self);
        extend_to_bounds (&side->segment, 1, &bounds);
        extend_to_bounds (&sw_tracer_get_next (&self, side)->segment, 0, &bounds);
      }

  for (const SwSide *side = self.sides; side < self.sides + self.n_sides; side++)
    {
      g_array_append_val (segments, side->segment);
      g_array_index (segments, SwSegment, segments->len - 1).open = side == low_wall;
      if (side == round_the_bounds)
        sw_bounds_close (&bounds, segments, sw_tracer_get_next (&self, side)->segment.start);
      else
        sw_segments_line_to (segments, sw_tracer_get_next (&self, side)->segment.start, side->open_after);
    }
  return (SwPrismSides){ self.n_sides - self.n_lost, n_open, self.n_lost, self.is_size_assumed,
                         low_wall != NULL };
}
