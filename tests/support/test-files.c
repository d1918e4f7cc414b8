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
