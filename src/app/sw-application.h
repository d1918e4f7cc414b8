/* The program: its windows, its settings, and the actions that belong to no one file. */
#pragma once

#include "app/sw-gtk.h"

#define SW_TYPE_APPLICATION (sw_application_get_type ())
G_DECLARE_FINAL_TYPE (SwApplication, sw_application, SW, APPLICATION, AdwApplication)

SwApplication *sw_application_new (GSettings *settings, GApplicationFlags flags);
