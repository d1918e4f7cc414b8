#include "app/panels/sw-material-choice.h"

#include "plan/sw-materials.h"

static gboolean
key_to_position (GValue *position, GVariant *key, gpointer user_data)
{
  const SwMaterial *material = sw_material_find (g_variant_get_string (key, NULL));
  guint count;

  g_value_set_uint (position, material != NULL ? material - sw_materials_get_all (&count) : 0);
  return TRUE;
}

static GVariant *
position_to_key (const GValue *position, const GVariantType *type, gpointer user_data)
{
  guint count;
  const SwMaterial *materials = sw_materials_get_all (&count);

  return g_value_get_uint (position) < count
             ? g_variant_new_string (materials[g_value_get_uint (position)].key)
             : NULL;
}

void
sw_material_choice_bind (gpointer chooser, GSettings *settings)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  guint count;
  const SwMaterial *materials = sw_materials_get_all (&count);

  for (guint i = 0; i < count; i++)
    gtk_string_list_append (labels, _ (materials[i].label));
  g_object_set (chooser, "model", labels, NULL);
  g_settings_bind_with_mapping (settings, "material", chooser, "selected", G_SETTINGS_BIND_DEFAULT,
                                key_to_position, position_to_key, NULL, NULL);
}
