#include "read/step/sw-step-file.h"

#include <glib/gi18n-lib.h>

#define LONGEST_KEYWORD 80

/* Takes @cause. */
static void
keep_first (SwStepFile *self, const SwStepEntity *entity, SwError code, gboolean fatal, char *cause)
{
  if (sw_step_has_failed (self))
    g_free (cause);
  else
    self->failure = (SwStepFailure){ cause, code, fatal, entity != NULL ? entity->offset : 0, entity };
}

void
sw_step_fail (SwStepFile *self, const SwStepEntity *entity, SwError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  keep_first (self, entity, code, FALSE, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
sw_step_refuse (SwStepFile *self, const SwStepEntity *entity, SwError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  keep_first (self, entity, code, TRUE, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
sw_step_refuse_at (SwStepFile *self, const char *at, SwError code, const char *cause)
{
  if (!sw_step_has_failed (self))
    self->failure = (SwStepFailure){ g_strdup (cause), code, TRUE, at - self->text, NULL };
}

void
sw_step_poll (SwStepFile *self, double fraction)
{
  g_autoptr (GError) error = NULL;

  /* The caller learns the true cause from the cancellable. */
  if (!sw_progress_step (&self->progress, fraction, &error))
    sw_step_refuse (self, NULL, SW_ERROR_TRUNCATED, "%s", error->message);
}

char *
sw_step_describe_failure (const SwStepFile *self)
{
  const SwStepFailure *failure = &self->failure;
  g_autofree char *number = NULL;
  guint line = 1;

  if (failure->offset == 0)
    return g_strdup (failure->cause);

  for (const char *at = self->text; at < self->text + failure->offset; at++)
    line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
  if (failure->entity == NULL)
    return g_strdup_printf (_ ("line %u: %s"), line, failure->cause);

  number = g_strdup_printf ("%" G_GUINT64_FORMAT, (guint64) failure->entity->number);
  return g_strdup_printf (_ ("line %u, entity #%s: %s"), line, number, failure->cause);
}

void
sw_step_forget_failure (SwStepFile *self)
{
  g_clear_pointer (&self->failure.cause, g_free);
}

char *
sw_step_dup_keyword (const SwStepFile *self, const SwStepEntity *entity)
{
  const char *start = self->text + entity->offset;
  gsize length = 0;

  while (!entity->complex && start > self->text && start[-1] != '=')
    start--;
  while (start < self->end && !g_ascii_isalpha (*start))
    start++;
  while (length < LONGEST_KEYWORD && (g_ascii_isalnum (start[length]) || start[length] == '_'))
    length++;
  return g_strndup (start, length);
}
