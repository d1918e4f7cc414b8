#include "app/sw-welcome.h"

#include "app/sw-files.h"
#include "base/sw-install.h"

static const struct
{
  const char *file, *title, *subtitle, *icon_name;
} samples[] = {
  { "pump-plate.dxf", N_ ("Drawing"), N_ ("A pump plate in two views, as DXF"), "sw-views-symbolic" },
  { "pump-plate.igs", N_ ("Wireframe"), N_ ("The same part as lines and arcs, in IGES"), "sw-cube-symbolic" },
  { "pump-plate.step", N_ ("Solid"), N_ ("The same part as a STEP model"), "sw-shaded-symbolic" },
  { "pump-shaft.step", N_ ("Turned Part"), N_ ("A shaft with a keyway, as a STEP model"),
    "sw-shaded-symbolic" },
  { "pump-shaft.dxf", N_ ("Drawing of a Turned Part"), N_ ("The same shaft with a section, as DXF"),
    "sw-views-symbolic" },
  { "switch-cover.step", N_ ("Sheet Metal"), N_ ("A bent cover to unfold, as a STEP model"),
    "sw-shaded-symbolic" },
};

struct _SwWelcome
{
  AdwBin parent_instance;
  GtkWidget *recent_group;
  GtkListBox *recent, *samples;
  GSettings *settings;
};

G_DEFINE_FINAL_TYPE (SwWelcome, sw_welcome, ADW_TYPE_BIN)

static AdwActionRow *
append_file (GtkListBox *list, GFile *file, const char *title, const char *subtitle)
{
  g_autofree char *uri = g_file_get_uri (file);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "activatable", TRUE, "title-lines", 1, "subtitle-lines", 1, NULL);
  g_autofree char *title_markup = g_markup_escape_text (title, -1);
  g_autofree char *subtitle_markup = g_markup_escape_text (subtitle, -1);

  g_object_set (row, "title", title_markup, "subtitle", subtitle_markup, NULL);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-uri");
  gtk_list_box_append (list, row);
  return ADW_ACTION_ROW (row);
}

static void
append_recent_file (SwWelcome *self, const char *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_autofree char *name = sw_file_get_display_name (file);
  g_autofree char *folder = sw_file_get_display_folder (file);
  GtkWidget *forget =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "valign", GTK_ALIGN_CENTER,
                    "has-frame", FALSE, "tooltip-text", _ ("Remove From the List"), NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (forget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Remove From the List"), -1);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (forget), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (forget), "win.forget-uri");
  adw_action_row_add_suffix (append_file (self->recent, file, name, folder), forget);
}

static void
list_recent_files (SwWelcome *self)
{
  g_auto (GStrv) uris = g_settings_get_strv (self->settings, "recent-files");

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->recent, 0)) != NULL;)
    gtk_list_box_remove (self->recent, GTK_WIDGET (row));
  for (char **uri = uris; *uri != NULL; uri++)
    append_recent_file (self, *uri);
  gtk_widget_set_visible (self->recent_group, uris[0] != NULL);
}

static void
sw_welcome_class_init (SwWelcomeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/welcome.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwWelcome, recent_group);
  gtk_widget_class_bind_template_child (widget_class, SwWelcome, recent);
  gtk_widget_class_bind_template_child (widget_class, SwWelcome, samples);
}

static void
sw_welcome_init (SwWelcome *self)
{
  g_autofree char *folder = sw_install_find (SW_INSTALL_SAMPLES);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autoptr (GFile) file = g_file_new_build_filename (folder, samples[i].file, NULL);

      adw_action_row_set_icon_name (
          append_file (self->samples, file, _ (samples[i].title), _ (samples[i].subtitle)),
          samples[i].icon_name);
    }
}

void
sw_welcome_attach (SwWelcome *self, GSettings *settings)
{
  self->settings = settings;
  sw_connect (settings, "changed::recent-files", list_recent_files, self);
  list_recent_files (self);
}
