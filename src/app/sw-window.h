/* The main window: a tab for each open file, or else the welcome page. */
#pragma once

#include "app/sw-page.h"

#define SW_TYPE_WINDOW (sw_window_get_type ())
G_DECLARE_FINAL_TYPE (SwWindow, sw_window, SW, WINDOW, AdwApplicationWindow)

SwWindow *sw_window_new (GtkApplication *application, GSettings *settings);
/* Goes to its tab if the file is open already. */
void sw_window_open (SwWindow *self, GFile *file);
/* NULL while no file is open. */
SwPage *sw_window_get_page (SwWindow *self);
