#include "find/turning/sw-turning-axes.h"

#define N_BEARINGS 64
#define POINTS_ON_A_SPLINE 16
/* Nodes are in order of size, and only the largest round ones suggest an axis. */
#define MOST_SEEDS 12
/* In greatest radii: how far the middle of the stock may lie off the axis, as it does where there is a flat,
 */
#define MOST_ECCENTRICITY 0.3
/* and how thick a round outside must be to speak for it. */
#define LEAST_OUTSIDE 0.3
/* Any part has bores, so they count for less than a round outside. */
#define WORTH_OF_A_BORE 0.25

typedef struct
{
  double doubt;
  SwFrame frame;
  double outside_radius; /* of the widest convex face */
} Axis;

static SwBearings
get_bearing (SwVec2 point)
{
  return (SwBearings) 1 << ((guint) (sw_angle_wrap (sw_vec2_angle (point)) * N_BEARINGS / SW_TURN)
                            % N_BEARINGS);
}

SwBearings
sw_node_get_bearings (const SwNode *node, const SwFrame *frame, double least_radius)
{
  SwBearings bearings = node->n_links == 0 ? SW_ALL_BEARINGS : 0;

  SW_FOR_EACH_LINK (link, node)
    {
      const SwCurve *curve = link->arc->curve;
      int count = curve->kind == SW_CURVE_LINE ? 1
                  : curve->kind == SW_CURVE_CIRCLE
                      ? 2 + (int) fmin (link->length / curve->radius / SW_TURN * N_BEARINGS, N_BEARINGS)
                      : POINTS_ON_A_SPLINE;

      for (int i = 0; i < count && bearings != SW_ALL_BEARINGS; i++)
        {
          SwVec2 point = sw_frame_flatten (frame, sw_link_get_point (link, (double) i / count));

          bearings |= sw_vec2_length (point) >= least_radius ? get_bearing (point) : 0;
        }
    }
  return bearings;
}

double
sw_bearings_get_gap (SwBearings self)
{
  int widest = 0;

  for (SwBearings gaps = ~self; gaps != 0 && widest < N_BEARINGS; widest++)
    gaps &= gaps << 1 | gaps >> (N_BEARINGS - 1);
  return widest * SW_TURN / N_BEARINGS;
}

double
sw_bearings_get_share (SwBearings self)
{
  return (double) __builtin_popcountll (self) / N_BEARINGS;
}

static Axis
weigh_axis (const SwFaceGraph *graph, const SwNode *seed)
{
  Axis axis = { 0, sw_graph_make_frame (graph, seed->origin, sw_node_get_turning_axis (seed)) };

  SW_FOR_EACH_NODE (node, graph)
    if (sw_node_is_coaxial (node, axis.frame.origin, axis.frame.z))
      {
        gboolean is_bore = node->kind >= SW_SURFACE_TORUS ? sw_node_looks_inwards (node) : node->hollow;

        axis.doubt -= fabs (node->area) * (is_bore ? WORTH_OF_A_BORE : 1);
        if (!is_bore)
          axis.outside_radius =
              MAX (axis.outside_radius,
                   node->kind == SW_SURFACE_SPHERE || node->n_links == 0 ? fabs (node->radius) : 0);
        for (guint32 i = 0; i < node->n_links && !is_bore; i++)
          axis.outside_radius = MAX (axis.outside_radius,
                                     sw_vec2_length (sw_frame_flatten (&axis.frame, node->links[i].start)));
      }
  return axis;
}

/* A quick look, which spares slicing a block: the axis runs through the middle, and either a round outside or
 * the corners of a polygon lie about it. */
static gboolean
may_be_spindle (const SwFaceGraph *graph, const Axis *axis)
{
  SwVec3 middle = sw_frame_to_world (&graph->axes, sw_box_get_centre (&graph->stock));
  double eccentricity = sw_vec2_length (sw_frame_flatten (&axis->frame, middle)),
         radius = axis->outside_radius;
  SwBearings corners = 0;

  if (eccentricity > MOST_ECCENTRICITY * graph->size / 2)
    return FALSE;
  SW_FOR_EACH_NODE (node, graph)
    SW_FOR_EACH_LINK (link, node)
      radius = MAX (radius, sw_vec2_length (sw_frame_flatten (&axis->frame, link->start)));
  if (eccentricity > MOST_ECCENTRICITY * radius)
    return FALSE;
  if (axis->outside_radius >= LEAST_OUTSIDE * radius)
    return TRUE;
  SW_FOR_EACH_NODE (node, graph)
    SW_FOR_EACH_LINK (link, node)
      {
        SwVec2 corner = sw_frame_flatten (&axis->frame, link->start);

        corners |= sw_vec2_length (corner) >= SW_TIP_SHARE * radius ? get_bearing (corner) : 0;
      }
  return sw_bearings_get_gap (corners) <= SW_HEXAGON_SIDE;
}

static gboolean
is_known (const GArray *axes, const SwNode *node)
{
  for (guint i = 0; i < axes->len; i++)
    if (sw_node_is_coaxial (node, g_array_index (axes, Axis, i).frame.origin,
                            g_array_index (axes, Axis, i).frame.z)
        && sw_vec3_is_parallel (sw_node_get_turning_axis (node), g_array_index (axes, Axis, i).frame.z))
      return TRUE;
  return FALSE;
}

guint32
sw_list_turning_axes (const SwFaceGraph *graph, gboolean any, SwFrame *frames)
{
  g_autoptr (GArray) axes = g_array_new (FALSE, FALSE, sizeof (Axis));
  guint32 count = 0;

  SW_FOR_EACH_NODE (node, graph)
    if (axes->len < MOST_SEEDS && (sw_surface_is_round (node->surface) || node->kind == SW_SURFACE_REVOLUTION)
        && !is_known (axes, node))
      {
        Axis axis = weigh_axis (graph, node);

        g_array_append_val (axes, axis);
      }
  g_array_sort (axes, sw_compare_doubles);
  for (guint i = 0; i < axes->len && count < SW_MOST_TURNING_AXES; i++)
    if (any || may_be_spindle (graph, &g_array_index (axes, Axis, i)))
      frames[count++] = g_array_index (axes, Axis, i).frame;
  return count;
}
