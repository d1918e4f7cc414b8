#include "draw/sw-lettering.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

PangoLayout *
sw_lettering_new (cairo_t *cr, double size, gboolean bold)
{
  PangoContext *context = pango_cairo_create_context (cr);
  PangoFontDescription *font = pango_font_description_from_string (bold ? "Sans Bold" : "Sans");
  cairo_font_options_t *options = cairo_font_options_create ();
  PangoLayout *layout;

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  pango_font_description_set_absolute_size (font, size * PANGO_SCALE);

  layout = pango_layout_new (context);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir (layout, FALSE);
  cairo_font_options_destroy (options);
  pango_font_description_free (font);
  g_object_unref (context);
  return layout;
}

SwVec2
sw_lettering_set (PangoLayout *layout, const char *text, double width)
{
  PangoRectangle extent;

  pango_layout_set_width (layout, width > 0 ? pango_units_from_double (width) : -1);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_extents (layout, NULL, &extent);
  return sw_vec2 (pango_units_to_double (extent.width), pango_units_to_double (extent.height));
}

void
sw_lettering_put (PangoLayout *layout, cairo_t *cr, const char *text, SwVec2 point, SwVec2 anchor)
{
  SwVec2 size = sw_lettering_set (layout, text, 0);

  cairo_move_to (cr, point.x - anchor.x * size.x, point.y - anchor.y * size.y);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

void
sw_set_ink (cairo_t *cr, SwInk ink)
{
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, ink.alpha);
}

cairo_status_t
sw_append_to_string (void *text, const unsigned char *bytes, unsigned int length)
{
  g_string_append_len (text, (const char *) bytes, length);
  return CAIRO_STATUS_SUCCESS;
}

gboolean
sw_check_cairo (cairo_status_t status, GError **error)
{
  if (status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("cannot draw: %s"),
                 cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}
