/* One tab: a workpiece with its views, lists and parameters, or why there are none yet. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_PAGE (sw_page_get_type ())
G_DECLARE_FINAL_TYPE (SwPage, sw_page, SW, PAGE, GtkWidget)

SwPage *sw_page_new (GFile *file, GSettings *settings);
SwWorkpiece *sw_page_get_workpiece (SwPage *self);
/* The actions that start with "part.". */
GActionGroup *sw_page_get_actions (SwPage *self);
