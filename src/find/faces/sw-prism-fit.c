/* Along which axis a prism was cut. */
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-prism.h"

/* What an axis is judged by, least telling first. */
enum
{
  MERIT_NO_BLENDS = 1 << 0,
  MERIT_FLOOR = 1 << 1,
  MERIT_BASE_AXIS = 1 << 2,
  MERIT_SHARP_FLOOR = 1 << 3, /* a flat cutter makes it in one pass */
  MERIT_REACHABLE = 1 << 4,
  MERIT_NO_DRAFT = 1 << 5,
  MERIT_STOCK_AXIS = 1 << 6,
  MERIT_WALLS_OVER_BLENDS = 1 << 7,
  MERIT_NO_CEILING = 1 << 8,
};

gboolean
sw_node_reaches_behind (const SwFinder *finder, const SwNode *node, const SwNode *plane)
{
  SW_FOR_EACH_LINK (link, node)
    {
      const SwCut *neighbour = sw_finder_get_owner (finder, link->other);

      /* A floor runs on into the relief holes in its corners. */
      if (link->joint == SW_JOINT_CONCAVE && neighbour != NULL && neighbour->form == SW_CUT_TURNED)
        continue;
      if (link->outer
          && MIN (sw_vec3_dot (sw_vec3_sub (link->start, plane->origin), plane->axis),
                  sw_vec3_dot (sw_vec3_sub (link->middle, plane->origin), plane->axis))
                 < -SW_TOLERANCE_JOIN)
        return TRUE;
    }
  return FALSE;
}

/* A chamfer on one wall's rim draws the walls beside it out past that wall. */
static gboolean
is_drawn_out (const SwFinder *finder, const SwNode *node, const SwNode *plane)
{
  SW_FOR_EACH_LINK (link, node)
    {
      const SwBlend *blend = sw_finder_get_blend (finder, link->other);

      if (link->joint == SW_JOINT_CONCAVE && blend->sides[1] != NULL && !blend->edge.concave
          && (blend->sides[0]->other->carrier == plane->carrier
              || blend->sides[1]->other->carrier == plane->carrier))
        return TRUE;
    }
  return FALSE;
}

static gboolean
has_outside_corner (const SwNode *node, const SwNode *other)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->other == other && link->joint == SW_JOINT_CONVEX && link->outer)
      return TRUE;
  return FALSE;
}

gboolean
sw_prism_is_convex (const SwPrism *self, const SwFinder *finder)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    {
      const SwNode *node = self->nodes[i];

      if (!sw_node_is_flat (node) && !node->hollow)
        return FALSE;

      for (guint32 k = 0; k < self->n_nodes; k++)
        {
          const SwNode *other = self->nodes[k];

          if (other->carrier == node->carrier || (self->shared >> k & 1))
            continue;
          if (sw_node_is_flat (node)
                  ? sw_node_reaches_behind (finder, other, node) && !is_drawn_out (finder, other, node)
                  : has_outside_corner (node, other))
            return FALSE;
        }
    }
  return TRUE;
}

static gboolean
is_analytic_wall (const SwNode *node, SwVec3 up, gboolean has_floor)
{
  double lean = sw_node_get_lean (node, up);

  return node->kind <= SW_SURFACE_CONE && (lean == 0 || (has_floor && lean > 0 && lean <= SW_MOST_DRAFT));
}

/* A fillet at the floor leads up to a wall, or sits in the corner between two that do. */
static gboolean
is_floor_blend (const SwFinder *finder, const SwNode *node, SwVec3 up)
{
  if (sw_finder_get_blend (finder, node)->kind != SW_BLEND_FILLET || sw_node_is_upright (node, up))
    return FALSE;

  SW_FOR_EACH_LINK (link, node)
    if (sw_vec3_dot (link->normal, up) < -SW_TOLERANCE_TANGENT)
      return FALSE;
  SW_FOR_EACH_LINK (link, node)
    if (link->joint == SW_JOINT_TANGENT
        && (node->kind != SW_SURFACE_CYLINDER || is_analytic_wall (link->other, up, TRUE)
            || sw_node_faces (link->other, up)))
      return TRUE;
  return FALSE;
}

/* -1 if the prism cannot have been cut this way. */
static int
judge_shape (const SwPrism *self, const SwFinder *finder, SwVec3 up, const SwNode *floor)
{
  int merits = MERIT_NO_CEILING | MERIT_NO_DRAFT | MERIT_NO_BLENDS | MERIT_WALLS_OVER_BLENDS;
  guint32 n_walls = 0;

  for (guint32 i = 0; i < self->n_nodes; i++)
    {
      const SwNode *node = self->nodes[i];

      if (floor != NULL && node->carrier == floor->carrier)
        continue;

      if (is_analytic_wall (node, up, floor != NULL))
        {
          n_walls++;
          merits &= sw_node_is_upright (node, up) ? ~0 : ~MERIT_NO_DRAFT;
        }
      else if (floor != NULL && is_floor_blend (finder, node, up))
        merits &= ~MERIT_NO_BLENDS
                  & (sw_finder_get_blend (finder, node)->sides[1] != NULL ? ~0 : ~MERIT_WALLS_OVER_BLENDS);
      else if (floor != NULL && sw_node_faces (node, sw_vec3_negate (up)))
        merits &= ~MERIT_NO_CEILING;
      else
        return -1;
    }

  merits |= floor != NULL ? MERIT_FLOOR : 0;
  merits |= floor != NULL && (merits & MERIT_NO_BLENDS) ? MERIT_SHARP_FLOOR : 0;
  merits |= sw_graph_find_axis (finder->graph, up) >= 0 ? MERIT_STOCK_AXIS : 0;
  merits |= sw_vec3_is_parallel (up, finder->base_axis) ? MERIT_BASE_AXIS : 0;
  return n_walls > 0 ? merits : -1;
}

static gboolean
is_reachable (const SwPrism *self, SwFinder *finder, SwVec3 up)
{
  return sw_is_reachable (finder, self->nodes, self->n_nodes, up, -INFINITY);
}

typedef struct
{
  SwVec3 up;
  const SwNode *floor;
  int merits;
} Choice;

static void
consider (const SwPrism *self, SwFinder *finder, SwVec3 up, const SwNode *floor, Choice *best)
{
  int merits = judge_shape (self, finder, up, floor);

  if (merits < 0 || (merits | MERIT_REACHABLE) < best->merits)
    return;

  if (is_reachable (self, finder, up))
    merits |= MERIT_REACHABLE;
  else if (floor == NULL && is_reachable (self, finder, sw_vec3_negate (up)))
    {
      merits |= MERIT_REACHABLE;
      up = sw_vec3_negate (up);
    }

  if (merits > best->merits
      || (merits == best->merits && floor != NULL && best->floor != NULL && floor->area > best->floor->area))
    *best = (Choice){ up, floor, merits };
}

/* Without a floor, the axis is that of a round wall, or the crease between two flat ones. */
static gboolean
find_crease (const SwPrism *self, SwVec3 *crease)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    if (!sw_node_is_flat (self->nodes[i]))
      {
        *crease = self->nodes[i]->axis;
        return self->nodes[i]->kind == SW_SURFACE_CYLINDER;
      }

  for (guint32 i = 1; i < self->n_nodes; i++)
    if (!sw_vec3_is_parallel (self->nodes[i]->axis, self->nodes[0]->axis))
      {
        *crease = sw_vec3_unit (sw_vec3_cross (self->nodes[i]->axis, self->nodes[0]->axis));
        return TRUE;
      }
  return FALSE;
}

/* Two facing flats and nothing else: the cutter went through them the shortest way. */
static SwVec3
choose_way_through_slit (const SwPrism *self, const SwFinder *finder)
{
  const SwNode *wall = self->nodes[0];
  SwFrame frame = sw_graph_make_frame (finder->graph, wall->origin, wall->axis);
  SwRange x = sw_graph_get_range (finder->graph, wall, frame.x),
          y = sw_graph_get_range (finder->graph, wall, frame.y);

  if (sw_vec3_is_square (wall->axis, finder->base_axis))
    return finder->base_axis;
  return x.to - x.from < y.to - y.from ? frame.x : frame.y;
}

gboolean
sw_prism_fit (SwPrism *self, SwFinder *finder)
{
  Choice best = { .merits = -1 };
  gboolean has_facing_flats = FALSE;
  SwVec3 crease;

  for (guint32 i = 0; i < self->n_nodes; i++)
    if (sw_node_is_flat (self->nodes[i]))
      {
        consider (self, finder, self->nodes[i]->axis, self->nodes[i], &best);
        has_facing_flats = has_facing_flats
                           || (sw_node_is_flat (self->nodes[0])
                               && sw_node_faces (self->nodes[i], sw_vec3_negate (self->nodes[0]->axis)));
      }

  if (find_crease (self, &crease))
    consider (self, finder, crease, NULL, &best);
  else if (has_facing_flats)
    consider (self, finder, choose_way_through_slit (self, finder), NULL, &best);

  if (best.merits < 0)
    return FALSE;

  self->frame =
      sw_graph_make_frame (finder->graph, best.floor != NULL ? best.floor->origin : self->nodes[0]->origin,
                           sw_vec3_negate (best.up));
  self->floor = best.floor;
  self->enclosed = !(best.merits & MERIT_REACHABLE);
  return TRUE;
}
