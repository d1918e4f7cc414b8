#include "app/views/sw-model-view.h"

#include "app/views/sw-annotations.h"
#include "app/views/sw-gl-renderer.h"
#include "app/views/sw-legend.h"
#include "app/views/sw-soft-renderer.h"
#include "app/views/sw-theme.h"
#include "app/views/sw-triad.h"

#define PICK_PIXELS 6.0

struct _SwModelView
{
  SwViewport parent_instance;
  GtkGLArea *area;
  GtkWidget *triad;
  GtkBox *legend;

  SwAssembly *assembly;
  SwGlRenderer *gl;
  gboolean gl_failed;
  guint falling_back;
  SwSoftRenderer *soft;
  SwLayer *layer;
  gboolean outdated, retint;

  gboolean sectioned;
  SwFrame section_axes; /* the plane goes through its origin, square to its x or its y */
};

static guint gl_failed_signal;

G_DEFINE_FINAL_TYPE (SwModelView, sw_model_view, SW_TYPE_VIEWPORT)

static SwWorkpiece *
get_workpiece (SwModelView *self)
{
  return sw_viewport_get_workpiece (SW_VIEWPORT (self));
}

static SwSectionPlane
get_section (SwModelView *self)
{
  SwVec3 eye = sw_camera_get_frame (sw_viewport_get_camera (SW_VIEWPORT (self))).z;
  SwVec3 facing = sw_frame_direction_to_local (&self->section_axes, eye);
  SwVec3 normal = fabs (facing.x) > fabs (facing.y) ? self->section_axes.x : self->section_axes.y;

  if (!self->sectioned || self->gl_failed)
    return (SwSectionPlane){ 0 };
  return (SwSectionPlane){ self->section_axes.origin,
                           sw_vec3_scale (normal, sw_vec3_dot (normal, eye) < 0 ? -1 : 1) };
}

static SwShot
get_shot (SwModelView *self)
{
  GSettings *settings = sw_workpiece_get_settings (get_workpiece (self));

  return (SwShot){
    .assembly = self->assembly,
    .selection = sw_workpiece_get_selection (get_workpiece (self)),
    .palette = sw_theme_get_palette (),
    .camera = *sw_viewport_get_camera (SW_VIEWPORT (self)),
    .section = get_section (self),
    .style = g_settings_get_enum (settings, "style"),
    .by_kind = g_settings_get_boolean (settings, "colour-by-kind"),
    .hasty = sw_viewport_is_moving (SW_VIEWPORT (self)),
  };
}

static void
redraw (SwViewport *viewport)
{
  SwModelView *self = SW_MODEL_VIEW (viewport);

  self->outdated = TRUE;
  gtk_gl_area_queue_render (self->area);
  gtk_widget_queue_draw (self->triad);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
recolour (SwModelView *self)
{
  self->retint = TRUE;
  redraw (SW_VIEWPORT (self));
}

static void
restyle (SwModelView *self)
{
  if (self->assembly != NULL)
    sw_legend_fill (self->legend, self->assembly, get_shot (self).by_kind);
  recolour (self);
}

/* With nothing selected the section stays where it was. */
static void
follow_selection (SwModelView *self)
{
  const GtkBitset *items = sw_selection_get_items (sw_workpiece_get_selection (get_workpiece (self)));
  const SwCatalog *catalog =
      self->assembly != NULL && !gtk_bitset_is_empty (items) ? self->assembly->catalog : NULL;
  guint32 item = gtk_bitset_get_minimum (items);
  const SwFeature *feature = catalog != NULL ? sw_catalog_get_feature (catalog, item) : NULL;
  const SwFrame *place =
      feature != NULL ? sw_assembly_get_part_frame (self->assembly, sw_catalog_get_part (catalog, item))
                      : NULL;

  if (place != NULL)
    {
      SwVec3 length = sw_vec3_length (feature->direction) > 0 ? feature->direction : sw_vec3_axis (0);
      SwFrame own = sw_frame_new (feature->position, feature->axis, length);

      self->section_axes = sw_frame_compose (place, &own);
    }
  recolour (self);
}

static void
follow_workpiece (SwModelView *self)
{
  SwAssembly *assembly = sw_workpiece_get_assembly (get_workpiece (self));
  g_autoptr (SwAssembly) before = NULL;
  gboolean anew;

  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (assembly == self->assembly)
    return;
  before = self->assembly;
  self->assembly = sw_assembly_ref (assembly);
  g_clear_pointer (&self->soft, sw_soft_renderer_unref);
  anew = before == NULL || !sw_boxes_are_much_alike (&before->box, &assembly->box);
  if (anew && !sw_box_is_empty (&assembly->box))
    self->section_axes =
        sw_frame_new (sw_box_get_centre (&assembly->box), sw_vec3_axis (2), sw_vec3_axis (0));
  restyle (self);
  follow_selection (self);
  sw_viewport_content_changed (SW_VIEWPORT (self), anew);
}

static void
sw_model_view_attached (SwViewport *viewport)
{
  SwWorkpiece *workpiece = sw_viewport_get_workpiece (viewport);

  sw_connect (workpiece, "changed", follow_workpiece, viewport);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", follow_selection, viewport);
  sw_connect (sw_workpiece_get_selection (workpiece), "hover-changed", recolour, viewport);
  sw_connect (sw_workpiece_get_settings (workpiece), "changed", restyle, viewport);
  sw_theme_follow (recolour, viewport);
}

static gboolean
fall_back (gpointer user_data)
{
  SwModelView *self = user_data;

  self->falling_back = 0;
  gtk_widget_hide (GTK_WIDGET (self->area));
  redraw (SW_VIEWPORT (self));
  g_signal_emit (self, gl_failed_signal, 0);
  return G_SOURCE_REMOVE;
}

/* Left to itself the area insists on desktop OpenGL, even where GTK has only OpenGL ES. */
static GdkGLContext *
create_context (GtkGLArea *area)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkGLContext) context = gdk_surface_create_gl_context (
      gtk_native_get_surface (gtk_widget_get_native (GTK_WIDGET (area))), &error);

  if (context != NULL && gdk_gl_context_realize (context, &error))
    return g_steal_pointer (&context);
  gtk_gl_area_set_error (area, error);
  g_signal_stop_emission_by_name (area, "create-context");
  return NULL;
}

static void
on_gl_realize (SwModelView *self)
{
  g_autoptr (GError) error = NULL;

  gtk_gl_area_make_current (self->area);
  if (gtk_gl_area_get_error (self->area) == NULL)
    self->gl = sw_gl_renderer_new (&error);
  if (self->gl != NULL || self->gl_failed)
    return;
  g_info ("Drawing without OpenGL: %s",
          (error != NULL ? error : gtk_gl_area_get_error (self->area))->message);
  self->gl_failed = TRUE;
  /* A widget cannot be hidden while it is being shown. */
  self->falling_back = g_idle_add_full (G_PRIORITY_HIGH, fall_back, self, NULL);
}

static void
on_gl_unrealize (SwModelView *self)
{
  if (self->gl == NULL)
    return;
  gtk_gl_area_make_current (self->area);
  g_clear_pointer (&self->gl, sw_gl_renderer_free);
}

static gboolean
on_gl_render (SwModelView *self)
{
  SwShot shot = get_shot (self);

  if (self->gl != NULL)
    sw_gl_renderer_draw (self->gl, &shot, gtk_widget_get_scale_factor (GTK_WIDGET (self)), self->retint);
  self->outdated = self->retint = FALSE;
  return TRUE;
}

static void
snapshot_without_gl (SwModelView *self, GtkSnapshot *snapshot)
{
  SwShot shot = get_shot (self);

  if (self->soft == NULL)
    self->soft = sw_soft_renderer_new (self->assembly);
  if (self->outdated)
    sw_soft_renderer_request (self->soft, &shot, gtk_widget_get_scale_factor (GTK_WIDGET (self)),
                              self->layer);
  self->outdated = FALSE;
  sw_layer_snapshot (self->layer, snapshot, &shot.camera);
}

static void
sw_model_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  SwModelView *self = SW_MODEL_VIEW (widget);
  g_autoptr (GArray) placings = g_array_new (FALSE, FALSE, sizeof (SwPlacing));
  const SwAnalysis *analysis;

  if (self->assembly == NULL)
    return;
  if (self->gl_failed)
    snapshot_without_gl (self, snapshot);
  else
    gtk_widget_snapshot_child (widget, GTK_WIDGET (self->area), snapshot);

  analysis = self->assembly->catalog != NULL ? sw_catalog_get_analysis (self->assembly->catalog) : NULL;
  for (guint32 i = 0; analysis != NULL && i < analysis->n_parts; i++)
    if (self->assembly->part_frames[i] != NULL)
      g_array_append_vals (placings, &(SwPlacing){ &analysis->parts[i], *self->assembly->part_frames[i], 1 },
                           1);
  gtk_widget_snapshot_child (widget, GTK_WIDGET (self->legend), snapshot);
  sw_annotations_snapshot (SW_VIEWPORT (self), snapshot, placings);
  gtk_widget_snapshot_child (widget, self->triad, snapshot);
}

static guint32
sw_model_view_pick (SwViewport *viewport, SwVec2 pixel, SwVec3 *point)
{
  SwModelView *self = SW_MODEL_VIEW (viewport);
  const SwCamera *camera = sw_viewport_get_camera (viewport);
  SwSectionPlane section = get_section (self);
  SwAssemblyHit hit;

  if (self->assembly == NULL
      || !sw_assembly_cast (self->assembly, sw_camera_unproject (camera, pixel),
                            sw_vec3_negate (sw_camera_get_frame (camera).z), PICK_PIXELS / camera->scale,
                            &section, &hit))
    return SW_NONE;
  *point = hit.point;
  return hit.item;
}

static SwBox
sw_model_view_get_box (SwViewport *viewport)
{
  const SwAssembly *assembly = SW_MODEL_VIEW (viewport)->assembly;

  return assembly != NULL ? assembly->box : SW_BOX_EMPTY;
}

static SwBox
sw_model_view_get_item_box (SwViewport *viewport, guint32 item)
{
  return sw_assembly_get_item_box (SW_MODEL_VIEW (viewport)->assembly, item);
}

static gboolean
sw_model_view_is_drawn (SwViewport *viewport)
{
  SwModelView *self = SW_MODEL_VIEW (viewport);

  return self->assembly != NULL && !self->outdated && sw_layer_is_current (self->layer);
}

static void
sw_model_view_finalize (GObject *object)
{
  SwModelView *self = SW_MODEL_VIEW (object);

  g_clear_handle_id (&self->falling_back, g_source_remove);
  g_clear_pointer (&self->soft, sw_soft_renderer_unref);
  g_clear_pointer (&self->assembly, sw_assembly_unref);
  g_object_unref (self->layer);
  G_OBJECT_CLASS (sw_model_view_parent_class)->finalize (object);
}

static void
sw_model_view_class_init (SwModelViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  SwViewportClass *viewport_class = SW_VIEWPORT_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sw_model_view_finalize;
  widget_class->snapshot = sw_model_view_snapshot;
  viewport_class->orbits = TRUE;
  viewport_class->attached = sw_model_view_attached;
  viewport_class->moved = redraw;
  viewport_class->pick = sw_model_view_pick;
  viewport_class->get_box = sw_model_view_get_box;
  viewport_class->get_item_box = sw_model_view_get_item_box;
  viewport_class->is_drawn = sw_model_view_is_drawn;
  gl_failed_signal = sw_add_signal (klass, "gl-failed");

  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/model-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwModelView, area);
  gtk_widget_class_bind_template_child (widget_class, SwModelView, legend);
  gtk_widget_class_bind_template_callback (widget_class, on_gl_realize);
  gtk_widget_class_bind_template_callback (widget_class, on_gl_unrealize);
  gtk_widget_class_bind_template_callback (widget_class, on_gl_render);
}

static void
sw_model_view_init (SwModelView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->layer = sw_layer_new (GTK_WIDGET (self));
  self->section_axes = SW_FRAME_WORLD;
  g_signal_connect (self->area, "create-context", G_CALLBACK (create_context), NULL);
  self->triad = sw_triad_new (SW_VIEWPORT (self));
  gtk_widget_set_parent (self->triad, GTK_WIDGET (self));
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (redraw), NULL);
}

gboolean
sw_model_view_has_gl (SwModelView *self)
{
  return !self->gl_failed;
}

void
sw_model_view_set_sectioned (SwModelView *self, gboolean sectioned)
{
  self->sectioned = sectioned;
  redraw (SW_VIEWPORT (self));
}
