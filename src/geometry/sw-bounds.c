#include "geometry/sw-bounds.h"

void
sw_bounds_add_segments (SwBounds *self, const SwSegment *segments, guint32 n_segments)
{
  const SwOutline outline = { segments, n_segments };

  if (n_segments == 0)
    return;

  self->min.x = MIN (self->min.x, -sw_outline_get_reach (&outline, sw_vec2 (-1, 0)));
  self->min.y = MIN (self->min.y, -sw_outline_get_reach (&outline, sw_vec2 (0, -1)));
  self->max.x = MAX (self->max.x, sw_outline_get_reach (&outline, sw_vec2 (1, 0)));
  self->max.y = MAX (self->max.y, sw_outline_get_reach (&outline, sw_vec2 (0, 1)));
}

gboolean
sw_bounds_meet_segment (const SwBounds *self, const SwSegment *segment, double gap)
{
  SwBounds own = { { MIN (segment->start.x, segment->end.x), MIN (segment->start.y, segment->end.y) },
                   { MAX (segment->start.x, segment->end.x), MAX (segment->start.y, segment->end.y) } };

  for (int round = 0; round <= sw_segment_is_arc (segment); round++)
    {
      sw_bounds_add_segments (&own, segment, round);
      if (MAX (MAX (own.min.x - self->max.x, self->min.x - own.max.x),
               MAX (own.min.y - self->max.y, self->min.y - own.max.y))
          <= gap)
        return TRUE;
    }
  return FALSE;
}

void
sw_segments_line_to (GArray *segments, SwVec2 point, gboolean open)
{
  SwSegment line = sw_segment_line (g_array_index (segments, SwSegment, segments->len - 1).end, point);

  line.open = open;
  if (sw_segment_get_length (&line) > SW_TOLERANCE_JOIN)
    g_array_append_val (segments, line);
}

/* Corners count anticlockwise from the lowest. */
static SwVec2
get_corner (const SwBounds *self, int corner)
{
  return sw_vec2 (corner % 4 == 1 || corner % 4 == 2 ? self->max.x : self->min.x,
                  corner % 4 >= 2 ? self->max.y : self->min.y);
}

SwOutline
sw_bounds_get_outline (const SwBounds *self, double radius, gboolean open, SwArena *arena)
{
  const SwBounds centres = { sw_vec2_step (self->min, sw_vec2 (1, 1), radius),
                             sw_vec2_step (self->max, sw_vec2 (1, 1), -radius) };
  SwSegment *sides = sw_arena_new0 (arena, SwSegment, 8);
  guint32 count = 0;

  for (int i = 0; i < 4; i++)
    {
      SwVec2 outwards = sw_vec2_polar (radius, (i - 1) * G_PI / 2);

      sides[count] = sw_segment_line (sw_vec2_add (get_corner (&centres, i), outwards),
                                      sw_vec2_add (get_corner (&centres, i + 1), outwards));
      sides[count++].open = open;
      if (radius > 0)
        sides[count++] = sw_segment_arc (get_corner (&centres, i + 1), radius, (i - 1) * G_PI / 2, G_PI / 2);
    }
  return (SwOutline){ sides, count };
}

/* The nearest place on the rectangle to @point, from 0 to 4 round it. */
static double
find_place (const SwBounds *self, SwVec2 point, SwVec2 *nearest)
{
  double least = INFINITY, place = 0;

  for (int side = 0; side < 4; side++)
    {
      SwVec2 from = get_corner (self, side), along = sw_vec2_sub (get_corner (self, side + 1), from);
      double t = CLAMP (sw_vec2_dot (sw_vec2_sub (point, from), along)
                            / MAX (sw_vec2_dot (along, along), SW_TOLERANCE_ZERO),
                        0, 1);
      double distance = sw_vec2_distance (point, sw_vec2_step (from, along, t));

      if (distance < least)
        {
          least = distance;
          place = side + t;
          *nearest = sw_vec2_step (from, along, t);
        }
    }
  return place;
}

void
sw_bounds_close (const SwBounds *self, GArray *segments, SwVec2 point)
{
  SwVec2 leaving = point, arriving = point;
  double from = find_place (self, g_array_index (segments, SwSegment, segments->len - 1).end, &leaving);
  double to = find_place (self, point, &arriving);

  sw_segments_line_to (segments, leaving, TRUE);
  for (int corner = (int) from + 1; corner < (to < from ? to + 4 : to); corner++)
    sw_segments_line_to (segments, get_corner (self, corner), TRUE);
  sw_segments_line_to (segments, arriving, TRUE);
  sw_segments_line_to (segments, point, TRUE);
}
