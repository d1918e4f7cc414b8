/* The bar that says whether the features rebuild the part, and leads to the places where they do not. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_VERDICT_BAR (sw_verdict_bar_get_type ())
G_DECLARE_FINAL_TYPE (SwVerdictBar, sw_verdict_bar, SW, VERDICT_BAR, AdwBin)

/* Once for each bar. */
void sw_verdict_bar_attach (SwVerdictBar *self, SwWorkpiece *workpiece);
