/* Round material: circular bosses and the steps of a shaft. */
#include "base/sw-number.h"
#include "find/faces/sw-bands.h"
#include "find/faces/sw-chooser.h"
#include "find/faces/sw-stack.h"
#include "find/faces/sw-walls.h"

#include <glib/gi18n-lib.h>

/* In radii. */
#define WIDEST_DOME 1.05

/* The round end of a pin: a ball that is barely wider than the pin, with no other edge. */
static void
add_domes (SwFinder *self, SwNodes *band)
{
  const SwNode *pin = sw_nodes_get (band, 0);

  SW_FOR_EACH_LINK (link, pin)
    {
      const SwNode *dome = link->other;
      gboolean is_end = dome->kind == SW_SURFACE_SPHERE && !dome->hollow
                        && dome->radius < WIDEST_DOME * pin->radius && sw_finder_is_free (self, dome);

      for (guint32 i = 0; i < dome->n_links && is_end; i++)
        is_end = dome->links[i].other == pin;
      if (is_end)
        sw_nodes_add (band, dome);
    }
}

/* A cylinder's top is its free end, and any other shape's its narrow one. */
static SwFrame
find_frame (SwFinder *self, const SwNode *seed, const SwNodes *band, gboolean *enclosed)
{
  SwVec3 axis = sw_node_get_turning_axis (seed);
  SwFrame frame = sw_graph_make_frame (self->graph, seed->origin, axis);
  const SwNode *blend, *before = sw_band_find_shoulder (band, sw_vec3_negate (axis), FALSE, &blend),
                       *after = sw_band_find_shoulder (band, axis, FALSE, &blend);
  SwSegment side = sw_measure_turn (seed, &frame, sw_node_get_levels (self, seed, &frame));

  *enclosed = before != NULL && after != NULL;
  if (seed->kind == SW_SURFACE_CYLINDER ? before != NULL && after == NULL : side.start.x > side.end.x)
    return sw_graph_make_frame (self->graph, seed->origin, sw_vec3_negate (axis));
  return frame;
}

static void
try_band (SwFinder *self, const SwBand *wall)
{
  const SwNode *seed = wall->nodes[0];
  g_auto (SwNodes) band = sw_nodes_start (self);
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_STANDING, &SW_FRAME_WORLD);
  SwSegment side, circle;
  SwThread thread;

  sw_band_add_to (wall, &band);
  add_domes (self, &band);
  cut.frame = find_frame (self, seed, &band, &cut.enclosed);
  cut.partial = wall->gap > 0;
  cut.evidence = seed->kind == SW_SURFACE_SPHERE ? _ ("Its face is part of a ball.") : NULL;
  side = sw_measure_turn (seed, &cut.frame, sw_node_get_levels (self, seed, &cut.frame));
  circle = sw_segment_arc (sw_vec2 (0, 0), sw_segment_get_reach (&side, sw_vec2 (1, 0)), 0, SW_TURN);
  for (guint32 i = 1; i < sw_nodes_count (&band); i++)
    if (sw_nodes_get (&band, i)->kind == SW_SURFACE_SPHERE)
      cut.blends.rim_radius = sw_nodes_get (&band, i)->radius;
  sw_measure_swept_cut (self, &cut, &(SwOutline){ &circle, 1 }, &band, SW_ALL_LEVELS);
  thread = sw_take_thread (&band, &cut.frame);
  if (thread.diameter > 0)
    cut.evidence = sw_arena_printf (self->arena, _ ("It bears a modelled thread with a pitch of %s mm."),
                                    sw_number_format (thread.pitch, 3).text);
  sw_propose (self, &cut, &band);
}

static gboolean
is_seed (const SwFinder *self, const SwNode *node)
{
  if (sw_node_is_flat (node) || sw_node_is_freeform (node) || node->n_links == 0
      || !sw_finder_is_free (self, node))
    return FALSE;
  if (node->kind == SW_SURFACE_CYLINDER)
    return !node->hollow;
  return sw_finder_get_blend (self, node)->kind == SW_BLEND_NONE
         && (node->kind == SW_SURFACE_TORUS ? !sw_node_looks_inwards (node) : !node->hollow);
}

void
sw_propose_shafts (SwFinder *self)
{
  guint8 *seen = sw_arena_new0 (self->scratch, guint8, self->graph->n_nodes);

  SW_FOR_EACH_NODE (node, self->graph)
    {
      gboolean is_bar = FALSE;
      SwBand band;

      if (seen[node->index] || !is_seed (self, node) || sw_finder_is_cancelled (self)
          || !sw_band_find (&band, self, node))
        continue;
      for (guint32 i = 0; i < band.n_nodes; i++)
        {
          seen[band.nodes[i]->index] = TRUE;
          is_bar |= band.nodes[i] == self->bar;
        }
      if (!is_bar)
        try_band (self, &band);
    }
}
