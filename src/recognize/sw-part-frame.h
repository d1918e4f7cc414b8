/* Which way up the part lies, and its features in that frame. */
#pragma once

#include "model/sw-feature.h"

/* The part's frame in the finder's space. It depends on the part alone, not on how the file holds it,
 * except where the part is symmetric. */
SwFrame sw_choose_part_frame (const SwCutSet *cuts, const SwFeature *features, guint32 n_features);

/* Moves @feature by @motion, and settles what its shape leaves free: the end from which a plain through
 * cut is entered, the sense of its direction, and where its profile starts. */
void sw_feature_settle (SwFeature *feature, const SwFrame *motion, SwArena *arena);
