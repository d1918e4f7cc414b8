/* What the name of a layer or a linetype says of its lines. */
#pragma once

#include "model/sw-layers.h"

SwLineStyle sw_dxf_name_get_style (const char *name);
gboolean sw_dxf_name_is_of_hatching (const char *name);
SwLayerUse sw_dxf_name_get_use (const char *name);
