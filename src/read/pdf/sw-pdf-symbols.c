/* Symbols that are drawn in lines among the letters of a note, as SolidWorks draws Ø and ↧. */
#include "read/pdf/sw-pdf-sheet.h"

#include <string.h>

#define LARGEST_SYMBOL 14.0
#define MOST_STROKES 6
/* In heights of a capital letter: the sizes of a symbol, and how far it may be from its neighbour. */
#define LOWEST 0.45
#define HIGHEST 2.0
#define WIDEST 2.6
#define FURTHEST 1.6
#define LEAN 0.12

/* Its strokes, sorted: ( an arc, - level, / slanted, O a circle, | upright. */
static const char *const shapes[][2] = {
  { "/O", "Ø" }, { "-//|", "↧" }, { "-||", "⌴" },  { "//", "⌵" }, { "-O|", "⌖" },
  { "-|", "⟂" }, { "OO", "◎" },   { "--//", "⏥" }, { "-/", "∠" }, { "--||", "□" },
  { "(-", "⌓" }, { "//O", "⌭" },  { "///", "↗" },
};

static char
name_stroke (const SwSegment *segment, SwVec2 along)
{
  double sine = fabs (sw_vec2_cross (along, sw_segment_get_tangent (segment, 0)));

  if (sw_segment_is_arc (segment))
    return sw_segment_is_circle (segment) ? 'O' : '(';
  return sine < LEAN ? '-' : sine > cos (LEAN) ? '|' : '/';
}

static int
compare_chars (const void *a, const void *b)
{
  return *(const char *) a - *(const char *) b;
}

static gunichar
name_shape (const SwPdfMark *marks, guint32 count, SwVec2 along)
{
  char strokes[MOST_STROKES + 1] = { 0 };

  for (guint32 i = 0; i < count; i++)
    strokes[i] = name_stroke (&marks[i].segment, along);
  qsort (strokes, count, 1, compare_chars);

  if (strcmp (strokes, "//") == 0
      && fabs (sw_vec2_cross (sw_segment_get_tangent (&marks[0].segment, 0),
                              sw_segment_get_tangent (&marks[1].segment, 0)))
             < LEAN)
    return g_utf8_get_char ("∥");
  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    if (strcmp (strokes, shapes[i][0]) == 0)
      return g_utf8_get_char (shapes[i][1]);
  return 0;
}

/* Of the marks along @direction, from @origin. */
static SwRange
measure_marks (const SwPdfMark *marks, guint32 count, SwVec2 origin, SwVec2 direction)
{
  SwRange range = { INFINITY, -INFINITY };
  double zero = sw_vec2_dot (origin, direction);

  for (guint32 i = 0; i < count; i++)
    {
      range.from =
          MIN (range.from, -sw_segment_get_reach (&marks[i].segment, sw_vec2_scale (direction, -1)) - zero);
      range.to = MAX (range.to, sw_segment_get_reach (&marks[i].segment, direction) - zero);
    }
  return range;
}

/* Whether the marks make a symbol on the same line as @letter, and next to it. */
static gboolean
read_beside (const SwPdfMark *marks, guint32 count, const SwPdfGlyph *letter, SwPdfGlyph *symbol)
{
  SwRange x = measure_marks (marks, count, letter->origin, letter->along);
  SwRange y = measure_marks (marks, count, letter->origin, sw_vec2_left (letter->along));
  double height = letter->height;

  if (y.to - y.from < LOWEST * height || y.to - y.from > HIGHEST * height || x.to - x.from > WIDEST * height
      || x.to - x.from < LOWEST * height || fabs (y.from + y.to - height) > 0.8 * height
      || MAX (x.from - letter->width, -x.to) > FURTHEST * height)
    return FALSE;

  *symbol = *letter;
  symbol->letter = name_shape (marks, count, letter->along);
  symbol->origin = sw_vec2_step (letter->origin, letter->along, x.from);
  symbol->width = x.to - x.from;
  symbol->drawn = TRUE;
  return symbol->letter != 0;
}

/* Strokes that are painted together and overlap, or nearly so. */
static guint32
count_strokes (SwPdfSheet *self, guint32 first, SwBox *box)
{
  const SwPdfMark *marks = sw_pdf_mark (self, first);
  guint32 count = 1;

  *box = sw_segment_get_flat_box (&marks->segment);
  for (; first + count < self->marks->len && count <= MOST_STROKES; count++)
    {
      SwBox next = sw_segment_get_flat_box (&marks[count].segment);

      if (marks[count].pen != marks->pen || !sw_box_meets (box, &next, SW_TOLERANCE_SHEET_BRIDGE)
          || sw_vec3_length (sw_box_get_size (&next)) > LARGEST_SYMBOL)
        break;
      sw_box_add_box (box, &next);
    }
  return count;
}

/* The lines of a part go on beyond any few of them. */
static gboolean
stands_alone (SwPdfSheet *self, guint32 first, guint32 count)
{
  guint32 n_held = 0;

  for (guint32 end = 2 * first; end < 2 * (first + count); end++)
    {
      g_autoptr (GArray) found =
          sw_pdf_sheet_find_at (self, sw_pdf_get_end (&sw_pdf_mark (self, end / 2)->segment, end % 2),
                                sw_pdf_sheet_get_reach (self));

      SW_PDF_FOR_EACH (guint32, index, found)
        n_held += (*index < first || *index >= first + count)
                  && sw_pdf_mark (self, *index)->pen == sw_pdf_mark (self, first)->pen;
    }
  return n_held < 2;
}

static const SwBoxTree *
index_letters (SwPdfSheet *self, const GArray *glyphs)
{
  g_autoptr (GArray) boxes = sw_array_of (SwBox);

  SW_PDF_FOR_EACH (SwPdfGlyph, glyph, glyphs)
    {
      SwBox box = sw_box_between (glyph->origin, sw_vec2_step (glyph->origin, glyph->along, glyph->width));

      g_array_append_val (boxes, box);
    }
  return sw_box_tree_new (self->scratch, (const SwBox *) (gpointer) boxes->data, boxes->len);
}

static GArray *
find_beside (SwPdfSheet *self, const GArray *glyphs)
{
  const SwBoxTree *letters = index_letters (self, glyphs);
  g_autoptr (GArray) found = sw_array_of (guint32);
  GArray *symbols = sw_array_of (SwPdfGlyph);

  for (guint32 first = 0, count; first < self->marks->len && self->error == NULL; first += count)
    {
      SwPdfGlyph symbol;
      SwBox box;

      count = count_strokes (self, first, &box);
      if (sw_pdf_mark (self, first)->gone || count < 2 || count > MOST_STROKES
          || sw_vec3_length (sw_box_get_size (&box)) > LARGEST_SYMBOL)
        continue;

      sw_box_tree_find (letters, &box, LARGEST_SYMBOL / 2, found);
      sw_pdf_sheet_spend (self, found->len);
      SW_PDF_FOR_EACH (guint32, index, found)
        if (read_beside (sw_pdf_mark (self, first), count, sw_array_at (glyphs, SwPdfGlyph, *index), &symbol))
          {
            if (!stands_alone (self, first, count))
              break;
            g_array_append_val (symbols, symbol);
            for (guint32 i = first; i < first + count; i++)
              sw_pdf_mark (self, i)->gone = TRUE;
            break;
          }
    }
  return symbols;
}

/* One may stand next to another, as ⌴ does to Ø. */
GArray *
sw_pdf_find_symbols (SwPdfSheet *self)
{
  GArray *symbols = find_beside (self, self->page->glyphs);
  g_autoptr (GArray) further = find_beside (self, symbols);

  return g_array_append_vals (symbols, further->data, further->len);
}
