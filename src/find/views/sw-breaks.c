#include "find/views/sw-breaks.h"

#include "base/sw-index.h"
#include "find/views/sw-chains.h"
#include "find/views/sw-mark-index.h"

/* Two break lines lie at most this many times their length apart, and differ in it by this share. */
#define WIDEST_GAP 2.0
#define LENGTH_SLACK 0.25
#define MOST_POINTS_COMPARED 16
/* The part takes up at least this share of a break line. */
#define LEAST_CUT_SHARE 0.25

typedef struct
{
  SwSurvey *survey;
  int axis;
  SwMarkIndex runs; /* the lines along the axis */
  GArray *pairs;    /* of marks that are one line, from all the breaks */
  GArray *found, *breaks;
} Mender;

static gboolean
may_be_break_line (const SwChain *chain, int axis)
{
  SwVec2 span = sw_vec2_sub (sw_chain_get_end (chain, 1), sw_chain_get_end (chain, 0));

  return fabs (sw_vec2_get (span, !axis)) > sw_box_get_extent (&chain->box, axis)
         && sw_chain_count_waves (chain) > 0;
}

static SwRange
get_span (const SwBox *box, int axis)
{
  return (SwRange){ sw_vec3_get (box->min, axis), sw_vec3_get (box->max, axis) };
}

/* Whether the line's upper or lower end along the axis lies on @chain. */
static gboolean
ends_on (const SwMark *line, gboolean upper, const SwChain *chain)
{
  return sw_outline_passes (&chain->outline, sw_vec3_xy (upper ? line->box.max : line->box.min),
                            SW_TOLERANCE_SHEET_BRIDGE);
}

static gboolean
crosses_gap (const Mender *self, const SwMark *line, const SwChain *near, const SwChain *far)
{
  SwRange along = get_span (&line->box, self->axis), across = get_span (&near->box, !self->axis);
  double place = sw_vec3_get (line->box.min, !self->axis);

  return ends_on (line, TRUE, far)
         || (place > across.from && place < across.to && along.from < sw_vec3_get (near->box.min, self->axis)
             && along.to > sw_vec3_get (far->box.max, self->axis));
}

/* Fills @pairs with each line that ends on @near and the one that goes on from @far. FALSE if an edge runs
 * through the gap. */
static gboolean
pair_lines (Mender *self, const SwChain *near, const SwChain *far, const SwBox *gap, GArray *pairs)
{
  const SwMark *marks = self->survey->marks;

  g_array_set_size (pairs, 0);
  sw_mark_index_find (&self->runs, self->survey, *gap, SW_TOLERANCE_SHEET_BRIDGE, self->found);
  for (guint32 i = 0; i < self->found->len && sw_survey_spend (self->survey, self->found->len); i++)
    {
      const SwMark *line = &marks[g_array_index (self->found, guint32, i)];

      if (line->style == SW_LINE_VISIBLE && crosses_gap (self, line, near, far))
        return FALSE;
      if (!ends_on (line, TRUE, near))
        continue;
      for (guint32 k = 0; k < self->found->len; k++)
        {
          const SwMark *next = &marks[g_array_index (self->found, guint32, k)];

          if (next->style == line->style
              && sw_near (sw_vec3_get (next->box.min, !self->axis), sw_vec3_get (line->box.min, !self->axis))
              && ends_on (next, FALSE, far))
            g_array_append_vals (pairs, (guint32[]){ line - marks, next - marks }, 2);
        }
    }
  return pairs->len >= 4;
}

/* Parts that are nested head to tail look much the same, but their ends stop at their sides, and no dimension
 * runs from one to the other. */
static gboolean
is_break (const Mender *self, const SwBox *gap, GArray *pairs)
{
  const SwDrawing *drawing = self->survey->drawing;
  SwRange along = get_span (gap, self->axis);
  SwBox lines = SW_BOX_EMPTY;

  for (guint32 i = 0; i < pairs->len; i++)
    if (self->survey->marks[g_array_index (pairs, guint32, i)].style == SW_LINE_VISIBLE)
      sw_box_add_box (&lines, &self->survey->marks[g_array_index (pairs, guint32, i)].box);
  if (sw_box_get_extent (&lines, !self->axis) < LEAST_CUT_SHARE * sw_box_get_extent (gap, !self->axis))
    return FALSE;
  if (sw_box_get_extent (gap, !self->axis)
      > sw_box_get_extent (&lines, !self->axis) + 2 * SW_TOLERANCE_SHEET_BRIDGE)
    return TRUE;

  for (guint32 i = 0; i < drawing->n_dimensions && sw_survey_spend (self->survey, 1); i++)
    {
      SwBox box = sw_box_between (drawing->dimensions[i].points[0], drawing->dimensions[i].points[1]);
      SwRange span = get_span (&box, self->axis);

      if (drawing->dimensions[i].kind == SW_DIMENSION_LENGTH && span.from < along.from && span.to > along.to
          && sw_near (drawing->dimensions[i].drawn, span.to - span.from))
        return TRUE;
    }
  return FALSE;
}

static void
join_lines (SwSurvey *survey, guint32 *joined, guint32 first, guint32 second)
{
  guint32 roots[] = { sw_find_root (joined, first), sw_find_root (joined, second) };
  SwMark *line = &survey->marks[roots[0]], *next = &survey->marks[roots[1]], *last = line;

  if (line == next)
    return;
  sw_box_add_box (&line->box, &next->box);
  line->segment = sw_segment_line (sw_vec3_xy (line->box.min), sw_vec3_xy (line->box.max));
  next->aside = TRUE;
  while (last->next_dash != SW_NONE)
    last = &survey->marks[last->next_dash];
  last->next_dash = roots[1];
  joined[roots[1]] = roots[0];
}

static void
try_pair (Mender *self, const SwChain *near, const SwChain *far)
{
  g_autoptr (GArray) pairs = sw_array_of (guint32);
  g_autoptr (GArray) marks = sw_array_of (guint32);
  SwBreak found = { .axis = self->axis, .box = near->box };

  sw_box_add_box (&found.box, &far->box);
  if (!pair_lines (self, near, far, &found.box, pairs) || !is_break (self, &found.box, pairs))
    return;

  g_array_append_vals (self->pairs, pairs->data, pairs->len);
  g_array_append_vals (marks, near->marks, near->outline.n_segments);
  g_array_append_vals (marks, far->marks, far->outline.n_segments);
  for (guint32 i = 0; i < marks->len; i++)
    self->survey->marks[g_array_index (marks, guint32, i)].aside = TRUE;
  found.marks = sw_indices_from_array (marks, self->survey->arena);
  g_array_append_val (self->breaks, found);
}

/* The two lines of a break are alike, where the two sides of a part mirror each other. */
static gboolean
are_parallel (const SwChain *near, const SwChain *far, int axis)
{
  SwVec2 shift = sw_vec3_xy (sw_vec3_sub (sw_box_get_centre (&far->box), sw_box_get_centre (&near->box)));
  double slack = MAX (SW_TOLERANCE_SHEET_BRIDGE, sw_box_get_extent (&near->box, axis) / 3);

  for (guint32 i = 0; i < near->outline.n_segments; i += 1 + near->outline.n_segments / MOST_POINTS_COMPARED)
    if (!sw_outline_passes (&far->outline, sw_vec2_add (near->outline.segments[i].end, shift), slack))
      return FALSE;
  return TRUE;
}

/* The nearest like chain beyond number @index along the axis, or SW_NONE. */
static guint32
find_partner (Mender *self, const SwBoxTree *tree, const SwBox *boxes, guint32 index)
{
  SwRange across = get_span (&boxes[index], !self->axis);
  double length = across.to - across.from, least = WIDEST_GAP * length;
  SwBox ahead = boxes[index];
  guint32 partner = SW_NONE;

  ahead.max = sw_vec3_step (ahead.max, sw_vec3_axis (self->axis), least);
  sw_survey_find (self->survey, tree, ahead, 0, self->found);
  for (guint32 k = 0; k < self->found->len; k++)
    {
      const SwBox *other = &boxes[g_array_index (self->found, guint32, k)];
      SwRange span = get_span (other, !self->axis);
      double gap = sw_vec3_get (sw_vec3_sub (other->min, boxes[index].min), self->axis);

      if (gap > SW_TOLERANCE_SHEET_BRIDGE && gap < least
          && fabs (span.from - across.from) + fabs (span.to - across.to) <= LENGTH_SLACK * length)
        {
          partner = other - boxes;
          least = gap;
        }
    }
  return partner;
}

static void
mend_along (Mender *self)
{
  SwSurvey *survey = self->survey;
  g_autoptr (GArray) runs = sw_array_of (guint32);
  g_autoptr (GArray) others = sw_array_of (guint32);
  g_autoptr (GArray) chains = NULL;
  g_autofree SwBox *boxes = NULL;
  const SwBoxTree *tree;

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    if (!survey->marks[i].aside && sw_segment_get_axis (&survey->marks[i].segment) == self->axis
        && !survey->marks[i].segment.fitted)
      g_array_append_val (runs, i);
    else if ((!survey->marks[i].aside || survey->drawing->strokes[i].role == SW_STROKE_ANNOTATION)
             && !sw_segment_is_circle (&survey->marks[i].segment))
      g_array_append_val (others, i);

  chains = sw_find_chains (survey, others);
  boxes = g_new0 (SwBox, chains->len + 1);
  for (guint32 i = 0; i < chains->len; i++)
    boxes[i] = may_be_break_line (sw_array_at (chains, SwChain, i), self->axis)
                   ? sw_array_at (chains, SwChain, i)->box
                   : SW_BOX_EMPTY;
  tree = sw_box_tree_new (survey->arena, boxes, chains->len);

  self->runs.tree = NULL;
  for (guint32 i = 0; i < chains->len; i++)
    {
      guint32 partner = sw_box_is_empty (&boxes[i]) ? SW_NONE : find_partner (self, tree, boxes, i);

      if (partner == SW_NONE
          || !are_parallel (sw_array_at (chains, SwChain, i), sw_array_at (chains, SwChain, partner),
                            self->axis))
        continue;
      if (self->runs.tree == NULL)
        self->runs = sw_mark_index_new (survey, runs);
      try_pair (self, sw_array_at (chains, SwChain, i), sw_array_at (chains, SwChain, partner));
    }
}

GArray *
sw_mend_breaks (SwSurvey *survey)
{
  g_autoptr (GArray) found = sw_array_of (guint32);
  g_autoptr (GArray) pairs = sw_array_of (guint32);
  g_autofree guint32 *joined = g_new0 (guint32, survey->drawing->n_strokes + 1);
  Mender self = { .survey = survey, .pairs = pairs, .found = found, .breaks = sw_array_of (SwBreak) };

  for (guint32 i = 0; i < survey->drawing->n_strokes; i++)
    joined[i] = i;
  for (self.axis = 0; self.axis < 2; self.axis++)
    mend_along (&self);
  for (guint32 i = 0; i < pairs->len; i += 2)
    join_lines (survey, joined, g_array_index (pairs, guint32, i), g_array_index (pairs, guint32, i + 1));
  return self.breaks;
}
