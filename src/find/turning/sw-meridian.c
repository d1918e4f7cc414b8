#include "find/turning/sw-meridian.h"

#include "find/faces/sw-stack.h"

#define POINTS_ON_A_FORM 96

/* A place along the curve that a surface was turned from. */
typedef struct
{
  double v;
  gboolean is_inside; /* the face, and not on its edge */
} Sample;

static void
add_meridian (const SwNode *node, const SwFrame *frame, SwSegment segment, GArray *meridians)
{
  SwVec2 middle = sw_segment_get_point (&segment, 0.5);
  SwMeridian meridian = { segment.start.y < segment.end.y ? segment : sw_segment_reverse (&segment), FALSE,
                          node };
  SwVec3 normal;

  sw_node_project (node, sw_frame_lift (frame, sw_vec2 (middle.x, 0), middle.y), &normal);
  meridian.air_outside = sw_vec3_dot (normal, frame->x) > 0;
  if (meridian.segment.end.y - meridian.segment.start.y > SW_TOLERANCE_POINT)
    g_array_append_val (meridians, meridian);
}

/* An arc is parted at its top and its bottom. */
static void
add_segment (const SwNode *node, const SwFrame *frame, SwSegment segment, GArray *meridians)
{
  double from, to;

  if (!sw_segment_is_arc (&segment))
    {
      add_meridian (node, frame, segment, meridians);
      return;
    }
  from = sw_vec2_angle (sw_vec2_sub (segment.sweep > 0 ? segment.start : segment.end, segment.centre));
  to = from + fabs (segment.sweep);
  while (to - from > SW_TOLERANCE_ANGLE)
    {
      double next = MIN (G_PI * (floor ((from + SW_TOLERANCE_ANGLE) / G_PI + 0.5) + 0.5), to);
      SwSegment piece = sw_segment_arc (segment.centre, segment.radius, from, next - from);

      piece.fitted = segment.fitted;
      add_meridian (node, frame, piece, meridians);
      from = next;
    }
}

static void
add_sample (const SwNode *node, const SwDomain *domain, SwVec3 point, gboolean is_inside, GArray *samples)
{
  Sample sample = { sw_surface_project (node->surface, point, NULL).y, is_inside };

  if (domain->period.y > 0)
    sample.v = sw_range_wrap (domain->v, sample.v);
  g_array_append_val (samples, sample);
}

/* The stretch of v that @node covers. A face goes on past its last sample if that lies inside it; on a closed
 * curve, it leaves out the widest gap between two edges. */
static SwRange
measure_span (const SwNode *node)
{
  SwDomain domain = sw_surface_get_domain (node->surface);
  g_autoptr (GArray) list = g_array_new (FALSE, FALSE, sizeof (Sample));
  SwRange span = domain.v;
  const Sample *samples;
  double widest = 0;

  SW_FOR_EACH_LINK (link, node)
    {
      add_sample (node, &domain, link->start, FALSE, list);
      add_sample (node, &domain, link->middle, FALSE, list);
      add_sample (node, &domain,
                  sw_vec3_step (link->middle, sw_link_get_inward (link), SW_TOLERANCE_CLEARANCE), TRUE, list);
    }
  g_array_sort (list, sw_compare_doubles);
  samples = (const Sample *) (gpointer) list->data;
  if (list->len > 0 && domain.period.y == 0)
    return (SwRange){ samples[0].is_inside ? span.from : samples[0].v,
                      samples[list->len - 1].is_inside ? span.to : samples[list->len - 1].v };
  for (guint i = 0; i < list->len; i++)
    {
      const Sample *before = &samples[(i + list->len - 1) % list->len];
      double gap = samples[i].v - before->v + (i == 0 ? domain.period.y : 0);

      if (gap > widest && !before->is_inside && !samples[i].is_inside)
        {
          widest = gap;
          span = (SwRange){ samples[i].v, samples[i].v + domain.period.y - gap };
        }
    }
  return span;
}

static void
add_torus (const SwNode *node, const SwFrame *frame, GArray *meridians)
{
  SwRange span = measure_span (node);
  double sense = sw_vec3_dot (node->surface->frame.z, frame->z) > 0 ? 1 : -1;
  SwVec2 centre = { node->surface->radius, sw_frame_to_local (frame, node->origin).z };

  add_segment (
      node, frame,
      sw_segment_arc (centre, node->surface->minor_radius, sense * span.from, sense * (span.to - span.from)),
      meridians);
}

static void
add_form (const SwNode *node, const SwFrame *frame, GArray *meridians)
{
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (SwSegment));
  SwRange span = measure_span (node);
  SwVec2 points[POINTS_ON_A_FORM + 1];

  if (!isfinite (span.to - span.from))
    return;
  for (int i = 0; i <= POINTS_ON_A_FORM; i++)
    points[i] = sw_frame_to_meridian (
        frame, sw_surface_get_point (node->surface,
                                     sw_vec2 (0, sw_range_lerp (span, (double) i / POINTS_ON_A_FORM))));
  sw_segments_fit (points, G_N_ELEMENTS (points), SW_TOLERANCE_PROFILE, segments);
  for (guint i = 0; i < segments->len; i++)
    add_segment (node, frame, g_array_index (segments, SwSegment, i), meridians);
}

void
sw_node_list_meridians (const SwFinder *finder, const SwNode *node, const SwFrame *frame, GArray *meridians)
{
  if (node->kind == SW_SURFACE_TORUS)
    add_torus (node, frame, meridians);
  else if (node->kind == SW_SURFACE_REVOLUTION)
    add_form (node, frame, meridians);
  else
    add_meridian (node, frame, sw_measure_turn (node, frame, sw_node_get_levels (finder, node, frame)),
                  meridians);
}

double
sw_meridian_get_radius (const SwMeridian *self, double level)
{
  const SwSegment *segment = &self->segment;

  if (level <= segment->start.y || level >= segment->end.y)
    return level <= segment->start.y ? segment->start.x : segment->end.x;
  if (!sw_segment_is_arc (segment))
    return sw_vec2_lerp (segment->start, segment->end,
                         (level - segment->start.y) / (segment->end.y - segment->start.y))
        .x;
  return segment->centre.x
         + copysign (sqrt (MAX (pow (segment->radius, 2) - pow (level - segment->centre.y, 2), 0)),
                     segment->sweep);
}

/* Where an arc runs out level, a slight change of level is a great one of radius; so its own ends are kept.
 */
SwSegment
sw_meridian_clip (const SwMeridian *self, SwRange levels)
{
  SwSegment piece = self->segment;

  if (levels.from > piece.start.y + SW_TOLERANCE_LEVEL)
    piece.start.x = sw_meridian_get_radius (self, levels.from);
  if (levels.to < piece.end.y - SW_TOLERANCE_LEVEL)
    piece.end.x = sw_meridian_get_radius (self, levels.to);
  piece.start.y = levels.from;
  piece.end.y = levels.to;
  if (sw_segment_is_arc (&piece))
    {
      SwVec2 from = sw_vec2_sub (piece.start, piece.centre), to = sw_vec2_sub (piece.end, piece.centre);

      piece.sweep = copysign (atan2 (sw_vec2_cross (from, to), sw_vec2_dot (from, to)), piece.sweep);
    }
  return piece;
}

SwRange
sw_segments_get_radii (const GArray *segments)
{
  const SwVec2 origin = { 0, 0 };
  SwRange radii = SW_RANGE_EMPTY;

  for (guint i = 0; i < segments->len; i++)
    {
      const SwSegment *segment = &g_array_index (segments, SwSegment, i);
      double farthest = MAX (sw_vec2_length (segment->start), sw_vec2_length (segment->end));

      if (sw_segment_is_arc (segment))
        farthest = MAX (farthest, sw_segment_get_reach (segment, sw_vec2_unit (segment->centre)));
      radii = sw_range_join (radii, (SwRange){ sw_segment_get_distance (segment, origin), farthest });
    }
  return radii;
}
