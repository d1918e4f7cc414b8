/* The user's preferences. The keys are in resources/org.swarf.Swarf.gschema.xml. */
#pragma once

#include "plan/sw-plan.h"

typedef enum
{
  SW_STYLE_SHADED,
  SW_STYLE_SEE_THROUGH,
  SW_STYLE_WIREFRAME,
} SwStyle;

/* With the schema that came with this program. Fails if there is none. */
GSettings *sw_settings_new (GError **error);

SwUnits sw_settings_get_units (GSettings *settings);
/* NULL for the built-in library. Free with g_free(). */
char *sw_settings_get_tools_path (GSettings *settings);
/* Without tools and datums. */
SwPlanOptions sw_settings_get_plan_options (GSettings *settings);
void sw_settings_set_threshold (GSettings *settings, SwThreshold threshold, double value);
void sw_settings_add_recent_file (GSettings *settings, GFile *file);
void sw_settings_remove_recent_file (GSettings *settings, GFile *file);
