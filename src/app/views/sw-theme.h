/* The palette that suits the window's light or dark style. */
#pragma once

#include "app/sw-gtk.h"
#include "draw/sw-palette.h"

static inline const SwPalette *
sw_theme_get_palette (void)
{
  return sw_palette_get (adw_style_manager_get_dark (adw_style_manager_get_default ()));
}

/* Calls @method (@self) when the palette changes. */
#define sw_theme_follow(method, self)                                                                        \
  sw_connect (adw_style_manager_get_default (), "notify::dark", method, self)

static inline GdkRGBA
sw_ink_to_rgba (SwInk ink)
{
  return (GdkRGBA){ ink.red, ink.green, ink.blue, ink.alpha };
}

static inline void
sw_cairo_set_ink (cairo_t *cr, SwInk ink, double opacity)
{
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, ink.alpha * opacity);
}
