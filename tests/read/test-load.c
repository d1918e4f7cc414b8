#include "base/sw-error.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-step.h"

#include <glib/gstdio.h>
#include <string.h>

static void
test_content_decides (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = g_string_prepend (test_step_edit (""), "\xef\xbb\xbf/* made for a test */\n");
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "a pièce.DXF", NULL);
  g_autoptr (SwDocument) document = NULL;

  g_assert_true (g_file_set_contents (path, g_string_append_c (text, 0x1a)->str, -1, NULL));
  document = sw_load_file (path, NULL, NULL, &error);
  g_remove (path);
  g_rmdir (folder);

  g_assert_no_error (error);
  g_assert_cmpstr (document->format, ==, "STEP");
  g_assert_cmpstr (document->path, ==, path);
  test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
}

static void
test_what_is_no_part (void)
{
  static const char *const cases[][2] = {
    { "", "x.step: the file is empty" },
    { " \r\n", "x.step: the file is empty" },
    { "Dear Sir", "x.step: this is not a STEP, IGES or DXF file" },
    { "AC1032", "x.step: this is a DWG drawing; save it as DXF" },
    { "ISO-10303-21;\nHEADER;",
      "x.step: line 2: the file is cut short: it does not end with END-ISO-10303-21" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = g_bytes_new (cases[i][0], strlen (cases[i][0]));

      g_assert_null (sw_load_bytes (bytes, "x.step", NULL, NULL, &error));
      g_assert_cmpstr (error->message, ==, cases[i][1]);
    }
}

static void
test_what_is_no_file (void)
{
  g_autoptr (GError) folder = NULL;
  g_autoptr (GError) missing = NULL;

  g_assert_null (sw_load_file (".", NULL, NULL, &folder));
  g_assert_cmpstr (folder->message, ==, ".: this is a folder, not a file");
  g_assert_null (sw_load_file ("no such file", NULL, NULL, &missing));
  g_assert_error (missing, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  g_assert_true (g_str_has_prefix (missing->message, "no such file: "));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/load/content-decides", test_content_decides);
  g_test_add_func ("/load/what-is-no-part", test_what_is_no_part);
  g_test_add_func ("/load/what-is-no-file", test_what_is_no_file);
  return g_test_run ();
}
