/* The objects, streams and pages of a PDF file. qpdf finds, decrypts and unpacks them. */
#pragma once

#include "read/pdf/sw-pdf-values.h"

typedef struct SwPdfFile SwPdfFile;

SwPdfFile *sw_pdf_file_open (GBytes *bytes, GError **error);
void sw_pdf_file_free (SwPdfFile *self);

const char *sw_pdf_file_get_version (const SwPdfFile *self);
guint32 sw_pdf_file_count_pages (const SwPdfFile *self);
/* Whether a part of the file had to be guessed at or passed over so far. */
gboolean sw_pdf_file_is_damaged (SwPdfFile *self);

/* These follow references, and give a null value for what is not there. Values last as long as the file. */
const SwPdfValue *sw_pdf_file_get_root (SwPdfFile *self);
const SwPdfValue *sw_pdf_file_get_page (SwPdfFile *self, guint32 index);
const SwPdfValue *sw_pdf_get (SwPdfFile *file, const SwPdfValue *dictionary, const char *key);
const SwPdfValue *sw_pdf_get_item (SwPdfFile *file, const SwPdfValue *array, guint32 index);

double sw_pdf_get_number (SwPdfFile *file, const SwPdfValue *dictionary, const char *key, double otherwise);
/* FALSE, with @numbers untouched, unless @array begins with @count numbers. */
gboolean sw_pdf_get_numbers (SwPdfFile *file, const SwPdfValue *array, guint32 count, double *numbers);

/* The unpacked data of a stream, which the file owns. Empty for any other value; NULL past a limit. */
GBytes *sw_pdf_get_data (SwPdfFile *file, const SwPdfValue *stream, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPdfFile, sw_pdf_file_free)
