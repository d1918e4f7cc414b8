/* A page on its way to being a drawing, and the stages that take it there. */
#pragma once

#include "base/sw-warnings.h"
#include "geometry/sw-box-tree.h"
#include "geometry/sw-curve.h"
#include "geometry/sw-flat.h"
#include "notes/sw-note.h"
#include "read/pdf/sw-pdf-page.h"

typedef struct
{
  SwSegment segment;
  SwLineStyle style;
  SwStrokeRole role;
  guint32 pen, order;
  guint32 first, n_points; /* what it was fitted to, among the traced points */
  double dash, gap;        /* the longest, where it was painted dash by dash; else 0 */
  gboolean gone;           /* it is part of a letter, or of another mark */
} SwPdfMark;

/* One or more lines of text that belong together. */
typedef struct
{
  const char *text;
  SwVec2 centre, along, size;
  double height;
  const SwNote *note; /* in the unit of the figures */
  gboolean used;      /* by a dimension or a leader */
} SwPdfLabel;

#define SW_PDF_LONGEST_TRAIL 6

/* What ends a dimension line or a leader. */
typedef struct
{
  SwVec2 tip, along;
  double length;
  gboolean pointed;                    /* not a dot or a tick */
  guint32 trail[SW_PDF_LONGEST_TRAIL]; /* the marks that lead to it, from its shaft backwards */
  guint32 n_trail;
  SwVec2 tail;
  SwPdfMark *tick; /* the stroke that it is, or NULL */
  gboolean used;
} SwPdfArrow;

typedef struct
{
  SwDimension dimension;
  SwVec2 along;
  double figure; /* NAN unless the paper bears it out */
  double scale;  /* millimetres of paper to a unit of the figure */
} SwPdfDimension;

typedef struct
{
  SwArena *arena, *scratch; /* the document's, and the page's */
  const SwPdfPage *page;
  double grain;     /* the step to which the writer rounded coordinates */
  double tolerance; /* how far a point may therefore lie from its line */
  GArray *traced;   /* SwVec2 */
  GArray *marks, *labels, *arrows, *dimensions, *leaders;
  const SwBoxTree *tree; /* of the marks */
  double scale;          /* that most dimensions agree on, as in SwPdfDimension; else NAN */
  guint32 n_votes;       /* for that scale */
  double unit;           /* of the figures */

  const SwProgress *progress;
  guint64 n_steps;
  GError *error;
} SwPdfSheet;

#define sw_pdf_mark(sheet, index) sw_array_at ((sheet)->marks, SwPdfMark, (index))
#define sw_pdf_pen(sheet, index) sw_array_at ((sheet)->page->pens, SwPdfPen, (index))
/* NOLINTBEGIN(bugprone-macro-parentheses): a type and a new name cannot stand in them */
#define SW_PDF_FOR_EACH(Type, item, array)                                                                   \
  for (Type *item = (Type *) (gpointer) (array)->data,                                                       \
            *item##_end = item != NULL ? item + (array)->len : NULL;                                         \
       item != item##_end; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Counts work. FALSE, with the error set, past the limit or once cancelled; every stage then ends early. */
gboolean sw_pdf_sheet_spend (SwPdfSheet *self, guint64 n_steps);
void sw_pdf_sheet_index (SwPdfSheet *self);
/* The indices of the marks whose bounds come within @gap of @box, and of those that pass so near @point. */
GArray *sw_pdf_sheet_find (SwPdfSheet *self, SwBox box, double gap);
GArray *sw_pdf_sheet_find_at (SwPdfSheet *self, SwVec2 point, double gap);
/* For each mark of the part, the first of those that it is joined to, directly or not. Free with g_free(). */
guint32 *sw_pdf_sheet_join (SwPdfSheet *self);
/* Whether a mark of the same pen other than @mark, and not of annotation, ends at @point. */
gboolean sw_pdf_sheet_is_corner (SwPdfSheet *self, guint32 mark, SwVec2 point);
/* How far apart two ends may lie that were meant to meet. */
double sw_pdf_sheet_get_reach (const SwPdfSheet *self);
/* 0 if the segment is a line along x, 1 if along y, else -1. */
int sw_pdf_sheet_get_axis (const SwPdfSheet *self, const SwSegment *segment);

static inline SwVec2
sw_pdf_get_end (const SwSegment *segment, guint32 end)
{
  return end == 0 ? segment->start : segment->end;
}

/* Of @point from the endless line through @origin along the unit vector @along. */
static inline double
sw_pdf_get_offset (SwVec2 origin, SwVec2 along, SwVec2 point)
{
  return fabs (sw_vec2_cross (along, sw_vec2_sub (point, origin)));
}

/* The nearest of the scales that draughtsmen use. */
double sw_pdf_get_usual_scale (double scale);
/* From the label's box; 0 if they overlap. */
double sw_pdf_label_get_distance (const SwPdfLabel *self, const SwSegment *segment);

/* The stages, in their order. */
void sw_pdf_measure_grain (SwPdfSheet *self);
void sw_pdf_trace (SwPdfSheet *sheet);
/* Returns SwPdfGlyph: the symbols that are drawn in lines beside letters. */
GArray *sw_pdf_find_symbols (SwPdfSheet *self);
void sw_pdf_find_labels (SwPdfSheet *self, const GArray *symbols);
void sw_pdf_find_arrows (SwPdfSheet *self);
void sw_pdf_find_dimensions (SwPdfSheet *sheet);
void sw_pdf_find_leaders (SwPdfSheet *sheet);
void sw_pdf_assign_roles (SwPdfSheet *sheet);
void sw_pdf_close_dashes (SwPdfSheet *self);
void sw_pdf_true_up (SwPdfSheet *sheet);

/* Follows marks of one pen, end to end, from that end of @mark which is further from @from. */
void sw_pdf_follow_trail (SwPdfSheet *self, guint32 mark, SwVec2 from, SwPdfArrow *arrow);
