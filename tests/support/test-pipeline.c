#include "support/test-pipeline.h"

#include "mesh/sw-mesh.h"
#include "pipeline/sw-pipeline.h"
#include "recognize/sw-compare.h"
#include "report/sw-export.h"
#include "support/test-files.h"

static const SwOptions as_in_file = { 0 };

static SwAnalysis *
analyse (GBytes *bytes, const SwOptions *options, const SwProgress *progress, GError **error)
{
  SwProgress loading = sw_progress_part (progress, 0, 0.5), analysing = sw_progress_part (progress, 0.5, 1);
  g_autoptr (SwDocument) document = sw_load_bytes (bytes, "part", options, &loading, error);

  return document != NULL ? sw_analyse (document, options, &analysing, error) : NULL;
}

SwAnalysis *
test_analyse_file_as (const char *path, SwProcess process)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = test_read_file (path);
  SwAnalysis *analysis = analyse (bytes, &(SwOptions){ .process = process }, NULL, &error);

  g_assert_no_error (error);
  return analysis;
}

SwAnalysis *
test_analyse_file (const char *path)
{
  return test_analyse_file_as (path, SW_PROCESS_UNDECIDED);
}

SwAnalysis *
test_analyse_sheet (const char *name, const SwOptions *options)
{
  g_autofree char *path = g_strdup_printf ("tests/data/sheet/%s.gz", name);
  g_autoptr (GBytes) bytes = test_read_file (path);
  g_autoptr (GError) error = NULL;
  SwAnalysis *analysis = analyse (bytes, options != NULL ? options : &as_in_file, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (analysis->n_parts, ==, 1);
  return analysis;
}

static gboolean
mesh_parts (const SwAnalysis *analysis, const SwProgress *progress, GError **error)
{
  for (const SwPart *part = analysis->parts; part < analysis->parts + analysis->n_parts; part++)
    {
      g_autoptr (SwMesh) mesh = part->body->kind == SW_BODY_DRAWING
                                    ? sw_mesh_new_for_part (part, progress, error)
                                    : sw_mesh_new_for_body (part->body, 1, progress, error);

      if (mesh == NULL)
        return FALSE;
    }
  return TRUE;
}

static GBytes *
plan_and_report (SwAnalysis *analysis, SwToolLibrary *tools, const SwProgress *progress, GError **error)
{
  g_autoptr (SwJob) job = sw_job_new (analysis, &(SwPlanOptions){ .tools = tools }, progress, error);

  return job != NULL ? sw_export (job, &(SwExportOptions){ .format = SW_EXPORT_JSON }, progress, error)
                     : NULL;
}

SwAnalysis *
test_analyse_faces (const char *name, guint32 n_features)
{
  g_autofree char *path = g_strdup_printf ("tests/data/faces/%s.step", name);
  SwAnalysis *analysis = test_analyse_file_as (path, SW_PROCESS_MILLED);

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  g_assert_cmpuint (analysis->parts->n_features, ==, n_features);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  return analysis;
}

GBytes *
test_report (SwAnalysis *analysis)
{
  return plan_and_report (analysis, NULL, NULL, NULL);
}

GBytes *
test_run_pipeline (GBytes *bytes, const SwProgress *progress, GError **error)
{
  g_autoptr (SwAnalysis) analysis = analyse (bytes, &as_in_file, progress, error);

  if (analysis == NULL || !mesh_parts (analysis, progress, error))
    return NULL;

  g_autoptr (SwComparison) comparison = sw_compare (analysis, analysis, progress, error);

  return comparison != NULL ? plan_and_report (analysis, NULL, progress, error) : NULL;
}

GBytes *
test_run_tool_library (GBytes *bytes, SwAnalysis *analysis, GError **error)
{
  g_autoptr (SwToolLibrary) tools = sw_tool_library_new_from_bytes (bytes, "tools", error);

  return tools != NULL ? plan_and_report (analysis, tools, NULL, error) : NULL;
}

gboolean
test_is_report_or_error (GBytes *report, const GError *error)
{
  if (report == NULL)
    return error != NULL && g_utf8_validate (error->message, -1, NULL);
  return error == NULL
         && g_utf8_validate_len (g_bytes_get_data (report, NULL), g_bytes_get_size (report), NULL);
}
