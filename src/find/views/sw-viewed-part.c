#include "find/views/sw-viewed-part.h"

#include "find/views/sw-profile.h"
#include "find/views/sw-sheet-doubts.h"
#include "find/views/sw-true-lengths.h"

#include <glib/gi18n-lib.h>

/* How many searches are to come is not known, so each gets a share of what is left. */
static SwProgress
take_share (SwSurvey *survey)
{
  double from = survey->fraction;

  survey->fraction += (1 - from) / 3;
  return sw_progress_part (survey->progress, from, survey->fraction);
}

SwTrial
sw_try_layout (const SwSheetReader *sheet, const SwLayout *layout, const SwScale *scale, SwHiddenLines hidden)
{
  SwSurvey *survey = sheet->survey;
  g_autoptr (GArray) lengths = sw_list_true_lengths (survey, sheet->annotations, layout, scale);
  SwTrial trial = { .views = sw_part_views_new (survey, layout, scale->scale, hidden, lengths),
                    .scale = *scale };

  trial.markings = sw_mark_views (survey, sheet->annotations, scale, trial.views);
  if (survey->error == NULL && !sw_layout_is_flat (layout))
    {
      SwProgress share = take_share (survey);

      trial.solid = sw_reconstruct (&trial.views->set, survey->arena, &share, &survey->error);
    }
  if (trial.solid != NULL)
    trial.fault_share = (double) trial.solid->n_faults / MAX (trial.solid->n_checks, 1);
  return trial;
}

static const char *
label_view (const SwPartViews *views, guint32 index)
{
  SwPlacement placement = views->layout->views[index].placement;
  SwVec3 direction = views->views[index].frame.z;

  if (sw_layout_is_flat (views->layout))
    return _ ("Profile");
  if (placement == SW_PLACED_DETAIL || placement == SW_PLACED_AUXILIARY)
    return placement == SW_PLACED_DETAIL ? _ ("Detail") : _ ("Auxiliary view");
  if (views->views[index].n_sections > 0)
    return _ ("Section");
  if (views->set.turning_axis != NULL)
    return _ ("Side view");
  return direction.z > 0.5          ? _ ("Plan")
         : direction.z < -0.5       ? _ ("Underside")
         : fabs (direction.y) > 0.5 ? _ ("Elevation")
                                    : _ ("Side view");
}

static SwView
describe_view (const SwPartViews *views, guint32 index)
{
  const SwPlacedView *placed = &views->layout->views[index];
  SwVec2 x = sw_vec2_polar (1, -placed->turn);
  SwFrame on_sheet = { .x = { x.x, x.y, 0 }, .y = { -x.y, x.x, 0 }, .z = { 0, 0, 1 } };

  return (SwView){ label_view (views, index), placed->figure->box,
                   sw_frame_compose (&views->views[index].frame, &on_sheet),
                   placed->figure->breaks->len > 0 ? NAN : views->scale * placed->magnification };
}

static const SwSheet *
describe_sheet (const SwTrial *trial, SwArena *arena)
{
  const SwLayout *layout = trial->views->layout;
  SwView *views = sw_arena_new0 (arena, SwView, layout->n_views);
  SwSheet sheet = {
    .views = views,
    .n_views = layout->n_views,
    .scale = trial->scale.scale,
    .scale_origin = trial->scale.origin,
    .projection = layout->n_views > 1 ? layout->projection : SW_PROJECTION_UNKNOWN,
    .projection_origin = trial->projection_origin,
  };

  for (guint32 i = 0; i < layout->n_views; i++)
    views[i] = describe_view (trial->views, i);
  return sw_arena_dup (arena, &sheet, 1);
}

SwCutSet
sw_read_viewed_part (const SwSheetReader *sheet, const SwTrial *trial)
{
  SwSurvey *survey = sheet->survey;
  double thickness = survey->options->thickness > 0 ? survey->options->thickness : sheet->notes.thickness;
  SwProgress share = trial->solid != NULL ? take_share (survey) : (SwProgress){ 0 };
  SwCutSet cuts = { 0 };

  if (trial->solid == NULL)
    sw_find_cuts_in_profile (survey, trial->views, thickness, sheet->arena, &cuts);
  else if (!sw_find_cuts_in_reconstruction (trial->solid, survey->options, sheet->arena, &cuts, &share,
                                            &survey->error))
    return cuts;

  sw_markings_apply (trial->markings, survey, sheet->annotations, trial->views, sheet->arena, &cuts);
  sw_doubt_views (survey, trial->views, &trial->scale, &sheet->notes, sheet->arena, &cuts);
  if (trial->projection_origin == SW_SETTING_ASSUMED)
    sw_doubt_projection (survey, trial->views, sheet->arena, &cuts);
  cuts.sheet = describe_sheet (trial, sheet->arena);
  return cuts;
}
