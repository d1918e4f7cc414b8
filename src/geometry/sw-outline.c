#include "geometry/sw-outline.h"

SwSegment
sw_segment_line (SwVec2 start, SwVec2 end)
{
  return (SwSegment){ .start = start, .end = end };
}

static gboolean
is_whole_turn (double sweep)
{
  return fabs (sweep) >= SW_TURN - SW_TOLERANCE_ZERO;
}

SwSegment
sw_segment_arc (SwVec2 centre, double radius, double start_angle, double sweep)
{
  SwVec2 start = sw_vec2_add (centre, sw_vec2_polar (radius, start_angle));
  SwVec2 end =
      is_whole_turn (sweep) ? start : sw_vec2_add (centre, sw_vec2_polar (radius, start_angle + sweep));

  return (SwSegment){ .start = start, .end = end, .centre = centre, .radius = radius, .sweep = sweep };
}

SwSegment
sw_segment_reverse (const SwSegment *self)
{
  SwSegment reversed = *self;

  reversed.start = self->end;
  reversed.end = self->start;
  reversed.sweep = 0 - self->sweep;
  return reversed;
}

double
sw_segment_get_length (const SwSegment *self)
{
  return sw_segment_is_arc (self) ? self->radius * fabs (self->sweep)
                                  : sw_vec2_distance (self->start, self->end);
}

/* The unit vector from an arc's centre to its point at @t. */
static SwVec2
get_spoke (const SwSegment *self, double t)
{
  SwVec2 first = sw_vec2_unit (sw_vec2_sub (self->start, self->centre));

  if (t == 0)
    return first;
  return sw_vec2_step (sw_vec2_scale (first, cos (t * self->sweep)), sw_vec2_left (first),
                       sin (t * self->sweep));
}

SwVec2
sw_segment_get_point (const SwSegment *self, double t)
{
  if (t == 0 || t == 1)
    return t == 0 ? self->start : self->end;
  if (sw_segment_is_arc (self))
    return sw_vec2_step (self->centre, get_spoke (self, t), self->radius);
  return sw_vec2_lerp (self->start, self->end, t);
}

SwVec2
sw_segment_get_tangent (const SwSegment *self, double t)
{
  if (sw_segment_is_arc (self))
    return sw_vec2_scale (sw_vec2_left (get_spoke (self, t)), self->sweep > 0 ? 1 : -1);
  return sw_vec2_unit (sw_vec2_sub (self->end, self->start));
}

/* Whether a ray from an arc's centre along @direction meets the arc. */
static inline gboolean
arc_spans (const SwSegment *self, SwVec2 direction)
{
  SwVec2 first = sw_vec2_sub (self->sweep > 0 ? self->start : self->end, self->centre);
  SwVec2 last = sw_vec2_sub (self->sweep > 0 ? self->end : self->start, self->centre);
  gboolean after_first = sw_vec2_cross (first, direction) >= 0;
  gboolean before_last = sw_vec2_cross (direction, last) >= 0;

  if (fabs (self->sweep) > G_PI)
    return after_first || before_last || is_whole_turn (self->sweep);
  return after_first && before_last && (fabs (self->sweep) > G_PI_2 || sw_vec2_dot (first, direction) >= 0);
}

double
sw_segment_get_distance (const SwSegment *self, SwVec2 point)
{
  SwVec2 along, offset;
  double square, share;

  if (sw_segment_is_arc (self))
    {
      offset = sw_vec2_sub (point, self->centre);
      if (arc_spans (self, offset))
        return fabs (sw_vec2_length (offset) - self->radius);
      return fmin (sw_vec2_distance (point, self->start), sw_vec2_distance (point, self->end));
    }

  along = sw_vec2_sub (self->end, self->start);
  offset = sw_vec2_sub (point, self->start);
  square = sw_vec2_dot (along, along);
  share = square > 0 ? sw_vec2_dot (offset, along) / square : 0;
  return sw_vec2_distance (offset, sw_vec2_scale (along, CLAMP (share, 0, 1)));
}

SwVec2
sw_segment_get_nearest (const SwSegment *self, SwVec2 point)
{
  SwVec2 along = sw_vec2_sub (self->end, self->start), spoke = sw_vec2_sub (point, self->centre);
  double share;

  if (!sw_segment_is_arc (self))
    {
      share = sw_vec2_dot (sw_vec2_sub (point, self->start), along)
              / MAX (sw_vec2_dot (along, along), SW_TOLERANCE_ZERO);
      return sw_segment_get_point (self, CLAMP (share, 0, 1));
    }
  if (sw_vec2_length (spoke) > SW_TOLERANCE_POINT && arc_spans (self, spoke))
    return sw_vec2_step (self->centre, sw_vec2_unit (spoke), self->radius);
  return sw_vec2_distance (point, self->end) < sw_vec2_distance (point, self->start) ? self->end
                                                                                     : self->start;
}

double
sw_segment_get_reach (const SwSegment *self, SwVec2 direction)
{
  if (sw_segment_is_arc (self) && arc_spans (self, direction))
    return sw_vec2_dot (self->centre, direction) + self->radius * sw_vec2_length (direction);
  return MAX (sw_vec2_dot (self->start, direction), sw_vec2_dot (self->end, direction));
}

double
sw_outline_get_area (const SwOutline *self)
{
  double twice = 0;

  for (guint32 i = 0; i < self->n_segments; i++)
    {
      const SwSegment *segment = &self->segments[i];
      SwVec2 origin = self->segments[0].start;

      twice += sw_vec2_cross (sw_vec2_sub (segment->start, origin), sw_vec2_sub (segment->end, origin));
      if (sw_segment_is_arc (segment))
        twice += segment->radius * segment->radius * (segment->sweep - sin (segment->sweep));
    }
  return twice / 2;
}

double
sw_outline_get_length (const SwOutline *self)
{
  double length = 0;

  for (guint32 i = 0; i < self->n_segments; i++)
    length += sw_segment_get_length (&self->segments[i]);
  return length;
}

double
sw_outline_get_reach (const SwOutline *self, SwVec2 direction)
{
  double reach = -INFINITY;

  for (guint32 i = 0; i < self->n_segments; i++)
    {
      double own = sw_segment_get_reach (&self->segments[i], direction);

      reach = MAX (reach, own);
    }
  return reach;
}

SwBox
sw_outline_get_box (const SwOutline *self, const SwFrame *frame, double z_from, double z_to)
{
  double low[3], high[3];

  if (self->n_segments == 0)
    return SW_BOX_EMPTY;

  for (int axis = 0; axis < 3; axis++)
    {
      SwVec3 local = sw_frame_direction_to_local (frame, sw_vec3_axis (axis));
      double origin = sw_vec3_get (frame->origin, axis);
      double from = local.z != 0 ? local.z * z_from : 0, to = local.z != 0 ? local.z * z_to : 0;

      low[axis] = origin + MIN (from, to) - sw_outline_get_reach (self, sw_vec2 (-local.x, -local.y));
      high[axis] = origin + MAX (from, to) + sw_outline_get_reach (self, sw_vec3_xy (local));
    }
  return (SwBox){ { low[0], low[1], low[2] }, { high[0], high[1], high[2] } };
}

/* The region is the polygon of the chords, with each arc's cap added or taken away. A point on a chord
 * counts as a hair to the right of it (and above it) for both, so that the two agree. */
gboolean
sw_outline_flips_inside (const SwOutline *self, guint32 index, SwVec2 point)
{
  const SwSegment *segment = &self->segments[index];
  SwVec2 end = self->segments[index + 1 < self->n_segments ? index + 1 : 0].start;
  SwVec2 chord = sw_vec2_sub (end, segment->start), offset = sw_vec2_sub (point, segment->centre);
  double side = sw_vec2_cross (chord, sw_vec2_sub (point, segment->start));
  gboolean left = side != 0 ? side > 0 : chord.y != 0 ? chord.y < 0 : chord.x > 0;
  gboolean crosses = (segment->start.y > point.y) != (end.y > point.y) && left == (chord.y > 0);
  gboolean in_cap = sw_segment_is_arc (segment)
                    && sw_vec2_dot (offset, offset) < segment->radius * segment->radius
                    && (is_whole_turn (segment->sweep) || left == (segment->sweep < 0));

  return crosses != in_cap;
}

gboolean
sw_outline_passes (const SwOutline *self, SwVec2 point, double tolerance)
{
  for (guint32 i = 0; i < self->n_segments; i++)
    if (sw_segment_get_distance (&self->segments[i], point) <= tolerance)
      return TRUE;
  return FALSE;
}

gboolean
sw_outline_contains (const SwOutline *self, SwVec2 point)
{
  gboolean inside = FALSE;

  for (guint32 i = 0; i < self->n_segments; i++)
    inside ^= sw_outline_flips_inside (self, i, point);
  return inside;
}

SwOutline
sw_outline_reverse (const SwOutline *self, SwArena *arena)
{
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, self->n_segments);

  for (guint32 i = 0; i < self->n_segments; i++)
    segments[i] = sw_segment_reverse (&self->segments[self->n_segments - 1 - i]);
  return (SwOutline){ segments, self->n_segments };
}

static SwVec2
reframe_point (SwVec2 point, const SwFrame *from, const SwFrame *to)
{
  return sw_frame_flatten (to, sw_frame_lift (from, point, 0));
}

SwSegment
sw_segment_reframe (const SwSegment *self, const SwFrame *from, const SwFrame *to)
{
  SwSegment moved = *self;

  moved.start = reframe_point (self->start, from, to);
  moved.end = reframe_point (self->end, from, to);
  if (sw_segment_is_arc (self))
    {
      moved.centre = reframe_point (self->centre, from, to);
      moved.sweep *= sw_vec3_dot (from->z, to->z) < 0 ? -1 : 1;
    }
  return moved;
}

SwOutline
sw_outline_reframe (const SwOutline *self, const SwFrame *from, const SwFrame *to, SwArena *arena)
{
  SwSegment *segments = sw_arena_new0 (arena, SwSegment, self->n_segments);

  for (guint32 i = 0; i < self->n_segments; i++)
    segments[i] = sw_segment_reframe (&self->segments[i], from, to);
  return (SwOutline){ segments, self->n_segments };
}

/* Extends @first over @second if they lie on one line or circle. @drift adds up how far the joints of a
 * line were moved, so that a finely drawn bend is not straightened bit by bit. */
static gboolean
join_segments (SwSegment *first, const SwSegment *second, double tolerance, double *drift)
{
  if (!first->open != !second->open || sw_segment_is_arc (first) != sw_segment_is_arc (second))
    return FALSE;

  if (sw_segment_is_arc (first))
    {
      if ((first->sweep > 0) != (second->sweep > 0) || fabs (first->radius - second->radius) > tolerance
          || sw_vec2_distance (first->centre, second->centre) > tolerance)
        return FALSE;
      first->sweep = CLAMP (first->sweep + second->sweep, -SW_TURN, SW_TURN);
    }
  else
    {
      SwSegment whole = sw_segment_line (first->start, second->end);
      double moved = *drift + sw_segment_get_distance (&whole, first->end);

      if (moved > tolerance)
        return FALSE;
      *drift = moved;
    }
  first->end = second->end;
  first->fitted = first->fitted || second->fitted;
  return TRUE;
}

SwOutline
sw_outline_simplify (const SwOutline *self, double tolerance, SwArena *arena)
{
  SwSegment *kept = sw_arena_new0 (arena, SwSegment, self->n_segments);
  gboolean clockwise = sw_outline_get_area (self) < 0;
  guint32 count = 0;
  double drift = 0;

  for (guint32 i = 0; i < self->n_segments; i++)
    {
      SwSegment next =
          clockwise ? sw_segment_reverse (&self->segments[self->n_segments - 1 - i]) : self->segments[i];
      SwVec2 reached = count > 0 ? kept[count - 1].end : self->segments[0].start;

      if (sw_segment_get_length (&next) < tolerance && sw_vec2_distance (reached, next.end) < tolerance)
        continue;

      if (count > 0)
        next.start = reached;
      if (count == 0 || !join_segments (&kept[count - 1], &next, tolerance, &drift))
        {
          kept[count++] = next;
          drift = 0;
        }
    }
  if (count == 0)
    return (SwOutline){ kept, 0 };

  if (sw_vec2_distance (kept[count - 1].end, kept[0].start) <= 2 * tolerance)
    {
      kept[count - 1].end = kept[0].start;
      if (count > 1 && join_segments (&kept[count - 1], &kept[0], tolerance, &drift))
        kept[0] = kept[--count];
      if (count == 1 && fabs (kept[0].sweep) > G_PI)
        kept[0].sweep = copysign (SW_TURN, kept[0].sweep);
    }
  return (SwOutline){ kept, count };
}

double
sw_segment_locate (const SwSegment *self, SwVec2 point)
{
  SwVec2 along = sw_vec2_sub (self->end, self->start);
  double t;

  if (!sw_segment_is_arc (self))
    t = sw_vec2_dot (sw_vec2_sub (point, self->start), along)
        / MAX (sw_vec2_dot (along, along), SW_TOLERANCE_ZERO);
  else
    {
      SwVec2 first = sw_vec2_sub (self->start, self->centre), spoke = sw_vec2_sub (point, self->centre);
      double turn = atan2 (sw_vec2_cross (first, spoke), sw_vec2_dot (first, spoke));

      t = 0.5 + remainder (turn - self->sweep / 2, SW_TURN) / self->sweep;
    }
  return CLAMP (t, 0, 1);
}
