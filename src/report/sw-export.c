#include "report/sw-export.h"

#include "report/sw-inspection-csv.h"
#include "report/sw-output.h"
#include "report/sw-paperwork.h"
#include "report/sw-report-csv.h"
#include "report/sw-report-json.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const SwExportFormatInfo formats[SW_N_EXPORT_FORMATS] = {
  [SW_EXPORT_TEXT] = { "text", N_ ("Plain text"), "txt", "text/plain" },
  [SW_EXPORT_JSON] = { "json", N_ ("JSON data"), "json", "application/json" },
  [SW_EXPORT_JSONL] = { "jsonl", N_ ("JSON on one line"), "jsonl", "application/jsonl" },
  [SW_EXPORT_CSV] = { "csv", N_ ("CSV spreadsheet"), "csv", "text/csv" },
  [SW_EXPORT_HTML] = { "html", N_ ("Web page"), "html", "text/html" },
  [SW_EXPORT_PDF] = { "pdf", N_ ("PDF document"), "pdf", "application/pdf" },
  [SW_EXPORT_INSPECTION] = { "inspection", N_ ("CSV spreadsheet"), "csv", "text/csv" },
};

const SwExportFormatInfo *
sw_export_format_get_info (SwExportFormat format)
{
  return &formats[format];
}

gboolean
sw_export_format_from_path (const char *path, SwExportFormat *format)
{
  const char *dot = strrchr (path, '.');

  for (SwExportFormat i = 0; dot != NULL && i < SW_N_EXPORT_FORMATS; i++)
    if (g_ascii_strcasecmp (dot + 1, formats[i].extension) == 0)
      {
        *format = i;
        return TRUE;
      }
  return FALSE;
}

static gboolean
append_paperwork (GString *text, const SwJob *job, const SwExportOptions *options, const SwProgress *progress,
                  GError **error)
{
  static const SwVec2 points[] = { [SW_PAPER_A4] = { 595.276, 841.89 }, [SW_PAPER_LETTER] = { 612, 792 } };
  g_autoptr (SwPaperwork) paperwork = sw_paperwork_new (job);

  if (options->format == SW_EXPORT_PDF)
    return sw_paperwork_append_pdf (paperwork, text, points[options->paper], progress, error);
  if (options->format == SW_EXPORT_HTML)
    return sw_paperwork_append_html (paperwork, text, progress, error);
  sw_paperwork_append_text (paperwork, text);
  return TRUE;
}

GBytes *
sw_export (const SwJob *job, const SwExportOptions *options, const SwProgress *progress, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  SwCsvStyle style = { job->options.units, options->decimal_comma };

  if (options->format == SW_EXPORT_JSON || options->format == SW_EXPORT_JSONL)
    sw_report_json_append (text, job, options->format == SW_EXPORT_JSONL);
  else if (options->format == SW_EXPORT_CSV)
    {
      sw_report_csv_append_heading (text, style);
      sw_report_csv_append (text, job->analysis, style);
    }
  else if (options->format == SW_EXPORT_INSPECTION)
    sw_inspection_csv_append (text, job->analysis, style);
  else if (!append_paperwork (text, job, options, progress, error))
    {
      g_prefix_error (error, "%s: ", job->analysis->document->path);
      return NULL;
    }
  return sw_progress_step (progress, 1, error) ? g_string_free_to_bytes (g_steal_pointer (&text)) : NULL;
}

gboolean
sw_export_to_file (const SwJob *job, const SwExportOptions *options, const char *path,
                   const SwProgress *progress, GError **error)
{
  g_autoptr (GBytes) bytes = sw_export (job, options, progress, error);

  return bytes != NULL && sw_output_save (path, bytes, error);
}
