/* The reader of tool libraries, and a plan for the sample with whatever it accepts. */
#include "fuzz/fuzz.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-pipeline.h"

static gpointer
analyse_sample (gpointer unused)
{
  g_autoptr (SwDocument) document = sw_load_file (FUZZ_SAMPLE, &(SwOptions){ 0 }, NULL, NULL);

  g_assert_nonnull (document);
  return sw_analyse (document, &(SwOptions){ 0 }, NULL, NULL);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) report = test_run_tool_library (bytes, g_once (&once, analyse_sample, NULL), &error);

  g_assert_true (test_is_report_or_error (report, error));
  return 0;
}
