#include "read/dxf/sw-dxf-text.h"

#include "base/sw-symbol-font.h"
#include "base/sw-text.h"

#include <string.h>

typedef struct
{
  GString *plain;
  guint64 symbol_fonts; /* a bit for each open brace, innermost lowest: its font draws symbols */
} Decoder;

char *
sw_dxf_get_charset (const char *code_page)
{
  static const struct
  {
    const char *name, *charset;
  } named[] = {
    { "big5", "CP950" }, { "gb", "CP936" },    { "ksc", "CP949" },           { "johab", "CP1361" },
    { "jis", "CP932" },  { "koi8", "KOI8-R" }, { "macintosh", "MACINTOSH" }, { "mac-roman", "MACINTOSH" },
  };

  g_autofree char *name = g_ascii_strdown (code_page, -1);
  const char *digits = strpbrk (name, "0123456789");

  for (gsize i = 0; i < G_N_ELEMENTS (named); i++)
    if (strstr (name, named[i].name) != NULL)
      return g_strdup (named[i].charset);

  if (digits == NULL || strstr (name, "utf") != NULL)
    return NULL;
  if (g_str_has_prefix (digits, "8859"))
    return g_strdup_printf ("ISO-8859-%.2s", digits + 4 + strspn (digits + 4, "-_"));
  return g_strdup_printf ("CP%.*s", (int) MIN (strspn (digits, "0123456789"), 5), digits);
}

static int
parse_hex4 (const char *text)
{
  int value = 0;

  for (int i = 0; i < 4; i++)
    {
      if (!g_ascii_isxdigit (text[i]))
        return -1;
      value = 16 * value + g_ascii_xdigit_value (text[i]);
    }
  return value;
}

/* \U+XXXX, or \M+nXXXX in one of five East Asian code pages. Gives the length taken. */
static gsize
take_escape (Decoder *self, const char *at)
{
  static const char *const charsets[] = { "CP932", "CP950", "CP949", "CP1361", "CP936" };
  int value;

  if (g_ascii_strncasecmp (at, "\\U+", 3) == 0 && (value = parse_hex4 (at + 3)) > 0)
    {
      g_string_append_unichar (self->plain, g_unichar_validate (value) ? value : '?');
      return 7;
    }
  if (g_str_has_prefix (at, "\\M+") && at[3] >= '1' && at[3] <= '5' && (value = parse_hex4 (at + 4)) > 0xff)
    {
      char pair[2] = { (char) (value >> 8), (char) value };
      g_autofree char *character = sw_text_to_utf8 (pair, 2, charsets[at[3] - '1']);

      g_string_append (self->plain, character);
      return 8;
    }
  return 0;
}

static gsize
take_percent_code (Decoder *self, const char *at)
{
  static const char codes[] = "cdp%uokv";
  static const char *const signs[] = { "Ø", "°", "±", "%", "", "", "", "|" };
  const char *code = at[1] == '%' && at[2] != '\0' ? strchr (codes, g_ascii_tolower (at[2])) : NULL;

  if (code == NULL)
    return 0;
  g_string_append (self->plain, signs[code - codes]);
  return 3;
}

static gsize
take_character (Decoder *self, const char *at)
{
  gsize taken = *at == '\\' ? take_escape (self, at) : *at == '%' ? take_percent_code (self, at) : 0;
  const char *symbol = self->symbol_fonts & 1 ? sw_symbol_font_look_up (*at) : NULL;

  if (taken == 0)
    g_string_append_len (self->plain, symbol != NULL ? symbol : at, symbol != NULL ? -1 : 1);
  return MAX (taken, 1);
}

static void
append_plain (Decoder *self, const char *text)
{
  while (*text != '\0')
    text += take_character (self, text);
}

static gboolean
is_whole_number (const char *text)
{
  return text[strspn (text, "0123456789")] == '\0';
}

/* A stack with a bar is a fraction. One without is a pair of deviations or limits, and must not pass for one.
 */
static void
append_stack (Decoder *self, const char *from, const char *to)
{
  g_autofree char *upper = g_strndup (from, to - from);
  char *divider = upper + strcspn (upper, strchr (upper, '^') != NULL ? "^" : "/#");
  char *lower = divider + (*divider != '\0');
  gboolean has_bar = *divider != '^';

  *divider = '\0';
  g_strstrip (upper);
  g_strstrip (lower);
  if (self->plain->len > 0 && g_ascii_isdigit (self->plain->str[self->plain->len - 1]))
    g_string_append_c (self->plain, ' ');
  append_plain (self, upper);
  if (*upper != '\0' && *lower != '\0')
    g_string_append (self->plain,
                     !has_bar && is_whole_number (upper) && is_whole_number (lower) ? " / " : "/");
  append_plain (self, lower);
}

static gsize
take_format_code (Decoder *self, const char *at)
{
  const char *end;

  if (at[1] == '\0' || (guchar) at[1] >= 0x80)
    return 1;
  if (strchr ("LlOoKk", at[1]) != NULL)
    return 2;
  if (strchr ("ACcFfHQSTWp", at[1]) == NULL)
    {
      g_string_append_c (self->plain, strchr ("PXN", at[1]) != NULL ? '\n' : at[1] == '~' ? ' ' : at[1]);
      return 2;
    }

  end = at + strcspn (at, ";");
  if (at[1] == 'S')
    append_stack (self, at + 2, end);
  else if (g_ascii_tolower (at[1]) == 'f')
    self->symbol_fonts = (self->symbol_fonts & ~(guint64) 1) | sw_is_symbol_font (at, end - at);
  return end - at + (*end == ';');
}

static gsize
take_formatted (Decoder *self, const char *at)
{
  gsize escaped = *at == '\\' ? take_escape (self, at) : 0;

  if (*at == '\\')
    return escaped > 0 ? escaped : take_format_code (self, at);
  if (*at == '^' && at[1] != '\0' && strchr ("IJM", at[1]) != NULL)
    {
      g_string_append_c (self->plain, at[1] == 'J' ? '\n' : ' ');
      return 2;
    }

  if (*at == '{')
    self->symbol_fonts = self->symbol_fonts << 1 | (self->symbol_fonts & 1);
  else if (*at == '}')
    self->symbol_fonts >>= 1;
  else
    return take_character (self, at);
  return 1;
}

/* The file lists every compartment that a row could have; only the filled ones are drawn. */
static char *
close_compartments (const char *text)
{
  GString *frame = g_string_new (NULL);
  gboolean row_is_open = FALSE;

  for (const char *at = text; *at != '\0';)
    {
      gsize length = strcspn (at, "|\n");
      g_autofree char *cell = g_strstrip (g_strndup (at, length));

      if (*cell != '\0')
        g_string_append_printf (frame, "%s%s|", row_is_open ? "" : frame->len > 0 ? "\n|" : "|", cell);
      row_is_open = (row_is_open || *cell != '\0') && at[length] != '\n';
      at += length + (at[length] != '\0');
    }
  return g_string_free (frame, FALSE);
}

char *
sw_dxf_decode_text (const char *text, gsize length, const char *charset, SwDxfTextFlags flags)
{
  g_autofree char *source = sw_text_to_utf8 (text, length, charset);
  g_autoptr (GString) plain = g_string_sized_new (length);
  Decoder self = { plain, (flags & SW_DXF_TEXT_SYMBOLS) != 0 };

  for (const char *at = source; *at != '\0';)
    at += (flags & SW_DXF_TEXT_FORMATTED ? take_formatted : take_character) (&self, at);
  return flags & SW_DXF_TEXT_FRAME ? close_compartments (plain->str) : g_strstrip (g_strdup (plain->str));
}
