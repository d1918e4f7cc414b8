#include "base/sw-error.h"
#include "base/sw-text.h"

#include <string.h>

#define LITERAL(text) (text), sizeof (text) - 1

/* "plate\n", as gzip packs it. */
#define PACKED                                                                                               \
  "\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\x2b\xc8\x49\x2c\x49\xe5\x02\x00\x38\x10\x1f\xce\x06\x00\x00\x00"

static void
assert_unwraps (const char *data, gsize size, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GBytes) text = sw_text_unwrap (bytes, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpmem (g_bytes_get_data (text, NULL), g_bytes_get_size (text), expected, strlen (expected));
}

static void
test_unwrap (void)
{
  assert_unwraps (LITERAL (""), "");
  assert_unwraps (LITERAL ("a\r\nb\r"), "a\r\nb\r");
  assert_unwraps (LITERAL ("\xef\xbb\xbfplate\n\x1a"), "plate\n");
  assert_unwraps (LITERAL ("plate\n\x1a\x1a\r\n"), "plate\n");
  assert_unwraps (LITERAL ("\xff\xfex\0\xe9\0\x1a\0"), "xé");
  assert_unwraps (LITERAL ("\xfe\xff\0x\0\xe9"), "xé");
  assert_unwraps (LITERAL ("I\0S\0O\0-\0"), "ISO-");
  assert_unwraps (LITERAL (PACKED), "plate\n");
  assert_unwraps (LITERAL (PACKED PACKED), "plate\nplate\n");
}

static void
test_gzip_cut_short_is_an_error (void)
{
  for (gsize kept = 2; kept < sizeof PACKED - 1; kept++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = g_bytes_new (PACKED, kept);

      g_assert_null (sw_text_unwrap (bytes, NULL, &error));
      g_assert_error (error, SW_ERROR, SW_ERROR_TRUNCATED);
    }
}

static void
test_to_utf8 (void)
{
  static const char *const cases[][3] = {
    { "Gehäuse", "CP1251", "Gehäuse" }, { "\xc4\xe0", "CP1251", "Да" },    { "\xd8 5 \x80", NULL, "Ø 5 €" },
    { "\xd8", "no such charset", "Ø" }, { "\x81\xd8", NULL, "\xc2\x81Ø" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = sw_text_to_utf8 (cases[i][0], strlen (cases[i][0]), cases[i][1]);

      g_assert_cmpstr (text, ==, cases[i][2]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/text/unwrap", test_unwrap);
  g_test_add_func ("/text/gzip-cut-short-is-an-error", test_gzip_cut_short_is_an_error);
  g_test_add_func ("/text/to-utf8", test_to_utf8);
  return g_test_run ();
}
