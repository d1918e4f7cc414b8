/* Opening, cancelling, closing, reloading and exporting. */
#include "app/test-driver.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/stat.h>

static void
test_a_sample_opens_from_the_welcome_page (TestWindow *self, gconstpointer data)
{
  test_click_label (self->window, "The same part as a STEP model");
  test_wait_until (test_find_label (self->window, "Pocket Ø50") != NULL);
  test_send ("key ctrl+w");
  test_wait_until (test_find (self->window, "recent") != NULL);
  g_assert_nonnull (test_find_label (test_find (self->window, "recent"), "pump-plate.step"));
}

static void
test_each_file_has_one_tab (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = test_copy_sample (self, "step", "<b>ü & co_1.STP");
  SwWorkpiece *first;

  test_send ("key ctrl+o");
  test_choose_file (path);
  test_wait_until (sw_window_get_page (self->window) != NULL);
  first = sw_page_get_workpiece (sw_window_get_page (self->window));
  g_assert_true (test_open_sample (self, "step") != first);
  g_assert_true (test_open (self, path) == first);
  g_assert_cmpint (adw_tab_view_get_n_pages (test_find (self->window, "tabs")), ==, 2);
  g_assert_cmpstr (gtk_window_get_title (GTK_WINDOW (self->window)), ==, "<b>ü & co_1.STP – Swarf");
}

static void
test_a_bad_file_is_explained (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "<i>.step", NULL);
  g_auto (GStrv) recent = NULL;

  g_assert_true (g_file_set_contents (path, "Dear Sir", -1, NULL));
  test_open (self, path);
  g_assert_nonnull (test_find_label (self->window, "“<i>.step”: this is not a STEP, IGES, DXF or PDF file"));
  recent = g_settings_get_strv (self->settings, "recent-files");
  g_assert_null (recent[0]);
}

static void
test_a_changed_file_is_read_again (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = test_copy_sample (self, "step", "part");
  SwWorkpiece *workpiece = test_open (self, path);

  test_click_label (self->window, "Pocket Ø50");
  test_wait_until (test_count_selected (workpiece) == 1);
  g_assert_true (g_file_set_contents (path, "ISO-10303-21;\nHEADER;", -1, NULL));
  test_wait_until (test_find_label (self->window, "from an earlier reading") != NULL);
  g_assert_nonnull (test_find_label (self->window, "Pocket Ø50"));

  g_free (test_copy_sample (self, "igs", "part"));
  test_wait_until (g_str_equal (sw_workpiece_get_results (workpiece)->document->format, "IGES"));
  test_settle (self);
  g_assert_null (test_find_label (self->window, "from an earlier reading"));
  g_assert_cmpuint (test_count_selected (workpiece), ==, 0);
}

/* Through a pipe, a load lasts for just as long as the test likes. */
static void
test_a_long_load_is_cancelled (TestWindow *self, gconstpointer extension)
{
  g_autofree char *path = g_strdup_printf ("%s/slow.%s", self->folder, (const char *) extension);
  g_autofree char *sample = test_sample_path (extension), *content = NULL;
  SwWorkpiece *workpiece;
  int pipe;

  g_settings_set_boolean (self->settings, "reload", FALSE);
  g_assert_true (g_file_get_contents (sample, &content, NULL, NULL));
  g_assert_no_errno (mkfifo (path, 0600));
  workpiece = test_start_opening (self, path);
  pipe = g_open (path, O_WRONLY | O_CLOEXEC, 0);
  g_assert_cmpint (write (pipe, content, 1000), ==, 1000);

  test_click_label (self->window, "Cancel");
  test_wait_until (test_find_label (self->window, "Cancelled") != NULL);
  g_assert_null (sw_workpiece_get_activity (workpiece, NULL));
  g_assert_true (g_close (pipe, NULL));

  g_free (test_copy_sample (self, extension, strrchr (path, '/') + 1));
  test_click_label (self->window, "Try Again");
  test_wait_until (test_find_label (self->window, "Pocket Ø50") != NULL);
}

/* FALSE if the work ended before that many stages had. */
static gboolean
run_stages (SwWorkpiece *workpiece, guint n_stages)
{
  for (guint i = 0; i < n_stages; i++)
    {
      const char *activity = sw_workpiece_get_activity (workpiece, NULL);

      if (activity == NULL)
        return FALSE;
      test_wait_until (sw_workpiece_get_activity (workpiece, NULL) != activity);
    }
  return TRUE;
}

static void
test_every_stage_can_be_stopped (TestWindow *self, gconstpointer extension)
{
  g_autofree char *path = test_sample_path (extension);
  SwWorkpiece *workpiece = test_start_opening (self, path);

  for (guint stages = 0; run_stages (workpiece, stages); stages++)
    {
      sw_workpiece_cancel (workpiece);
      g_assert_null (sw_workpiece_get_activity (workpiece, NULL));
      sw_workpiece_reload (workpiece);
    }
  test_settle (self);
  g_assert_true (sw_workpiece_is_planned (workpiece));
  g_assert_null (test_find_label (self->window, "cancelled"));

  for (guint stages = 0; stages < SW_N_STAGES; stages++)
    {
      gtk_widget_activate_action (GTK_WIDGET (self->window), "win.close-tab", NULL);
      run_stages (test_start_opening (self, path), stages);
    }
}

static void
test_the_window_closes_in_mid_load (TestWindow *self, gconstpointer extension)
{
  g_autofree char *path = test_sample_path (extension);
  SwWorkpiece *workpiece = NULL;

  g_set_weak_pointer (&workpiece, test_start_opening (self, path));
  run_stages (workpiece, 1);
  gtk_window_close (GTK_WINDOW (self->window));
  test_wait_until (self->window == NULL && workpiece == NULL);
}

static void
check_export (TestWindow *self, const char *format, const char *name, const char *expected)
{
  g_autofree char *path = g_build_filename (self->folder, name, NULL), *content = NULL;

  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (self->window), "part.export", "s", format));
  test_choose_file (path);
  test_wait_until (g_file_get_contents (path, &content, NULL, NULL));
  g_assert_nonnull (strstr (content, expected));
}

static void
test_every_report_is_exported (TestWindow *self, gconstpointer extension)
{
  test_open_sample (self, extension);
  check_export (self, "json", "report.json", "swarf-report");
  test_wait_until (test_find_label (self->window, "Saved “report.json”") != NULL);
  check_export (self, "csv", "report.csv", ",pocket,");
  check_export (self, "text", "report.txt", "Pocket 44 × 36 R6 ↧14");
  check_export (self, "html", "report.html", "</html>");
  check_export (self, "pdf", "report.pdf", "%PDF-");
}

static guint32
count_features (SwWorkpiece *workpiece)
{
  return sw_workpiece_get_current_part (workpiece)->n_features;
}

/* The control that is @place from the right in the row of that layer. */
static GtkWidget *
find_layer_control (TestWindow *self, const char *layer, int place)
{
  GtkWidget *label = test_find_label (test_find (self->window, "layers"), layer);
  GtkWidget *control = gtk_widget_get_last_child (gtk_widget_get_parent (gtk_widget_get_parent (label)));

  return place == 0 ? control : gtk_widget_get_prev_sibling (control);
}

static void
test_layers_are_switched (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "washer.dxf", NULL);
  SwWorkpiece *workpiece;

  g_assert_true (g_file_set_contents (path,
                                      "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\nOuter\n40\n25\n"
                                      "0\nCIRCLE\n8\nEtch\n40\n4\n0\nENDSEC\n0\nEOF\n",
                                      -1, NULL));
  workpiece = test_open (self, path);
  g_assert_cmpuint (count_features (workpiece), ==, 1);
  gtk_widget_activate_action (GTK_WIDGET (self->window), "part.correct", "s", "layers");
  test_wait_until (test_find (self->window, "layers") != NULL);

  gtk_widget_activate (find_layer_control (self, "Etch", 1));
  test_wait_until (count_features (workpiece) == 2);
  gtk_switch_set_active (GTK_SWITCH (find_layer_control (self, "Etch", 0)), FALSE);
  test_wait_until (count_features (workpiece) == 1);

  /* With all off there is no part, but the switches are still there. */
  gtk_switch_set_active (GTK_SWITCH (find_layer_control (self, "Outer", 0)), FALSE);
  test_wait_until (test_find_label (self->window, "switch one on") != NULL);
  gtk_switch_set_active (GTK_SWITCH (find_layer_control (self, "Outer", 0)), TRUE);
  test_wait_until (test_find_label (self->window, "switch one on") == NULL
                   && sw_workpiece_is_planned (workpiece));

  /* An open popover would keep the pointer from the next test. */
  gtk_popover_popdown (
      GTK_POPOVER (gtk_widget_get_ancestor (test_find (self->window, "layers"), GTK_TYPE_POPOVER)));
  sw_workpiece_set_options (workpiece, &(SwOptions){ .thickness = 3 });
  test_settle (self);
  g_assert_false (sw_workpiece_get_results (workpiece)->document->layers[0].on);
}

static void
test_a_model_is_exported (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "plate.stl", NULL), *content = NULL;

  test_open_sample (self, "step");
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (self->window), "part.export-model", NULL));
  test_choose_file (path);
  test_wait_until (test_find_label (self->window, "Saved “plate.stl”") != NULL);
  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  g_assert_true (g_str_has_prefix (content, "Swarf, in millimetres"));
}

static void
test_a_drawing_beside_the_model_is_offered (TestWindow *self, gconstpointer data)
{
  g_autofree char *drawing = test_copy_sample (self, "dxf", "plate.dxf");
  g_autofree char *model = test_copy_sample (self, "step", "plate.step");
  SwWorkpiece *workpiece = test_open (self, model);

  test_wait_until (test_find_label (self->window, "Attach Drawing") != NULL);
  g_assert_true (
      gtk_widget_activate (gtk_widget_get_parent (test_find_label (self->window, "Attach Drawing"))));
  test_wait_until (test_find_label (self->window, "plate.dxf: 2 views placed") != NULL);
  test_wait_until (sw_workpiece_is_planned (workpiece));
  check_export (self, "inspection", "inspection.csv", "part,number,characteristic");

  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (self->window), "part.detach-drawing", NULL));
  test_wait_until (test_find_label (self->window, "views placed") == NULL);
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (self->window), "part.attach-drawing", NULL));
  test_choose_file (drawing);
  test_wait_until (test_find_label (self->window, "views placed") != NULL);
  test_settle (self);
}

int
main (int argc, char **argv)
{
  static const char *const extensions[] = { "step", "igs", "dxf" };

  static const struct
  {
    const char *name;
    TestWindowFunc test;
  } for_each_format[] = {
    { "cancel", test_a_long_load_is_cancelled },
    { "stop", test_every_stage_can_be_stopped },
    { "close", test_the_window_closes_in_mid_load },
    { "export", test_every_report_is_exported },
  };

  test_driver_init (&argc, &argv);
  test_driver_add ("/files/welcome", test_a_sample_opens_from_the_welcome_page, NULL);
  test_driver_add ("/files/tabs", test_each_file_has_one_tab, NULL);
  test_driver_add ("/files/bad", test_a_bad_file_is_explained, NULL);
  test_driver_add ("/files/layers", test_layers_are_switched, NULL);
  test_driver_add ("/files/model", test_a_model_is_exported, NULL);
  test_driver_add ("/files/drawing", test_a_drawing_beside_the_model_is_offered, NULL);
  test_driver_add ("/files/reload", test_a_changed_file_is_read_again, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (for_each_format); k++)
      {
        g_autofree char *path = g_strdup_printf ("/files/%s/%s", extensions[i], for_each_format[k].name);

        test_driver_add (path, for_each_format[k].test, extensions[i]);
      }
  return g_test_run ();
}
