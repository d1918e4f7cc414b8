#include "find/faces/sw-bands.h"

#define CHORDS_ROUND_AN_EDGE 8
#define MOST_PIECES_COMPARED 512

static int
compare_ranges (gconstpointer a, gconstpointer b)
{
  double first = ((const SwRange *) a)->from, second = ((const SwRange *) b)->from;

  return (first > second) - (first < second);
}

static double
get_angle (const SwFrame *frame, SwVec3 point)
{
  return sw_vec2_angle (sw_vec3_xy (sw_frame_to_local (frame, point)));
}

static SwRange
measure_link_wrap (const SwLink *link, const SwFrame *frame)
{
  const SwCurve *curve = link->arc->curve;
  double angle = get_angle (frame, link->start);
  SwRange range = { angle, angle };

  if (curve->kind == SW_CURVE_CIRCLE && sw_vec3_is_parallel (curve->frame.z, frame->z))
    {
      double sweep = link->arc->range.to - link->arc->range.from;
      gboolean anticlockwise = (sw_vec3_dot (curve->frame.z, frame->z) > 0) != link->reversed;

      range = anticlockwise ? (SwRange){ angle, angle + sweep } : (SwRange){ angle - sweep, angle };
    }
  else
    for (int i = 1; i <= CHORDS_ROUND_AN_EDGE; i++)
      {
        angle += remainder (
            get_angle (frame, sw_link_get_point (link, (double) i / CHORDS_ROUND_AN_EDGE)) - angle, SW_TURN);
        range = sw_range_join (range, (SwRange){ angle, angle });
      }

  return (SwRange){ sw_angle_wrap (range.from), sw_angle_wrap (range.from) + range.to - range.from };
}

void
sw_measure_wrap (const SwNode *const *nodes, guint32 n_nodes, const SwFrame *frame, GArray *arcs)
{
  SwRange *ranges;
  guint32 count = 0;

  for (guint32 i = 0; i < n_nodes; i++)
    SW_FOR_EACH_LINK (link, nodes[i])
      if (link->arc->curve->kind != SW_CURVE_LINE)
        {
          SwRange range = measure_link_wrap (link, frame);

          g_array_append_val (arcs, range);
        }
  if (arcs->len == 0)
    return;

  g_array_sort (arcs, compare_ranges);
  ranges = (SwRange *) (gpointer) arcs->data;
  for (guint i = 0; i < arcs->len; i++)
    if (count > 0 && ranges[i].from <= ranges[count - 1].to + SW_TOLERANCE_UPRIGHT)
      ranges[count - 1].to = MAX (ranges[count - 1].to, ranges[i].to);
    else
      ranges[count++] = ranges[i];
  g_array_set_size (arcs, count);

  while (arcs->len > 1 && ranges[0].from + SW_TURN <= ranges[arcs->len - 1].to + SW_TOLERANCE_UPRIGHT)
    {
      ranges[arcs->len - 1].to = MAX (ranges[arcs->len - 1].to, ranges[0].to + SW_TURN);
      g_array_remove_index (arcs, 0);
    }
}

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

static double
measure_widest_gap (const SwNodes *band)
{
  const SwNode *seed = sw_nodes_get (band, 0);
  g_autoptr (GPtrArray) nodes = NULL;
  g_autoptr (GArray) arcs = NULL;
  gboolean is_outline = FALSE;
  double widest = 0;

  if (has_whole_circle (seed))
    return 0;

  nodes = g_ptr_array_new ();
  arcs = g_array_new (FALSE, FALSE, sizeof (SwRange));
  for (guint32 i = 0; i < sw_nodes_count (band); i++)
    {
      g_ptr_array_add (nodes, &band->finder->graph->nodes[sw_nodes_get (band, i)->index]);
      is_outline = is_outline || runs_into_other_walls (sw_nodes_get (band, i));
    }

  sw_measure_wrap ((const SwNode *const *) nodes->pdata, nodes->len, &seed->surface->frame, arcs);
  for (guint i = 0; i < arcs->len; i++)
    {
      double next = i + 1 < arcs->len ? g_array_index (arcs, SwRange, i + 1).from
                                      : g_array_index (arcs, SwRange, 0).from + SW_TURN;

      widest = MAX (widest, next - g_array_index (arcs, SwRange, i).to);
    }
  if (arcs->len > 0 && widest <= SW_TOLERANCE_TANGENT)
    return 0;
  return is_outline || arcs->len == 0 ? SW_TURN : widest;
}

double
sw_collect_band (SwFinder *finder, const SwNode *seed, SwNodes *band)
{
  const SwFaceGraph *graph = finder->graph;
  const SwIndices *pieces = &graph->carriers[seed->carrier];
  gboolean grew = pieces->count > 1 && pieces->count <= MOST_PIECES_COMPARED;
  SwRange span = grew ? sw_graph_get_range (graph, seed, seed->axis) : SW_RANGE_EMPTY;

  sw_nodes_add (band, seed);
  while (grew)
    {
      grew = FALSE;
      for (guint32 i = 0; i < pieces->count; i++)
        {
          const SwNode *piece = &graph->nodes[pieces->items[i]];
          SwRange range;

          if (sw_nodes_has (band, piece) || !sw_finder_is_free (finder, piece))
            continue;

          range = sw_graph_get_range (graph, piece, seed->axis);
          if (range.from <= span.to + SW_TOLERANCE_LENGTH && span.from <= range.to + SW_TOLERANCE_LENGTH)
            {
              span = sw_range_join (span, range);
              grew = sw_nodes_add (band, piece);
            }
        }
    }
  return measure_widest_gap (band);
}
