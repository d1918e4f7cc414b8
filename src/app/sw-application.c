#include "app/sw-application.h"

#include "app/sw-preferences.h"
#include "app/sw-shortcuts.h"
#include "app/sw-window.h"
#include "config.h"
#include "sw-resources.h"

struct _SwApplication
{
  AdwApplication parent_instance;
  GSettings *settings;
};

G_DEFINE_FINAL_TYPE (SwApplication, sw_application, ADW_TYPE_APPLICATION)

/* The main window that was used last, or a new one. */
static GtkWindow *
get_window (SwApplication *self)
{
  for (GList *window = gtk_application_get_windows (GTK_APPLICATION (self)); window != NULL;
       window = window->next)
    if (SW_IS_WINDOW (window->data))
      return window->data;
  return GTK_WINDOW (sw_window_new (GTK_APPLICATION (self), self->settings));
}

static void
present_dialog (SwApplication *self, GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, get_window (self));
  gtk_window_set_destroy_with_parent (dialog, TRUE);
  gtk_window_present (dialog);
}

static void
new_window (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  gtk_window_present (GTK_WINDOW (sw_window_new (user_data, SW_APPLICATION (user_data)->settings)));
}

static void
show_preferences (GSimpleAction *action, GVariant *page, gpointer user_data)
{
  GtkWindow *preferences = sw_preferences_new (SW_APPLICATION (user_data)->settings);

  if (page != NULL)
    adw_preferences_window_set_visible_page_name (ADW_PREFERENCES_WINDOW (preferences),
                                                  g_variant_get_string (page, NULL));
  present_dialog (user_data, preferences);
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  present_dialog (user_data, sw_shortcuts_window_new ());
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  present_dialog (user_data,
                  g_object_new (ADW_TYPE_ABOUT_WINDOW, "application-name", "Swarf", "application-icon",
                                SW_APP_ID, "version", SW_VERSION, "developer-name",
                                _ ("Machining features from DXF, PDF, IGES and STEP"), "license-type",
                                GTK_LICENSE_MIT_X11,
                                /* Translators: who or what made this translation. */
                                "translator-credits", _ ("translator-credits"), NULL));
}

static void
switch_units (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  GSettings *settings = SW_APPLICATION (user_data)->settings;

  g_settings_set_enum (settings, "units",
                       sw_settings_get_units (settings) == SW_UNITS_MM ? SW_UNITS_INCH : SW_UNITS_MM);
}

/* Closing each window saves its state and stops its work, and a report that is being written is finished. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (user_data));

  for (GList *window = windows; window != NULL; window = window->next)
    gtk_window_close (window->data);
}

static void
follow_appearance (SwApplication *self)
{
  static const AdwColorScheme schemes[] = { ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                            ADW_COLOR_SCHEME_FORCE_DARK };

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      schemes[g_settings_get_enum (self->settings, "appearance")]);
}

static void
sw_application_startup (GApplication *application)
{
  static const GActionEntry entries[] = {
    { .name = "new-window", .activate = new_window },
    { .name = "preferences", .activate = show_preferences },
    { .name = "preferences-page", .activate = show_preferences, .parameter_type = "s" },
    { .name = "shortcuts", .activate = show_shortcuts },
    { .name = "about", .activate = show_about },
    { .name = "switch-units", .activate = switch_units },
    { .name = "quit", .activate = quit },
  };
  static const char *const keys[] = { "units", "colour-by-kind", "show-stock", "show-dimensions",
                                      "show-parameters" };
  SwApplication *self = SW_APPLICATION (application);

  G_APPLICATION_CLASS (sw_application_parent_class)->startup (application);
  gtk_window_set_default_icon_name (SW_APP_ID);
  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (self->settings, keys[i]);

      g_action_map_add_action (G_ACTION_MAP (self), action);
    }
  sw_connect (self->settings, "changed::appearance", follow_appearance, self);
  follow_appearance (self);
}

static void
sw_application_activate (GApplication *application)
{
  gtk_window_present (get_window (SW_APPLICATION (application)));
}

static void
sw_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  GtkWindow *window = get_window (SW_APPLICATION (application));

  for (int i = 0; i < n_files; i++)
    sw_window_open (SW_WINDOW (window), files[i]);
  gtk_window_present (window);
}

static int
sw_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("swarf %s\n", SW_VERSION);
  return EXIT_SUCCESS;
}

static void
sw_application_finalize (GObject *object)
{
  g_object_unref (SW_APPLICATION (object)->settings);
  G_OBJECT_CLASS (sw_application_parent_class)->finalize (object);
}

static void
sw_application_class_init (SwApplicationClass *klass)
{
  sw_app_register_resource ();
  G_OBJECT_CLASS (klass)->finalize = sw_application_finalize;
  G_APPLICATION_CLASS (klass)->startup = sw_application_startup;
  G_APPLICATION_CLASS (klass)->activate = sw_application_activate;
  G_APPLICATION_CLASS (klass)->open = sw_application_open;
  G_APPLICATION_CLASS (klass)->handle_local_options = sw_application_handle_local_options;
}

static void
sw_application_init (SwApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (
      application, _ ("Shows the machining features of DXF, PDF, IGES and STEP files."));
  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Show the version"), NULL);
}

SwApplication *
sw_application_new (GSettings *settings, GApplicationFlags flags)
{
  SwApplication *self = g_object_new (SW_TYPE_APPLICATION, "application-id", SW_APP_ID, "flags",
                                      flags | G_APPLICATION_HANDLES_OPEN, NULL);

  self->settings = g_object_ref (settings);
  return self;
}
