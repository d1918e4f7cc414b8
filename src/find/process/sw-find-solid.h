/* The finder for solids: it decides how the part is made, and reads its faces accordingly. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-cut.h"
#include "model/sw-options.h"
#include "model/sw-solid.h"

/* Appends one SwCutSet to @cut_sets; what it points to lives in @arena. */
gboolean sw_find_cuts_in_solid (const SwSolid *solid, const SwOptions *options, SwArena *arena,
                                GArray *cut_sets, const SwProgress *progress, GError **error);
