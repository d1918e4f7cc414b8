#include "attach/sw-attach.h"

#include "attach/sw-landing.h"
#include "base/sw-error.h"
#include "base/sw-units.h"
#include "find/views/sw-cleaning.h"
#include "find/views/sw-sheet-specs.h"

#include <glib/gi18n-lib.h>

#define CLEANING_SHARE 0.2
#define LEAST_BEST_FIT 0.7
#define LEAST_TRUE_SHARE 0.25
#define SAME_SPAN 0.02 /* as a share */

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
          match_clear (best);
          *best = (Match){ g_steal_pointer (&match.mesh), g_steal_pointer (&match.placing), match.weight };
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

static gboolean
is_true_figure (const SwSpec *spec, const SwPlacing *placing, double factor)
{
  SwVec2 run = sw_vec2_sub (spec->anchors[1], spec->anchors[0]);
  const double spans[] = { sw_vec2_length (run), fabs (run.x), fabs (run.y),
                           fabs (sw_vec2_dot (run, spec->direction)) };

  for (guint i = 0; i < placing->figures->len; i++)
    for (gsize k = 0; k < G_N_ELEMENTS (spans); k++)
      {
        double size =
            factor * spec->nominal * sw_array_at (placing->figures, SwPlacedFigure, i)->poses->scale;

        if (fabs (size - spans[k]) <= SAME_SPAN * size)
          return TRUE;
      }
  return FALSE;
}

/* The share of the dimensions that are true at the scale of a placed figure, once they are multiplied by
 * @factor. NAN if there are too few to tell. */
static double
measure_true_share (const SwSpecs *specs, const SwPlacing *placing, double factor)
{
  guint n_true = 0, count = 0;

  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    if (spec->kind == SW_SPEC_DIMENSION && spec->n_anchors == 2 && spec->measure != SW_MEASURE_ANGLE)
      {
        count++;
        n_true += is_true_figure (spec, placing, factor);
      }
  return count > 1 ? (double) n_true / count : NAN;
}

/* A sheet need not say whether its figures are in millimetres or inches; the model tells. */
static const SwSpecs *
read_specs (SwSurvey *survey, const SwPlacing *placing, SwArena *arena)
{
  const SwSpecs *specs = sw_read_sheet_specs (survey, arena);
  SwDrawing *other = sw_arena_dup (survey->arena, survey->drawing, 1);

  other->unit = other->unit == SW_INCH ? 1 : SW_INCH;
  if (!(measure_true_share (specs, placing, other->unit / survey->drawing->unit)
        > measure_true_share (specs, placing, 1)))
    return specs;
  survey->drawing = other;
  return sw_read_sheet_specs (survey, arena);
}

/* At some scale, a plain outline passes for many parts; the dimensions must bear that scale out. */
static gboolean
shows_model (const SwPlacing *placing, const SwSpecs *specs)
{
  double best = 0;

  for (guint i = 0; i < placing->figures->len; i++)
    best = fmax (best, sw_array_at (placing->figures, SwPlacedFigure, i)->poses->fit);
  return best >= LEAST_BEST_FIT && !(measure_true_share (specs, placing, 1) < LEAST_TRUE_SHARE);
}

static void
attach_sheet (const SwDocument *drawing, SwSurvey *survey, const SwPart *parts, guint32 n_parts,
              SwAnalysis *analysis, SwAttached *attached)
{
  g_autoptr (SwFigures) figures = sw_figures_new (survey);
  g_auto (Match) match = { 0 };
  guint32 part = find_best_match (parts, n_parts, survey, sw_figures_list (figures), &match);
  const SwSpecs *specs = match.placing != NULL ? read_specs (survey, match.placing, analysis->arena) : NULL;
  SwAttachment *attachment;

  if (specs == NULL || !shows_model (match.placing, specs))
    {
      sw_warnings_add (&analysis->warnings, analysis->arena, SW_WARNING_GENERAL,
                       _ ("No figure of the drawing “%s” shows this model, so none of its threads and "
                          "tolerances were used."),
                       drawing->path);
      return;
    }

  attachment = describe (drawing, match.placing, analysis->arena);
  specs =
      sw_land_specs (specs, match.placing, &parts[part], analysis->arena, attachment, &analysis->warnings);
  *attached = (SwAttached){ part, attachment, specs };
  for (const SwWarning *warning = drawing->warnings.first; warning != NULL; warning = warning->next)
    if (warning->topic == SW_WARNING_GENERAL)
      sw_warnings_add (&analysis->warnings, analysis->arena, SW_WARNING_GENERAL, _ ("In the drawing: %s"),
                       warning->text);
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
