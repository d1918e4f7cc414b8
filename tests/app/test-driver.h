/* Drives the real window: with the X server's own pointer and keys where it matters, and by waiting for what
 * should come about rather than for any length of time. */
#pragma once

#include "app/sw-window.h"
#include "app/views/sw-viewport.h"

typedef struct
{
  SwWindow *window; /* NULL once it is gone */
  GSettings *settings;
  char *folder; /* for the test's own files */
} TestWindow;

typedef void (*TestWindowFunc) (TestWindow *self, gconstpointer data);

/* In place of g_test_init(). */
void test_driver_init (int *argc, char ***argv);
/* A test that gets a new, empty window and default settings. */
void test_driver_add (const char *path, TestWindowFunc test, gconstpointer data);

/* Runs the main loop until @condition holds. The limit only tells a hang from a slow machine. */
#define test_wait_until(condition)                                                                           \
  for (gint64 since = g_get_monotonic_time (); !(condition);)                                                \
  test_iterate (since, G_STRLOC ": " #condition)
void test_iterate (gint64 since, const char *awaited);

/* The path of the sample with that extension. */
char *test_sample_path (const char *extension);
/* Copies the sample into the test's folder, as @name. */
char *test_copy_sample (TestWindow *self, const char *extension, const char *name);
SwWorkpiece *test_start_opening (TestWindow *self, const char *path);
/* Also waits until all is worked out and drawn. */
SwWorkpiece *test_open (TestWindow *self, const char *path);
SwWorkpiece *test_open_sample (TestWindow *self, const char *extension);
void test_settle (TestWindow *self);

/* The widget on the screen that has this id in its template; NULL if there is none. */
gpointer test_find (gpointer root, const char *id);
/* The label on the screen that holds @text; NULL if there is none. */
GtkWidget *test_find_label (gpointer root, const char *text);
/* The toplevel of that type on the screen; NULL if there is none. */
gpointer test_find_dialog (GType type);

/* Arguments for xdotool. */
void test_send (const char *format, ...) G_GNUC_PRINTF (1, 2);
void test_point_at (gpointer widget, SwVec2 pixel);
void test_click_at (gpointer widget, SwVec2 pixel);
/* Waits for a label that holds @text, and clicks it. */
void test_click_label (gpointer root, const char *text);
/* Answers the file chooser that is about to show. */
void test_choose_file (const char *path);
/* What is painted at @pixel of @widget. */
GdkRGBA test_get_colour (gpointer widget, SwVec2 pixel);

/* Where @point of the only part shows in @viewport; in a flat one, in the plan. */
SwVec2 test_project (SwViewport *viewport, SwVec3 point);
/* NULL unless the selection is one feature. */
const SwFeature *test_get_selected (SwWorkpiece *workpiece);
guint test_count_selected (SwWorkpiece *workpiece);
