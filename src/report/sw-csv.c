#include "report/sw-csv.h"

#include "report/sw-titles.h"

#include <string.h>

/* Without it, spreadsheets take the text for a legacy code page. */
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

SwCsv
sw_csv_begin (GString *text, SwCsvStyle style)
{
  return (SwCsv){ g_string_append (text, BYTE_ORDER_MARK), style };
}

void
sw_csv_end_cell (SwCsv *csv)
{
  g_string_append_c (csv->text, csv->style.decimal_comma ? ';' : ',');
}

void
sw_csv_end_row (SwCsv *csv)
{
  g_string_truncate (csv->text, csv->text->len - 1);
  g_string_append (csv->text, "\r\n");
}

/* A spreadsheet would run text that starts like a formula; an apostrophe keeps it text. */
void
sw_csv_add_text (SwCsv *csv, const char *text)
{
  g_autofree char *line = sw_text_to_one_line (text != NULL ? text : "");
  char first = line[strspn (line, " ")];
  gboolean is_formula = first != '\0' && strchr ("=+-@", first) != NULL;
  const char *quote = is_formula || strpbrk (line, ",;\"") != NULL ? "\"" : "";

  g_string_append (csv->text, quote);
  g_string_append (csv->text, is_formula ? "'" : "");
  for (const char *at = line; *at != '\0'; at++)
    {
      if (*at == '"')
        g_string_append_c (csv->text, '"');
      g_string_append_c (csv->text, *at);
    }
  g_string_append (csv->text, quote);
  sw_csv_end_cell (csv);
}

void
sw_csv_add_digits (SwCsv *csv, SwNumberText number)
{
  g_string_append (csv->text, csv->style.decimal_comma ? g_strdelimit (number.text, ".", ',') : number.text);
  sw_csv_end_cell (csv);
}
