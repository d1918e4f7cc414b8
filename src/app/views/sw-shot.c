#include "app/views/sw-shot.h"

#include "app/state/sw-colour-key.h"
#include "draw/sw-colour-kinds.h"
#include "draw/sw-draw-places.h"

/* How far the colours of other features give way to a selection. */
#define FADING 0.55
/* What the pointer is over must not pass for selected. */
#define HOVER_FADING 0.3

static SwTint
to_tint (SwInk ink, gboolean marked)
{
  return (SwTint){ lround (255 * ink.red), lround (255 * ink.green), lround (255 * ink.blue), marked };
}

static SwInk
get_own_ink (const SwShot *self, guint32 item, SwInk plain)
{
  const SwFeature *feature = sw_catalog_get_feature (self->assembly->catalog, item);

  if (feature == NULL)
    return self->palette->unexplained;
  return self->by_kind ? self->palette->kinds[sw_feature_get_colour (feature)] : plain;
}

/* An element may be in several features, and is marked with any of them. */
static gboolean
mark (const SwShot *self, const SwDisplayMesh *mesh, const GtkBitset *items, SwInk ink, SwTint *tints)
{
  const SwCatalog *catalog = self->assembly->catalog;
  gboolean any = FALSE;
  guint item;

  SW_FOR_EACH_ITEM (item, items)
  {
    const SwPart *part = sw_catalog_get_part (catalog, item);
    guint32 id = sw_catalog_get_id (catalog, item);
    const SwProofPlace *place = sw_catalog_get_place (catalog, item);
    SwIndices owners = { 0 };

    /* Those faces show in the proof's mesh. */
    if (place != NULL && place->kind != SW_PLACE_UNKNOWN && part->body->kind == SW_BODY_SOLID)
      continue;
    if (mesh->rebuilt == NULL && part->body == mesh->body)
      owners = sw_catalog_get_elements (catalog, item);
    else if (mesh->rebuilt == part && sw_catalog_get_feature (catalog, item) != NULL)
      owners = (SwIndices){ &id, 1 };
    for (guint32 i = 0; i < owners.count; i++)
      tints[owners.items[i]] = to_tint (ink, TRUE);
    any |= owners.count > 0;
  }
  return any;
}

static gboolean
selects_a_place (const SwShot *self)
{
  guint item;

  SW_FOR_EACH_ITEM (item, sw_selection_get_items (self->selection))
  {
    if (sw_catalog_get_place (self->assembly->catalog, item) != NULL)
      return TRUE;
  }
  return FALSE;
}

/* It gives way to a selected feature, which it may well cover. */
SwProofOpacity
sw_shot_get_proof_opacity (const SwShot *self)
{
  double share = gtk_bitset_is_empty (sw_selection_get_items (self->selection)) || selects_a_place (self)
                     ? 1
                     : 1 - FADING;

  return (SwProofOpacity){ share * SW_PLACES_IN_SIGHT, share * SW_PLACES_HIDDEN };
}

/* A selected place keeps the colour that tells its kind, and the others fade. */
static void
tint_places (const SwShot *self, SwTint *tints)
{
  const SwCatalog *catalog = self->assembly->catalog;
  gboolean others_fade = selects_a_place (self);

  for (guint32 item = 0; item < sw_catalog_count_items (catalog); item++)
    {
      const SwProofPlace *place = sw_catalog_get_place (catalog, item);
      SwInk ink;

      if (place == NULL)
        continue;
      ink = sw_colour_key_get_ink (sw_place_kind_get_colour_key (place->kind), self->palette);
      if (!gtk_bitset_contains (sw_selection_get_items (self->selection), item))
        ink = gtk_bitset_contains (sw_selection_get_hovered (self->selection), item)
                  ? self->palette->hovered
                  : sw_ink_mix (ink, self->palette->stock, others_fade ? FADING : 0);
      tints[item + 1] = to_tint (ink, FALSE);
    }
}

gboolean
sw_shot_tint_owners (const SwShot *self, const SwDisplayMesh *mesh, SwTint *tints)
{
  const GtkBitset *selected = sw_selection_get_items (self->selection);
  SwInk plain = mesh->mesh->n_triangles > 0 ? self->palette->stock : self->palette->lines.hidden;
  double fading = gtk_bitset_is_empty (selected) ? 0 : FADING;
  gboolean any;

  if (mesh == self->assembly->proof_mesh)
    {
      tint_places (self, tints);
      return FALSE;
    }
  for (guint32 owner = 0; owner < mesh->n_owners; owner++)
    {
      guint32 item = sw_assembly_find_item (self->assembly, mesh, owner);

      tints[owner] = to_tint (
          item != SW_NONE ? sw_ink_mix (get_own_ink (self, item, plain), plain, fading) : plain, FALSE);
    }
  if (self->assembly->catalog == NULL)
    return FALSE;
  any = mark (self, mesh, sw_selection_get_hovered (self->selection),
              sw_ink_mix (self->palette->hovered, plain, HOVER_FADING), tints);
  return mark (self, mesh, selected, self->palette->selected, tints) || any;
}
