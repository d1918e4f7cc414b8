#include "find/sheet/sw-skin.h"

#include <string.h>

/* Of the area of a face. */
#define LEAST_OTHER_SIDE 0.2
#define MOST_THICKNESS_PROBES 6
#define STEPS_ON_A_CURVE 8
/* Flanges that turn further have no corner between them that is worth the name. */
#define SHARPEST_CORNER sw_radians (170)

/* In thicknesses: an outside radius that exceeds the inside one by more leaves too little metal in the
 * corner. */
#define ROUNDEST_CORNER 2

/* Thickness */

/* The node that the gauge's probe with the air point @point meets on its way through the metal, if the two
 * face exactly apart there. */
static const SwNode *
look_through (SwFinder *finder, guint32 point, double most, double *distance)
{
  SwVec3 metal = sw_finder_get_point (finder, point - 1), normal;
  SwVec3 way = sw_vec3_sub (metal, sw_finder_get_point (finder, point)), inwards = sw_vec3_unit (way);
  double length = most;
  const SwNode *behind = sw_sight_look (finder->sight, metal, inwards, &length);

  if (behind == NULL)
    return NULL;
  sw_node_project (behind, sw_vec3_step (metal, inwards, length), &normal);
  *distance = length + sw_vec3_length (way) / 2;
  return sw_vec3_angle_to (normal, inwards) <= SW_TOLERANCE_TANGENT ? behind : NULL;
}

static gboolean
runs_alongside (const SwNode *node, const SwNode *behind)
{
  if (behind == NULL || node->kind > SW_SURFACE_CYLINDER)
    return behind != NULL;
  return behind->kind == node->kind
         && sw_vec3_length (sw_vec3_cross (node->axis, behind->axis)) <= SW_TOLERANCE_UPRIGHT
         && (sw_node_is_flat (node)
             || (node->hollow != behind->hollow
                 && sw_vec3_length (sw_vec3_reject (sw_vec3_sub (node->origin, behind->origin), node->axis))
                        <= SW_TOLERANCE_THICKNESS));
}

gboolean
sw_has_other_side (const SwFaceGraph *graph, const SwNode *node, double most)
{
  SW_FOR_EACH_NODE (other, graph)
    if (other->carrier != node->carrier && other->area > LEAST_OTHER_SIDE * node->area
        && runs_alongside (node, other) && sw_box_meets (&node->box, &other->box, most))
      return TRUE;
  return FALSE;
}

const SwNode *
sw_measure_thickness (SwFinder *finder, const SwNode *node, double most, double *distance)
{
  guint32 stride = 1 + finder->gauge->faces[node->index].probes.count / MOST_THICKNESS_PROBES;
  const SwNode *largest = NULL;

  SW_FOR_EACH_PROBE (point, finder, node)
    {
      double own;
      const SwNode *behind = point / 2 % stride == 0 ? look_through (finder, point, most, &own) : NULL;

      if (runs_alongside (node, behind) && (largest == NULL || behind->area > largest->area))
        {
          largest = behind;
          *distance = own;
        }
    }
  return largest;
}

/* A node that has been found to have no mate is its own. */
const SwNode *
sw_skin_get_mate (SwSkin *self, const SwNode *node)
{
  const SwNode **mate = &self->mates[node->index];

  if (*mate == NULL)
    {
      *mate = node;
      SW_FOR_EACH_PROBE (point, self->finder, node)
        {
          double distance;
          const SwNode *behind =
              look_through (self->finder, point, self->thickness + SW_TOLERANCE_THICKNESS, &distance);

          if (runs_alongside (node, behind) && fabs (distance - self->thickness) <= SW_TOLERANCE_THICKNESS)
            return *mate = behind;
        }
    }
  return *mate != node ? *mate : NULL;
}

SwSkin *
sw_skin_new (SwFinder *finder, double thickness, double k_factor)
{
  const SwFaceGraph *graph = finder->graph;
  guint32 count = graph->n_nodes + 1;
  SwSkin *self = sw_arena_new0 (finder->scratch, SwSkin, 1);

  *self = (SwSkin){ finder,
                    thickness,
                    k_factor,
                    sw_arena_new0 (finder->scratch, const SwNode *, count),
                    sw_arena_new0 (finder->scratch, guint32, count),
                    .panels = g_array_sized_new (FALSE, FALSE, sizeof (SwPanel), 16),
                    .roles = sw_arena_new0 (finder->scratch, guint8, count),
                    .panel_of = sw_arena_new0 (finder->scratch, guint32, count),
                    .is_through = sw_arena_new0 (finder->scratch, guint8, count) };
  SW_FOR_EACH_NODE (node, graph)
    self->first_links[node->index + 1] = self->first_links[node->index] + node->n_links;
  self->links = sw_arena_new0 (finder->scratch, SwLinkState, self->first_links[graph->n_nodes]);
  self->mates[graph->n_nodes] = &graph->nodes[graph->n_nodes];
  return self;
}

void
sw_skin_free (SwSkin *self)
{
  g_array_unref (self->panels);
}

/* Places in the flat */

double
sw_skin_get_overrun (const SwSkin *self, const SwPanel *bend)
{
  return sw_skin_is_concentric (self, bend)
             ? 0
             : (bend->radius + self->thickness - bend->outer_radius) * tan (bend->angle / 2);
}

double
sw_bend_get_angle_at (const SwPanel *bend, const SwNode *side, SwVec3 point)
{
  SwVec3 spoke = sw_frame_direction_to_local (&bend->frame, sw_vec3_sub (point, side->origin));

  return bend->angle / 2 + remainder (atan2 (spoke.y, spoke.x) - bend->angle / 2, SW_TURN);
}

/* All of a sharp corner is one line, which counts as the far end of its bend. */
SwVec2
sw_skin_develop_point (const SwSkin *self, const SwPanel *panel, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&panel->frame, point);
  double angle;

  if (!panel->is_bend)
    return sw_vec3_xy (local);
  angle = panel->front != NULL ? sw_bend_get_angle_at (panel, panel->front, point) : panel->angle;
  return sw_vec2 (angle * sw_skin_get_neutral_radius (self, panel), panel->up ? -local.z : local.z);
}

gboolean
sw_skin_is_far_side (const SwSkin *self, const SwPanel *panel, const SwLink *hinge)
{
  return panel->is_bend
         && sw_skin_develop_point (self, panel, hinge->middle).x
                > panel->angle * sw_skin_get_neutral_radius (self, panel) / 2;
}

static double
get_front_overrun (const SwSkin *self, const SwPanel *panel)
{
  return panel->is_bend && !panel->up ? sw_skin_get_overrun (self, panel) : 0;
}

/* Where a hinge lies in the flat as @panel has it, with y @along it. @inwards leads into the panel. */
static SwFrame
place_hinge (const SwSkin *self, const SwPanel *panel, SwVec3 middle, SwVec3 along, SwVec3 inwards,
             double overrun)
{
  SwVec3 start = sw_vec3_step (middle, inwards, panel->is_bend ? 0 : overrun);
  SwVec3 from = sw_frame_lift (&panel->flat, sw_skin_develop_point (self, panel, start), 0);
  SwVec3 to =
      sw_frame_lift (&panel->flat, sw_skin_develop_point (self, panel, sw_vec3_add (start, along)), 0);

  return sw_frame_new (from, sw_vec3_axis (2), sw_vec3_cross (sw_vec3_sub (to, from), sw_vec3_axis (2)));
}

/* Bends */

static gboolean
is_tangent_ruling (const SwLink *link, const SwNode *cylinder)
{
  return link->twin != NULL && link->joint == SW_JOINT_TANGENT && cylinder->kind == SW_SURFACE_CYLINDER
         && sw_link_runs_along (link, cylinder->axis);
}

/* A bend runs right across the sheet, where the side of a louvre or an emboss curves on round its ends. */
static gboolean
has_free_ends (SwSkin *self, const SwNode *cylinder)
{
  const SwFaceGraph *graph = self->finder->graph;
  const SwIndices *pieces = &graph->carriers[cylinder->carrier];
  gboolean is_free[2] = { FALSE, FALSE };

  for (guint32 i = 0; i < pieces->count && !(is_free[0] && is_free[1]); i++)
    SW_FOR_EACH_LINK (link, &graph->nodes[pieces->items[i]])
      {
        double along = sw_vec3_dot (sw_link_get_inward (link), cylinder->axis);

        if (fabs (along) > SW_TOLERANCE_TANGENT
            && (link->joint != SW_JOINT_TANGENT
                || (link->other->kind == SW_SURFACE_TORUS && !link->other->hollow
                    && link->other->surface->minor_radius < self->thickness - SW_TOLERANCE_THICKNESS)))
          is_free[along > 0] = TRUE;
      }
  return is_free[0] && is_free[1];
}

/* The angles about the frame's z that the loop from @first reaches; empty if it goes right round. */
static SwRange
measure_sweep (const SwLink *first, const SwFrame *frame)
{
  double start = sw_vec2_angle (sw_frame_flatten (frame, first->start)), angle = start;
  SwRange sweep = { start, start };

  SW_FOR_EACH_IN_LOOP (link, first)
    for (int i = link->chain != NULL ? 1 : STEPS_ON_A_CURVE; i <= STEPS_ON_A_CURVE; i++)
      {
        SwVec3 point =
            i < STEPS_ON_A_CURVE ? sw_link_get_point (link, (double) i / STEPS_ON_A_CURVE) : link->end;

        angle += remainder (sw_vec2_angle (sw_frame_flatten (frame, point)) - angle, SW_TURN);
        sweep = sw_range_join (sweep, (SwRange){ angle, angle });
      }
  return fabs (angle - start) < G_PI && sweep.to - sweep.from < SW_TURN - SW_TOLERANCE_ANGLE ? sweep
                                                                                             : SW_RANGE_EMPTY;
}

/* The bend whose front is @cylinder, starting from its straight edge @ruling. */
static gboolean
measure_round_bend (const SwSkin *self, const SwNode *cylinder, const SwLink *ruling, SwPanel *bend)
{
  SwVec3 spoke = sw_vec3_reject (sw_vec3_sub (ruling->middle, cylinder->origin), cylinder->axis);
  double sense =
      sw_vec3_dot (sw_vec3_cross (spoke, sw_link_get_inward (ruling)), cylinder->axis) > 0 ? 1 : -1;
  SwFrame frame =
      sw_frame_new (sw_vec3_sub (ruling->middle, spoke), sw_vec3_scale (cylinder->axis, sense), spoke);
  SwRange sweep = measure_sweep (ruling, &frame);
  double radius = MAX (cylinder->radius - (cylinder->hollow ? 0 : self->thickness), 0);

  if (!(sweep.to - sweep.from > SW_TOLERANCE_ANGLE))
    return FALSE;
  *bend = (SwPanel){ cylinder,
                     .is_bend = TRUE,
                     .frame = sw_frame_new (frame.origin, frame.z,
                                            sw_frame_direction_to_world (
                                                &frame, sw_vec3 (cos (sweep.from), sin (sweep.from), 0))),
                     .radius = radius,
                     .outer_radius = radius + self->thickness,
                     .angle = sweep.to - sweep.from,
                     .up = cylinder->hollow };
  return TRUE;
}

/* The flat that the straight edge @link leads to, at once or across a round. */
static const SwNode *
look_round_corner (const SwLink *link)
{
  if (sw_node_is_flat (link->other))
    return link->joint != SW_JOINT_TANGENT ? link->other : NULL;
  if (is_tangent_ruling (link, link->other))
    SW_FOR_EACH_LINK (onward, link->other)
      if (is_tangent_ruling (onward, link->other) && sw_node_is_flat (onward->other)
          && !sw_node_faces (onward->other, link->normal))
        return onward->other;
  return NULL;
}

static gboolean
is_inside_corner (const SwLink *link)
{
  return link->joint == SW_JOINT_CONCAVE || (link->joint == SW_JOINT_TANGENT && link->other->hollow);
}

static double
get_corner_radius (const SwLink *link)
{
  return sw_node_is_flat (link->other) ? 0 : link->other->radius;
}

/* Two flanges make a corner if their fronts meet and their backs do too, one inside the other. Either may be
 * sharp or round. */
static gboolean
measure_corner (SwSkin *self, const SwPanel *flange, const SwLink *link, const SwNode *far, SwPanel *bend)
{
  const SwNode *far_back = flange->back != NULL ? sw_skin_get_mate (self, far) : NULL;
  gboolean up = is_inside_corner (link);

  if (far_back == NULL || sw_vec3_angle_to (link->normal, far->axis) > SHARPEST_CORNER)
    return FALSE;
  SW_FOR_EACH_LINK (behind, flange->back)
    {
      const SwNode *met = is_inside_corner (behind) != up ? look_round_corner (behind) : NULL;
      SwVec3 spoke = sw_vec3_scale (link->normal, up ? -1 : 1), start;

      if (met == NULL || met->carrier != far_back->carrier)
        continue;
      *bend = (SwPanel){ sw_node_is_flat (link->other) ? NULL : link->other,
                         sw_node_is_flat (behind->other) ? NULL : behind->other,
                         TRUE,
                         .radius = get_corner_radius (up ? link : behind),
                         .outer_radius = get_corner_radius (up ? behind : link),
                         .angle = sw_vec3_angle_to (link->normal, far->axis),
                         .up = up };
      start = sw_vec3_step (link->middle, sw_link_get_inward (link), get_front_overrun (self, bend));
      bend->frame = sw_frame_new (sw_vec3_step (start, spoke, -bend->radius - (up ? 0 : self->thickness)),
                                  sw_vec3_scale (link->tangent, up ? -1 : 1), spoke);
      return bend->outer_radius <= bend->radius + ROUNDEST_CORNER * self->thickness + SW_TOLERANCE_THICKNESS;
    }
  return FALSE;
}

/* A hem that is pressed quite flat has no inside, and its flange no back. */
static gboolean
is_closed_hem (const SwPanel *panel)
{
  return panel->is_bend && panel->back == NULL && panel->radius <= SW_TOLERANCE_THICKNESS
         && panel->angle > SHARPEST_CORNER;
}

/* The bend, if any, that starts at @link of @panel. */
static gboolean
find_bend (SwSkin *self, const SwPanel *panel, const SwLink *link, SwPanel *bend)
{
  const SwNode *other = link->other, *far;
  gboolean is_round = is_tangent_ruling (link, other);

  if (is_round && !has_free_ends (self, other))
    return FALSE;
  if (is_round && measure_round_bend (self, other, link->twin, bend))
    {
      bend->back = sw_skin_get_mate (self, other);
      if (bend->back != NULL
          || (is_closed_hem (bend) && fabs (other->radius - self->thickness) <= SW_TOLERANCE_THICKNESS))
        return TRUE;
    }
  far = panel->is_bend ? NULL : look_round_corner (link);
  return far != NULL && !(sw_skin_get_role (self, far) == SW_ROLE_BACK)
         && measure_corner (self, panel, link, far, bend);
}

/* Following */

static void
set_side (SwSkin *self, const SwNode *node, SwSheetRole role, guint32 panel)
{
  if (node == NULL || sw_skin_is_side (self, node))
    return;
  self->roles[node->index] = role;
  self->panel_of[node->index] = panel;
}

static guint32
add_panel (SwSkin *self, SwPanel panel, guint32 parent, const SwLink *entry)
{
  guint32 index = self->panels->len;

  panel.parent = parent;
  panel.beyond = SW_NONE;
  panel.entry = entry;
  set_side (self, panel.front, SW_ROLE_FRONT, index);
  set_side (self, panel.back, SW_ROLE_BACK, index);
  g_array_append_val (self->panels, panel);
  return index;
}

static void
mark_hinge (SwSkin *self, const SwLink *link, double overrun)
{
  for (int side = 0; side < 2; side++, link = link->twin)
    {
      const SwNode *node = sw_link_get_node (link);

      sw_skin_get_state (self, node, link)->is_hinge = TRUE;
      sw_skin_get_state (self, node, link)->overrun = sw_node_is_flat (node) ? overrun : 0;
      sw_skin_get_state (self, node, link->next)->after = link;
    }
}

/* Sheet that meets itself out of true cannot be laid flat. Within a flange, that is a bridge or an emboss,
 * and all ways into it are barred. Returns whether any was. */
static gboolean
bar_ring (SwSkin *self, guint32 index)
{
  for (; index != 0; index = sw_skin_get_panel (self, index)->parent)
    {
      const SwLink *entry = sw_skin_get_panel (self, index)->entry;

      if (entry->outer)
        continue;
      SW_FOR_EACH_IN_LOOP (link, entry)
        sw_skin_get_state (self, sw_link_get_node (entry), link)->is_barred = TRUE;
      return TRUE;
    }
  return FALSE;
}

/* Crosses @link from the panel @index to the front beyond it, which is a flange unless it is known. Returns
 * whether ways were barred. */
static gboolean
cross_hinge (SwSkin *self, guint32 index, const SwLink *link)
{
  SwPanel *panel = sw_skin_get_panel (self, index);
  guint32 beyond = self->panel_of[link->other->index];
  gboolean is_known = sw_skin_get_role (self, link->other) == SW_ROLE_FRONT, is_true = TRUE;
  double overrun = MAX (get_front_overrun (self, panel),
                        is_known ? get_front_overrun (self, sw_skin_get_panel (self, beyond)) : 0);
  SwVec3 onward = sw_link_get_inward (link->twin);
  SwFrame place = place_hinge (self, panel, link->middle, link->tangent, sw_link_get_inward (link), overrun);

  if (is_known)
    {
      SwFrame other =
          place_hinge (self, sw_skin_get_panel (self, beyond), link->middle, link->tangent, onward, overrun);

      is_true = sw_vec3_distance (place.origin, other.origin) <= SW_TOLERANCE_UNFOLD
                && sw_vec3_distance (place.x, other.x) <= SW_TOLERANCE_UPRIGHT;
    }
  else
    beyond = add_panel (
        self,
        (SwPanel){ link->other, is_closed_hem (panel) ? NULL : sw_skin_get_mate (self, link->other),
                   .frame =
                       sw_frame_new (sw_vec3_step (link->middle, onward, overrun), link->other->axis, onward),
                   .flat = place },
        index, link);
  panel = sw_skin_get_panel (self, index);
  if (panel->beyond == SW_NONE && sw_skin_is_far_side (self, panel, link))
    panel->beyond = beyond;
  if (is_true)
    mark_hinge (self, link, overrun);
  else if (bar_ring (self, index))
    return TRUE;
  else
    self->is_closed = TRUE;
  return FALSE;
}

static gboolean
enter_bend (SwSkin *self, guint32 index, const SwLink *link, SwPanel bend)
{
  const SwPanel *parent = sw_skin_get_panel (self, index);
  double overrun = get_front_overrun (self, &bend);
  SwVec3 along = sw_vec3_scale (bend.frame.z, bend.up ? -1 : 1);
  guint32 added;

  bend.flat = place_hinge (self, parent, link->middle, along, sw_link_get_inward (link), overrun);
  if (bend.front != NULL)
    {
      bend.flat.origin =
          sw_vec3_step (bend.flat.origin, bend.flat.x, -sw_skin_develop_point (self, &bend, link->middle).x);
      mark_hinge (self, link, overrun);
    }
  added = add_panel (self, bend, index, link);
  parent = sw_skin_get_panel (self, index);
  if (parent->beyond == SW_NONE && sw_skin_is_far_side (self, parent, link))
    sw_skin_get_panel (self, index)->beyond = added;
  return bend.front == NULL && cross_hinge (self, added, link);
}

/* Returns whether ways were barred. */
static gboolean
follow_link (SwSkin *self, guint32 index, const SwLink *link)
{
  const SwPanel *panel = sw_skin_get_panel (self, index);
  const SwLinkState *state = sw_skin_get_state (self, panel->front, link);
  SwSheetRole role = sw_skin_get_role (self, link->other);
  SwPanel bend;

  if (state->is_hinge || state->is_barred || link->twin == NULL || role == SW_ROLE_BACK
      || sw_skin_get_state (self, link->other, link->twin)->is_barred || !sw_link_is_straight (link)
      || (panel->is_bend && !is_tangent_ruling (link, panel->front)))
    return FALSE;
  if (role == SW_ROLE_FRONT && link->joint == SW_JOINT_TANGENT)
    return cross_hinge (self, index, link);
  if (panel->is_bend && sw_node_is_flat (link->other))
    return (is_closed_hem (panel) || sw_skin_get_mate (self, link->other) != NULL)
           && cross_hinge (self, index, link);
  return find_bend (self, panel, link, &bend) && enter_bend (self, index, link, bend);
}

/* The pattern lies along the base's longest straight edge. */
static gboolean
lay_base (SwSkin *self, const SwNode *node)
{
  const SwLink *longest = NULL;
  SwPanel base = { node };

  SW_FOR_EACH_LINK (link, node)
    if (link->outer && sw_link_is_straight (link)
        && (longest == NULL || link->length > longest->length + SW_TOLERANCE_LENGTH))
      longest = link;
  if (sw_node_is_flat (node) && node->rim != NULL)
    base.frame = longest != NULL ? sw_frame_new (longest->middle, node->axis, longest->tangent)
                                 : sw_graph_make_frame (self->finder->graph, node->rim->middle, node->axis);
  else if (node->kind != SW_SURFACE_CYLINDER || longest == NULL
           || !measure_round_bend (self, node, longest, &base))
    return FALSE;
  base.back = sw_skin_get_mate (self, node);
  base.flat = SW_FRAME_WORLD;
  if (base.back != NULL)
    add_panel (self, base, SW_NONE, longest);
  return base.back != NULL;
}

static void
forget_panels (SwSkin *self)
{
  guint32 n_nodes = self->finder->graph->n_nodes;

  g_array_set_size (self->panels, 0);
  self->is_closed = FALSE;
  memset (self->roles, SW_ROLE_EDGE, n_nodes);
  self->roles[n_nodes] = SW_ROLE_FOREIGN;
  for (guint32 i = 0; i <= n_nodes; i++)
    self->panel_of[i] = SW_NONE;
  for (guint32 i = 0; i < self->first_links[n_nodes]; i++)
    self->links[i] = (SwLinkState){ .is_barred = self->links[i].is_barred };
}

/* A recess or a formed feature may part the back of a panel, though its front is in one piece. */
static void
add_loose_backs (SwSkin *self)
{
  const SwFaceGraph *graph = self->finder->graph;
  g_autofree guint8 *is_back = g_new0 (guint8, graph->n_carriers + 1);

  SW_FOR_EACH_PANEL (panel, self)
    if (panel->back != NULL)
      is_back[panel->back->carrier] = TRUE;
  SW_FOR_EACH_NODE (node, graph)
    {
      const SwNode *front =
          is_back[node->carrier] && !sw_skin_is_side (self, node) ? sw_skin_get_mate (self, node) : NULL;

      if (front != NULL && sw_skin_get_role (self, front) == SW_ROLE_FRONT)
        set_side (self, node, SW_ROLE_BACK, self->panel_of[front->index]);
    }
}

void
sw_skin_follow (SwSkin *self, const SwNode *base)
{
  for (gboolean again = TRUE; again;)
    {
      again = FALSE;
      forget_panels (self);
      if (!lay_base (self, base))
        return;
      for (guint32 i = 0; i < self->panels->len && !sw_finder_is_cancelled (self->finder); i++)
        {
          const SwNode *front = sw_skin_get_panel (self, i)->front;

          for (guint32 k = 0; front != NULL && k < front->n_links; k++)
            again |= follow_link (self, i, &front->links[k]);
        }
    }
  add_loose_backs (self);
}
