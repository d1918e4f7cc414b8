/* Takes each page through the stages, and settles the unit of its figures. */
#include "read/pdf/sw-pdf.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "base/sw-units.h"
#include "read/pdf/sw-pdf-font.h"
#include "read/pdf/sw-pdf-sheet.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define HEADER_BYTES 1024
/* A page is a scan if images cover this share of it and it has no more lines than a stamp would add. */
#define SCAN_SHARE 0.4
#define LINES_OF_STAMP 12
#define FEWEST_ARROWS 2
#define SCALE_SLACK 0.002
#define CORNERS_OF_HEAD 6

typedef enum
{
  PAGE_EMPTY,
  PAGE_SCAN,
  PAGE_DRAWING,
} PageKind;

typedef struct
{
  SwDocument *document;
  const SwOptions *options;
  GArray *bodies;
  guint32 n_pages, n_scans;
  guint64 n_steps;
} Reader;

gboolean
sw_pdf_sniff (GBytes *bytes)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);

  return size > 0 && g_strstr_len (text, MIN (size, HEADER_BYTES), "%PDF-") != NULL;
}

static void
sheet_clear (SwPdfSheet *self)
{
  g_array_unref (self->traced);
  g_array_unref (self->marks);
  g_array_unref (self->labels);
  g_array_unref (self->arrows);
  g_array_unref (self->dimensions);
  g_array_unref (self->leaders);
  sw_arena_free (self->scratch);
  g_clear_error (&self->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwPdfSheet, sheet_clear)

static gboolean
is_usual_scale (double scale)
{
  return fabs (sw_pdf_get_usual_scale (scale) / scale - 1) <= SCALE_SLACK;
}

/* The unit that the notes name, if they name only one; else 0. */
static double
find_named_unit (const SwPdfSheet *sheet)
{
  g_autoptr (GRegex) inches =
      g_regex_new ("\\b(in|are|units?:?)\\s+(inch|inches|zoll)\\b|^inch(es)?$", G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GRegex) metric =
      g_regex_new ("\\b(in|en|are|units?:?)\\s+(mm\\b|millim)|^mm$", G_REGEX_CASELESS, 0, NULL);
  gboolean says_inches = FALSE, says_metric = FALSE;

  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    {
      says_inches |= g_regex_match (inches, label->text, 0, NULL);
      says_metric |= g_regex_match (metric, label->text, 0, NULL);
    }
  return says_inches == says_metric ? 0 : says_inches ? SW_INCH : 1;
}

/* Only inches are written without a zero before the point. */
static gboolean
has_inch_figures (const SwPdfSheet *sheet)
{
  SW_PDF_FOR_EACH (SwPdfDimension, found, sheet->dimensions)
    {
      const char *digit = strpbrk (found->dimension.text, "0123456789");

      if (!isnan (found->figure) && digit > found->dimension.text && digit[-1] == '.')
        return TRUE;
    }
  return FALSE;
}

/* Title blocks keep the words of their templates, so a usual scale counts before them. */
static SwUnitOrigin
choose_unit (SwPdfSheet *sheet, const SwOptions *options)
{
  gboolean metric = is_usual_scale (sheet->scale), inches = is_usual_scale (sheet->scale / SW_INCH);
  double named = find_named_unit (sheet);

  sheet->unit = options->unit > 0          ? options->unit
                : metric != inches         ? (metric ? 1 : SW_INCH)
                : has_inch_figures (sheet) ? SW_INCH
                                           : named;
  if (sheet->unit > 0)
    return options->unit > 0 ? SW_UNIT_GIVEN : SW_UNIT_READ;
  sheet->unit = 1;
  return SW_UNIT_ASSUMED;
}

static void
list_strokes (const SwPdfSheet *sheet, SwDrawing *drawing)
{
  g_autoptr (GArray) strokes = sw_array_of (SwStroke);

  SW_PDF_FOR_EACH (SwPdfMark, mark, sheet->marks)
    if (!mark->gone)
      {
        const SwPdfPen *pen = sw_pdf_pen (sheet, mark->pen);
        SwStroke stroke = { mark->segment,
                            mark->style,
                            mark->role,
                            pen->dashes,
                            pen->layer != NULL ? pen->layer->name : NULL,
                            .source_id = mark->order + 1 };

        if (mark->gap > 0)
          {
            double lengths[] = { mark->dash, mark->gap, mark->gap, mark->gap };
            SwDashes dashes = { sw_arena_dup (sheet->arena, lengths, 4),
                                mark->style == SW_LINE_CENTRE ? 4 : 2 };

            stroke.dashes = sw_arena_dup (sheet->arena, &dashes, 1);
          }
        g_array_append_val (strokes, stroke);
      }
  drawing->strokes = sw_arena_copy_array (sheet->arena, strokes);
  drawing->n_strokes = strokes->len;
}

static void
list_notes (const SwPdfSheet *sheet, SwDrawing *drawing)
{
  SwText *texts = sw_arena_new0 (sheet->arena, SwText, sheet->labels->len);
  SwDimension *dimensions = sw_arena_new0 (sheet->arena, SwDimension, sheet->dimensions->len);
  /* One figure alone vouches for no odd scale. */
  gboolean vouched =
      sheet->n_votes > 1 || (sheet->n_votes > 0 && is_usual_scale (sheet->scale / sheet->unit));

  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    texts[drawing->n_texts++] = (SwText){ label->text,
                                          label->centre,
                                          { 0.5, 0.5 },
                                          label->height,
                                          sw_vec2_angle (label->along),
                                          label->used ? SW_STROKE_ANNOTATION : SW_STROKE_GEOMETRY };
  SW_PDF_FOR_EACH (SwPdfDimension, found, sheet->dimensions)
    {
      found->dimension.factor = sheet->unit
                                / (!vouched               ? 1
                                   : isnan (found->scale) ? sheet->scale
                                                          : found->scale);
      dimensions[drawing->n_dimensions++] = found->dimension;
    }

  drawing->texts = texts;
  drawing->dimensions = dimensions;
  drawing->leaders = sw_arena_copy_array (sheet->arena, sheet->leaders);
  drawing->n_leaders = sheet->leaders->len;
}

/* Arrowheads, for the picture. */
static void
list_fills (const SwPdfSheet *sheet, SwDrawing *drawing)
{
  g_autoptr (GArray) hatches = sw_array_of (SwHatch);

  SW_PDF_FOR_EACH (SwPdfPath, path, sheet->page->paths)
    if (path->filled && path->n_points <= CORNERS_OF_HEAD)
      {
        const SwVec2 *points = sw_array_at (sheet->page->points, SwVec2, path->first);
        SwSegment *sides = sw_arena_new0 (sheet->arena, SwSegment, path->n_points);
        SwOutline loop = { sides, 0 };

        for (guint32 i = 0; i < path->n_points; i++)
          if (!sw_vec2_is_near (points[i], points[(i + 1) % path->n_points], SW_TOLERANCE_PAPER))
            sides[loop.n_segments++] = sw_segment_line (points[i], points[(i + 1) % path->n_points]);
        if (loop.n_segments >= 3
            && sw_outline_get_length (&loop) < MIN (sheet->page->size.x, sheet->page->size.y) / 4)
          g_array_append_vals (
              hatches, &(SwHatch){ sw_arena_dup (sheet->arena, &loop, 1), 1, TRUE, SW_STROKE_ANNOTATION }, 1);
      }
  drawing->hatches = sw_arena_copy_array (sheet->arena, hatches);
  drawing->n_hatches = hatches->len;
}

static void
warn (Reader *self, guint32 page, SwWarningTopic topic, const char *sentence)
{
  if (self->n_pages > 1)
    sw_warnings_add (&self->document->warnings, self->document->arena, topic, _ ("Page %u: %s"), page + 1,
                     sentence);
  else
    sw_warnings_add (&self->document->warnings, self->document->arena, topic, "%s", sentence);
}

static void
warn_of_text (Reader *self, const SwPdfSheet *sheet, guint32 page)
{
  guint32 n_heads = 0, n_unread = 0;

  SW_PDF_FOR_EACH (SwPdfArrow, arrow, sheet->arrows)
    n_heads += arrow->pointed;
  SW_PDF_FOR_EACH (SwPdfLabel, label, sheet->labels)
    n_unread += g_utf8_strchr (label->text, -1, SW_PDF_UNKNOWN_LETTER) != NULL;

  if (n_unread > 0)
    warn (self, page, SW_WARNING_GENERAL,
          _ ("Some letters or symbols are in a font that does not say what they stand for; they show as �."));
  else if (n_heads >= FEWEST_ARROWS && sheet->dimensions->len + sheet->leaders->len == 0)
    warn (self, page, SW_WARNING_SCALE,
          _ ("The text is drawn as outlines, so no dimension or note can be read. Export the PDF with its "
             "text as "
             "text, or give the scale."));
}

static void
add_body (Reader *self, const SwPdfSheet *sheet, guint32 page, SwUnitOrigin origin)
{
  SwDocument *document = self->document;
  SwDrawing *drawing = sw_arena_new0 (document->arena, SwDrawing, 1);
  SwBody body = { .kind = SW_BODY_DRAWING,
                  .drawing = drawing,
                  .placements = sw_arena_dup (document->arena, &SW_FRAME_WORLD, 1),
                  .n_placements = 1 };

  list_strokes (sheet, drawing);
  list_notes (sheet, drawing);
  list_fills (sheet, drawing);
  drawing->unit = sheet->unit;
  drawing->grain = sheet->grain;
  body.name = self->n_pages > 1 ? sw_arena_printf (document->arena, _ ("Page %u"), page + 1) : NULL;

  if (self->bodies->len == 0)
    {
      document->unit = sheet->unit;
      document->unit_origin = origin;
    }
  if (origin == SW_UNIT_ASSUMED && sheet->dimensions->len > 0)
    warn (self, page, SW_WARNING_UNIT, _ ("The sheet names no unit; its numbers are taken as millimetres."));
  warn_of_text (self, sheet, page);
  g_array_append_val (self->bodies, body);
}

static PageKind
get_page_kind (const SwPdfSheet *sheet)
{
  if (sheet->page->image_area > SCAN_SHARE * sheet->page->size.x * sheet->page->size.y
      && sheet->marks->len <= LINES_OF_STAMP)
    return PAGE_SCAN;
  return sheet->marks->len > 0 ? PAGE_DRAWING : PAGE_EMPTY;
}

static void
read_sheet (Reader *self, SwPdfSheet *sheet, guint32 page)
{
  g_autoptr (GArray) symbols = sw_pdf_find_symbols (sheet);
  SwUnitOrigin origin;

  sw_pdf_find_labels (sheet, symbols);
  sw_pdf_find_arrows (sheet);
  sw_pdf_find_dimensions (sheet);
  sw_pdf_find_leaders (sheet);
  origin = choose_unit (sheet, self->options);
  if (isnan (sheet->scale) && self->options->scale > 0)
    sheet->scale = self->options->scale * sheet->unit;
  sw_pdf_assign_roles (sheet);
  sw_pdf_close_dashes (sheet);
  sw_pdf_true_up (sheet);
  add_body (self, sheet, page, origin);
}

static gboolean
read_page (Reader *self, SwPdfPainter *painter, guint32 index, const SwProgress *progress, GError **error)
{
  g_autoptr (SwPdfPage) page = sw_pdf_painter_paint (painter, index, progress, error);
  g_auto (SwPdfSheet) sheet = {
    .arena = self->document->arena,
    .scratch = sw_arena_new (),
    .page = page,
    .traced = sw_array_of (SwVec2),
    .marks = sw_array_of (SwPdfMark),
    .labels = sw_array_of (SwPdfLabel),
    .arrows = sw_array_of (SwPdfArrow),
    .dimensions = sw_array_of (SwPdfDimension),
    .leaders = sw_array_of (SwLeader),
    .scale = NAN,
    .progress = progress,
    .n_steps = self->n_steps,
  };

  if (page == NULL)
    return FALSE;

  sw_pdf_measure_grain (&sheet);
  sw_pdf_trace (&sheet);
  if (sheet.error == NULL && sheet.marks->len > SW_LIMIT_STROKES)
    g_set_error (&sheet.error, SW_ERROR, SW_ERROR_LIMIT, _ ("there are more lines than the limit of %u"),
                 SW_LIMIT_STROKES);
  else if (get_page_kind (&sheet) == PAGE_DRAWING)
    read_sheet (self, &sheet, index);
  else
    warn (self, index, SW_WARNING_GENERAL,
          get_page_kind (&sheet) == PAGE_SCAN ? _ ("It is a scan or a picture, and is left out.")
                                              : _ ("It has no lines, and is left out."));

  self->n_scans += get_page_kind (&sheet) == PAGE_SCAN;
  self->n_steps = sheet.n_steps;
  if (sheet.error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&sheet.error));
  return FALSE;
}

static gboolean
read_pages (Reader *self, SwPdfFile *file, const SwProgress *progress, GError **error)
{
  g_autoptr (SwPdfPainter) painter = sw_pdf_painter_new (file, self->options, self->document->arena);

  if (self->n_pages > SW_LIMIT_PDF_PAGES)
    {
      g_set_error (error, SW_ERROR, SW_ERROR_LIMIT, _ ("there are more pages than the limit of %u"),
                   SW_LIMIT_PDF_PAGES);
      return FALSE;
    }

  for (guint32 i = 0; i < self->n_pages; i++)
    {
      SwProgress share = sw_progress_part (progress, (double) i / self->n_pages, (i + 1.0) / self->n_pages);

      if (!sw_progress_step (&share, 0, error) || !read_page (self, painter, i, &share, error))
        {
          g_prefix_error (error, _ ("page %u: "), i + 1);
          return FALSE;
        }
    }
  sw_pdf_painter_report_layers (painter, self->document);
  return TRUE;
}

SwDocument *
sw_pdf_read (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  g_autoptr (SwPdfFile) file = sw_pdf_file_open (bytes, error);
  g_autoptr (SwDocument) document = sw_document_new ("PDF");
  g_autoptr (GArray) bodies = sw_array_of (SwBody);
  Reader self = { document, options, bodies, file != NULL ? sw_pdf_file_count_pages (file) : 0 };

  if (file == NULL || !read_pages (&self, file, progress, error))
    return NULL;

  if (bodies->len == 0)
    {
      g_set_error_literal (
          error, SW_ERROR, self.n_scans > 0 ? SW_ERROR_UNSUPPORTED : SW_ERROR_EMPTY,
          self.n_scans > 0 ? _ ("this PDF is a scan or a picture, and has no lines to measure; export it "
                                "from the CAD system as a vector PDF or as DXF")
          : sw_pdf_file_is_damaged (file) ? _ ("this PDF is damaged, and none of its lines can be read")
          : document->n_layers > 0        ? _ ("this PDF has no lines on the layers that are on")
                                          : _ ("this PDF has no lines, so it is not a drawing"));
      return NULL;
    }

  if (sw_pdf_file_is_damaged (file))
    sw_warnings_add (&document->warnings, document->arena, SW_WARNING_GENERAL,
                     _ ("The PDF is damaged. What could be recovered is read, but lines may be missing."));
  document->dialect = sw_arena_strdup (document->arena, sw_pdf_file_get_version (file));
  document->bodies = sw_arena_copy_array (document->arena, bodies);
  document->n_bodies = bodies->len;
  return g_steal_pointer (&document);
}
