/* The view that cairo draws: the drawing, or the plan and elevation of the current part. */
#pragma once

#include "app/views/sw-viewport.h"

#define SW_TYPE_FLAT_VIEW (sw_flat_view_get_type ())
G_DECLARE_FINAL_TYPE (SwFlatView, sw_flat_view, SW, FLAT_VIEW, SwViewport)
