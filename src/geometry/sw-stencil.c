/* The rim is cut into spans that only rise, and these are listed by strips of y. A point is inside if an odd
 * number of them pass to its right. */
#include "geometry/sw-stencil.h"

#include <string.h>

#define SPANS_PER_STRIP 2
#define MOST_STRIPS 1024

/* A line has x = x0 + slope (y - y0); an arc has its centre there, and lies to the @side of it. */
typedef struct
{
  double low, high;
  SwVec2 anchor;
  double slope, radius_squared, side;
} Span;

struct SwStencil
{
  Span *spans;
  guint32 n_spans, n_strips;
  double low, high, strips_per_length;
  guint32 *starts, *listed;
};

static void
add_span (SwStencil *self, double from, double to, Span span)
{
  span.low = MIN (from, to);
  span.high = MAX (from, to);
  if (!(span.low < span.high && isfinite (span.high - span.low)))
    return;
  self->spans[self->n_spans++] = span;
  self->low = MIN (self->low, span.low);
  self->high = MAX (self->high, span.high);
}

/* At most half a turn, anticlockwise from @start to @end: up on the right, and down on the left. */
static void
add_arc (SwStencil *self, const SwSegment *arc, SwVec2 start, SwVec2 end)
{
  double side = start.x > arc->centre.x ? 1 : -1, last_side = end.x > arc->centre.x ? 1 : -1, y = start.y;
  gboolean turns_back = side * (end.y - start.y) < -arc->radius;
  Span span = { .anchor = arc->centre, .radius_squared = arc->radius * arc->radius, .side = side };

  for (int n_summits = side != last_side ? 1 : turns_back ? 2 : 0; n_summits > 0; n_summits--)
    {
      double summit = arc->centre.y + span.side * arc->radius;

      add_span (self, y, summit, span);
      y = summit;
      span.side = -span.side;
    }
  add_span (self, y, end.y, span);
}

static void
add_segment (SwStencil *self, const SwSegment *segment, SwVec2 end)
{
  SwVec2 from = segment->sweep < 0 ? end : segment->start, to = segment->sweep < 0 ? segment->start : end;

  if (!sw_segment_is_arc (segment))
    add_span (self, from.y, to.y, (Span){ .anchor = from, .slope = (to.x - from.x) / (to.y - from.y) });
  else if (fabs (segment->sweep) <= G_PI)
    add_arc (self, segment, from, to);
  else
    {
      SwVec2 opposite = sw_vec2_lerp (from, segment->centre, 2);

      add_arc (self, segment, from, opposite);
      if (sw_vec2_distance (opposite, to) > SW_TOLERANCE_STRAY)
        add_arc (self, segment, opposite, to);
      else
        add_span (self, opposite.y, to.y, (Span){ .anchor = to });
    }
}

static guint32
get_strip (const SwStencil *self, double y)
{
  guint32 strip = (guint32) ((y - self->low) * self->strips_per_length);

  return MIN (strip, self->n_strips - 1);
}

static void
list_strips (SwStencil *self, SwArena *arena)
{
  self->n_strips = MIN (1 + self->n_spans / SPANS_PER_STRIP, MOST_STRIPS);
  self->strips_per_length = self->n_strips / MAX (self->high - self->low, SW_TOLERANCE_POINT);
  self->starts = sw_arena_new0 (arena, guint32, self->n_strips + 1);
  for (const Span *span = self->spans; span < self->spans + self->n_spans; span++)
    for (guint32 strip = get_strip (self, span->low), last = get_strip (self, span->high); strip <= last;
         strip++)
      self->starts[strip]++;
  for (guint32 strip = 1; strip <= self->n_strips; strip++)
    self->starts[strip] += self->starts[strip - 1];
  self->listed = sw_arena_new0 (arena, guint32, self->starts[self->n_strips]);
  for (guint32 i = 0; i < self->n_spans; i++)
    for (guint32 strip = get_strip (self, self->spans[i].low), last = get_strip (self, self->spans[i].high);
         strip <= last; strip++)
      self->listed[--self->starts[strip]] = i;
}

const SwStencil *
sw_stencil_new (const SwOutline *loops, SwArena *arena)
{
  SwStencil *self = sw_arena_new0 (arena, SwStencil, 1);
  gsize room = 0;

  for (guint32 i = 0; i < loops->n_segments; i++)
    room += !sw_segment_is_arc (&loops->segments[i]) ? 1 : fabs (loops->segments[i].sweep) <= G_PI ? 3 : 6;
  *self = (SwStencil){ sw_arena_new0 (arena, Span, room), .low = INFINITY, .high = -INFINITY };
  for (guint32 i = 0; i < loops->n_segments; i++)
    {
      SwVec2 end = loops->segments[i].end, next = loops->segments[(i + 1) % loops->n_segments].start;

      /* A ray must not slip between ends that nearly meet. */
      add_segment (self, &loops->segments[i],
                   sw_vec2_distance (end, next) <= SW_TOLERANCE_STRAY ? next : end);
    }
  list_strips (self, arena);
  return self;
}

gboolean
sw_stencil_contains (const SwStencil *self, SwVec2 point)
{
  gboolean inside = FALSE;
  guint32 strip;

  if (!(point.y >= self->low && point.y < self->high))
    return FALSE;
  strip = get_strip (self, point.y);
  /* Without branches: a line has no radius, and an arc no slope. */
  for (guint32 i = self->starts[strip]; i < self->starts[strip + 1]; i++)
    {
      const Span *span = &self->spans[self->listed[i]];
      SwVec2 offset = sw_vec2_sub (point, span->anchor);
      gboolean in_circle = sw_vec2_dot (offset, offset) < span->radius_squared;

      inside ^= (point.y >= span->low) & (point.y < span->high)
                & ((in_circle & (span->side > 0)) | ((in_circle ^ 1) & (offset.x < span->slope * offset.y)));
    }
  return inside;
}

void
sw_stencil_scan (const SwStencil *self, SwVec2 start, double step, guint32 count, guint8 *inside)
{
  guint32 strip;

  memset (inside, 0, count);
  if (!(start.y >= self->low && start.y < self->high))
    return;
  strip = get_strip (self, start.y);
  for (guint32 i = self->starts[strip]; i < self->starts[strip + 1]; i++)
    {
      const Span *span = &self->spans[self->listed[i]];
      double rise = start.y - span->anchor.y, run, next;

      if (start.y < span->low || start.y >= span->high)
        continue;
      run = span->side == 0 ? span->slope * rise
                            : span->side * sqrt (MAX (span->radius_squared - rise * rise, 0));
      next = (span->anchor.x + run - start.x) / step + 1;
      if (next < count)
        inside[(guint32) MAX (next, 0)] ^= 1;
    }
  for (guint32 i = 1; i < count; i++)
    inside[i] ^= inside[i - 1];
}
