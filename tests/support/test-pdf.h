/* PDF files written by hand, on A4 landscape and in millimetres. */
#pragma once

#include "model/sw-drawing.h"
#include "support/test-iges.h"

/* All but @content may be NULL. The page has Helvetica as /F, and @objects are numbered from 5. */
typedef struct
{
  const char *content;
  const char *fonts, *resources, *page, *catalog, *trailer; /* more entries of each */
  const char *objects[8];
} TestPdf;

GBytes *test_pdf_write (const TestPdf *self);
/* The text of a stream object; it is never freed. */
const char *test_pdf_stream (const char *entries, const char *data);
/* Asserts that it can be read. */
SwDocument *test_pdf_read (const TestPdf *self);

/* The one stroke whose ends lie within @slack of these, in either order; or the one such circle. */
const SwStroke *test_find_line (const SwDrawing *drawing, SwVec2 from, SwVec2 to, double slack);
const SwStroke *test_find_round (const SwDrawing *drawing, SwVec2 centre, double radius, double slack);
const SwText *test_find_text (const SwDrawing *drawing, const char *text);
