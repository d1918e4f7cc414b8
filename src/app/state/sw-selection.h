/* What is selected and what the pointer is over, as items of a catalog. Every view and list of one file
 * shares it, and none of them knows the others.
 *
 * Signals: "changed", "hover-changed", and "activated" when the user asks to see the selection closely. */
#pragma once

#include "app/state/sw-row.h"

#define SW_TYPE_SELECTION (sw_selection_get_type ())
G_DECLARE_FINAL_TYPE (SwSelection, sw_selection, SW, SELECTION, GObject)

SwSelection *sw_selection_new (void);

const GtkBitset *sw_selection_get_items (SwSelection *self);
const GtkBitset *sw_selection_get_hovered (SwSelection *self);
/* The one row by which the items were chosen, such as a pattern or an operation; else NULL. */
SwRow *sw_selection_get_subject (SwSelection *self);

/* @items and @subject may be NULL. */
void sw_selection_set (SwSelection *self, const GtkBitset *items, SwRow *subject);
/* A click on @item, or on nothing (SW_NONE). With @extend it is added or taken out, and the rest stays. */
void sw_selection_click (SwSelection *self, guint32 item, gboolean extend);
void sw_selection_hover (SwSelection *self, const GtkBitset *items);
void sw_selection_hover_item (SwSelection *self, guint32 item);
void sw_selection_activate (SwSelection *self);

/* Runs the statement after it with @item, a guint, set to each member of @set. */
#define SW_FOR_EACH_ITEM(item, set)                                                                          \
  for (GtkBitsetIter item##_iter,                                                                            \
       *item##_more = gtk_bitset_iter_init_first (&item##_iter, (set), &(item)) ? &item##_iter : NULL;       \
       item##_more != NULL; item##_more = gtk_bitset_iter_next (&item##_iter, &(item)) ? item##_more : NULL)
