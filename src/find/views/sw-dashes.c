/* Long runs of dashes speak for themselves, and show the sheet's patterns. Those then tell which pairs of
 * strokes and which single ones are broken lines too. */
#include "find/views/sw-dashes.h"

#include "find/views/sw-dash-links.h"
#include "geometry/sw-junctions.h"
#include "model/sw-proof.h"

/* By what share the gaps of one line may differ, and those next to an end that lies on another line. */
#define GAP_SPREAD 0.15
#define ANCHORED_GAP_SPREAD 0.02
/* A short line's pattern is stretched by up to this much, so that it ends with a dash. */
#define MOST_STRETCH 1.6
/* The short dashes of a centre line are at most this share of the long ones. */
#define CHAIN_DASH_RATIO 0.7
/* For a sheet that has no long run to show its own. */
#define USUAL_PATTERN ((Pattern){ 4, 2 })
#define LONGEST_SOLID_CENTRE_LINE 32.0
/* A visible line may go on through this many short strokes and still be a dead end. */
#define LONGEST_DEAD_END 3

typedef struct
{
  double dash, gap; /* the longest dash, and the mean gap; 0 where there is none */
} Pattern;

typedef struct
{
  guint32 mark;
  double gap;
} Line;

typedef struct
{
  SwSurvey *survey;
  SwDashLinks links;
  guint8 *taken;       /* for each mark */
  GArray *hidden;      /* of Line */
  GArray *patterns[2]; /* of Pattern: those of the runs that are hidden lines, and centre lines */
  Pattern usual[2];
} Joiner;

static double
get_length (const Joiner *self, guint32 end)
{
  return sw_segment_get_length (&self->survey->marks[end / 2].segment);
}

static double
get_gap (const Joiner *self, guint32 end)
{
  guint32 next = self->links.next[end];

  return next != SW_NONE ? sw_measure_beyond (self->survey, end, sw_get_mark_end (self->survey, next)) : NAN;
}

static gboolean
is_alike (double a, double b, double spread)
{
  return fabs (a - b) <= spread * MAX (a, b) + SW_TOLERANCE_LENGTH;
}

static int
count_anchors (Joiner *self, guint32 end)
{
  return sw_dash_links_is_anchored (&self->links, end)
         + sw_dash_links_is_anchored (&self->links, self->links.next[end]);
}

static gboolean
links_equal_dashes (const Joiner *self, guint32 end)
{
  return is_alike (get_length (self, end), get_length (self, self->links.next[end]), ANCHORED_GAP_SPREAD);
}

/* The gap at @end is as wide as the one before or after it. The teeth of a comb are evenly spaced too, but
 * they have a corner at each end. */
static gboolean
is_regular (Joiner *self, guint32 end)
{
  guint32 next = self->links.next[end];

  for (int side = 0; side < 2 && next != SW_NONE; side++)
    {
      guint32 beside = (side == 0 ? end : next) ^ 1;
      int own, other;

      if (!is_alike (get_gap (self, end), get_gap (self, beside), GAP_SPREAD))
        continue;

      own = count_anchors (self, end);
      other = count_anchors (self, beside);
      if (own + other == 0
          || (MIN (own, other) == 0 && (own < 2 || links_equal_dashes (self, end))
              && is_alike (get_gap (self, end), get_gap (self, beside), ANCHORED_GAP_SPREAD)))
        return TRUE;
    }
  return FALSE;
}

static void
set_segment (SwMark *mark, SwSegment segment)
{
  mark->segment = segment;
  mark->box = sw_segment_get_flat_box (&segment);
}

/* Moves @end on by @length, to @point. */
static void
lengthen (Joiner *self, guint32 end, double length, SwVec2 point)
{
  SwSegment segment = self->survey->marks[end / 2].segment;

  *(end % 2 == 0 ? &segment.start : &segment.end) = point;
  if (sw_segment_is_arc (&segment))
    segment.sweep = copysign (MIN (SW_TURN, fabs (segment.sweep) + length / segment.radius), segment.sweep);
  set_segment (&self->survey->marks[end / 2], segment);
}

/* @run has the forward end of each dash. An arc that lacks no more than a gap is a circle. */
static void
join (Joiner *self, const guint32 *run, guint32 count, SwLineStyle style, double gap)
{
  SwMark *marks = self->survey->marks, *whole = &marks[run[0] / 2], *last = whole;

  for (guint32 i = 0; i < count; i++)
    {
      SwVec2 point = sw_get_mark_end (self->survey, run[i]);

      self->taken[run[i] / 2] = TRUE;
      if (i == 0)
        continue;
      lengthen (self, run[0], sw_measure_beyond (self->survey, run[0], point), point);
      while (last->next_dash != SW_NONE)
        last = &marks[last->next_dash];
      last->next_dash = run[i] / 2;
      marks[run[i] / 2].aside = TRUE;
    }

  if (sw_segment_is_arc (&whole->segment) && count > 1
      && (SW_TURN - fabs (whole->segment.sweep)) * whole->segment.radius <= (1 + GAP_SPREAD) * gap)
    set_segment (whole, sw_segment_arc (whole->segment.centre, whole->segment.radius, 0, SW_TURN));
  whole->style = whole->style != SW_LINE_VISIBLE ? whole->style : style;
  if (whole->style == SW_LINE_HIDDEN)
    g_array_append_vals (self->hidden, (&(Line){ run[0] / 2, gap }), 1);
}

static gboolean
fits (Pattern own, Pattern usual)
{
  return own.dash <= MOST_STRETCH * usual.dash && own.gap <= MOST_STRETCH * usual.gap
         && usual.gap <= 2 * MOST_STRETCH * own.gap;
}

/* A hidden line starts on another line, and a centre line in the open. */
static gboolean
floats (Joiner *self, guint32 start, guint32 end)
{
  return !sw_segment_is_arc (&self->survey->marks[start / 2].segment)
         && !sw_dash_links_is_anchored (&self->links, start)
         && !sw_dash_links_is_anchored (&self->links, end);
}

static Pattern
get_hidden_pattern (const Joiner *self)
{
  return self->usual[FALSE].gap > 0 ? self->usual[FALSE] : USUAL_PATTERN;
}

/* The first and the last dash are cut to fit, so they count only where a centre line would have no other long
 * one. */
static void
join_run (Joiner *self, const guint32 *run, guint32 count)
{
  double shortest = INFINITY, longest = 0, gap = 0;
  double first = get_length (self, run[0]), last = get_length (self, run[count - 1]);
  gboolean is_centre;

  for (guint32 i = 1; i < count; i++)
    gap += get_gap (self, run[i - 1]) / (count - 1);
  for (guint32 i = 1; i + 1 < count; i++)
    {
      shortest = MIN (shortest, get_length (self, run[i]));
      longest = MAX (longest, get_length (self, run[i]));
    }
  if (count <= 4 && shortest < CHAIN_DASH_RATIO * (count == 3 ? MAX (first, last) : MIN (first, last)))
    longest = MAX (first, last);

  is_centre = shortest < CHAIN_DASH_RATIO * longest;
  /* The centre marks of a row of holes are evenly spaced too. */
  if (!is_centre && floats (self, run[0] ^ 1, run[count - 1])
      && !fits ((Pattern){ longest, gap }, USUAL_PATTERN))
    is_centre = TRUE;
  else
    g_array_append_vals (self->patterns[is_centre], (&(Pattern){ longest, gap }), 1);
  join (self, run, count, is_centre ? SW_LINE_CENTRE : SW_LINE_HIDDEN, gap);
}

/* Open runs are followed from their first dash; what is left then are whole circles. */
static void
join_runs (Joiner *self)
{
  guint32 n_ends = 2 * self->survey->drawing->n_strokes;
  g_autofree guint8 *regular = g_new0 (guint8, n_ends);
  g_autoptr (GArray) run = sw_array_of (guint32);

  for (guint32 end = 0; end < n_ends; end++)
    regular[end] = is_regular (self, end);
  for (int circles = 0; circles < 2; circles++)
    for (guint32 first = 0; first < n_ends; first++)
      if (regular[first] && (circles || !regular[first ^ 1]) && !self->taken[first / 2])
        {
          g_array_append_val (g_array_set_size (run, 0), first);
          for (guint32 end = first; regular[end] && self->links.next[end] / 2 != first / 2;)
            {
              end = self->links.next[end] ^ 1;
              g_array_append_val (run, end);
            }
          if (run->len > 2)
            join_run (self, sw_array_at (run, guint32, 0), run->len);
        }
}

static Pattern
find_usual (GArray *patterns)
{
  g_array_sort (patterns, sw_compare_doubles);
  return patterns->len > 0 ? g_array_index (patterns, Pattern, patterns->len / 2) : (Pattern){ 0 };
}

static SwLineStyle
judge_pair (Joiner *self, guint32 end)
{
  guint32 next = self->links.next[end];
  Pattern own = { MAX (get_length (self, end), get_length (self, next)), get_gap (self, end) };
  gboolean loose = floats (self, end ^ 1, next ^ 1), may_be_hidden = fits (own, get_hidden_pattern (self));
  /* With no run to go by, it takes equal dashes, or a line to end on at either end. */
  gboolean stands_alone = links_equal_dashes (self, end)
                              ? !loose
                              : sw_dash_links_is_anchored (&self->links, end ^ 1)
                                    && sw_dash_links_is_anchored (&self->links, next ^ 1);

  if (count_anchors (self, end) > links_equal_dashes (self, end))
    return SW_LINE_VISIBLE;
  if (self->survey->marks[end / 2].style != SW_LINE_VISIBLE)
    return self->survey->marks[end / 2].style;
  if (fits (own, self->usual[TRUE]) && (loose || !may_be_hidden))
    return SW_LINE_CENTRE;
  return may_be_hidden && (self->usual[FALSE].gap > 0 || (own.gap <= own.dash && stands_alone))
             ? SW_LINE_HIDDEN
             : SW_LINE_VISIBLE;
}

static void
join_pairs (Joiner *self, gboolean only_equal)
{
  for (guint32 end = 0; end < 2 * self->survey->drawing->n_strokes; end++)
    {
      guint32 next = self->links.next[end];
      SwLineStyle style;

      if (next == SW_NONE || self->taken[end / 2] || self->taken[next / 2]
          || (only_equal && !links_equal_dashes (self, end)))
        continue;
      style = judge_pair (self, end);
      if (style != SW_LINE_VISIBLE)
        join (self, (guint32[]){ end, next ^ 1 }, 2, style, get_gap (self, end));
    }
}

/* Single strokes */

static gboolean
is_short (const Joiner *self, guint32 mark)
{
  Pattern usual = get_hidden_pattern (self);

  return self->survey->marks[mark].style == SW_LINE_VISIBLE && sw_may_be_dash (self->survey, mark)
         && get_length (self, 2 * mark) <= 2 * usual.dash + usual.gap;
}

/* The other marks of @style that come within @reach of @end. */
static GArray *
list_touching (Joiner *self, guint32 end, SwLineStyle style, double reach)
{
  SwVec2 point = sw_get_mark_end (self->survey, end);
  GArray *found = sw_array_of (guint32);

  sw_mark_index_find (&self->links.index, self->survey, sw_box_between (point, point), reach, found);
  for (guint i = found->len; i-- > 0;)
    {
      const SwMark *other = &self->survey->marks[g_array_index (found, guint32, i)];

      if (other == &self->survey->marks[end / 2] || other->style != style
          || sw_segment_get_distance (&other->segment, point) > reach)
        g_array_remove_index_fast (found, i);
    }
  return found;
}

/* Where a gap in an outline would still be closed, it is not in the open. */
static gboolean
is_in_the_open (Joiner *self, guint32 end)
{
  g_autoptr (GArray) found = list_touching (self, end, SW_LINE_VISIBLE, SW_TOLERANCE_SHEET_BRIDGE);

  return found->len == 0;
}

/* An edge that is visible up to here and then hidden does not count. */
static gboolean
meets_hidden_line (Joiner *self, guint32 end)
{
  g_autoptr (GArray) found = list_touching (self, end, SW_LINE_HIDDEN, SW_TOLERANCE_SHEET_GAP);
  const SwMark *marks = self->survey->marks;

  for (guint i = 0; i < found->len; i++)
    if (sw_segments_run_together (&marks[end / 2].segment, &marks[g_array_index (found, guint32, i)].segment))
      return FALSE;
  return found->len > 0;
}

/* Whether visible lines go on from @end, other than the @count in @path that led there. */
static gboolean
goes_on (Joiner *self, guint32 end, guint32 *path, guint32 count)
{
  g_autoptr (GArray) found = list_touching (self, end, SW_LINE_VISIBLE, SW_TOLERANCE_SHEET_GAP);
  SwVec2 point = sw_get_mark_end (self->survey, end);

  path[count++] = end / 2;
  for (guint i = 0; i < found->len; i++)
    {
      guint32 other = g_array_index (found, guint32, i), k = 0;
      const SwSegment *next = &self->survey->marks[other].segment;

      while (k < count && path[k] != other)
        k++;
      if (k < count)
        continue;
      if (count == LONGEST_DEAD_END || !is_short (self, other) || sw_segment_is_arc (next)
          || (!sw_near_point (point, next->start) && goes_on (self, 2 * other, path, count))
          || (!sw_near_point (point, next->end) && goes_on (self, 2 * other + 1, path, count)))
        return TRUE;
    }
  return FALSE;
}

static gboolean
is_one_dash (const Joiner *self, guint32 mark)
{
  return is_alike (get_length (self, 2 * mark), self->usual[FALSE].dash, ANCHORED_GAP_SPREAD);
}

/* A hidden line that is too short for a gap is one stroke. It shows by stopping where no visible edge could:
 * at a hidden line, or after just one dash. */
static gboolean
is_hidden_single (Joiner *self, guint32 mark)
{
  guint32 path[LONGEST_DEAD_END];

  for (guint32 end = 2 * mark; end < 2 * mark + 2; end++)
    if ((meets_hidden_line (self, end) && !goes_on (self, end, path, 0))
        || (is_one_dash (self, mark) && is_in_the_open (self, end)))
      return TRUE;
  return FALSE;
}

static void
restyle_singles (Joiner *self)
{
  for (int round = 0; round < LONGEST_DEAD_END && self->hidden->len > 0; round++)
    for (guint32 i = 0; i < self->survey->drawing->n_strokes; i++)
      if (is_short (self, i) && is_hidden_single (self, i))
        join (self, (guint32[]){ 2 * i }, 1, SW_LINE_HIDDEN, self->usual[FALSE].gap);
  for (guint32 i = 0; i < self->survey->drawing->n_strokes && self->hidden->len > 0; i++)
    self->survey->marks[i].may_be_hidden = is_short (self, i);
}

/* On a sheet of exploded lines, a solid one with both ends in the open is a centre line too short for a gap.
 */
static void
restyle_solid_centre_lines (Joiner *self)
{
  for (guint32 i = 0; i < self->survey->drawing->n_strokes; i++)
    if (self->survey->marks[i].style == SW_LINE_VISIBLE && sw_may_be_dash (self->survey, i)
        && get_length (self, 2 * i) <= LONGEST_SOLID_CENTRE_LINE && floats (self, 2 * i, 2 * i + 1)
        && is_in_the_open (self, 2 * i) && is_in_the_open (self, 2 * i + 1) && !is_one_dash (self, i))
      self->survey->marks[i].style = SW_LINE_CENTRE;
}

/* Lines that end in a gap */

/* The mark's line or circle for @length beyond @end. */
static SwSegment
get_extension (const Joiner *self, guint32 end, double length)
{
  const SwSegment *own = &self->survey->marks[end / 2].segment;
  SwVec2 point = sw_get_mark_end (self->survey, end);
  double outwards = end % 2 == 0 ? -length : length;

  if (!sw_segment_is_arc (own))
    return sw_segment_line (point, sw_vec2_step (point, sw_segment_get_tangent (own, 0), outwards));
  return sw_segment_arc (own->centre, own->radius, sw_vec2_angle (sw_vec2_sub (point, own->centre)),
                         CLAMP ((own->sweep < 0 ? -outwards : outwards) / own->radius, -G_PI, G_PI));
}

/* Where @extension first meets @other, if that is nearer than @best. */
static void
find_meeting (const SwSegment *extension, const SwSegment *other, SwJunction *best)
{
  guint32 count;
  g_autofree SwJunction *junctions = sw_find_junctions ((SwSegment[]){ *extension, *other }, 2, &count);

  for (guint32 i = 0; i < count; i++)
    if (junctions[i].segment == 0 && junctions[i].t < best->t
        && !sw_near_point (junctions[i].point, extension->start)
        && sw_segment_get_distance (other, junctions[i].point) <= SW_TOLERANCE_SHEET_GAP)
      *best = junctions[i];
}

/* A pattern that is not fitted to its line may leave it short of its end, by up to a gap. So may the line
 * that it meets there. */
static void
reach_next_line (Joiner *self, guint32 end, double gap)
{
  SwSegment extension = get_extension (self, end, (1 + ANCHORED_GAP_SPREAD) * gap);
  SwJunction met = { .t = INFINITY }, would_meet = met;
  GArray *found = self->links.found;

  sw_mark_index_find (&self->links.index, self->survey, sw_segment_get_flat_box (&extension), gap, found);
  for (guint i = 0; i < found->len && sw_survey_spend (self->survey, 32); i++)
    {
      guint32 other = g_array_index (found, guint32, i);
      const SwMark *mark = &self->survey->marks[other];

      if (other == end / 2 || mark->style == SW_LINE_CENTRE)
        continue;
      find_meeting (&extension, &mark->segment, &met);
      for (guint32 far = 2 * other;
           far < 2 * other + 2 && mark->style == SW_LINE_HIDDEN && self->taken[other]; far++)
        if (!sw_segments_run_together (&extension, &mark->segment))
          find_meeting (&extension, (SwSegment[]){ get_extension (self, far, gap) }, &would_meet);
    }

  met = isfinite (met.t) ? met : would_meet;
  if (isfinite (met.t))
    lengthen (self, end, sw_measure_beyond (self->survey, end, met.point), met.point);
}

static void
close_ends (Joiner *self)
{
  for (guint i = 0; i < self->hidden->len; i++)
    {
      Line line = g_array_index (self->hidden, Line, i);

      for (guint32 end = 2 * line.mark; end < 2 * line.mark + 2 && line.gap > 0; end++)
        if (!sw_segment_is_circle (&self->survey->marks[line.mark].segment)
            && !sw_dash_links_is_anchored (&self->links, end))
          reach_next_line (self, end, line.gap);
    }
}

void
sw_join_dashes (SwSurvey *survey)
{
  g_autoptr (GArray) hidden = sw_array_of (Line), hidden_patterns = sw_array_of (Pattern),
                     centre_patterns = sw_array_of (Pattern);
  g_autofree guint8 *taken = g_new0 (guint8, survey->drawing->n_strokes + 1);
  Joiner self = { survey, .taken = taken, .hidden = hidden,
                  .patterns = { hidden_patterns, centre_patterns } };

  if (sw_dash_links_init (&self.links, survey))
    {
      join_runs (&self);
      for (int i = 0; i < 2; i++)
        self.usual[i] = find_usual (self.patterns[i]);
      join_pairs (&self, TRUE);
      join_pairs (&self, FALSE);
    }
  if (hidden->len + centre_patterns->len > 0)
    {
      sw_dash_links_index (&self.links);
      restyle_solid_centre_lines (&self);
      restyle_singles (&self);
      close_ends (&self);
    }
  sw_dash_links_clear (&self.links);
}

static SwIndices
add_other_dashes (const SwSurvey *survey, SwIndices strokes, SwArena *arena)
{
  g_autoptr (GArray) all = NULL;

  for (guint32 i = 0; i < strokes.count; i++)
    for (guint32 dash = survey->marks[strokes.items[i]].next_dash; dash != SW_NONE;
         dash = survey->marks[dash].next_dash)
      {
        all = all != NULL ? all : g_array_append_vals (sw_array_of (guint32), strokes.items, strokes.count);
        g_array_append_val (all, dash);
      }
  return all != NULL ? sw_indices_from_array (all, arena) : strokes;
}

void
sw_name_all_dashes (const SwSurvey *survey, SwCutSet *cuts, SwArena *arena)
{
  SwCut *named = NULL;

  for (guint32 i = 0; i < cuts->n_cuts; i++)
    {
      SwIndices elements = add_other_dashes (survey, cuts->cuts[i].elements, arena);

      if (elements.items == cuts->cuts[i].elements.items)
        continue;
      if (named == NULL)
        cuts->cuts = named = sw_arena_dup (arena, cuts->cuts, cuts->n_cuts);
      named[i].elements = elements;
    }
  for (guint32 i = 0; i < cuts->n_doubts; i++)
    cuts->doubts[i].elements = add_other_dashes (survey, cuts->doubts[i].elements, arena);
  cuts->unexplained = add_other_dashes (survey, cuts->unexplained, arena);
}
