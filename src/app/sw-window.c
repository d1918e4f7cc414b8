#include "app/sw-window.h"

#include "app/sw-files.h"
#include "app/sw-shortcuts.h"
#include "app/sw-welcome.h"

/* A narrower header bar has no room for words on its buttons. */
#define LEAST_WIDTH_FOR_LABELS 640

struct _SwWindow
{
  AdwApplicationWindow parent_instance;
  AdwWindowTitle *title;
  GtkStack *stack;
  SwWelcome *welcome;
  AdwTabView *tabs;
  GtkWidget *lists_button, *open_button, *parameters_button, *export_button;
  GMenu *recent_menu;
  GSettings *settings;
  gboolean narrow;
};

G_DEFINE_FINAL_TYPE (SwWindow, sw_window, ADW_TYPE_APPLICATION_WINDOW)

static SwWorkpiece *
get_workpiece (AdwTabPage *tab)
{
  return sw_page_get_workpiece (SW_PAGE (adw_tab_page_get_child (tab)));
}

SwPage *
sw_window_get_page (SwWindow *self)
{
  AdwTabPage *tab = adw_tab_view_get_selected_page (self->tabs);

  return tab != NULL ? SW_PAGE (adw_tab_page_get_child (tab)) : NULL;
}

static void
update_header (SwWindow *self)
{
  SwPage *page = sw_window_get_page (self);
  SwWorkpiece *workpiece = page != NULL ? sw_page_get_workpiece (page) : NULL;
  gboolean readable = workpiece != NULL && sw_workpiece_get_results (workpiece)->document != NULL;
  g_autofree char *folder =
      workpiece != NULL ? sw_file_get_display_folder (sw_workpiece_get_file (workpiece)) : NULL;
  g_autofree char *title =
      workpiece != NULL ? g_strdup_printf ("%s – Swarf", sw_workpiece_get_name (workpiece)) : NULL;

  gtk_window_set_title (GTK_WINDOW (self), title != NULL ? title : "Swarf");
  adw_window_title_set_title (self->title, workpiece != NULL ? sw_workpiece_get_name (workpiece) : "Swarf");
  adw_window_title_set_subtitle (self->title, folder != NULL ? folder : "");
  gtk_widget_set_visible (self->lists_button, readable);
  gtk_widget_set_visible (self->parameters_button, readable && !self->narrow);
  gtk_widget_set_visible (self->export_button, readable);
}

static void
adapt_header (SwWindow *self)
{
  int width;
  gboolean narrow;

  g_object_get (self, "default-width", &width, NULL);
  narrow = width < LEAST_WIDTH_FOR_LABELS && !gtk_window_is_maximized (GTK_WINDOW (self));
  if (narrow == self->narrow)
    return;
  self->narrow = narrow;
  g_object_set (self->open_button, narrow ? "icon-name" : "label",
                narrow ? "document-open-symbolic" : _ ("_Open"), NULL);
  g_object_set (self->export_button, narrow ? "icon-name" : "label",
                narrow ? "document-save-symbolic" : _ ("_Export"), NULL);
  update_header (self);
}

static void
on_tab_selected (SwWindow *self)
{
  SwPage *page = sw_window_get_page (self);

  gtk_widget_insert_action_group (GTK_WIDGET (self), "part",
                                  page != NULL ? sw_page_get_actions (page) : NULL);
  gtk_stack_set_visible_child_name (self->stack, page != NULL ? "tabs" : "welcome");
  update_header (self);
}

static void
update_tab (AdwTabPage *tab)
{
  adw_tab_page_set_loading (tab, sw_workpiece_get_activity (get_workpiece (tab), NULL) != NULL);
}

/* A file becomes a recent one once it has proved readable. */
static void
remember_file (SwWindow *self, SwWorkpiece *workpiece)
{
  if (sw_workpiece_get_results (workpiece)->document == NULL)
    return;
  g_signal_handlers_disconnect_by_func (workpiece, remember_file, self);
  sw_settings_add_recent_file (self->settings, sw_workpiece_get_file (workpiece));
}

void
sw_window_open (SwWindow *self, GFile *file)
{
  g_autofree char *path = g_file_get_parse_name (file);
  g_autofree char *tooltip = g_markup_escape_text (path, -1);
  SwWorkpiece *workpiece;
  AdwTabPage *tab;

  for (int i = 0; i < adw_tab_view_get_n_pages (self->tabs); i++)
    {
      tab = adw_tab_view_get_nth_page (self->tabs, i);
      if (g_file_equal (file, sw_workpiece_get_file (get_workpiece (tab))))
        {
          adw_tab_view_set_selected_page (self->tabs, tab);
          return;
        }
    }

  tab = adw_tab_view_append (self->tabs, GTK_WIDGET (sw_page_new (file, self->settings)));
  workpiece = get_workpiece (tab);
  adw_tab_page_set_title (tab, sw_workpiece_get_name (workpiece));
  adw_tab_page_set_tooltip (tab, tooltip);
  sw_connect (workpiece, "progressed", update_tab, tab);
  sw_connect (workpiece, "changed", update_header, self);
  sw_connect (workpiece, "changed", remember_file, self);
  adw_tab_view_set_selected_page (self->tabs, tab);
}

static gboolean
on_drop (SwWindow *self, const GValue *value)
{
  for (const GSList *file = g_value_get_boxed (value); file != NULL; file = file->next)
    sw_window_open (self, file->data);
  return TRUE;
}

static void
list_recent_files (SwWindow *self)
{
  g_auto (GStrv) uris = g_settings_get_strv (self->settings, "recent-files");

  g_menu_remove_all (self->recent_menu);
  for (char **uri = uris; *uri != NULL; uri++)
    {
      g_autoptr (GFile) file = g_file_new_for_uri (*uri);
      g_autofree char *name = sw_file_get_display_name (file);
      g_autoptr (GString) label = g_string_new (name);
      g_autoptr (GMenuItem) item = NULL;

      /* A single underscore would mark a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.open-uri", "s", *uri);
      g_menu_append_item (self->recent_menu, item);
    }
  if (uris[0] == NULL)
    g_menu_append (self->recent_menu, _ ("No Recent Files"), "win.nothing");
}

static void
open_chosen (gpointer window, GFile *file)
{
  sw_window_open (window, file);
}

static void
ask_for_files (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  GtkFileChooser *chooser =
      sw_file_chooser_new (user_data, _ ("Open"), GTK_FILE_CHOOSER_ACTION_OPEN, open_chosen);
  SwPage *page = sw_window_get_page (user_data);

  gtk_file_chooser_set_select_multiple (chooser, TRUE);
  sw_file_chooser_filter_parts (chooser);
  sw_file_chooser_start_beside (chooser,
                                page != NULL ? sw_workpiece_get_file (sw_page_get_workpiece (page)) : NULL);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
open_uri (GSimpleAction *action, GVariant *uri, gpointer user_data)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  sw_window_open (user_data, file);
}

static void
forget_uri (GSimpleAction *action, GVariant *uri, gpointer user_data)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  sw_settings_remove_recent_file (SW_WINDOW (user_data)->settings, file);
}

static void
launch (GSimpleAction *action, GVariant *uri, gpointer user_data)
{
  gtk_show_uri (user_data, g_variant_get_string (uri, NULL), GDK_CURRENT_TIME);
}

static void
close_tab (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  SwWindow *self = user_data;
  AdwTabPage *tab = adw_tab_view_get_selected_page (self->tabs);

  if (tab != NULL)
    adw_tab_view_close_page (self->tabs, tab);
  else
    gtk_window_close (GTK_WINDOW (self));
}

/* A closed tab lingers while it slides away, but its work ends at once. */
static void
on_tab_detached (SwWindow *self, AdwTabPage *tab)
{
  sw_workpiece_close (get_workpiece (tab));
}

static gboolean
sw_window_close_request (GtkWindow *window)
{
  GSettings *settings = SW_WINDOW (window)->settings;
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set_int (settings, "window-width", width);
  g_settings_set_int (settings, "window-height", height);
  g_settings_set_boolean (settings, "window-maximized", gtk_window_is_maximized (window));
  return GTK_WINDOW_CLASS (sw_window_parent_class)->close_request (window);
}

static void
sw_window_dispose (GObject *object)
{
  SwWindow *self = SW_WINDOW (object);

  if (self->tabs != NULL)
    {
      g_signal_handlers_disconnect_by_func (self->tabs, on_tab_selected, self);
      while (adw_tab_view_get_n_pages (self->tabs) > 0)
        adw_tab_view_close_page (self->tabs, adw_tab_view_get_nth_page (self->tabs, 0));
      gtk_widget_insert_action_group (GTK_WIDGET (self), "part", NULL);
      self->tabs = NULL;
    }
  G_OBJECT_CLASS (sw_window_parent_class)->dispose (object);
}

static void
sw_window_class_init (SwWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_WELCOME);
  g_type_ensure (GDK_TYPE_FILE_LIST);
  G_OBJECT_CLASS (klass)->dispose = sw_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = sw_window_close_request;
  sw_shortcuts_add_to_window_class (widget_class);
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/window.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwWindow, title);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, welcome);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, tabs);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, lists_button);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, parameters_button);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, SwWindow, recent_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_tab_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_tab_detached);
}

static void
sw_window_init (SwWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "open", .activate = ask_for_files },
    { .name = "open-uri", .activate = open_uri, .parameter_type = "s" },
    { .name = "forget-uri", .activate = forget_uri, .parameter_type = "s" },
    { .name = "launch", .activate = launch, .parameter_type = "s" },
    { .name = "close-tab", .activate = close_tab },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_init_template (GTK_WIDGET (self));
  sw_connect (drop, "drop", on_drop, self);
  gtk_widget_add_controller (GTK_WIDGET (self->stack), GTK_EVENT_CONTROLLER (drop));
}

SwWindow *
sw_window_new (GtkApplication *application, GSettings *settings)
{
  SwWindow *self = g_object_new (SW_TYPE_WINDOW, "application", application, "default-width",
                                 g_settings_get_int (settings, "window-width"), "default-height",
                                 g_settings_get_int (settings, "window-height"), "maximized",
                                 g_settings_get_boolean (settings, "window-maximized"), NULL);

  self->settings = settings;
  sw_welcome_attach (self->welcome, settings);
  sw_connect (settings, "changed::recent-files", list_recent_files, self);
  list_recent_files (self);
  g_signal_connect (self, "notify::default-width", G_CALLBACK (adapt_header), NULL);
  g_signal_connect (self, "notify::maximized", G_CALLBACK (adapt_header), NULL);
  adapt_header (self);
  update_header (self);
  return self;
}
