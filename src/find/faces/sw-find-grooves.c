/* Grooves that no bore leads to: round a shaft, with a straight bottom or of V or round section; and round
 * ones in a face. */
#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-stack.h"

/* A groove is at most this many times as wide as deep, and narrower than the shaft is thick; else it is a
 * neck. */
#define WIDEST_GROOVE 10
#define MOST_FORM_NODES 32
/* The share of its two edges that a race keeps, where holes break into it. */
#define LEAST_RACE_RIM 0.75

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

static gboolean
is_narrow (double width, double bottom_radius, double rim_radius)
{
  return rim_radius > bottom_radius + SW_TOLERANCE_LENGTH
         && width <= MIN (2 * bottom_radius, WIDEST_GROOVE * (rim_radius - bottom_radius));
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
    radii[end] = measure_shoulder (shoulders[end], frame, &levels[end], &cut.partial);
  if (!is_narrow (levels[1] - levels[0], seed->radius, MIN (radii[0], radii[1])))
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
  sw_propose (self, &cut, band);
}

static void
try_straight_bottom (SwFinder *self, const SwNode *seed)
{
  g_auto (SwNodes) band = sw_nodes_start (self);
  SwFrame frame = sw_graph_make_frame (self->graph, seed->origin, seed->axis);
  const SwNode *shoulders[2], *blends[2] = { NULL, NULL };
  SwBand wall;

  if (!sw_band_find (&wall, self, seed))
    return;

  sw_band_add_to (&wall, &band);
  shoulders[0] = sw_band_find_shoulder (&band, sw_vec3_negate (frame.z), TRUE, &blends[0]);
  shoulders[1] = sw_band_find_shoulder (&band, frame.z, TRUE, &blends[1]);
  if (shoulders[0] != NULL && shoulders[1] != NULL)
    add_outside_groove (self, &band, &frame, shoulders, blends);
}

/* A cone or a hollow round that faces away from its axis. */
static gboolean
is_flank (const SwFinder *self, const SwNode *node)
{
  return sw_finder_is_free (self, node) && node->kind == (node->hollow ? SW_SURFACE_TORUS : SW_SURFACE_CONE)
         && !sw_node_looks_inwards (node);
}

/* Follows inside corners from flank to flank. FALSE if one leads to anything else than a shoulder. */
static gboolean
collect_flanks (SwFinder *self, SwNodes *nodes, const SwFrame *frame)
{
  for (guint32 i = 0; i < sw_nodes_count (nodes); i++)
    {
      const SwNode *node = sw_nodes_get (nodes, i);
      const SwIndices *pieces = &self->graph->carriers[node->carrier];

      if (i == MOST_FORM_NODES)
        return FALSE;
      for (guint32 k = 0; k < pieces->count; k++)
        sw_nodes_add (nodes, &self->graph->nodes[pieces->items[k]]);

      SW_FOR_EACH_LINK (link, node)
        if (link->joint == SW_JOINT_CONVEX || (link->other->kind == SW_SURFACE_TORUS && !link->other->hollow))
          continue;
        else if (sw_node_is_coaxial (link->other, frame->origin, frame->z) && is_flank (self, link->other))
          sw_nodes_add (nodes, link->other);
        else if (!sw_node_is_flat (link->other) || !sw_vec3_is_parallel (link->other->axis, frame->z))
          return FALSE;
    }
  return TRUE;
}

/* Flanks that come in and go out again. A shoulder above one of them is no part of the groove. */
static void
try_form (SwFinder *self, const SwNode *seed)
{
  SwFrame frame = sw_graph_make_frame (self->graph, seed->origin, seed->axis);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);
  g_autoptr (GArray) turns = g_array_new (FALSE, FALSE, sizeof (SwTurn));
  g_autoptr (GArray) chain = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwOutline section;
  SwBand band;
  double start, bottom;

  sw_nodes_add (&nodes, seed);
  if (!collect_flanks (self, &nodes, &frame) || !sw_band_find (&band, self, seed))
    return;

  sw_stack_measure (self->graph, &nodes, &frame, turns);
  if (turns->len == 0)
    return;

  start = g_array_index (turns, SwTurn, 0).segment.start.y;
  sw_stack_chain (turns, -start, chain);
  section = sw_outline_of_array (chain);
  bottom = -sw_outline_get_reach (&section, sw_vec2 (-1, 0));
  if (!is_narrow (section.segments[chain->len - 1].end.y, bottom,
                  MIN (section.segments[0].start.x, section.segments[chain->len - 1].end.x)))
    return;

  cut.frame.origin = sw_vec3_step (frame.origin, frame.z, start);
  cut.outline = (SwOutline){ sw_arena_copy_array (self->arena, chain), chain->len };
  cut.outside = TRUE;
  cut.partial = band.gap > 0;
  sw_propose (self, &cut, &nodes);
}

/* A hollow ring whose two edges lie in one flat, as a ball race does. */
static void
try_race (SwFinder *self, const SwNode *node)
{
  const SwNode *face = node->links->other;
  SwFrame frame = sw_graph_make_frame (self->graph, node->origin, sw_vec3_negate (face->axis));
  double radius = node->surface->minor_radius, level = sw_frame_to_local (&frame, face->origin).z;
  double start = asin (CLAMP (level / radius, -1, 1));
  SwSegment section = sw_segment_arc (sw_vec2 (node->radius, -level), radius, start, G_PI - 2 * start);
  g_auto (SwNodes) nodes = sw_nodes_start (self);
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);
  double rim = 0;

  SW_FOR_EACH_LINK (link, node)
    rim += link->joint == SW_JOINT_CONVEX && link->other->carrier == face->carrier ? link->length : 0;
  if (!sw_node_is_flat (face) || !sw_vec3_is_parallel (face->axis, node->axis)
      || rim < LEAST_RACE_RIM * 2 * SW_TURN * node->radius)
    return;

  cut.frame.origin = sw_vec3_step (frame.origin, frame.z, level);
  cut.outline = (SwOutline){ sw_arena_dup (self->arena, &section, 1), 1 };
  sw_nodes_add (&nodes, node);
  sw_propose (self, &cut, &nodes);
}

void
sw_propose_grooves (SwFinder *self)
{
  SW_FOR_EACH_NODE (node, self->graph)
    if (node->kind == SW_SURFACE_CYLINDER && !node->hollow && sw_finder_is_free (self, node)
        && self->helices[node->index] == NULL && !sw_finder_is_cancelled (self))
      try_straight_bottom (self, node);
  SW_FOR_EACH_NODE (node, self->graph)
    {
      if (node->kind == SW_SURFACE_TORUS && node->hollow && node->n_links > 0
          && sw_finder_is_free (self, node))
        try_race (self, node);
      if (is_flank (self, node) && !sw_finder_is_cancelled (self))
        try_form (self, node);
    }
}
