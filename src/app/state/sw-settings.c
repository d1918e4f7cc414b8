#include "app/state/sw-settings.h"

#include "base/sw-install.h"
#include "config.h"

#include <glib/gi18n.h>

#define MOST_RECENT_FILES 8

GSettings *
sw_settings_new (GError **error)
{
  g_autofree char *folder = sw_install_find (SW_INSTALL_SCHEMAS);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory (folder, system, TRUE, NULL);
  GSettingsSchemaSource *source = own != NULL ? own : system;
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, SW_APP_ID, TRUE) : NULL;

  if (schema == NULL)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                   _ ("The settings schema is missing. Run glib-compile-schemas on %s."), folder);
      return NULL;
    }
  return g_settings_new_full (schema, NULL, NULL);
}

SwUnits
sw_settings_get_units (GSettings *settings)
{
  return g_settings_get_enum (settings, "units");
}

char *
sw_settings_get_tools_path (GSettings *settings)
{
  g_autofree char *uri = g_settings_get_string (settings, "tool-library");
  g_autoptr (GFile) file = *uri != '\0' ? g_file_new_for_uri (uri) : NULL;

  return file != NULL ? g_file_get_path (file) : NULL;
}

SwPlanOptions
sw_settings_get_plan_options (GSettings *settings)
{
  g_autofree char *material = g_settings_get_string (settings, "material");
  g_autoptr (GVariant) thresholds = g_settings_get_value (settings, "thresholds");
  SwPlanOptions options = { .material = sw_material_find (material),
                            .units = sw_settings_get_units (settings) };

  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    {
      const SwThresholdInfo *info = sw_threshold_get_info (i);
      double value = 0;

      g_variant_lookup (thresholds, info->key, "d", &value);
      options.thresholds[i] = isfinite (value) && value > 0 ? value : info->standard;
    }
  return options;
}

void
sw_settings_set_threshold (GSettings *settings, SwThreshold threshold, double value)
{
  SwPlanOptions options = sw_settings_get_plan_options (settings);
  GVariantBuilder changed = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{sd}"));

  options.thresholds[threshold] = value;
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    if (options.thresholds[i] != sw_threshold_get_info (i)->standard)
      g_variant_builder_add (&changed, "{sd}", sw_threshold_get_info (i)->key, options.thresholds[i]);
  g_settings_set_value (settings, "thresholds", g_variant_builder_end (&changed));
}

static void
rewrite_recent_files (GSettings *settings, GFile *file, gboolean keep)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_auto (GStrv) before = g_settings_get_strv (settings, "recent-files");
  const char *after[MOST_RECENT_FILES + 1] = { keep ? uri : NULL };
  guint count = keep ? 1 : 0;

  for (char **other = before; *other != NULL && count < MOST_RECENT_FILES; other++)
    if (!g_str_equal (*other, uri))
      after[count++] = *other;
  g_settings_set_strv (settings, "recent-files", after);
}

void
sw_settings_add_recent_file (GSettings *settings, GFile *file)
{
  rewrite_recent_files (settings, file, TRUE);
}

void
sw_settings_remove_recent_file (GSettings *settings, GFile *file)
{
  rewrite_recent_files (settings, file, FALSE);
}
