#include "find/views/sw-draughting.h"

#include "find/views/sw-hand-leaders.h"
#include "find/views/sw-lettering.h"
#include "find/views/sw-projection-symbol.h"

/* The smallest figure whose box comes within @gap of @point, or NULL. */
static SwFigure *
find_figure_at (SwSurvey *survey, GPtrArray *figures, SwVec2 point, double gap)
{
  for (guint32 i = figures->len; i-- > 0 && sw_survey_spend (survey, 1);)
    if (sw_box_holds (&((SwFigure *) figures->pdata[i])->box, sw_vec3 (point.x, point.y, 0), gap))
      return figures->pdata[i];
  return NULL;
}

/* A label goes to the nearest figure that is larger than itself, and is no table. */
static void
give_label (SwSurvey *survey, GPtrArray *figures, const SwLabel *label)
{
  SwFigure *nearest = NULL;
  double least = INFINITY;

  for (guint32 i = 0; i < figures->len && sw_survey_spend (survey, 1); i++)
    {
      SwFigure *figure = figures->pdata[i];
      double distance = sw_label_get_distance (label, &figure->box);
      gboolean is_cut_from = FALSE;

      for (guint32 k = 0; k < figure->cutting_lines->len; k++)
        is_cut_from |= ((const SwCuttingLine *) figure->cutting_lines->pdata[k])->letter == label->letter;
      for (guint32 k = 0; k < figure->detail_circles->len; k++)
        is_cut_from |= ((const SwDetailCircle *) figure->detail_circles->pdata[k])->letter == label->letter;
      if (distance < least && !is_cut_from && !figure->table && figure->label == NULL
          && sw_box_get_area (&figure->box) > sw_box_get_area (&label->box) / 2)
        {
          nearest = figure;
          least = distance;
        }
    }
  if (nearest != NULL)
    nearest->label = label;
}

/* A dimension across a break does not measure what is drawn. */
static void
give_break (SwFigure *figure, SwBreak *lines)
{
  double middle = sw_vec3_get (sw_box_get_centre (&lines->box), lines->axis);

  g_ptr_array_add (figure->breaks, lines);
  for (guint32 i = figure->dimensions->len; i-- > 0;)
    {
      const SwDimension *dimension = sw_array_at (figure->dimensions, SwDimension, i);
      double ends[] = { sw_vec2_get (dimension->points[0], lines->axis),
                        sw_vec2_get (dimension->points[1], lines->axis) };

      if ((ends[0] < middle) != (ends[1] < middle) && sw_near (dimension->drawn, fabs (ends[0] - ends[1])))
        g_array_remove_index (figure->dimensions, i);
    }
}

static void
tie_to_figures (SwDraught *self, SwSurvey *survey)
{
  GPtrArray *figures = sw_figures_list (self->figures);
  SwFigure *figure;

  for (guint32 i = 0; i < self->breaks->len; i++)
    {
      SwBreak *lines = sw_array_at (self->breaks, SwBreak, i);

      if ((figure = find_figure_at (survey, figures, sw_vec3_xy (sw_box_get_centre (&lines->box)), 0))
          != NULL)
        give_break (figure, lines);
    }
  for (guint32 i = 0; i < self->labels.cutting_lines->len; i++)
    {
      SwCuttingLine *line = sw_array_at (self->labels.cutting_lines, SwCuttingLine, i);

      if ((figure = find_figure_at (survey, figures, sw_segment_get_point (&line->line, 0.5), 0)) != NULL)
        g_ptr_array_add (figure->cutting_lines, line);
    }
  for (guint32 i = 0; i < self->labels.detail_circles->len; i++)
    {
      SwDetailCircle *mark = sw_array_at (self->labels.detail_circles, SwDetailCircle, i);

      if ((figure = find_figure_at (survey, figures, mark->circle.centre, mark->circle.radius)) != NULL)
        g_ptr_array_add (figure->detail_circles, mark);
    }
  for (guint32 i = 0; i < self->labels.labels->len; i++)
    give_label (survey, figures, sw_array_at (self->labels.labels, SwLabel, i));
}

static gboolean
is_drafted (const SwDraught *self, const SwSurvey *survey)
{
  GPtrArray *figures = sw_figures_list (self->figures);
  SwBox frame = sw_figures_get_frame (self->figures);
  gboolean drafted = survey->drawing->n_dimensions > 0 || !sw_box_is_empty (&frame);

  for (guint32 i = 0; i < figures->len; i++)
    {
      const SwFigure *figure = figures->pdata[i];

      drafted |= figure->has_hidden || figure->has_centre || figure->pictorial || figure->hatched;
    }
  return drafted;
}

/* It takes the rings to tell what is draughting, and the figures are then found again without it. */
SwDraught
sw_read_draught (SwSurvey *survey)
{
  SwDraught self = { .breaks = sw_mend_breaks (survey) };
  SwBox frame;

  self.figures = sw_figures_new (survey);
  self.drafted = is_drafted (&self, survey);
  self.projection = sw_read_projection_symbol (self.figures);
  frame = sw_figures_get_frame (self.figures);

  survey->has_changed = FALSE;
  self.labels = sw_find_labels (survey);
  if (self.drafted || survey->drawing->n_texts > 0)
    sw_find_hand_leaders (survey, sw_figures_list (self.figures));
  if (survey->drawing->n_dimensions > 0 || !sw_box_is_empty (&frame))
    sw_set_aside_lettering (survey, frame);

  if (survey->has_changed || self.projection != SW_PROJECTION_UNKNOWN)
    {
      sw_figures_free (self.figures);
      self.figures = sw_figures_new (survey);
    }
  tie_to_figures (&self, survey);
  return self;
}

void
sw_draught_clear (SwDraught *self)
{
  g_clear_pointer (&self->figures, sw_figures_free);
  g_clear_pointer (&self->breaks, g_array_unref);
  sw_labels_clear (&self->labels);
}
