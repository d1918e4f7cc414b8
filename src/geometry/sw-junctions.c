#include "geometry/sw-junctions.h"

#include <stdlib.h>

#define NEAR SW_TOLERANCE_CELL
#define MOST_JUNCTIONS_EACH 12
#define SPARE_JUNCTIONS 2000

typedef struct
{
  SwVec2 min, max;
  guint32 index;
} Extent;

/* Two segments, and the ends of either that lie on the other. */
typedef struct
{
  const SwSegment *segments;
  guint32 indices[2];
  GArray *junctions;
  SwVec2 contacts[4];
  guint32 n_contacts;
} Pair;

static double
find_parameter (const SwSegment *segment, SwVec2 point)
{
  SwVec2 run = sw_vec2_sub (segment->end, segment->start);
  SwVec2 first = sw_vec2_sub (segment->start, segment->centre), spoke = sw_vec2_sub (point, segment->centre);
  double turn;

  if (!sw_segment_is_arc (segment))
    return sw_vec2_dot (sw_vec2_sub (point, segment->start), run)
           / MAX (sw_vec2_dot (run, run), SW_TOLERANCE_ZERO);
  turn = atan2 (sw_vec2_cross (first, spoke), sw_vec2_dot (first, spoke));
  return sw_angle_wrap (segment->sweep > 0 ? turn : -turn) / fabs (segment->sweep);
}

static gboolean
is_near (SwVec2 a, SwVec2 b, double distance)
{
  SwVec2 gap = sw_vec2_sub (a, b);

  return sw_vec2_dot (gap, gap) <= distance * distance;
}

static void
add_junction (Pair *self, int side, SwVec2 point, gboolean is_end)
{
  const SwSegment *segment = &self->segments[self->indices[side]];

  if (!is_near (point, segment->start, NEAR) && !is_near (point, segment->end, NEAR))
    g_array_append_vals (self->junctions,
                         &(SwJunction){ self->indices[side], find_parameter (segment, point), point, is_end },
                         1);
}

/* Curves that touch run together for a @stretch, and an end within it stands for the whole meeting. */
static void
offer_crossing (Pair *self, SwVec2 point, double stretch)
{
  for (guint32 i = 0; i < self->n_contacts; i++)
    if (is_near (point, self->contacts[i], stretch))
      return;
  for (int side = 0; side < 2; side++)
    if (!(sw_segment_get_distance (&self->segments[self->indices[side]], point) <= NEAR))
      return;
  for (int side = 0; side < 2; side++)
    add_junction (self, side, point, FALSE);
}

static void
cross_lines (Pair *self, const SwSegment *a, const SwSegment *b)
{
  SwVec2 along = sw_vec2_sub (a->end, a->start), other = sw_vec2_sub (b->end, b->start);
  double slant = sw_vec2_cross (along, other);

  if (self->n_contacts == 0 && fabs (slant) > SW_TOLERANCE_ZERO)
    offer_crossing (
        self, sw_vec2_step (a->start, along, sw_vec2_cross (sw_vec2_sub (b->start, a->start), other) / slant),
        0);
}

/* Where the circle of @arc meets the line through @foot along @way; they @overlap by so much, and their
 * curvatures differ by @bend. */
static void
cross_chord (Pair *self, const SwSegment *arc, SwVec2 foot, SwVec2 way, double overlap, double bend)
{
  SwVec2 offset = sw_vec2_sub (foot, arc->centre);
  double half = sqrt (MAX (arc->radius * arc->radius - sw_vec2_dot (offset, offset), 0));

  if (overlap > NEAR)
    for (int sign = -1; sign <= 1; sign += 2)
      offer_crossing (self, sw_vec2_step (foot, way, sign * half),
                      MIN (half, MAX (2 * NEAR, 2 * NEAR / (bend * half))));
  else if (overlap >= -NEAR)
    offer_crossing (self, foot, 2 * sqrt (4 * NEAR / bend));
}

static void
cross_line_and_arc (Pair *self, const SwSegment *line, const SwSegment *arc)
{
  SwVec2 way = sw_segment_get_tangent (line, 0);
  SwVec2 foot = sw_vec2_step (line->start, way, sw_vec2_dot (sw_vec2_sub (arc->centre, line->start), way));

  cross_chord (self, arc, foot, way, arc->radius - sw_vec2_distance (foot, arc->centre), 1 / arc->radius);
}

static void
cross_arcs (Pair *self, const SwSegment *a, const SwSegment *b)
{
  double apart = sw_vec2_distance (a->centre, b->centre);
  double outer = a->radius + b->radius - apart, inner = apart - fabs (a->radius - b->radius);
  SwVec2 towards = sw_vec2_unit (sw_vec2_sub (b->centre, a->centre));

  if (apart > NEAR)
    cross_chord (
        self, a,
        sw_vec2_step (a->centre, towards,
                      CLAMP ((apart * apart + a->radius * a->radius - b->radius * b->radius) / (2 * apart),
                             -a->radius, a->radius)),
        sw_vec2_left (towards), MIN (outer, inner),
        outer < inner ? 1 / a->radius + 1 / b->radius : apart / (a->radius * b->radius));
}

static void
meet (const SwSegment *segments, guint32 first, guint32 second, GArray *junctions)
{
  const SwSegment *a = &segments[first], *b = &segments[second];
  Pair self = { segments, { first, second }, junctions };

  for (int i = 0; i < 4; i++)
    {
      SwVec2 end = i % 2 ? (i / 2 ? a : b)->end : (i / 2 ? a : b)->start;

      if (sw_segment_get_distance (i / 2 ? b : a, end) > NEAR)
        continue;
      self.contacts[self.n_contacts++] = end;
      add_junction (&self, i / 2, end, TRUE);
    }
  if (sw_segment_is_arc (a) && sw_segment_is_arc (b))
    cross_arcs (&self, a, b);
  else if (sw_segment_is_arc (a) || sw_segment_is_arc (b))
    cross_line_and_arc (&self, sw_segment_is_arc (a) ? b : a, sw_segment_is_arc (a) ? a : b);
  else
    cross_lines (&self, a, b);
}

static Extent
measure_extent (const SwSegment *segment, guint32 index)
{
  return (Extent){ { -sw_segment_get_reach (segment, sw_vec2 (-1, 0)) - NEAR,
                     -sw_segment_get_reach (segment, sw_vec2 (0, -1)) - NEAR },
                   { sw_segment_get_reach (segment, sw_vec2 (1, 0)),
                     sw_segment_get_reach (segment, sw_vec2 (0, 1)) },
                   index };
}

void
sw_find_junctions (const SwSegment *segments, guint32 n_segments, GArray *junctions)
{
  g_autofree Extent *extents = g_new (Extent, n_segments + 1);
  gsize most = MOST_JUNCTIONS_EACH * (gsize) n_segments + SPARE_JUNCTIONS;
  guint32 count = 0;

  for (guint32 i = 0; i < n_segments; i++)
    {
      const SwJunction ends[] = { { i, 0, segments[i].start, TRUE }, { i, 1, segments[i].end, TRUE } };
      double length = sw_segment_get_length (&segments[i]);

      if (!(length > SW_TOLERANCE_POINT && isfinite (length)))
        continue;
      extents[count++] = measure_extent (&segments[i], i);
      g_array_append_vals (junctions, ends, 2);
    }
  qsort (extents, count, sizeof *extents, sw_compare_doubles);
  for (const Extent *a = extents; a < extents + count && junctions->len <= most; a++)
    for (const Extent *b = a + 1; b < extents + count && b->min.x <= a->max.x; b++)
      if (a->min.y <= b->max.y && b->min.y <= a->max.y)
        meet (segments, a->index, b->index, junctions);
  if (junctions->len > most)
    g_array_set_size (junctions, 0);
}
