#include "find/views/sw-sight.h"

SwViewLines
sw_view_lines_new (SwSurvey *survey, const SwFigure *figure)
{
  SwViewLines self = { .figure = figure };
  g_autoptr (GArray) marks = sw_array_of (guint32);

  for (int axis = -1; axis < 2; axis++)
    {
      g_array_set_size (marks, 0);
      for (guint32 i = 0; i < figure->marks->len; i++)
        {
          const SwMark *mark = &survey->marks[g_array_index (figure->marks, guint32, i)];

          self.has_free_curves |= mark->segment.fitted;
          if (mark->style != SW_LINE_CENTRE && sw_segment_get_axis (&mark->segment) == axis)
            g_array_append_val (marks, g_array_index (figure->marks, guint32, i));
        }
      *(axis < 0 ? &self.others : &self.lines[axis]) = sw_mark_index_new (survey, marks);
    }

  g_array_set_size (marks, 0);
  for (guint32 i = 0; i < figure->marks->len; i++)
    {
      const SwMark *mark = &survey->marks[g_array_index (figure->marks, guint32, i)];

      if (mark->style == SW_LINE_CENTRE && sw_segment_get_axis (&mark->segment) >= 0)
        g_array_append_val (marks, g_array_index (figure->marks, guint32, i));
    }
  self.axes = sw_mark_index_new (survey, marks);
  return self;
}

const SwContours *
sw_view_lines_get_contours (SwViewLines *self, SwSurvey *survey, gboolean hidden)
{
  SwContours *contours = &self->contours[hidden && self->figure->has_hidden];

  if (contours->tree == NULL)
    *contours = sw_find_contours (survey, self->figure, hidden);
  return contours;
}

void
sw_sight_add_view (SwSight *self, const SwViewLines *view, const SwFrame *frame)
{
  SwVec3 inward = sw_frame_direction_to_local (frame, self->inward),
         origin = sw_frame_to_local (frame, self->plane.origin);
  int depth_axis = fabs (inward.y) > 0.5;

  if (fabs (inward.z) > 0.5)
    {
      if (self->opposite == NULL && sw_vec3_dot (frame->z, self->plane.z) < 0)
        {
          self->opposite = view;
          self->opposite_frame = *frame;
        }
      return;
    }

  self->sides[self->n_sides++] = (SwSide){
    .view = view,
    .depth_axis = depth_axis,
    .depth_origin = sw_vec3_get (origin, depth_axis),
    .depth_sign = sw_vec3_get (inward, depth_axis),
    .across = sw_vec3_xy (sw_frame_direction_to_local (&self->plane, depth_axis == 0 ? frame->y : frame->x)),
    .across_origin = sw_vec3_get (origin, !depth_axis),
    .towards_reader = sw_vec3_xy (sw_frame_direction_to_local (&self->plane, frame->z)),
  };
}

double
sw_side_get_u (const SwSide *self, SwVec2 point)
{
  return sw_vec2_dot (point, self->across) + self->across_origin;
}

SwRange
sw_side_get_span (const SwSide *self, const SwBox *box)
{
  double a = sw_side_get_u (self, sw_vec3_xy (box->min)), b = sw_side_get_u (self, sw_vec3_xy (box->max));

  return (SwRange){ MIN (a, b), MAX (a, b) };
}

SwVec2
sw_side_to_sheet (const SwSide *self, double u, double depth)
{
  double along = self->depth_origin + self->depth_sign * depth;

  return self->depth_axis == 0 ? sw_vec2 (along, u) : sw_vec2 (u, along);
}

SwVec2
sw_side_from_sheet (const SwSide *self, SwVec2 point)
{
  return sw_vec2 (sw_vec2_get (point, !self->depth_axis),
                  (sw_vec2_get (point, self->depth_axis) - self->depth_origin) * self->depth_sign);
}

/* Finds the lines along the sight, or across it, that touch the box between two places. */
static void
find_lines (const SwSight *self, const SwSide *side, gboolean along, SwVec2 from, SwVec2 to)
{
  sw_mark_index_find (
      &side->view->lines[along ? side->depth_axis : !side->depth_axis], self->survey,
      sw_box_between (sw_side_to_sheet (side, from.x, from.y), sw_side_to_sheet (side, to.x, to.y)),
      SW_TOLERANCE_SHEET_GAP, self->found);
}

static const SwMark *
get_found (const SwSight *self, guint32 index)
{
  return &self->survey->marks[g_array_index (self->found, guint32, index)];
}

static SwBox
get_found_box (const SwSight *self, const SwSide *side, guint32 index)
{
  const SwSegment *line = &get_found (self, index)->segment;

  return sw_box_between (sw_side_from_sheet (side, line->start), sw_side_from_sheet (side, line->end));
}

void
sw_sight_add_runs (const SwSight *self, const SwSide *side, double u, GArray *runs)
{
  find_lines (self, side, TRUE, sw_vec2 (u, 0), sw_vec2 (u, self->thickness));
  for (guint32 i = 0; i < self->found->len; i++)
    {
      SwBox box = get_found_box (self, side, i);
      g_array_append_vals (runs, &(SwRange){ box.min.y, box.max.y }, 1);
    }
}

void
sw_sight_add_levels (const SwSight *self, const SwSide *side, double u, SwRange range, GArray *depths)
{
  find_lines (self, side, FALSE, sw_vec2 (u, range.from), sw_vec2 (u, range.to));
  for (guint32 i = 0; i < self->found->len; i++)
    {
      SwBox box = get_found_box (self, side, i);
      double depth = sw_box_get_centre (&box).y;

      g_array_append_val (depths, depth);
    }
}

gboolean
sw_sight_has_level (const SwSight *self, const SwSide *side, SwRange span, double depth, gboolean visible)
{
  double reached = span.from, before;

  /* Each step looks only where the last line ended, however many others share the level. */
  do
    {
      before = reached;
      find_lines (self, side, FALSE, sw_vec2 (reached, depth), sw_vec2 (reached, depth));
      for (guint32 i = 0; i < self->found->len; i++)
        if (!visible || get_found (self, i)->style == SW_LINE_VISIBLE)
          reached = MAX (reached, get_found_box (self, side, i).max.x);
    }
  while (reached > before && reached < span.to - SW_TOLERANCE_SHEET_GAP);
  return reached >= span.to - SW_TOLERANCE_SHEET_GAP;
}

gboolean
sw_sight_has_visible_wall (const SwSight *self, const SwSide *side, double u, double depth)
{
  find_lines (self, side, TRUE, sw_vec2 (u, depth), sw_vec2 (u, depth));
  for (guint32 i = 0; i < self->found->len; i++)
    if (get_found (self, i)->style == SW_LINE_VISIBLE)
      return TRUE;
  return FALSE;
}

gboolean
sw_sight_is_air (const SwSight *self, SwVec2 point, double depth)
{
  for (const SwSide *side = self->sides; side < self->sides + self->n_sides; side++)
    if (!sw_ring_contains (&side->view->figure->silhouette->outer, self->survey,
                           sw_side_to_sheet (side, sw_side_get_u (side, point), depth)))
      return TRUE;
  return FALSE;
}
