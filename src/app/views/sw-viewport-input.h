/* The mouse, touch and keys of a viewport. */
#pragma once

#include "app/views/sw-viewport.h"

#define SW_ZOOM_STEP 1.4

void sw_viewport_add_input (SwViewport *viewport);
