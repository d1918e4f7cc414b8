#include "find/graph/sw-turned-faces.h"

#define CHORDS_ROUND_AN_EDGE 8

static double
get_angle (const SwFrame *frame, SwVec3 point)
{
  return sw_vec2_angle (sw_frame_flatten (frame, point));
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

  g_array_sort (arcs, sw_compare_doubles);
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

SwVec2
sw_frame_to_meridian (const SwFrame *frame, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (frame, point);

  return sw_vec2 (hypot (local.x, local.y), local.z);
}

/* A torus or a sphere, between its lowest and highest edge, or its pole where it has one edge. */
static SwSegment
measure_round (const SwNode *node, const SwFrame *frame, SwRange range)
{
  SwVec2 centre = sw_frame_to_meridian (frame, node->origin), low = { 0, range.from }, high = { 0, range.to };
  double radius = node->kind == SW_SURFACE_TORUS ? node->surface->minor_radius : node->radius;
  double nearest[2] = { (range.to - range.from) / 2, (range.to - range.from) / 2 };
  const SwLink *low_edge = NULL;
  double start_angle, sweep;

  centre.x = node->kind == SW_SURFACE_TORUS ? node->radius : 0;
  SW_FOR_EACH_LINK (link, node)
    {
      SwVec2 point = sw_frame_to_meridian (frame, link->middle);
      gboolean is_high = range.to - point.y < point.y - range.from;
      double distance = is_high ? range.to - point.y : point.y - range.from;

      if (distance < nearest[is_high])
        {
          nearest[is_high] = distance;
          *(is_high ? &high : &low) = point;
          low_edge = is_high ? low_edge : link;
        }
    }
  if (node->kind == SW_SURFACE_REVOLUTION)
    return sw_segment_line (low, high);

  start_angle = sw_vec2_angle (sw_vec2_sub (low, centre));
  sweep = remainder (sw_vec2_angle (sw_vec2_sub (high, centre)) - start_angle, SW_TURN);
  /* Half a tube or more is not the short way round; the way from its lower edge into the face tells. */
  if (low_edge != NULL && sw_vec3_is_square (low_edge->tangent, frame->z)
      && sweep
                 * sw_vec2_cross (
                     sw_vec2_sub (low, centre),
                     sw_vec2_sub (sw_frame_to_meridian (frame, sw_link_get_lookout (low_edge)), low))
             < 0)
    sweep -= copysign (SW_TURN, sweep);
  return sw_segment_arc (centre, radius, start_angle, sweep);
}

SwSegment
sw_measure_turn (const SwNode *node, const SwFrame *frame, SwRange range)
{
  if (node->kind == SW_SURFACE_SPHERE)
    {
      double level = sw_frame_to_meridian (frame, node->origin).y;
      double start = asin (CLAMP ((range.from - level) / node->radius, -1, 1)),
             end = asin (CLAMP ((range.to - level) / node->radius, -1, 1));

      return sw_segment_arc (sw_vec2 (0, level), node->radius, start, end - start);
    }
  if (node->kind != SW_SURFACE_CYLINDER && node->kind != SW_SURFACE_CONE)
    return measure_round (node, frame, range);

  return sw_segment_line (
      sw_vec2 (sw_node_get_radius_at (node, sw_frame_lift (frame, sw_vec2 (0, 0), range.from)), range.from),
      sw_vec2 (sw_node_get_radius_at (node, sw_frame_lift (frame, sw_vec2 (0, 0), range.to)), range.to));
}
