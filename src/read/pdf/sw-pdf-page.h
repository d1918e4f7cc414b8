/* What a page paints, in its order: in millimetres on the paper as it is shown, with y upwards. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-drawing.h"
#include "model/sw-layers.h"
#include "read/pdf/sw-pdf-file.h"

#define SW_PDF_POINT (25.4 / 72)

typedef struct
{
  double width;
  guint32 colour; /* 0xRRGGBB */
  const SwDashes *dashes;
  const SwFileLayer *layer; /* may be NULL */
} SwPdfPen;

/* A chain of chords, drawn or filled. Curves have been cut into chords, and what is clipped is gone. */
typedef struct
{
  guint32 first, n_points;
  guint32 pen;
  guint32 order; /* how many paths were painted before its own */
  gboolean filled, curved;
} SwPdfPath;

typedef struct
{
  gunichar letter;
  SwVec2 origin, along; /* on the baseline; a unit vector */
  double width, height;
  guint32 order;
  gboolean drawn; /* a symbol made of lines */
} SwPdfGlyph;

typedef struct
{
  GArray *pens, *points, *paths, *glyphs;
  GArray *comments; /* SwPdfComment */
  SwVec2 size;
  double image_area;
} SwPdfPage;

/* AutoCAD draws its own fonts as strokes, and lays a comment with the words over them. */
typedef struct
{
  const char *text;
  SwBox box;
} SwPdfComment;

/* Runs the content of pages. It keeps fonts, and the count towards the limits, from one to the next. */
typedef struct SwPdfPainter SwPdfPainter;

/* Names and dash patterns go into @arena. */
SwPdfPainter *sw_pdf_painter_new (SwPdfFile *file, const SwOptions *options, SwArena *arena);
void sw_pdf_painter_free (SwPdfPainter *self);
SwPdfPage *sw_pdf_painter_paint (SwPdfPainter *self, guint32 page, const SwProgress *progress,
                                 GError **error);
/* Lists the layers of all that was painted in @document, and warns of those that were left out. */
void sw_pdf_painter_report_layers (const SwPdfPainter *self, SwDocument *document);
void sw_pdf_page_free (SwPdfPage *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPdfPainter, sw_pdf_painter_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPdfPage, sw_pdf_page_free)
