/* The lists, the parameters, the plan, comparing, the preferences and the layout. */
#include "app/test-driver.h"

#include "app/sw-preferences.h"

/* A plate of 100 × 60 with a hole, in a drawing that gives neither its unit nor its thickness. */
static char *
write_profile (TestWindow *self, const char *name, int hole_x)
{
  char *path = g_build_filename (self->folder, name, NULL);
  g_autofree char *text = g_strdup_printf ("0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n90\n4\n70\n1\n10\n0\n20\n"
                                           "0\n10\n100\n20\n0\n10\n100\n20\n60\n10\n0\n20\n60\n"
                                           "0\nCIRCLE\n10\n%d\n20\n20\n40\n5\n0\nENDSEC\n0\nEOF\n",
                                           hole_x);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

static void
test_a_search_selects_what_it_finds (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  GtkWidget *tree = test_find (self->window, "features");

  test_send ("key ctrl+f type 'slot 40 x'");
  test_wait_until (test_find_label (tree, "Pockets") == NULL);
  test_send ("key Return");
  test_wait_until (test_count_selected (workpiece) == 2);
  g_assert_nonnull (test_find_label (tree, "2 × Slot 40 × 10 through"));
}

static void
test_a_pattern_expands_to_its_holes (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  GtkWidget *tree = test_find (self->window, "features");

  test_send ("key ctrl+f type pitch");
  test_wait_until (test_find_label (tree, "Pockets") == NULL);
  test_click_label (tree, "Ø70 pitch circle");
  test_wait_until (test_count_selected (workpiece) == 6);
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), "35 mm"));
  test_send ("key Right");
  test_wait_until (test_find_label (tree, "Y 100.311") != NULL);
  test_send ("key Down");
  test_wait_until (test_get_selected (workpiece) != NULL);
  g_assert_cmpfloat_with_epsilon (test_get_selected (workpiece)->diameter, 5, 1e-3);
}

static void
test_parameters_are_copied_in_inches (TestWindow *self, gconstpointer data)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self->window));
  g_auto (GValue) copied = G_VALUE_INIT;

  test_open_sample (self, "step");
  test_click_label (self->window, "Pocket Ø50");
  test_send ("key ctrl+u");
  test_wait_until (test_find_label (test_find (self->window, "features"), "Pocket Ø1.9685") != NULL);
  test_send ("key ctrl+c");
  test_wait_until (test_find_label (self->window, "Parameters copied") != NULL);
  g_value_init (&copied, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (gdk_clipboard_get_content (clipboard), &copied, NULL));
  g_assert_nonnull (strstr (g_value_get_string (&copied), "\nDiameter\t1.9685 in\n"));
}

static const SwPlan *
get_plan (SwWorkpiece *workpiece)
{
  return &sw_workpiece_get_results (workpiece)->job->plans[0];
}

static void
test_the_plan_follows_datums_and_material (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  double minutes = get_plan (workpiece)->minutes;
  guint n_materials;
  const SwMaterial *materials = sw_materials_get_all (&n_materials);

  test_click_label (self->window, "Pocket Ø50");
  test_send ("key ctrl+d");
  test_wait_until (get_plan (workpiece)->datums.count == 1);
  g_assert_cmpuint (get_plan (workpiece)->datums.items[0], ==, test_get_selected (workpiece)->id);
  g_assert_nonnull (test_find_label (self->window, "Datum A"));

  test_send ("key Escape alt+p");
  test_wait_until (test_find (self->window, "plan") != NULL && test_count_selected (workpiece) == 0);
  test_click_label (test_find (self->window, "plan"), "Rough");
  test_wait_until (test_count_selected (workpiece) > 0);
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), "rev/min"));

  gtk_drop_down_set_selected (test_find (self->window, "material"), n_materials - 1);
  test_wait_until (sw_workpiece_get_results (workpiece)->job->options.material
                   == &materials[n_materials - 1]);
  g_assert_cmpfloat (get_plan (workpiece)->minutes, !=, minutes);
}

static void
test_a_threshold_makes_a_finding (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  const char *heading = sw_finding_kind_get_label (SW_FINDING_TINY_HOLE);

  test_send ("key alt+c");
  test_wait_until (test_find (self->window, "checks") != NULL);
  g_assert_null (test_find_label (self->window, heading));
  sw_settings_set_threshold (self->settings, SW_THRESHOLD_TINY_HOLE, 5.2);
  test_click_label (self->window, heading);
  test_wait_until (test_count_selected (workpiece) == 6);
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), "5.2 mm"));
}

static void
press_choose (GtkWidget *preferences)
{
  g_signal_emit_by_name (gtk_widget_get_ancestor (test_find_label (preferences, "Choose…"), GTK_TYPE_BUTTON),
                         "clicked");
}

static void
test_the_tool_library_is_a_preference (TestWindow *self, gconstpointer data)
{
  g_autofree char *bad = g_build_filename (self->folder, "bad.csv", NULL),
                  *good = g_build_filename (self->folder, "good.csv", NULL);
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  GtkWidget *preferences;

  g_assert_true (g_file_set_contents (bad, "type,diameter,reach\ndrill,wide,100\n", -1, NULL));
  g_assert_true (g_file_set_contents (good, "type,diameter,reach\ndrill,60,100\n", -1, NULL));
  gtk_widget_activate_action (GTK_WIDGET (self->window), "app.preferences-page", "s", "machining");
  test_wait_until ((preferences = test_find_dialog (SW_TYPE_PREFERENCES)) != NULL);
  press_choose (preferences);
  test_choose_file (bad);
  test_wait_until (test_find_label (preferences, "line 2") != NULL);
  press_choose (preferences);
  test_choose_file (good);

  /* With so large a drill, the round pocket is a hole. */
  test_wait_until (sw_tool_library_get_path (sw_workpiece_get_results (workpiece)->tools) != NULL);
  test_settle (self);
  g_assert_null (test_find_label (self->window, "Pocket Ø50"));
  gtk_window_close (GTK_WINDOW (preferences));
}

static void
test_an_assumption_comes_with_its_control (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = write_profile (self, "plate.dxf", 30);
  SwWorkpiece *workpiece = test_open (self, path);
  GtkWidget *corrections;

  g_assert_nonnull (test_find_label (self->window, "Unit: mm, assumed"));
  test_click_label (self->window, "Set Unit…");
  test_wait_until ((corrections = test_find (self->window, "corrections")) != NULL);
  gtk_editable_set_text (test_find (corrections, "thickness"), "thin");
  g_assert_false (gtk_widget_get_sensitive (test_find (corrections, "apply")));
  gtk_editable_set_text (test_find (corrections, "thickness"), "2,5");
  gtk_drop_down_set_selected (test_find (corrections, "unit"), 2);
  test_click_label (corrections, "Apply");
  test_wait_until (sw_workpiece_get_results (workpiece)->document->unit_origin == SW_UNIT_GIVEN);
  test_settle (self);
  g_assert_nonnull (test_find_label (self->window, "1000 × 600 × 2.5 mm"));
  g_assert_null (test_find_label (self->window, "Set Unit…"));
}

static void
test_comparing_finds_a_moved_hole (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = write_profile (self, "a.dxf", 30), *other = write_profile (self, "b.dxf", 32);
  SwWorkpiece *workpiece = test_open (self, path);

  test_send ("key ctrl+m");
  test_choose_file (other);
  test_wait_until (test_find_label (self->window, "1 difference from “b.dxf”") != NULL);
  g_assert_cmpint (test_get_selected (workpiece)->type, ==, SW_FEATURE_HOLE);
  g_assert_nonnull (test_find_label (self->window, "Moved"));

  gtk_widget_activate_action (GTK_WIDGET (self->window), "part.compare", NULL);
  test_choose_file (path);
  test_wait_until (test_find_label (self->window, "No differences from “a.dxf”") != NULL);
  gtk_widget_activate_action (GTK_WIDGET (self->window), "part.end-comparison", NULL);
  test_wait_until (test_find (self->window, "features") != NULL);
}

static void
test_a_part_is_isolated (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "discs.dxf", NULL);
  SwWorkpiece *workpiece;

  g_assert_true (g_file_set_contents (path,
                                      "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n20\n0\n40\n20\n"
                                      "0\nCIRCLE\n10\n200\n20\n90\n40\n35\n0\nENDSEC\n0\nEOF\n",
                                      -1, NULL));
  workpiece = test_open (self, path);
  g_assert_cmpuint (sw_workpiece_get_assembly (workpiece)->n_objects, ==, 2);
  test_click_label (self->window, "Contour Ø70");
  test_send ("key i");
  test_wait_until (sw_workpiece_get_assembly (workpiece)->n_objects == 1);
  g_assert_cmpfloat_with_epsilon (sw_workpiece_get_assembly (workpiece)->box.max.x, 70, 0.5);
  test_click_label (self->window, "Contour Ø40");
  test_wait_until (sw_workpiece_get_assembly (workpiece)->box.max.x < 41);
  test_send ("key i");
  test_wait_until (sw_workpiece_get_assembly (workpiece)->n_objects == 2);
}

static void
test_a_narrow_window_fits_and_is_remembered (TestWindow *self, gconstpointer data)
{
  graphene_rect_t bounds;

  test_open_sample (self, "step");
  g_settings_set_string (self->settings, "appearance", "dark");
  gtk_window_set_default_size (GTK_WINDOW (self->window), 440, 700);
  test_wait_until (test_find (self->window, "sidebar") == NULL);
  test_settle (self);
  g_assert_true (
      gtk_widget_compute_bounds (test_find (self->window, "inspector"), GTK_WIDGET (self->window), &bounds));
  g_assert_cmpfloat (bounds.origin.x + bounds.size.width, <=, 440);
  g_assert_cmpfloat (test_get_colour (test_find (self->window, "model_view"), sw_vec2 (8, 8)).red, <, 0.2);
  gtk_window_close (GTK_WINDOW (self->window));
  g_assert_cmpint (g_settings_get_int (self->settings, "window-height"), ==, 700);
}

static void
test_the_dialogs_open (TestWindow *self, gconstpointer data)
{
  GtkWindow *dialog;

  gtk_widget_activate_action (GTK_WIDGET (self->window), "app.shortcuts", NULL);
  test_wait_until ((dialog = test_find_dialog (GTK_TYPE_SHORTCUTS_WINDOW)) != NULL);
  g_assert_nonnull (test_find_label (dialog, "Compare with another file"));
  gtk_window_close (dialog);
  gtk_widget_activate_action (GTK_WIDGET (self->window), "app.about", NULL);
  test_wait_until ((dialog = test_find_dialog (ADW_TYPE_ABOUT_WINDOW)) != NULL);
  g_assert_true (gtk_icon_theme_has_icon (gtk_icon_theme_get_for_display (gdk_display_get_default ()),
                                          adw_about_window_get_application_icon (ADW_ABOUT_WINDOW (dialog))));
  gtk_window_close (dialog);
}

int
main (int argc, char **argv)
{
  test_driver_init (&argc, &argv);
  test_driver_add ("/panels/search", test_a_search_selects_what_it_finds, NULL);
  test_driver_add ("/panels/pattern", test_a_pattern_expands_to_its_holes, NULL);
  test_driver_add ("/panels/copy", test_parameters_are_copied_in_inches, NULL);
  test_driver_add ("/panels/plan", test_the_plan_follows_datums_and_material, NULL);
  test_driver_add ("/panels/finding", test_a_threshold_makes_a_finding, NULL);
  test_driver_add ("/panels/tools", test_the_tool_library_is_a_preference, NULL);
  test_driver_add ("/panels/correct", test_an_assumption_comes_with_its_control, NULL);
  test_driver_add ("/panels/compare", test_comparing_finds_a_moved_hole, NULL);
  test_driver_add ("/panels/isolate", test_a_part_is_isolated, NULL);
  test_driver_add ("/panels/narrow", test_a_narrow_window_fits_and_is_remembered, NULL);
  test_driver_add ("/panels/dialogs", test_the_dialogs_open, NULL);
  return g_test_run ();
}
