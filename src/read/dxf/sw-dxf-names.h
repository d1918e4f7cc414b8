/* What the name of a layer or a linetype says of its lines. */
#pragma once

#include "model/sw-layers.h"

SwLineStyle sw_dxf_name_get_style (const char *name);
SwLayerUse sw_dxf_name_get_use (const char *name);
