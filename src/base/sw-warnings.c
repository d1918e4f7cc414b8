#include "base/sw-warnings.h"

#include <glib/gi18n-lib.h>

#define MOST_GENERAL_WARNINGS 200

static void
append_once (SwWarnings *self, SwArena *arena, SwWarningTopic topic, const char *text)
{
  SwWarning *warning;

  if (topic == SW_WARNING_GENERAL && self->count >= MOST_GENERAL_WARNINGS)
    text = _ ("There are more warnings than can be listed.");

  for (warning = self->first; warning != NULL; warning = warning->next)
    if (g_str_equal (warning->text, text))
      return;

  warning = sw_arena_new0 (arena, SwWarning, 1);
  *warning = (SwWarning){ .topic = topic, .text = sw_arena_strdup (arena, text) };
  *(self->last != NULL ? &self->last->next : &self->first) = warning;
  self->last = warning;
  self->count++;
}

void
sw_warnings_add (SwWarnings *self, SwArena *arena, SwWarningTopic topic, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  append_once (self, arena, topic, text);
}

void
sw_warnings_add_all (SwWarnings *self, SwArena *arena, const SwWarnings *others)
{
  for (const SwWarning *warning = others->first; warning != NULL; warning = warning->next)
    append_once (self, arena, warning->topic, warning->text);
}
