/* The parameters of the selection. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_INSPECTOR (sw_inspector_get_type ())
G_DECLARE_FINAL_TYPE (SwInspector, sw_inspector, SW, INSPECTOR, AdwBin)

/* Once for each inspector. Its actions go into @actions. */
void sw_inspector_attach (SwInspector *self, SwWorkpiece *workpiece, GActionMap *actions);
