/* Inside the comparison: which features are in the other part too, under another name or swept another way.
 */
#pragma once

#include "recognize/sw-compare-features.h"

/* @partners holds, for each feature of each side, the index of its partner or SW_NONE. Sets @settled, laid
 * out likewise, for those that differ from their partner or have none, and yet show no difference in shape.
 */
gboolean sw_overlay_find_renamed (const SwOverlay *self, guint32 *const partners[2],
                                  gboolean *const settled[2], const SwProgress *progress, GError **error);
