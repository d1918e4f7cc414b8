/* The report as one page that needs no other file, and runs no script. */
#include "config.h"

#include "report/sw-block-picture.h"
#include "report/sw-verdict.h"

#include <glib/gi18n-lib.h>

#define PICTURE_WIDTH 640.0
#define TALLEST_PICTURE 800.0
#define TALLEST_PROOF 300.0
#define LIKENESS_SIZE ((SwVec2){ 210, 140 })
#define LIKENESS_DENSITY 3.0
#define VIEWS_DENSITY 1.5

static const char style[] =
    "body{font:14px/1.4 system-ui,sans-serif;color:#1a1a1e;background:#fff;max-width:960px;margin:2em "
    "auto;padding:0 1em}\n"
    "h1{font-size:1.8em;margin:1.5em 0 .4em;border-bottom:2px solid;overflow-wrap:anywhere}\n"
    "h2{font-size:1.25em;margin:1.6em 0 .4em}h3{font-size:1em;margin:1.2em 0 .3em}\n"
    "p,.remark,footer{color:#55555c;font-size:.92em}footer{margin-top:3em}\n"
    "p.instruction{color:inherit;font-size:1em}\n"
    "table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.25em .6em;text-align:left;vertical-align:top}\n"
    "thead th{background:#e9ebee;position:sticky;top:0}tbody{border-bottom:1px solid #d5d7db}\n"
    ".word,.number{white-space:nowrap}.number{text-align:right}.remark,.instruction{padding-top:0}\n"
    ".alert td{color:#a51d2d;font-weight:600}.alert .remark{color:#55555c;font-weight:400}\n"
    ".verdict{margin:.6em 0;padding:.5em .8em;border-left:4px solid #55555c;background:#f1f2f4}\n"
    ".verdict strong{display:block;font-size:1.15em}.holds{border-color:#1b6e3c;background:#e9f5ec}\n"
    ".fails{border-color:#a51d2d;background:#fbe7e9}.fails strong{color:#a51d2d}\n"
    ".scroll+.facts{margin-top:1em}\n"
    ".facts{display:flex;flex-wrap:wrap;gap:1em;align-items:flex-start}.facts table{flex:1 1 "
    "24em;width:auto}\n"
    ".facts tbody{border:0}.facts td{padding:.1em .8em .1em 0;overflow-wrap:anywhere}\n"
    ".facts .word{color:#55555c;width:1%}.facts img{width:315px}img{max-width:100%}.scroll{overflow-x:auto}\n"
    "@media "
    "print{body{font-size:9pt;margin:0}h1~h1{break-before:page}h2,h3{break-after:avoid}tbody{break-inside:"
    "avoid}}\n";

static void
append_escaped (GString *text, const char *plain)
{
  g_autofree char *escaped = g_markup_escape_text (plain, -1);

  g_string_append (text, escaped);
}

static void
append_element (GString *text, const char *tag, const char *attributes, const char *plain)
{
  g_string_append_printf (text, "<%s%s>", tag, attributes);
  append_escaped (text, plain);
  g_string_append_printf (text, "</%s>", tag);
}

static void
append_line_under (GString *text, const SwBlock *table, const char *class, const char *line)
{
  g_autofree char *attributes = NULL;

  if (line == NULL)
    return;
  attributes = g_strdup_printf (" class=\"%s\" colspan=\"%u\"", class, MAX (table->n_columns - 1, 1));
  g_string_append (text, table->n_columns > 1 ? "</tr><tr><td></td>" : "</tr><tr>");
  append_element (text, "td", attributes, line);
}

static void
append_table (GString *text, const SwBlock *table)
{
  static const char *const classes[] = {
    [SW_COLUMN_WORD] = " class=\"word\"", [SW_COLUMN_NUMBER] = " class=\"number\"", [SW_COLUMN_PROSE] = ""
  };

  g_string_append (text, "<table>\n");
  if (table->columns[0].label != NULL)
    {
      g_string_append (text, "<thead><tr>");
      for (guint i = 0; i < table->n_columns; i++)
        append_element (text, "th", classes[table->columns[i].kind], table->columns[i].label);
      g_string_append (text, "</tr></thead>\n");
    }

  for (guint index = 0; index < table->rows->len; index++)
    {
      const SwRow *row = sw_block_get_row (table, index);

      g_string_append (text, row->is_alert ? "<tbody class=\"alert\"><tr>" : "<tbody><tr>");
      for (guint i = 0; i < table->n_columns; i++)
        append_element (text, "td", classes[table->columns[i].kind], row->cells[i]);
      append_line_under (text, table, "instruction", row->instruction);
      append_line_under (text, table, "remark", row->remark);
      g_string_append (text, "</tr></tbody>\n");
    }
  g_string_append (text, "</table>\n");
}

static void
append_verdict (GString *text, const SwBlock *block)
{
  g_string_append_printf (text, "<div class=\"verdict %s\">", sw_verdict_get_word (block->verdict)->key);
  append_element (text, "strong", "", block->text);
  g_string_append_c (text, ' ');
  append_escaped (text, block->detail);
  g_string_append (text, "</div>\n");
}

static gboolean
append_picture (GString *text, const SwBlock *block, const SwPicture *picture, GError **error)
{
  gboolean is_likeness = block->kind == SW_BLOCK_FACTS;
  gboolean as_svg = !is_likeness && block->picture != SW_PICTURE_PROOF;
  double tallest = as_svg ? TALLEST_PICTURE : TALLEST_PROOF;
  SwVec2 size = is_likeness ? LIKENESS_SIZE
                            : sw_vec2 (PICTURE_WIDTH,
                                       ceil (MIN (sw_picture_get_height (picture, PICTURE_WIDTH), tallest)));
  g_autoptr (GString) file = g_string_new (NULL);
  g_autofree char *encoded = NULL;

  if (!sw_picture_append_file (picture, file, as_svg, size, is_likeness ? LIKENESS_DENSITY : VIEWS_DENSITY,
                               error))
    return FALSE;

  encoded = g_base64_encode ((const guchar *) file->str, file->len);
  g_string_append (text, "<img alt=\"");
  append_escaped (text, !is_likeness ? block->text : _ ("The part, seen from a corner"));
  g_string_append_printf (text, "\" src=\"data:image/%s;base64,%s\"/>\n", as_svg ? "svg+xml" : "png",
                          encoded);
  return TRUE;
}

static gboolean
append_block (GString *text, const SwBlock *block, const SwPicture *picture, GError **error)
{
  static const char *const tags[] = {
    [SW_BLOCK_TITLE] = "h1", [SW_BLOCK_HEADING] = "h2", [SW_BLOCK_SUBHEADING] = "h3", [SW_BLOCK_NOTE] = "p"
  };

  if (block->kind <= SW_BLOCK_NOTE)
    {
      append_element (text, tags[block->kind], block->is_instruction ? " class=\"instruction\"" : "",
                      block->text);
      g_string_append_c (text, '\n');
      return TRUE;
    }
  if (block->kind == SW_BLOCK_VERDICT)
    {
      append_verdict (text, block);
      return TRUE;
    }

  g_string_append (text,
                   block->kind == SW_BLOCK_FACTS ? "<div class=\"facts\">\n" : "<div class=\"scroll\">\n");
  if (block->n_columns > 0)
    append_table (text, block);
  if (block->part != NULL && !append_picture (text, block, picture, error))
    return FALSE;
  if (block->has_caption)
    append_element (text, "p", "", block->text);
  g_string_append (text, "</div>\n");
  return TRUE;
}

gboolean
sw_paperwork_append_html (const SwPaperwork *self, GString *text, const SwProgress *progress, GError **error)
{
  g_autoptr (SwPicture) picture = NULL;

  g_string_append (text, "<!DOCTYPE html>\n<html lang=\"");
  /* Translators: the code of your language, such as "de". */
  append_escaped (text, C_ ("language code", "en"));
  g_string_append (text, "\">\n<head>\n<meta charset=\"utf-8\"/>\n<meta name=\"viewport\" "
                         "content=\"width=device-width, initial-scale=1\"/>\n");
  append_element (text, "title", "", self->title);
  g_string_append_printf (text, "\n<style>\n%s</style>\n</head>\n<body>\n", style);

  for (guint i = 0; i < self->blocks->len; i++)
    {
      const SwBlock *block = self->blocks->pdata[i];
      SwProgress share =
          sw_progress_part (progress, (double) i / self->blocks->len, (i + 1.0) / self->blocks->len);

      if (!sw_progress_step (&share, 0, error)
          || (block->part != NULL
              && !sw_block_make_picture (block, self->job->options.units, &picture, &share, error))
          || !append_block (text, block, picture, error))
        return FALSE;
    }
  g_string_append (text, "<footer>Swarf " SW_VERSION "</footer>\n</body>\n</html>\n");
  return TRUE;
}
