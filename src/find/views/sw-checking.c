/* Projects what was found back on to the views. The lines that it falls on are claimed; the rest are
 * unexplained. */
#include "find/views/sw-reading.h"

#define SLACK (2 * SW_TOLERANCE_SHEET_GAP)
#define N_BITS 64
#define N_SAMPLES 16
/* A mark belongs to a feature that accounts for this many of its bits. */
#define OWN_BITS 24
/* A centre mark or a seam reaches at most this far beyond its circle. */
#define CENTRE_MARK_OVERHANG 6.0

static guint64
get_bits (double from, double to)
{
  int first = (int) CLAMP (from * N_BITS, 0, N_BITS - 1), last = (int) CLAMP (to * N_BITS, 0, N_BITS - 1);

  return (G_MAXUINT64 << first) & (G_MAXUINT64 >> (N_BITS - 1 - last));
}

static guint64
get_line_overlap (const SwSegment *mark, const SwSegment *line)
{
  double a = sw_segment_locate (mark, line->start), b = sw_segment_locate (mark, line->end),
         length = sw_segment_get_length (mark);

  if (fabs (a - b) * length <= MIN (SLACK, length / 2)
      || sw_segment_get_distance (line, sw_segment_get_point (mark, a)) > SLACK
      || sw_segment_get_distance (line, sw_segment_get_point (mark, b)) > SLACK)
    return 0;
  return get_bits (MIN (a, b) - SLACK / length, MAX (a, b) + SLACK / length);
}

/* The bits of @mark that lie along @segment. */
static guint64
get_overlap (const SwSegment *mark, const SwSegment *segment)
{
  gboolean arcs = sw_segment_is_arc (mark) && sw_segment_is_arc (segment);
  guint64 bits = 0;

  if (!sw_segment_is_arc (mark) && !sw_segment_is_arc (segment))
    return get_line_overlap (mark, segment);

  if (!mark->fitted && !segment->fitted)
    {
      if (!arcs || sw_vec2_distance (mark->centre, segment->centre) > SLACK
          || fabs (mark->radius - segment->radius) > SLACK)
        return 0;
      if (sw_segment_is_circle (segment))
        return G_MAXUINT64;
    }

  for (int i = 0; i < N_SAMPLES; i++)
    if (sw_segment_get_distance (segment, sw_segment_get_point (mark, (i + 0.5) / N_SAMPLES)) <= SLACK)
      bits |= get_bits ((double) i / N_SAMPLES, (i + 0.99) / N_SAMPLES);
  return bits;
}

static void
claim_bits (SwReading *self, guint32 mark, guint64 bits, int own_bits)
{
  self->survey->marks[mark].claimed |= bits;
  if (__builtin_popcountll (bits) >= own_bits)
    g_array_append_val (self->elements, mark);
}

/* Gives the length that it found. */
static double
claim_segment (SwReading *self, const SwViewLines *view, const SwSegment *segment, int own_bits)
{
  int axis = sw_segment_get_axis (segment);
  SwBox box = sw_segment_get_flat_box (segment);
  double length = 0;

  sw_mark_index_find (axis < 0 ? &view->others : &view->lines[axis], self->survey, box,
                      SW_TOLERANCE_SHEET_GAP, self->found);
  for (guint32 i = 0; i < self->found->len; i++)
    {
      const SwSegment *mark = &self->survey->marks[g_array_index (self->found, guint32, i)].segment;
      guint64 bits = get_overlap (mark, segment);

      claim_bits (self, g_array_index (self->found, guint32, i), bits, own_bits);
      length += sw_segment_get_length (mark) * __builtin_popcountll (bits) / N_BITS;
    }
  return length;
}

static void
claim_in_side (SwReading *self, const SwSide *side, SwVec2 from, SwVec2 to, int own_bits)
{
  SwSegment line =
      sw_segment_line (sw_side_to_sheet (side, from.x, from.y), sw_side_to_sheet (side, to.x, to.y));

  if (!sw_near_point (from, to))
    claim_segment (self, side->view, &line, own_bits);
}

static void
claim_circle (SwReading *self, const SwViewLines *view, SwVec2 centre, double radius)
{
  SwSegment circle = sw_segment_arc (centre, radius, 0, SW_TURN);

  if (view != NULL && radius > SW_TOLERANCE_SHEET_GAP)
    claim_segment (self, view, &circle, 1);
}

void
sw_claim_contour (SwReading *self, const SwViewLines *view, const SwContour *contour)
{
  const SwRing *ring = &contour->ring;

  for (guint32 i = 0; i < ring->outline.n_segments && view != NULL; i++)
    {
      const SwSegment *segment = &ring->outline.segments[i];
      const SwMark *mark = ring->marks[i] != SW_NONE ? &self->survey->marks[ring->marks[i]] : NULL;

      if (segment->open)
        continue;

      claim_segment (self, view, segment, OWN_BITS);
      if (mark != NULL)
        claim_bits (self, ring->marks[i],
                    mark->bridged > 0 ? G_MAXUINT64 : get_overlap (&mark->segment, segment), 0);
    }
}

double
sw_claim_opposite (SwReading *self, const SwSight *sight, const SwContour *contour)
{
  SwOutline seen;
  double length = 0;

  if (sight->opposite == NULL)
    return 0;

  seen =
      sw_outline_reframe (&contour->ring.outline, &sight->plane, &sight->opposite_frame, self->survey->arena);
  for (guint32 i = 0; i < seen.n_segments; i++)
    if (!seen.segments[i].open)
      length += claim_segment (self, sight->opposite, &seen.segments[i], OWN_BITS);
  if (contour->arc_radius > 0)
    claim_circle (self, sight->opposite, seen.segments[0].centre, contour->arc_radius);
  return length / sw_outline_get_length (&seen);
}

/* Lines run along a wall at its corners, where its pieces join, and where it turns away from the reader. */
static void
claim_walls (SwReading *self, const SwSide *side, const SwOutline *outline, SwRange depths)
{
  for (const SwSegment *segment = outline->segments; segment < outline->segments + outline->n_segments;
       segment++)
    {
      double us[] = { sw_side_get_u (side, segment->start),
                      side->across_origin + sw_segment_get_reach (segment, side->across),
                      side->across_origin
                          - sw_segment_get_reach (segment, sw_vec2_scale (side->across, -1)) };

      for (int i = sw_segment_is_circle (segment); i < (sw_segment_is_arc (segment) ? 3 : 1); i++)
        claim_in_side (self, side, sw_vec2 (us[i], depths.from), sw_vec2 (us[i], depths.to), OWN_BITS);
    }
}

static void
claim_slope (SwReading *self, const SwSide *side, SwRange span, double depth, const SwSlope *slope,
             double way)
{
  double end = depth + way * slope->drop;

  if (slope->inset == 0)
    return;

  for (int edge = 0; edge < 2; edge++)
    {
      SwVec2 from = { edge == 0 ? span.from : span.to, depth },
             to = { from.x + (edge == 0 ? 1 : -1) * slope->inset, end };
      SwBox box =
          sw_box_between (sw_side_to_sheet (side, from.x, from.y), sw_side_to_sheet (side, to.x, to.y));

      if (slope->bend == 0)
        {
          claim_in_side (self, side, from, to, OWN_BITS);
          continue;
        }
      sw_mark_index_find (&side->view->others, self->survey, box, 0, self->found);
      for (guint32 i = 0; i < self->found->len; i++)
        if (sw_box_holds_box (&box, &self->survey->marks[g_array_index (self->found, guint32, i)].box, SLACK))
          claim_bits (self, g_array_index (self->found, guint32, i), G_MAXUINT64, OWN_BITS);
    }
  claim_in_side (self, side, sw_vec2 (span.from + slope->inset, end), sw_vec2 (span.to - slope->inset, end),
                 OWN_BITS);
}

/* Where a bore meets another, or a round face, the line of their meeting is a free curve within its bounds.
 */
static void
claim_meeting_curves (SwReading *self, const SwSide *side, SwRange span, SwRange depths)
{
  double reach = (span.to - span.from) / 2;
  SwBox box = sw_box_between (sw_side_to_sheet (side, span.from, depths.from - reach),
                              sw_side_to_sheet (side, span.to, depths.to + reach));

  sw_mark_index_find (&side->view->others, self->survey, box, 0, self->found);
  for (guint32 i = 0; i < self->found->len; i++)
    {
      const SwMark *mark = &self->survey->marks[g_array_index (self->found, guint32, i)];

      if (mark->segment.fitted && sw_box_holds_box (&box, &mark->box, SLACK))
        claim_bits (self, g_array_index (self->found, guint32, i), G_MAXUINT64, OWN_BITS);
    }
}

static void
claim_round_sides (SwReading *self, const SwSweep *sweep, const SwSide *side, SwRange span, SwRange depths)
{
  double axis = (span.from + span.to) / 2, crest = sweep->thread.diameter * self->scale / 2;
  double radii[] = { sweep->radius, crest > 0 ? crest : sweep->contour->arc_radius };

  /* A seam may lie anywhere, and often lies on the axis; the line is no part of the feature's picture. */
  claim_in_side (self, side, sw_vec2 (axis, depths.from),
                 sw_vec2 (axis, depths.to + sweep->depths.slope.drop), N_BITS + 1);
  if (side->view->has_free_curves && !sweep->base)
    claim_meeting_curves (self, side, span, depths);

  for (int i = 0; i < 2 && radii[1] > 0; i++)
    {
      double end =
          i == 1 && sweep->thread.depth > 0 ? depths.from + sweep->thread.depth * self->scale : depths.to;

      claim_in_side (self, side, sw_vec2 (axis - radii[i], depths.from), sw_vec2 (axis - radii[i], end),
                     OWN_BITS);
      claim_in_side (self, side, sw_vec2 (axis + radii[i], depths.from), sw_vec2 (axis + radii[i], end),
                     OWN_BITS);
      claim_in_side (self, side, sw_vec2 (axis - radii[i], end), sw_vec2 (axis + radii[i], end), OWN_BITS);
    }
}

static void
claim_sides (SwReading *self, const SwSweep *sweep, const SwSide *side)
{
  const SwDepths *depths = &sweep->depths;
  SwRange span = sw_side_get_span (side, &sweep->contour->ring.box), walls = { depths->from, depths->to };
  double narrowing = sweep->contour->radius - sweep->radius;

  claim_walls (self, side,
               sweep->contour->kind == SW_CONTOUR_CIRCLE ? &sweep->contour->outline
                                                         : &sweep->contour->ring.outline,
               walls);
  claim_in_side (self, side, sw_vec2 (span.from, walls.from), sw_vec2 (span.to, walls.from),
                 sweep->base ? 1 : N_BITS - 4);
  claim_in_side (self, side, sw_vec2 (span.from, walls.to), sw_vec2 (span.to, walls.to),
                 sweep->base       ? 1
                 : depths->through ? N_BITS - 4
                                   : OWN_BITS);

  span = (SwRange){ span.from + narrowing, span.to - narrowing };
  claim_slope (self, side, span, depths->standing ? walls.from : walls.to, &depths->slope,
               depths->standing ? -1 : 1);
  claim_slope (self, side, span, walls.to, &sweep->far_slope, 1);
  if (sweep->contour->kind == SW_CONTOUR_CIRCLE)
    claim_round_sides (self, sweep, side, span, walls);
}

void
sw_claim_sweep (SwReading *self, const SwSweep *sweep)
{
  const SwSight *sight = sweep->sight;

  sw_claim_contour (self, sight->view, sweep->contour);
  claim_circle (self, sight->view, sweep->contour->centre,
                sweep->contour->arc_radius > 0 ? sweep->contour->arc_radius
                                               : sweep->thread.diameter * self->scale / 2);
  for (guint32 i = 0; i < sight->n_sides && sweep->proof == SW_PROOF_LINES; i++)
    claim_sides (self, sweep, &sight->sides[i]);
}

double
sw_get_claimed_share (const SwReading *self, const SwRing *ring)
{
  double claimed = 0, whole = SW_TOLERANCE_ZERO;

  for (guint32 i = 0; i < ring->outline.n_segments; i++)
    {
      const SwSegment *segment = &ring->outline.segments[i];
      const SwMark *mark = ring->marks[i] != SW_NONE ? &self->survey->marks[ring->marks[i]] : NULL;
      double t = mark != NULL && mark->claimed != 0
                     ? sw_segment_locate (&mark->segment, sw_segment_get_point (segment, 0.5))
                     : 0;

      if (segment->open)
        continue;
      whole += sw_segment_get_length (segment);
      if (mark != NULL
          && (sw_segment_is_circle (segment) ? mark->claimed == G_MAXUINT64
                                             : (mark->claimed & get_bits (t, t)) != 0))
        claimed += sw_segment_get_length (segment);
    }
  return claimed / whole;
}

gboolean
sw_is_unexplained (const SwMark *mark)
{
  return mark->claimed != G_MAXUINT64 && mark->style != SW_LINE_CENTRE
         && sw_segment_get_length (&mark->segment) > SLACK;
}

gboolean
sw_has_unexplained (const SwReading *self, const SwViewLines *view)
{
  for (guint32 i = 0; i < view->figure->marks->len; i++)
    if (sw_is_unexplained (&self->survey->marks[g_array_index (view->figure->marks, guint32, i)]))
      return TRUE;
  return FALSE;
}

gboolean
sw_has_unexplained_wall (SwReading *self, const SwSight *sight, const SwContour *circle,
                         const SwDepths *depths)
{
  for (guint32 i = 0; i < 2 * sight->n_sides; i++)
    {
      const SwSide *side = &sight->sides[i / 2];
      SwVec2 point = sw_side_to_sheet (
          side, sw_side_get_u (side, circle->centre) + (i % 2 == 0 ? circle->radius : -circle->radius),
          (depths->from + depths->to) / 2);

      sw_mark_index_find (depths->from < depths->to ? &side->view->lines[side->depth_axis]
                                                    : &side->view->others,
                          self->survey, sw_box_between (point, point), SW_TOLERANCE_SHEET_GAP, self->found);
      for (guint32 k = 0; k < self->found->len; k++)
        if (sw_is_unexplained (&self->survey->marks[g_array_index (self->found, guint32, k)]))
          return TRUE;
    }
  return FALSE;
}

/* A line along a circle's radius is a centre mark in a solid line, or the seam of a cone. */
static gboolean
is_radial (SwReading *self, SwViewLines *view, const SwMark *mark)
{
  const SwContours *contours =
      sw_view_lines_get_contours (view, self->survey, view->contours[1].tree != NULL);
  const SwSegment *line = &mark->segment;

  sw_survey_find (self->survey, contours->tree, mark->box, SLACK, self->found);
  for (guint32 i = 0; i < self->found->len && !sw_segment_is_arc (line); i++)
    {
      const SwContour *circle = &contours->items[g_array_index (self->found, guint32, i)];
      double farthest =
          MAX (sw_vec2_distance (line->start, circle->centre), sw_vec2_distance (line->end, circle->centre));

      if (circle->kind == SW_CONTOUR_CIRCLE && !circle->shared
          && farthest <= circle->radius + CENTRE_MARK_OVERHANG
          && sw_segment_get_distance (line, circle->centre) < circle->radius - SLACK
          && fabs (
                 sw_vec2_cross (sw_segment_get_tangent (line, 0), sw_vec2_sub (circle->centre, line->start)))
                 <= SLACK)
        return TRUE;
    }
  return FALSE;
}

void
sw_list_unexplained (SwReading *self)
{
  for (SwViewLines *view = self->views; view < self->views + self->layout->n_views; view++)
    for (guint32 i = 0; i < view->figure->marks->len; i++)
      {
        guint32 index = g_array_index (view->figure->marks, guint32, i);

        if (sw_is_unexplained (&self->survey->marks[index])
            && !is_radial (self, view, &self->survey->marks[index]))
          g_array_append_val (self->unexplained, index);
      }
}
