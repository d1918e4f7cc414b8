/* The findings, the tool list and the setups. */
#include "draw/sw-half-section.h"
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
                             tool->reach > 0 ? sw_paperwork_keep_length (self, tool->reach) : "–",
                             tool->kind <= SW_TOOL_CENTRE_DRILL
                                 ? sw_arena_printf (self->arena, "%u", tool->flutes)
                                 : "–",
                             tool->carbide ? _ ("carbide") : _ ("HSS"),
                             "",
                         } });
          }
        uses = &g_array_index (table->rows, SwRow, number - 1).cells[G_N_ELEMENTS (columns) - 1];
        *uses = sw_paperwork_take (
            self, g_strdup_printf ("%s%s%u", *uses, **uses != '\0' ? ", " : "", operation->number));
      }
}

/* A row of a setup with its headings, which depend on the machine. */
typedef struct
{
  SwColumn columns[SW_MOST_COLUMNS];
  const char *cells[SW_MOST_COLUMNS];
  guint count;
} Cells;

static void
add_cell (Cells *cells, const char *label, SwColumnKind kind, const char *text)
{
  cells->columns[cells->count] = (SwColumn){ label, kind };
  cells->cells[cells->count++] = text;
}

/* A dash where the operation has no tool to give @number a value. */
static void
add_number (SwPaperwork *self, Cells *cells, const SwOperation *operation, const char *label,
            SwNumberText number)
{
  add_cell (cells, label, SW_COLUMN_NUMBER,
            sw_operation_lacks_tool (operation) ? "–" : sw_paperwork_keep_number (self, number));
}

static void
add_feed (SwPaperwork *self, Cells *cells, const SwOperation *operation)
{
  gboolean in_inches = self->job->options.units == SW_UNITS_INCH;

  add_number (self, cells, operation, in_inches ? _ ("in/min") : _ ("mm/min"),
              sw_number_format (operation->feed / (in_inches ? SW_INCH : 1), 2));
}

static void
add_tool_and_features (SwPaperwork *self, Cells *cells, const SwOperation *operation, GHashTable *numbers)
{
  g_autofree char *tool = sw_tool_get_title (operation->tool, self->job->options.units);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, operation->tool));

  add_cell (
      cells, _ ("Tool"), SW_COLUMN_PROSE,
      sw_paperwork_take (self, number > 0 ? g_strdup_printf ("T%u %s", number, tool) : g_strdup (tool)));
  add_cell (cells, _ ("Features"), SW_COLUMN_PROSE, sw_paperwork_keep_ids (self, operation->features));
}

static void
add_milling (SwPaperwork *self, Cells *cells, const SwOperation *operation)
{
  SwUnits units = self->job->options.units;

  add_cell (cells, _ ("Depth"), SW_COLUMN_NUMBER,
            sw_paperwork_keep_number (self, units == SW_UNITS_INCH || isnan (operation->depth)
                                                ? sw_format_length (operation->depth, units)
                                                : sw_number_format (operation->depth, 2)));
  add_number (self, cells, operation, _ ("rev/min"), sw_number_format (operation->speed, 0));
  add_feed (self, cells, operation);
}

static void
add_turning (SwPaperwork *self, Cells *cells, const SwOperation *operation)
{
  SwUnits units = self->job->options.units;

  add_number (self, cells, operation, _ ("Passes"), sw_number_format (operation->passes, 0));
  add_number (self, cells, operation, sw_surface_speed_get_symbol (units),
              sw_format_surface_speed (operation->surface_speed, units));
  add_number (self, cells, operation, _ ("rev/min"), sw_number_format (operation->speed, 0));
  add_number (self, cells, operation, units == SW_UNITS_INCH ? _ ("in/rev") : _ ("mm/rev"),
              sw_format_length (operation->feed_per_rev, units));
}

static void
add_cutting (SwPaperwork *self, Cells *cells, const SwOperation *operation)
{
  add_cell (cells, _ ("Features"), SW_COLUMN_PROSE, sw_paperwork_keep_ids (self, operation->features));
  add_number (self, cells, operation, _ ("Cut length"),
              sw_format_length (operation->cut_length, self->job->options.units));
  add_number (self, cells, operation, _ ("Pierces"), sw_number_format (operation->pierces, 0));
  add_feed (self, cells, operation);
}

static Cells
list_cells (SwPaperwork *self, const SwOperation *operation, SwMachine machine, GHashTable *numbers)
{
  Cells cells = { .count = 0 };

  add_cell (&cells, _ ("Op."), SW_COLUMN_NUMBER, sw_arena_printf (self->arena, "%u", operation->number));
  add_cell (&cells, _ ("Operation"), SW_COLUMN_WORD, sw_operation_kind_get_label (operation->kind));
  if (machine == SW_MACHINE_CUTTER)
    add_cutting (self, &cells, operation);
  else if (machine == SW_MACHINE_PRESS_BRAKE)
    add_cell (&cells, _ ("Bends"), SW_COLUMN_PROSE,
              sw_paperwork_take (self, sw_bends_to_text (operation->bends)));
  else
    {
      add_tool_and_features (self, &cells, operation, numbers);
      (machine == SW_MACHINE_LATHE ? add_turning : add_milling) (self, &cells, operation);
    }
  add_cell (&cells, _ ("Time"), SW_COLUMN_NUMBER,
            sw_paperwork_take (self, sw_minutes_to_text (operation->minutes)));
  return cells;
}

static void
add_setup (SwPaperwork *self, const SwSetup *setup, guint number, GHashTable *numbers)
{
  g_autofree char *side = sw_setup_get_title (setup), *axis = sw_direction_to_text (setup->axis),
                  *time = sw_minutes_to_text (setup->minutes);
  const char *dot = isnan (setup->minutes) ? "" : " · ", *shown_time = isnan (setup->minutes) ? "" : time;
  SwBlock *table = NULL;

  sw_paperwork_add (
      self, SW_BLOCK_SUBHEADING,
      setup->machine == SW_MACHINE_MILL
          ? sw_arena_printf (self->arena, _ ("Setup %u: %s, tool along %s%s%s"), number, side, axis, dot,
                             shown_time)
          : sw_arena_printf (self->arena, _ ("Setup %u: %s%s%s"), number, side, dot, shown_time));
  if (setup->chucking != NULL)
    sw_paperwork_add (self, SW_BLOCK_NOTE, sw_paperwork_take (self, g_strdup (setup->chucking->text)))
        ->is_instruction = TRUE;

  for (const SwOperation *operation = setup->operations; operation < setup->operations + setup->n_operations;
       operation++)
    {
      Cells cells = list_cells (self, operation, setup->machine, numbers);
      SwRow row = { .remark = operation->reason, .is_alert = sw_operation_lacks_tool (operation) };

      if (table == NULL)
        table = sw_paperwork_add_table (self, cells.columns, cells.count);
      if (operation->what != NULL)
        row.instruction = sw_paperwork_take (self, g_strdup (operation->what));
      memcpy (row.cells, cells.cells, sizeof row.cells);
      sw_block_add_row (table, row);
    }
}

/* Once the part is turned round, its lengths run from the other end. */
static void
add_reversed_section (SwPaperwork *self, const SwPart *part, const SwSetup *setup, guint number)
{
  SwBlock *section = sw_paperwork_add_picture (
      self, part, SW_PICTURE_SECTION,
      sw_arena_printf (self->arena,
                       _ ("The part as it lies in setup %u, with lengths from the end that is now free."),
                       number));

  section->towards_chuck = setup->axis;
  section->has_caption = TRUE;
}

static gboolean
uses_machine (const SwPlan *plan, SwMachine machine)
{
  for (guint32 i = 0; i < plan->n_setups; i++)
    if (plan->setups[i].machine == machine)
      return TRUE;
  return FALSE;
}

void
sw_paperwork_add_plan (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  SwVec3 towards_chuck = sw_plan_get_chuck_direction (plan);
  GString *note;

  if (plan->n_setups == 0)
    return;

  add_tools (self, plan, numbers);
  note = g_string_new (
      _ ("Speeds and feeds are starting values. Times are estimates for one part, without clamping."));
  if (uses_machine (plan, SW_MACHINE_MILL))
    g_string_append_printf (note, " %s",
                            _ ("Depth is that of the operation’s deepest feature, from where it starts."));
  if (uses_machine (plan, SW_MACHINE_LATHE))
    g_string_append_printf (note, " %s",
                            _ ("On the lathe, rev/min is the highest that the operation reaches."));
  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Process plan"));
  sw_paperwork_add (self, SW_BLOCK_NOTE, sw_paperwork_take (self, g_string_free (note, FALSE)));
  for (guint32 i = 0; i < plan->n_setups; i++)
    {
      const SwSetup *setup = &plan->setups[i];

      add_setup (self, setup, i + 1, numbers);
      if (setup->machine == SW_MACHINE_LATHE && sw_vec3_dot (setup->axis, towards_chuck) < 0)
        {
          towards_chuck = setup->axis;
          add_reversed_section (self, part, setup, i + 1);
        }
    }
}
