#include "find/views/sw-survey.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>

#define WORK_BETWEEN_POLLS 32768

gboolean
sw_survey_spend (SwSurvey *self, guint64 amount)
{
  guint64 polls = self->work / WORK_BETWEEN_POLLS;

  self->work += amount;
  if (self->error != NULL || self->work / WORK_BETWEEN_POLLS == polls)
    return self->error == NULL;

  if (self->work <= SW_LIMIT_LINE_COMPARISONS)
    return sw_progress_step (self->progress, self->fraction, &self->error);

  g_set_error (
      &self->error, SW_ERROR, SW_ERROR_LIMIT,
      _ ("the drawing's lines lie so thickly that sorting them out is past the limit of %u comparisons"),
      SW_LIMIT_LINE_COMPARISONS);
  return FALSE;
}

void
sw_survey_find (SwSurvey *self, const SwBoxTree *tree, SwBox near, double gap, GArray *found)
{
  if (self->error == NULL)
    sw_box_tree_find (tree, &near, gap, found);
  if (!sw_survey_spend (self, 1 + found->len))
    g_array_set_size (found, 0);
}

SwMarkIndex
sw_mark_index_new (SwSurvey *survey, GArray *marks)
{
  g_autofree SwBox *boxes = g_new0 (SwBox, marks->len + 1);

  for (guint32 i = 0; i < marks->len; i++)
    boxes[i] = survey->marks[g_array_index (marks, guint32, i)].box;
  return (SwMarkIndex){ sw_box_tree_new (survey->arena, boxes, marks->len),
                        sw_arena_copy_array (survey->arena, marks), marks->len };
}

void
sw_mark_index_find (const SwMarkIndex *self, SwSurvey *survey, SwBox near, double gap, GArray *found)
{
  sw_survey_find (survey, self->tree, near, gap, found);
  for (guint32 i = 0; i < found->len; i++)
    g_array_index (found, guint32, i) = self->marks[g_array_index (found, guint32, i)];
}

static int
compare_ranges (gconstpointer first, gconstpointer second)
{
  const SwRange *a = first, *b = second;

  return (a->from > b->from) - (a->from < b->from);
}

void
sw_ranges_merge (GArray *ranges, double gap)
{
  SwRange *items = (SwRange *) (gpointer) ranges->data;
  guint32 count = 0;

  if (ranges->len < 2)
    return;

  g_array_sort (ranges, compare_ranges);
  for (guint32 i = 0; i < ranges->len; i++)
    if (count > 0 && items[i].from <= items[count - 1].to + gap)
      items[count - 1].to = MAX (items[count - 1].to, items[i].to);
    else
      items[count++] = items[i];
  g_array_set_size (ranges, count);
}

static double
get_turn (SwVec2 centre, SwVec2 from, SwVec2 to)
{
  SwVec2 a = sw_vec2_sub (from, centre), b = sw_vec2_sub (to, centre);

  return atan2 (sw_vec2_cross (a, b), sw_vec2_dot (a, b));
}

SwSegment
sw_segment_move_ends (const SwSegment *self, SwVec2 start, SwVec2 end)
{
  SwSegment moved = *self;

  if (sw_segment_is_arc (self))
    {
      moved.sweep += get_turn (self->centre, self->end, end) - get_turn (self->centre, self->start, start);
      moved.sweep = moved.sweep * self->sweep > 0 ? CLAMP (moved.sweep, -SW_TURN, SW_TURN) : 0;
    }
  moved.start = start;
  moved.end = end;
  return moved;
}

SwOutline
sw_box_get_outline (const SwBox *self, SwArena *arena)
{
  static const int corners[] = { 0, 1, 3, 2, 0 };
  SwSegment *sides = sw_arena_new0 (arena, SwSegment, 4);

  for (int i = 0; i < 4; i++)
    sides[i] = sw_segment_line (sw_vec3_xy (sw_box_get_corner (self, corners[i])),
                                sw_vec3_xy (sw_box_get_corner (self, corners[i + 1])));
  return (SwOutline){ sides, 4 };
}
