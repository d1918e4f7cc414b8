#include "cli/sw-cli.h"

#include "pipeline/sw-pipeline.h"
#include "report/sw-info.h"

#include <glib/gi18n-lib.h>

SwExit
sw_cli_info (SwCall *call)
{
  g_autofree char *format = NULL;
  const GOptionEntry entries[] = {
    { "format", 'f', 0, G_OPTION_ARG_STRING, &format, N_ ("The form of the output"), "text|json" },
    { 0 },
  };
  g_autoptr (SwArena) arena = sw_arena_new ();
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  SwExit status = sw_call_parse (call, entries);
  gboolean as_json;
  SwInfo info;

  if (status == SW_EXIT_DONE)
    status = sw_call_choose_text_or_json (call, format, &as_json);
  if (status != SW_EXIT_DONE)
    return status;

  document = sw_load_file (call->files[0], &call->options, NULL, &error);
  if (document == NULL || !sw_info_measure (&info, document, arena, NULL, &error))
    return sw_cli_fail (error);

  (as_json ? sw_info_append_json : sw_info_append_text) (text, &info);
  return sw_call_write (call, text->str, text->len);
}
