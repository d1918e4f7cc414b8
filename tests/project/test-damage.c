/* What becomes of the samples on their way through other programs, and of work that is called off. */
#include "base/sw-error.h"
#include "support/test-files.h"
#include "support/test-pipeline.h"

#include <execinfo.h>
#include <string.h>

#define N_CUTS 150
#define MOST_CALLERS 64
/* Work that reports no more often than this is cancelled at every report. */
#define FEW_REPORTS 120
#define N_CHANGED_COPIES 60

static char *
read_text (const char *path)
{
  g_autoptr (GBytes) bytes = test_read_file (path);

  return g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}

static GBytes *
report_on (const char *text, gsize size, GError **error)
{
  /* A copy of just this size, so that reading past its end is caught. */
  g_autoptr (GBytes) bytes = g_bytes_new (text, size);

  return test_run_pipeline (bytes, NULL, error);
}

static void
assert_same_report (GBytes *clean, const char *text, gsize size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) report = report_on (text, size, &error);

  g_assert_no_error (error);
  g_assert_true (g_bytes_equal (report, clean));
}

static void
assert_same_in_charset (GBytes *clean, const char *text, const char *charset)
{
  gsize size;
  g_autofree char *encoded = g_convert (text, -1, charset, "UTF-8", NULL, &size, NULL);

  g_test_message ("In %s", charset);
  assert_same_report (clean, encoded, size);
}

static void
assert_same_when_packed (GBytes *clean, const char *text)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, 1);
  gsize size = strlen (text), n_read, n_written;
  g_autofree char *packed = g_malloc (size);
  g_autoptr (GError) error = NULL;

  g_converter_convert (G_CONVERTER (gzip), text, size, packed, size, G_CONVERTER_INPUT_AT_END, &n_read,
                       &n_written, NULL);
  assert_same_report (clean, packed, n_written);
  g_assert_null (report_on (packed, n_written - 12, &error));
  g_assert_error (error, SW_ERROR, SW_ERROR_TRUNCATED);
}

static void
test_ordinary_forms (gconstpointer path)
{
  static const char *const line_ends[] = { "\r\n", "\r" };
  g_autofree char *text = read_text (path);
  g_autofree char *marked = g_strconcat ("\xef\xbb\xbf", text, NULL);
  g_autofree char *with_ctrl_z = g_strconcat (text, "\x1a", NULL);
  g_autoptr (GBytes) clean = report_on (text, strlen (text), NULL);

  g_assert_nonnull (clean);
  for (gsize i = 0; i < G_N_ELEMENTS (line_ends); i++)
    {
      g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
      g_autofree char *joined = g_strjoinv (line_ends[i], lines);

      assert_same_report (clean, joined, strlen (joined));
    }
  assert_same_report (clean, text, strlen (text) - 1);
  assert_same_report (clean, with_ctrl_z, strlen (with_ctrl_z));
  assert_same_in_charset (clean, marked, "UTF-8");
  assert_same_in_charset (clean, marked, "UTF-16LE");
  assert_same_in_charset (clean, marked, "UTF-16BE");
  assert_same_when_packed (clean, text);
}

/* PDF counts its bytes, so of those forms it survives only this one. */
static void
test_packed (gconstpointer path)
{
  g_autofree char *text = read_text (path);
  g_autoptr (GBytes) clean = report_on (text, strlen (text), NULL);

  g_assert_nonnull (clean);
  assert_same_when_packed (clean, text);
}

static void
test_changed_bytes (gconstpointer path)
{
  static const char strays[] = "09-. ([<>/%\\qQ";
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (guint round = 0; round < N_CHANGED_COPIES; round++)
    {
      g_autofree char *text = read_text (path);
      g_autoptr (GError) error = NULL;
      gint32 size = (gint32) strlen (text);

      for (guint i = 0; i < 4; i++)
        text[g_rand_int_range (dice, 0, size)] = strays[g_rand_int_range (dice, 0, sizeof strays - 1)];

      g_autoptr (GBytes) report = report_on (text, size, &error);

      g_assert_true (test_is_report_or_error (report, error));
    }
}

/* Only a closing line may be missing without a word, as no data goes with it. */
static void
test_cut_short (gconstpointer path)
{
  g_autofree char *text = read_text (path);
  gsize before_last_line = g_strrstr_len (text, (gssize) strlen (text) - 1, "\n") - text;

  for (gsize cut = 1; cut < N_CUTS; cut++)
    {
      gsize kept = before_last_line * cut / N_CUTS;

      /* Every other cut falls at the end of a line, where it shows least. */
      if (cut % 2 == 1)
        kept = strchr (text + kept, '\n') + 1 - text;

      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) report = report_on (text, kept, &error);

      g_assert_null (report);
      g_assert_error (error, SW_ERROR, SW_ERROR_TRUNCATED);
    }
}

/* A stage is a chain of calls that reports progress. One that loops does so many times, and stops in the same
 * way each time. */
typedef struct
{
  GHashTable *chains;
  GArray *starts; /* the number of each stage's first report */
  guint n_reports;
} Stages;

static void
note_stage (double fraction, gpointer user_data)
{
  Stages *stages = user_data;
  gpointer callers[MOST_CALLERS];
  gsize n_callers = backtrace (callers, MOST_CALLERS);

  g_assert_true (fraction >= 0 && fraction <= 1 + 1e-9);
  if (g_hash_table_add (stages->chains, g_bytes_new (callers, n_callers * sizeof (gpointer))))
    g_array_append_val (stages->starts, stages->n_reports);
  stages->n_reports++;
}

typedef struct
{
  GCancellable *cancellable;
  guint n_reports, cancel_at;
} Countdown;

static void
count_down (double fraction, gpointer user_data)
{
  Countdown *countdown = user_data;

  if (countdown->n_reports++ == countdown->cancel_at)
    g_cancellable_cancel (countdown->cancellable);
}

static void
assert_stops_when_cancelled (GBytes *bytes, guint cancel_at)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  Countdown countdown = { cancellable, 0, cancel_at };
  SwProgress progress = sw_progress_whole (cancellable, count_down, &countdown);
  g_autoptr (GBytes) report = test_run_pipeline (bytes, &progress, &error);

  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_null (report);
}

static void
test_cancel_at_every_stage (gconstpointer path)
{
  g_autoptr (GBytes) bytes = test_read_file (path);
  g_autoptr (GHashTable) chains =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));
  Stages stages = { chains, starts };
  SwProgress progress = sw_progress_whole (NULL, note_stage, &stages);
  g_autoptr (GBytes) report = test_run_pipeline (bytes, &progress, NULL);

  g_assert_nonnull (report);
  g_assert_cmpuint (starts->len, >, 5);
  for (guint stage = 0, at = 0; at + 1 < stages.n_reports; at++)
    {
      gboolean is_new = stage < starts->len && g_array_index (starts, guint, stage) == at;

      stage += is_new;
      if (is_new || stages.n_reports <= FEW_REPORTS)
        assert_stops_when_cancelled (bytes, at);
    }
}

int
main (int argc, char **argv)
{
  static const char *const extensions[] = { ".step", ".igs", ".dxf" };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    {
      test_add_for_files ("/damage/ordinary-forms", "data/samples", extensions[i], test_ordinary_forms);
      test_add_for_files ("/damage/cut-short", "data/samples", extensions[i], test_cut_short);
      test_add_for_files ("/damage/cancel-at-every-stage", "data/samples", extensions[i],
                          test_cancel_at_every_stage);
    }
  test_add_for_files ("/damage/packed", "tests/data/pdf", ".pdf", test_packed);
  test_add_for_files ("/damage/cut-short", "tests/data/pdf", ".pdf", test_cut_short);
  test_add_for_files ("/damage/changed-bytes", "tests/data/pdf", ".pdf", test_changed_bytes);
  test_add_for_files ("/damage/cancel-at-every-stage", "tests/data/pdf", ".pdf", test_cancel_at_every_stage);
  return g_test_run ();
}
