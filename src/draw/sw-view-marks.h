/* What a draughtsman adds to a view beyond the part's edges. */
#pragma once

#include "draw/sw-paths.h"
#include "draw/sw-scene.h"

/* Appends to @lines (SwPenLine) centre marks, centre lines, pitch circles and threads. */
void sw_view_marks_add (const SwPart *part, const SwFrame *axes, GArray *lines);
