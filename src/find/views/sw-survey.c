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
