#include "app/test-driver.h"

#include "app/sw-application.h"
#include "app/views/sw-flat-sheet.h"
#include "base/sw-install.h"

#include <dlfcn.h>
#include <gdk/x11/gdkx.h>
#include <glib/gstdio.h>

#define PATIENCE (300 * G_TIME_SPAN_SECOND)
#define WAKE_MILLISECONDS 10

typedef struct
{
  TestWindowFunc test;
  gconstpointer data;
} Case;

/* GTK warns of what a bare machine lacks, such as a session bus; Swarf's own warnings stay fatal. */
static gboolean
is_fatal (const char *domain, GLogLevelFlags level, const char *message, gpointer user_data)
{
  return !(level & G_LOG_LEVEL_WARNING) || strstr (message, "bus") == NULL;
}

static gboolean
wake (gpointer user_data)
{
  return G_SOURCE_CONTINUE;
}

/* On AMD processors Mesa's software driver keeps 128 bytes behind a static pointer. GTK tries EGL before GLX,
 * which unloads the driver in between, and the pointer with it. A driver that stays loaded leaks nothing. */
static void
keep_software_driver_loaded (void)
{
  void *driver = dlopen ("/usr/$LIB/dri/swrast_dri.so", RTLD_LAZY | RTLD_NODELETE);

  if (driver != NULL)
    dlclose (driver);
}

void
test_driver_init (int *argc, char ***argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSettings) settings = NULL;
  SwApplication *application;

  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  g_test_init (argc, argv, NULL);
  keep_software_driver_loaded ();
  settings = sw_settings_new (&error);
  g_assert_no_error (error);
  application = sw_application_new (settings, G_APPLICATION_NON_UNIQUE);
  g_test_log_set_fatal_handler (is_fatal, NULL);
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);
  g_object_set_data_full (G_OBJECT (application), "settings", g_steal_pointer (&settings), g_object_unref);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-recent-files-enabled",
                FALSE, "gtk-double-click-time", 0, "gtk-cursor-blink", FALSE, NULL);
  g_timeout_add (WAKE_MILLISECONDS, wake, NULL);
}

void
test_iterate (gint64 since, const char *awaited)
{
  if (g_get_monotonic_time () - since > PATIENCE)
    g_error ("Waited in vain at %s", awaited);
  g_main_context_iteration (NULL, TRUE);
}

static void
remove_folder (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *file = g_build_filename (path, name, NULL);

      g_assert_no_errno (g_remove (file));
    }
  g_assert_no_errno (g_rmdir (path));
}

static void
reset_settings (GSettings *settings)
{
  g_autoptr (GSettingsSchema) schema = NULL;
  g_auto (GStrv) keys = NULL;

  g_object_get (settings, "settings-schema", &schema, NULL);
  keys = g_settings_schema_list_keys (schema);
  for (char **key = keys; *key != NULL; key++)
    g_settings_reset (settings, *key);
}

static gulong
get_x_window (gpointer widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

static void
run_case (gconstpointer data)
{
  const Case *entry = data;
  GApplication *application = g_application_get_default ();
  TestWindow self = { NULL, g_object_get_data (G_OBJECT (application), "settings"),
                      g_dir_make_tmp ("swarf-XXXXXX", NULL) };
  guint n_references = G_OBJECT (application)->ref_count;

  reset_settings (self.settings);
  g_set_weak_pointer (&self.window, sw_window_new (GTK_APPLICATION (application), self.settings));
  gtk_window_present (GTK_WINDOW (self.window));
  test_wait_until (gtk_widget_get_mapped (GTK_WIDGET (self.window))
                   && gtk_widget_get_width (GTK_WIDGET (self.window)) > 0);
  /* Without a window manager nobody else hands out the focus. */
  test_send ("mousemove 0 0 windowfocus --sync %lu", get_x_window (self.window));

  entry->test (&self, entry->data);

  if (self.window != NULL)
    gtk_window_destroy (GTK_WINDOW (self.window));
  /* Each piece of work holds the application until its thread has ended. */
  test_wait_until (self.window == NULL && G_OBJECT (application)->ref_count <= n_references);
  remove_folder (self.folder);
  g_free (self.folder);
}

void
test_driver_add (const char *path, TestWindowFunc test, gconstpointer data)
{
  Case *entry = g_memdup2 (&(Case){ test, data }, sizeof (Case));

  /* GLib would never free the data of a test that is not chosen to run. */
  g_object_set_data_full (G_OBJECT (g_application_get_default ()), path, entry, g_free);
  g_test_add_data_func (path, entry, run_case);
}

char *
test_sample_path (const char *extension)
{
  g_autofree char *folder = sw_install_find (SW_INSTALL_SAMPLES);

  return g_strdup_printf ("%s/pump-plate.%s", folder, extension);
}

char *
test_copy_sample (TestWindow *self, const char *extension, const char *name)
{
  g_autofree char *source = test_sample_path (extension), *content = NULL;
  char *path = g_build_filename (self->folder, name, NULL);
  gsize length;

  g_assert_true (g_file_get_contents (source, &content, &length, NULL));
  g_assert_true (g_file_set_contents (path, content, length, NULL));
  return path;
}

SwWorkpiece *
test_start_opening (TestWindow *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_application_open (g_application_get_default (), &file, 1, "");
  return sw_page_get_workpiece (sw_window_get_page (self->window));
}

/* Whatever was asked of the layout has been done once a whole frame has gone by. */
static void
wait_for_frame (gpointer widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_begin_updating (clock);
  test_wait_until (gdk_frame_clock_get_frame_counter (clock) > frame + 1);
  gdk_frame_clock_end_updating (clock);
}

static gboolean
is_settled (TestWindow *self, const char *id)
{
  SwViewport *viewport = test_find (self->window, id);

  return viewport == NULL || sw_viewport_is_settled (viewport);
}

void
test_settle (TestWindow *self)
{
  test_wait_until (sw_workpiece_get_activity (sw_page_get_workpiece (sw_window_get_page (self->window)), NULL)
                   == NULL);
  wait_for_frame (self->window);
  test_wait_until (is_settled (self, "model_view") && is_settled (self, "flat_view"));
  wait_for_frame (self->window);
}

SwWorkpiece *
test_open (TestWindow *self, const char *path)
{
  SwWorkpiece *workpiece = test_start_opening (self, path);

  test_settle (self);
  return workpiece;
}

SwWorkpiece *
test_open_sample (TestWindow *self, const char *extension)
{
  g_autofree char *path = test_sample_path (extension);
  SwWorkpiece *workpiece = test_open (self, path);

  g_assert_nonnull (sw_workpiece_get_results (workpiece)->catalog);
  return workpiece;
}

static GtkWidget *
search (GtkWidget *widget, gboolean (*matches) (GtkWidget *widget, const char *text), const char *text)
{
  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (matches (widget, text))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    {
      GtkWidget *found = search (child, matches, text);

      if (found != NULL)
        return found;
    }
  return NULL;
}

static gboolean
has_id (GtkWidget *widget, const char *id)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), id) == 0;
}

static gboolean
has_text (GtkWidget *widget, const char *text)
{
  return GTK_IS_LABEL (widget) && strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL;
}

gpointer
test_find (gpointer root, const char *id)
{
  return search (root, has_id, id);
}

GtkWidget *
test_find_label (gpointer root, const char *text)
{
  return search (root, has_text, text);
}

gpointer
test_find_dialog (GType type)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      if (G_TYPE_CHECK_INSTANCE_TYPE (window, type) && gtk_widget_get_mapped (window))
        return window;
    }
  return NULL;
}

void
test_send (const char *format, ...)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *arguments = NULL, *command = NULL;
  va_list values;
  int status;

  va_start (values, format);
  arguments = g_strdup_vprintf (format, values);
  va_end (values);
  command = g_strconcat ("xdotool ", arguments, NULL);
  gdk_display_sync (gdk_display_get_default ());
  if (g_spawn_command_line_sync (command, NULL, NULL, &status, &error))
    g_spawn_check_wait_status (status, &error);
  g_assert_no_error (error);
}

void
test_point_at (gpointer widget, SwVec2 pixel)
{
  GtkNative *native = gtk_widget_get_native (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  SwVec2 shadow;

  g_assert_true (
      gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), pixel.x, pixel.y, &pixel.x, &pixel.y));
  gtk_native_get_surface_transform (native, &shadow.x, &shadow.y);
  test_send ("mousemove --window %lu %ld %ld", get_x_window (widget), lround ((pixel.x + shadow.x) * scale),
             lround ((pixel.y + shadow.y) * scale));
}

void
test_click_at (gpointer widget, SwVec2 pixel)
{
  test_point_at (widget, pixel);
  test_send ("click 1");
}

void
test_click_label (gpointer root, const char *text)
{
  GtkWidget *label;

  test_wait_until (test_find_label (root, text) != NULL);
  wait_for_frame (root);
  label = test_find_label (root, text);
  test_click_at (label, sw_vec2 (gtk_widget_get_width (label) / 2.0, gtk_widget_get_height (label) / 2.0));
}

static gboolean
has_chosen (GtkFileChooser *chooser, GFile *file)
{
  g_autoptr (GFile) chosen = gtk_file_chooser_get_file (chooser);

  return chosen != NULL && g_file_equal (chosen, file);
}

static gboolean
ask_again (GtkFileChooser *chooser, GFile *file, gint64 *asked)
{
  if (g_get_monotonic_time () - *asked < G_TIME_SPAN_SECOND)
    return FALSE;
  *asked = g_get_monotonic_time ();
  if (gtk_file_chooser_get_action (chooser) == GTK_FILE_CHOOSER_ACTION_SAVE)
    gtk_file_chooser_set_current_name (chooser, g_file_peek_path (file));
  else
    gtk_file_chooser_set_file (chooser, file, NULL);
  return FALSE;
}

void
test_choose_file (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  gint64 asked = 0;
  GtkFileChooser *chooser;

  test_wait_until ((chooser = test_find_dialog (GTK_TYPE_FILE_CHOOSER)) != NULL);
  /* The chooser drops a request that comes while it is still loading a folder, so it is asked until it obeys.
   */
  test_wait_until (has_chosen (chooser, file) || ask_again (chooser, file, &asked));
  gtk_dialog_response (GTK_DIALOG (chooser), GTK_RESPONSE_ACCEPT);
  test_wait_until (test_find_dialog (GTK_TYPE_FILE_CHOOSER) == NULL);
}

GdkRGBA
test_get_colour (gpointer widget, SwVec2 pixel)
{
  g_autoptr (GdkPaintable) paintable = NULL;
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 1, 1);
  cairo_t *cr = cairo_create (surface);
  GskRenderNode *node;
  guint32 rgb;

  test_wait_until (sw_viewport_is_settled (widget));
  wait_for_frame (widget);
  paintable = gtk_widget_paintable_new (widget);
  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  node = gtk_snapshot_free_to_node (snapshot);
  cairo_translate (cr, -floor (pixel.x), -floor (pixel.y));
  gsk_render_node_draw (node, cr);
  cairo_surface_flush (surface);
  memcpy (&rgb, cairo_image_surface_get_data (surface), sizeof rgb);
  gsk_render_node_unref (node);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return (GdkRGBA){ (rgb >> 16 & 255) / 255.0f, (rgb >> 8 & 255) / 255.0f, (rgb & 255) / 255.0f, 1 };
}

SwVec2
test_project (SwViewport *viewport, SwVec3 point)
{
  const SwResults *results = sw_workpiece_get_results (sw_viewport_get_workpiece (viewport));
  g_autoptr (GArray) placings = g_array_new (FALSE, FALSE, sizeof (SwPlacing));
  g_autoptr (SwFlatSheet) sheet = NULL;

  if (SW_VIEWPORT_GET_CLASS (viewport)->orbits)
    return sw_camera_project (sw_viewport_get_camera (viewport), point);

  sheet = sw_flat_sheet_new (results, sw_catalog_get_part (results->catalog, 0),
                             &(SwFlatOptions){ SW_PROJECTION_UNKNOWN });
  g_assert_true (sw_flat_sheet_prepare (sheet, NULL, NULL));
  sw_flat_sheet_list_placings (sheet, placings);
  for (const SwPlacing *view = (const SwPlacing *) placings->data; placings->len-- > 0; view++)
    if (sw_vec3_is_parallel (view->frame.z, sw_vec3_axis (2)))
      return sw_camera_project (sw_viewport_get_camera (viewport),
                                sw_vec3_scale (sw_frame_to_world (&view->frame, point), view->scale));
  g_assert_not_reached ();
}

guint
test_count_selected (SwWorkpiece *workpiece)
{
  return gtk_bitset_get_size (sw_selection_get_items (sw_workpiece_get_selection (workpiece)));
}

const SwFeature *
test_get_selected (SwWorkpiece *workpiece)
{
  guint32 item = gtk_bitset_get_minimum (sw_selection_get_items (sw_workpiece_get_selection (workpiece)));

  return test_count_selected (workpiece) == 1
             ? sw_catalog_get_feature (sw_workpiece_get_results (workpiece)->catalog, item)
             : NULL;
}
