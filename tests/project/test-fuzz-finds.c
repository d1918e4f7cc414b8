/* Replays what the fuzzers have found, from tests/data/fuzz. A name that starts with "tools" is a tool
 * library. */
#include "support/test-files.h"
#include "support/test-pipeline.h"

#define FOLDER "tests/data/fuzz"

static void
test_replay (gconstpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = test_read_file (path);
  g_autoptr (SwAnalysis) sample =
      g_str_has_prefix (path, FOLDER "/tools") ? test_analyse_file ("data/samples/pump-plate.step") : NULL;
  g_autoptr (GBytes) report = sample != NULL ? test_run_tool_library (bytes, sample, &error)
                                             : test_run_pipeline (bytes, NULL, &error);

  g_assert_true (test_is_report_or_error (report, error));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_files ("/fuzz-finds", FOLDER, "", test_replay);
  return g_test_run ();
}
