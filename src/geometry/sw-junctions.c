#include "geometry/sw-junctions.h"

#include "base/sw-sort.h"

#define NEAR SW_TOLERANCE_CELL
#define MOST_JUNCTIONS_EACH 10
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

static inline gboolean
is_end_of (const SwSegment *segment, SwVec2 point)
{
  return sw_vec2_is_near (point, segment->start, NEAR) || sw_vec2_is_near (point, segment->end, NEAR);
}

/* Most points are far from the segment's whole line or circle, which is quicker to tell. */
static inline gboolean
passes (const SwSegment *segment, SwVec2 point)
{
  SwVec2 run = sw_vec2_sub (segment->end, segment->start);
  double aside = sw_vec2_cross (run, sw_vec2_sub (point, segment->start));

  if (sw_segment_is_arc (segment)
          ? fabs (sw_vec2_distance (point, segment->centre) - segment->radius) > 2 * NEAR
          : aside * aside > NEAR * NEAR * sw_vec2_dot (run, run))
    return FALSE;
  return sw_segment_get_distance (segment, point) <= NEAR;
}

static void
add_junction (Pair *self, int side, SwVec2 point, gboolean is_end)
{
  const SwSegment *segment = &self->segments[self->indices[side]];

  if (!is_end_of (segment, point))
    g_array_append_vals (self->junctions,
                         &(SwJunction){ self->indices[side], find_parameter (segment, point), point, is_end },
                         1);
}

/* Curves that touch run together for a @stretch, and an end within it stands for the whole meeting. */
static void
offer_crossing (Pair *self, SwVec2 point, double stretch)
{
  for (guint32 i = 0; i < self->n_contacts; i++)
    if (sw_vec2_is_near (point, self->contacts[i], stretch))
      return;
  for (int side = 0; side < 2; side++)
    if (!passes (&self->segments[self->indices[side]], point))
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
  const SwVec2 ends[] = { b->start, b->end, a->start, a->end };
  Pair self = { segments, { first, second }, junctions };

  for (int i = 0; i < 4; i++)
    if (is_end_of (i / 2 ? b : a, ends[i]))
      self.contacts[self.n_contacts++] = ends[i];
    else if (passes (i / 2 ? b : a, ends[i]))
      {
        self.contacts[self.n_contacts++] = ends[i];
        add_junction (&self, i / 2, ends[i], TRUE);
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

static gboolean
repeats (const SwSegment *a, const SwSegment *b)
{
  gboolean onward = sw_vec2_is_near (a->start, b->start, SW_TOLERANCE_POINT);

  return sw_vec2_is_near (a->start, onward ? b->start : b->end, SW_TOLERANCE_POINT)
         && sw_vec2_is_near (a->end, onward ? b->end : b->start, SW_TOLERANCE_POINT)
         && fabs (a->sweep - (onward ? b->sweep : -b->sweep)) <= SW_TOLERANCE_POINT
         && (!sw_segment_is_arc (a) || sw_vec2_is_near (a->centre, b->centre, SW_TOLERANCE_POINT));
}

/* Lists the segments by their least x. An edge comes once for each of its faces, and again for each edge
 * straight below it; only the copy that counts is kept. */
static guint32
list_extents (const SwSegment *segments, guint32 n_segments, Extent *extents)
{
  g_autofree SwKeyed *order = g_new (SwKeyed, n_segments);
  guint32 n_sound = 0, count = 0;

  for (guint32 i = 0; i < n_segments; i++)
    {
      double length = sw_segment_get_length (&segments[i]);

      if (length > SW_TOLERANCE_POINT && isfinite (length))
        order[n_sound++] = (SwKeyed){ -sw_segment_get_reach (&segments[i], sw_vec2 (-1, 0)), i };
    }
  sw_sort_keyed (order, n_sound);
  for (guint32 i = 0; i < n_sound; i++)
    {
      const SwSegment *segment = &segments[order[i].index];
      Extent *copy = NULL;

      for (guint32 k = count;
           k-- > 0 && copy == NULL && extents[k].min.x + NEAR >= order[i].key - SW_TOLERANCE_POINT;)
        copy = repeats (segment, &segments[extents[k].index]) ? &extents[k] : NULL;
      if (copy == NULL)
        extents[count++] = measure_extent (segment, order[i].index);
      else if (sw_segment_yields_to (&segments[copy->index], segment))
        copy->index = order[i].index;
    }
  return count;
}

/* Puts the junctions that were @found between the ends of their segments. */
static guint32
line_up (const SwSegment *segments, const guint8 *is_kept, guint32 n_segments, GArray *found,
         SwJunction *junctions)
{
  const SwJunction *inner = (const SwJunction *) (gpointer) found->data;
  g_autofree SwKeyed *order = g_new (SwKeyed, found->len);
  guint32 count = 0;

  for (guint32 k = 0; k < found->len; k++)
    order[k] = (SwKeyed){ inner[k].segment + fmin (fmax (inner[k].t, 0), 1) / 2, k };
  sw_sort_keyed (order, found->len);
  for (guint32 i = 0, k = 0; i < n_segments; i++)
    if (is_kept[i])
      {
        junctions[count++] = (SwJunction){ i, 0, segments[i].start, TRUE };
        for (; k < found->len && inner[order[k].index].segment == i; k++)
          junctions[count++] = inner[order[k].index];
        junctions[count++] = (SwJunction){ i, 1, segments[i].end, TRUE };
      }
  return count;
}

SwJunction *
sw_find_junctions (const SwSegment *segments, guint32 n_segments, guint32 *n_junctions)
{
  g_autofree Extent *extents = g_new (Extent, n_segments + 1);
  g_autofree guint8 *is_kept = g_new0 (guint8, n_segments + 1);
  g_autoptr (GArray) found = g_array_sized_new (FALSE, FALSE, sizeof (SwJunction), n_segments + 1);
  gsize most = MOST_JUNCTIONS_EACH * (gsize) n_segments + SPARE_JUNCTIONS;
  guint32 count = list_extents (segments, n_segments, extents);
  SwJunction *junctions;

  for (const Extent *a = extents; a < extents + count && found->len <= most; a++)
    {
      is_kept[a->index] = TRUE;
      for (const Extent *b = a + 1; b < extents + count && b->min.x <= a->max.x; b++)
        if ((a->min.y <= b->max.y) & (b->min.y <= a->max.y))
          meet (segments, a->index, b->index, found);
    }
  junctions = g_new (SwJunction, 2 * (gsize) count + found->len + 1);
  *n_junctions = found->len <= most ? line_up (segments, is_kept, n_segments, found, junctions) : 0;
  return junctions;
}

gboolean
sw_find_meeting (const SwSegment *before, const SwSegment *after, double turn, SwVec2 *meeting)
{
  const SwSegment *arc = sw_segment_is_arc (before) ? before : after, *line = arc == before ? after : before;
  SwVec2 along = sw_segment_get_tangent (line, 0);

  if (!sw_segment_is_arc (arc))
    {
      SwVec2 onward = sw_segment_get_tangent (after, 0);

      if (turn < SW_TOLERANCE_ANGLE || turn > G_PI - SW_TOLERANCE_UPRIGHT)
        return FALSE;
      *meeting = sw_vec2_step (before->end, along,
                               sw_vec2_cross (sw_vec2_sub (after->start, before->end), onward)
                                   / sw_vec2_cross (along, onward));
      return TRUE;
    }

  if (sw_segment_is_arc (line))
    {
      *meeting = after->start;
      return before != after && sw_same_length (before->radius, after->radius)
             && sw_same_length (sw_vec2_distance (before->centre, after->centre), 0);
    }

  *meeting = sw_vec2_step (arc->centre, sw_vec2_left (along), -arc->radius);
  return turn < G_PI - SW_TOLERANCE_UPRIGHT
         && fabs (sw_vec2_cross (along, sw_vec2_sub (*meeting, line->start))) <= SW_TOLERANCE_JOIN;
}
