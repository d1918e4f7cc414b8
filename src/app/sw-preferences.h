/* The preferences: display, tools and material, and the thresholds of the checks. */
#pragma once

#include "app/sw-gtk.h"

#define SW_TYPE_PREFERENCES (sw_preferences_get_type ())
G_DECLARE_FINAL_TYPE (SwPreferences, sw_preferences, SW, PREFERENCES, AdwPreferencesWindow)

GtkWindow *sw_preferences_new (GSettings *settings);
