#include "recognize/sw-spec-features.h"

#include "model/sw-spec.h"

/* One link of the chain of features that own an element. */
typedef struct
{
  guint32 feature, next;
} Owner;

static void
list_owners (const SwPart *part, guint32 *first, GArray *owners)
{
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    for (guint32 i = 0; i < feature->cut.elements.count; i++)
      {
        guint32 element = feature->cut.elements.items[i];
        Owner owner = { feature->id, first[element] };

        first[element] = owners->len;
        g_array_append_val (owners, owner);
      }
}

/* Sizes, geometric tolerances, finishes, threads and notes are inspected; datums come after them. */
static int
compare_specs (gconstpointer first, gconstpointer second, gpointer unused)
{
  const SwSpec *specs[] = { first, second };
  int ranks[2];

  for (int i = 0; i < 2; i++)
    ranks[i] = specs[i]->kind == SW_SPEC_DATUM   ? SW_N_SPEC_KINDS
               : sw_spec_is_geometric (specs[i]) ? SW_SPEC_FLATNESS
                                                 : (int) specs[i]->kind;
  return ranks[0] != ranks[1] ? ranks[0] - ranks[1] : g_strcmp0 (specs[0]->label, specs[1]->label);
}

const SwSpecs *
sw_tie_specs_to_features (const SwSpecs *specs, const SwPart *part, SwArena *arena)
{
  g_autoptr (GArray) owners = NULL;
  g_autoptr (GArray) ids = NULL;
  guint32 *first;
  SwSpecs *tied;
  SwSpec *items;

  if (specs == NULL)
    return NULL;

  owners = g_array_new (FALSE, FALSE, sizeof (Owner));
  ids = g_array_new (FALSE, FALSE, sizeof (guint32));
  first = sw_indices_new_unset (arena, sw_body_count_elements (part->body));
  list_owners (part, first, owners);

  tied = sw_arena_dup (arena, specs, 1);
  tied->items = items = sw_arena_dup (arena, specs->items, specs->count);
  g_qsort_with_data (items, (int) specs->count, sizeof *items, compare_specs, NULL);
  for (SwSpec *spec = items; spec < items + specs->count; spec++)
    {
      g_array_set_size (ids, 0);
      for (guint32 i = 0; i < spec->elements.count; i++)
        for (guint32 link = first[spec->elements.items[i]]; link != SW_NONE;
             link = g_array_index (owners, Owner, link).next)
          g_array_append_val (ids, g_array_index (owners, Owner, link).feature);
      spec->features = sw_indices_from_array (ids, arena);
    }
  return tied;
}
