/* The widget for one line of a row list. */
#pragma once

#include "app/state/sw-selection.h"

#define SW_TYPE_ROW_VIEW (sw_row_view_get_type ())
G_DECLARE_FINAL_TYPE (SwRowView, sw_row_view, SW, ROW_VIEW, GtkWidget)

GtkWidget *sw_row_view_new (SwSelection *selection);
/* @line holds an SwRow, or is NULL. */
void sw_row_view_show (SwRowView *self, GtkTreeListRow *line);
/* FALSE if there is nothing to open or close. */
gboolean sw_row_view_set_open (SwRowView *self, gboolean open);
