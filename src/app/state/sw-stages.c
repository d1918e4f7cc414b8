#include "app/state/sw-stages.h"

#include "app/state/sw-change-rows.h"
#include "app/state/sw-display-mesh.h"
#include "app/state/sw-feature-rows.h"
#include "app/state/sw-plan-rows.h"
#include "pipeline/sw-pipeline.h"

#define FOR_EACH_RESULT(DO)                                                                                  \
  DO (document, sw_document_ref, sw_document_unref)                                                          \
  DO (tools, sw_tool_library_ref, sw_tool_library_unref)                                                     \
  DO (tools_error, g_ref_string_acquire, g_ref_string_release)                                               \
  DO (drawing_beside, g_ref_string_acquire, g_ref_string_release)                                            \
  DO (body_meshes, g_ptr_array_ref, g_ptr_array_unref)                                                       \
  DO (part_meshes, g_ptr_array_ref, g_ptr_array_unref)                                                       \
  DO (catalog, sw_catalog_ref, sw_catalog_unref)                                                             \
  DO (feature_rows, g_object_ref, g_object_unref)                                                            \
  DO (job, sw_job_ref, sw_job_unref)                                                                         \
  DO (plan_rows, g_object_ref, g_object_unref)                                                               \
  DO (finding_rows, g_object_ref, g_object_unref)                                                            \
  DO (change_rows, g_object_ref, g_object_unref)

#define CLEAR(member, ref, unref) g_clear_pointer (&self->member, unref);
#define MERGE(member, ref, unref)                                                                            \
  if (others->member != NULL)                                                                                \
    {                                                                                                        \
      CLEAR (member, ref, unref)                                                                             \
      self->member = ref (others->member);                                                                   \
    }

void
sw_results_merge (SwResults *self, const SwResults *others)
{
  FOR_EACH_RESULT (MERGE);
}

void
sw_results_clear (SwResults *self)
{
  FOR_EACH_RESULT (CLEAR);
}

static SwDocument *
load (GFile *file, const SwOptions *options, const SwProgress *progress, GError **error)
{
  g_autofree char *path = g_file_get_path (file);
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GBytes) bytes = NULL;

  if (path != NULL)
    return sw_load_file (path, options, progress, error);
  bytes = g_file_load_bytes (file, progress->cancellable, NULL, error);
  return bytes != NULL ? sw_load_bytes (bytes, name, options, progress, error) : NULL;
}

static char *
find_drawing_beside (GFile *model)
{
  static const char *const extensions[] = { ".pdf", ".PDF", ".dxf", ".DXF" };
  g_autofree char *stem = g_file_get_path (model);
  char *dot = stem != NULL ? strrchr (strrchr (stem, G_DIR_SEPARATOR), '.') : NULL;

  for (gsize i = 0; dot != NULL && i < G_N_ELEMENTS (extensions); i++)
    {
      g_autofree char *path = g_strdup_printf ("%.*s%s", (int) (dot - stem), stem, extensions[i]);

      if (!g_str_equal (path, stem) && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        return g_ref_string_new (path);
    }
  return NULL;
}

static gboolean
run_read (SwStageRun *run, const SwProgress *progress, GError **error)
{
  g_autoptr (GError) tools_error = NULL;

  if (run->request.tools_path != NULL)
    run->found.tools = sw_tool_library_new_from_file (run->request.tools_path, &tools_error);
  if (tools_error != NULL)
    run->found.tools_error = g_ref_string_new (tools_error->message);
  if (run->found.tools == NULL)
    run->found.tools = sw_tool_library_new_default ();
  run->found.document = load (run->request.file, &run->request.options, progress, error);
  if (run->found.document != NULL && sw_document_has_solid (run->found.document))
    run->found.drawing_beside = find_drawing_beside (run->request.file);
  return run->found.document != NULL;
}

static GPtrArray *
new_mesh_array (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) sw_display_mesh_unref);
}

static gboolean
run_mesh (SwStageRun *run, const SwProgress *progress, GError **error)
{
  const SwDocument *document = run->known.document;

  run->found.body_meshes = new_mesh_array ();
  for (guint32 i = 0; i < document->n_bodies; i++)
    {
      const SwBody *body = &document->bodies[i];
      SwProgress share =
          sw_progress_part (progress, (double) i / document->n_bodies, (i + 1.0) / document->n_bodies);
      SwMesh *mesh;

      if (body->kind == SW_BODY_DRAWING)
        continue;
      mesh = sw_mesh_new_for_body (body, g_get_num_processors (), &share, error);
      if (mesh == NULL)
        return FALSE;
      g_ptr_array_add (run->found.body_meshes, sw_display_mesh_new (mesh, body, NULL));
    }
  return TRUE;
}

static SwAnalysis *
analyse (const SwStageRun *run, SwDocument *document, SwOptions options, const SwProgress *progress,
         GError **error)
{
  options.largest_drill = sw_tool_library_get_largest_drill (run->known.tools);
  return sw_analyse (document, &options, progress, error);
}

static gboolean
run_recognise (SwStageRun *run, const SwProgress *progress, GError **error)
{
  g_autoptr (SwAnalysis) analysis = analyse (run, run->known.document, run->request.options, progress, error);

  if (analysis != NULL)
    run->found.catalog = sw_catalog_new (analysis);
  return analysis != NULL;
}

static gboolean
run_rebuild (SwStageRun *run, const SwProgress *progress, GError **error)
{
  const SwAnalysis *analysis = sw_catalog_get_analysis (run->known.catalog);

  run->found.part_meshes = new_mesh_array ();
  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      const SwPart *part = &analysis->parts[i];
      SwProgress share =
          sw_progress_part (progress, (double) i / analysis->n_parts, (i + 1.0) / analysis->n_parts);
      SwMesh *mesh;

      if (part->body->kind == SW_BODY_SOLID)
        continue;
      mesh = sw_mesh_new_for_part (part, &share, error);
      if (mesh == NULL)
        return FALSE;
      g_ptr_array_add (run->found.part_meshes, sw_display_mesh_new (mesh, part->body, part));
    }
  return TRUE;
}

static gboolean
run_list (SwStageRun *run, const SwProgress *progress, GError **error)
{
  run->found.feature_rows = sw_feature_rows_new (run->known.catalog, run->request.plan_options.units);
  return TRUE;
}

static gboolean
run_plan (SwStageRun *run, const SwProgress *progress, GError **error)
{
  SwPlanOptions options = run->request.plan_options;

  options.tools = run->known.tools;
  options.datums = (const SwDatum *) run->request.datums->data;
  options.n_datums = run->request.datums->len;
  run->found.job = sw_job_new (sw_catalog_get_analysis (run->known.catalog), &options, progress, error);
  if (run->found.job == NULL)
    return FALSE;
  run->found.plan_rows = sw_plan_rows_new (run->known.catalog, run->found.job);
  run->found.finding_rows = sw_finding_rows_new (run->known.catalog, run->found.job);
  return TRUE;
}

static gboolean
run_compare (SwStageRun *run, const SwProgress *progress, GError **error)
{
  /* Corrections of unit or scale were made for the open file, and say nothing of the other. */
  SwOptions options = { 0 };
  SwProgress reading = sw_progress_part (progress, 0, 0.5), analysing = sw_progress_part (progress, 0.5, 0.9);
  SwProgress comparing = sw_progress_part (progress, 0.9, 1);
  g_autoptr (SwDocument) document = load (run->request.other_file, &options, &reading, error);
  g_autoptr (SwAnalysis) other =
      document != NULL ? analyse (run, document, options, &analysing, error) : NULL;
  g_autoptr (SwComparison) comparison =
      other != NULL ? sw_compare (sw_catalog_get_analysis (run->known.catalog), other, &comparing, error)
                    : NULL;

  if (comparison != NULL)
    run->found.change_rows =
        sw_change_rows_new (run->known.catalog, comparison, other, run->request.plan_options.units);
  return comparison != NULL;
}

static const struct
{
  gboolean (*run) (SwStageRun *run, const SwProgress *progress, GError **error);
  const char *label;
} stages[SW_N_STAGES] = {
  [SW_STAGE_READ] = { run_read, N_ ("Reading…") },
  [SW_STAGE_MESH] = { run_mesh, N_ ("Preparing the picture…") },
  [SW_STAGE_RECOGNISE] = { run_recognise, N_ ("Recognising features…") },
  [SW_STAGE_REBUILD] = { run_rebuild, N_ ("Rebuilding the part…") },
  [SW_STAGE_LIST] = { run_list, N_ ("Listing features…") },
  [SW_STAGE_PLAN] = { run_plan, N_ ("Planning…") },
  [SW_STAGE_COMPARE] = { run_compare, N_ ("Comparing…") },
};

SwStageRun *
sw_stage_run_new (SwStageKind kind, const SwRequest *request, const SwResults *known)
{
  SwStageRun *self = g_new0 (SwStageRun, 1);

  self->kind = kind;
  self->request = *request;
  sw_results_merge (&self->known, known);
  return self;
}

void
sw_stage_run_free (gpointer run)
{
  SwStageRun *self = run;

  g_object_unref (self->request.file);
  g_clear_object (&self->request.other_file);
  g_free (self->request.tools_path);
  g_array_unref (self->request.datums);
  g_array_unref (self->request.layers);
  sw_results_clear (&self->known);
  sw_results_clear (&self->found);
  g_free (self);
}

gboolean
sw_stage_run (gpointer run, const SwProgress *progress, GError **error)
{
  return stages[((SwStageRun *) run)->kind].run (run, progress, error);
}

const char *
sw_stage_get_label (SwStageKind kind)
{
  return _ (stages[kind].label);
}
