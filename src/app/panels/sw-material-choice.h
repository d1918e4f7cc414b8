/* The choice of the material to plan for. */
#pragma once

#include "app/sw-gtk.h"

/* Fills @chooser, a GtkDropDown or an AdwComboRow, and keeps it in step with @settings. */
void sw_material_choice_bind (gpointer chooser, GSettings *settings);
