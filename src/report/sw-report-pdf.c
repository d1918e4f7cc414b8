/* The report on paper. It is set twice: once without ink, to count the pages for their footers. */
#include "config.h"

#include "draw/sw-lettering.h"
#include "report/sw-block-picture.h"
#include "report/sw-columns.h"

#include <cairo-pdf.h>
#include <glib/gi18n-lib.h>

#define MARGIN 40.0
#define FOOTER_HEIGHT 14.0
#define CELL_PADDING 4.0
#define ROW_PADDING 1.8
#define LIKENESS_SIZE ((SwVec2){ 195, 125 })
#define USUAL_LINE 13.0
#define MOST_LINES_KEPT_WHOLE 20
#define FEWEST_LINES_AFTER_HEADING 7
#define ROOM_FOR_CAPTION 26.0
#define VERDICT_PADDING 6.0
#define VERDICT_PALENESS 0.9
#define SHEET_SHARE 0.55 /* of a page, at most */
#define PROOF_SHARE 0.33
#define LARGEST_SHARE 0.7
#define LEAST_VIEWS_SHARE 0.45
#define MOST_SHRINKING 0.7 /* of a dimensioned picture, to save it a page of its own */

#define BLACK ((SwInk){ 0.1, 0.1, 0.12, 1 })
#define GREY ((SwInk){ 0.33, 0.33, 0.36, 1 })
#define RED ((SwInk){ 0.65, 0.11, 0.18, 1 })
#define GREEN ((SwInk){ 0.11, 0.43, 0.24, 1 })
#define WHITE ((SwInk){ 1, 1, 1, 1 })
#define RULE ((SwInk){ 0.8, 0.81, 0.83, 1 })
#define BAND ((SwInk){ 0.91, 0.92, 0.93, 1 })

typedef enum
{
  FONT_TITLE,
  FONT_HEADING,
  FONT_SUBHEADING,
  FONT_BODY,
  FONT_BOLD,
  FONT_SMALL,
  N_FONTS,
} Font;

typedef struct
{
  const SwPaperwork *paperwork;
  cairo_t *cr;
  PangoLayout *fonts[N_FONTS];
  double width, bottom; /* of the text, which starts at the margin */
  double y;
  guint page, n_pages; /* the count is 0 while there is no ink */
  const char *title;   /* the last one set */
  int outline;         /* its bookmark */
  SwPicture *picture;
  gboolean is_headed; /* a heading has made room for a table yet to come */
} Press;

static gboolean
has_ink (const Press *press)
{
  return press->n_pages > 0;
}

/* Returns the height. */
static double
put_text (const Press *press, Font font, SwInk ink, const char *text, SwVec2 corner, double width)
{
  SwVec2 size = sw_lettering_set (press->fonts[font], text, width);

  if (has_ink (press))
    {
      sw_set_ink (press->cr, ink);
      cairo_move_to (press->cr, corner.x, corner.y);
      pango_cairo_show_layout (press->cr, press->fonts[font]);
      cairo_new_path (press->cr);
    }
  return size.y;
}

static void
put_band (const Press *press, SwInk ink, double top, double height)
{
  if (!has_ink (press))
    return;
  sw_set_ink (press->cr, ink);
  cairo_rectangle (press->cr, MARGIN, top, press->width, height);
  cairo_fill (press->cr);
}

static void
end_page (Press *press)
{
  g_autofree char *number =
      g_strdup_printf (_ ("Swarf %s · page %u of %u"), SW_VERSION, press->page, press->n_pages);
  g_autofree char *name = g_strdup_printf ("%s · %s · %s", press->paperwork->title, press->title,
                                           sw_units_get_symbol (press->paperwork->job->options.units));
  PangoLayout *small = press->fonts[FONT_SMALL];
  double top = press->bottom + FOOTER_HEIGHT, number_width = sw_lettering_set (small, number, 0).x;

  put_band (press, RULE, top - 4, 0.4);
  put_text (press, FONT_SMALL, GREY, number, sw_vec2 (MARGIN + press->width - number_width, top), 0);
  pango_layout_set_ellipsize (small, PANGO_ELLIPSIZE_MIDDLE);
  put_text (press, FONT_SMALL, GREY, name, sw_vec2 (MARGIN, top), press->width - number_width - MARGIN);
  pango_layout_set_ellipsize (small, PANGO_ELLIPSIZE_NONE);
  if (has_ink (press))
    cairo_show_page (press->cr);
  press->page++;
  press->y = MARGIN;
}

/* Returns whether it took a new page. */
static gboolean
make_room (Press *press, double height)
{
  if (press->y + height <= press->bottom || press->y == MARGIN)
    return FALSE;
  end_page (press);
  return TRUE;
}

static int
add_bookmark (const Press *press, int parent, const char *text)
{
  g_autofree char *link = g_strdup_printf ("page=%u pos=[0 %d]", press->page, (int) press->y);

  return has_ink (press) ? cairo_pdf_surface_add_outline (cairo_get_target (press->cr), parent, text, link, 0)
                         : 0;
}

static guint
count_lines (const SwRow *row)
{
  return 1u + (row->instruction != NULL) + (row->remark != NULL);
}

/* About how high a heading is with what should share its page: a short table whole, or the start of a long
 * one. */
static double
estimate_opening (const GPtrArray *blocks, guint index)
{
  guint n_lines = 0;

  for (; index < blocks->len; index++)
    {
      const SwBlock *block = blocks->pdata[index];
      guint n_table_lines =
          block->rows->len > 0 ? block->rows->len * count_lines (sw_block_get_row (block, 0)) : 0;

      if (block->kind == SW_BLOCK_TITLE)
        break;
      n_lines += 2;
      if (block->kind == SW_BLOCK_TABLE)
        return USUAL_LINE
               * (n_lines
                  + (n_table_lines <= MOST_LINES_KEPT_WHOLE ? n_table_lines : FEWEST_LINES_AFTER_HEADING)
                  - 1);
      if (block->kind == SW_BLOCK_NOTE && index + 1 < blocks->len
          && ((const SwBlock *) blocks->pdata[index + 1])->kind == SW_BLOCK_HEADING)
        break;
    }
  return USUAL_LINE * n_lines;
}

static void
put_heading (Press *press, guint index)
{
  const SwBlock *block = press->paperwork->blocks->pdata[index];

  if (block->kind == SW_BLOCK_TITLE)
    {
      make_room (press, INFINITY);
      press->title = block->text;
      press->outline = add_bookmark (press, CAIRO_PDF_OUTLINE_ROOT, block->text);
      press->y +=
          put_text (press, FONT_TITLE, BLACK, block->text, sw_vec2 (MARGIN, press->y), press->width) + 2;
      put_band (press, BLACK, press->y, 1.2);
      press->y += 8;
      return;
    }

  press->y += press->y == MARGIN ? 0 : block->kind == SW_BLOCK_HEADING ? 10 : 4;
  if (!press->is_headed || block->kind == SW_BLOCK_HEADING)
    make_room (press, estimate_opening (press->paperwork->blocks, index));
  press->is_headed = TRUE;
  if (block->kind == SW_BLOCK_HEADING)
    add_bookmark (press, press->outline, block->text);
  press->y += put_text (press, block->kind == SW_BLOCK_HEADING ? FONT_HEADING : FONT_SUBHEADING, BLACK,
                        block->text, sw_vec2 (MARGIN, press->y), press->width)
              + 3;
}

/* It follows a title, so there is room for it. */
static void
put_verdict (Press *press, const SwBlock *block)
{
  SwInk ink = block->verdict == SW_VERDICT_FAILS ? RED : block->verdict == SW_VERDICT_HOLDS ? GREEN : GREY;
  SwVec2 corner = { MARGIN + VERDICT_PADDING, press->y + VERDICT_PADDING };
  double width = press->width - 2 * VERDICT_PADDING;
  double height = sw_lettering_set (press->fonts[FONT_HEADING], block->text, width).y
                  + sw_lettering_set (press->fonts[FONT_BODY], block->detail, width).y + 2 * VERDICT_PADDING;

  put_band (press, sw_ink_mix (ink, WHITE, VERDICT_PALENESS), press->y, height);
  corner.y += put_text (press, FONT_HEADING, ink, block->text, corner, width);
  put_text (press, FONT_BODY, BLACK, block->detail, corner, width);
  press->y += height + VERDICT_PADDING;
}

static Font
get_font (const SwBlock *table, const SwRow *row, guint column)
{
  return row->is_alert && (table->kind != SW_BLOCK_FACTS || column > 0) ? FONT_BOLD : FONT_BODY;
}

/* What is left over is shared out, so that every table is as wide as the page. */
static void
measure_columns (const Press *press, const SwBlock *table, double room, double *widths)
{
  double sum = 0, prose = 0;

  for (guint i = 0; i < table->n_columns; i++)
    {
      const char *last = "";

      widths[i] = sw_lettering_set (press->fonts[FONT_BOLD],
                                    table->columns[i].label != NULL ? table->columns[i].label : "", 0)
                      .x;
      for (guint index = 0; index < table->rows->len; index++)
        {
          const SwRow *row = sw_block_get_row (table, index);

          if (row->is_alert || !g_str_equal (row->cells[i], last))
            widths[i] = fmax (widths[i],
                              sw_lettering_set (press->fonts[get_font (table, row, i)], row->cells[i], 0).x);
          last = row->cells[i];
        }
      widths[i] += 2 * CELL_PADDING + 1;
    }
  sw_columns_fit (table, widths, room);

  for (guint i = 0; i < table->n_columns; i++)
    {
      sum += widths[i];
      prose += table->columns[i].kind == SW_COLUMN_PROSE;
    }
  for (guint i = 0; i < table->n_columns; i++)
    if (sum > room)
      widths[i] *= room / sum;
    else if (table->columns[i].kind == SW_COLUMN_PROSE)
      widths[i] += (room - sum) / prose;
}

/* Sets the row at the current height, and returns its own. */
static double
put_cells (const Press *press, const SwBlock *table, const double *widths, const SwRow *row,
           gboolean is_heading)
{
  gboolean is_fact = table->kind == SW_BLOCK_FACTS;
  SwVec2 corner = { MARGIN + (is_fact ? 0 : CELL_PADDING), press->y + ROW_PADDING };
  double indent = table->n_columns > 1 ? widths[0] : 0, height = 0;

  for (guint i = 0; i < table->n_columns; corner.x += widths[i++])
    {
      Font font = is_heading ? FONT_BOLD : get_font (table, row, i);
      SwInk ink = is_fact && i == 0 ? GREY : row->is_alert ? RED : BLACK;

      pango_layout_set_alignment (press->fonts[font], table->columns[i].kind == SW_COLUMN_NUMBER
                                                          ? PANGO_ALIGN_RIGHT
                                                          : PANGO_ALIGN_LEFT);
      height = fmax (
          height, put_text (press, font, ink, row->cells[i], corner, MAX (widths[i] - 2 * CELL_PADDING, 1)));
      pango_layout_set_alignment (press->fonts[font], PANGO_ALIGN_LEFT);
    }
  corner.x = MARGIN + indent + CELL_PADDING;
  if (row->instruction != NULL)
    height +=
        0.5
        + put_text (press, FONT_BODY, BLACK, row->instruction, sw_vec2 (corner.x, corner.y + height + 0.5),
                    press->width - indent - 2 * CELL_PADDING);
  if (row->remark != NULL)
    height += 0.5
              + put_text (press, FONT_SMALL, GREY, row->remark, sw_vec2 (corner.x, corner.y + height + 0.5),
                          press->width - indent - 2 * CELL_PADDING);
  return height + 2 * ROW_PADDING;
}

static double
measure_row (const Press *press, const SwBlock *table, const double *widths, const SwRow *row,
             gboolean is_heading)
{
  Press dry = *press;

  dry.n_pages = 0;
  return put_cells (&dry, table, widths, row, is_heading);
}

static void
put_column_headings (Press *press, const SwBlock *table, const double *widths)
{
  SwRow row = { 0 };

  if (table->columns[0].label == NULL)
    return;
  for (guint i = 0; i < table->n_columns; i++)
    row.cells[i] = table->columns[i].label;
  put_band (press, BAND, press->y, measure_row (press, table, widths, &row, TRUE));
  press->y += put_cells (press, table, widths, &row, TRUE);
}

static gboolean
put_table (Press *press, const SwBlock *table, double room, const SwProgress *progress, GError **error)
{
  double widths[SW_MOST_COLUMNS] = { 0 };

  press->is_headed = FALSE;
  measure_columns (press, table, room, widths);
  put_column_headings (press, table, widths);
  for (guint index = 0; index < table->rows->len; index++)
    {
      const SwRow *row = sw_block_get_row (table, index);
      double height = measure_row (press, table, widths, row, FALSE);

      if (!sw_progress_step (progress, (double) index / table->rows->len, error))
        return FALSE;
      if (make_room (press, height))
        put_column_headings (press, table, widths);
      if (has_ink (press))
        put_cells (press, table, widths, row, FALSE);
      press->y += height;
      if (table->kind == SW_BLOCK_TABLE)
        put_band (press, RULE, press->y - 0.2, 0.4);
    }
  press->y += 4;
  return TRUE;
}

static void
put_picture (const Press *press, SwVec2 corner, SwVec2 size)
{
  if (!has_ink (press))
    return;
  cairo_save (press->cr);
  cairo_translate (press->cr, corner.x, corner.y);
  sw_picture_paint (press->picture, press->cr, size);
  cairo_restore (press->cr);
}

/* The views take what is left of the part's first page, unless that is too little. */
static void
put_large_picture (Press *press, const SwBlock *block, double wanted)
{
  double whole = press->bottom - MARGIN - ROOM_FOR_CAPTION, height = wanted;
  double left = press->bottom - press->y - ROOM_FOR_CAPTION;

  if (block->picture == SW_PICTURE_SHEET || block->picture == SW_PICTURE_PROOF)
    height = MIN (height, (block->picture == SW_PICTURE_SHEET ? SHEET_SHARE : PROOF_SHARE) * whole);
  else if (!block->has_caption && left >= LEAST_VIEWS_SHARE * whole)
    height = MIN (height, left);
  else
    height = MIN (height, LARGEST_SHARE * whole);
  if (block->has_caption && left >= MOST_SHRINKING * height)
    height = MIN (height, left);
  make_room (press, height + ROOM_FOR_CAPTION - 1);
  put_picture (press, sw_vec2 (MARGIN, press->y), sw_vec2 (press->width, height));
  press->y += height + 4;
  if (block->has_caption)
    press->y += put_text (press, FONT_SMALL, GREY, block->text, sw_vec2 (MARGIN, press->y), press->width) + 3;
}

/* With the part's likeness beside them. */
static gboolean
put_facts (Press *press, const SwBlock *block, GError **error)
{
  double top;
  guint page;

  make_room (press, MAX (LIKENESS_SIZE.y, USUAL_LINE * block->rows->len));
  top = press->y;
  page = press->page;
  put_picture (press, sw_vec2 (MARGIN + press->width - LIKENESS_SIZE.x, top), LIKENESS_SIZE);
  if (!put_table (press, block, press->width - LIKENESS_SIZE.x, NULL, error))
    return FALSE;
  if (press->page == page)
    press->y = MAX (press->y, top + LIKENESS_SIZE.y);
  return TRUE;
}

static gboolean
put_block (Press *press, guint index, const SwProgress *progress, GError **error)
{
  const SwBlock *block = press->paperwork->blocks->pdata[index];

  if (block->part != NULL
      && !sw_block_make_picture (block, press->paperwork->job->options.units, &press->picture, progress,
                                 error))
    return FALSE;

  if (block->kind < SW_BLOCK_NOTE)
    put_heading (press, index);
  else if (block->kind == SW_BLOCK_NOTE)
    {
      Font font = block->is_instruction ? FONT_BODY : FONT_SMALL;

      make_room (press, sw_lettering_set (press->fonts[font], block->text, press->width).y);
      press->y += put_text (press, font, block->is_instruction ? BLACK : GREY, block->text,
                            sw_vec2 (MARGIN, press->y), press->width)
                  + 3;
    }
  else if (block->kind == SW_BLOCK_VERDICT)
    put_verdict (press, block);
  else if (block->n_columns == 0)
    put_large_picture (press, block, sw_picture_get_height (press->picture, press->width));
  else if (block->part == NULL)
    return put_table (press, block, press->width, progress, error);
  else
    return put_facts (press, block, error);
  return TRUE;
}

static gboolean
put_pages (Press *press, const SwProgress *progress, GError **error)
{
  guint n_blocks = press->paperwork->blocks->len;

  press->page = 1;
  press->y = MARGIN;
  for (guint i = 0; i < n_blocks; i++)
    {
      SwProgress share = sw_progress_part (progress, (double) i / n_blocks, (i + 1.0) / n_blocks);

      if (!put_block (press, i, &share, error))
        return FALSE;
    }
  end_page (press);
  press->n_pages = press->page - 1;
  return TRUE;
}

gboolean
sw_paperwork_append_pdf (const SwPaperwork *self, GString *file, SwVec2 page, const SwProgress *progress,
                         GError **error)
{
  static const double sizes[N_FONTS] = { 17, 11, 8.5, 7.8, 7.8, 7 };
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (sw_append_to_string, file, page.x, page.y);
  Press press = { self, cairo_create (surface), .width = page.x - 2 * MARGIN,
                  .bottom = page.y - MARGIN - FOOTER_HEIGHT };
  SwProgress counting = sw_progress_part (progress, 0, 0.4), printing = sw_progress_part (progress, 0.4, 1);
  gboolean done;

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, self->title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Swarf " SW_VERSION);
  /* With no date, the same part gives the same bytes. */
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
  for (Font font = 0; font < N_FONTS; font++)
    press.fonts[font] = sw_lettering_new (press.cr, sizes[font], font != FONT_BODY && font != FONT_SMALL);

  done = put_pages (&press, &counting, error) && put_pages (&press, &printing, error)
         && sw_check_cairo (cairo_status (press.cr), error);

  g_clear_pointer (&press.picture, sw_picture_free);
  for (Font font = 0; font < N_FONTS; font++)
    g_object_unref (press.fonts[font]);
  cairo_destroy (press.cr);
  cairo_surface_finish (surface);
  done = done && sw_check_cairo (cairo_surface_status (surface), error);
  cairo_surface_destroy (surface);
  return done;
}
