#include "read/dxf/sw-dxf-text.h"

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
  static const char codes[] = "cdp%uok";
  static const char *const signs[] = { "Ø", "°", "±", "%", "", "", "" };
  const char *code = at[1] == '%' && at[2] != '\0' ? strchr (codes, g_ascii_tolower (at[2])) : NULL;

  if (code == NULL)
    return 0;
  g_string_append (self->plain, signs[code - codes]);
  return 3;
}

/* A stack is a fraction, or a tolerance with one figure over the other. */
static void
append_stack (Decoder *self, const char *from, const char *to)
{
  if (self->plain->len > 0 && g_ascii_isdigit (self->plain->str[self->plain->len - 1]))
    g_string_append_c (self->plain, ' ');
  for (; from < to; from++)
    g_string_append_c (self->plain, *from == '#' ? '/' : *from == '^' ? ' ' : *from);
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
    {
      g_autofree char *font = g_ascii_strdown (at, end - at);

      self->symbol_fonts = (self->symbol_fonts & ~(guint64) 1) | (strstr (font, "gdt") != NULL);
    }
  return end - at + (*end == ';');
}

static gsize
take_formatted (Decoder *self, const char *at)
{
  static const char letters[] = "nvwxoy`~";
  static const char *const symbols[] = { "Ø", "⌴", "⌵", "↧", "□", "⌲", "±", "°" };
  const char *letter = self->symbol_fonts & 1 ? strchr (letters, *at) : NULL;

  if (*at == '\\')
    return take_format_code (self, at);
  if (*at == '^' && at[1] != '\0' && strchr ("IJM", at[1]) != NULL)
    {
      g_string_append_c (self->plain, at[1] == 'J' ? '\n' : ' ');
      return 2;
    }

  if (*at == '{')
    self->symbol_fonts = self->symbol_fonts << 1 | (self->symbol_fonts & 1);
  else if (*at == '}')
    self->symbol_fonts >>= 1;
  else if (letter != NULL)
    g_string_append (self->plain, symbols[letter - letters]);
  else
    return 0;
  return 1;
}

char *
sw_dxf_decode_text (const char *text, gsize length, const char *charset, gboolean formatted)
{
  g_autofree char *source = sw_text_to_utf8 (text, length, charset);
  Decoder self = { .plain = g_string_sized_new (length) };

  for (const char *at = source; *at != '\0';)
    {
      gsize taken = *at == '\\' ? take_escape (&self, at) : *at == '%' ? take_percent_code (&self, at) : 0;

      if (taken == 0 && formatted)
        taken = take_formatted (&self, at);
      if (taken == 0)
        g_string_append_c (self.plain, *at);
      at += MAX (taken, 1);
    }
  return g_strstrip (g_string_free (self.plain, FALSE));
}
