/* The state that the operators of a page work on. */
#pragma once

#include "read/pdf/sw-pdf-font.h"
#include "read/pdf/sw-pdf-page.h"

#define SW_PDF_WHITE 0xffffff
/* No paper reaches this far, in millimetres. */
#define SW_PDF_FURTHEST 1e6

typedef struct
{
  SwVec2 x, y, origin;
} SwPdfMatrix;

#define SW_PDF_IDENTITY ((SwPdfMatrix){ { 1, 0 }, { 0, 1 }, { 0, 0 } })

typedef struct SwPdfClip SwPdfClip;

typedef struct
{
  SwPdfMatrix matrix;
  const SwPdfClip *clip;
  double line_width;
  double dashes[8];
  guint32 n_dashes;
  guint32 colours[2];   /* for filling and for stroking */
  gboolean is_tint[2];  /* one number gives the amount of ink, not of light */
  gboolean is_clear[2]; /* wholly transparent */
  const SwPdfFont *font;
  double font_size, letter_spacing, word_spacing, stretch, leading, rise;
} SwPdfState;

/* A stretch of marked content. */
typedef struct
{
  SwFileLayer *layer;
  gboolean off;
} SwPdfScope;

struct SwPdfPainter
{
  SwPdfFile *file;
  SwArena *arena, *scratch; /* the document's, and the page's */
  const SwOptions *options;
  GHashTable *fonts, *pen_indices;
  GHashTable *layers, *layers_off; /* by id */
  SwPdfPage *page;
  const SwPdfValue *resources;
  const SwProgress *progress;
  GError *error;

  SwPdfState state;
  SwPdfScope scope;
  GArray *states, *scopes; /* those to return to */
  SwPdfMatrix text_matrix, line_matrix;

  /* The path being built */
  GArray *points, *subpaths;
  gboolean clips, clips_even_odd;

  guint32 n_painted, n_left_out, depth;
  guint64 n_steps, n_kept;
};

static inline SwVec2
sw_pdf_matrix_turn (const SwPdfMatrix *self, SwVec2 vector)
{
  return sw_vec2_step (sw_vec2_scale (self->x, vector.x), self->y, vector.y);
}

static inline SwVec2
sw_pdf_matrix_apply (const SwPdfMatrix *self, double x, double y)
{
  return sw_vec2_add (self->origin, sw_pdf_matrix_turn (self, sw_vec2 (x, y)));
}

/* @inner first, then @outer. */
static inline SwPdfMatrix
sw_pdf_matrix_join (const SwPdfMatrix *inner, const SwPdfMatrix *outer)
{
  return (SwPdfMatrix){ sw_pdf_matrix_turn (outer, inner->x), sw_pdf_matrix_turn (outer, inner->y),
                        sw_pdf_matrix_apply (outer, inner->origin.x, inner->origin.y) };
}

/* Count work done, and points or letters kept. FALSE, with the error set, past a limit or after any error. */
gboolean sw_pdf_painter_spend (SwPdfPainter *self, guint64 n_steps);
gboolean sw_pdf_painter_keep (SwPdfPainter *self, guint64 n_points);

/* sw-pdf-paths.c; points are on the paper. */
void sw_pdf_path_move (SwPdfPainter *self, SwVec2 to);
void sw_pdf_path_line (SwPdfPainter *self, SwVec2 to);
void sw_pdf_path_curve (SwPdfPainter *self, const SwVec2 *first, SwVec2 second, SwVec2 to);
void sw_pdf_path_close (SwPdfPainter *self);
/* In the current coordinates. */
void sw_pdf_path_rectangle (SwPdfPainter *self, double x, double y, double width, double height);
/* Ends the path, and clips by it if that was asked for. */
void sw_pdf_path_paint (SwPdfPainter *self, gboolean fill, gboolean stroke);
gboolean sw_pdf_is_unclipped (SwPdfPainter *self, SwVec2 point);
