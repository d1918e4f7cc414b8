/* Below the views: the unit that the file was read in, what the pointer is over, and any work in progress. */
#pragma once

#include "app/state/sw-workpiece.h"

#define SW_TYPE_STATUS_BAR (sw_status_bar_get_type ())
G_DECLARE_FINAL_TYPE (SwStatusBar, sw_status_bar, SW, STATUS_BAR, GtkBox)

/* Once for each bar. Its actions go into @actions. */
void sw_status_bar_attach (SwStatusBar *self, SwWorkpiece *workpiece, GActionMap *actions);
