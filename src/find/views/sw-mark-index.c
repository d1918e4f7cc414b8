#include "find/views/sw-mark-index.h"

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
