/* The finder for solids: cuts from the graph of faces. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-cut.h"
#include "model/sw-solid.h"

/* Appends one SwCutSet to @cut_sets; what it points to lives in @arena. */
gboolean sw_find_cuts_in_faces (const SwSolid *solid, SwArena *arena, GArray *cut_sets,
                                const SwProgress *progress, GError **error);
