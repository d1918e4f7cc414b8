#include "attach/sw-attach.h"

#include "attach/sw-landing.h"
#include "base/sw-error.h"
#include "base/sw-units.h"
#include "find/views/sw-cleaning.h"
#include "find/views/sw-sheet-specs.h"

#include <glib/gi18n-lib.h>

#define CLEANING_SHARE 0.2

/* A part's mesh, and the figures that show it. */
typedef struct
{
  SwMesh *mesh;
  SwPlacing *placing;
  double weight; /* how much of the sheet it accounts for */
} Match;

static void
match_clear (Match *self)
{
  g_clear_pointer (&self->placing, sw_placing_free);
  g_clear_pointer (&self->mesh, sw_mesh_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Match, match_clear)

static Match
match_part (const SwPart *part, SwSurvey *survey, GPtrArray *figures, const SwProgress *progress)
{
  Match match = { sw_mesh_new_for_body (part->body, 1, progress, &survey->error) };

  if (match.mesh == NULL)
    return match;
  match.placing = sw_placing_new (match.mesh, &part->frame, survey, figures);
  for (guint i = 0; i < match.placing->figures->len; i++)
    {
      const SwPlacedFigure *placed = sw_array_at (match.placing->figures, SwPlacedFigure, i);

      match.weight += placed->poses->fit * placed->figure->marks->len;
    }
  return match;
}

static guint32
find_best_match (const SwPart *parts, guint32 n_parts, SwSurvey *survey, GPtrArray *figures, Match *best)
{
  guint32 chosen = SW_NONE;

  for (guint32 i = 0; i < n_parts && survey->error == NULL; i++)
    {
      double share = (1 - CLEANING_SHARE) / n_parts;
      SwProgress meshing =
          sw_progress_part (survey->progress, CLEANING_SHARE + i * share, CLEANING_SHARE + (i + 0.5) * share);
      g_auto (Match) match = { 0 };

      survey->fraction = CLEANING_SHARE + (i + 0.5) * share;
      if (parts[i].body->kind == SW_BODY_SOLID)
        match = match_part (&parts[i], survey, figures, &meshing);
      if (match.weight > best->weight)
        {
          Match beaten = *best;

          *best = match;
          match = beaten;
          chosen = i;
        }
    }
  return chosen;
}

static SwAttachment *
describe (const SwDocument *drawing, const SwPlacing *placing, SwArena *arena)
{
  SwAttachment *attachment = sw_arena_new0 (arena, SwAttachment, 1);
  SwAttachedView *views = sw_arena_new0 (arena, SwAttachedView, placing->figures->len);

  for (guint i = 0; i < placing->figures->len; i++)
    {
      const SwPlacedFigure *placed = sw_array_at (placing->figures, SwPlacedFigure, i);

      views[i] = (SwAttachedView){ placed->figure->box, sw_pose_get_frame (placed->poses),
                                   placed->poses->scale, placed->poses->fit };
    }
  *attachment = (SwAttachment){ sw_arena_strdup (arena, drawing->path), views, placing->figures->len };
  return attachment;
}

/* How many dimensions give their true size once their figures are multiplied by @factor. */
static guint
count_true_figures (const SwSpecs *specs, double scale, double factor)
{
  guint count = 0;

  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    if (spec->kind == SW_SPEC_DIMENSION && spec->n_anchors == 2)
      {
        SwVec2 run = sw_vec2_sub (spec->anchors[1], spec->anchors[0]);
        double drawn = sw_vec2_length (spec->direction) > 0 ? fabs (sw_vec2_dot (run, spec->direction))
                                                            : sw_vec2_length (run);

        count += fabs (factor * spec->nominal * scale - drawn) <= SW_TOLERANCE_POINTED
                 && drawn > SW_TOLERANCE_POINTED;
      }
  return count;
}

/* A sheet need not say whether its figures are in millimetres or inches; the model tells. */
static const SwSpecs *
read_specs (SwSurvey *survey, const SwPlacing *placing, SwArena *arena)
{
  const SwSpecs *specs = sw_read_sheet_specs (survey, arena);
  double scale = sw_array_at (placing->figures, SwPlacedFigure, 0)->poses->scale;
  SwDrawing *other = sw_arena_dup (survey->arena, survey->drawing, 1);

  other->unit = other->unit == SW_INCH ? 1 : SW_INCH;
  if (count_true_figures (specs, scale, other->unit / survey->drawing->unit)
      <= count_true_figures (specs, scale, 1))
    return specs;
  survey->drawing = other;
  return sw_read_sheet_specs (survey, arena);
}

static void
attach_sheet (const SwDocument *drawing, SwSurvey *survey, const SwPart *parts, guint32 n_parts,
              SwAnalysis *analysis, SwAttached *attached)
{
  g_autoptr (SwFigures) figures = sw_figures_new (survey);
  g_auto (Match) match = { 0 };
  SwAttachment *attachment;

  attached->part = find_best_match (parts, n_parts, survey, sw_figures_list (figures), &match);
  if (attached->part == SW_NONE)
    {
      sw_warnings_add (&analysis->warnings, analysis->arena, SW_WARNING_GENERAL,
                       _ ("No figure of the drawing “%s” shows this model, so none of its threads and "
                          "tolerances were used."),
                       drawing->path);
      return;
    }
  attached->attachment = attachment = describe (drawing, match.placing, analysis->arena);
  attached->specs = sw_land_specs (read_specs (survey, match.placing, analysis->arena), match.placing,
                                   &parts[attached->part], analysis->arena, attachment, &analysis->warnings);
}

gboolean
sw_attach_drawing (const SwDocument *drawing, const SwPart *parts, guint32 n_parts, SwAnalysis *analysis,
                   SwAttached *attached, const SwProgress *progress, GError **error)
{
  static const SwOptions defaults = { 0 };
  g_autoptr (SwArena) scratch = sw_arena_new ();
  g_autoptr (GArray) hatching = sw_array_of (SwVec2);
  SwSurvey survey = { .options = &defaults, .progress = progress, .arena = scratch, .hatching = hatching };

  *attached = (SwAttached){ SW_NONE };
  if (drawing->n_bodies == 0 || drawing->bodies->kind != SW_BODY_DRAWING)
    {
      g_set_error (error, SW_ERROR, SW_ERROR_FORMAT,
                   _ ("%s: this is not a drawing, so it cannot be attached"), drawing->path);
      return FALSE;
    }

  survey.drawing = drawing->bodies->drawing;
  sw_clean_strokes (&survey);
  attach_sheet (drawing, &survey, parts, n_parts, analysis, attached);
  if (survey.error == NULL)
    return TRUE;
  g_propagate_prefixed_error (error, survey.error, "%s: ", drawing->path);
  return FALSE;
}
