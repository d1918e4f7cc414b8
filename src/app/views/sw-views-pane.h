/* The 3D view and the flat view, with their tool bar. */
#pragma once

#include "app/views/sw-viewport.h"

#define SW_TYPE_VIEWS_PANE (sw_views_pane_get_type ())
G_DECLARE_FINAL_TYPE (SwViewsPane, sw_views_pane, SW, VIEWS_PANE, GtkWidget)

/* Once for each pane. Its actions go into @actions. */
void sw_views_pane_attach (SwViewsPane *self, SwWorkpiece *workpiece, GActionMap *actions);
void sw_views_pane_focus (SwViewsPane *self);
