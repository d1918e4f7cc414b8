#include "app/views/sw-layer.h"

typedef struct
{
  SwCamera camera;
  int scale_factor;
  SwPaintFunc paint;
  gpointer data;
  GDestroyNotify free_data;
} Request;

struct _SwLayer
{
  GObject parent_instance;
  GtkWidget *widget; /* weak */
  Request *waiting;
  gboolean painting;
  gboolean outdated; /* what is being painted was cleared meanwhile */
  GdkTexture *texture;
  SwCamera camera; /* of the texture */
};

G_DEFINE_FINAL_TYPE (SwLayer, sw_layer, G_TYPE_OBJECT)

static void
request_free (gpointer data)
{
  Request *request = data;

  request->free_data (request->data);
  g_free (request);
}

static void
sw_layer_finalize (GObject *object)
{
  SwLayer *self = SW_LAYER (object);

  sw_layer_clear (self);
  g_clear_weak_pointer (&self->widget);
  G_OBJECT_CLASS (sw_layer_parent_class)->finalize (object);
}

static void
sw_layer_class_init (SwLayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sw_layer_finalize;
}

static void
sw_layer_init (SwLayer *self)
{
}

SwLayer *
sw_layer_new (GtkWidget *widget)
{
  SwLayer *self = g_object_new (SW_TYPE_LAYER, NULL);

  g_set_weak_pointer (&self->widget, widget);
  return self;
}

static void
paint_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  int width = (int) request->camera.width * request->scale_factor;
  int height = (int) request->camera.height * request->scale_factor;
  int stride = cairo_format_stride_for_width (CAIRO_FORMAT_ARGB32, width);
  guchar *pixels = g_malloc0_n (height, stride);
  g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, (gsize) height * stride);
  cairo_surface_t *surface =
      cairo_image_surface_create_for_data (pixels, CAIRO_FORMAT_ARGB32, width, height, stride);
  cairo_t *cr;

  cairo_surface_set_device_scale (surface, request->scale_factor, request->scale_factor);
  cr = cairo_create (surface);
  request->paint (cr, &request->camera, request->data);
  cairo_destroy (cr);
  cairo_surface_finish (surface);
  cairo_surface_destroy (surface);
  g_task_return_pointer (task, gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, bytes, stride),
                         g_object_unref);
}

static void start_painting (SwLayer *self);

static void
on_painted (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (SwLayer) self = user_data;
  g_autoptr (GdkTexture) texture = g_task_propagate_pointer (G_TASK (result), NULL);

  self->painting = FALSE;
  if (self->widget == NULL)
    return;
  if (!self->outdated)
    {
      g_set_object (&self->texture, texture);
      self->camera = ((const Request *) g_task_get_task_data (G_TASK (result)))->camera;
      gtk_widget_queue_draw (self->widget);
    }
  if (self->waiting != NULL)
    start_painting (self);
}

static void
start_painting (SwLayer *self)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_painted, g_object_ref (self));

  self->painting = TRUE;
  self->outdated = FALSE;
  g_task_set_task_data (task, g_steal_pointer (&self->waiting), request_free);
  g_task_run_in_thread (task, paint_in_thread);
}

void
sw_layer_request (SwLayer *self, const SwCamera *camera, SwPaintFunc paint, gpointer data,
                  GDestroyNotify free_data)
{
  g_clear_pointer (&self->waiting, request_free);
  self->waiting = g_new (Request, 1);
  *self->waiting = (Request){ *camera, gtk_widget_get_scale_factor (self->widget), paint, data, free_data };
  if (!self->painting)
    start_painting (self);
}

void
sw_layer_clear (SwLayer *self)
{
  g_clear_pointer (&self->waiting, request_free);
  g_clear_object (&self->texture);
  self->outdated = TRUE;
}

gboolean
sw_layer_is_current (SwLayer *self)
{
  return !self->painting;
}

void
sw_layer_snapshot (SwLayer *self, GtkSnapshot *snapshot, const SwCamera *camera)
{
  /* A picture from another angle cannot be made to fit, and is best left where it was. */
  gboolean same_angle =
      camera->azimuth == self->camera.azimuth && camera->elevation == self->camera.elevation;
  const SwCamera *placing = same_angle ? camera : &self->camera;
  SwVec2 middle, size;

  if (self->texture == NULL)
    return;
  middle = sw_camera_project (placing, self->camera.centre);
  size =
      sw_vec2_scale (sw_vec2 (self->camera.width, self->camera.height), placing->scale / self->camera.scale);
  gtk_snapshot_append_texture (
      snapshot, self->texture,
      &GRAPHENE_RECT_INIT (middle.x - size.x / 2, middle.y - size.y / 2, size.x, size.y));
}
