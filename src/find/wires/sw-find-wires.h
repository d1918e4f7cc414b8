/* The finder for wireframes. It spans the faces that the wires bound, reads the cuts off those, and adds what
 * only a wireframe shows: threads, axes and pitch circles. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-cut.h"
#include "model/sw-options.h"
#include "model/sw-wireframe.h"

/* Appends a SwCutSet for each separate part to @cut_sets, at least one; what they point to lives in @arena.
 */
gboolean sw_find_cuts_in_wires (const SwWireframe *wireframe, const SwOptions *options, SwArena *arena,
                                GArray *cut_sets, const SwProgress *progress, GError **error);
