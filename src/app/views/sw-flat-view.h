/* The view that cairo draws: the drawing, or else the current part. */
#pragma once

#include "app/views/sw-viewport.h"

#define SW_TYPE_FLAT_VIEW (sw_flat_view_get_type ())
G_DECLARE_FINAL_TYPE (SwFlatView, sw_flat_view, SW, FLAT_VIEW, SwViewport)

/* The part that it shows; NULL if there is none yet. */
const SwPart *sw_flat_view_get_part (SwFlatView *self);
/* Whether a half section or a flat pattern takes the place of plan and elevation. At first it does. */
void sw_flat_view_prefer_sketch (SwFlatView *self, gboolean prefers_sketch);
