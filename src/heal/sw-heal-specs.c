#include "heal/sw-heal-steps.h"
#include "model/sw-spec.h"

const SwSpecs *
sw_heal_carry_specs (SwHealer *healer, const SwBody *body, const SwSolid *healed, gboolean is_whole)
{
  g_autoptr (GHashTable) faces = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) kept = g_array_new (FALSE, FALSE, sizeof (SwSpec));
  g_autoptr (GArray) elements = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 face = 0; face < healed->n_faces; face++)
    g_hash_table_insert (faces, GSIZE_TO_POINTER (healed->faces[face].source_id),
                         GUINT_TO_POINTER (face + 1));

  for (guint32 i = 0; i < body->specs->count; i++)
    {
      SwSpec spec = body->specs->items[i];

      g_array_set_size (elements, 0);
      for (guint32 j = 0; j < spec.elements.count; j++)
        {
          guint32 face = GPOINTER_TO_UINT (g_hash_table_lookup (
              faces, GSIZE_TO_POINTER (body->solid->faces[spec.elements.items[j]].source_id)));

          if (face-- > 0)
            g_array_append_val (elements, face);
        }
      if (is_whole || elements->len > 0 || spec.elements.count == 0)
        {
          spec.elements = sw_indices_from_array (elements, healer->arena);
          g_array_append_val (kept, spec);
        }
    }
  return kept->len > 0 ? sw_specs_from_array (kept, healer->arena) : NULL;
}
