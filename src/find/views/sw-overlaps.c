#include "find/views/sw-overlaps.h"

static gboolean
yields_to (const SwViewLine *line, const SwViewLine *other)
{
  double length = sw_segment_get_length (&line->segment), rival = sw_segment_get_length (&other->segment);

  if (line->style != other->style)
    return line->style == SW_LINE_HIDDEN && other->style == SW_LINE_VISIBLE;
  if (line->segment.fitted != other->segment.fitted)
    return line->segment.fitted;
  return length != rival ? length < rival : other < line;
}

/* Adds to @covered (SwRange) the stretches of @segment, from 0 to 1, that run along @other. */
static void
add_cover (const SwSegment *segment, const SwSegment *other, double tolerance, GArray *covered)
{
  double stops[4] = { 0, 1, sw_segment_locate (segment, other->start),
                      sw_segment_locate (segment, other->end) };

  /* An arc parts from its tangent too slowly for distance alone to tell them apart. */
  if (!segment->fitted && !other->fitted
      && (sw_segment_is_arc (segment) != sw_segment_is_arc (other)
          || (sw_segment_is_arc (segment) && !sw_vec2_is_near (segment->centre, other->centre, tolerance))))
    return;

  qsort (stops, 4, sizeof *stops, sw_compare_doubles);
  for (int i = 0; i < 3; i++)
    {
      SwRange range = { stops[i], stops[i + 1] };
      gboolean along = (range.to - range.from) * sw_segment_get_length (segment) > tolerance;

      for (int k = 0; k <= 2 && along; k++)
        along = sw_segment_get_distance (
                    other, sw_segment_get_point (segment, range.from + (range.to - range.from) * k / 2))
                <= tolerance;
      if (along)
        g_array_append_val (covered, range);
    }
}

static void
add_uncovered (const SwViewLine *line, GArray *covered, double tolerance, GArray *kept)
{
  double length = sw_segment_get_length (&line->segment), from = 0;

  if (covered->len == 0)
    {
      g_array_append_vals (kept, line, length > SW_TOLERANCE_POINT);
      return;
    }

  sw_ranges_merge (covered, tolerance / length);
  g_array_append_vals (covered, &(SwRange){ 1, 1 }, 1);
  for (guint32 i = 0; i < covered->len; i++)
    {
      SwRange range = g_array_index (covered, SwRange, i);
      SwViewLine piece = *line;

      piece.segment.start = sw_segment_get_point (&line->segment, from);
      piece.segment.end = sw_segment_get_point (&line->segment, range.from);
      piece.segment.sweep *= range.from - from;
      if ((range.from - from) * length > tolerance)
        g_array_append_val (kept, piece);
      from = range.to;
    }
}

void
sw_trim_overlaps (SwSurvey *survey, SwPartView *view, double tolerance)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GArray) kept = sw_array_of (SwViewLine);
  g_autoptr (GArray) covered = sw_array_of (SwRange);
  g_autoptr (GArray) found = sw_array_of (guint32);
  SwBox *boxes = sw_arena_new0 (arena, SwBox, view->n_lines);
  const SwBoxTree *tree;

  for (guint32 i = 0; i < view->n_lines; i++)
    boxes[i] = sw_segment_get_flat_box (&view->lines[i].segment);
  tree = sw_box_tree_new (arena, boxes, view->n_lines);

  for (guint32 i = 0; i < view->n_lines; i++)
    {
      g_array_set_size (covered, 0);
      sw_survey_find (survey, tree, boxes[i], tolerance, found);
      for (guint32 k = 0; k < found->len; k++)
        {
          const SwViewLine *other = &view->lines[g_array_index (found, guint32, k)];

          if (yields_to (&view->lines[i], other))
            add_cover (&view->lines[i].segment, &other->segment, tolerance, covered);
        }
      add_uncovered (&view->lines[i], covered, tolerance, kept);
    }
  view->lines = sw_arena_copy_array (survey->arena, kept);
  view->n_lines = kept->len;
}
