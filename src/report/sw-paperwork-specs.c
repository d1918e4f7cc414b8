/* The inspection sheet: every tolerance by its number, with room for what is measured. */
#include "model/sw-spec-text.h"
#include "report/sw-paperwork.h"

#include <glib/gi18n-lib.h>

static const char *
describe_subject (SwPaperwork *self, const SwPart *part, const SwSpec *spec)
{
  if (spec->features.count > 0)
    return sw_paperwork_keep_ids (self, spec->features);
  if (spec->elements.count == 0)
    return "–";
  return sw_arena_printf (self->arena, part->body->kind == SW_BODY_SOLID ? _ ("faces %s") : _ ("entities %s"),
                          sw_paperwork_keep_source_ids (self, part->body, spec->elements));
}

static void
add_general (SwPaperwork *self, const char *format, const char *value)
{
  if (value != NULL)
    sw_paperwork_add (self, SW_BLOCK_NOTE, sw_paperwork_take (self, g_strdup_printf (format, value)))
        ->is_instruction = TRUE;
}

void
sw_paperwork_add_specs (SwPaperwork *self, const SwPart *part)
{
  const SwColumn columns[] = {
    { _ ("No."), SW_COLUMN_NUMBER },        { _ ("Characteristic"), SW_COLUMN_WORD },
    { _ ("Requirement"), SW_COLUMN_PROSE }, { _ ("Features"), SW_COLUMN_PROSE },
    { _ ("Min."), SW_COLUMN_NUMBER },       { _ ("Max."), SW_COLUMN_NUMBER },
    { _ ("Measured"), SW_COLUMN_WORD },
  };
  const SwSpecs *specs = part->specs;
  SwUnits units = self->job->options.units;
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Tolerances and inspection"));
  add_general (self, _ ("General tolerance: %s"), specs->general_tolerance);
  add_general (self, _ ("Material on the drawing: %s"), specs->material);
  add_general (self, _ ("Finish: %s"), specs->finish);
  if (specs->count == 0)
    return;

  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (guint32 i = 0; i < specs->count; i++)
    {
      const SwSpec *spec = &specs->items[i];

      sw_block_add_row (table,
                        (SwRow){ .cells = {
                                     sw_arena_printf (self->arena, "%u", i + 1),
                                     sw_spec_get_label (spec),
                                     sw_paperwork_take (self, sw_spec_get_requirement (spec, units)),
                                     describe_subject (self, part, spec),
                                     sw_paperwork_keep_number (self, sw_spec_format_least (spec, units)),
                                     sw_paperwork_keep_number (self, sw_spec_format_most (spec, units)),
                                     "",
                                 } });
    }
}
