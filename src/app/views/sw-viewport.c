#include "app/views/sw-viewport.h"

#include "app/views/sw-viewport-input.h"

#define GLIDE_MILLISECONDS 250
#define FILL_WITH_ALL 0.88
/* Leaves room for the dimensions, and shows where on the part the selection is. */
#define FILL_WITH_SELECTION 0.45

typedef struct
{
  SwWorkpiece *workpiece;
  SwCamera camera, glide_from, glide_to;
  AdwAnimation *glide;
  gboolean fitted; /* the user has not moved it, so it follows the content and the widget's size */
  gboolean dragging, gliding;
} SwViewportPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (SwViewport, sw_viewport, GTK_TYPE_WIDGET)

static void
show_camera (SwViewport *self, SwCamera camera)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  camera.width = priv->camera.width;
  camera.height = priv->camera.height;
  priv->camera = camera;
  if (priv->workpiece != NULL)
    SW_VIEWPORT_GET_CLASS (self)->moved (self);
}

static SwCamera
fit_all (SwViewport *self, SwCamera camera)
{
  SwBox box = SW_VIEWPORT_GET_CLASS (self)->get_box (self);

  sw_camera_fit (&camera, &box, FILL_WITH_ALL);
  return camera;
}

static void
on_glide_step (double t, gpointer user_data)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (user_data);

  if (!priv->gliding)
    return;
  priv->gliding = t < 1;
  show_camera (user_data, sw_camera_blend (&priv->glide_from, &priv->glide_to, t));
}

static void
glide_to (SwViewport *self, SwCamera goal)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  priv->glide_from = priv->camera;
  priv->glide_to = goal;
  priv->gliding = TRUE;
  adw_animation_play (priv->glide);
}

/* Where the camera is, or is about to be. */
static SwCamera
get_goal (SwViewport *self)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);
  SwCamera goal = priv->gliding ? priv->glide_to : priv->camera;

  goal.width = priv->camera.width;
  goal.height = priv->camera.height;
  return goal;
}

void
sw_viewport_content_changed (SwViewport *self, gboolean anew)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);
  SwCamera goal = get_goal (self);

  priv->fitted |= anew;
  priv->gliding = FALSE;
  show_camera (self, priv->fitted ? fit_all (self, goal) : goal);
}

/* Every child fills the viewport, or stands within it by its own alignment. */
static void
sw_viewport_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (SW_VIEWPORT (widget));

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_should_layout (child))
      sw_allocate_at_least (child, width, height);
  if (priv->camera.width == width && priv->camera.height == height)
    return;
  priv->camera.width = MAX (width, 1);
  priv->camera.height = MAX (height, 1);
  sw_viewport_content_changed (SW_VIEWPORT (widget), FALSE);
}

static void
sw_viewport_constructed (GObject *object)
{
  SwViewport *self = SW_VIEWPORT (object);
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  G_OBJECT_CLASS (sw_viewport_parent_class)->constructed (object);
  priv->camera = sw_camera_new (SW_VIEWPORT_GET_CLASS (self)->orbits ? SW_SIDE_CORNER : SW_SIDE_TOP);
}

static void
sw_viewport_dispose (GObject *object)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (SW_VIEWPORT (object));

  priv->gliding = FALSE;
  g_clear_object (&priv->glide);
  sw_unparent_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (sw_viewport_parent_class)->dispose (object);
}

static void
sw_viewport_finalize (GObject *object)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (SW_VIEWPORT (object));

  g_clear_object (&priv->workpiece);
  G_OBJECT_CLASS (sw_viewport_parent_class)->finalize (object);
}

static void
sw_viewport_class_init (SwViewportClass *klass)
{
  G_OBJECT_CLASS (klass)->constructed = sw_viewport_constructed;
  G_OBJECT_CLASS (klass)->dispose = sw_viewport_dispose;
  G_OBJECT_CLASS (klass)->finalize = sw_viewport_finalize;
  GTK_WIDGET_CLASS (klass)->size_allocate = sw_viewport_size_allocate;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "partview");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
sw_viewport_init (SwViewport *self)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  priv->fitted = TRUE;
  priv->glide = adw_timed_animation_new (GTK_WIDGET (self), 0, 1, GLIDE_MILLISECONDS,
                                         adw_callback_animation_target_new (on_glide_step, self, NULL));
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

void
sw_viewport_set_workpiece (SwViewport *self, SwWorkpiece *workpiece)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  priv->workpiece = g_object_ref (workpiece);
  sw_connect (sw_workpiece_get_selection (workpiece), "activated", sw_viewport_frame_selection, self);
  sw_viewport_add_input (self);
  SW_VIEWPORT_GET_CLASS (self)->attached (self);
}

SwWorkpiece *
sw_viewport_get_workpiece (SwViewport *self)
{
  return ((SwViewportPrivate *) sw_viewport_get_instance_private (self))->workpiece;
}

const SwCamera *
sw_viewport_get_camera (SwViewport *self)
{
  return &((SwViewportPrivate *) sw_viewport_get_instance_private (self))->camera;
}

gboolean
sw_viewport_is_moving (SwViewport *self)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  return priv->dragging || priv->gliding;
}

gboolean
sw_viewport_is_settled (SwViewport *self)
{
  return !sw_viewport_is_moving (self) && SW_VIEWPORT_GET_CLASS (self)->is_drawn (self);
}

void
sw_viewport_set_camera (SwViewport *self, const SwCamera *camera)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  priv->fitted = priv->gliding = FALSE;
  show_camera (self, *camera);
}

void
sw_viewport_set_dragging (SwViewport *self, gboolean dragging)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);

  if (priv->dragging == dragging)
    return;
  priv->dragging = dragging;
  show_camera (self, priv->camera);
}

void
sw_viewport_fit (SwViewport *self)
{
  ((SwViewportPrivate *) sw_viewport_get_instance_private (self))->fitted = TRUE;
  glide_to (self, fit_all (self, get_goal (self)));
}

SwBox
sw_viewport_get_selection_box (SwViewport *self)
{
  SwBox box = SW_BOX_EMPTY;
  guint item;

  SW_FOR_EACH_ITEM (item,
                    sw_selection_get_items (sw_workpiece_get_selection (sw_viewport_get_workpiece (self))))
  {
    SwBox item_box = SW_VIEWPORT_GET_CLASS (self)->get_item_box (self, item);

    sw_box_add_box (&box, &item_box);
  }
  return box;
}

void
sw_viewport_frame_selection (SwViewport *self)
{
  SwBox box = sw_viewport_get_selection_box (self);
  SwCamera goal = get_goal (self);

  sw_camera_fit (&goal, &box, FILL_WITH_SELECTION);
  if (sw_box_is_empty (&box) || goal.scale <= fit_all (self, goal).scale)
    {
      sw_viewport_fit (self);
      return;
    }
  ((SwViewportPrivate *) sw_viewport_get_instance_private (self))->fitted = FALSE;
  glide_to (self, goal);
}

void
sw_viewport_zoom (SwViewport *self, double factor)
{
  SwCamera goal = get_goal (self);

  ((SwViewportPrivate *) sw_viewport_get_instance_private (self))->fitted = FALSE;
  sw_camera_zoom (&goal, sw_vec2 (goal.width / 2, goal.height / 2), factor);
  glide_to (self, goal);
}

void
sw_viewport_turn_like (SwViewport *self, const SwCamera *camera)
{
  SwViewportPrivate *priv = sw_viewport_get_instance_private (self);
  SwCamera goal = get_goal (self);

  goal.azimuth = camera->azimuth;
  goal.elevation = camera->elevation;
  glide_to (self, priv->fitted ? fit_all (self, goal) : goal);
}

guint32
sw_viewport_pick (SwViewport *self, SwVec2 pixel, SwVec3 *point)
{
  SwBox box = SW_VIEWPORT_GET_CLASS (self)->get_box (self);
  SwVec3 found = sw_box_is_empty (&box) ? sw_viewport_get_camera (self)->centre : sw_box_get_centre (&box);
  guint32 item = SW_VIEWPORT_GET_CLASS (self)->pick (self, pixel, &found);

  if (point != NULL)
    *point = found;
  return item;
}

gboolean
sw_boxes_are_much_alike (const SwBox *a, const SwBox *b)
{
  return !sw_box_is_empty (a) && !sw_box_is_empty (b)
         && sw_vec3_distance (a->min, b->min) + sw_vec3_distance (a->max, b->max)
                < sw_vec3_length (sw_box_get_size (a)) / 4;
}
