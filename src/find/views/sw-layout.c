#include "find/views/sw-layout.h"

#include <string.h>

/* Views of one part agree in size to within this share. */
#define SIZE_SLACK 0.003

gboolean
sw_is_same_size (double a, double b)
{
  return fabs (a - b) <= MAX (2 * SW_TOLERANCE_SHEET_GAP, SIZE_SLACK * MAX (a, b));
}

SwPlacedView
sw_placed_view_new (const SwFigure *figure, SwPlacement placement)
{
  return (SwPlacedView){ .figure = figure,
                         .neighbour = SW_NONE,
                         .placement = placement,
                         .magnification = 1,
                         .frame = SW_FRAME_WORLD,
                         .extent = SW_BOX_EMPTY };
}

SwLayout
sw_layout_new (const SwFigure *first)
{
  return (SwLayout){
    .views = { sw_placed_view_new (first, SW_PLACED_IN_LINE) },
    .n_views = 1,
    .size = { sw_box_get_extent (&first->box, 0), sw_box_get_extent (&first->box, 1), NAN },
    .projection = SW_PROJECTION_FIRST_ANGLE,
    .turning_axis = -1,
    .n_dimensions = first->dimensions->len,
  };
}

SwVec2
sw_placed_view_set_upright (const SwPlacedView *self, SwVec2 point)
{
  SwVec2 x = self->turn != 0 ? sw_vec2_polar (1, self->turn) : sw_vec2 (1, 0);

  return sw_vec2_scale (sw_vec2 (sw_vec2_dot (x, point), sw_vec2_cross (x, point)), 1 / self->magnification);
}

SwSegment
sw_placed_view_set_segment_upright (const SwPlacedView *self, SwSegment segment)
{
  segment.start = sw_placed_view_set_upright (self, segment.start);
  segment.end = sw_placed_view_set_upright (self, segment.end);
  segment.centre = sw_placed_view_set_upright (self, segment.centre);
  segment.radius /= self->magnification;
  return segment;
}

guint32
sw_layout_find (const SwLayout *self, const SwFigure *figure)
{
  for (guint32 i = 0; i < self->n_views; i++)
    if (self->views[i].figure == figure)
      return i;
  return SW_NONE;
}

gboolean
sw_layout_is_flat (const SwLayout *self)
{
  return self->n_views == 1 && self->turning_axis < 0;
}

SwBox
sw_layout_get_stock (const SwLayout *self)
{
  SwBox stock = self->views[0].figure->box;

  stock.min.z = !isnan (self->size[2])    ? -self->size[2]
                : self->turning_axis >= 0 ? -self->size[!self->turning_axis]
                                          : 0;
  return stock;
}

static gboolean
draws_plane_of (const SwCuttingLine *line, const SwFigure *section)
{
  return section->label == NULL || (section->label->of_section && section->label->letter == line->letter);
}

/* A section without a label takes the first line that could be its own. */
gboolean
sw_layout_get_cutting_plane (const SwLayout *self, const SwFigure *figure, SwCuttingPlane *plane)
{
  guint32 index = figure->label == NULL ? sw_layout_find (self, figure) : SW_NONE;

  for (const SwPlacedView *view = self->views; view < self->views + self->n_views; view++)
    for (guint32 i = 0; i < view->figure->cutting_lines->len && view->figure != figure; i++)
      {
        const SwCuttingLine *line = view->figure->cutting_lines->pdata[i];
        SwSegment upright = sw_placed_view_set_segment_upright (view, line->line);
        SwVec2 along = sw_segment_get_tangent (&upright, 0);
        double look = sw_vec2_cross (sw_segment_get_tangent (&line->line, 0), line->look);
        SwVec2 back = sw_vec2_scale (sw_vec2_left (along), look > 0 ? -1 : 1);

        plane->frame =
            sw_frame_new (sw_frame_lift (&view->frame, sw_segment_get_point (&upright, 0.5), 0),
                          sw_frame_direction_to_world (&view->frame, sw_vec3 (back.x, back.y, 0)),
                          sw_frame_direction_to_world (&view->frame, sw_vec3 (along.x, along.y, 0)));
        plane->directed = look != 0;
        plane->line = line;
        plane->view = view;
        if (draws_plane_of (line, figure)
            && (index == SW_NONE || sw_vec3_is_parallel (plane->frame.z, self->views[index].frame.z)))
          return TRUE;
      }
  return FALSE;
}

/* The neighbour's frame, turned a quarter so that its @sign side along the shift faces the reader. The middle
 * of the figure shows the middle of the stock. */
static SwFrame
turn_frame (const SwLayout *self, const SwPlacedView *view, double sign)
{
  const SwFrame *from = &self->views[view->neighbour].frame;
  SwBox stock = sw_layout_get_stock (self);
  SwVec3 middle = sw_box_get_centre (&view->figure->box);
  SwFrame frame = *from;

  frame.z = sw_vec3_scale (view->shift_axis == 0 ? from->x : from->y, sign);
  *(view->shift_axis == 0 ? &frame.x : &frame.y) = sw_vec3_scale (from->z, -sign);
  middle.z = -fabs (sw_vec3_dot (sw_box_get_size (&stock), frame.z)) / 2;
  frame.origin = sw_vec3_sub (sw_box_get_centre (&stock), sw_frame_direction_to_world (&frame, middle));
  return frame;
}

/* In third angle, a view shows the side of the part that faces it on the sheet; in first angle, the other.
 * The arrows of a section overrule both. */
static void
place_in_line (SwLayout *self, SwPlacedView *view)
{
  double sign = self->projection == SW_PROJECTION_THIRD_ANGLE ? view->shift_sign : -view->shift_sign;
  SwCuttingPlane plane = { 0 };

  view->frame = turn_frame (self, view, sign);
  if (view->figure->hatched && sw_layout_get_cutting_plane (self, view->figure, &plane) && plane.directed
      && sw_vec3_is_same_direction (plane.frame.z, sw_vec3_negate (view->frame.z)))
    view->frame = turn_frame (self, view, -sign);
}

void
sw_layout_add (SwLayout *self, SwPlacedView view)
{
  SwPlacedView *added = &self->views[self->n_views++];

  *added = view;
  self->n_dimensions += view.figure->dimensions->len;
  if (view.neighbour == SW_NONE)
    return;
  if (isnan (self->size[2]))
    self->size[2] = sw_box_get_extent (&view.figure->box, view.shift_axis);
  place_in_line (self, added);
}

void
sw_layout_remove (SwLayout *self, guint32 index)
{
  self->n_dimensions -= self->views[index].figure->dimensions->len;
  self->n_views--;
  memmove (&self->views[index], &self->views[index + 1], (self->n_views - index) * sizeof *self->views);
  for (guint32 i = 0; i < self->n_views; i++)
    self->views[i].neighbour = SW_NONE;
  if (self->n_views == 1)
    self->size[2] = NAN;
}

void
sw_layout_project (SwLayout *self, SwProjection projection)
{
  self->projection = projection;
  for (guint32 i = 0; i < self->n_views; i++)
    if (self->views[i].neighbour != SW_NONE)
      place_in_line (self, &self->views[i]);
}
