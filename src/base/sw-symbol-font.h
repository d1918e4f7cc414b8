/* The fonts of CAD programs that draw a drawing's symbols in place of small letters. */
#pragma once

#include <glib.h>

/* Whether the font of this name or file, such as gdt.shx or AIGDT, is one. */
gboolean sw_is_symbol_font (const char *name, gsize length);
/* What they draw for @letter, as UTF-8; NULL where that is the letter itself. IGES font 1003 is the same. */
const char *sw_symbol_font_look_up (char letter);
