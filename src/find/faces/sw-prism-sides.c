#include "find/faces/sw-prism-sides.h"

#include "find/faces/sw-bands.h"

#include <stdlib.h>

static void
add_side (SwTracer *self, SwSegment segment, const SwNode *const *nodes, guint32 n_nodes)
{
  SwSide side = { segment, sw_angle_wrap (sw_vec2_angle (sw_segment_get_tangent (&segment, 0.5))),
                  nodes[0]->carrier };
  double nearest[2] = { INFINITY, INFINITY };
  double lean = fabs (sw_node_get_lean (nodes[0], self->prism->frame.z));

  if (lean > 0 && lean <= SW_MOST_DRAFT)
    side.spread = -sw_node_get_levels (self->finder, nodes[0], &self->prism->frame).from * tan (lean);

  for (guint32 i = 0; i < n_nodes; i++)
    SW_FOR_EACH_LINK (link, nodes[i])
      for (int end = 0; end < 2; end++)
        {
          double distance = sw_vec2_distance (sw_frame_flatten (&self->prism->frame, link->middle),
                                              end ? segment.end : segment.start);

          if (distance < nearest[end])
            {
              nearest[end] = distance;
              side.beyond[end] = link->other;
            }
        }

  if (self->n_sides < SW_MOST_SIDES && side.beyond[0] != NULL && side.beyond[1] != NULL
      && sw_segment_get_length (&segment) > 0)
    self->sides[self->n_sides++] = side;
}

static void
add_line (SwTracer *self, const SwNode *const *nodes, guint32 n_nodes, SwVec3 origin, SwVec3 facing)
{
  const SwFrame *frame = &self->prism->frame;
  SwVec3 normal = sw_frame_direction_to_local (frame, facing);
  SwVec2 inward = sw_vec2_unit (sw_vec3_xy (normal)), along = sw_vec2_scale (sw_vec2_left (inward), -1);
  /* A wall with draft is measured at the floor, where the frame's origin lies. */
  SwVec2 base = sw_vec2_scale (inward, sw_vec3_dot (sw_frame_to_local (frame, origin), normal)
                                           / hypot (normal.x, normal.y));
  SwVec3 direction = sw_frame_direction_to_world (frame, sw_vec3 (along.x, along.y, 0));
  double offset = sw_vec3_dot (frame->origin, direction);
  SwRange range = SW_RANGE_EMPTY;

  for (guint32 i = 0; i < n_nodes; i++)
    range = sw_range_join (range, sw_graph_get_range (self->finder->graph, nodes[i], direction));
  add_side (self,
            sw_segment_line (sw_vec2_step (base, along, range.from - offset),
                             sw_vec2_step (base, along, range.to - offset)),
            nodes, n_nodes);
}

/* Along @about's z, with its origin on the floor. */
static void
add_arcs (SwTracer *self, const SwNode *const *nodes, guint32 n_nodes, const SwFrame *about, double radius)
{
  const SwFrame *frame = &self->prism->frame;
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (SwRange));

  sw_measure_wrap (nodes, n_nodes, about, arcs);
  for (guint i = 0; i < arcs->len; i++)
    {
      SwRange arc = g_array_index (arcs, SwRange, i);

      add_side (self,
                sw_segment_arc (sw_frame_flatten (frame, about->origin), radius, arc.from,
                                MIN (arc.to - arc.from, SW_TURN)),
                nodes, n_nodes);
    }
}

/* A round that tilts with two drafted walls is taken as the arc that touches both at the floor. */
static void
add_round_wall (SwTracer *self, const SwNode *const *nodes, guint32 n_nodes)
{
  const SwFrame *frame = &self->prism->frame;
  const SwNode *wall = nodes[0];
  double rise = sw_vec3_dot (wall->axis, frame->z);
  SwVec3 foot = sw_vec3_step (wall->origin, wall->axis, -sw_frame_to_local (frame, wall->origin).z / rise);
  SwFrame about = sw_frame_new (foot, sw_vec3_scale (wall->axis, copysign (1, rise)), frame->x);

  add_arcs (self, nodes, n_nodes, &about,
            wall->kind == SW_SURFACE_CYLINDER ? wall->radius / cos (sw_node_get_lean (wall, frame->z))
                                              : sw_node_get_radius_at (wall, foot));
}

static gboolean
leads_to_wall (const SwNode *const *nodes, guint32 n_nodes, const SwFrame *frame)
{
  for (guint32 i = 0; i < n_nodes; i++)
    SW_FOR_EACH_LINK (link, nodes[i])
      if (link->joint == SW_JOINT_TANGENT && sw_node_is_wall (link->other, frame)
          && fabs (sw_vec3_dot (link->tangent, frame->z)) < G_SQRT2 / 2)
        return TRUE;
  return FALSE;
}

/* A shallower cut may have taken a wall and left the fillet at its foot, which still shows where it stood. */
static void
add_wall_over_fillet (SwTracer *self, const SwNode *const *nodes, guint32 n_nodes)
{
  const SwFrame *frame = &self->prism->frame;
  const SwNode *fillet = nodes[0];
  SwVec3 inwards = { 0 };

  if (fillet->kind == SW_SURFACE_TORUS && sw_vec3_is_parallel (fillet->axis, frame->z)
      && sw_node_looks_inwards (fillet))
    add_arcs (self, nodes, n_nodes, &(SwFrame){ fillet->origin, frame->x, frame->y, frame->z },
              fillet->radius + fillet->surface->minor_radius);
  if (fillet->kind != SW_SURFACE_CYLINDER || !sw_vec3_is_square (fillet->axis, frame->z))
    return;

  SW_FOR_EACH_LINK (link, fillet)
    inwards = sw_vec3_add (inwards, link->normal);
  inwards = sw_vec3_unit (sw_vec3_reject (sw_vec3_reject (inwards, frame->z), fillet->axis));
  add_line (self, nodes, n_nodes, sw_vec3_step (fillet->origin, inwards, -fillet->radius), inwards);
}

static int
compare_headings (const void *a, const void *b)
{
  return sw_compare_doubles (&((const SwSide *) a)->heading, &((const SwSide *) b)->heading);
}

void
sw_tracer_collect_sides (SwTracer *self)
{
  const SwPrism *prism = self->prism;

  for (guint32 i = 0; i < prism->n_nodes; i++)
    {
      const SwNode *pieces[SW_MOST_PRISM_NODES];
      guint32 count = 0;

      for (guint32 k = 0; k < prism->n_nodes; k++)
        if (prism->nodes[k]->carrier == prism->nodes[i]->carrier)
          pieces[count++] = prism->nodes[k];

      if (count == 0 || pieces[0] != prism->nodes[i])
        continue;

      if (!sw_node_is_wall (pieces[0], &prism->frame))
        {
          if (prism->floor != NULL && !leads_to_wall (pieces, count, &prism->frame))
            add_wall_over_fillet (self, pieces, count);
        }
      else if (sw_node_is_flat (pieces[0]))
        add_line (self, pieces, count, pieces[0]->origin, pieces[0]->axis);
      else if (pieces[0]->kind <= SW_SURFACE_CONE)
        add_round_wall (self, pieces, count);
    }
  qsort (self->sides, self->n_sides, sizeof *self->sides, compare_headings);
}

gboolean
sw_tracer_is_in_stock (const SwTracer *self, SwVec2 point)
{
  return point.x > self->stock.min.x + SW_TOLERANCE_JOIN && point.x < self->stock.max.x - SW_TOLERANCE_JOIN
         && point.y > self->stock.min.y + SW_TOLERANCE_JOIN
         && point.y < self->stock.max.y - SW_TOLERANCE_JOIN;
}
