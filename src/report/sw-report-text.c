/* The report for a terminal. */
#include "report/sw-columns.h"

#define LINE_WIDTH 100
#define GAP 2

static int
measure_character (const char *text)
{
  gunichar character = g_utf8_get_char (text);

  return g_unichar_iszerowidth (character) ? 0 : 1 + g_unichar_iswide (character);
}

static int
measure (const char *text, const char *end)
{
  int width = 0;

  for (; text != end && *text != '\0'; text = g_utf8_next_char (text))
    width += measure_character (text);
  return width;
}

/* Where the first line of @text ends: at the last space that fits, or else at the first that does not. */
static const char *
find_break (const char *text, int width)
{
  const char *space = NULL;

  for (; *text != '\0'; text = g_utf8_next_char (text))
    {
      if (*text == ' ')
        space = text;
      width -= measure_character (text);
      if (width < 0 && space != NULL)
        return space;
    }
  return text;
}

static void
pad (GString *text, int count)
{
  for (; count > 0; count--)
    g_string_append_c (text, ' ');
}

static void
end_line (GString *text)
{
  while (text->len > 0 && text->str[text->len - 1] == ' ')
    g_string_truncate (text, text->len - 1);
  g_string_append_c (text, '\n');
}

static void
append_prose (GString *text, const char *prose, int indent)
{
  while (*prose != '\0')
    {
      const char *end = find_break (prose, LINE_WIDTH - indent);

      pad (text, indent);
      end_line (g_string_append_len (text, prose, end - prose));
      prose = end + (*end == ' ');
    }
}

static void
append_row (GString *text, const SwBlock *table, const double *widths, SwRow row)
{
  int indent = table->n_columns > 1 ? (int) widths[0] + GAP : GAP;

  for (gboolean has_more = TRUE; has_more; end_line (text))
    {
      has_more = FALSE;
      for (guint i = 0; i < table->n_columns; i++)
        {
          const char *end = find_break (row.cells[i], (int) widths[i] - GAP);
          int spare = (int) widths[i] - GAP - measure (row.cells[i], end);
          gboolean is_number = table->columns[i].kind == SW_COLUMN_NUMBER;

          pad (text, is_number ? spare : 0);
          g_string_append_len (text, row.cells[i], end - row.cells[i]);
          pad (text, GAP + (is_number ? 0 : MAX (spare, 0)));
          row.cells[i] = end + (*end == ' ');
          has_more |= *row.cells[i] != '\0';
        }
    }
  if (row.instruction != NULL)
    append_prose (text, row.instruction, indent);
  if (row.remark != NULL)
    append_prose (text, row.remark, indent);
}

static void
append_table (GString *text, const SwBlock *table)
{
  double widths[SW_MOST_COLUMNS] = { 0 };
  SwRow headings = { 0 };

  for (guint i = 0; i < table->n_columns; i++)
    {
      headings.cells[i] = table->columns[i].label != NULL ? table->columns[i].label : "";
      widths[i] = GAP + measure (headings.cells[i], NULL);
      for (guint row = 0; row < table->rows->len; row++)
        widths[i] = MAX (widths[i], GAP + measure (sw_block_get_row (table, row)->cells[i], NULL));
    }
  sw_columns_fit (table, widths, LINE_WIDTH + GAP);

  if (table->columns[0].label != NULL)
    append_row (text, table, widths, headings);
  for (guint row = 0; row < table->rows->len; row++)
    append_row (text, table, widths, *sw_block_get_row (table, row));
}

static void
append_heading (GString *text, const char *heading, char underline)
{
  g_string_append_printf (text, "%s\n", heading);
  for (int i = MIN (measure (heading, NULL), LINE_WIDTH); i > 0; i--)
    g_string_append_c (text, underline);
  g_string_append_c (text, '\n');
}

void
sw_paperwork_append_text (const SwPaperwork *self, GString *text)
{
  gboolean is_headed = TRUE;

  for (guint i = 0; i < self->blocks->len; i++)
    {
      const SwBlock *block = self->blocks->pdata[i];

      if (block->kind == SW_BLOCK_PICTURE)
        continue;
      g_string_append (text, is_headed ? "" : "\n");
      is_headed = block->kind <= SW_BLOCK_SUBHEADING;
      if (block->kind == SW_BLOCK_TITLE || block->kind == SW_BLOCK_HEADING)
        append_heading (text, block->text, block->kind == SW_BLOCK_TITLE ? '=' : '-');
      else if (block->n_columns > 0)
        append_table (text, block);
      else
        append_prose (text, block->text, 0);
      if (block->detail != NULL)
        append_prose (text, block->detail, GAP);
    }
}
