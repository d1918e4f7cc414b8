#include "cli/sw-cli.h"

#include "report/sw-report-explanation.h"

#include <glib/gi18n-lib.h>

SwExit
sw_cli_explain (SwCall *call)
{
  int part_number = 1;
  const GOptionEntry entries[] = {
    { "part", 0, 0, G_OPTION_ARG_INT, &part_number, N_ ("Look in this part of an assembly; else the first"),
      "N" },
    { 0 },
  };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwFeature *feature = NULL;
  const SwPart *part = NULL;
  SwExit status = sw_call_parse (call, entries);

  if (status == SW_EXIT_DONE)
    status = sw_call_analyse_part (call, part_number, &analysis, &part);
  if (status == SW_EXIT_DONE)
    status = sw_call_find_feature (call, part, call->files[1], &feature);
  if (status != SW_EXIT_DONE)
    return status;

  sw_explanation_append (text, part, feature, call->plan.units);
  return sw_call_write (call, text->str, text->len);
}
