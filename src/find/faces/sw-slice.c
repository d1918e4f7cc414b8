/* Following walls round at one level. */
#include "find/faces/sw-walls.h"

static gboolean
is_above (const SwFrame *frame, SwVec3 point, double level)
{
  return sw_frame_to_local (frame, point).z < level;
}

static gboolean
rises_through (const SwLink *link, const SwFrame *frame, double level)
{
  return !is_above (frame, link->start, level) && is_above (frame, link->end, level);
}

static SwVec3
find_crossing (const SwLink *link, const SwFrame *frame, double level)
{
  double places[SW_MOST_CROSSINGS];

  return sw_link_find_crossings (link, frame, level, places) > 0 ? sw_link_get_point (link, places[0])
                                                                 : link->middle;
}

/* A round between two drafted walls is cut in an ellipse that hardly differs from the arc touching both. */
static SwSegment
make_tilted_round (const SwLink *entry, const SwLink *exit, const SwFrame *frame, SwVec2 from, SwVec2 to)
{
  SwVec2 first = sw_vec3_xy (sw_frame_direction_to_local (frame, entry->normal)),
         last = sw_vec3_xy (sw_frame_direction_to_local (frame, exit->normal));
  double sweep = atan2 (sw_vec2_cross (first, last), sw_vec2_dot (first, last));
  SwVec2 chord = sw_vec2_sub (to, from), centre;

  if (fabs (sweep) < SW_TOLERANCE_TANGENT)
    return sw_segment_line (from, to);

  centre = sw_vec2_step (sw_vec2_step (from, chord, 0.5), sw_vec2_left (chord), 0.5 / tan (sweep / 2));
  return sw_segment_arc (centre, sw_vec2_distance (centre, from), sw_vec2_angle (sw_vec2_sub (from, centre)),
                         sweep);
}

/* A free-form wall is slow to follow. Its upper edges serve if it is upright, or they are just above. */
static gboolean
looks_like_its_top (const SwSlice *self, const SwNode *node, const SwFrame *frame, double level)
{
  return sw_node_is_freeform (node)
         && (sw_node_is_upright (node, frame->z)
             || (sw_node_is_wall (node, frame)
                 && level - sw_node_get_levels (self->nodes.finder, node, frame).from <= SW_TOLERANCE_STRAY));
}

static void
append_piece (SwSlice *self, const SwNode *node, const SwLink *entry, const SwLink *exit,
              const SwFrame *frame, double level)
{
  SwVec3 from = find_crossing (entry, frame, level), to = find_crossing (exit, frame, level);

  if (node->kind == SW_SURFACE_CYLINDER && !sw_node_is_upright (node, frame->z)
      && sw_node_is_wall (node, frame) && entry->joint == SW_JOINT_TANGENT && exit->joint == SW_JOINT_TANGENT)
    {
      SwSegment round = make_tilted_round (entry, exit, frame, sw_frame_flatten (frame, from),
                                           sw_frame_flatten (frame, to));

      g_array_append_val (self->segments, round);
    }
  else if (looks_like_its_top (self, node, frame, level))
    for (const SwLink *link = entry; link != NULL; link = link != exit ? link->next : NULL)
      sw_link_project_within (link, frame, (SwRange){ -INFINITY, level }, self->segments);
  else
    sw_node_append_section (node, frame, level, from, to, self->segments);
  if (sw_node_is_flat (node)
      && sw_vec3_dot (sw_vec3_cross (sw_vec3_sub (to, from), node->axis), frame->z) > 0)
    self->abutment = node;
}

/* A wall that closes on itself has no edge across the level. */
static void
slice_tube (SwSlice *self, const SwNode *wall, const SwFrame *frame, double level)
{
  if (!looks_like_its_top (self, wall, frame, level))
    sw_node_section (wall, frame, level, self->segments);
  SW_FOR_EACH_LINK (first, wall)
    if (self->segments->len == 0 && !sw_node_is_flat (wall)
        && sw_vec3_dot (sw_link_get_inward (first), frame->z) > G_SQRT2 / 2)
      for (const SwLink *link = first; link != NULL; link = link->next != first ? link->next : NULL)
        sw_link_project (link, frame, FALSE, self->segments);
  self->closed = self->segments->len > 0;
}

static const SwLink *
find_entry (const SwNode *wall, const SwFrame *frame, double level)
{
  SW_FOR_EACH_LINK (link, wall)
    if (link->outer && rises_through (link, frame, level))
      return link;
  return NULL;
}

SwSlice
sw_slice_new (SwFinder *finder, const SwNode *wall, const SwLink *entry, const SwFrame *frame, double level,
              SwSliceFilter filter)
{
  SwSlice self = { sw_nodes_start (finder), g_array_new (FALSE, FALSE, sizeof (SwSegment)),
                   .all_walls = TRUE };
  const SwLink *link = self.entry = entry != NULL ? entry : find_entry (wall, frame, level);

  sw_nodes_add (&self.nodes, wall);
  if (link == NULL)
    slice_tube (&self, wall, frame, level);

  /* Going on round the node's loop, over the top, leads to where the slice leaves it. */
  for (guint32 steps = 0; link != NULL && steps < finder->graph->solid->n_coedges; steps++)
    {
      const SwLink *exit = link->next;

      while (exit != link && is_above (frame, exit->end, level))
        exit = exit->next;
      if (exit == link || !is_above (frame, exit->start, level))
        break;

      append_piece (&self, wall, link, exit, frame, level);
      self.all_walls = self.all_walls && sw_node_is_wall (wall, frame);
      self.exit = exit;
      self.closed = exit->twin == self.entry;
      if (self.closed || exit->twin == NULL || !rises_through (exit->twin, frame, level)
          || (filter != NULL && !filter (finder, exit->other, frame)))
        break;

      link = exit->twin;
      wall = exit->other;
      sw_nodes_add (&self.nodes, wall);
    }
  return self;
}

void
sw_slice_clear (SwSlice *self)
{
  sw_nodes_clear (&self->nodes);
  g_clear_pointer (&self->segments, g_array_unref);
}

SwOutline
sw_slice_get_outline (const SwSlice *self)
{
  return sw_outline_of_array (self->segments);
}
