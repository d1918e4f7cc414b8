/* Turned, bent and moulded parts in the window. Sizes are those of the samples, from build-aux/samples. */
#include "app/test-driver.h"
#include "base/sw-install.h"

static SwWorkpiece *
open_sample (TestWindow *self, const char *name)
{
  g_autofree char *folder = sw_install_find (SW_INSTALL_SAMPLES);
  g_autofree char *path = g_build_filename (folder, name, NULL);

  return test_open (self, path);
}

static const SwPart *
get_part (SwWorkpiece *workpiece)
{
  return sw_catalog_get_analysis (sw_workpiece_get_results (workpiece)->catalog)->parts;
}

static gboolean
is_enabled (TestWindow *self, const char *action)
{
  return g_action_group_get_action_enabled (sw_page_get_actions (sw_window_get_page (self->window)), action);
}

static void
correct (TestWindow *self, const char *button, SwProcess process, const char *k_factor)
{
  SwWorkpiece *workpiece = sw_page_get_workpiece (sw_window_get_page (self->window));
  GtkWidget *corrections;

  test_click_label (self->window, button);
  test_wait_until ((corrections = test_find (self->window, "corrections")) != NULL);
  gtk_editable_set_text (test_find (corrections, "k_factor"), "1.2");
  g_assert_false (gtk_widget_get_sensitive (test_find (corrections, "apply")));
  gtk_editable_set_text (test_find (corrections, "k_factor"), k_factor);
  gtk_drop_down_set_selected (test_find (corrections, "process"), process);
  test_click_label (corrections, "Apply");
  test_wait_until (sw_workpiece_get_options (workpiece)->process == process);
  test_settle (self);
}

static SwViewport *
show_2d (TestWindow *self)
{
  test_send ("key ctrl+3");
  test_wait_until (test_find (self->window, "model_view") == NULL);
  test_settle (self);
  return test_find (self->window, "flat_view");
}

/* @point is on the sheet of a half section or a flat pattern. */
static const SwFeature *
pick (SwViewport *view, SwVec2 point)
{
  SwWorkpiece *workpiece = sw_viewport_get_workpiece (view);

  sw_selection_set (sw_workpiece_get_selection (workpiece), NULL, NULL);
  test_click_at (view, sw_camera_project (sw_viewport_get_camera (view), sw_vec3 (point.x, point.y, 0)));
  test_wait_until (test_get_selected (workpiece) != NULL);
  return test_get_selected (workpiece);
}

static void
test_the_half_section_follows_the_selection (TestWindow *self, gconstpointer data)
{
  SwViewport *view;

  test_click_label (self->window, "Turned Part");
  test_wait_until (test_find_label (self->window, "Diameter Ø16 × 32") != NULL);
  view = show_2d (self);
  g_assert_false (is_enabled (self, "export-flat"));
  g_assert_cmpfloat_with_epsilon (pick (view, sw_vec2 (-16, 8))->diameter, 16, 1e-3);
  g_assert_cmpint (pick (view, sw_vec2 (-110, -9.25))->lathe, ==, SW_LATHE_TAPER);

  test_send ("key alt+p");
  test_click_label (self->window, "Setup 2: Lathe");
  test_wait_until (test_find_label (self->window, "Turned round in the chuck") != NULL);
  test_settle (self);
  test_click_at (view, sw_camera_project (sw_viewport_get_camera (view), sw_vec3 (-104, 8, 0)));
  test_wait_until (test_get_selected (sw_viewport_get_workpiece (view)) != NULL);
  g_assert_cmpfloat_with_epsilon (test_get_selected (sw_viewport_get_workpiece (view))->diameter, 16, 1e-3);
}

static void
test_a_keyway_brings_plan_and_elevation (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = open_sample (self, "pump-shaft.step");

  show_2d (self);
  g_assert_true (gtk_toggle_button_get_active (test_find (self->window, "sketch_button")));
  test_send ("key ctrl+f");
  test_send ("type slot");
  test_click_label (test_find (self->window, "features"), "Slot 20 × 5");
  test_wait_until (test_get_selected (workpiece) != NULL);
  g_assert_false (gtk_toggle_button_get_active (test_find (self->window, "sketch_button")));
}

static void
test_a_bend_is_picked_in_the_flat_pattern (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = open_sample (self, "switch-cover.step");
  const SwBend *hem = get_part (workpiece)->sheet_metal->bends;
  SwViewport *view = show_2d (self);

  while (!hem->hem)
    hem++;
  g_assert_nonnull (test_find_label (self->window, "Flat Pattern"));
  g_assert_nonnull (test_find_label (test_find (self->window, "features"), "Base flange 120 × 80"));
  g_assert_cmpint (pick (view, sw_vec2_lerp (hem->start, hem->end, 0.1))->cut.metal.kind, ==, SW_METAL_HEM);
  /* π × (0.75 + 0.44 × 1.5) */
  test_wait_until (test_find_label (test_find (self->window, "inspector"), "4.43 mm") != NULL);
}

static void
test_the_flat_pattern_is_exported_with_its_k_factor (TestWindow *self, gconstpointer data)
{
  g_autofree char *path = g_build_filename (self->folder, "blank.dxf", NULL), *content = NULL;

  open_sample (self, "switch-cover.step");
  correct (self, "Process: Sheet metal", SW_PROCESS_SHEET, "0,3");
  /* 120 + 2 × (36 + 18) + 4 × π / 2 × (1.5 + 0.3 × 1.5) */
  g_assert_nonnull (test_find_label (self->window, "Blank 240.252 × "));
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (self->window), "part.export-flat", NULL));
  test_choose_file (path);
  test_wait_until (g_file_get_contents (path, &content, NULL, NULL));
  g_assert_nonnull (strstr (content, "\n240.252"));
  g_assert_nonnull (strstr (content, "\nBEND\n"));
}

static void
test_the_process_is_overruled (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = open_sample (self, "switch-cover.step");

  show_2d (self);
  g_assert_true (is_enabled (self, "export-flat"));
  correct (self, "Process: Sheet metal", SW_PROCESS_OTHER, "");
  g_assert_null (get_part (workpiece)->sheet_metal);
  g_assert_false (is_enabled (self, "export-flat"));
  g_assert_null (test_find_label (self->window, "Flat Pattern"));
  g_assert_nonnull (test_find_label (self->window, "only its machined features are planned"));

  correct (self, "Set Process…", SW_PROCESS_UNDECIDED, "");
  g_assert_true (is_enabled (self, "export-flat"));
  g_assert_null (test_find_label (self->window, "only its machined features are planned"));
}

int
main (int argc, char **argv)
{
  test_driver_init (&argc, &argv);
  test_driver_add ("/processes/turned/section", test_the_half_section_follows_the_selection, NULL);
  test_driver_add ("/processes/turned/keyway", test_a_keyway_brings_plan_and_elevation, NULL);
  test_driver_add ("/processes/sheet/pick", test_a_bend_is_picked_in_the_flat_pattern, NULL);
  test_driver_add ("/processes/sheet/export", test_the_flat_pattern_is_exported_with_its_k_factor, NULL);
  test_driver_add ("/processes/overrule", test_the_process_is_overruled, NULL);
  return g_test_run ();
}
