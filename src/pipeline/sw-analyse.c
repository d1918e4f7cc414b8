#include "find/process/sw-find-solid.h"
#include "find/process/sw-process-rules.h"
#include "find/views/sw-find-views.h"
#include "find/wires/sw-find-wires.h"
#include "model/sw-spec.h"
#include "pipeline/sw-pipeline.h"
#include "prove/sw-prove.h"
#include "recognize/sw-recognize.h"

#include <glib/gi18n-lib.h>

/* The finder's share of the work on one body. */
#define FINDING_SHARE 0.8

static gboolean
find_cuts (const SwBody *body, const SwOptions *options, SwArena *arena, GArray *cut_sets,
           const SwProgress *progress, GError **error)
{
  switch (body->kind)
    {
    case SW_BODY_SOLID:
      return sw_find_cuts_in_solid (body->solid, options, arena, cut_sets, progress, error);
    case SW_BODY_WIREFRAME:
      return sw_find_cuts_in_wires (body->wireframe, options, arena, cut_sets, progress, error);
    default:
      return sw_find_cuts_in_views (body->drawing, options, arena, cut_sets, progress, error);
    }
}

/* Where the file names nothing, a part goes by the file's own name. */
static const char *
name_after_file (const SwAnalysis *analysis, guint32 index, gboolean numbered)
{
  g_autofree char *name =
      g_path_get_basename (analysis->document->path != NULL ? analysis->document->path : _ ("part"));
  char *extension = strrchr (name, '.');

  if (extension != NULL && extension != name)
    *extension = '\0';
  return numbered ? sw_arena_printf (analysis->arena, "%s %u", name, index + 1)
                  : sw_arena_strdup (analysis->arena, name);
}

static gboolean
analyse_body (SwAnalysis *analysis, const SwBody *body, const SwOptions *options, GArray *parts,
              const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) cut_sets = g_array_new (FALSE, TRUE, sizeof (SwCutSet));
  SwProgress finding = sw_progress_part (progress, 0, FINDING_SHARE);
  SwProgress naming = sw_progress_part (progress, FINDING_SHARE, 1);

  if (!find_cuts (body, options, analysis->arena, cut_sets, &finding, error))
    return FALSE;

  for (guint i = 0; i < cut_sets->len; i++)
    {
      SwCutSet *cuts = &g_array_index (cut_sets, SwCutSet, i);
      SwProgress stage = sw_progress_part (&naming, (double) i / cut_sets->len, (i + 0.5) / cut_sets->len);
      SwProgress proving = sw_progress_part (&naming, (i + 0.5) / cut_sets->len, (i + 1.0) / cut_sets->len);
      SwPart part = {
        .name = cuts->name != NULL ? cuts->name : body->name,
        .quantity = body->n_placements * MAX (cuts->copies, 1),
        .body = body,
      };

      cuts->specs = sw_specs_join (body->specs, cuts->specs, analysis->arena);
      sw_settle_process (cuts, options->process, analysis->arena);
      if (!sw_recognize (cuts, options, analysis, &part, &stage, error)
          || !sw_prove (&part, cuts, analysis->arena, &proving, error))
        return FALSE;
      g_array_append_val (parts, part);
    }
  return TRUE;
}

static void
warn_of_unexplained (SwAnalysis *analysis, const SwPart *part)
{
  guint32 count = part->unexplained.count;

  if (count > 0 && part->body->kind == SW_BODY_SOLID)
    sw_warnings_add (&analysis->warnings, analysis->arena, SW_WARNING_GENERAL,
                     g_dngettext (GETTEXT_PACKAGE, "%u face of “%s” is neither stock nor part of a feature.",
                                  "%u faces of “%s” are neither stock nor part of a feature.", count),
                     count, part->name);
}

SwAnalysis *
sw_analyse (SwDocument *document, const SwOptions *options, const SwProgress *progress, GError **error)
{
  static const SwOptions defaults = { 0 };
  g_autoptr (SwAnalysis) analysis = sw_analysis_new (document);
  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (SwPart));

  for (guint32 i = 0; i < document->n_bodies; i++)
    {
      SwProgress stage =
          sw_progress_part (progress, (double) i / document->n_bodies, (i + 1.0) / document->n_bodies);

      if (!analyse_body (analysis, &document->bodies[i], options != NULL ? options : &defaults, parts, &stage,
                         error))
        {
          if (error != NULL && !g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            g_prefix_error (error, "%s: ", document->path);
          return NULL;
        }
    }

  for (guint i = 0; i < parts->len; i++)
    {
      SwPart *part = &g_array_index (parts, SwPart, i);

      if (part->name == NULL || part->name[0] == '\0')
        part->name = name_after_file (analysis, i, parts->len > 1);
      warn_of_unexplained (analysis, part);
    }

  analysis->parts = sw_arena_copy_array (analysis->arena, parts);
  analysis->n_parts = parts->len;
  return g_steal_pointer (&analysis);
}
