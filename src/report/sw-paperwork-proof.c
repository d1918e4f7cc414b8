/* What a report opens with: the verdict, and the places where the features and the file disagree. */
#include "report/sw-paperwork.h"
#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

void
sw_paperwork_add_verdict (SwPaperwork *self, const SwPart *parts, guint32 n_parts)
{
  SwBlock *block = sw_paperwork_add (self, SW_BLOCK_VERDICT,
                                     sw_paperwork_take (self, sw_verdict_get_title (parts, n_parts)));

  block->verdict = sw_verdict_of_parts (parts, n_parts);
  block->detail = sw_paperwork_take (self, sw_verdict_describe (parts, n_parts, self->job->options.units));
}

static const char *
add_elements (SwPaperwork *self, const char *text, const SwBody *body, const SwProofPlace *place)
{
  if (place->elements.count == 0)
    return text;
  return sw_arena_printf (self->arena,
                          body->kind == SW_BODY_SOLID ? _ ("%s Faces: %s") : _ ("%s Entities: %s"), text,
                          sw_paperwork_keep_source_ids (self, body, place->elements));
}

static void
add_material_places (SwPaperwork *self, const SwPart *part, guint32 n_listed)
{
  const SwColumn columns[] = {
    { _ ("Place"), SW_COLUMN_NUMBER },
    { _ ("Kind"), SW_COLUMN_WORD },
    { _ ("Volume"), SW_COLUMN_NUMBER },
    { _ ("Where"), SW_COLUMN_PROSE },
  };
  const SwProof *proof = &part->proof;
  SwUnits units = self->job->options.units;
  SwBlock *table;

  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (guint32 i = 0; i < n_listed; i++)
    {
      const SwProofPlace *place = &proof->places[i];

      sw_block_add_row (
          table, (SwRow){ .cells = {
                              sw_arena_printf (self->arena, "%u", i + 1),
                              _ (sw_place_kind_get_word (place->kind)->label),
                              place->volume > 0 ? sw_paperwork_take (self, sw_volume_to_text (place->volume, units)) : "–",
                              sw_paperwork_take (self, sw_place_get_range (place, units)),
                          },
                          .remark = add_elements (self, sw_paperwork_take (self, g_strdup (place->text)), part->body, place) });
    }
}

/* The sheet shows where they are better than coordinates do. */
static void
add_drawn_places (SwPaperwork *self, const SwPart *part, guint32 n_listed)
{
  const SwColumn columns[] = { { _ ("Place"), SW_COLUMN_NUMBER }, { _ ("What to check"), SW_COLUMN_PROSE } };
  gboolean has_lines = FALSE;
  SwBlock *table;

  for (guint32 i = 0; i < n_listed; i++)
    has_lines |= part->proof.places[i].elements.count > 0;
  if (has_lines)
    sw_paperwork_add_picture (self, part, SW_PICTURE_DOUBTS,
                              _ ("The drawing, with the lines of each place to check"));
  table = sw_paperwork_add_table (self, columns, G_N_ELEMENTS (columns));
  for (guint32 i = 0; i < n_listed; i++)
    {
      const SwProofPlace *place = &part->proof.places[i];
      const char *range =
          sw_box_is_empty (&place->box)
              ? ""
              : sw_paperwork_take (self, sw_place_get_range (place, self->job->options.units));

      sw_block_add_row (
          table, (SwRow){ .cells = { sw_arena_printf (self->arena, "%u", i + 1),
                                     sw_paperwork_take (self, g_strdup (place->text)) },
                          .remark = add_elements (
                              self, *range != '\0' ? sw_arena_printf (self->arena, "%s.", range) : range,
                              part->body, place) });
    }
}

void
sw_paperwork_add_places (SwPaperwork *self, const SwPart *part)
{
  guint32 n_listed = MIN (part->proof.n_places, SW_MOST_PLACES_LISTED),
          n_left = part->proof.n_places - n_listed;

  if (sw_proof_has_place (&part->proof, SW_PLACE_MISSING)
      || sw_proof_has_place (&part->proof, SW_PLACE_EXTRA))
    sw_paperwork_add_picture (self, part, SW_PICTURE_PROOF,
                              _ ("The part, with its missing and extra material"));
  if (n_listed > 0)
    (part->body->kind == SW_BODY_DRAWING ? add_drawn_places : add_material_places) (self, part, n_listed);
  if (n_left > 0)
    sw_paperwork_add (self, SW_BLOCK_NOTE,
                      sw_arena_printf (self->arena,
                                       g_dngettext (GETTEXT_PACKAGE, "The JSON report lists %u more place.",
                                                    "The JSON report lists %u more places.", n_left),
                                       n_left));
}
