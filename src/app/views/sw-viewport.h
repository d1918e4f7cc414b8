/* What the 3D view and the flat views have in common: a camera, the ways to move it, and a pointer that
 * selects. A subclass says what there is to see and to pick. */
#pragma once

#include "app/state/sw-workpiece.h"
#include "app/views/sw-camera.h"

#define SW_TYPE_VIEWPORT (sw_viewport_get_type ())
G_DECLARE_DERIVABLE_TYPE (SwViewport, sw_viewport, SW, VIEWPORT, GtkWidget)

struct _SwViewportClass
{
  GtkWidgetClass parent_class;

  gboolean orbits; /* else it always looks down on the xy plane */
  /* The viewport has been given its workpiece. */
  void (*attached) (SwViewport *self);
  void (*moved) (SwViewport *self);
  /* The item at @pixel, or SW_NONE. Where there is geometry, also the @point on it. */
  guint32 (*pick) (SwViewport *self, SwVec2 pixel, SwVec3 *point);
  SwBox (*get_box) (SwViewport *self);
  SwBox (*get_item_box) (SwViewport *self, guint32 item);
  /* Whether what is on the screen is up to date. */
  gboolean (*is_drawn) (SwViewport *self);
};

/* Once for each viewport. */
void sw_viewport_set_workpiece (SwViewport *self, SwWorkpiece *workpiece);
SwWorkpiece *sw_viewport_get_workpiece (SwViewport *self);
const SwCamera *sw_viewport_get_camera (SwViewport *self);
/* While the user drags or the camera glides, a rough picture is better than a late one. */
gboolean sw_viewport_is_moving (SwViewport *self);
/* Whether it is at rest and shows all that it should. */
gboolean sw_viewport_is_settled (SwViewport *self);

/* At once, and the view stays as the user put it from then on. */
void sw_viewport_set_camera (SwViewport *self, const SwCamera *camera);
void sw_viewport_set_dragging (SwViewport *self, gboolean dragging);
/* For subclasses: there is something else to see. With @anew the user's own view is given up. */
void sw_viewport_content_changed (SwViewport *self, gboolean anew);
/* Whether a view of one still suits the other, as when a file is read again. */
gboolean sw_boxes_are_much_alike (const SwBox *a, const SwBox *b);

/* These glide. */
void sw_viewport_fit (SwViewport *self);
void sw_viewport_frame_selection (SwViewport *self);
void sw_viewport_zoom (SwViewport *self, double factor);
/* Takes the angles of @camera. */
void sw_viewport_turn_like (SwViewport *self, const SwCamera *camera);

/* @point may be NULL. Off the geometry it is set to the middle of all that there is. */
guint32 sw_viewport_pick (SwViewport *self, SwVec2 pixel, SwVec3 *point);
SwBox sw_viewport_get_selection_box (SwViewport *self);
