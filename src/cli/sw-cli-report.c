#include "cli/sw-cli.h"

#include "cli/sw-batch.h"
#include "report/sw-export.h"
#include "report/sw-report-csv.h"
#include "report/sw-report-json.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

#define MOST_JOBS 1024

typedef struct
{
  const SwCall *call;
  SwExportOptions options;
} Request;

static SwJob *
make_job (const SwCall *call, const char *path, GError **error)
{
  g_autoptr (SwAnalysis) analysis = sw_call_analyse (call, path, error);

  return analysis != NULL ? sw_job_new (analysis, &call->plan, NULL, error) : NULL;
}

static SwCsvStyle
get_csv_style (const Request *request)
{
  return (SwCsvStyle){ request->call->plan.units, request->options.decimal_comma };
}

static gboolean
append_result (GString *text, const char *path, gconstpointer data, GError **error)
{
  const Request *request = data;
  g_autoptr (SwJob) job = make_job (request->call, path, error);

  if (job == NULL)
    return FALSE;

  if (request->options.format == SW_EXPORT_CSV)
    sw_report_csv_append (text, job->analysis, get_csv_style (request));
  else
    sw_report_json_append (text, job, TRUE);
  return TRUE;
}

static void
append_error (GString *text, const char *path, const GError *error, gconstpointer data)
{
  const Request *request = data;

  if (request->options.format == SW_EXPORT_CSV)
    sw_report_csv_append_error (text, path, error->message, get_csv_style (request));
  else
    sw_report_json_append_error (text, path, error->message);
}

static SwExit
report_on_many (const Request *request, guint n_jobs)
{
  const SwCall *call = request->call;
  /* A bar would be torn by results on the same terminal. */
  gboolean shows_progress = isatty (STDERR_FILENO) && (call->output != NULL || !isatty (STDOUT_FILENO));
  SwBatch batch = { append_result, append_error, request, n_jobs, shows_progress };
  g_autoptr (GString) heading = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (SwOutput) output = sw_output_new (call->output, &error);
  guint n_failed;

  if (request->options.format == SW_EXPORT_CSV)
    sw_report_csv_append_heading (heading, get_csv_style (request));
  if (output == NULL || !sw_output_write (output, heading->str, heading->len, &error)
      || !sw_batch_run (&batch, call->files, output, &n_failed, &error) || !sw_output_commit (output, &error))
    return sw_cli_fail (error);
  return n_failed == 0 ? SW_EXIT_DONE : SW_EXIT_FAILED;
}

static SwExit
report_on_one (const Request *request)
{
  const SwCall *call = request->call;
  g_autoptr (GError) error = NULL;
  g_autoptr (SwJob) job = make_job (call, call->files[0], &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT))
    return sw_call_refuse (call, "%s", error->message);
  if (job == NULL || !sw_export_to_file (job, &request->options, call->output, NULL, &error))
    return sw_cli_fail (error);
  return SW_EXIT_DONE;
}

static gboolean
choose_options (const SwCall *call, const char *format, const char *paper, SwExportOptions *options)
{
  const char *formats[SW_N_EXPORT_FORMATS + 1] = { NULL };
  int format_choice, paper_choice;

  for (SwExportFormat i = 0; i < SW_N_EXPORT_FORMATS; i++)
    formats[i] = sw_export_format_get_info (i)->key;
  format_choice = sw_call_choose (call, "--format", format, formats);
  if (format_choice < 0)
    return FALSE;
  paper_choice = sw_call_choose (call, "--paper", paper, (const char *const[]){ "a4", "letter", NULL });
  if (paper_choice < 0)
    return FALSE;

  options->paper = paper_choice;
  if (format != NULL || call->output == NULL || !sw_export_format_from_path (call->output, &options->format))
    options->format = format_choice;
  return TRUE;
}

SwExit
sw_cli_report (SwCall *call)
{
  Request request = { .call = call };
  g_autofree char *format = NULL, *paper = NULL;
  int n_jobs = (int) MIN (g_get_num_processors (), MOST_JOBS);
  const GOptionEntry entries[] = {
    { "format", 'f', 0, G_OPTION_ARG_STRING, &format,
      N_ ("text, json, jsonl, csv, html, pdf or inspection; else as the output is named, or text"),
      N_ ("FORMAT") },
    { "jobs", 'j', 0, G_OPTION_ARG_INT, &n_jobs,
      N_ ("Work on this many files at once; else one for each core"), "N" },
    { "paper", 0, 0, G_OPTION_ARG_STRING, &paper, N_ ("The paper of a PDF"), "a4|letter" },
    { "decimal-comma", 0, 0, G_OPTION_ARG_NONE, &request.options.decimal_comma,
      N_ ("Write CSV with semicolons and decimal commas"), NULL },
    { 0 },
  };
  SwExit status = sw_call_parse (call, entries);
  SwExportFormat chosen;
  gboolean is_many;

  if (status != SW_EXIT_DONE)
    return status;
  if (!choose_options (call, format, paper, &request.options))
    return SW_EXIT_USAGE;

  chosen = request.options.format;
  is_many = call->n_files > 1 || g_file_test (call->files[0], G_FILE_TEST_IS_DIR);
  if (n_jobs < 1 || n_jobs > MOST_JOBS)
    return sw_call_refuse (call, _ ("--jobs takes a number from 1 to %d"), MOST_JOBS);
  if (is_many && chosen != SW_EXPORT_JSONL && chosen != SW_EXPORT_CSV)
    return sw_call_refuse (call, _ ("a folder or several files need --format jsonl or --format csv"));
  if (chosen == SW_EXPORT_PDF && call->output == NULL && isatty (STDOUT_FILENO))
    return sw_call_refuse (call, _ ("a PDF cannot be shown on a terminal; name a file with --output"));

  if (chosen == SW_EXPORT_JSON || chosen == SW_EXPORT_JSONL)
    {
      call->plan.units = SW_UNITS_MM;
      sw_cli_stop_translating ();
    }
  return is_many || chosen == SW_EXPORT_JSONL ? report_on_many (&request, n_jobs) : report_on_one (&request);
}
