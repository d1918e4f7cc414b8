/* From the texts of a DXF file to plain UTF-8. */
#pragma once

#include <glib.h>

/* The iconv name for a value of $DWGCODEPAGE, or NULL. Free with g_free(). */
char *sw_dxf_get_charset (const char *code_page);

typedef enum
{
  SW_DXF_TEXT_FORMATTED = 1 << 0, /* as in MTEXT, with codes for fonts and layout */
  SW_DXF_TEXT_SYMBOLS = 1 << 1,   /* its style has a symbol font */
  SW_DXF_TEXT_FRAME = 1 << 2,     /* a feature control frame, with %%v between its compartments */
} SwDxfTextFlags;

/* @length bytes in @charset (may be NULL) as the text of an SwText. Free with g_free(). */
char *sw_dxf_decode_text (const char *text, gsize length, const char *charset, SwDxfTextFlags flags);
