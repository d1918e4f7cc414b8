#include "app/views/sw-viewport-input.h"

#define RADIANS_PER_PIXEL 0.008
#define ZOOM_PER_NOTCH 1.2
#define PIXELS_PER_NOTCH 25.0
#define PIXELS_PER_KEY 32.0
/* A press that wanders no further is a click. */
#define CLICK_SLACK 4.0

typedef struct
{
  SwViewport *viewport;
  SwVec2 pointer;
  SwVec2 dragged; /* how far the drag had come at its last step */
  SwVec3 pivot;
  gboolean orbiting, left_the_spot;
  double pinched;
} Input;

static SwSelection *
get_selection (const Input *self)
{
  return sw_workpiece_get_selection (sw_viewport_get_workpiece (self->viewport));
}

static GdkModifierType
get_modifiers (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static void
move (Input *self, SwVec2 pixels)
{
  SwCamera camera = *sw_viewport_get_camera (self->viewport);

  if (self->orbiting)
    sw_camera_orbit (&camera, self->pivot, -pixels.x * RADIANS_PER_PIXEL, pixels.y * RADIANS_PER_PIXEL);
  else
    sw_camera_pan (&camera, pixels);
  sw_viewport_set_camera (self->viewport, &camera);
}

static void
zoom (Input *self, SwVec2 pixel, double factor)
{
  SwCamera camera = *sw_viewport_get_camera (self->viewport);

  sw_camera_zoom (&camera, pixel, factor);
  sw_viewport_set_camera (self->viewport, &camera);
}

/* Buttons that lie over the view keep their own clicks. */
static gboolean
is_over_control (const Input *self, double x, double y)
{
  GtkWidget *viewport = GTK_WIDGET (self->viewport);

  return gtk_widget_pick (viewport, x, y, GTK_PICK_DEFAULT) != viewport;
}

static void
on_drag_begin (GtkGestureDrag *drag, double x, double y, Input *self)
{
  if (is_over_control (self, x, y))
    {
      gtk_gesture_set_state (GTK_GESTURE (drag), GTK_EVENT_SEQUENCE_DENIED);
      return;
    }
  self->dragged = sw_vec2 (0, 0);
  self->left_the_spot = FALSE;
  self->orbiting = SW_VIEWPORT_GET_CLASS (self->viewport)->orbits
                   && gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (drag)) == GDK_BUTTON_PRIMARY
                   && !(get_modifiers (drag) & GDK_SHIFT_MASK);
  if (self->orbiting)
    sw_viewport_pick (self->viewport, sw_vec2 (x, y), &self->pivot);
  gtk_widget_grab_focus (GTK_WIDGET (self->viewport));
}

static void
on_drag_update (GtkGestureDrag *drag, double x, double y, Input *self)
{
  if (!self->left_the_spot && hypot (x, y) <= CLICK_SLACK)
    return;
  self->left_the_spot = TRUE;
  sw_viewport_set_dragging (self->viewport, TRUE);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->viewport), "grabbing");
  move (self, sw_vec2_sub (sw_vec2 (x, y), self->dragged));
  self->dragged = sw_vec2 (x, y);
}

static void
on_drag_end (GtkGestureDrag *drag, double x, double y, Input *self)
{
  sw_viewport_set_dragging (self->viewport, FALSE);
  gtk_widget_set_cursor (GTK_WIDGET (self->viewport), NULL);
}

static void
on_released (GtkGestureClick *click, int n_presses, double x, double y, Input *self)
{
  if (self->left_the_spot || is_over_control (self, x, y))
    return;
  sw_selection_click (get_selection (self), sw_viewport_pick (self->viewport, sw_vec2 (x, y), NULL),
                      (get_modifiers (click) & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)) != 0);
  if (n_presses == 2)
    sw_viewport_frame_selection (self->viewport);
}

static void
on_motion (GtkEventControllerMotion *motion, double x, double y, Input *self)
{
  SwVec2 pointer = sw_vec2 (x, y);

  /* GTK repeats the last motion after each frame. */
  if (sw_vec2_distance (pointer, self->pointer) == 0)
    return;
  self->pointer = pointer;
  if (!sw_viewport_is_moving (self->viewport))
    sw_selection_hover_item (get_selection (self), is_over_control (self, x, y)
                                                       ? SW_NONE
                                                       : sw_viewport_pick (self->viewport, pointer, NULL));
}

static void
on_leave (GtkEventControllerMotion *motion, Input *self)
{
  sw_selection_hover (get_selection (self), NULL);
}

static gboolean
on_scroll (GtkEventControllerScroll *scroll, double dx, double dy, Input *self)
{
  gboolean in_pixels = gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_SURFACE;

  zoom (self, self->pointer, pow (ZOOM_PER_NOTCH, in_pixels ? -dy / PIXELS_PER_NOTCH : -dy));
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (GtkGesture *pinch, GdkEventSequence *sequence, Input *self)
{
  self->pinched = 1;
  gtk_gesture_set_state (pinch, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_pinch (GtkGesture *pinch, double scale, Input *self)
{
  SwVec2 middle = self->pointer;

  gtk_gesture_get_bounding_box_center (pinch, &middle.x, &middle.y);
  zoom (self, middle, scale / self->pinched);
  self->pinched = scale;
}

static gboolean
on_key (GtkEventControllerKey *keys, guint key, guint code, GdkModifierType modifiers, Input *self)
{
  SwVec2 way =
      sw_vec2 ((key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up));

  if (sw_vec2_length (way) == 0 || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;
  self->orbiting = SW_VIEWPORT_GET_CLASS (self->viewport)->orbits && !(modifiers & GDK_SHIFT_MASK);
  self->pivot = sw_viewport_get_camera (self->viewport)->centre;
  move (self, sw_vec2_scale (way, PIXELS_PER_KEY));
  return GDK_EVENT_STOP;
}

static gpointer
add (SwViewport *viewport, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (viewport), controller);
  return controller;
}

void
sw_viewport_add_input (SwViewport *viewport)
{
  Input *self = g_new0 (Input, 1);
  gpointer drag = add (viewport, gtk_gesture_drag_new ());
  gpointer click = add (viewport, gtk_gesture_click_new ());
  gpointer pinch = add (viewport, gtk_gesture_zoom_new ());
  gpointer motion = add (viewport, gtk_event_controller_motion_new ());
  gpointer scroll = add (viewport, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
  gpointer keys = add (viewport, gtk_event_controller_key_new ());

  self->viewport = viewport;
  g_object_set_data_full (G_OBJECT (viewport), "input", self, g_free);
  gtk_gesture_single_set_button (drag, 0);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect (keys, "key-pressed", G_CALLBACK (on_key), self);
}
