/* The bend table. */
#include "model/sw-sheet-ids.h"
#include "report/sw-paperwork.h"

#include <glib/gi18n-lib.h>

static const char *
keep_place (SwPaperwork *self, SwVec2 point)
{
  SwUnits units = self->job->options.units;

  return sw_arena_printf (self->arena, "%s, %s", sw_format_length (point.x, units).text,
                          sw_format_length (point.y, units).text);
}

static const char *
get_way (const SwBend *bend)
{
  if (bend->hem)
    return bend->up ? _ ("hem up") : _ ("hem down");
  return bend->up ? _ ("up") : _ ("down");
}

void
sw_paperwork_add_bends (SwPaperwork *self, const SwPart *part)
{
  const SwColumn columns[] = {
    { _ ("Bend"), SW_COLUMN_WORD },        { _ ("Feature"), SW_COLUMN_NUMBER },
    { _ ("Way"), SW_COLUMN_WORD },         { _ ("Angle"), SW_COLUMN_NUMBER },
    { _ ("Radius"), SW_COLUMN_NUMBER },    { _ ("Length"), SW_COLUMN_NUMBER },
    { _ ("Allowance"), SW_COLUMN_NUMBER }, { _ ("From X, Y"), SW_COLUMN_PROSE },
    { _ ("To X, Y"), SW_COLUMN_PROSE },
  };
  const SwSheetMetal *metal = part->sheet_metal;
  SwSheetIds ids;
  SwBlock *table;

  if (metal == NULL || metal->n_bends == 0)
    return;

  ids = sw_part_list_sheet_ids (part, self->arena);
  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Bend table"));
  sw_paperwork_add (self, SW_BLOCK_NOTE,
                    sw_arena_printf (self->arena,
                                     _ ("The angle is that by which the sheet turns, and the radius is the "
                                        "inside one. Up is towards you in the flat pattern, where X and Y "
                                        "give the middle of the bend. Allowances are for a K-factor of %s."),
                                     sw_number_format (metal->k_factor, 3).text));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (guint32 i = 0; i < metal->n_bends; i++)
    {
      const SwBend *bend = &metal->bends[i];

      sw_block_add_row (
          table, (SwRow){ .cells = {
                              sw_arena_printf (self->arena, "B%u", i + 1),
                              ids.bends[i] != 0 ? sw_arena_printf (self->arena, "%u", ids.bends[i]) : "–",
                              get_way (bend),
                              sw_paperwork_keep_number (self, sw_format_angle (bend->angle)),
                              sw_paperwork_keep_length (self, bend->radius),
                              sw_paperwork_keep_length (self, bend->length),
                              sw_paperwork_keep_length (self, bend->allowance),
                              keep_place (self, bend->start),
                              keep_place (self, bend->end),
                          } });
    }
}
