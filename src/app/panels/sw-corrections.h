/* Where the user corrects the unit, scale, projection, thickness and layers that a file was read with. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_CORRECTIONS (sw_corrections_get_type ())
G_DECLARE_FINAL_TYPE (SwCorrections, sw_corrections, SW, CORRECTIONS, GtkPopover)

/* Once for each popover. */
void sw_corrections_attach (SwCorrections *self, SwWorkpiece *workpiece);
/* "unit", "scale", "projection", "thickness" or "layers". */
void sw_corrections_focus (SwCorrections *self, const char *topic);
