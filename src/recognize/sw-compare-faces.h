/* Inside the comparison: whether faces of one solid lie on the other, whatever features they belong to. */
#pragma once

#include "geometry/sw-box-tree.h"
#include "recognize/sw-compare-features.h"

/* Both parts of @overlay are solids. It is borrowed, and may be moved meanwhile. */
SwSkins *sw_skins_new (SwOverlay *overlay);
void sw_skins_free (SwSkins *self);

/* Whether the other solid has all the faces of @feature, except within @excused (may be NULL), which holds
 * boxes in the frame of the other part. */
gboolean sw_skins_share (SwSkins *self, int side, const SwFeature *feature, const SwBoxTree *excused);
/* Moves B by one of @motions (SwFrame), or edge upon edge, if far more faces agree that way. Adds to
 * @motions. */
gboolean sw_skins_align (SwSkins *self, GArray *motions, const SwProgress *progress, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwSkins, sw_skins_free)
