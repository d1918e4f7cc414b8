#include "plan/sw-plan-sheet.h"
#include "plan/sw-planner.h"

#include <glib/gi18n-lib.h>

static gboolean
check_datums (const SwAnalysis *analysis, const SwPlanOptions *options, GError **error)
{
  for (const SwDatum *datum = options->datums; datum != NULL && datum < options->datums + options->n_datums;
       datum++)
    if (datum->part >= analysis->n_parts
        || sw_part_get_feature (&analysis->parts[datum->part], datum->feature) == NULL)
      {
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                     _ ("%s: part %u has no feature %u to be a datum"), analysis->document->path,
                     datum->part + 1, datum->feature);
        return FALSE;
      }
  return TRUE;
}

static SwPlanOptions
complete_options (const SwPlanOptions *given, SwArena *arena)
{
  SwPlanOptions options = *given;
  guint n_materials;

  options.tools = given->tools != NULL ? sw_tool_library_ref (given->tools) : sw_tool_library_new_default ();
  if (options.material == NULL)
    options.material = sw_materials_get_all (&n_materials);
  if (options.n_datums > 0)
    options.datums = sw_arena_dup (arena, given->datums, given->n_datums);
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    if (options.thresholds[i] == 0)
      options.thresholds[i] = sw_threshold_get_info (i)->standard;
  return options;
}

/* A library that was written for the mill alone still plans a turned part. */
static gboolean
needs_spare_tools (const SwAnalysis *analysis, const SwToolLibrary *tools)
{
  for (SwToolKind kind = SW_TOOL_CENTRE_DRILL; kind < SW_N_TOOL_KINDS; kind++)
    if (sw_tool_library_get_tools (tools, kind).count > 0)
      return FALSE;
  for (guint32 i = 0; i < analysis->n_parts; i++)
    if (analysis->parts[i].turning != NULL)
      return TRUE;
  return FALSE;
}

SwJob *
sw_job_new (SwAnalysis *analysis, const SwPlanOptions *options, const SwProgress *progress, GError **error)
{
  g_autoptr (SwJob) self = g_atomic_rc_box_new0 (SwJob);
  SwPlan *plans;

  self->arena = sw_arena_new ();
  self->analysis = sw_analysis_ref (analysis);
  self->options = complete_options (options != NULL ? options : &(SwPlanOptions){ 0 }, self->arena);
  self->plans = plans = sw_arena_new0 (self->arena, SwPlan, analysis->n_parts);
  if (needs_spare_tools (analysis, self->options.tools))
    self->spare_tools = sw_tool_library_new_default ();
  if (!check_datums (analysis, &self->options, error))
    return NULL;

  for (guint32 i = 0; i < analysis->n_parts; i++)
    {
      SwProgress share =
          sw_progress_part (progress, (double) i / analysis->n_parts, (i + 1.0) / analysis->n_parts);

      if (!(analysis->parts[i].sheet_metal != NULL ? sw_plan_sheet : sw_plan_part) (&plans[i], self, i,
                                                                                    &share, error))
        return NULL;
    }
  return g_steal_pointer (&self);
}

SwJob *
sw_job_ref (SwJob *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_job (gpointer data)
{
  SwJob *self = data;

  sw_tool_library_unref (self->options.tools);
  g_clear_pointer (&self->spare_tools, sw_tool_library_unref);
  sw_analysis_unref (self->analysis);
  sw_arena_free (self->arena);
}

void
sw_job_unref (SwJob *self)
{
  g_atomic_rc_box_release_full (self, clear_job);
}
