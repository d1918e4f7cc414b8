/* Makes a drawn outline watertight: each corner comes to lie on both of its sides. */
#include "csg/sw-boundary.h"

/* A corner moves to where its sides cross, if that is no further than this many times the gap. */
#define MOST_SLIDE 8
/* An arc may miss its end by this many tolerances, which welding makes good. */
#define MOST_MISS 1.5
/* An arc that turns by more is too near a half circle for its ends and its radius to fix its centre. */
#define WIDE_SWEEP 2.0

/* Each segment leads to the one after it, or back to the first of its loop. */
static void
link_segments (SwVolume *self, double reach)
{
  const SwSegment *segments = self->segments;

  for (guint32 i = 0, first = 0, count = self->piece.outline.n_segments; i < count; i++)
    {
      double back = sw_vec2_distance (segments[i].end, segments[first].start);
      double on = i + 1 < count ? sw_vec2_distance (segments[i].end, segments[i + 1].start) : INFINITY;

      if (i == first && fabs (segments[i].sweep) < G_PI)
        back = INFINITY;
      self->next[i] = MIN (back, on) > reach ? SW_NONE : back <= on ? first : i + 1;
      if (self->next[i] != i + 1)
        first = i + 1;
    }
}

static SwTrace
get_trace (const SwSegment *segment)
{
  if (sw_segment_is_arc (segment))
    return (SwTrace){ segment->centre, .radius = segment->radius };
  return (SwTrace){ segment->start, sw_vec2_left (sw_segment_get_tangent (segment, 0)) };
}

static double
measure_miss (const SwSegment *segment, SwVec2 point)
{
  SwTrace trace = get_trace (segment);

  return sw_vec2_distance (point, sw_trace_project (&trace, point));
}

/* How well a segment is known. A slanted line has only its ends to go by, and yields to an arc that it
 * misses; but a corner that is @near enough to be welded to an arc stays on the line. */
static int
get_rank (const SwSegment *segment, gboolean near)
{
  SwVec2 run = sw_vec2_sub (segment->end, segment->start);

  if (sw_segment_is_arc (segment))
    return segment->fitted ? 0 : 2;
  return near || MIN (fabs (run.x), fabs (run.y)) <= SW_TOLERANCE_CSG ? 3 : 1;
}

static gboolean
is_surer (const SwSegment *a, const SwSegment *b, gboolean near)
{
  int lead = get_rank (a, near) - get_rank (b, near);

  return lead != 0 ? lead > 0 : sw_segment_get_length (a) >= sw_segment_get_length (b);
}

static SwVec2
find_corner (const SwSegment *before, const SwSegment *after, double tolerance)
{
  SwTrace a = get_trace (before), b = get_trace (after);
  SwVec2 drawn = before->end, points[2];
  double gap = sw_vec2_distance (sw_trace_project (&a, drawn), sw_trace_project (&b, drawn));
  double reach =
      MIN (MOST_SLIDE * gap, MIN (sw_segment_get_length (before), sw_segment_get_length (after)) / 3);

  for (guint32 i = gap > tolerance / 2 ? sw_traces_cross (&a, &b, tolerance, points) : 0; i-- > 0;)
    if (sw_vec2_is_near (points[i], drawn, reach))
      return points[i];
  return sw_trace_project (is_surer (before, after, gap <= MOST_MISS * tolerance) ? &a : &b, drawn);
}

/* Moves @arc onto its ends. It keeps its radius where that is safe, and otherwise its middle. */
static void
refit_arc (SwSegment *arc, SwVec2 middle)
{
  SwVec2 chord = sw_vec2_sub (arc->end, arc->start), centre = sw_vec2_lerp (arc->start, arc->end, 0.5);
  SwVec2 left = sw_vec2_unit (sw_vec2_left (chord)), away = sw_vec2_sub (middle, centre);
  double square = sw_vec2_dot (chord, chord) / 4, offset;

  if (fabs (arc->sweep) < WIDE_SWEEP && square < arc->radius * arc->radius)
    offset = copysign (sqrt (arc->radius * arc->radius - square), arc->sweep);
  else
    offset = (sw_vec2_dot (away, away) - square) / (2 * sw_vec2_dot (away, left));
  if (!isfinite (offset))
    return;
  arc->centre = sw_vec2_step (centre, left, offset);
  arc->radius = sw_vec2_distance (arc->centre, arc->start);
}

static void
move_ends (SwSegment *segment, SwVec2 start, SwVec2 end, double tolerance)
{
  SwVec2 middle = sw_segment_get_point (segment, 0.5), from, to;

  segment->start = start;
  segment->end = end;
  if (!sw_segment_is_arc (segment) || sw_vec2_is_near (start, end, tolerance))
    return;

  /* Other steps may share the circle, so it stays as long as its ends can be welded. */
  if (MAX (measure_miss (segment, start), measure_miss (segment, end)) > MOST_MISS * tolerance)
    refit_arc (segment, middle);
  from = sw_vec2_sub (start, segment->centre);
  to = sw_vec2_sub (end, segment->centre);
  segment->sweep +=
      remainder (atan2 (sw_vec2_cross (from, to), sw_vec2_dot (from, to)) - segment->sweep, SW_TURN);
}

void
sw_volume_mend_outline (SwVolume *self, const SwOutline *drawn, double tolerance, SwArena *arena)
{
  g_autofree SwVec2 *starts = g_new (SwVec2, 2 * (gsize) drawn->n_segments + 1);
  SwVec2 *ends = starts + drawn->n_segments;
  guint32 count = 0;

  self->segments = sw_arena_new0 (arena, SwSegment, drawn->n_segments);
  self->next = sw_arena_new0 (arena, guint32, drawn->n_segments);
  for (guint32 i = 0; i < drawn->n_segments; i++)
    if (sw_segment_get_length (&drawn->segments[i]) > 2 * tolerance)
      {
        starts[count] = drawn->segments[i].start;
        ends[count] = drawn->segments[i].end;
        self->segments[count++] = drawn->segments[i];
      }
  self->piece.outline = (SwOutline){ self->segments, count };
  link_segments (self, SW_TOLERANCE_SHEET_GAP + 4 * tolerance);

  for (guint32 i = 0; i < count; i++)
    if (self->next[i] != SW_NONE)
      ends[i] = starts[self->next[i]] =
          find_corner (&self->segments[i], &self->segments[self->next[i]], tolerance);
  for (guint32 i = 0; i < count; i++)
    move_ends (&self->segments[i], starts[i], ends[i], tolerance);
}
