/* What of a line or an arc shows through a window. */
#pragma once

#include "geometry/sw-outline.h"

/* @window is a closed chain of lines. Its border counts as within it. */
gboolean sw_window_shows (const SwOutline *window, SwVec2 point);
/* Appends the pieces of @segment that lie within @window to @pieces (SwSegment). */
void sw_window_clip (const SwOutline *window, const SwSegment *segment, GArray *pieces);
