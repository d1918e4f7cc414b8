#include "cli/sw-cli.h"

#include "report/sw-report-comparison.h"

#include <glib/gi18n-lib.h>

SwExit
sw_cli_compare (SwCall *call)
{
  g_autofree char *format = NULL;
  const GOptionEntry entries[] = {
    { "format", 'f', 0, G_OPTION_ARG_STRING, &format, N_ ("The form of the output"), "text|json" },
    { 0 },
  };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (SwAnalysis) a = NULL;
  g_autoptr (SwAnalysis) b = NULL;
  g_autoptr (SwComparison) comparison = NULL;
  g_autoptr (GError) error = NULL;
  SwExit status = sw_call_parse (call, entries);
  gboolean as_json = FALSE;

  if (status == SW_EXIT_DONE)
    status = sw_call_choose_text_or_json (call, format, &as_json);
  if (status != SW_EXIT_DONE)
    return status;

  a = sw_call_analyse (call, call->files[0], &error);
  b = a != NULL ? sw_call_analyse (call, call->files[1], &error) : NULL;
  comparison = b != NULL ? sw_compare (a, b, NULL, &error) : NULL;
  if (comparison == NULL)
    return sw_cli_fail (error);

  (as_json ? sw_comparison_append_json : sw_comparison_append_text) (text, comparison, a, b);
  status = sw_call_write (call, text->str, text->len);
  return comparison->n_differences > 0 ? SW_EXIT_FAILED : status;
}
