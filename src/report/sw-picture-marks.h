/* What a picture has beside the part itself: dimensions, the origin, a legend, and where balloons point. */
#pragma once

#include "base/sw-units.h"
#include "draw/sw-shaded.h"
#include "draw/sw-sketch.h"
#include "draw/sw-views.h"

/* The stock's length, width and thickness, and the origin with its axes, in each view. */
void sw_marks_paint_stock (cairo_t *cr, const SwPart *part, const SwViews *views, const SwSheetWindow *window,
                           SwUnits units);
/* The colours of the kinds that @part has, in a line from @start. */
void sw_marks_paint_legend (cairo_t *cr, const SwPart *part, const SwPalette *palette, SwVec2 start);
/* Likewise, for missing and extra material. */
void sw_marks_paint_places_legend (cairo_t *cr, const SwPart *part, const SwPalette *palette, SwVec2 start);

/* Each gives an array of SwBalloon, with the leading ones first: one of every pattern and of every run of
 * like features. */
GArray *sw_marks_aim_at_views (const SwPart *part, const SwViews *views, const SwSheetWindow *window);
/* Only at what shows. */
GArray *sw_marks_aim_at_shaded (const SwPart *part, const SwShaded *shaded, const SwSheetWindow *window);
GArray *sw_marks_aim_at_sheet (const SwPart *part, const SwSheetWindow *window);
GArray *sw_marks_aim_at_sketch (const SwPart *part, const SwSketch *sketch, const SwSheetWindow *window);
/* At the places of the proof that a report lists, by their numbers. */
GArray *sw_marks_aim_at_places (const SwPart *part, const SwFrame *axes, const SwSheetWindow *window);
/* The same on a drawing, at the longest line of each. */
GArray *sw_marks_aim_at_doubts (const SwPart *part, const SwSheetWindow *window);
