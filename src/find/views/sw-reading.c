/* Runs the stages of one reading in their order. */
#include "find/views/sw-reading.h"

#include "find/views/sw-turned.h"

void
sw_reading_aim (SwReading *self, guint32 index, const SwFrame *frame, double thickness)
{
  for (int behind = 0; behind < 2; behind++)
    {
      SwSight *sight = &self->sights[index][behind];

      *sight = (SwSight){
        .survey = self->survey,
        .view = index < self->layout->n_views ? &self->views[index] : NULL,
        .behind = behind,
        .plane = *frame,
        .inward = behind ? frame->z : sw_vec3_negate (frame->z),
        .thickness = thickness,
        .found = self->found,
      };
      if (behind && !isnan (thickness))
        sight->plane.origin = sw_vec3_step (frame->origin, frame->z, -thickness);
      for (guint32 i = 0; i < self->layout->n_views; i++)
        sw_sight_add_view (sight, &self->views[i], &self->frames[i]);
    }
}

SwSweep
sw_sweep_new (const SwSight *sight, const SwContour *contour, SwDepths depths)
{
  return (SwSweep){ .contour = contour,
                    .sight = sight,
                    .depths = depths,
                    .radius = contour->radius,
                    .parents = { SW_NONE, SW_NONE } };
}

guint32
sw_reading_add (SwReading *self, SwSweep sweep)
{
  sweep.elements.first = self->elements->len;
  sw_claim_sweep (self, &sweep);
  if (sw_claim_opposite (self, sweep.sight, sweep.contour) > 0.9 && sweep.proof == SW_PROOF_NONE
      && !sweep.contour->hidden)
    sweep.proof = SW_PROOF_BOTH_FACES;
  sweep.elements.count = self->elements->len - sweep.elements.first;

  for (int side = 0; side < 2; side++)
    if (sweep.parents[side] != SW_NONE)
      sw_reading_get_sweep (self, sweep.parents[side])->holds_more = TRUE;
  return g_array_append_val (self->sweeps, sweep)->len - 1;
}

SwSweep *
sw_reading_get_stage (const SwReading *self, const SwSweep *sweep, int side)
{
  SwSweep *parent =
      sweep->parents[side] != SW_NONE ? sw_reading_get_sweep (self, sweep->parents[side]) : NULL;

  return parent != NULL && sw_sweep_is_bore (parent) && sw_sweep_is_bore (sweep) && !parent->depths.through
                 && sw_near_point (parent->contour->centre, sweep->contour->centre)
             ? parent
             : NULL;
}

static void
match_other_views (SwReading *self, gboolean hidden, SwMatchKinds kinds)
{
  for (guint32 i = 0; i < self->layout->n_views; i++)
    if (i != self->base_view && sw_has_unexplained (self, &self->views[i]))
      sw_match_contours (self, i, sw_view_lines_get_contours (&self->views[i], self->survey, hidden), kinds);
}

SwReading *
sw_reading_new (SwSurvey *survey, const SwLayout *layout, SwViewLines *views, double scale, double thickness,
                SwProjection projection, guint32 base_view)
{
  const SwContours *contours = sw_view_lines_get_contours (&views[base_view], survey, layout->n_views > 1);
  SwReading *self = g_new0 (SwReading, 1);

  *self = (SwReading){
    .survey = survey,
    .layout = layout,
    .views = views,
    .scale = scale,
    .projection = projection,
    .base_view = base_view,
    .sweeps = sw_array_of (SwSweep),
    .elements = sw_array_of (guint32),
    .unexplained = sw_array_of (guint32),
    .found = sw_array_of (guint32),
  };

  sw_layout_get_frames (layout, projection, self->frames);
  for (guint32 i = 0; i < layout->n_views; i++)
    {
      const SwPlacedView *view = &layout->views[i];

      sw_reading_aim (self, i, &self->frames[i],
                      layout->n_views > 1 ? layout->size[3 - view->axes[0] - view->axes[1]] : thickness);
      for (guint32 k = 0; k < view->figure->marks->len; k++)
        survey->marks[g_array_index (view->figure->marks, guint32, k)].claimed = 0;
    }

  /* The surest kinds come first, and each later stage sees only the lines that are left. */
  sw_match_base (self, contours);
  sw_match_contours (self, base_view, contours, SW_MATCH_OPEN | SW_MATCH_CLOSED);
  match_other_views (self, FALSE, SW_MATCH_CLOSED);
  sw_match_turned_stages (self);
  sw_match_notches (self);
  sw_match_unseen_holes (self);
  sw_match_contours (self, base_view, contours, SW_MATCH_LATE);
  match_other_views (self, TRUE, SW_MATCH_OPEN | SW_MATCH_CLOSED);
  sw_settle_unproven (self);
  sw_list_unexplained (self);
  return self;
}

void
sw_reading_free (SwReading *self)
{
  g_array_unref (self->sweeps);
  g_array_unref (self->elements);
  g_array_unref (self->unexplained);
  g_array_unref (self->found);
  g_free (self);
}

double
sw_reading_get_far_depth (const SwReading *self, const SwSight *sight)
{
  const SwSweep *base = sw_reading_get_sweep (self, 0);

  if (!sw_vec3_is_parallel (sight->inward, base->sight->inward))
    return sight->thickness;
  return sw_vec3_dot (sight->inward, base->sight->inward) > 0 ? base->depths.to + base->far_slope.drop
                                                              : sight->thickness - sw_sweep_get_level (base);
}
