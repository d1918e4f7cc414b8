/* Puts into words where the views and the shape that was read from them disagree. */
#pragma once

#include "find/reconstruct/sw-verification.h"

/* Adds a doubt for each place with faults, and their strokes to those that are unexplained. */
void sw_doubt_faults (const SwReconstruction *reconstruction, SwArena *arena, SwCutSet *set);
/* Adds a doubt and a warning for the volume that lies in @box and is drawn with @strokes. */
void sw_doubt_depth (const SwOpenDepth *depth, SwBox box, SwIndices strokes, SwArena *arena, SwCutSet *set);
/* Without hidden lines or a section, a blind hole in a side that no view faces leaves no trace. */
void sw_warn_of_unseen_sides (const SwViewSet *views, SwArena *arena, SwCutSet *set);
