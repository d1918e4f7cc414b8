/* Rows, grids and pitch circles of like holes. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-part.h"

/* Sets @part's patterns, in @arena, from its features. @hints are in the part's frame. */
gboolean sw_find_patterns (SwPart *part, const SwPitchHint *hints, guint32 n_hints, SwArena *arena,
                           const SwProgress *progress, GError **error);
