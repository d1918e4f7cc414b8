/* One line of a list in the side bar, and the items that it stands for. Rows are made on a worker thread and
 * never change once they are shown. All their text is plain. */
#pragma once

#include "app/sw-gtk.h"
#include "base/sw-units.h"
#include "model/sw-part.h"

#define SW_TYPE_ROW (sw_row_get_type ())
G_DECLARE_FINAL_TYPE (SwRow, sw_row, SW, ROW, GObject)

struct _SwRow
{
  GObject parent_instance;
  char *title, *subtitle, *badge; /* the last two may be NULL */
  const char *icon_name;          /* may be NULL */
  const char *icon_style;         /* a CSS class; may be NULL */
  int swatch;                     /* the key of its colour (see sw-colour-key.h), or -1 */
  gboolean heading;               /* it names a group */
  gboolean open;                  /* its children show from the start */
  gboolean unsearched;            /* a search passes over its title */
  gboolean zooms;                 /* choosing it also zooms to it */
  GtkBitset *items;
  GListStore *children; /* NULL without any */

  /* For a row that is more than its features, such as a pattern or an operation. */
  GPtrArray *facts; /* labels and values in turn; may be NULL */
  char *reason;     /* may be NULL */
  const SwPart *part;
  const SwPattern *pattern;
  SwBox mark; /* a place to point out in the frame of @part, such as where a feature is missing; or empty */
  gboolean
      turned_round;     /* it is work on a lathe, with the part the other way round from the first chucking */
  gboolean marks_below; /* its children have marks */
};

/* These take their strings, but for @label. */
SwRow *sw_row_new (char *title);
void sw_row_add_fact (SwRow *self, const char *label, char *value);
/* Takes @child, whose items become @self's too; so fill it first. */
void sw_row_append (SwRow *self, SwRow *child);
/* Under a heading for @part where the file has several parts; else @section's children, directly. Takes
 * @section. */
void sw_row_append_part (SwRow *self, SwRow *section, const SwPart *part, const SwAnalysis *analysis);

guint sw_row_count_children (SwRow *self);
/* The row keeps it alive. */
SwRow *sw_row_get_child (SwRow *self, guint index);
/* Adds the row's items to @items. */
void sw_row_add_items_to (SwRow *self, GtkBitset *items);

/* The words of @text, for searching; NULL if there are none. Free with g_strfreev(). */
GStrv sw_row_split_search (const char *text);
/* @self with only those rows that, together with the rows above them, hold all @words; NULL if none does. */
SwRow *sw_row_search (SwRow *self, GStrv words);
