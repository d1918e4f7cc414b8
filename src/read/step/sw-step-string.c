#include "read/step/sw-step-string.h"

#include "base/sw-text.h"

#define LONGEST_STRING 1024 /* bytes; only names are decoded */
#define REPLACEMENT_CHARACTER 0xfffd

static gboolean
take_hex (const char **at, int n_digits, gunichar *value)
{
  *value = 0;
  for (int i = 0; i < n_digits; i++)
    {
      if (!g_ascii_isxdigit ((*at)[i]))
        return FALSE;
      *value = 16 * *value + g_ascii_xdigit_value ((*at)[i]);
    }
  *at += n_digits;
  return TRUE;
}

static void
append_character (GString *out, gunichar character)
{
  g_string_append_unichar (out, character < ' '                  ? ' '
                                : g_unichar_validate (character) ? character
                                                                 : REPLACEMENT_CHARACTER);
}

/* What follows \X2\ or \X4\, up to \X0\. */
static const char *
decode_wide (const char *at, int n_digits, GString *out)
{
  gunichar character, low;

  while (take_hex (&at, n_digits, &character))
    {
      if (character >= 0xd800 && character < 0xdc00 && take_hex (&at, n_digits, &low))
        character = 0x10000 + ((character & 0x3ff) << 10) + (low & 0x3ff);
      append_character (out, character);
    }
  return g_str_has_prefix (at, "\\X0\\") ? at + 4 : at;
}

/* \S\ lifts a character into the upper half of a part of ISO 8859. */
static void
decode_upper_half (char character, int part, GString *out)
{
  g_autofree char *charset = g_strdup_printf ("ISO-8859-%d", part);
  g_autofree char *text = sw_text_to_utf8 (&(char){ (char) (character | 0x80) }, 1, charset);

  g_string_append (out, text);
}

/* Returns where the text goes on after the backslash at @at. */
static const char *
decode_escape (const char *at, int *part, GString *out)
{
  gunichar character;

  if (g_str_has_prefix (at, "\\X2\\") || g_str_has_prefix (at, "\\X4\\"))
    return decode_wide (at + 4, at[2] == '2' ? 4 : 8, out);

  if (g_str_has_prefix (at, "\\X\\"))
    {
      at += 3;
      if (take_hex (&at, 2, &character))
        append_character (out, character);
      return at;
    }
  if (g_str_has_prefix (at, "\\S\\") && at[3] >= ' ' && at[3] <= '~')
    {
      decode_upper_half (at[3], *part, out);
      return at + 4 + (at[3] == '\'' && at[4] == '\'');
    }
  if (at[1] == 'P' && at[2] >= 'A' && at[2] <= 'I' && at[3] == '\\')
    {
      *part = at[2] - 'A' + 1;
      return at + 4;
    }

  g_string_append_c (out, '\\');
  return at + 1 + (at[1] == '\\');
}

char *
sw_step_decode_string (const char *text, gsize length)
{
  g_autoptr (GString) joined = g_string_new (NULL);
  g_autofree char *source = NULL;
  GString *out = g_string_new (NULL);
  int part = 1;

  /* A line may break anywhere, even within an escape. */
  for (gsize i = 0; i < MIN (length, LONGEST_STRING); i++)
    if (text[i] != '\n' && text[i] != '\r')
      g_string_append_c (joined, (guchar) text[i] < ' ' ? ' ' : text[i]);

  source = sw_text_to_utf8 (joined->str, joined->len, NULL);
  for (const char *at = source; *at != '\0';)
    if (*at == '\\')
      at = decode_escape (at, &part, out);
    else
      {
        g_string_append_c (out, *at);
        at += 1 + (at[0] == '\'' && at[1] == '\'');
      }
  return g_string_free (out, FALSE);
}
