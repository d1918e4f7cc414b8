/* A drawing painted as it was drawn. */
#pragma once

#include "model/sw-cut.h"
#include "model/sw-drawing.h"

#include <cairo.h>

typedef struct
{
  double red, green, blue, alpha;
} SwInk;

typedef struct
{
  SwInk visible, hidden, centre, annotation, label;
} SwDrawingInks;

/* For white paper. */
#define SW_DRAWING_INKS_ON_WHITE                                                                             \
  ((SwDrawingInks){ { 0.1, 0.1, 0.12, 1 },                                                                   \
                    { 0.35, 0.35, 0.4, 1 },                                                                  \
                    { 0.6, 0.3, 0.25, 1 },                                                                   \
                    { 0.45, 0.47, 0.5, 1 },                                                                  \
                    { 0.11, 0.44, 0.85, 1 } })

/* The sheet's point @centre comes in the middle of the area from (0, 0) to (@width, @height) of cairo's user
 * space, and a millimetre of the sheet is @zoom of its units. */
typedef struct
{
  SwVec2 centre;
  double zoom;
  double width, height;
} SwSheetWindow;

/* The window that shows all of @box with @margin to spare. */
SwSheetWindow sw_sheet_window_fit (const SwBox *box, double width, double height, double margin);
SwVec2 sw_sheet_window_to_sheet (const SwSheetWindow *self, SwVec2 point);
SwVec2 sw_sheet_window_from_sheet (const SwSheetWindow *self, SwVec2 point);

/* Holds an index of the drawing, so that only what shows is painted. @drawing must outlive it. Read-only, so
 * threads may share it. */
typedef struct SwDrawingPainter SwDrawingPainter;

SwDrawingPainter *sw_drawing_painter_new (const SwDrawing *drawing);
void sw_drawing_painter_free (SwDrawingPainter *self);

/* The bounds on the sheet of all that is painted, and of some strokes. */
SwBox sw_drawing_painter_get_box (const SwDrawingPainter *self);
SwBox sw_drawing_painter_get_strokes_box (const SwDrawingPainter *self, SwIndices strokes);
/* The stroke of geometry nearest to the sheet's @point, if within @reach of it; else SW_NONE. */
guint32 sw_drawing_painter_pick (const SwDrawingPainter *self, SwVec2 point, double reach);

/* Lines, hatching and text. The background is the caller's. */
void sw_drawing_painter_paint (const SwDrawingPainter *self, cairo_t *cr, const SwSheetWindow *window,
                               const SwDrawingInks *inks);
/* Goes over @strokes in @ink, @line_width wide. */
void sw_drawing_painter_highlight (const SwDrawingPainter *self, cairo_t *cr, const SwSheetWindow *window,
                                   SwIndices strokes, const SwInk *ink, double line_width);
/* Writes each view's label above it. */
void sw_draw_view_labels (const SwSheet *sheet, cairo_t *cr, const SwSheetWindow *window, const SwInk *ink);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDrawingPainter, sw_drawing_painter_free)
