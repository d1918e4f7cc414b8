#include "base/sw-progress.h"

SwProgress
sw_progress_whole (GCancellable *cancellable, SwProgressFunc report, gpointer user_data)
{
  return (SwProgress){ .cancellable = cancellable, .report = report, .user_data = user_data, .share = 1 };
}

SwProgress
sw_progress_part (const SwProgress *self, double from, double to)
{
  SwProgress part = self != NULL ? *self : sw_progress_whole (NULL, NULL, NULL);

  part.start += from * part.share;
  part.share *= to - from;
  return part;
}

gboolean
sw_progress_step (const SwProgress *self, double fraction, GError **error)
{
  if (self == NULL)
    return TRUE;

  if (self->report != NULL)
    self->report (self->start + fraction * self->share, self->user_data);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}
