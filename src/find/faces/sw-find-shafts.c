/* Round material: circular bosses, the steps of a shaft, and the grooves round it. */
#include "base/sw-number.h"
#include "find/faces/sw-bands.h"
#include "find/faces/sw-stack.h"

#include <glib/gi18n-lib.h>

/* A groove is at most this many times as wide as deep, and narrower than the shaft is thick; else it is a
 * neck. */
#define WIDEST_GROOVE 10
#define LEAST_KNOB_WRAP sw_radians (150)
/* In radii. */
#define LONGEST_KNOB 10

/* The face that a band meets in an inside corner at the end that @out points to, seen through a blend. */
static const SwNode *
find_shoulder (const SwNodes *band, SwVec3 out, const SwNode **blend)
{
  for (guint32 i = 0; i < sw_nodes_count (band); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (band, i))
      {
        const SwBlend *fillet = sw_finder_get_blend (band->finder, link->other);

        if (sw_vec3_dot (sw_link_get_inward (link), out) > -SW_TOLERANCE_TANGENT)
          continue;
        if (link->joint == SW_JOINT_CONCAVE)
          return link->other;
        if (link->joint == SW_JOINT_TANGENT && fillet->kind == SW_BLEND_FILLET && fillet->edge.concave)
          {
            const SwLink *far_side =
                fillet->sides[fillet->sides[0]->other->carrier == sw_nodes_get (band, i)->carrier];

            *blend = link->other;
            return far_side != NULL ? far_side->other : link->other;
          }
      }
  return NULL;
}

/* The radius out to which a shoulder reaches; 0 if it is no ring about the axis. */
static double
measure_shoulder (const SwNode *shoulder, const SwFrame *frame, double *level, gboolean *partial)
{
  double radius = 0, wrap = 0;

  if (!(sw_node_is_flat (shoulder) ? sw_vec3_is_parallel (shoulder->axis, frame->z)
                                   : sw_node_is_coaxial (shoulder, frame->origin, frame->z)))
    return 0;

  SW_FOR_EACH_LINK (link, shoulder)
    {
      const SwCurve *curve = link->arc->curve;
      SwVec3 centre =
          sw_frame_to_local (frame, curve->kind == SW_CURVE_CIRCLE ? curve->frame.origin : link->middle);

      if (curve->kind == SW_CURVE_CIRCLE && hypot (centre.x, centre.y) <= SW_TOLERANCE_JOIN
          && link->joint != SW_JOINT_CONCAVE && !(link->joint == SW_JOINT_TANGENT && link->other->hollow)
          && curve->radius > radius - SW_TOLERANCE_LENGTH)
        {
          wrap = (sw_same_length (curve->radius, radius) ? wrap : 0) + link->length / curve->radius;
          radius = curve->radius;
          *level = centre.z;
        }
    }
  *partial = *partial || wrap < SW_TURN - SW_TOLERANCE_UPRIGHT;
  return radius;
}

static void
add_outside_groove (SwFinder *self, SwNodes *band, const SwFrame *frame, const SwNode **shoulders,
                    const SwNode **blends)
{
  const SwNode *seed = sw_nodes_get (band, 0);
  g_autoptr (GArray) chain = NULL;
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, frame);
  SwRange bottom = sw_node_get_levels (self, seed, frame);
  double levels[2] = { 0, 0 }, radii[2];
  SwSegment first;

  for (int end = 0; end < 2; end++)
    {
      radii[end] = measure_shoulder (shoulders[end], frame, &levels[end], &cut.partial);
      if (radii[end] <= seed->radius)
        return;
    }
  if (levels[1] - levels[0]
      > MIN (2 * seed->radius, WIDEST_GROOVE * (MIN (radii[0], radii[1]) - seed->radius)))
    return;

  for (int end = 0; end < 2; end++)
    {
      if (sw_finder_get_owner (self, shoulders[end]) == NULL)
        sw_nodes_add (band, shoulders[end]);
      if (blends[end] != NULL && sw_nodes_add (band, blends[end]) && blends[end]->kind == SW_SURFACE_TORUS)
        cut.blends.floor_radius = blends[end]->surface->minor_radius;
    }

  chain = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  first =
      sw_segment_line (sw_vec2 (radii[0], 0),
                       sw_vec2 (seed->radius, sw_node_is_flat (shoulders[0]) ? 0 : bottom.from - levels[0]));
  g_array_append_val (chain, first);
  sw_segments_line_to (
      chain, sw_vec2 (seed->radius, (sw_node_is_flat (shoulders[1]) ? levels[1] : bottom.to) - levels[0]),
      FALSE);
  sw_segments_line_to (chain, sw_vec2 (radii[1], levels[1] - levels[0]), FALSE);

  cut.frame.origin = sw_vec3_step (frame->origin, frame->z, levels[0]);
  cut.outline = (SwOutline){ sw_arena_copy_array (self->arena, chain), chain->len };
  cut.outside = TRUE;
  sw_finder_add_cut (self, &cut, band);
}

static void
note_thread (SwFinder *self, const SwNodes *band, guint32 boss)
{
  SwThread thread = sw_take_thread (self, band, boss);

  if (thread.diameter > 0)
    g_array_index (self->cuts, SwCut, boss).evidence =
        sw_arena_printf (self->arena, _ ("It bears a modelled thread with a pitch of %s mm."),
                         sw_number_format (thread.pitch, 3).text);
}

static void
try_band (SwFinder *self, const SwNode *seed, gboolean as_groove)
{
  g_auto (SwNodes) band = sw_nodes_start (self);
  SwBand wall;
  SwFrame frame = sw_graph_make_frame (self->graph, seed->origin, seed->axis);
  const SwNode *shoulders[2], *blends[2] = { NULL, NULL };
  SwRange levels;
  SwSegment circle;
  SwCut cut;

  if (!sw_band_find (&wall, self, seed))
    return;

  sw_band_add_to (&wall, &band);

  shoulders[0] = find_shoulder (&band, sw_vec3_negate (frame.z), &blends[0]);
  shoulders[1] = find_shoulder (&band, frame.z, &blends[1]);
  if (as_groove)
    {
      if (shoulders[0] != NULL && shoulders[1] != NULL)
        add_outside_groove (self, &band, &frame, shoulders, blends);
      return;
    }

  /* A cone's top is its narrow end, and its z points to the wide one already. */
  if (seed->kind == SW_SURFACE_CYLINDER && shoulders[0] != NULL && shoulders[1] == NULL)
    frame = sw_graph_make_frame (self->graph, seed->origin, sw_vec3_negate (seed->axis));

  levels = sw_node_get_levels (self, seed, &frame);
  circle = sw_segment_arc (sw_vec2 (0, 0),
                           sw_node_get_radius_at (seed, sw_vec3_step (frame.origin, frame.z, levels.to)), 0,
                           SW_TURN);
  cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &frame);
  cut.partial = wall.gap > 0;
  cut.enclosed = shoulders[0] != NULL && shoulders[1] != NULL;
  note_thread (self, &band, sw_add_swept_cut (self, &cut, &(SwOutline){ &circle, 1 }, &band));
}

void
sw_find_outside_grooves (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_finder_is_free (self, node)
        && self->helices[node->index] == NULL && !sw_finder_is_cancelled (self))
      try_band (self, node, TRUE);
}

void
sw_find_shafts (SwFinder *self)
{
  static const SwSurfaceKind kinds[] = { SW_SURFACE_CYLINDER, SW_SURFACE_CONE };

  for (guint32 i = 0; i < G_N_ELEMENTS (kinds); i++)
    SW_FOR_EACH_NODE (node, self->graph)
      if (node->kind == kinds[i] && !node->hollow && sw_finder_is_free (self, node)
          && !sw_finder_is_cancelled (self)
          && (node->kind == SW_SURFACE_CYLINDER || sw_finder_get_blend (self, node)->kind == SW_BLEND_NONE))
        try_band (self, node, FALSE);
}

/* A lug or a ball is too much of a round to be a fillet, unless it is the long edge of a thin wall. */
static gboolean
is_knob (const SwFinder *self, const SwNode *node)
{
  const SwBlend *blend = sw_finder_get_blend (self, node);

  if (node->hollow || (node->kind != SW_SURFACE_SPHERE && node->kind != SW_SURFACE_CYLINDER))
    return FALSE;
  if (blend->kind == SW_BLEND_NONE)
    return TRUE;
  if (node->kind == SW_SURFACE_SPHERE || blend->edge.length > LONGEST_KNOB * node->radius)
    return FALSE;

  SW_FOR_EACH_LINK (link, node)
    if (sw_vec3_angle_to (link->normal, blend->sides[0]->normal) > LEAST_KNOB_WRAP)
      return TRUE;
  return FALSE;
}

void
sw_find_knobs (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (sw_finder_is_free (self, node) && node->n_links > 0 && is_knob (self, node))
      {
        SwVec3 axis = sw_node_get_turning_axis (node);
        gboolean turn_round =
            node->kind == SW_SURFACE_SPHERE && sw_vec3_dot (sw_link_get_inward (node->links), axis) > 0;
        SwFrame frame =
            sw_graph_make_frame (self->graph, node->origin, turn_round ? sw_vec3_negate (axis) : axis);
        SwSegment circle = sw_segment_arc (sw_vec2 (0, 0), node->radius, 0, SW_TURN);
        SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &frame);
        g_auto (SwNodes) nodes = sw_nodes_start (self);

        sw_nodes_add (&nodes, node);
        cut.partial = node->kind == SW_SURFACE_CYLINDER;
        cut.evidence = node->kind == SW_SURFACE_SPHERE ? _ ("Its face is part of a ball.") : NULL;
        sw_add_swept_cut (self, &cut, &(SwOutline){ &circle, 1 }, &nodes);
      }
}
