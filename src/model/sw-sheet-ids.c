#include "model/sw-sheet-ids.h"

static guint32
find_owner (GHashTable *owners, SwIndices elements)
{
  for (guint32 i = 0; i < elements.count; i++)
    if (g_hash_table_contains (owners, GUINT_TO_POINTER (elements.items[i])))
      return GPOINTER_TO_UINT (g_hash_table_lookup (owners, GUINT_TO_POINTER (elements.items[i])));
  return 0;
}

SwSheetIds
sw_part_list_sheet_ids (const SwPart *part, SwArena *arena)
{
  const SwSheetMetal *metal = part->sheet_metal;
  g_autoptr (GHashTable) standing = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) removed = g_hash_table_new (NULL, NULL);
  guint32 *flanges = sw_arena_new0 (arena, guint32, metal->n_flanges);
  guint32 *bends = sw_arena_new0 (arena, guint32, metal->n_bends);
  guint32 *formed = sw_arena_new0 (arena, guint32, metal->n_formed);
  guint32 *loops = sw_arena_new0 (arena, guint32, metal->flat.n_loops);

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    {
      const SwCut *cut = &feature->cut;

      if (cut->metal.angle > 0)
        bends[cut->metal.bend] = feature->id;
      else if (cut->role != SW_CUT_REMOVED || cut->through)
        for (guint32 i = 0; i < cut->elements.count; i++)
          g_hash_table_insert (cut->role == SW_CUT_REMOVED ? removed : standing,
                               GUINT_TO_POINTER (cut->elements.items[i]), GUINT_TO_POINTER (feature->id));
    }
  for (guint32 i = 0; i < metal->n_flanges; i++)
    flanges[i] = find_owner (standing, metal->flanges[i].elements);
  for (guint32 i = 0; i < metal->n_formed; i++)
    formed[i] = find_owner (standing, metal->formed[i].elements);
  for (guint32 i = 1; i < metal->flat.n_loops; i++)
    loops[i] = find_owner (removed, metal->flat.loop_elements[i]);
  return (SwSheetIds){ flanges, bends, formed, loops };
}
