#include "cli/sw-cli.h"

#include "report/sw-flat-dxf.h"
#include "report/sw-titles.h"
#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

#define NOT_GIVEN G_MININT

/* Of an assembly, the one part that is sheet metal. */
static SwExit
choose_part (const SwCall *call, const SwAnalysis *analysis, const SwPart **part)
{
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree char *list = NULL;

  for (guint32 number = 1; number <= analysis->n_parts; number++)
    if (analysis->parts[number - 1].sheet_metal != NULL)
      {
        *part = &analysis->parts[number - 1];
        g_array_append_val (numbers, number);
      }
  if (numbers->len <= 1)
    return SW_EXIT_DONE;
  list = sw_ids_to_text ((SwIndices){ (const guint32 *) (gpointer) numbers->data, numbers->len });
  return sw_call_refuse (call, _ ("%s: parts %s are sheet metal; choose one with --part"), call->files[0],
                         list);
}

/* The file goes to a cutter, whose operator sees no report. */
static void
say_doubts (const SwCall *call, const SwAnalysis *analysis, const SwPart *part)
{
  g_autofree char *verdict = sw_verdict_get_title (part, 1);

  if (part->proof.verdict != SW_VERDICT_HOLDS)
    sw_call_say_about (call, verdict);
  for (const SwWarning *warning = analysis->warnings.first; warning != NULL; warning = warning->next)
    sw_call_say_about (call, warning->text);
  if (part->sheet_metal->flat.overlaps)
    sw_call_say_about (call, _ ("The flat pattern overlaps itself, so it cannot be cut from one sheet."));
}

SwExit
sw_cli_unfold (SwCall *call)
{
  int number = NOT_GIVEN;
  const GOptionEntry entries[] = {
    { "part", 0, 0, G_OPTION_ARG_INT, &number,
      N_ ("Unfold this part of an assembly; else the one that is sheet metal"), "N" },
    { 0 },
  };
  g_autoptr (SwAnalysis) analysis = NULL;
  g_autoptr (GError) error = NULL;
  const SwPart *part = NULL;
  SwExit status = sw_call_parse (call, entries);

  if (status == SW_EXIT_DONE)
    status = sw_call_analyse_part (call, number == NOT_GIVEN ? 1 : number, &analysis, &part);
  if (status == SW_EXIT_DONE && number == NOT_GIVEN)
    status = choose_part (call, analysis, &part);
  if (status != SW_EXIT_DONE)
    return status;

  if (!sw_flat_dxf_save (part, call->plan.units, call->output, &error))
    {
      if (part->sheet_metal == NULL)
        g_prefix_error (&error, "%s: ", call->files[0]);
      return sw_cli_fail (error);
    }
  say_doubts (call, analysis, part);
  return SW_EXIT_DONE;
}
