/* The bar that says what went wrong or was assumed, each with the button that mends it. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_NOTICES (sw_notices_get_type ())
G_DECLARE_FINAL_TYPE (SwNotices, sw_notices, SW, NOTICES, AdwBin)

/* Once for each bar. */
void sw_notices_attach (SwNotices *self, SwWorkpiece *workpiece);
