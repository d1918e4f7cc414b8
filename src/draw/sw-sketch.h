/* A drawing of Swarf's own making, such as a half section, whose lines and figures know the feature that they
 * stand for. It is in millimetres with y upwards, and its lettering grows with it. */
#pragma once

#include "draw/sw-scene.h"

/* Read-only once finished, so threads may share it. */
typedef struct SwSketch SwSketch;

/* Ids are as in sw-scene.h. @text_height is that of a capital letter. */
SwSketch *sw_sketch_new (double text_height);
void sw_sketch_free (SwSketch *self);

double sw_sketch_get_text_height (const SwSketch *self);
double sw_sketch_measure_text (const SwSketch *self, const char *text);
double sw_sketch_get_arrow_length (const SwSketch *self);

void sw_sketch_add_edge (SwSketch *self, SwSegment segment, SwLineStyle style, guint32 id);
/* Of a dimension, a leader or a thread. */
void sw_sketch_add_thin_line (SwSketch *self, SwVec2 start, SwVec2 end, guint32 id);
/* @way is the unit vector in which it points. */
void sw_sketch_add_arrowhead (SwSketch *self, SwVec2 tip, SwVec2 way);
/* @anchor and @angle are as in SwText. */
void sw_sketch_add_text (SwSketch *self, const char *text, SwVec2 position, SwVec2 anchor, double angle,
                         guint32 id);
void sw_sketch_add_hatch (SwSketch *self, SwOutline outline);
/* All that follows needs it done, and nothing may be added after it. */
void sw_sketch_finish (SwSketch *self);

const SwDrawing *sw_sketch_get_drawing (const SwSketch *self);
SwBox sw_sketch_get_box (const SwSketch *self);
/* The bounds of the edges of @id; empty if it has none. */
SwBox sw_sketch_get_id_box (const SwSketch *self, guint32 id);
/* For each id up to @last_id, a point on its longest edge, or NAN if it has none. Free with g_free(). */
SwVec2 *sw_sketch_list_anchors (const SwSketch *self, guint32 last_id);
/* The id of the edge nearest to @point within @reach; failing that, of the figure there; else SW_NONE. */
guint32 sw_sketch_pick (const SwSketch *self, SwVec2 point, double reach);
/* The background is the caller's. */
void sw_sketch_paint (const SwSketch *self, cairo_t *cr, const SwSheetWindow *window, const SwLook *look);

/* Makes the sketch with @make for the lettering that is easily read when the whole fills most of a page.
 * @size is that of the part in it. */
SwSketch *sw_sketch_new_for_page (SwVec2 size, void (*make) (SwSketch *sketch, gconstpointer data),
                                  gconstpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwSketch, sw_sketch_free)
