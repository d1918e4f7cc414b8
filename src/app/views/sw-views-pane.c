#include "app/views/sw-views-pane.h"

#include "app/views/sw-flat-view.h"
#include "app/views/sw-model-view.h"
#include "app/views/sw-viewport-input.h"
#include "report/sw-titles.h"

/* A pane that is wider than this for its height puts the two views side by side. */
#define SIDE_BY_SIDE_RATIO 1.25
#define DIVIDER 1

struct _SwViewsPane
{
  GtkWidget parent_instance;
  GtkWidget *toolbar, *isolate_button, *sketch_button;
  SwViewport *model_view, *flat_view;
  SwWorkpiece *workpiece;
  GActionMap *actions;
  const char *layout_key; /* NULL until it is known whether the file is a drawing */
};

G_DEFINE_FINAL_TYPE (SwViewsPane, sw_views_pane, GTK_TYPE_WIDGET)

static GSimpleAction *
get_action (SwViewsPane *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, name));
}

static void
update_sketch_button (SwViewsPane *self)
{
  const SwPart *part = sw_flat_view_get_part (SW_FLAT_VIEW (self->flat_view));
  const char *name = part != NULL ? sw_part_get_sketch_name (part) : NULL;
  gboolean applies = name != NULL && gtk_widget_get_visible (GTK_WIDGET (self->flat_view));

  if (name != NULL)
    gtk_button_set_label (GTK_BUTTON (self->sketch_button), name);
  gtk_widget_set_visible (self->sketch_button, applies);
  sw_enable_action (self->actions, "sketch", applies);
}

static void
update_actions (SwViewsPane *self)
{
  const SwAssembly *assembly = sw_workpiece_get_assembly (self->workpiece);
  gboolean isolated = sw_workpiece_get_isolated (self->workpiece) != NULL;
  gboolean several = isolated
                     || (assembly != NULL && assembly->catalog != NULL && assembly->alone == NULL
                         && sw_catalog_get_analysis (assembly->catalog)->n_parts > 0);
  gboolean in_3d = gtk_widget_get_visible (GTK_WIDGET (self->model_view));
  gboolean has_gl = sw_model_view_has_gl (SW_MODEL_VIEW (self->model_view));

  gtk_widget_set_visible (self->isolate_button, several);
  g_simple_action_set_state (get_action (self, "isolate"), g_variant_new_boolean (isolated));
  sw_enable_action (self->actions, "isolate",
                    several && sw_workpiece_get_current_part (self->workpiece) != NULL);
  sw_enable_action (self->actions, "look", in_3d);
  sw_enable_action (self->actions, "section", in_3d && has_gl);
  sw_enable_action (self->actions, "style", has_gl);
  update_sketch_button (self);
}

static void
show_layout (SwViewsPane *self, const char *layout)
{
  g_simple_action_set_state (get_action (self, "layout"), g_variant_new_string (layout));
  gtk_widget_set_visible (GTK_WIDGET (self->model_view), !g_str_equal (layout, "2d"));
  gtk_widget_set_visible (GTK_WIDGET (self->flat_view), !g_str_equal (layout, "3d"));
  update_actions (self);
}

static void
follow_workpiece (SwViewsPane *self)
{
  const SwDocument *document = sw_workpiece_get_results (self->workpiece)->document;

  if (document != NULL && self->layout_key == NULL)
    {
      gboolean is_drawing = document->n_bodies > 0 && document->bodies[0].kind == SW_BODY_DRAWING;
      g_autofree char *layout = NULL;

      self->layout_key = is_drawing ? "drawing-layout" : "model-layout";
      layout = g_settings_get_string (sw_workpiece_get_settings (self->workpiece), self->layout_key);
      show_layout (self, layout);
    }
  update_actions (self);
}

static void
change_layout (GSimpleAction *action, GVariant *layout, gpointer user_data)
{
  SwViewsPane *self = user_data;

  show_layout (self, g_variant_get_string (layout, NULL));
  if (self->layout_key != NULL)
    g_settings_set_value (sw_workpiece_get_settings (self->workpiece), self->layout_key, layout);
}

static void
change_section (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  g_simple_action_set_state (action, state);
  sw_model_view_set_sectioned (SW_MODEL_VIEW (SW_VIEWS_PANE (user_data)->model_view),
                               g_variant_get_boolean (state));
}

static void
change_sketch (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  g_simple_action_set_state (action, state);
  sw_flat_view_prefer_sketch (SW_FLAT_VIEW (SW_VIEWS_PANE (user_data)->flat_view),
                              g_variant_get_boolean (state));
}

/* A half section shows nothing that is milled, and no sketch shows the places of a proof. */
static gboolean
shows_in_sketch (const SwCatalog *catalog, guint32 item)
{
  const SwFeature *feature = sw_catalog_get_feature (catalog, item);

  return feature != NULL && (feature->cut.turned || sw_catalog_get_part (catalog, item)->turning == NULL);
}

/* What is selected should be seen, so the sketch gives way where it shows none of it. */
static void
follow_selection (SwViewsPane *self)
{
  const GtkBitset *items = sw_selection_get_items (sw_workpiece_get_selection (self->workpiece));
  gboolean shows = gtk_bitset_is_empty (items);
  guint item;

  update_actions (self);
  SW_FOR_EACH_ITEM (item, items)
  shows = shows || shows_in_sketch (sw_workpiece_get_results (self->workpiece)->catalog, item);
  if (!shows && gtk_widget_get_visible (self->sketch_button))
    g_action_change_state (G_ACTION (get_action (self, "sketch")), g_variant_new_boolean (FALSE));
}

static void
change_isolate (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  SwWorkpiece *workpiece = SW_VIEWS_PANE (user_data)->workpiece;

  sw_workpiece_isolate (workpiece,
                        g_variant_get_boolean (state) ? sw_workpiece_get_current_part (workpiece) : NULL);
}

static void
change_style (GSimpleAction *action, GVariant *style, gpointer user_data)
{
  g_settings_set_value (sw_workpiece_get_settings (SW_VIEWS_PANE (user_data)->workpiece), "style", style);
}

static void
follow_style (SwViewsPane *self)
{
  g_autoptr (GVariant) style = g_settings_get_value (sw_workpiece_get_settings (self->workpiece), "style");

  g_simple_action_set_state (get_action (self, "style"), style);
}

static void
look (GSimpleAction *action, GVariant *name, gpointer user_data)
{
  static const char *const sides[] = {
    [SW_SIDE_TOP] = "top",       [SW_SIDE_FRONT] = "front", [SW_SIDE_RIGHT] = "right",
    [SW_SIDE_BOTTOM] = "bottom", [SW_SIDE_BACK] = "back",   [SW_SIDE_LEFT] = "left",
    [SW_SIDE_CORNER] = "corner",
  };

  for (SwSide side = 0; side < G_N_ELEMENTS (sides); side++)
    if (g_str_equal (sides[side], g_variant_get_string (name, NULL)))
      {
        SwCamera camera = sw_camera_new (side);

        sw_viewport_turn_like (SW_VIEWS_PANE (user_data)->model_view, &camera);
      }
}

static void
fit (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_viewport_fit (SW_VIEWS_PANE (user_data)->model_view);
  sw_viewport_fit (SW_VIEWS_PANE (user_data)->flat_view);
}

static void
zoom (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  SwViewsPane *self = user_data;
  double factor = action == get_action (self, "zoom-in") ? SW_ZOOM_STEP : 1 / SW_ZOOM_STEP;

  if (!gtk_widget_is_focus (GTK_WIDGET (self->flat_view)))
    sw_viewport_zoom (self->model_view, factor);
  if (!gtk_widget_is_focus (GTK_WIDGET (self->model_view)))
    sw_viewport_zoom (self->flat_view, factor);
}

static void
zoom_to_selection (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_selection_activate (sw_workpiece_get_selection (SW_VIEWS_PANE (user_data)->workpiece));
}

static void
sw_views_pane_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                       int *natural, int *minimum_baseline, int *natural_baseline)
{
  gtk_widget_measure (SW_VIEWS_PANE (widget)->toolbar, orientation, -1, minimum, natural, NULL, NULL);
}

static void
allocate_view (SwViewport *view, GtkAllocation place)
{
  int least;

  if (!gtk_widget_should_layout (GTK_WIDGET (view)))
    return;
  gtk_widget_measure (GTK_WIDGET (view), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
  gtk_widget_size_allocate (GTK_WIDGET (view), &place, -1);
}

static void
sw_views_pane_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  SwViewsPane *self = SW_VIEWS_PANE (widget);
  gboolean both = gtk_widget_get_visible (GTK_WIDGET (self->flat_view))
                  && gtk_widget_get_visible (GTK_WIDGET (self->model_view));
  GtkAllocation flat = { .width = width }, model;

  gtk_widget_measure (self->toolbar, GTK_ORIENTATION_VERTICAL, -1, &flat.y, NULL, NULL, NULL);
  sw_allocate_at_least (self->toolbar, width, flat.y);
  flat.height = MAX (height - flat.y, 0);
  model = flat;
  if (both && flat.width > SIDE_BY_SIDE_RATIO * flat.height)
    {
      flat.width /= 2;
      model.x = flat.width + DIVIDER;
      model.width -= model.x;
    }
  else if (both)
    {
      flat.height /= 2;
      model.y += flat.height + DIVIDER;
      model.height = MAX (height - model.y, 0);
    }
  allocate_view (self->flat_view, flat);
  allocate_view (self->model_view, model);
}

static void
sw_views_pane_dispose (GObject *object)
{
  sw_unparent_children (GTK_WIDGET (object));
  G_OBJECT_CLASS (sw_views_pane_parent_class)->dispose (object);
}

static void
sw_views_pane_class_init (SwViewsPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_MODEL_VIEW);
  g_type_ensure (SW_TYPE_FLAT_VIEW);
  G_OBJECT_CLASS (klass)->dispose = sw_views_pane_dispose;
  widget_class->measure = sw_views_pane_measure;
  widget_class->size_allocate = sw_views_pane_size_allocate;
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/views-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwViewsPane, toolbar);
  gtk_widget_class_bind_template_child (widget_class, SwViewsPane, isolate_button);
  gtk_widget_class_bind_template_child (widget_class, SwViewsPane, sketch_button);
  gtk_widget_class_bind_template_child (widget_class, SwViewsPane, model_view);
  gtk_widget_class_bind_template_child (widget_class, SwViewsPane, flat_view);
}

static void
sw_views_pane_init (SwViewsPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_views_pane_attach (SwViewsPane *self, SwWorkpiece *workpiece, GActionMap *actions)
{
  static const GActionEntry entries[] = {
    { .name = "layout", .parameter_type = "s", .state = "'3d'", .change_state = change_layout },
    { .name = "style", .parameter_type = "s", .state = "'shaded'", .change_state = change_style },
    { .name = "section", .state = "false", .change_state = change_section },
    { .name = "sketch", .state = "true", .change_state = change_sketch },
    { .name = "isolate", .state = "false", .change_state = change_isolate },
    { .name = "look", .activate = look, .parameter_type = "s" },
    { .name = "fit", .activate = fit },
    { .name = "zoom-in", .activate = zoom },
    { .name = "zoom-out", .activate = zoom },
    { .name = "zoom-to-selection", .activate = zoom_to_selection },
  };

  self->workpiece = workpiece;
  self->actions = actions;
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), self);
  sw_viewport_set_workpiece (self->model_view, workpiece);
  sw_viewport_set_workpiece (self->flat_view, workpiece);
  sw_connect (workpiece, "changed", follow_workpiece, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", follow_selection, self);
  sw_connect (sw_workpiece_get_settings (workpiece), "changed::style", follow_style, self);
  sw_connect (self->model_view, "gl-failed", update_actions, self);
  follow_style (self);
}

void
sw_views_pane_focus (SwViewsPane *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (
      gtk_widget_get_visible (GTK_WIDGET (self->model_view)) ? self->model_view : self->flat_view));
}
