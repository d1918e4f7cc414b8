/* Usage: benchmark-window FILE
 * Times the window on FILE: from launch to the first picture and to the feature list, the longest that the
 * main thread was kept from the user meanwhile, and a frame while the part is turned. */
#include "app/sw-application.h"
#include "app/test-driver.h"

#define LAUNCH_VARIABLE "SWARF_LAUNCHED_AT"
#define N_FRAMES 30

typedef struct
{
  gint64 launched, last_beat, longest_gap;
} Clock;

static double
milliseconds_since (gint64 time)
{
  return (double) (g_get_monotonic_time () - time) / G_TIME_SPAN_MILLISECOND;
}

static gboolean
beat (gpointer user_data)
{
  Clock *clock = user_data;
  gint64 now = g_get_monotonic_time ();

  if (clock->last_beat != 0)
    clock->longest_gap = MAX (clock->longest_gap, now - clock->last_beat);
  clock->last_beat = now;
  return G_SOURCE_CONTINUE;
}

static gboolean
shows_geometry (GtkWindow *window, const char *id)
{
  SwViewport *view = test_find (window, id);
  SwBox box = view != NULL ? SW_VIEWPORT_GET_CLASS (view)->get_box (view) : SW_BOX_EMPTY;

  return !sw_box_is_empty (&box) && sw_viewport_is_settled (view);
}

static double
time_turning (SwViewport *view)
{
  gint64 start = g_get_monotonic_time ();

  sw_viewport_set_dragging (view, TRUE);
  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      SwCamera camera = *sw_viewport_get_camera (view);

      sw_camera_orbit (&camera, camera.centre, SW_TURN / N_FRAMES, 0);
      sw_viewport_set_camera (view, &camera);
      test_wait_until (SW_VIEWPORT_GET_CLASS (view)->is_drawn (view));
    }
  return milliseconds_since (start) / N_FRAMES;
}

static int
measure (const char *path, gint64 launched)
{
  g_autoptr (GSettings) settings = sw_settings_new (NULL);
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  GApplication *application = G_APPLICATION (sw_application_new (settings, G_APPLICATION_NON_UNIQUE));
  Clock clock = { .launched = launched };
  SwWorkpiece *workpiece;
  GtkWindow *window;

  g_application_register (application, NULL, NULL);
  g_application_open (application, &file, 1, "");
  window = gtk_application_get_active_window (GTK_APPLICATION (application));
  workpiece = sw_page_get_workpiece (sw_window_get_page (SW_WINDOW (window)));
  g_timeout_add (1, beat, &clock);

  test_wait_until (shows_geometry (window, "model_view") || shows_geometry (window, "flat_view")
                   || sw_workpiece_get_error (workpiece, SW_STAGE_READ) != NULL);
  g_assert_no_error (sw_workpiece_get_error (workpiece, SW_STAGE_READ));
  g_print ("launch to first picture    %6.0f ms\n", milliseconds_since (clock.launched));
  test_wait_until (sw_workpiece_get_results (workpiece)->feature_rows != NULL);
  g_print ("launch to feature list     %6.0f ms\n", milliseconds_since (clock.launched));
  test_wait_until (sw_workpiece_get_activity (workpiece, NULL) == NULL
                   && shows_geometry (window, "model_view"));
  g_print ("longest pause of the window%6.0f ms\n", (double) clock.longest_gap / G_TIME_SPAN_MILLISECOND);
  g_print ("frame while turning        %6.1f ms\n", time_turning (test_find (window, "model_view")));
  return EXIT_SUCCESS;
}

int
main (int argc, char **argv)
{
  g_autofree char *now = g_strdup_printf ("%" G_GINT64_FORMAT, g_get_monotonic_time ());

  if (argc != 2)
    {
      g_printerr ("Usage: benchmark-window FILE\n");
      return 2;
    }
  if (g_getenv (LAUNCH_VARIABLE) != NULL)
    return measure (argv[1], g_ascii_strtoll (g_getenv (LAUNCH_VARIABLE), NULL, 10));

  /* It starts itself again, so that loading the libraries is timed too. */
  g_setenv (LAUNCH_VARIABLE, now, TRUE);
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  execv ("/proc/self/exe", argv);
  return EXIT_FAILURE;
}
