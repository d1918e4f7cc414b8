#include "find/views/sw-thread-lines.h"

/* In depths of the thread: how far its thin lines run on into a chamfer, and how long a run-out may be. */
#define LONGEST_OVERHANG 2.0
#define LONGEST_RUN_OUT 8.0
/* Likewise: how far to either side of a line the hatching is looked for. */
#define HATCH_PROBE 0.25

static GArray *
intersect (GArray *first, GArray *second, double least)
{
  GArray *shared = sw_array_of (SwRange);

  for (guint32 i = 0, k = 0; i < first->len && k < second->len;)
    {
      SwRange a = g_array_index (first, SwRange, i), b = g_array_index (second, SwRange, k);
      SwRange both = { MAX (a.from, b.from), MIN (a.to, b.to) };

      g_array_append_vals (shared, &both, both.to - both.from > least);
      i += a.to <= b.to;
      k += a.to > b.to;
    }
  return shared;
}

GArray *
sw_list_cylinder_levels (SwViewIndex *index, const SwViewAxis *axis, double radius)
{
  g_autoptr (GArray) sides = sw_view_index_list_sides (index, axis, radius, index->tolerance);
  g_autoptr (GArray) left = sw_array_of (SwRange);
  g_autoptr (GArray) right = sw_array_of (SwRange);
  gboolean one_will_do = index->view->n_sections > 0;

  for (guint32 i = 0; i < sides->len; i++)
    g_array_append_val (one_will_do || sw_array_at (sides, SwSideLine, i)->offset > 0 ? left : right,
                        sw_array_at (sides, SwSideLine, i)->levels);
  sw_ranges_merge (left, index->tolerance);
  sw_ranges_merge (right, index->tolerance);
  return one_will_do ? g_steal_pointer (&left) : intersect (left, right, index->tolerance);
}

static SwRange
find_holder (GArray *ranges, SwRange part)
{
  for (guint32 i = 0; i < ranges->len; i++)
    if (sw_range_holds (g_array_index (ranges, SwRange, i), sw_range_lerp (part, 0.5)))
      return g_array_index (ranges, SwRange, i);
  return part;
}

static gboolean
is_hatched (const SwThreadSides *self, double level, double offset)
{
  return self->index->hatched != NULL
         && sw_stencil_contains (self->index->hatched, sw_view_axis_get_point (&self->axis, level, offset));
}

static gboolean
has_line (const SwThreadSides *self, double level, double offset)
{
  return sw_view_index_find_nearest (self->index, sw_view_axis_get_point (&self->axis, level, offset),
                                     self->index->tolerance)
         != SW_NONE;
}

static gboolean
is_visible (const SwThreadSides *self, double level, double radius)
{
  g_autoptr (GArray) sides =
      sw_view_index_list_sides (self->index, &self->axis, radius, self->index->tolerance);
  gboolean visible = FALSE, hidden = FALSE;

  for (const SwSideLine *side = (const SwSideLine *) (gconstpointer) sides->data;
       sides->len > 0 && side < sw_array_at (sides, SwSideLine, sides->len); side++)
    if (sw_range_holds (side->levels, level))
      *(self->index->view->lines[side->line].style == SW_LINE_HIDDEN ? &hidden : &visible) = TRUE;
  return visible && !hidden;
}

/* On one @side of the axis, which is 1 or -1. In a section, a thin line has metal on both sides of it, or
 * else the hatching stops short of the edge. A thread runs right round, so it shows wherever the metal is
 * cut; a keyway does not. */
static SwSidesVerdict
judge_by_hatching (const SwThreadSides *self, double level, double side)
{
  double probe = HATCH_PROBE * (self->major - self->minor);
  gboolean within = is_hatched (self, level, side * (self->minor - probe)),
           without = is_hatched (self, level, side * (self->major + probe));
  gboolean between = is_hatched (self, level, side * (self->minor + self->major) / 2);

  if (!within && !without && !between)
    return SW_SIDES_ABSENT;
  if (within == without || (self->needs_hatching && !between) || !has_line (self, level, side * self->minor)
      || !has_line (self, level, side * self->major))
    return SW_SIDES_EDGES;
  return within ? SW_SIDES_OUTSIDE : SW_SIDES_INSIDE;
}

/* The walls of a groove end on one floor, and a thread stops short of its bore's end or goes right through.
 */
static gboolean
is_groove (const SwThreadSides *self, SwRange minor, SwRange major)
{
  const SwOutline *silhouette = &self->index->view->silhouette;
  double tolerance = self->index->tolerance, between = (self->minor + self->major) / 2;
  double longest = LONGEST_OVERHANG * (self->major - self->minor);

  if (major.from < minor.from - longest || major.to > minor.to + longest)
    return TRUE;
  return fabs (minor.from - major.from) <= tolerance && fabs (minor.to - major.to) <= tolerance
         && sw_survey_spend (self->index->survey, silhouette->n_segments)
         && sw_outline_passes (silhouette, sw_view_axis_get_point (&self->axis, major.from, between),
                               tolerance)
                != sw_outline_passes (silhouette, sw_view_axis_get_point (&self->axis, major.to, between),
                                      tolerance);
}

static double
get_remoteness (SwRange range, double level)
{
  return isnan (level) ? range.from - range.to : MAX (range.from - level, level - range.to);
}

SwSidesVerdict
sw_judge_thread_sides (const SwThreadSides *self, double level)
{
  g_autoptr (GArray) minors = sw_list_cylinder_levels (self->index, &self->axis, self->minor);
  g_autoptr (GArray) majors = sw_list_cylinder_levels (self->index, &self->axis, self->major);
  g_autoptr (GArray) shared = intersect (minors, majors, self->major - self->minor);
  SwSidesVerdict verdict, other;
  SwRange best;

  if (shared->len == 0)
    return SW_SIDES_ABSENT;
  best = g_array_index (shared, SwRange, 0);
  for (guint32 i = 1; i < shared->len; i++)
    if (get_remoteness (g_array_index (shared, SwRange, i), level) < get_remoteness (best, level))
      best = g_array_index (shared, SwRange, i);

  level = sw_range_lerp (best, 0.5);
  verdict = judge_by_hatching (self, level, 1);
  other = judge_by_hatching (self, level, -1);
  if (verdict != SW_SIDES_ABSENT || other != SW_SIDES_ABSENT || self->needs_hatching)
    return verdict == SW_SIDES_ABSENT                     ? other
           : other == SW_SIDES_ABSENT || other == verdict ? verdict
                                                          : SW_SIDES_EDGES;
  if (is_visible (self, level, self->major))
    return is_visible (self, level, self->minor) ? SW_SIDES_OUTSIDE : SW_SIDES_EDGES;
  return is_groove (self, find_holder (minors, best), find_holder (majors, best)) ? SW_SIDES_GROOVE
                                                                                  : SW_SIDES_INSIDE;
}

static void
mark (const SwThreadSides *self, guint32 line, SwVec2 direction, SwRange range, GArray *strokes)
{
  double start = sw_vec2_dot (self->axis.point, direction);

  sw_view_index_mark (self->index, line, direction, (SwRange){ start + range.from, start + range.to });
  sw_view_index_add_strokes (self->index, (SwIndices){ &line, 1 }, strokes);
}

/* Where the cylinder goes on beyond @level, in the direction @onward, a line across ends the thread, and its
 * thin lines may slant or curve back to the edge. */
static void
mark_end (const SwThreadSides *self, double level, double onward, SwRange edge, GArray *strokes)
{
  double tolerance = self->index->tolerance, longest = LONGEST_RUN_OUT * (self->major - self->minor);
  GArray *found = sw_view_index_find_lines (self->index, sw_view_axis_get_point (&self->axis, level, 0),
                                            self->major + tolerance);

  for (guint32 k = 0; k < found->len; k++)
    {
      guint32 index = g_array_index (found, guint32, k);
      const SwViewLine *line = &self->index->view->lines[index];
      SwVec2 a = sw_view_axis_locate (&self->axis, line->segment.start),
             b = sw_view_axis_locate (&self->axis, line->segment.end);
      SwVec2 near = fabs (a.x - level) <= fabs (b.x - level) ? a : b, far = near.x == a.x ? b : a;

      if (line->style == SW_LINE_CENTRE || fabs (near.x - level) > tolerance)
        continue;
      if (fabs (far.x - level) <= tolerance && !sw_segment_is_arc (&line->segment)
          && MIN (a.y, b.y) < self->major - tolerance && MAX (a.y, b.y) > tolerance - self->major)
        mark (self, index, sw_vec2_left (self->axis.along), (SwRange){ -self->major, self->major }, strokes);
      else if (onward * (far.x - level) > tolerance && fabs (far.x - level) <= longest
               && far.x > edge.from + tolerance && far.x < edge.to - tolerance
               && fabs (fabs (a.y + b.y) - self->major - self->minor) <= 2 * tolerance
               && fabs (fabs (a.y - b.y) - self->major + self->minor) <= 2 * tolerance)
        mark (self, index, self->axis.along, (SwRange){ -INFINITY, INFINITY }, strokes);
    }
}

/* A line that runs on much further than the edge is there the edge of something else, such as a relief. */
static SwRange
add_overhang (const SwThreadSides *self, SwRange run, SwRange thin)
{
  double longest = LONGEST_OVERHANG * (self->major - self->minor);

  return (SwRange){ run.from - thin.from <= longest ? thin.from : run.from,
                    thin.to - run.to <= longest ? thin.to : run.to };
}

GArray *
sw_mark_thread_sides (const SwThreadSides *self, gboolean thin_inside, GArray *strokes)
{
  SwViewIndex *index = self->index;
  double thin_radius = thin_inside ? self->minor : self->major;
  g_autoptr (GArray) thin = sw_list_cylinder_levels (index, &self->axis, thin_radius);
  g_autoptr (GArray) edges =
      sw_list_cylinder_levels (index, &self->axis, thin_inside ? self->major : self->minor);
  g_autoptr (GArray) sides = sw_view_index_list_sides (index, &self->axis, thin_radius, index->tolerance);
  GArray *runs = intersect (thin, edges, self->major - self->minor);

  for (guint32 i = 0; i < runs->len && sw_survey_spend (index->survey, sides->len + edges->len + thin->len);
       i++)
    {
      SwRange run = g_array_index (runs, SwRange, i), edge = find_holder (edges, run);
      SwRange drawn = add_overhang (self, run, find_holder (thin, run));

      for (const SwSideLine *side = sw_array_at (sides, SwSideLine, 0);
           side < sw_array_at (sides, SwSideLine, sides->len); side++)
        if (MIN (side->levels.to, drawn.to) - MAX (side->levels.from, drawn.from) > index->tolerance)
          mark (self, side->line, self->axis.along, drawn, strokes);
      if (run.from > edge.from + index->tolerance)
        mark_end (self, run.from, -1, edge, strokes);
      if (run.to < edge.to - index->tolerance)
        mark_end (self, run.to, 1, edge, strokes);
    }
  return runs;
}
