#include "base/sw-text.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define UNPACK_STEP (1024 * 1024)
#define CONTROL_Z 0x1a

static gboolean
starts_with (GBytes *bytes, const char *mark)
{
  gsize length = strlen (mark);

  return g_bytes_get_size (bytes) >= length && memcmp (g_bytes_get_data (bytes, NULL), mark, length) == 0;
}

static void
explain_gzip_failure (const GError *cause, gboolean at_end, GError **error)
{
  if (at_end || g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT))
    g_set_error_literal (error, SW_ERROR, SW_ERROR_TRUNCATED, _ ("the compressed file is cut short"));
  else
    g_set_error_literal (error, SW_ERROR, SW_ERROR_SYNTAX, _ ("the compressed file is damaged"));
}

static GBytes *
unpack_gzip (GBytes *bytes, const SwProgress *progress, GError **error)
{
  g_autoptr (GZlibDecompressor) gzip = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  g_autoptr (GByteArray) text = g_byte_array_new ();
  gsize size, used = 0;
  const guint8 *packed = g_bytes_get_data (bytes, &size);

  while (sw_progress_step (progress, (double) used / size, error))
    {
      g_autoptr (GError) cause = NULL;
      gsize length = text->len, n_read = 0, n_written = 0;
      GConverterResult result;

      g_byte_array_set_size (text, length + UNPACK_STEP);
      result = g_converter_convert (G_CONVERTER (gzip), packed + used, size - used, text->data + length,
                                    UNPACK_STEP, G_CONVERTER_INPUT_AT_END, &n_read, &n_written, &cause);
      if (result == G_CONVERTER_ERROR)
        {
          explain_gzip_failure (cause, used == size, error);
          return NULL;
        }

      used += n_read;
      g_byte_array_set_size (text, length + n_written);
      if (text->len > SW_LIMIT_FILE_BYTES)
        {
          g_set_error (error, SW_ERROR, SW_ERROR_LIMIT,
                       _ ("unpacked, the file is larger than the limit of %u MiB"),
                       SW_LIMIT_FILE_BYTES >> 20);
          return NULL;
        }

      if (result == G_CONVERTER_FINISHED)
        {
          /* Parallel compressors write several members, one after another. */
          if (size - used < 2 || memcmp (packed + used, packed, 2) != 0)
            return g_byte_array_free_to_bytes (g_steal_pointer (&text));
          g_converter_reset (G_CONVERTER (gzip));
        }
    }
  return NULL;
}

/* Without a mark, UTF-16 shows in its first characters, which are ASCII in every format. */
static const char *
detect_utf16 (GBytes *bytes)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  gboolean little = size >= 8, big = size >= 8;

  for (gsize i = 0; i < 8 && (little || big); i += 2)
    {
      little = little && text[i] > 0 && text[i + 1] == 0;
      big = big && text[i] == 0 && text[i + 1] > 0;
    }
  if (little || starts_with (bytes, "\xff\xfe"))
    return "UTF-16LE";
  return big || starts_with (bytes, "\xfe\xff") ? "UTF-16BE" : NULL;
}

static GBytes *
decode_utf16 (GBytes *bytes, const char *charset, GError **error)
{
  gsize size, length;
  const char *wide = g_bytes_get_data (bytes, &size);
  char *text = g_convert (wide, (gssize) (size - size % 2), "UTF-8", charset, NULL, &length, NULL);

  if (text != NULL)
    return g_bytes_new_take (text, length);

  g_set_error_literal (error, SW_ERROR, SW_ERROR_SYNTAX, _ ("the file's UTF-16 text is damaged"));
  return NULL;
}

static GBytes *
trim_marks (GBytes *bytes)
{
  gsize end, start = starts_with (bytes, "\xef\xbb\xbf") ? 3 : 0;
  const char *text = g_bytes_get_data (bytes, &end);

  /* An editor may have put a line end after the Ctrl-Z. */
  for (gsize i = end; i > start && (text[i - 1] == CONTROL_Z || text[i - 1] == '\r' || text[i - 1] == '\n');
       i--)
    if (text[i - 1] == CONTROL_Z)
      end = i - 1;
  return g_bytes_new_from_bytes (bytes, start, end - start);
}

GBytes *
sw_text_unwrap (GBytes *bytes, const SwProgress *progress, GError **error)
{
  g_autoptr (GBytes) plain =
      starts_with (bytes, "\x1f\x8b") ? unpack_gzip (bytes, progress, error) : g_bytes_ref (bytes);
  g_autoptr (GBytes) narrow = NULL;
  const char *charset;

  if (plain == NULL)
    return NULL;

  charset = detect_utf16 (plain);
  narrow = charset != NULL ? decode_utf16 (plain, charset, error) : g_bytes_ref (plain);
  return narrow != NULL ? trim_marks (narrow) : NULL;
}

char *
sw_text_to_utf8 (const char *text, gsize length, const char *charset)
{
  /* Windows-1252 leaves five bytes undefined; Latin-1 takes any. */
  const char *charsets[] = { charset, "WINDOWS-1252", "ISO-8859-1" };

  if (length == 0)
    return g_strdup ("");
  if (g_utf8_validate_len (text, length, NULL))
    return g_strndup (text, length);

  for (gsize i = charset == NULL; i < G_N_ELEMENTS (charsets); i++)
    {
      gsize n_written;
      g_autofree char *converted =
          g_convert (text, (gssize) length, "UTF-8", charsets[i], NULL, &n_written, NULL);

      if (converted != NULL)
        return g_utf8_make_valid (converted, (gssize) n_written);
    }
  return g_utf8_make_valid (text, (gssize) length);
}

void
sw_say (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}
