/* From the texts of a DXF file to plain UTF-8. */
#pragma once

#include <glib.h>

/* The iconv name for a value of $DWGCODEPAGE, or NULL. Free with g_free(). */
char *sw_dxf_get_charset (const char *code_page);

/* @length bytes in @charset (may be NULL), with escapes and %% codes resolved. With @formatted, as in MTEXT,
 * font and layout codes are taken out too, and the letters of a symbol font become those symbols. Free with
 * g_free(). */
char *sw_dxf_decode_text (const char *text, gsize length, const char *charset, gboolean formatted);
