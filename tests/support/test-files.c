#include "support/test-files.h"

GBytes *
test_read_file (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *whole_path = g_test_build_filename (G_TEST_DIST, path, NULL);
  char *content = NULL;
  gsize length = 0;

  g_file_get_contents (whole_path, &content, &length, &error);
  g_assert_no_error (error);
  return g_bytes_new_take (content, length);
}

void
test_add_for_files (const char *prefix, const char *folder, const char *suffix, GTestDataFunc test)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *whole_path = g_test_build_filename (G_TEST_DIST, folder, NULL);
  g_autoptr (GDir) files = g_dir_open (whole_path, 0, &error);

  g_assert_no_error (error);
  for (const char *name = g_dir_read_name (files); name != NULL; name = g_dir_read_name (files))
    if (g_str_has_suffix (name, suffix))
      {
        g_autofree char *test_path = g_strconcat (prefix, "/", name, NULL);

        g_test_add_data_func_full (test_path, g_build_filename (folder, name, NULL), test, g_free);
      }
}
