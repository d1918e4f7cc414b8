#include "attach/sw-attach.h"
#include "base/sw-error.h"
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
name_and_prove (SwAnalysis *analysis, const SwCutSet *cuts, const SwOptions *options, SwPart *part,
                const SwProgress *progress, GError **error)
{
  SwProgress naming = sw_progress_part (progress, 0, 0.5), proving = sw_progress_part (progress, 0.5, 1);

  return sw_recognize (cuts, options, analysis, part, &naming, error)
         && sw_prove (part, cuts, analysis->arena, &proving, error);
}

/* Appends to @cut_sets and @parts, which keep in step. */
static gboolean
analyse_body (SwAnalysis *analysis, const SwBody *body, const SwOptions *options, GArray *cut_sets,
              GArray *parts, const SwProgress *progress, GError **error)
{
  g_autoptr (GArray) found = g_array_new (FALSE, TRUE, sizeof (SwCutSet));
  SwProgress finding = sw_progress_part (progress, 0, FINDING_SHARE);
  SwProgress naming = sw_progress_part (progress, FINDING_SHARE, 1);

  if (!find_cuts (body, options, analysis->arena, found, &finding, error))
    return FALSE;

  for (guint i = 0; i < found->len; i++)
    {
      SwCutSet *cuts = &g_array_index (found, SwCutSet, i);
      SwProgress stage = sw_progress_part (&naming, (double) i / found->len, (i + 1.0) / found->len);
      SwPart part = {
        .name = cuts->name != NULL ? cuts->name : body->name,
        .quantity = body->n_placements * MAX (cuts->copies, 1),
        .body = body,
      };

      cuts->specs = sw_specs_join (body->specs, cuts->specs, analysis->arena);
      sw_settle_process (cuts, options->process, analysis->arena);
      if (!name_and_prove (analysis, cuts, options, &part, &stage, error))
        return FALSE;
      g_array_append_val (parts, part);
      g_array_append_vals (cut_sets, cuts, 1);
    }
  return TRUE;
}

gboolean
sw_document_has_solid (const SwDocument *document)
{
  for (guint32 i = 0; i < document->n_bodies; i++)
    if (document->bodies[i].kind == SW_BODY_SOLID)
      return TRUE;
  return FALSE;
}

/* A thread changes what a bore is called, so the part that the drawing shows is named again. */
static gboolean
attach_drawing (SwAnalysis *analysis, const SwOptions *options, GArray *cut_sets, GArray *parts,
                const SwProgress *progress, GError **error)
{
  SwProgress loading = sw_progress_part (progress, 0, 0.3), placing = sw_progress_part (progress, 0.3, 0.9);
  SwProgress naming = sw_progress_part (progress, 0.9, 1);
  g_autoptr (SwDocument) drawing = sw_load_file (options->drawing, NULL, &loading, error);
  SwAttached attached;
  SwCutSet *cuts;
  SwPart *part;

  if (drawing == NULL
      || !sw_attach_drawing (drawing, (const SwPart *) (gpointer) parts->data, parts->len, analysis,
                             &attached, &placing, error))
    return FALSE;
  if (attached.part == SW_NONE)
    return TRUE;

  cuts = &g_array_index (cut_sets, SwCutSet, attached.part);
  part = &g_array_index (parts, SwPart, attached.part);
  cuts->specs = sw_specs_join (cuts->specs, attached.specs, analysis->arena);
  *part = (SwPart){ part->name, part->quantity, .body = part->body, .attachment = attached.attachment };
  return name_and_prove (analysis, cuts, options, part, &naming, error);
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
  g_autoptr (GArray) cut_sets = g_array_new (FALSE, FALSE, sizeof (SwCutSet));
  gboolean has_drawing = options != NULL && options->drawing != NULL;
  SwProgress analysing = sw_progress_part (progress, 0, has_drawing ? 0.5 : 1),
             attaching = sw_progress_part (progress, 0.5, 1);

  if (has_drawing && !sw_document_has_solid (document))
    {
      g_set_error (error, SW_ERROR, SW_ERROR_FORMAT,
                   _ ("%s: this is not a solid model, so no drawing can be attached to it"), document->path);
      return NULL;
    }

  for (guint32 i = 0; i < document->n_bodies; i++)
    {
      SwProgress stage =
          sw_progress_part (&analysing, (double) i / document->n_bodies, (i + 1.0) / document->n_bodies);

      if (!analyse_body (analysis, &document->bodies[i], options != NULL ? options : &defaults, cut_sets,
                         parts, &stage, error))
        {
          if (error != NULL && !g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
            g_prefix_error (error, "%s: ", document->path);
          return NULL;
        }
    }
  if (has_drawing && !attach_drawing (analysis, options, cut_sets, parts, &attaching, error))
    return NULL;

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
