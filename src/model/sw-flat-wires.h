/* A wireframe that lies in one plane is a drawing, whichever format it came in. */
#pragma once

#include "model/sw-document.h"

/* Makes @body, a wireframe, a drawing in @arena if it is flat, and says whether it did. The sheet's axes go
 * into its placements. @unit is the millimetres in one unit of the file. */
gboolean sw_body_make_drawing_if_flat (SwBody *body, double unit, SwWarnings *warnings, SwArena *arena);
/* Whether the wires are a drawing at one height, but for slips of the hand. If so, it warns of those. */
gboolean sw_wireframe_take_as_level (const SwWireframe *wireframe, SwWarnings *warnings, SwArena *arena);
/* Appends to @strokes (SwStroke) the wires as they are seen in @sheet. */
void sw_wireframe_draw_on_sheet (const SwWireframe *wireframe, const SwFrame *sheet, GArray *strokes);
/* Appends to @segments (SwSegment) lines and arcs that stay within SW_TOLERANCE_SHEET_FIT of @arc, as it is
 * seen in @sheet. */
void sw_arc_draw_on_sheet (const SwArc *arc, const SwFrame *sheet, GArray *segments);
