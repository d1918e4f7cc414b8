/* The bend table and the flanges. */
#include "model/sw-sheet-ids.h"
#include "report/sw-paperwork.h"
#include "report/sw-titles.h"

#include <glib/gi18n-lib.h>

static const char *
keep_place (SwPaperwork *self, SwVec2 point)
{
  SwUnits units = self->job->options.units;

  return sw_arena_printf (self->arena, "%s, %s", sw_format_length (point.x, units).text,
                          sw_format_length (point.y, units).text);
}

static void
add_stroke (SwPaperwork *self, SwBlock *table, const SwSheetMetal *metal, const SwSheetIds *ids,
            const SwOperation *operation)
{
  for (guint32 i = 0; i < operation->bends.count; i++)
    {
      guint32 index = operation->bends.items[i];
      const SwBend *bend = &metal->bends[index];

      sw_block_add_row (table, (SwRow){ .cells = {
                                            sw_arena_printf (self->arena, "%u", operation->number),
                                            sw_arena_printf (self->arena, "B%u", index + 1),
                                            sw_arena_printf (self->arena, "%u", ids->bends[index]),
                                            sw_bend_get_way (bend),
                                            sw_paperwork_keep_number (self, sw_format_angle (bend->angle)),
                                            sw_paperwork_keep_length (self, bend->radius),
                                            sw_paperwork_keep_length (self, bend->length),
                                            sw_paperwork_keep_length (self, bend->allowance),
                                            keep_place (self, bend->start),
                                            keep_place (self, bend->end),
                                        } });
    }
}

/* In the order of work. */
static void
add_bends (SwPaperwork *self, const SwSheetMetal *metal, const SwSheetIds *ids, const SwPlan *plan)
{
  const SwColumn columns[] = {
    { _ ("Op."), SW_COLUMN_NUMBER },      { _ ("Bend"), SW_COLUMN_WORD },
    { _ ("Feature"), SW_COLUMN_NUMBER },  { C_ ("of a bend", "Direction"), SW_COLUMN_WORD },
    { _ ("Angle"), SW_COLUMN_NUMBER },    { _ ("Radius"), SW_COLUMN_NUMBER },
    { _ ("Length"), SW_COLUMN_NUMBER },   { _ ("Allowance"), SW_COLUMN_NUMBER },
    { _ ("From X, Y"), SW_COLUMN_PROSE }, { _ ("To X, Y"), SW_COLUMN_PROSE },
  };
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Bend table"));
  sw_paperwork_add (self, SW_BLOCK_NOTE,
                    sw_arena_printf (self->arena,
                                     _ ("The angle is that by which the sheet turns, and the radius is the "
                                        "inside one. Up is towards you in the flat pattern, where X and Y "
                                        "give the middle of the bend. Allowances are for a K-factor of %s."),
                                     sw_number_format (metal->k_factor, 3).text));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (const SwSetup *setup = plan->setups; setup < plan->setups + plan->n_setups; setup++)
    for (guint32 i = 0; i < setup->n_operations; i++)
      add_stroke (self, table, metal, ids, &setup->operations[i]);
}

static const char *
list_bends (SwPaperwork *self, const SwSheetMetal *metal, guint32 flange)
{
  g_autoptr (GArray) bends = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 i = 0; i < metal->n_bends; i++)
    if (metal->bends[i].flanges[0] == flange || metal->bends[i].flanges[1] == flange)
      g_array_append_val (bends, i);
  return sw_paperwork_take (
      self, sw_bends_to_text ((SwIndices){ (const guint32 *) (gpointer) bends->data, bends->len }));
}

static guint32
find_flange (const SwSheetMetal *metal, const SwSheetIds *ids, guint32 id)
{
  for (guint32 i = 0; i < metal->n_flanges; i++)
    if (ids->flanges[i] == id)
      return i;
  return SW_NONE;
}

static void
add_flanges (SwPaperwork *self, const SwPart *part, const SwSheetIds *ids)
{
  const SwColumn columns[] = { { _ ("No."), SW_COLUMN_NUMBER },
                               { _ ("Flange"), SW_COLUMN_PROSE },
                               { _ ("Bends"), SW_COLUMN_PROSE } };
  SwBlock *table;

  sw_paperwork_add (self, SW_BLOCK_HEADING, _ ("Flanges"));
  sw_paperwork_add (self, SW_BLOCK_NOTE, _ ("Sizes are those of the flat stretch, without its bends."));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->cut.metal.kind == SW_METAL_FLANGE)
      {
        guint32 flange = find_flange (part->sheet_metal, ids, feature->id);

        sw_block_add_row (table,
                          (SwRow){ .cells = {
                                       sw_arena_printf (self->arena, "%u", feature->id),
                                       sw_paperwork_take (
                                           self, sw_feature_get_title (feature, 1, self->job->options.units)),
                                       flange != SW_NONE ? list_bends (self, part->sheet_metal, flange) : "",
                                   } });
      }
}

void
sw_paperwork_add_sheet_metal (SwPaperwork *self, const SwPart *part, const SwPlan *plan)
{
  SwSheetIds ids = sw_part_list_sheet_ids (part, self->arena);

  if (part->sheet_metal->n_bends > 0)
    add_bends (self, part->sheet_metal, &ids, plan);
  add_flanges (self, part, &ids);
}
