#include "find/reconstruct/sw-line-work.h"

#include "csg/sw-csg.h"
#include "geometry/sw-junctions.h"

#include <stdlib.h>

/* A segment as a stretch of its whole line or circle: lengths along the one, angles round the other. */
typedef struct
{
  double keys[5]; /* the last is where the stretch begins */
  double end;
  SwSegment segment;
} Stretch;

SwOutline
sw_list_edges (const SwPartView *view, SwArena *arena)
{
  SwSegment *edges = sw_arena_new0 (arena, SwSegment, view->n_lines);
  guint32 count = 0;

  for (guint32 i = 0; i < view->n_lines; i++)
    if (sw_view_line_is_edge (&view->lines[i]))
      edges[count++] = view->lines[i].segment;
  return (SwOutline){ edges, count };
}

static Stretch
make_stretch (SwSegment segment)
{
  SwVec2 way = sw_vec2_unit (sw_vec2_sub (segment.end, segment.start));
  double from;

  if (sw_segment_is_arc (&segment))
    {
      segment = segment.sweep > 0 ? segment : sw_segment_reverse (&segment);
      from = sw_angle_wrap (sw_vec2_angle (sw_vec2_sub (segment.start, segment.centre)));
      return (Stretch){ { 1, sw_sort_key (segment.centre.x), sw_sort_key (segment.centre.y),
                          sw_sort_key (segment.radius), from },
                        from + segment.sweep,
                        segment };
    }
  /* Askew, so that no common direction lies on the border. */
  if (way.x + way.y / G_PI < 0)
    {
      segment = sw_segment_reverse (&segment);
      way = sw_vec2_scale (way, -1);
    }
  return (Stretch){ { 0, floor (sw_vec2_angle (way) / SW_TOLERANCE_ANGLE + 1 / G_PI),
                      sw_sort_key (sw_vec2_cross (way, segment.start)), 0, sw_vec2_dot (segment.start, way) },
                    sw_vec2_dot (segment.end, way),
                    segment };
}

static int
compare_stretches (const void *a, const void *b)
{
  return sw_compare_keys (((const Stretch *) a)->keys, ((const Stretch *) b)->keys, 5);
}

/* Lengthens @self by @next, moved on by @shift, if they adjoin. */
static gboolean
absorb (Stretch *self, const Stretch *next, double shift)
{
  SwSegment *segment = &self->segment;
  gboolean is_arc = sw_segment_is_arc (segment);
  double gap = SW_TOLERANCE_SHEET_GAP / (is_arc ? segment->radius : 1);

  if (sw_compare_keys (self->keys, next->keys, 4) != 0 || next->keys[4] + shift > self->end + gap)
    return FALSE;
  if (next->end + shift > self->end)
    {
      self->end = next->end + shift;
      segment->end = next->segment.end;
      segment->sweep = is_arc ? self->end - self->keys[4] : 0;
    }
  segment->fitted &= next->segment.fitted;
  if (segment->sweep >= SW_TURN - gap && is_arc)
    *segment = sw_segment_arc (segment->centre, segment->radius, 0, SW_TURN);
  return TRUE;
}

SwOutline
sw_join_segments (SwOutline segments, SwArena *arena)
{
  g_autofree Stretch *stretches = g_new (Stretch, segments.n_segments + 1);
  SwSegment *joined = sw_arena_new0 (arena, SwSegment, segments.n_segments);
  guint32 count = 0;

  for (guint32 i = 0; i < segments.n_segments; i++)
    stretches[i] = make_stretch (segments.segments[i]);
  qsort (stretches, segments.n_segments, sizeof *stretches, compare_stretches);
  for (guint32 first = 0, next; first < segments.n_segments; first = next)
    {
      guint32 last = first;

      for (next = first + 1; next < segments.n_segments
                             && sw_compare_keys (stretches[first].keys, stretches[next].keys, 4) == 0;
           next++)
        if (!absorb (&stretches[last], &stretches[next], 0))
          stretches[++last] = stretches[next];
      /* The last arc of a circle may run on into the first. */
      while (first < last && sw_segment_is_arc (&stretches[last].segment)
             && absorb (&stretches[last], &stretches[first], SW_TURN))
        first++;
      for (guint32 i = first; i <= last; i++)
        joined[count++] = stretches[i].segment;
    }
  return (SwOutline){ joined, count };
}

static SwSegment
get_part (const SwSegment *segment, SwVec2 start, SwVec2 end, double share)
{
  SwSegment part = *segment;

  part.start = start;
  part.end = end;
  part.sweep *= share;
  return part;
}

SwOutline
sw_split_at_junctions (SwOutline segments, SwArena *arena)
{
  guint32 n_junctions, count = 0;
  g_autofree SwJunction *junctions = sw_find_junctions (segments.segments, segments.n_segments, &n_junctions);
  SwSegment *parts = sw_arena_new0 (arena, SwSegment, n_junctions);

  for (guint32 i = 1, from = 0; i < n_junctions; i++)
    {
      const SwSegment *segment = &segments.segments[junctions[i].segment];
      double share = junctions[i].t - junctions[from].t;

      if (junctions[i].segment != junctions[from].segment)
        from = i;
      else if (share * sw_segment_get_length (segment) > SW_TOLERANCE_CELL)
        {
          parts[count++] = get_part (segment, junctions[from].point, junctions[i].point, share);
          from = i;
        }
    }
  return n_junctions > 0 ? (SwOutline){ parts, count } : segments;
}

void
sw_keep_right_half (const SwSegment *segment, GArray *parts)
{
  double heights[2], places[4] = { 0 };
  guint32 count = 1;

  for (guint32 k = sw_segment_cross (segment, sw_vec2 (0, 0), sw_vec2 (0, 1), heights); k-- > 0;)
    places[count++] = sw_segment_locate (segment, sw_vec2 (0, heights[k]));
  places[count++] = 1;
  qsort (places, count, sizeof *places, sw_compare_doubles);
  for (guint32 i = 1; i < count; i++)
    {
      SwSegment part = get_part (segment, sw_segment_get_point (segment, places[i - 1]),
                                 sw_segment_get_point (segment, places[i]), places[i] - places[i - 1]);

      part.start.x = part.start.x > SW_TOLERANCE_CSG ? part.start.x : 0;
      part.end.x = part.end.x > SW_TOLERANCE_CSG ? part.end.x : 0;
      if (sw_segment_get_point (segment, (places[i - 1] + places[i]) / 2).x > SW_TOLERANCE_CSG
          && sw_segment_get_length (&part) > SW_TOLERANCE_CSG)
        g_array_append_val (parts, part);
    }
}

void
sw_add_polyline (GArray *segments, const SwVec2 *corners, guint32 n_corners)
{
  for (guint32 i = 1; i < n_corners; i++)
    if (!sw_vec2_is_near (corners[i - 1], corners[i], SW_TOLERANCE_SOLVE))
      {
        SwSegment line = sw_segment_line (corners[i - 1], corners[i]);

        g_array_append_val (segments, line);
      }
}

void
sw_add_rectangle (GArray *segments, SwVec2 min, SwVec2 max)
{
  sw_add_polyline (segments, (SwVec2[]){ min, { max.x, min.y }, max, { min.x, max.y }, min }, 5);
}
