/* The finder for drawings: cuts from the views on a sheet. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-cut.h"
#include "model/sw-drawing.h"

/* Appends one SwCutSet for each part to @cut_sets, the main part first; what they point to lives in @arena.
 * A drawing without any outline is an error. */
gboolean sw_find_cuts_in_views (const SwDrawing *drawing, const SwOptions *options, SwArena *arena,
                                GArray *cut_sets, const SwProgress *progress, GError **error);
