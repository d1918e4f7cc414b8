#include "find/views/sw-choosing.h"

#include "base/sw-units.h"
#include "find/views/sw-grouping.h"
#include "find/views/sw-loose-views.h"
#include "find/views/sw-mirroring.h"
#include "find/views/sw-profile.h"

/* Up to this share of faults, the views are taken to show one part. It is also what leaving one out costs. */
#define TOLERABLE_SHARE 0.1
/* A reading that takes less into account must leave at most this share of the faults. */
#define CLEARLY_FEWER 0.4
#define MOST_VIEWS_DOUBTED 4
/* Hidden lines of less than this share of the length of the visible ones may be only some of them. */
#define FEW_HIDDEN_SHARE 0.2
/* A volume whose depth is assumed counts as so many faults. */
#define FAULTS_OF_ASSUMPTION 2
/* A search takes about as long as its faults times its checks. Past this sum, no variation is tried. */
#define MOST_EFFORT 4e6

typedef struct
{
  const SwSheetReader *sheet;
  SwSurvey *survey;
  const SwLayout *proposed;
  GPtrArray *spare;
  SwScale scale;
  double effort;
} Chooser;

/* Views that all show one round outline from the side tell no more of its shape than one would. */
static int
find_turning_axis (const SwLayout *layout)
{
  const SwFigure *first = layout->views[0].figure;
  gboolean stated = FALSE;
  int axis = -1;

  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    if (view->figure->round_axis >= 0 && view->turn == 0 && (axis < 0 || view->figure->round_stated))
      {
        SwVec3 along = view->figure->round_axis == 0 ? view->frame.x : view->frame.y;

        axis = fabs (along.x) > 0.5 ? 0 : fabs (along.y) > 0.5 ? 1 : axis;
        stated |= view->figure->round_stated || view->figure->hatched;
      }
  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views && axis >= 0; view++)
    if (!sw_vec3_is_square (view->frame.z, sw_vec3_axis (axis)))
      return -1;
  if (axis < 0 || isnan (layout->size[2]))
    return axis;
  return stated && sw_is_same_size (layout->size[2], sw_box_get_extent (&first->box, !axis)) ? axis : -1;
}

static SwTrial
run_trial (Chooser *self, SwLayout layout, SwHiddenLines hidden, gboolean may_be_mirrored)
{
  SwTrial trial;

  layout.may_be_mirrored = may_be_mirrored;
  layout.turning_axis = find_turning_axis (&layout);
  trial = sw_try_layout (self->sheet, &layout, &self->scale, hidden);
  if (trial.solid != NULL)
    self->effort += (double) trial.solid->n_faults * trial.solid->n_checks;
  return trial;
}

static SwTrial
try_layout (Chooser *self, SwLayout layout, SwHiddenLines hidden)
{
  return run_trial (self, layout, hidden, FALSE);
}

/* Whether a variation of @best is worth trying, if it has more than this @share of faults. */
static gboolean
may_improve (const Chooser *self, const SwTrial *best, double share)
{
  return best->fault_share > share && self->effort < MOST_EFFORT;
}

/* The figure's own dimensions, or its label, may say by how much it is enlarged over the first view. */
static void
add_spare (const Chooser *self, SwLayout *layout, const SwFigure *figure, guint32 choice)
{
  SwLayout alone = sw_layout_new (figure);
  double stated[] = { NAN, figure->label != NULL ? figure->label->scale / self->scale.scale : NAN };

  if (alone.n_dimensions > 0 && self->scale.origin != SW_SETTING_GIVEN)
    stated[0] = sw_find_scale (self->survey, &self->sheet->notes, &alone).scale / self->scale.scale;
  sw_add_loose_view (self->survey, layout, figure, stated, G_N_ELEMENTS (stated), choice);
}

/* @varied, which may be NULL, takes the place number @choice among those that it fits. */
static SwLayout
complete_layout (const Chooser *self, SwProjection projection, const SwFigure *varied, guint32 choice)
{
  SwLayout layout = *self->proposed;

  sw_layout_project (&layout, projection);
  for (guint32 i = 0; i < self->spare->len; i++)
    add_spare (self, &layout, self->spare->pdata[i],
               choice > 0 && self->spare->pdata[i] == varied ? choice : 0);
  return layout;
}

static double
get_cost (const SwTrial *trial)
{
  double assumed =
      trial->solid != NULL ? (double) trial->solid->n_assumed / MAX (trial->solid->n_checks, 1) : 0;

  return trial->fault_share + FAULTS_OF_ASSUMPTION * assumed
         - TOLERABLE_SHARE * trial->views->layout->n_views;
}

static gboolean
depends_on_projection (const SwLayout *layout)
{
  for (guint32 i = 1; i < layout->n_views; i++)
    if (layout->views[i].placement == SW_PLACED_IN_LINE || layout->views[i].placement == SW_PLACED_AUXILIARY)
      return TRUE;
  return FALSE;
}

/* So it is where arrows say how every view looks. */
static gboolean
is_placed_alike (const SwLayout *a, const SwLayout *b)
{
  for (guint32 i = 0; i < a->n_views && a->n_views == b->n_views; i++)
    if (!sw_vec3_is_same_direction (a->views[i].frame.z, b->views[i].frame.z))
      return FALSE;
  return a->n_views == b->n_views;
}

/* Inch drawings are mostly American, and those are in third angle. */
static SwProjection
get_likelier_projection (const SwSheetReader *sheet, SwSettingOrigin *origin)
{
  SwProjection given = sheet->survey->options->projection, noted = sheet->notes.projection;

  *origin = given != SW_PROJECTION_UNKNOWN   ? SW_SETTING_GIVEN
            : noted != SW_PROJECTION_UNKNOWN ? SW_SETTING_READ
                                             : SW_SETTING_ASSUMED;
  return given != SW_PROJECTION_UNKNOWN            ? given
         : noted != SW_PROJECTION_UNKNOWN          ? noted
         : sheet->survey->drawing->unit == SW_INCH ? SW_PROJECTION_THIRD_ANGLE
                                                   : SW_PROJECTION_FIRST_ANGLE;
}

/* A reading that gets by without faults only by assuming depths may have a rival that assumes fewer. */
static gboolean
is_handed (const SwTrial *trial)
{
  return trial->solid != NULL && trial->solid->is_handed
         && (trial->solid->n_assumed == 0 || trial->fault_share > 0);
}

/* Tries the other projection too, where that could change anything. A stated one yields only to a far better
 * fit. On a tie the likelier stays. */
static SwTrial
choose_projection (Chooser *self, SwSettingOrigin *origin)
{
  SwProjection likelier = get_likelier_projection (self->sheet, origin);
  SwLayout layout = complete_layout (self, likelier, NULL, 0), other = layout;
  gboolean is_open = *origin != SW_SETTING_GIVEN && depends_on_projection (&layout);
  SwTrial first, second;
  gboolean swapped;

  if (is_open)
    other = complete_layout (
        self, likelier == SW_PROJECTION_FIRST_ANGLE ? SW_PROJECTION_THIRD_ANGLE : SW_PROJECTION_FIRST_ANGLE,
        NULL, 0);
  is_open = is_open && !is_placed_alike (&layout, &other);
  first = run_trial (self, layout, SW_HIDDEN_BY_SHEET, is_open && *origin == SW_SETTING_ASSUMED);
  if (is_open && *origin == SW_SETTING_ASSUMED && is_handed (&first))
    *origin = SW_SETTING_DEDUCED;
  if (!is_open || *origin == SW_SETTING_DEDUCED
      || (*origin == SW_SETTING_READ && !may_improve (self, &first, TOLERABLE_SHARE / 2))
      || (first.fault_share == 0 && sw_is_same_from_behind (self->survey, &layout)))
    return first;

  self->effort = 0;
  second = try_layout (self, other, SW_HIDDEN_BY_SHEET);
  /* A search that gave up for the other's sake is finished after all, if that is no better. */
  if (*origin == SW_SETTING_ASSUMED && first.fault_share > TOLERABLE_SHARE
      && get_cost (&first) <= get_cost (&second))
    first = try_layout (self, layout, SW_HIDDEN_BY_SHEET);
  if (*origin == SW_SETTING_READ
      && (second.fault_share > CLEARLY_FEWER * first.fault_share || get_cost (&second) >= get_cost (&first)))
    return first;

  swapped = get_cost (&second) < get_cost (&first);
  if (swapped
          ? second.fault_share < first.fault_share || second.views->set.n_views > first.views->set.n_views
          : first.fault_share < second.fault_share || first.views->set.n_views > second.views->set.n_views)
    *origin = SW_SETTING_DEDUCED;
  return swapped ? second : first;
}

static SwTrial
vary_loose_views (Chooser *self, SwTrial best)
{
  const SwLayout *layout = best.views->layout;

  for (const SwPlacedView *view = layout->views; view < layout->views + layout->n_views; view++)
    for (guint32 choice = 1; choice < view->n_choices && may_improve (self, &best, 0); choice++)
      {
        SwTrial trial = try_layout (self, complete_layout (self, layout->projection, view->figure, choice),
                                    best.views->hidden);

        best = get_cost (&trial) < get_cost (&best) ? trial : best;
      }
  return best;
}

/* Some offices draw hidden lines in one view and leave them out of another. */
static SwTrial
vary_hidden_lines (Chooser *self, SwTrial best)
{
  const SwLayout *layout = best.views->layout;

  for (guint32 i = 0; i < layout->n_views && may_improve (self, &best, 0); i++)
    if (best.views->views[i].shows_hidden && !layout->views[i].figure->has_hidden)
      {
        SwTrial trial = try_layout (self, *layout, SW_HIDDEN_BY_VIEW);

        return trial.fault_share <= CLEARLY_FEWER * best.fault_share ? trial : best;
      }
  return best;
}

/* The length of the hidden lines for each unit of the visible ones. */
static double
measure_hidden_share (const SwViewSet *set)
{
  double lengths[SW_LINE_CENTRE + 1] = { 0 };

  for (const SwPartView *view = set->views; view < set->views + set->n_views; view++)
    for (const SwViewLine *line = view->lines; line < view->lines + view->n_lines; line++)
      lengths[line->style] += line->symbol ? 0 : sw_segment_get_length (&line->segment);
  return lengths[SW_LINE_HIDDEN] / lengths[SW_LINE_VISIBLE];
}

/* By hand, a hidden line is drawn only where it tells something. */
static SwTrial
allow_fewer_hidden_lines (Chooser *self, SwTrial best)
{
  double share = measure_hidden_share (&best.views->set);
  SwTrial trial;

  if (!(share > 0 && share < FEW_HIDDEN_SHARE) || !may_improve (self, &best, TOLERABLE_SHARE / 2))
    return best;
  trial = try_layout (self, *best.views->layout, SW_HIDDEN_BY_CHOICE);
  return trial.fault_share <= CLEARLY_FEWER * best.fault_share ? trial : best;
}

/* A knurl or an area that is to be kept clear is hatched much as a section is. */
static SwTrial
vary_hatching (Chooser *self, SwTrial best)
{
  SwLayout layout = *best.views->layout;
  gboolean any = FALSE;
  SwTrial trial;

  for (SwPlacedView *view = layout.views; view < layout.views + layout.n_views; view++)
    any |= view->uncut = view->figure->hatched && view->figure->label == NULL;
  if (!any || !may_improve (self, &best, TOLERABLE_SHARE))
    return best;
  trial = try_layout (self, layout, best.views->hidden);
  return trial.fault_share <= CLEARLY_FEWER * best.fault_share ? trial : best;
}

/* The views that were placed last are the least sure. */
static SwTrial
leave_views_out (Chooser *self, SwTrial best)
{
  guint32 n_views = best.views->layout->n_views;

  for (guint32 i = n_views;
       i-- > 1 && n_views - i <= MOST_VIEWS_DOUBTED && may_improve (self, &best, TOLERABLE_SHARE);)
    {
      SwLayout layout = *best.views->layout;
      gboolean has_depth = FALSE;
      SwTrial trial;

      sw_layout_remove (&layout, i);
      for (guint32 k = 1; k < layout.n_views; k++)
        has_depth |= !sw_vec3_is_parallel (layout.views[k].frame.z, layout.views[0].frame.z);
      if (!has_depth
          && (layout.n_views > 1 || self->proposed->n_views > 1 || layout.views[0].figure->round_axis < 0))
        continue;
      trial = try_layout (self, layout, best.views->hidden);
      best = trial.fault_share <= CLEARLY_FEWER * best.fault_share ? trial : best;
    }
  return best;
}

/* The share of faults that the figure has as a part of its own. */
static double
try_alone (Chooser *self, const SwFigure *figure)
{
  const SwFigure *first = self->proposed->views[0].figure;

  if (figure->label != NULL || (figure != first && figure->round_axis < 0 && sw_is_edge_view (figure, first)))
    return 1;
  if (figure->round_axis >= 0)
    return try_layout (self, sw_layout_new (figure), SW_HIDDEN_BY_SHEET).fault_share;
  return figure->hatched ? 1 : sw_measure_profile_faults (self->survey, figure);
}

/* Side views of round parts of unlike diameters, on parallel axes, cannot show one turned part. */
static gboolean
are_unlike_shafts (const SwLayout *layout)
{
  const SwFigure *first = layout->views[0].figure, *second = layout->views[1].figure;

  return layout->n_views == 2 && first->round_axis >= 0 && first->round_axis == second->round_axis
         && first->hatched == second->hatched
         && !sw_is_same_size (sw_box_get_extent (&first->box, 0) + sw_box_get_extent (&first->box, 1),
                              sw_box_get_extent (&second->box, 0) + sw_box_get_extent (&second->box, 1));
}

static gboolean
are_separate_parts (Chooser *self, const SwTrial *trial)
{
  const SwLayout *layout = self->proposed;
  gboolean separate = layout->n_views > 1 && may_improve (self, trial, TOLERABLE_SHARE);
  double limit =
      trial->fault_share * (separate && are_unlike_shafts (layout) ? 1 / CLEARLY_FEWER : CLEARLY_FEWER);

  for (guint32 i = 0; i < layout->n_views && separate; i++)
    separate = try_alone (self, layout->views[i].figure) <= MIN (limit, TOLERABLE_SHARE / CLEARLY_FEWER);
  return separate;
}

/* A figure that is only thought to be round must make more sense so than as a flat profile. */
static SwTrial
doubt_roundness (Chooser *self, SwTrial trial)
{
  const SwLayout *layout = trial.views->layout;
  const SwFigure *figure = layout->views[0].figure;
  SwLayout flat = sw_layout_new (figure);

  if (layout->n_views == 1 && layout->turning_axis >= 0 && !figure->round_stated && !figure->hatched
      && trial.fault_share > TOLERABLE_SHARE
      && trial.fault_share > sw_measure_profile_faults (self->survey, figure))
    return sw_try_layout (self->sheet, &flat, &self->scale, SW_HIDDEN_BY_SHEET);
  return trial;
}

gboolean
sw_choose_reading (const SwSheetReader *sheet, const SwLayout *proposed, GPtrArray *spare, SwTrial *chosen)
{
  Chooser self = {
    sheet, sheet->survey, proposed, spare, sw_find_scale (sheet->survey, &sheet->notes, proposed), 0
  };
  SwSettingOrigin origin;
  SwTrial trial = choose_projection (&self, &origin);

  trial = vary_hatching (
      &self, allow_fewer_hidden_lines (&self, vary_hidden_lines (&self, vary_loose_views (&self, trial))));
  if (are_separate_parts (&self, &trial))
    return FALSE;

  *chosen = doubt_roundness (&self, leave_views_out (&self, trial));
  chosen->projection_origin = origin;
  return self.survey->error == NULL;
}
