/* Selecting, picking and moving in the views. It runs with OpenGL, with OpenGL ES, with neither, and at a
 * scale factor of 2. Places and sizes are those of the sample, from build-aux/samples. */
#include "app/test-driver.h"
#include "app/views/sw-model-view.h"

/* Points on the rims of two pockets, and on the floor of the first where the view from the corner sees it. */
#define RIM_OF_RECTANGLE by_pocket (workpiece, 44, sw_vec3 (-10, 18, 0))
#define FLOOR_OF_RECTANGLE by_pocket (workpiece, 44, sw_vec3 (-10, 10, -14))
#define RIM_OF_CIRCLE by_pocket (workpiece, 50, sw_vec3 (-15, 20, 0))
#define RECTANGLE "Pocket 44 × 36 R6 ↧14"
#define CIRCLE "Pocket Ø50 ↧14"

/* @offset from the middle of the mouth of the pocket that has this length or diameter. */
static SwVec3
by_pocket (SwWorkpiece *workpiece, double size, SwVec3 offset)
{
  const SwPart *part = sw_catalog_get_part (sw_workpiece_get_results (workpiece)->catalog, 0);

  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->type == SW_FEATURE_POCKET && sw_same_length (MAX (feature->length, feature->diameter), size))
      return sw_vec3_add (feature->position, offset);
  g_assert_not_reached ();
}

static gboolean
is_orange (GdkRGBA colour)
{
  return colour.red > colour.green + 0.1 && colour.green > colour.blue;
}

static SwViewport *
show_view (TestWindow *self, const char *keys, const char *id)
{
  test_send ("key %s", keys);
  test_wait_until (test_find (self->window, id) != NULL
                   && test_find (self->window, g_str_equal (id, "flat_view") ? "model_view" : "flat_view")
                          == NULL);
  test_settle (self);
  return test_find (self->window, id);
}

static gboolean
is_selected_in_tree (TestWindow *self, const char *text)
{
  GtkWidget *label = test_find_label (test_find (self->window, "features"), text);

  while (label != NULL && !g_str_equal (gtk_widget_get_css_name (label), "row"))
    label = gtk_widget_get_parent (label);
  return label != NULL && gtk_widget_get_state_flags (label) & GTK_STATE_FLAG_SELECTED;
}

static void
test_the_tree_selects (TestWindow *self, gconstpointer extension)
{
  SwWorkpiece *workpiece = test_open_sample (self, extension);
  SwViewport *view = show_view (self, "ctrl+1", "model_view");
  SwViewport *plan;
  SwVec2 place = test_project (view, g_str_equal (extension, "igs") ? RIM_OF_RECTANGLE : FLOOR_OF_RECTANGLE);

  g_assert_cmpint (sw_model_view_has_gl (SW_MODEL_VIEW (view)), ==,
                   g_strcmp0 (g_getenv ("GDK_DEBUG"), "gl-disable") != 0);
  g_assert_nonnull (strstr (gtk_window_get_title (GTK_WINDOW (self->window)), "pump-plate."));
  g_settings_set_boolean (self->settings, "show-dimensions", FALSE);
  g_settings_set_boolean (self->settings, "colour-by-kind", FALSE);
  g_assert_false (is_orange (test_get_colour (view, place)));

  test_click_label (test_find (self->window, "features"), RECTANGLE);
  test_wait_until (test_get_selected (workpiece) != NULL);
  test_settle (self);
  g_assert_cmpfloat_with_epsilon (test_get_selected (workpiece)->length, 44, 1e-3);
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), "36 mm"));
  g_assert_true (is_orange (test_get_colour (view, place)));

  plan = show_view (self, "ctrl+3", "flat_view");
  g_assert_true (is_orange (test_get_colour (plan, test_project (plan, RIM_OF_RECTANGLE))));
}

static void
check_picking (TestWindow *self, SwWorkpiece *workpiece, SwViewport *view, double below_rim)
{
  SwVec3 down = sw_vec3 (0, 0, -below_rim);

  test_point_at (view, test_project (view, sw_vec3_add (RIM_OF_CIRCLE, down)));
  test_wait_until (gtk_bitset_get_size (sw_selection_get_hovered (sw_workpiece_get_selection (workpiece)))
                   == 1);
  test_send ("click 1");
  test_wait_until (is_selected_in_tree (self, CIRCLE));
  g_assert_cmpfloat_with_epsilon (test_get_selected (workpiece)->diameter, 50, 1e-3);

  test_point_at (view, test_project (view, sw_vec3_add (RIM_OF_RECTANGLE, down)));
  test_send ("keydown ctrl click 1 keyup ctrl");
  test_wait_until (is_selected_in_tree (self, RECTANGLE));
  g_assert_true (is_selected_in_tree (self, CIRCLE));
  /* They are 114 apart along the plate, and 4 in height. */
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), "114.07 mm"));

  test_click_at (view, sw_vec2 (4, 4));
  test_wait_until (test_count_selected (workpiece) == 0);
  g_assert_false (is_selected_in_tree (self, CIRCLE));
}

static void
test_each_view_picks (TestWindow *self, gconstpointer extension)
{
  SwWorkpiece *workpiece = test_open_sample (self, extension);

  check_picking (self, workpiece, show_view (self, "ctrl+1", "model_view"),
                 g_str_equal (extension, "igs") ? 0 : 2);
  check_picking (self, workpiece, show_view (self, "ctrl+3", "flat_view"), 0);
}

static void
test_the_point_under_the_pointer_stays (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  SwViewport *view = test_find (self->window, "model_view");
  const SwCamera *camera = sw_viewport_get_camera (view);
  SwCamera before = *camera;
  SwVec2 place = test_project (view, FLOOR_OF_RECTANGLE);

  test_point_at (view, place);
  test_send ("click 4");
  test_wait_until (camera->scale > before.scale);
  g_assert_cmpfloat (sw_vec2_distance (test_project (view, FLOOR_OF_RECTANGLE), place), <, 1);

  test_send ("mousedown 1 mousemove_relative 60 20");
  test_wait_until (camera->azimuth != before.azimuth);
  test_send ("mouseup 1");
  test_settle (self);
  g_assert_cmpfloat (sw_vec2_distance (test_project (view, FLOOR_OF_RECTANGLE), place), <, 2);
  g_assert_cmpuint (test_count_selected (workpiece), ==, 0);

  test_send ("key 1 f");
  test_wait_until (fabs (camera->elevation - G_PI_2) < 1e-9
                   && sw_vec3_distance (camera->centre, sw_vec3 (120, 70, -15)) < 1e-3);
}

static void
test_a_hidden_feature_shows (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  SwViewport *view = test_find (self->window, "model_view");

  g_settings_set_boolean (self->settings, "show-dimensions", FALSE);
  test_click_label (test_find (self->window, "features"), RECTANGLE);
  test_send ("key 4");
  test_wait_until (test_get_selected (workpiece) != NULL && sw_viewport_get_camera (view)->elevation < -1.5);
  test_settle (self);
  g_assert_true (is_orange (test_get_colour (view, test_project (view, FLOOR_OF_RECTANGLE))));
  g_assert_false (is_orange (test_get_colour (view, test_project (view, sw_vec3 (120, 5, -30)))));
}

static void
test_a_section_opens_the_part (TestWindow *self, gconstpointer data)
{
  SwWorkpiece *workpiece = test_open_sample (self, "step");
  SwViewport *view = test_find (self->window, "model_view");
  GActionGroup *actions = sw_page_get_actions (sw_window_get_page (self->window));
  SwVec3 in_pocket = by_pocket (workpiece, 44, sw_vec3 (-10, 0, -10)), met;

  if (!sw_model_view_has_gl (SW_MODEL_VIEW (view)))
    {
      g_assert_false (g_action_group_get_action_enabled (actions, "section"));
      return;
    }
  test_click_label (test_find (self->window, "features"), RECTANGLE);
  test_send ("key x 2");
  test_wait_until (test_get_selected (workpiece) != NULL
                   && fabs (sw_viewport_get_camera (view)->elevation) < 1e-9);
  test_settle (self);

  sw_viewport_pick (view, test_project (view, in_pocket), &met);
  g_assert_cmpfloat_with_epsilon (met.y, 88, 1e-3);
  g_assert_cmpfloat (test_get_colour (view, test_project (view, in_pocket)).blue, <, 0.25);
  /* Below the floor there is cut material, which is nobody's. */
  g_assert_cmpuint (
      sw_viewport_pick (view, test_project (view, by_pocket (workpiece, 44, sw_vec3 (-10, 0, -20))), &met),
      ==, SW_NONE);
  g_assert_cmpfloat_with_epsilon (met.y, 70, 1e-3);
}

int
main (int argc, char **argv)
{
  test_driver_init (&argc, &argv);
  test_driver_add ("/views/step/tree", test_the_tree_selects, "step");
  test_driver_add ("/views/step/pick", test_each_view_picks, "step");
  test_driver_add ("/views/iges/tree", test_the_tree_selects, "igs");
  test_driver_add ("/views/iges/pick", test_each_view_picks, "igs");
  test_driver_add ("/views/dxf/tree", test_the_tree_selects, "dxf");
  test_driver_add ("/views/dxf/pick", test_each_view_picks, "dxf");
  test_driver_add ("/views/step/move", test_the_point_under_the_pointer_stays, NULL);
  test_driver_add ("/views/step/hidden", test_a_hidden_feature_shows, NULL);
  test_driver_add ("/views/step/section", test_a_section_opens_the_part, NULL);
  return g_test_run ();
}
