#include "plan/sw-materials.h"

#include <glib/gi18n-lib.h>

/* docs/planning.md says where the values come from. */
static const SwMaterial materials[] = {
  { "steel", N_ ("Mild steel"), 27, 1 },         { "alloy-steel", N_ ("Hard alloy steel"), 12, 0.75 },
  { "tool-steel", N_ ("Tool steel"), 15, 0.75 }, { "stainless", N_ ("Stainless steel"), 15, 0.7 },
  { "cast-iron", N_ ("Grey cast iron"), 24, 1 }, { "aluminium", N_ ("Aluminium"), 90, 1.5 },
  { "brass", N_ ("Brass or bronze"), 45, 1.2 },  { "copper", N_ ("Copper"), 30, 1 },
  { "titanium", N_ ("Titanium"), 12, 0.6 },      { "plastic", N_ ("Plastic"), 90, 1.5 },
};

const SwMaterial *
sw_materials_get_all (guint *n_materials)
{
  *n_materials = G_N_ELEMENTS (materials);
  return materials;
}

const SwMaterial *
sw_material_find (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (materials); i++)
    if (g_strcmp0 (key, materials[i].key) == 0)
      return &materials[i];
  return NULL;
}
