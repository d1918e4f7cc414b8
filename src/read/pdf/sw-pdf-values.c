#include "read/pdf/sw-pdf-values.h"

#include "base/sw-limits.h"
#include "base/sw-number.h"
#include "base/sw-text.h"

#include <string.h>

static gboolean scan_value (SwPdfScanner *self, guint depth, SwPdfValue *value);

static gboolean
is_blank (char c)
{
  return c == '\0' || g_ascii_isspace (c);
}

static gboolean
ends_word (char c)
{
  return is_blank (c) || strchr ("()<>[]{}/%", c) != NULL;
}

static void
skip_blanks (SwPdfScanner *self)
{
  for (gboolean in_comment = FALSE; self->at < self->end; self->at++)
    if (*self->at == '%' || *self->at == '\n' || *self->at == '\r')
      in_comment = *self->at == '%';
    else if (!in_comment && !is_blank (*self->at))
      break;
}

static gboolean
take (SwPdfScanner *self, const char *text)
{
  gsize length = strlen (text);
  gboolean found = (gsize) (self->end - self->at) >= length && memcmp (self->at, text, length) == 0;

  self->at += found ? length : 0;
  return found;
}

static SwPdfValue
keep_text (SwPdfScanner *self, SwPdfKind kind, const char *text, gsize length)
{
  char *copy = sw_arena_alloc (self->arena, length + 1, 1);

  memcpy (copy, text, length);
  return (SwPdfValue){ .kind = kind, .text = copy, .length = length };
}

static void
scan_escape (SwPdfScanner *self, GString *text)
{
  static const char letters[] = "nrtbf", meanings[] = "\n\r\t\b\f";
  const char *letter = *self->at != '\0' ? strchr (letters, *self->at) : NULL;
  guint code = 0, n_digits = 0;

  for (; n_digits < 3 && self->at < self->end && *self->at >= '0' && *self->at <= '7'; n_digits++)
    code = 8 * code + *self->at++ - '0';

  if (n_digits > 0)
    g_string_append_c (text, (char) code);
  else if (!take (self, "\r\n") && !take (self, "\r") && !take (self, "\n"))
    {
      g_string_append_c (text, letter != NULL ? meanings[letter - letters] : *self->at);
      self->at++;
    }
}

static SwPdfValue
scan_string (SwPdfScanner *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gssize depth = 1; self->at < self->end;)
    {
      char c = *self->at++;

      depth += (c == '(') - (c == ')');
      if (depth == 0)
        break;
      if (c == '\\' && self->at < self->end)
        scan_escape (self, text);
      else
        g_string_append_c (text, c);
    }
  return keep_text (self, SW_PDF_STRING, text->str, text->len);
}

static SwPdfValue
scan_hex_string (SwPdfScanner *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize n_digits = 0; self->at < self->end && !take (self, ">"); self->at++)
    {
      int digit = g_ascii_xdigit_value (*self->at);

      if (digit >= 0 && n_digits++ % 2 == 0)
        g_string_append_c (text, (char) (16 * digit));
      else if (digit >= 0)
        text->str[text->len - 1] = (char) (text->str[text->len - 1] | digit);
    }
  return keep_text (self, SW_PDF_STRING, text->str, text->len);
}

static SwPdfValue
scan_name (SwPdfScanner *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (const char *at = self->at; at < self->end && !ends_word (*at); self->at = ++at)
    if (*at == '#' && self->end - at > 2 && g_ascii_isxdigit (at[1]) && g_ascii_isxdigit (at[2]))
      {
        g_string_append_c (text, (char) (16 * g_ascii_xdigit_value (at[1]) + g_ascii_xdigit_value (at[2])));
        at += 2;
      }
    else
      g_string_append_c (text, *at);
  return keep_text (self, SW_PDF_NAME, text->str, text->len);
}

static SwPdfValue
scan_word (SwPdfScanner *self)
{
  const char *start = self->at++, *cursor = start;
  double number;

  while (!ends_word (*start) && self->at < self->end && !ends_word (*self->at))
    self->at++;
  if (sw_number_parse (&cursor, self->at, &number) && cursor == self->at)
    return (SwPdfValue){ .kind = SW_PDF_NUMBER, .number = number };
  return keep_text (self, SW_PDF_WORD, start, self->at - start);
}

static gboolean
is_index (const SwPdfValue *value)
{
  return value->kind == SW_PDF_NUMBER && value->number >= 0 && value->number <= G_MAXINT;
}

/* Two numbers and an R are a reference. */
static void
append_item (GArray *items, const SwPdfValue *item)
{
  SwPdfValue *pair = items->len >= 2 ? &g_array_index (items, SwPdfValue, items->len - 2) : NULL;

  if (item->kind == SW_PDF_WORD && sw_pdf_is (item, "R") && pair != NULL && is_index (pair)
      && is_index (pair + 1))
    {
      *pair =
          (SwPdfValue){ SW_PDF_REFERENCE, .id = (int) pair[0].number, .generation = (int) pair[1].number };
      g_array_set_size (items, items->len - 1);
    }
  else if (items->len < SW_LIMIT_STROKES)
    g_array_append_vals (items, item, 1);
}

static SwPdfValue
scan_items (SwPdfScanner *self, SwPdfKind kind, guint depth)
{
  g_autoptr (GArray) items = NULL;
  SwPdfValue item;

  if (depth >= SW_LIMIT_NESTING)
    return (SwPdfValue){ SW_PDF_NULL };

  items = g_array_new (FALSE, FALSE, sizeof (SwPdfValue));
  for (skip_blanks (self);
       !take (self, kind == SW_PDF_ARRAY ? "]" : ">>") && scan_value (self, depth + 1, &item);
       skip_blanks (self))
    append_item (items, &item);
  return (
      SwPdfValue){ .kind = kind, .items = sw_arena_copy_array (self->arena, items), .length = items->len };
}

static gboolean
scan_value (SwPdfScanner *self, guint depth, SwPdfValue *value)
{
  skip_blanks (self);
  if (self->at == self->end)
    return FALSE;

  *value = !ends_word (*self->at) ? scan_word (self)
           : take (self, "/")     ? scan_name (self)
           : take (self, "(")     ? scan_string (self)
           : take (self, "[")     ? scan_items (self, SW_PDF_ARRAY, depth)
           : take (self, "<<")    ? scan_items (self, SW_PDF_DICTIONARY, depth)
           : take (self, "<")     ? scan_hex_string (self)
                                  : scan_word (self);
  if (value->kind == SW_PDF_WORD && sw_pdf_is (value, "null"))
    *value = (SwPdfValue){ SW_PDF_NULL };
  return TRUE;
}

gboolean
sw_pdf_scan (SwPdfScanner *self, SwPdfValue *value)
{
  return scan_value (self, 0, value);
}

/* The data has no stated length. It ends at an "EI" that stands alone and is followed by text. */
void
sw_pdf_skip_image (SwPdfScanner *self)
{
  const gssize lookahead = 10;

  for (; self->end - self->at >= 4; self->at++)
    if ((is_blank (self->at[0]) || self->at[0] == '>') && self->at[1] == 'E' && self->at[2] == 'I'
        && is_blank (self->at[3]))
      {
        const char *next = self->at + 3, *last = next + MIN (lookahead, self->end - next);

        while (next < last && (g_ascii_isprint (*next) || g_ascii_isspace (*next)))
          next++;
        if (next == last)
          {
            self->at += 3;
            return;
          }
      }
  self->at = self->end;
}

gboolean
sw_pdf_is (const SwPdfValue *self, const char *text)
{
  return (self->kind == SW_PDF_NAME || self->kind == SW_PDF_WORD) && strcmp (self->text, text) == 0;
}

const char *
sw_pdf_to_text (const SwPdfValue *self, SwArena *arena)
{
  g_autofree char *text = NULL;

  if (self->kind != SW_PDF_STRING)
    return "";
  if (g_str_has_prefix (self->text, "\xfe\xff"))
    text = g_convert (self->text + 2, self->length - 2, "UTF-8", "UTF-16BE", NULL, NULL, NULL);
  else
    text = sw_text_to_utf8 (self->text, strlen (self->text), NULL);
  return text != NULL ? sw_arena_strdup (arena, text) : "";
}
