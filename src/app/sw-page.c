#include "app/sw-page.h"

#include "app/panels/sw-inspector.h"
#include "app/panels/sw-notices.h"
#include "app/panels/sw-sidebar.h"
#include "app/panels/sw-status-bar.h"
#include "app/panels/sw-verdict-bar.h"
#include "app/sw-attacher.h"
#include "app/sw-exporter.h"
#include "app/views/sw-views-pane.h"

/* Below the first width the parameters go under the views; below the second, the lists lie over them. */
#define LEAST_WIDTH_FOR_THREE_COLUMNS 1080
#define LEAST_WIDTH_FOR_TWO_COLUMNS 740
#define PARAMETERS_WIDTH 300
#define PARAMETERS_HEIGHT 200
#define LEAST_WIDTH 360
#define LEAST_HEIGHT 400

struct _SwPage
{
  GtkWidget parent_instance;
  GtkStack *stack;
  AdwStatusPage *loading, *failure;
  GtkProgressBar *progress;
  AdwFlap *flap;
  GtkOrientable *middle;
  SwSidebar *sidebar;
  SwViewsPane *views;
  SwInspector *inspector;
  SwVerdictBar *verdict_bar;
  SwNotices *notices;
  SwStatusBar *status_bar;

  SwWorkpiece *workpiece;
  GSimpleActionGroup *actions;
  guint adapting;
  int width;
};

G_DEFINE_FINAL_TYPE (SwPage, sw_page, GTK_TYPE_WIDGET)

static void
enable_exports (SwPage *self)
{
  sw_enable_action (self->actions, "export", sw_workpiece_is_planned (self->workpiece));
  sw_enable_action (self->actions, "export-flat", sw_exporter_get_sheet_part (self->workpiece) != NULL);
  sw_enable_action (self->actions, "export-model",
                    sw_workpiece_is_planned (self->workpiece)
                        && sw_workpiece_get_current_part (self->workpiece) != NULL);
}

static void
show_progress (SwPage *self)
{
  double fraction = 0;
  const char *activity = sw_workpiece_get_activity (self->workpiece, &fraction);

  gtk_progress_bar_set_fraction (self->progress, fraction);
  sw_enable_action (self->actions, "cancel", activity != NULL);
  enable_exports (self);
}

static void
show_failure (SwPage *self, const GError *error)
{
  gboolean cancelled = g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_autofree char *path = g_file_get_parse_name (sw_workpiece_get_file (self->workpiece));
  g_autofree char *prefix = g_strconcat (path, ": ", NULL);
  /* The header bar names the file already, and a long path would bury the cause. */
  const char *cause = error->message + (g_str_has_prefix (error->message, prefix) ? strlen (prefix) : 0);
  g_autofree char *description =
      g_markup_printf_escaped (cancelled ? _ ("“%s” was not opened.") : _ ("“%s”: %s"),
                               sw_workpiece_get_name (self->workpiece), cause);

  adw_status_page_set_icon_name (self->failure,
                                 cancelled ? "process-stop-symbolic" : "dialog-error-symbolic");
  adw_status_page_set_title (self->failure, cancelled ? _ ("Cancelled") : _ ("Could Not Open the File"));
  adw_status_page_set_description (self->failure, description);
}

static void
follow_workpiece (SwPage *self)
{
  const GError *error = sw_workpiece_get_error (self->workpiece, SW_STAGE_READ);
  gboolean readable = sw_workpiece_get_results (self->workpiece)->document != NULL;
  gboolean arriving = readable && !g_str_equal (gtk_stack_get_visible_child_name (self->stack), "content");

  if (error != NULL)
    show_failure (self, error);
  gtk_stack_set_visible_child_name (self->stack, readable        ? "content"
                                                 : error != NULL ? "failure"
                                                                 : "loading");
  if (arriving && gtk_widget_get_mapped (GTK_WIDGET (self)))
    sw_views_pane_focus (self->views);
  show_progress (self);
}

static void
reload (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_workpiece_reload (SW_PAGE (user_data)->workpiece);
}

static void
cancel (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_workpiece_cancel (SW_PAGE (user_data)->workpiece);
}

static void
escape (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  SwWorkpiece *workpiece = SW_PAGE (user_data)->workpiece;

  if (sw_workpiece_get_results (workpiece)->catalog == NULL)
    sw_workpiece_cancel (workpiece);
  else
    sw_selection_set (sw_workpiece_get_selection (workpiece), NULL, NULL);
}

static void
export_report (GSimpleAction *action, GVariant *format, gpointer user_data)
{
  sw_exporter_ask (user_data, SW_PAGE (user_data)->workpiece, g_variant_get_string (format, NULL));
}

static void
export_flat (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_exporter_ask_for_flat (user_data, SW_PAGE (user_data)->workpiece);
}

static void
export_model (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  sw_exporter_ask_for_model (user_data, SW_PAGE (user_data)->workpiece);
}

static void
show_list (GSimpleAction *action, GVariant *name, gpointer user_data)
{
  adw_flap_set_reveal_flap (SW_PAGE (user_data)->flap, TRUE);
  sw_sidebar_show_list (SW_PAGE (user_data)->sidebar, g_variant_get_string (name, NULL));
}

static void
search (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  adw_flap_set_reveal_flap (SW_PAGE (user_data)->flap, TRUE);
  sw_sidebar_start_search (SW_PAGE (user_data)->sidebar);
}

static gboolean
adapt_to_width (gpointer user_data)
{
  SwPage *self = user_data;
  gboolean wide = self->width >= LEAST_WIDTH_FOR_THREE_COLUMNS;

  self->adapting = 0;
  gtk_orientable_set_orientation (self->middle, wide ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL);
  gtk_widget_set_size_request (GTK_WIDGET (self->inspector), wide ? PARAMETERS_WIDTH : -1,
                               wide ? -1 : PARAMETERS_HEIGHT);
  adw_flap_set_fold_policy (self->flap, self->width >= LEAST_WIDTH_FOR_TWO_COLUMNS
                                            ? ADW_FLAP_FOLD_POLICY_NEVER
                                            : ADW_FLAP_FOLD_POLICY_ALWAYS);
  return G_SOURCE_REMOVE;
}

/* The layout follows the width, so the width must not be bound by the present layout. */
static void
sw_page_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum, int *natural,
                 int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
}

static void
sw_page_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  SwPage *self = SW_PAGE (widget);

  sw_allocate_at_least (GTK_WIDGET (self->stack), width, height);
  if (width != self->width && self->adapting == 0)
    self->adapting = g_idle_add_full (G_PRIORITY_HIGH, adapt_to_width, self, NULL);
  self->width = width;
}

static void
sw_page_dispose (GObject *object)
{
  SwPage *self = SW_PAGE (object);

  g_clear_handle_id (&self->adapting, g_source_remove);
  if (self->workpiece != NULL)
    sw_workpiece_close (self->workpiece);
  sw_unparent_children (GTK_WIDGET (self));
  g_clear_object (&self->actions);
  g_clear_object (&self->workpiece);
  G_OBJECT_CLASS (sw_page_parent_class)->dispose (object);
}

static void
sw_page_class_init (SwPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_INSPECTOR);
  g_type_ensure (SW_TYPE_NOTICES);
  g_type_ensure (SW_TYPE_SIDEBAR);
  g_type_ensure (SW_TYPE_STATUS_BAR);
  g_type_ensure (SW_TYPE_VERDICT_BAR);
  g_type_ensure (SW_TYPE_VIEWS_PANE);
  G_OBJECT_CLASS (klass)->dispose = sw_page_dispose;
  widget_class->measure = sw_page_measure;
  widget_class->size_allocate = sw_page_size_allocate;
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/page.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwPage, stack);
  gtk_widget_class_bind_template_child (widget_class, SwPage, loading);
  gtk_widget_class_bind_template_child (widget_class, SwPage, failure);
  gtk_widget_class_bind_template_child (widget_class, SwPage, progress);
  gtk_widget_class_bind_template_child (widget_class, SwPage, flap);
  gtk_widget_class_bind_template_child (widget_class, SwPage, middle);
  gtk_widget_class_bind_template_child (widget_class, SwPage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, SwPage, views);
  gtk_widget_class_bind_template_child (widget_class, SwPage, inspector);
  gtk_widget_class_bind_template_child (widget_class, SwPage, verdict_bar);
  gtk_widget_class_bind_template_child (widget_class, SwPage, notices);
  gtk_widget_class_bind_template_child (widget_class, SwPage, status_bar);
}

static void
sw_page_init (SwPage *self)
{
  static const GActionEntry entries[] = {
    { .name = "reload", .activate = reload },
    { .name = "cancel", .activate = cancel },
    { .name = "escape", .activate = escape },
    { .name = "export", .activate = export_report, .parameter_type = "s" },
    { .name = "export-flat", .activate = export_flat },
    { .name = "export-model", .activate = export_model },
    { .name = "show-list", .activate = show_list, .parameter_type = "s" },
    { .name = "search", .activate = search },
  };
  g_autoptr (GPropertyAction) show_lists = NULL;

  gtk_widget_init_template (GTK_WIDGET (self));
  show_lists = g_property_action_new ("show-lists", self->flap, "reveal-flap");
  self->actions = g_simple_action_group_new ();
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries), self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (show_lists));
}

SwPage *
sw_page_new (GFile *file, GSettings *settings)
{
  /* The file is being read while the widgets are built. */
  SwWorkpiece *workpiece = sw_workpiece_new (file, settings);
  SwPage *self = g_object_new (SW_TYPE_PAGE, NULL);
  GActionMap *actions = G_ACTION_MAP (self->actions);
  g_autofree char *name = g_markup_escape_text (sw_workpiece_get_name (workpiece), -1);

  self->workpiece = workpiece;
  sw_views_pane_attach (self->views, workpiece, actions);
  sw_sidebar_attach (self->sidebar, workpiece, actions);
  sw_inspector_attach (self->inspector, workpiece, actions);
  sw_status_bar_attach (self->status_bar, workpiece, actions);
  sw_verdict_bar_attach (self->verdict_bar, workpiece);
  sw_notices_attach (self->notices, workpiece);
  sw_attacher_add_actions (GTK_WIDGET (self), workpiece, actions);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "part", G_ACTION_GROUP (actions));
  g_settings_bind (settings, "show-parameters", self->inspector, "visible", G_SETTINGS_BIND_GET);
  adw_status_page_set_description (self->loading, name);
  sw_connect (workpiece, "changed", follow_workpiece, self);
  sw_connect (workpiece, "progressed", show_progress, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", enable_exports, self);
  follow_workpiece (self);
  return self;
}

SwWorkpiece *
sw_page_get_workpiece (SwPage *self)
{
  return self->workpiece;
}

GActionGroup *
sw_page_get_actions (SwPage *self)
{
  return G_ACTION_GROUP (self->actions);
}
