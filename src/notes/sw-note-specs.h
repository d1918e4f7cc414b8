/* What a note demands, as specifications. */
#pragma once

#include "model/sw-spec.h"

/* Appends to @specs (SwSpec) the sizes, thread, feature control frames, datums and finish in @text, each a
 * copy of @base with its own values; a size without a sign measures what @base does. Figures that name no
 * unit are in units of @unit millimetres. FALSE if a frame, a fit or a tolerance in it is not understood. */
gboolean sw_note_list_specs (const char *text, double unit, const SwSpec *base, SwArena *arena,
                             GArray *specs);
/* Whether @text starts with the symbol of a geometric tolerance. */
gboolean sw_is_geometric_symbol (const char *text);
