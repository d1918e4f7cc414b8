#include "app/views/sw-triad.h"

#include "app/views/sw-theme.h"

#define SIZE 84
#define ARM 30.0
#define KNOB_RADIUS 9.0
#define FAR_KNOB_RADIUS 5.5
#define N_ENDS 6

typedef struct
{
  int axis;
  gboolean positive;
  SwVec3 seen; /* in pixels, with z towards the viewer */
} End;

static int
compare_depth (const void *a, const void *b)
{
  double first = ((const End *) a)->seen.z, second = ((const End *) b)->seen.z;

  return (first > second) - (first < second);
}

static SwVec3
get_direction (const End *end)
{
  return sw_vec3_scale (sw_vec3_axis (end->axis), end->positive ? 1 : -1);
}

/* From the back to the front. */
static void
list_ends (SwViewport *viewport, End ends[N_ENDS])
{
  SwFrame eye = sw_camera_get_frame (sw_viewport_get_camera (viewport));

  for (int i = 0; i < N_ENDS; i++)
    {
      SwVec3 seen;

      ends[i] = (End){ .axis = i / 2, .positive = i % 2 };
      seen = sw_frame_direction_to_local (&eye, get_direction (&ends[i]));
      ends[i].seen = sw_vec3 (SIZE / 2.0 + ARM * seen.x, SIZE / 2.0 - ARM * seen.y, seen.z);
    }
  qsort (ends, N_ENDS, sizeof *ends, compare_depth);
}

static void
draw_letter (GtkWidget *widget, cairo_t *cr, const End *end)
{
  g_autoptr (PangoLayout) layout =
      gtk_widget_create_pango_layout (widget, (char[]){ (char) ('X' + end->axis), '\0' });
  PangoRectangle ink;

  pango_layout_get_pixel_extents (layout, &ink, NULL);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_move_to (cr, end->seen.x - ink.x - ink.width / 2.0, end->seen.y - ink.y - ink.height / 2.0);
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer viewport)
{
  static const SwInk inks[] = { { 0.82, 0.22, 0.22, 1 }, { 0.15, 0.6, 0.35, 1 }, { 0.2, 0.47, 0.87, 1 } };
  End ends[N_ENDS];

  list_ends (viewport, ends);
  cairo_set_line_width (cr, 2);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  for (const End *end = ends; end < ends + N_ENDS; end++)
    {
      sw_cairo_set_ink (cr, inks[end->axis], end->positive ? 1 : 0.3);
      cairo_arc (cr, end->seen.x, end->seen.y, end->positive ? KNOB_RADIUS : FAR_KNOB_RADIUS, 0, SW_TURN);
      cairo_fill (cr);
      if (!end->positive)
        continue;
      cairo_move_to (cr, SIZE / 2.0, SIZE / 2.0);
      cairo_line_to (cr, end->seen.x, end->seen.y);
      cairo_stroke (cr);
      draw_letter (GTK_WIDGET (area), cr, end);
    }
}

static void
on_released (SwViewport *viewport, int n_presses, double x, double y)
{
  SwCamera camera = *sw_viewport_get_camera (viewport);
  End ends[N_ENDS];

  list_ends (viewport, ends);
  for (int i = N_ENDS - 1; i >= 0; i--)
    if (hypot (ends[i].seen.x - x, ends[i].seen.y - y) <= KNOB_RADIUS + 2)
      {
        /* The end that already points at the viewer hides its opposite, and so stands in for it. */
        gboolean facing = ends[i].seen.z > 1 - SW_TOLERANCE_ANGLE;

        sw_camera_look_from (&camera, sw_vec3_scale (get_direction (&ends[i]), facing ? -1 : 1));
        sw_viewport_turn_like (viewport, &camera);
        return;
      }
}

GtkWidget *
sw_triad_new (SwViewport *viewport)
{
  GtkWidget *triad =
      g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", SIZE, "content-height", SIZE, "halign",
                    GTK_ALIGN_START, "valign", GTK_ALIGN_END, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG,
                    "tooltip-text", _ ("Click an axis to look along it"), NULL);
  GtkGesture *click = gtk_gesture_click_new ();

  gtk_widget_add_css_class (triad, "triad");
  gtk_accessible_update_property (GTK_ACCESSIBLE (triad), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Axes"), -1);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (triad), draw, viewport, NULL);
  sw_connect (click, "released", on_released, viewport);
  gtk_widget_add_controller (triad, GTK_EVENT_CONTROLLER (click));
  return triad;
}
