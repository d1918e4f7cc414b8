/* The lists beside the views: features, plan, checks and differences. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_SIDEBAR (sw_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (SwSidebar, sw_sidebar, SW, SIDEBAR, GtkBox)

/* Once for each side bar. Its actions go into @actions. */
void sw_sidebar_attach (SwSidebar *self, SwWorkpiece *workpiece, GActionMap *actions);
/* "features", "plan", "checks" or "compare". */
void sw_sidebar_show_list (SwSidebar *self, const char *name);
void sw_sidebar_start_search (SwSidebar *self);
