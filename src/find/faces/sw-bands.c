#include "find/faces/sw-bands.h"

#define MOST_PIECES_COMPARED 512
#define WIDEST_GAP sw_radians (170)

/* Where a round wall runs on into the next one along a ruling, the two are one outline. */
static gboolean
runs_into_other_walls (const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->joint != SW_JOINT_CONVEX && sw_link_is_straight (link)
        && sw_link_runs_along (link, sw_vec3_unit (sw_vec3_reject (node->axis, link->normal))))
      return TRUE;
  return FALSE;
}

static gboolean
has_whole_circle (const SwNode *node)
{
  SW_FOR_EACH_LINK (link, node)
    if (link->next == link && link->arc->curve->kind == SW_CURVE_CIRCLE)
      return TRUE;
  return FALSE;
}

double
sw_band_measure_gap (const SwBand *band)
{
  g_autoptr (GArray) arcs = NULL;
  double widest = 0;
  SwFrame frame;

  if (has_whole_circle (band->nodes[0]))
    return 0;

  arcs = g_array_new (FALSE, FALSE, sizeof (SwRange));
  frame = sw_frame_new (band->nodes[0]->origin, sw_node_get_turning_axis (band->nodes[0]),
                        band->nodes[0]->surface->frame.x);
  sw_measure_wrap (band->nodes, band->n_nodes, &frame, arcs);
  for (guint i = 0; i < arcs->len; i++)
    {
      double next =
          g_array_index (arcs, SwRange, (i + 1) % arcs->len).from + (i + 1 < arcs->len ? 0 : SW_TURN);

      widest = MAX (widest, next - g_array_index (arcs, SwRange, i).to);
    }
  if (arcs->len > 0 && widest <= SW_TOLERANCE_UPRIGHT)
    return 0;

  for (guint32 i = 0; i < band->n_nodes; i++)
    if (runs_into_other_walls (band->nodes[i]))
      return SW_TURN;
  return arcs->len > 0 ? widest : SW_TURN;
}

static gboolean
holds (const SwBand *self, const SwNode *node)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    if (self->nodes[i] == node)
      return TRUE;
  return FALSE;
}

static gboolean
share_a_groove (const SwFinder *finder, const SwNode *a, const SwNode *b)
{
  SW_FOR_EACH_LINK (link, a)
    {
      const SwCut *groove = sw_finder_get_owner (finder, link->other);

      for (guint32 i = 0; i < b->n_links && groove != NULL && groove->outside; i++)
        if (sw_finder_get_owner (finder, b->links[i].other) == groove)
          return TRUE;
    }
  return FALSE;
}

/* A shaft runs on across a groove. */
static gboolean
is_across_groove (const SwBand *self, const SwFinder *finder, const SwNode *piece)
{
  for (guint32 i = 0; i < self->n_nodes && !piece->hollow; i++)
    if (share_a_groove (finder, self->nodes[i], piece))
      return TRUE;
  return FALSE;
}

gboolean
sw_band_find (SwBand *self, const SwFinder *finder, const SwNode *seed)
{
  const SwFaceGraph *graph = finder->graph;
  const SwIndices *pieces = &graph->carriers[seed->carrier];
  guint32 before = pieces->count > 1 && pieces->count <= MOST_PIECES_COMPARED ? 0 : 1;
  SwRange span = before == 0 ? sw_graph_get_range (graph, seed, seed->axis) : SW_RANGE_EMPTY;

  self->nodes[0] = seed;
  self->n_nodes = 1;
  while (before < self->n_nodes)
    {
      before = self->n_nodes;
      for (guint32 i = 0; i < pieces->count && self->n_nodes < SW_MOST_BAND_NODES; i++)
        {
          const SwNode *piece = &graph->nodes[pieces->items[i]];
          SwRange range = sw_graph_get_range (graph, piece, seed->axis);
          gboolean overlaps =
              range.from <= span.to + SW_TOLERANCE_LENGTH && span.from <= range.to + SW_TOLERANCE_LENGTH;

          if (sw_finder_is_free (finder, piece) && !holds (self, piece)
              && (overlaps || is_across_groove (self, finder, piece)))
            {
              span = sw_range_join (span, range);
              self->nodes[self->n_nodes++] = piece;
            }
        }
    }

  self->gap = sw_band_measure_gap (self);
  return self->gap <= WIDEST_GAP;
}

void
sw_band_add_to (const SwBand *self, SwNodes *nodes)
{
  for (guint32 i = 0; i < self->n_nodes; i++)
    sw_nodes_add (nodes, self->nodes[i]);
  sw_add_crests (nodes);
}

/* What stands on the side of a shaft meets it in an inside corner too, but short of its end. */
static gboolean
is_at_end (const SwFaceGraph *graph, const SwNode *wall, const SwNode *other, SwVec3 out)
{
  return sw_graph_get_range (graph, other, out).to
         >= sw_graph_get_range (graph, wall, out).to - SW_TOLERANCE_JOIN;
}

const SwNode *
sw_band_find_shoulder (const SwNodes *band, SwVec3 out, gboolean in_groove, const SwNode **blend)
{
  for (guint32 i = 0; i < sw_nodes_count (band); i++)
    SW_FOR_EACH_LINK (link, sw_nodes_get (band, i))
      {
        const SwBlend *fillet = sw_finder_get_blend (band->finder, link->other);

        if (sw_vec3_dot (sw_link_get_inward (link), out) > -SW_TOLERANCE_TANGENT
            || link->joint == SW_JOINT_CONVEX || sw_nodes_has (band, link->other)
            || !((in_groove && sw_node_faces (link->other, sw_vec3_negate (out)))
                 || is_at_end (band->finder->graph, sw_nodes_get (band, i), link->other, out)))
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

int
sw_band_find_shoulders (const SwBand *self, SwFinder *finder)
{
  g_auto (SwNodes) nodes = sw_nodes_start (finder);
  const SwNode *blend;

  sw_band_add_to (self, &nodes);
  return (sw_band_find_shoulder (&nodes, self->nodes[0]->axis, FALSE, &blend) != NULL)
         + (sw_band_find_shoulder (&nodes, sw_vec3_negate (self->nodes[0]->axis), FALSE, &blend) != NULL);
}
