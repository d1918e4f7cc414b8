#include "app/sw-preferences.h"

#include "app/panels/sw-material-choice.h"
#include "app/state/sw-settings.h"
#include "app/state/sw-work.h"
#include "app/sw-files.h"

struct _SwPreferences
{
  AdwPreferencesWindow parent_instance;
  GtkWidget *units, *appearance, *paper, *material, *reload, *reset_tools;
  AdwActionRow *tools;
  GtkLabel *tools_error;
  AdwPreferencesGroup *thresholds;
  GtkAdjustment *adjustments[SW_N_THRESHOLDS];
  GSettings *settings;
  SwWork *work;
};

G_DEFINE_FINAL_TYPE (SwPreferences, sw_preferences, ADW_TYPE_PREFERENCES_WINDOW)

/* The lists in ui/preferences.ui are in the order of the schema's values. */
static void
on_choice_changed (AdwComboRow *row, GParamSpec *property, SwPreferences *self)
{
  g_settings_set_enum (self->settings, gtk_buildable_get_buildable_id (GTK_BUILDABLE (row)),
                       adw_combo_row_get_selected (row));
}

static void
bind_choice (SwPreferences *self, GtkWidget *row)
{
  adw_combo_row_set_selected (
      ADW_COMBO_ROW (row),
      g_settings_get_enum (self->settings, gtk_buildable_get_buildable_id (GTK_BUILDABLE (row))));
  g_signal_connect (row, "notify::selected", G_CALLBACK (on_choice_changed), self);
}

static void
show_tools (SwPreferences *self)
{
  g_autofree char *path = sw_settings_get_tools_path (self->settings);
  g_autofree char *name = path != NULL ? g_filename_display_name (path) : g_strdup (_ ("Built in"));
  g_autofree char *markup = g_markup_escape_text (name, -1);

  adw_action_row_set_subtitle (self->tools, markup);
  gtk_widget_set_visible (self->reset_tools, path != NULL);
}

static gboolean
check_library (gpointer file, const SwProgress *progress, GError **error)
{
  g_autoptr (SwToolLibrary) library = NULL;

  if (g_file_peek_path (file) == NULL)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                         _ ("The tool library must be a local file."));
  else
    library = sw_tool_library_new_from_file (g_file_peek_path (file), error);
  return library != NULL;
}

static gboolean
write_library (gpointer file, const SwProgress *progress, GError **error)
{
  g_autoptr (GBytes) text = sw_tool_library_get_default_text ();

  return g_file_replace_contents (file, g_bytes_get_data (text, NULL), g_bytes_get_size (text), NULL, FALSE,
                                  G_FILE_CREATE_NONE, NULL, NULL, error)
         && check_library (file, progress, error);
}

static void
on_library_ready (gpointer owner, gpointer file, const GError *error)
{
  SwPreferences *self = owner;
  g_autofree char *uri = g_file_get_uri (file);

  g_clear_pointer (&self->work, sw_work_free);
  sw_label_show (self->tools_error, error != NULL ? error->message : NULL);
  if (error == NULL)
    g_settings_set_string (self->settings, "tool-library", uri);
}

static void
start_work (SwPreferences *self, SwWorkFunc run, GFile *file)
{
  g_clear_pointer (&self->work, sw_work_free);
  self->work = sw_work_start (run, g_object_ref (file), g_object_unref, on_library_ready, self);
}

static void
use_library (gpointer self, GFile *file)
{
  start_work (self, check_library, file);
}

static void
save_library (gpointer self, GFile *file)
{
  start_work (self, write_library, file);
}

static void
on_choose_tools (SwPreferences *self)
{
  GtkFileChooser *chooser = sw_file_chooser_new (GTK_WIDGET (self), _ ("Choose a Tool Library"),
                                                 GTK_FILE_CHOOSER_ACTION_OPEN, use_library);

  sw_file_chooser_filter (chooser, _ ("CSV Files"), (const char *[]){ "csv", NULL });
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
on_copy_tools (SwPreferences *self)
{
  GtkFileChooser *chooser = sw_file_chooser_new (GTK_WIDGET (self), _ ("Save a Tool Library"),
                                                 GTK_FILE_CHOOSER_ACTION_SAVE, save_library);

  gtk_file_chooser_set_current_name (chooser, _ ("tools.csv"));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
on_reset_tools (SwPreferences *self)
{
  sw_label_show (self->tools_error, NULL);
  g_settings_reset (self->settings, "tool-library");
}

static void
on_threshold_changed (SwPreferences *self, GtkAdjustment *adjustment)
{
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    if (self->adjustments[i] == adjustment)
      sw_settings_set_threshold (self->settings, i, gtk_adjustment_get_value (adjustment));
}

static void
on_reset_thresholds (SwPreferences *self)
{
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    gtk_adjustment_set_value (self->adjustments[i], sw_threshold_get_info (i)->standard);
}

static void
add_threshold (SwPreferences *self, SwThreshold threshold, double value)
{
  const SwThresholdInfo *info = sw_threshold_get_info (threshold);
  double step = pow (10, floor (log10 (info->standard / 2)));
  GtkAdjustment *adjustment = gtk_adjustment_new (value, 0.001, 1000, step, 10 * step, 0);
  GtkWidget *spin = g_object_new (GTK_TYPE_SPIN_BUTTON, "adjustment", adjustment, "digits", 3, "width-chars",
                                  6, "valign", GTK_ALIGN_CENTER, NULL);
  g_autofree char *title = g_markup_escape_text (_ (info->label), -1);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle",
                    info->is_length ? _ ("In millimetres") : "", "activatable-widget", spin, NULL);

  self->adjustments[threshold] = adjustment;
  sw_connect (adjustment, "value-changed", on_threshold_changed, self);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), spin);
  adw_preferences_group_add (self->thresholds, row);
}

static void
sw_preferences_dispose (GObject *object)
{
  g_clear_pointer (&SW_PREFERENCES (object)->work, sw_work_free);
  G_OBJECT_CLASS (sw_preferences_parent_class)->dispose (object);
}

static void
sw_preferences_class_init (SwPreferencesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sw_preferences_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/preferences.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, units);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, appearance);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, paper);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, material);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, reload);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, tools);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, tools_error);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, reset_tools);
  gtk_widget_class_bind_template_child (widget_class, SwPreferences, thresholds);
  gtk_widget_class_bind_template_callback (widget_class, on_choose_tools);
  gtk_widget_class_bind_template_callback (widget_class, on_copy_tools);
  gtk_widget_class_bind_template_callback (widget_class, on_reset_tools);
  gtk_widget_class_bind_template_callback (widget_class, on_reset_thresholds);
}

static void
sw_preferences_init (SwPreferences *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
sw_preferences_new (GSettings *settings)
{
  SwPreferences *self = g_object_new (SW_TYPE_PREFERENCES, NULL);
  SwPlanOptions options = sw_settings_get_plan_options (settings);

  self->settings = settings;
  bind_choice (self, self->units);
  bind_choice (self, self->appearance);
  bind_choice (self, self->paper);
  sw_material_choice_bind (self->material, settings);
  g_settings_bind (settings, "reload", self->reload, "active", G_SETTINGS_BIND_DEFAULT);
  sw_connect (settings, "changed::tool-library", show_tools, self);
  show_tools (self);
  for (SwThreshold i = 0; i < SW_N_THRESHOLDS; i++)
    add_threshold (self, i, options.thresholds[i]);
  return GTK_WINDOW (self);
}
