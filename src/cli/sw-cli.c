#include "cli/sw-cli.h"

#include "pipeline/sw-pipeline.h"
#include "report/sw-output.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>
#include <locale.h>
#include <stdio.h>

void
sw_cli_say (const char *message)
{
  g_autofree char *line = sw_text_to_one_line (message);

  fprintf (stderr, "swarf-cli: %s\n", line);
}

SwExit
sw_cli_fail (const GError *error)
{
  sw_cli_say (error->message);
  return SW_EXIT_FAILED;
}

void
sw_cli_stop_translating (void)
{
  setlocale (LC_MESSAGES, "C");
}

SwExit
sw_call_refuse (const SwCall *self, const char *format, ...)
{
  g_autofree char *help =
      g_strjoin (" ", "swarf-cli", self->command != NULL ? self->command->name : NULL, NULL);
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  sw_cli_say (message);
  fprintf (stderr, _ ("Try “%s --help”.\n"), help);
  return SW_EXIT_USAGE;
}

int
sw_call_choose (const SwCall *self, const char *flag, const char *word, const char *const *choices)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (int i = 0; choices[i] != NULL; i++)
    {
      if (word == NULL || g_ascii_strcasecmp (word, choices[i]) == 0)
        return i;
      g_string_append_printf (list, "%s%s", i > 0 ? ", " : "", choices[i]);
    }
  sw_call_refuse (self, _ ("%s does not take “%s”; the choices are %s"), flag, word, list->str);
  return -1;
}

SwExit
sw_call_choose_text_or_json (const SwCall *self, const char *format, gboolean *as_json)
{
  int choice = sw_call_choose (self, "--format", format, (const char *const[]){ "text", "json", NULL });

  *as_json = choice == 1;
  if (*as_json)
    sw_cli_stop_translating ();
  return choice < 0 ? SW_EXIT_USAGE : SW_EXIT_DONE;
}

SwAnalysis *
sw_call_analyse (const SwCall *self, const char *path, GError **error)
{
  g_autoptr (SwDocument) document = sw_load_file (path, &self->options, NULL, error);

  return document != NULL ? sw_analyse (document, &self->options, NULL, error) : NULL;
}

SwExit
sw_call_analyse_part (const SwCall *self, int number, SwAnalysis **analysis, const SwPart **part)
{
  g_autoptr (GError) error = NULL;

  *analysis = sw_call_analyse (self, self->files[0], &error);
  if (*analysis != NULL && (*analysis)->n_parts == 0)
    g_set_error (&error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("%s: no part was found"), self->files[0]);
  if (*analysis == NULL || error != NULL)
    return sw_cli_fail (error);
  if (number < 1 || (guint) number > (*analysis)->n_parts)
    return sw_call_refuse (self, _ ("%s: --part takes a number from 1 to %u"), self->files[0],
                           (*analysis)->n_parts);

  *part = &(*analysis)->parts[number - 1];
  return SW_EXIT_DONE;
}

SwExit
sw_call_find_feature (const SwCall *self, const SwPart *part, const char *id, const SwFeature **feature)
{
  guint64 number;

  *feature = g_ascii_string_to_unsigned (id, 10, 0, G_MAXINT32, &number, NULL)
                 ? sw_part_get_feature (part, number)
                 : NULL;
  if (*feature == NULL)
    return sw_call_refuse (self, _ ("%s: the part has no feature “%s”"), self->files[0], id);
  return SW_EXIT_DONE;
}

SwExit
sw_call_write (const SwCall *self, gconstpointer bytes, gsize length)
{
  g_autoptr (GBytes) content = g_bytes_new_static (bytes, length);
  g_autoptr (GError) error = NULL;

  return sw_output_save (self->output, content, &error) ? SW_EXIT_DONE : sw_cli_fail (error);
}

void
sw_call_clear (SwCall *self)
{
  g_strfreev (self->arguments);
  g_strfreev (self->files);
  g_free (self->output);
  g_clear_pointer (&self->plan.tools, sw_tool_library_unref);
  g_clear_pointer (&self->datums, g_array_unref);
  g_clear_pointer (&self->layers, g_array_unref);
}

void
sw_call_say_about (const SwCall *self, const char *text)
{
  g_autofree char *message = g_strdup_printf ("%s: %s", self->files[0], text);

  sw_cli_say (message);
}
