#include "find/views/sw-viewed-part.h"

#include "base/sw-units.h"
#include "find/reconstruct/sw-reconstruct.h"
#include "find/views/sw-profile.h"
#include "find/views/sw-sheet-doubts.h"

#include <glib/gi18n-lib.h>

/* One way to place the views, and the solid that it gives. */
typedef struct
{
  SwPartViews *views;
  const SwReconstruction *solid;
  const SwMarkings *markings;
} Trial;

static Trial
try_projection (const SwSheetReader *sheet, const SwLayout *layout, const SwScale *scale,
                SwProjection projection)
{
  SwSurvey *survey = sheet->survey;
  Trial trial = { sw_part_views_new (survey, layout, scale->scale, projection), NULL, NULL };

  trial.markings = sw_mark_views (survey, sheet->annotations, scale, trial.views);
  if (survey->error == NULL && !sw_layout_is_flat (layout))
    trial.solid = sw_reconstruct (&trial.views->set, survey->arena, survey->progress, &survey->error);
  return trial;
}

/* Inch drawings are mostly American, and those are in third angle. */
static SwProjection
get_likelier_projection (const SwSheetReader *sheet)
{
  return sheet->survey->options->projection != SW_PROJECTION_UNKNOWN ? sheet->survey->options->projection
         : sheet->notes.projection != SW_PROJECTION_UNKNOWN          ? sheet->notes.projection
         : sheet->survey->drawing->unit == SW_INCH                   ? SW_PROJECTION_THIRD_ANGLE
                                                                     : SW_PROJECTION_FIRST_ANGLE;
}

/* Tries both projections, unless the user gave one. On a tie the likelier stays. */
static Trial
choose_projection (const SwSheetReader *sheet, const SwLayout *layout, const SwScale *scale,
                   SwSettingOrigin *origin)
{
  SwProjection likelier = get_likelier_projection (sheet);
  Trial first = try_projection (sheet, layout, scale, likelier), second;

  *origin = sheet->survey->options->projection != SW_PROJECTION_UNKNOWN ? SW_SETTING_GIVEN
            : sheet->notes.projection != SW_PROJECTION_UNKNOWN          ? SW_SETTING_READ
                                                                        : SW_SETTING_ASSUMED;
  if (first.solid == NULL || layout->n_views == 1 || *origin == SW_SETTING_GIVEN
      || (*origin == SW_SETTING_READ && first.solid->n_faults == 0))
    return first;

  second = try_projection (sheet, layout, scale,
                           likelier == SW_PROJECTION_FIRST_ANGLE ? SW_PROJECTION_THIRD_ANGLE
                                                                 : SW_PROJECTION_FIRST_ANGLE);
  if (second.solid == NULL || second.solid->n_faults < first.solid->n_faults)
    {
      *origin = SW_SETTING_DEDUCED;
      return second;
    }
  if (*origin == SW_SETTING_ASSUMED && first.solid->n_faults < second.solid->n_faults)
    *origin = SW_SETTING_DEDUCED;
  return first;
}

static const char *
label_view (const SwPartViews *views, guint32 index)
{
  SwVec3 direction = views->views[index].frame.z;

  if (sw_layout_is_flat (views->layout))
    return _ ("Profile");
  if (views->views[index].n_sections > 0)
    return _ ("Section");
  if (views->set.turning_axis != NULL)
    return _ ("Side view");
  return direction.z > 0.5          ? _ ("Plan")
         : direction.z < -0.5       ? _ ("Underside")
         : fabs (direction.y) > 0.5 ? _ ("Elevation")
                                    : _ ("Side view");
}

static const SwSheet *
describe_sheet (const SwPartViews *placed, const SwScale *scale, SwSettingOrigin projection_origin,
                SwArena *arena)
{
  guint32 n_views = placed->set.n_views;
  SwView *views = sw_arena_new0 (arena, SwView, n_views);
  SwSheet sheet = {
    .views = views,
    .n_views = n_views,
    .scale = scale->scale,
    .scale_origin = scale->origin,
    .projection = n_views > 1 ? placed->projection : SW_PROJECTION_UNKNOWN,
    .projection_origin = projection_origin,
  };

  for (guint32 i = 0; i < n_views; i++)
    views[i] =
        (SwView){ label_view (placed, i), placed->layout->views[i].figure->box, placed->views[i].frame };
  return sw_arena_dup (arena, &sheet, 1);
}

SwCutSet
sw_read_viewed_part (const SwSheetReader *sheet, const SwLayout *layout)
{
  SwSurvey *survey = sheet->survey;
  SwScale scale = sw_find_scale (survey, &sheet->notes, layout);
  SwSettingOrigin origin;
  Trial trial = choose_projection (sheet, layout, &scale, &origin);
  SwCutSet cuts = { 0 };

  if (survey->error != NULL)
    return cuts;
  if (sw_layout_is_flat (layout))
    sw_find_cuts_in_profile (survey, trial.views,
                             survey->options->thickness > 0 ? survey->options->thickness
                                                            : sheet->notes.thickness,
                             sheet->arena, &cuts);
  else if (!sw_find_cuts_in_reconstruction (trial.solid, survey->options, sheet->arena, &cuts,
                                            survey->progress, &survey->error))
    return cuts;

  sw_markings_apply (trial.markings, survey, sheet->annotations, trial.views, sheet->arena, &cuts);
  sw_doubt_views (survey, trial.views, &scale, &sheet->notes, sheet->arena, &cuts);
  cuts.sheet = describe_sheet (trial.views, &scale, origin, sheet->arena);
  return cuts;
}
