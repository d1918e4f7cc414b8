#include "app/views/sw-shot.h"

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
  return self->by_kind ? self->palette->kinds[feature->type] : plain;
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
    SwIndices owners = { 0 };

    if (mesh->rebuilt == NULL && part->body == mesh->body)
      owners = sw_catalog_get_elements (catalog, item);
    else if (mesh->rebuilt == part && id != SW_ID_UNEXPLAINED)
      owners = (SwIndices){ &id, 1 };
    for (guint32 i = 0; i < owners.count; i++)
      tints[owners.items[i]] = to_tint (ink, TRUE);
    any |= owners.count > 0;
  }
  return any;
}

gboolean
sw_shot_tint_owners (const SwShot *self, const SwDisplayMesh *mesh, SwTint *tints)
{
  const GtkBitset *selected = sw_selection_get_items (self->selection);
  SwInk plain = mesh->mesh->n_triangles > 0 ? self->palette->stock : self->palette->lines.hidden;
  double fading = gtk_bitset_is_empty (selected) ? 0 : FADING;
  gboolean any;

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
