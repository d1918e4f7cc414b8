/* One format's reader, and all that follows it. FUZZ_SNIFF is the function that knows the format. */
#include "fuzz/fuzz.h"
#include "read/dxf/sw-dxf.h"
#include "read/iges/sw-iges.h"
#include "read/pdf/sw-pdf.h"
#include "read/step/sw-step.h"
#include "support/test-pipeline.h"

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;

  if (size == 0 || !FUZZ_SNIFF (bytes))
    return 0;

  g_autoptr (GBytes) report = test_run_pipeline (bytes, NULL, &error);

  g_assert_true (test_is_report_or_error (report, error));
  return 0;
}
