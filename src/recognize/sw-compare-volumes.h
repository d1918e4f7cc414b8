/* Inside the comparison: whether two parts, rebuilt from their features, have the same material round a
 * feature. This serves where a file has no faces to go by. */
#pragma once

#include "recognize/sw-compare-features.h"

typedef struct SwRebuilds SwRebuilds;

/* Borrows @overlay, which is aligned and has no flat profile. */
SwRebuilds *sw_rebuilds_new (const SwOverlay *overlay);
void sw_rebuilds_free (SwRebuilds *self);

/* FALSE too if @feature has more to it than its volume tells, such as a thread. */
gboolean sw_rebuilds_share (SwRebuilds *self, int side, const SwFeature *feature);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwRebuilds, sw_rebuilds_free)
