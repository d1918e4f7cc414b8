/* The findings, the tool list and the setups. */
#include "model/sw-parameters.h"
#include "report/sw-paperwork.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

void
sw_paperwork_add_findings (SwPaperwork *self, const SwPlan *plan)
{
  const SwColumn columns[] = { { _ ("Level"), SW_COLUMN_WORD },
                               { _ ("Finding"), SW_COLUMN_WORD },
                               { _ ("Features"), SW_COLUMN_PROSE } };
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Findings"));
  if (plan->n_findings == 0)
    {
      sw_paperwork_add (self, SW_BLOCK_NOTE, _ ("None of the checks found anything."));
      return;
    }

  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (const SwFinding *finding = plan->findings; finding < plan->findings + plan->n_findings; finding++)
    sw_block_add_row (table, (SwRow){ { sw_severity_get_label (finding->severity),
                                        sw_finding_kind_get_label (finding->kind),
                                        sw_paperwork_keep_ids (self, finding->features) },
                                      sw_paperwork_take (self, g_strdup (finding->text)),
                                      finding->severity == SW_SEVERITY_PROBLEM });
}

/* Numbers the tools from 1 in the order of their first use. */
static void
add_tools (SwPaperwork *self, const SwPlan *plan, GHashTable *numbers)
{
  const SwColumn columns[] = {
    { _ ("No."), SW_COLUMN_WORD },      { _ ("Tool"), SW_COLUMN_PROSE },
    { _ ("Reach"), SW_COLUMN_NUMBER },  { _ ("Flutes"), SW_COLUMN_NUMBER },
    { _ ("Material"), SW_COLUMN_WORD }, { _ ("Operations"), SW_COLUMN_PROSE },
  };
  SwBlock *table = NULL;

  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    for (const SwOperation *operation = setup->operations;
         operation < setup->operations + setup->n_operations; operation++)
      {
        const SwTool *tool = operation->tool;
        guint number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, tool));
        const char **uses;

        if (tool == NULL)
          continue;
        if (table == NULL)
          {
            sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Tools"));
            table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
          }
        if (number == 0)
          {
            number = table->rows->len + 1;
            g_hash_table_insert (numbers, (gpointer) (guintptr) tool, GUINT_TO_POINTER (number));
            sw_block_add_row (
                table,
                (SwRow){ .cells = {
                             sw_arena_printf (self->arena, "T%u", number),
                             sw_paperwork_take (self, sw_tool_get_title (tool, self->job->options.units)),
                             sw_paperwork_keep_length (self, tool->reach),
                             sw_arena_printf (self->arena, "%u", tool->flutes),
                             tool->carbide ? _ ("carbide") : _ ("HSS"),
                             "",
                         } });
          }
        uses = &g_array_index (table->rows, SwRow, number - 1).cells[G_N_ELEMENTS (columns) - 1];
        *uses = sw_paperwork_take (
            self, g_strdup_printf ("%s%s%u", *uses, **uses != '\0' ? ", " : "", operation->number));
      }
}

static SwRow
describe_operation (SwPaperwork *self, const SwOperation *operation, GHashTable *numbers)
{
  SwUnits units = self->job->options.units;
  g_autofree char *tool = sw_tool_get_title (operation->tool, units);
  gboolean has_tool = operation->tool != NULL;

  return (SwRow){
    {
        sw_arena_printf (self->arena, "%u", operation->number),
        sw_operation_kind_get_label (operation->kind),
        sw_paperwork_take (
            self, has_tool ? g_strdup_printf (
                      "T%u %s", GPOINTER_TO_UINT (g_hash_table_lookup (numbers, operation->tool)), tool)
                           : g_strdup (tool)),
        sw_paperwork_keep_ids (self, operation->features),
        sw_paperwork_keep_number (self, units == SW_UNITS_INCH || isnan (operation->depth)
                                            ? sw_format_length (operation->depth, units)
                                            : sw_number_format (operation->depth, 2)),
        has_tool ? sw_paperwork_keep_number (self, sw_number_format (operation->speed, 0)) : "–",
        has_tool ? sw_paperwork_keep_number (
            self, sw_number_format (operation->feed / (units == SW_UNITS_INCH ? SW_INCH : 1), 2))
                 : "–",
        sw_paperwork_take (self, sw_minutes_to_text (operation->minutes)),
    },
    operation->reason,
    !has_tool
  };
}

void
sw_paperwork_add_plan (SwPaperwork *self, const SwPlan *plan)
{
  const SwColumn columns[] = {
    { _ ("Op."), SW_COLUMN_NUMBER },
    { _ ("Operation"), SW_COLUMN_WORD },
    { _ ("Tool"), SW_COLUMN_PROSE },
    { _ ("Features"), SW_COLUMN_PROSE },
    { _ ("Depth"), SW_COLUMN_NUMBER },
    { _ ("rev/min"), SW_COLUMN_NUMBER },
    { self->job->options.units == SW_UNITS_INCH ? _ ("in/min") : _ ("mm/min"), SW_COLUMN_NUMBER },
    { _ ("Time"), SW_COLUMN_NUMBER },
  };
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);

  if (plan->n_setups == 0)
    return;

  add_tools (self, plan, numbers);
  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Process plan"));
  sw_paperwork_add (self, SW_BLOCK_NOTE,
                    _ ("Speeds and feeds are starting values. Times are estimates for one part, without "
                       "clamping. Depth is that of the operation’s deepest feature, from where it starts."));
  for (guint32 i = 0; i < plan->n_setups; i++)
    {
      const SwSetup *setup = &plan->setups[i];
      g_autofree char *side = sw_setup_get_title (setup), *axis = sw_direction_to_text (setup->axis),
                      *time = sw_minutes_to_text (setup->minutes);
      SwBlock *table;

      sw_paperwork_add (self, SW_BLOCK_SUBHEADING,
                        sw_arena_printf (self->arena, _ ("Setup %u: %s, tool along %s%s%s"), i + 1, side,
                                         axis, isnan (setup->minutes) ? "" : " · ",
                                         isnan (setup->minutes) ? "" : time));
      table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
      for (guint32 k = 0; k < setup->n_operations; k++)
        sw_block_add_row (table, describe_operation (self, &setup->operations[k], numbers));
    }
}
