/* What the codes in a string stand for, and how wide they are. */
#pragma once

#include "read/pdf/sw-pdf-file.h"

#define SW_PDF_UNKNOWN_LETTER 0xfffd

typedef struct SwPdfFont SwPdfFont;

typedef struct
{
  gunichar letter;
  double width; /* at a font size of 1 */
  gboolean is_word_space;
} SwPdfCode;

/* NULL only past a limit. */
SwPdfFont *sw_pdf_font_new (SwPdfFile *file, const SwPdfValue *dictionary, GError **error);
void sw_pdf_font_free (SwPdfFont *self);

/* Of a capital letter, at a font size of 1. */
double sw_pdf_font_get_height (const SwPdfFont *self);
/* Reads the code at *@offset of @string, and moves on. */
SwPdfCode sw_pdf_font_read (const SwPdfFont *self, const SwPdfValue *string, guint32 *offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPdfFont, sw_pdf_font_free)
