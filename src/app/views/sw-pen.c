#include "app/views/sw-pen.h"

#include "app/views/sw-theme.h"

#define SET_OFF 20.0
#define OVERSHOOT 4.0
#define ARROW_LENGTH 8.0
#define ARROW_HALF_WIDTH 2.6
#define LABEL_PADDING 5.0
#define LABEL_STEP 4.0
#define MOST_LABEL_STEPS 40
/* A direction that keeps less of its length on the screen is seen end-on. */
#define END_ON 0.15
#define CIRCLE_SIDES 96

SwVec2
sw_pen_project (const SwPen *self, SwVec3 point)
{
  return sw_camera_project (
      self->camera, sw_vec3_scale (sw_frame_to_world (&self->placing->frame, point), self->placing->scale));
}

SwVec2
sw_pen_project_direction (const SwPen *self, SwVec3 direction)
{
  SwFrame eye = sw_camera_get_frame (self->camera);
  SwVec3 seen = sw_frame_direction_to_local (
      &eye, sw_frame_direction_to_world (&self->placing->frame, sw_vec3_unit (direction)));

  return sw_vec2 (seen.x, -seen.y);
}

/* Cut to the screen, since cairo's coordinates overflow and it would dash all the way to a far end. */
static void
add_line (const SwPen *self, SwVec2 from, SwVec2 to)
{
  const double starts[] = { from.x, from.y }, runs[] = { to.x - from.x, to.y - from.y };
  const double sizes[] = { self->camera->width, self->camera->height };
  double first = 0, last = 1;
  SwVec2 start, end;

  for (int i = 0; i < 2; i++)
    {
      double run = runs[i] != 0 ? runs[i] : SW_TOLERANCE_ZERO;
      double enters = (-SET_OFF - starts[i]) / run, leaves = (sizes[i] + SET_OFF - starts[i]) / run;

      first = MAX (first, MIN (enters, leaves));
      last = MIN (last, MAX (enters, leaves));
    }
  if (!(first < last))
    return;
  start = sw_vec2_lerp (from, to, first);
  end = sw_vec2_lerp (from, to, last);
  cairo_move_to (self->cr, start.x, start.y);
  cairo_line_to (self->cr, end.x, end.y);
}

/* On a halo, so that it shows on the part and on the background alike. */
static void
stroke (const SwPen *self, SwInk ink, double width)
{
  sw_cairo_set_ink (self->cr, self->palette->background, 0.65);
  cairo_set_line_width (self->cr, width + 2);
  cairo_stroke_preserve (self->cr);
  sw_cairo_set_ink (self->cr, ink, 1);
  cairo_set_line_width (self->cr, width);
  cairo_stroke (self->cr);
}

void
sw_pen_dashed_box (const SwPen *self, const SwBox *box, SwInk ink, double width)
{
  for (int corner = 0; corner < 8; corner++)
    for (int along = 1; along < 8; along <<= 1)
      if (!(corner & along))
        add_line (self, sw_pen_project (self, sw_box_get_corner (box, corner)),
                  sw_pen_project (self, sw_box_get_corner (box, corner | along)));
  cairo_set_dash (self->cr, (const double[]){ 6, 4 }, 2, 0);
  stroke (self, ink, width);
  cairo_set_dash (self->cr, NULL, 0, 0);
}

void
sw_pen_dashed_circle (const SwPen *self, SwVec3 centre, SwVec3 axis, double radius)
{
  SwFrame plane = sw_frame_new (centre, axis, sw_vec3_axis (0));

  for (int i = 0; i < CIRCLE_SIDES; i += 3)
    for (int side = i; side < i + 2; side++)
      add_line (
          self,
          sw_pen_project (self,
                          sw_frame_lift (&plane, sw_vec2_polar (radius, side * SW_TURN / CIRCLE_SIDES), 0)),
          sw_pen_project (
              self, sw_frame_lift (&plane, sw_vec2_polar (radius, (side + 1) * SW_TURN / CIRCLE_SIDES), 0)));
  stroke (self, self->palette->lines.visible, 1);
}

static void
draw_arrow (const SwPen *self, SwVec2 tip, SwVec2 direction)
{
  SwVec2 base = sw_vec2_step (tip, direction, -ARROW_LENGTH);
  SwVec2 side = sw_vec2_scale (sw_vec2_left (direction), ARROW_HALF_WIDTH);

  if (fabs (tip.x) > 2 * self->camera->width || fabs (tip.y) > 2 * self->camera->height)
    return;
  cairo_move_to (self->cr, tip.x, tip.y);
  cairo_line_to (self->cr, base.x + side.x, base.y + side.y);
  cairo_line_to (self->cr, base.x - side.x, base.y - side.y);
  cairo_fill (self->cr);
}

static SwVec2
measure_label (const SwPen *self, const char *text)
{
  int width, height;

  pango_layout_set_text (self->layout, text, -1);
  pango_layout_get_pixel_size (self->layout, &width, &height);
  return sw_vec2 (width + 2 * LABEL_PADDING, height + 2);
}

static gboolean
is_taken (const SwPen *self, const graphene_rect_t *place)
{
  for (guint i = 0; i < self->labels->len; i++)
    if (graphene_rect_intersection (place, &g_array_index (self->labels, graphene_rect_t, i), NULL))
      return TRUE;
  return FALSE;
}

/* Writes the text that was measured last at @middle, or as little along @way from there as clears the other
 * labels. */
static void
draw_label (const SwPen *self, SwVec2 middle, SwVec2 size, SwVec2 way)
{
  double radius = size.y / 2;
  graphene_rect_t place;

  for (int step = 0; step < MOST_LABEL_STEPS; step++)
    {
      SwVec2 at = sw_vec2_step (middle, way, step * LABEL_STEP);

      place = GRAPHENE_RECT_INIT (round (at.x - size.x / 2), round (at.y - size.y / 2), size.x, size.y);
      if (!is_taken (self, &place))
        break;
    }
  if (!graphene_rect_intersection (
          &place, &GRAPHENE_RECT_INIT (0, 0, self->camera->width, self->camera->height), NULL))
    return;
  g_array_append_val (self->labels, place);

  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, place.origin.x + radius, place.origin.y + radius, radius, G_PI_2, 3 * G_PI_2);
  cairo_arc (self->cr, place.origin.x + size.x - radius, place.origin.y + radius, radius, -G_PI_2, G_PI_2);
  sw_cairo_set_ink (self->cr, self->palette->lines.visible, 0.92);
  cairo_fill (self->cr);
  sw_cairo_set_ink (self->cr, self->palette->background, 1);
  cairo_move_to (self->cr, place.origin.x + LABEL_PADDING, place.origin.y + 1);
  pango_cairo_show_layout (self->cr, self->layout);
  cairo_new_path (self->cr);
}

/* How far a label of @size reaches from its middle along the unit vector @way. */
static double
get_reach (SwVec2 size, SwVec2 way)
{
  return (fabs (way.x) * size.x + fabs (way.y) * size.y) / 2;
}

void
sw_pen_dimension (const SwPen *self, SwVec3 from, SwVec3 to, SwVec3 aside, const char *text)
{
  SwVec2 seen = sw_pen_project_direction (self, sw_vec3_sub (to, from)), along = sw_vec2_unit (seen);
  SwVec2 out = sw_pen_project_direction (self, aside), size = measure_label (self, text);
  double set_off = sw_vec3_length (aside) > 0 ? SET_OFF : 0;
  SwVec2 feet[] = { sw_pen_project (self, from), sw_pen_project (self, to) }, ends[2], middle;
  double span = sw_vec2_distance (feet[0], feet[1]);
  gboolean tight = span < 3 * ARROW_LENGTH;

  if (!(sw_vec2_length (seen) > END_ON))
    return;
  if (fabs (sw_vec2_cross (along, out)) < END_ON)
    out = sw_vec2_scale (sw_vec2_left (along), along.x > 0 ? -1 : 1);
  out = sw_vec2_unit (out);

  for (int i = 0; i < 2; i++)
    {
      ends[i] = sw_vec2_step (feet[i], out, set_off);
      add_line (self, feet[i], sw_vec2_step (ends[i], out, OVERSHOOT));
    }
  /* Where there is no room between the ends, the arrows point at them from outside. */
  add_line (self, sw_vec2_step (ends[0], along, tight ? -1.5 * ARROW_LENGTH : 0),
            sw_vec2_step (ends[1], along, tight ? 1.5 * ARROW_LENGTH : 0));
  stroke (self, self->palette->lines.visible, 1);
  draw_arrow (self, ends[0], sw_vec2_scale (along, tight ? 1 : -1));
  draw_arrow (self, ends[1], sw_vec2_scale (along, tight ? -1 : 1));

  middle = sw_vec2_lerp (ends[0], ends[1], 0.5);
  if (span < 2 * (get_reach (size, along) + 1.5 * ARROW_LENGTH))
    middle = sw_vec2_step (middle, out, get_reach (size, out) + OVERSHOOT);
  draw_label (self, middle, size, out);
}

void
sw_pen_leader (const SwPen *self, SwVec3 point, SwVec2 way, const char *text)
{
  SwVec2 tip = sw_pen_project (self, point), tail = sw_vec2_add (tip, way);

  add_line (self, tip, tail);
  stroke (self, self->palette->lines.visible, 1);
  draw_arrow (self, tip, sw_vec2_unit (sw_vec2_scale (way, -1)));
  draw_label (self, tail, measure_label (self, text), sw_vec2_unit (way));
}
