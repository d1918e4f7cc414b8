/* The values of PDF, as they are written in an object, a content stream or a character map. */
#pragma once

#include "base/sw-arena.h"

typedef enum
{
  SW_PDF_NULL,
  SW_PDF_NUMBER,
  SW_PDF_NAME,
  SW_PDF_STRING,
  SW_PDF_ARRAY,
  SW_PDF_DICTIONARY, /* its items are keys and values in turn */
  SW_PDF_REFERENCE,
  SW_PDF_WORD, /* an operator, "true" or "false" */
} SwPdfKind;

typedef struct SwPdfValue SwPdfValue;

struct SwPdfValue
{
  SwPdfKind kind;
  guint32 length; /* of @text or @items */
  double number;
  const char *text; /* a string's bytes, or a name without its slash; ends in a zero */
  const SwPdfValue *items;
  int id, generation; /* of the object that it is or refers to; 0 where it has none */
};

typedef struct
{
  const char *at, *end;
  SwArena *arena; /* for the values */
} SwPdfScanner;

/* FALSE at the end. What makes no sense comes as a word, and what is nested too deeply as null. */
gboolean sw_pdf_scan (SwPdfScanner *self, SwPdfValue *value);
/* Passes the data of an inline image, from after its "ID". */
void sw_pdf_skip_image (SwPdfScanner *self);

/* Whether @self is this name or word. */
gboolean sw_pdf_is (const SwPdfValue *self, const char *text);
/* A text string, in either of its encodings, as UTF-8; "" for any other value. */
const char *sw_pdf_to_text (const SwPdfValue *self, SwArena *arena);
