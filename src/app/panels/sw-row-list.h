/* A tree of rows that shares its selection and hover with the views. It serves the features, the plan, the
 * findings and the differences. */
#pragma once

#include "app/state/sw-selection.h"

#define SW_TYPE_ROW_LIST (sw_row_list_get_type ())
G_DECLARE_FINAL_TYPE (SwRowList, sw_row_list, SW, ROW_LIST, GtkWidget)

/* Once for each list. @name is for screen readers. */
void sw_row_list_attach (SwRowList *self, SwSelection *selection, const char *name);
/* Shows the children of @root, which may be NULL. */
void sw_row_list_set_root (SwRowList *self, SwRow *root);
/* What to say when there are no rows. */
void sw_row_list_set_placeholder (SwRowList *self, const char *text);
/* Keeps the rows that hold every word of @text. */
void sw_row_list_search (SwRowList *self, const char *text);
/* Selects all that the search found. */
void sw_row_list_select_all (SwRowList *self);
void sw_row_list_focus (SwRowList *self);
