/* Plain text on cairo, with the same measures on every kind of surface. */
#pragma once

#include "draw/sw-draw-drawing.h"

#include <pango/pangocairo.h>

/* Text of @size in the units of @cr's user space. Free with g_object_unref(). */
PangoLayout *sw_lettering_new (cairo_t *cr, double size, gboolean bold);
/* Sets @text, wrapped to @width unless that is 0, and returns its size. */
SwVec2 sw_lettering_set (PangoLayout *layout, const char *text, double width);
/* Paints one line. @anchor says where @point lies in it, from (0, 0) at top left to (1, 1). */
void sw_lettering_put (PangoLayout *layout, cairo_t *cr, const char *text, SwVec2 point, SwVec2 anchor);

void sw_set_ink (cairo_t *cr, SwInk ink);
/* A cairo_write_func_t that appends to a GString. */
cairo_status_t sw_append_to_string (void *text, const unsigned char *bytes, unsigned int length);
/* FALSE, with an error, unless @status is success. */
gboolean sw_check_cairo (cairo_status_t status, GError **error);
