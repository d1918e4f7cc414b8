/* The keys of the main window, and the window that lists them, from one table. */
#pragma once

#include "app/sw-gtk.h"

void sw_shortcuts_add_to_window_class (GtkWidgetClass *window_class);
GtkWindow *sw_shortcuts_window_new (void);
