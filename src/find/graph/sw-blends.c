#include "find/graph/sw-blends.h"

#define MOST_LINKS_ON_A_BLEND 48
/* A strip that turns more than this from both neighbours is a floor or a wall's end. */
#define MOST_CHAMFER_TURN sw_radians (76)
/* Up to this turn, a bevel is a chamfer however wide it is; beyond, it could be a side of a hexagon. */
#define PLAIN_CHAMFER_TURN sw_radians (46)
/* A free-form face with a larger radius, as a share of the part's size, is a shape and no fillet. */
#define MOST_FILLET_SHARE 0.15
/* Times the width between its two sides. */
#define MOST_WIDTH_BEYOND 2
/* Of the width of the wall that it breaks. */
#define WIDEST_BEVEL_SHARE 0.5
#define RADIUS_SPREAD 0.05
#define CURVED_LEG_SPREAD sw_radians (10)

/* A face's edge along another may be in several pieces. */
static double
measure_length_along (const SwNode *node, const SwNode *other)
{
  double length = 0;

  SW_FOR_EACH_LINK (link, node)
    length += link->other->carrier == other->carrier ? link->length : 0;
  return length;
}

static double
get_width_from (const SwNode *node, const SwLink *edge)
{
  SwVec3 inward = sw_link_get_inward (edge);
  double width = 0;

  SW_FOR_EACH_LINK (link, node)
    width = MAX (width, sw_vec3_dot (sw_vec3_sub (link->start, edge->middle), inward));
  return width;
}

static gboolean
is_narrower_than_neighbours (const SwLink *a, const SwLink *b, double width)
{
  return (a->turn > PLAIN_CHAMFER_TURN ? fmin : fmax) (get_width_from (a->other, a->twin),
                                                       get_width_from (b->other, b->twin))
         > width + SW_TOLERANCE_JOIN;
}

/* A wall that is askew to the stock, between two chamfers, meets them as a chamfer would meet its faces. */
static gboolean
is_narrow_bevel (const SwFaceGraph *graph, const SwLink *side, double width)
{
  return sw_node_is_flat (side->other) && sw_graph_find_axis (graph, side->tangent) < 0
         && get_width_from (side->other, side->twin) < WIDEST_BEVEL_SHARE * width;
}

/* The two legs are the other sides of the triangle that the bevel cuts off. */
static SwBlend
make_chamfer (const SwLink *a, const SwLink *b, double width)
{
  double least_turn = MIN (a->turn, b->turn);

  return (SwBlend){
    .kind = SW_BLEND_CHAMFER,
    .edge = { .size = width * sin (least_turn) / sin (a->turn + b->turn),
              .angle = least_turn,
              .length = MAX (a->length, b->length),
              .concave = a->joint == SW_JOINT_CONCAVE },
    .sides = { a, b },
  };
}

/* The distance between two edges that run along opposite sides of a flat or conical strip, or 0. */
static double
measure_strip (const SwNode *node, const SwLink *a, const SwLink *b)
{
  if (a->twin == NULL || b->twin == NULL || a->joint != b->joint || a->joint == SW_JOINT_TANGENT
      || a->other->carrier == b->other->carrier || MAX (a->turn, b->turn) > G_PI / 2 - SW_MOST_DRAFT
      || a->turn + b->turn > 2 * MOST_CHAMFER_TURN)
    return 0;

  if (node->kind == SW_SURFACE_CONE)
    return a->arc->curve->kind == SW_CURVE_CIRCLE && b->arc->curve->kind == SW_CURVE_CIRCLE
               ? fabs (sw_vec3_dot (sw_vec3_sub (a->middle, b->middle), node->axis))
                     / cos (node->surface->half_angle)
               : 0;

  return sw_vec3_dot (a->tangent, b->tangent) < 0 && sw_link_is_straight (a)
                 && sw_link_runs_along (b, a->tangent)
             ? MAX (sw_vec3_dot (sw_vec3_sub (b->middle, a->middle), sw_link_get_inward (a)), 0)
             : 0;
}

/* A bevel that ends on a floor of its own is the wall of a step. */
static gboolean
has_floor_of_its_own (const SwNode *node, const SwLink *side)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->joint == SW_JOINT_CONCAVE && sw_node_is_flat (link->other)
        && sw_vec3_is_parallel (link->other->axis, side->tangent))
      {
        gboolean shared = FALSE;

        SW_FOR_EACH_LINK (onward, link->other)
          shared = shared || (onward->joint != SW_JOINT_CONVEX && onward->other->carrier != node->carrier);
        if (!shared)
          return TRUE;
      }
  return FALSE;
}

/* Equal legs make equal angles, but only roughly against a curved face. */
static gboolean
has_equal_legs (const SwLink *a, const SwLink *b)
{
  gboolean against_bore = a->other->hollow != b->other->hollow;

  return fabs (a->turn - b->turn) <= (against_bore ? CURVED_LEG_SPREAD : SW_TOLERANCE_ANGLE);
}

static SwBlend
find_chamfer (const SwFaceGraph *graph, const SwNode *node, gboolean any_legs)
{
  SwBlend best = { 0 };

  SW_FOR_EACH_LINK (a, node)
    for (const SwLink *b = node->links; b < a; b++)
      {
        double width = any_legs || has_equal_legs (a, b) ? measure_strip (node, a, b) : 0;

        if (width <= SW_TOLERANCE_POINT
            || (best.kind != SW_BLEND_NONE && MAX (a->length, b->length) <= best.edge.length))
          continue;
        if (sw_node_is_flat (node) && is_narrow_bevel (graph, a, width) && is_narrow_bevel (graph, b, width))
          continue;
        /* A slope may have a narrow tongue. */
        if (sw_node_is_flat (node)
            && get_width_from (node, a) + get_width_from (node, b) > MOST_WIDTH_BEYOND * 2 * width)
          continue;
        if (any_legs || !sw_node_is_flat (node)
            || (a->joint == SW_JOINT_CONVEX && a->turn <= PLAIN_CHAMFER_TURN)
            || is_narrower_than_neighbours (a, b, width))
          best = make_chamfer (a, b, width);
      }

  if (best.kind != SW_BLEND_NONE && !any_legs && sw_node_is_flat (node)
      && has_floor_of_its_own (node, best.sides[0]))
    return (SwBlend){ 0 };
  return best;
}

/* Whether a round runs along @link, and does not end there. */
static gboolean
is_side_of_round (const SwNode *node, const SwLink *link)
{
  if (link->joint != SW_JOINT_TANGENT)
    return FALSE;
  if (node->kind == SW_SURFACE_CYLINDER)
    return fabs (sw_vec3_dot (link->tangent, node->axis)) > 1 - SW_TOLERANCE_TANGENT;
  if (node->kind == SW_SURFACE_TORUS)
    return fabs (sw_vec3_dot (link->tangent, sw_vec3_unit (sw_vec3_cross (
                                                 node->axis, sw_vec3_sub (link->middle, node->origin)))))
           > 1 - SW_TOLERANCE_TANGENT;
  return TRUE;
}

static SwVec3
find_nearest_point (const SwLink *link, SwVec3 point)
{
  return sw_curve_get_point (link->arc->curve, sw_curve_project (link->arc->curve, point));
}

/* The radius of the ball that touches a free-form node in the middle of @a and somewhere along @b. */
static double
measure_rolling_ball (const SwLink *a, const SwLink *b)
{
  SwVec3 chord = sw_vec3_sub (find_nearest_point (b, a->middle), a->middle);
  return sw_vec3_dot (chord, chord) / MAX (2 * fabs (sw_vec3_dot (chord, a->normal)), SW_TOLERANCE_ZERO);
}

static double
measure_freeform_radius (const SwBlend *blend)
{
  double one = measure_rolling_ball (blend->sides[0], blend->sides[1]),
         other = measure_rolling_ball (blend->sides[1], blend->sides[0]);

  return fabs (one - other) <= RADIUS_SPREAD * one ? (one + other) / 2 : -MIN (one, other);
}

static SwBlend
find_fillet (const SwFaceGraph *graph, const SwNode *node)
{
  SwBlend blend = { .kind = SW_BLEND_FILLET, .edge.concave = node->hollow };

  SW_FOR_EACH_LINK (link, node)
    if (is_side_of_round (node, link) && (blend.sides[0] == NULL || link->length > blend.sides[0]->length))
      blend.sides[0] = link;
  if (blend.sides[0] == NULL)
    return (SwBlend){ 0 };

  SW_FOR_EACH_LINK (link, node)
    if (is_side_of_round (node, link) && link->other->carrier != blend.sides[0]->other->carrier
        && (node->kind != SW_SURFACE_CYLINDER
            || sw_vec3_angle_to (link->normal, blend.sides[0]->normal) > SW_TOLERANCE_TANGENT)
        && (blend.sides[1] == NULL || link->length > blend.sides[1]->length))
      blend.sides[1] = link;

  /* A ball on a neck is no corner between rounds. */
  if (node->kind == SW_SURFACE_SPHERE && blend.sides[1] == NULL)
    return (SwBlend){ 0 };

  blend.edge.length = node->kind == SW_SURFACE_SPHERE ? 0 : blend.sides[0]->length;
  blend.edge.radius = node->kind == SW_SURFACE_TORUS ? node->surface->minor_radius
                      : sw_node_is_freeform (node)   ? NAN
                                                     : node->radius;
  return blend;
}

/* A cone that takes the corners off the end of a nut: it starts in a circle on the end face, and runs out on
 * the flats. */
static SwBlend
find_turned_corners (const SwFaceGraph *graph, const SwNode *node)
{
  const SwLink *circle = NULL, *flat = NULL;
  SwRange levels;

  SW_FOR_EACH_LINK (link, node)
    {
      if (link->joint != SW_JOINT_CONVEX || !sw_node_is_flat (link->other) || node->hollow)
        return (SwBlend){ 0 };
      if (sw_node_is_upright (link->other, node->axis))
        flat = link;
      else if (sw_node_faces (link->other, sw_vec3_negate (node->axis)))
        circle = link;
      else
        return (SwBlend){ 0 };
    }
  if (circle == NULL || flat == NULL || node->surface->half_angle < G_PI / 4 - SW_TOLERANCE_ANGLE)
    return (SwBlend){ 0 };

  levels = sw_graph_get_range (graph, node, node->axis);
  return (SwBlend){ SW_BLEND_CHAMFER,
                    { .size = levels.to - levels.from,
                      .angle = circle->turn,
                      .length = measure_length_along (node, circle->other) },
                    { circle, flat } };
}

static const SwLink *
find_longest_side (const SwNode *node, const SwLink *other_side)
{
  const SwLink *longest = NULL;

  SW_FOR_EACH_LINK (link, node)
    if ((other_side == NULL || link->other->carrier != other_side->other->carrier) && link->twin != NULL
        && (longest == NULL || link->length > longest->length))
      longest = link;
  return longest != NULL && longest->joint == SW_JOINT_CONVEX && longest->turn <= MOST_CHAMFER_TURN ? longest
                                                                                                    : NULL;
}

/* Along a curved edge, as where a bore meets a round face, the bevel is a free-form strip. */
static SwBlend
find_freeform_chamfer (const SwNode *node)
{
  const SwLink *near = find_longest_side (node, NULL),
               *far = near != NULL ? find_longest_side (node, near) : NULL;
  double width = INFINITY;

  SW_FOR_EACH_LINK (link, node)
    if (far != NULL && link->other->carrier == near->other->carrier)
      width = fmin (width, sw_vec3_distance (far->middle, find_nearest_point (link, far->middle)));
  return far != NULL && width < near->length / 2 ? make_chamfer (near, far, width) : (SwBlend){ 0 };
}

SwBlend
sw_node_find_blend (const SwFaceGraph *graph, const SwNode *node)
{
  gboolean is_strip =
      node->kind == SW_SURFACE_CONE || (sw_node_is_flat (node) && sw_graph_find_axis (graph, node->axis) < 0);
  SwBlend blend = { 0 };

  if (node->n_links > MOST_LINKS_ON_A_BLEND)
    return blend;
  if (is_strip)
    blend = find_chamfer (graph, node, FALSE);
  else if (!sw_node_is_flat (node))
    blend = find_fillet (graph, node);
  if (node->kind == SW_SURFACE_CONE && blend.kind == SW_BLEND_NONE)
    blend = find_turned_corners (graph, node);
  if (sw_node_is_freeform (node) && blend.kind == SW_BLEND_NONE)
    blend = find_freeform_chamfer (node);
  return blend;
}

/* What is left */

/* A bevel along a stock edge, whose neighbours other cuts have taken, still shows its legs in its box. */
static SwBlend
find_bevel_by_box (const SwFaceGraph *graph, const SwNode *node)
{
  SwVec3 size = sw_box_get_size (&node->box);

  for (int axis = 0;
       axis < 3 && sw_node_is_flat (node) && node->n_links > 0 && sw_graph_find_axis (graph, node->axis) < 0;
       axis++)
    if (sw_vec3_is_square (node->axis, sw_graph_get_axis (graph, axis)))
      {
        double a = sw_vec3_get (size, (axis + 1) % 3), b = sw_vec3_get (size, (axis + 2) % 3);

        if (atan2 (MIN (a, b), MAX (a, b)) <= SW_MOST_DRAFT)
          continue;
        return (SwBlend){
          SW_BLEND_CHAMFER,
          { .size = MIN (a, b), .angle = atan2 (MIN (a, b), MAX (a, b)), .length = sw_vec3_get (size, axis) },
          { node->links }
        };
      }
  return (SwBlend){ 0 };
}

static void
measure_whole_length (const SwNode *node, SwBlend *blend)
{
  for (int side = 0; side < 2 && blend->sides[1] != NULL && blend->edge.length > 0; side++)
    blend->edge.length = MAX (blend->edge.length, measure_length_along (node, blend->sides[side]->other));
}

void
sw_blend_settle (SwBlend *blend, const SwFaceGraph *graph, const SwNode *node)
{
  if (blend->kind == SW_BLEND_NONE && node->n_links <= MOST_LINKS_ON_A_BLEND
      && (node->kind == SW_SURFACE_CONE
          || (sw_node_is_flat (node) && sw_graph_find_axis (graph, node->axis) < 0)))
    *blend = find_chamfer (graph, node, TRUE);
  if (blend->kind == SW_BLEND_NONE)
    *blend = find_bevel_by_box (graph, node);

  if (blend->kind == SW_BLEND_FILLET && sw_node_is_freeform (node))
    {
      double radius = blend->sides[1] != NULL ? measure_freeform_radius (blend) : INFINITY;

      blend->edge.radius = radius > 0 ? radius : NAN;
      if (fabs (radius) > MOST_FILLET_SHARE * graph->size)
        blend->kind = SW_BLEND_NONE;
    }
  measure_whole_length (node, blend);
}
