#include "app/state/sw-selection.h"

struct _SwSelection
{
  GObject parent_instance;
  GtkBitset *items, *hovered;
  SwRow *subject;
};

enum
{
  CHANGED,
  HOVER_CHANGED,
  ACTIVATED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (SwSelection, sw_selection, G_TYPE_OBJECT)

static void
sw_selection_finalize (GObject *object)
{
  SwSelection *self = SW_SELECTION (object);

  gtk_bitset_unref (self->items);
  gtk_bitset_unref (self->hovered);
  g_clear_object (&self->subject);
  G_OBJECT_CLASS (sw_selection_parent_class)->finalize (object);
}

static void
sw_selection_class_init (SwSelectionClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sw_selection_finalize;
  signals[CHANGED] = sw_add_signal (klass, "changed");
  signals[HOVER_CHANGED] = sw_add_signal (klass, "hover-changed");
  signals[ACTIVATED] = sw_add_signal (klass, "activated");
}

static void
sw_selection_init (SwSelection *self)
{
  self->items = gtk_bitset_new_empty ();
  self->hovered = gtk_bitset_new_empty ();
}

SwSelection *
sw_selection_new (void)
{
  return g_object_new (SW_TYPE_SELECTION, NULL);
}

const GtkBitset *
sw_selection_get_items (SwSelection *self)
{
  return self->items;
}

const GtkBitset *
sw_selection_get_hovered (SwSelection *self)
{
  return self->hovered;
}

SwRow *
sw_selection_get_subject (SwSelection *self)
{
  return self->subject;
}

/* Whether that changed anything. */
static gboolean
replace (GtkBitset **kept, const GtkBitset *items)
{
  g_autoptr (GtkBitset) before = *kept;

  *kept = items != NULL ? gtk_bitset_copy (items) : gtk_bitset_new_empty ();
  return !gtk_bitset_equals (before, *kept);
}

void
sw_selection_set (SwSelection *self, const GtkBitset *items, SwRow *subject)
{
  gboolean items_changed = replace (&self->items, items);

  if (g_set_object (&self->subject, subject) || items_changed)
    g_signal_emit (self, signals[CHANGED], 0);
}

void
sw_selection_click (SwSelection *self, guint32 item, gboolean extend)
{
  g_autoptr (GtkBitset) items = extend ? gtk_bitset_copy (self->items) : gtk_bitset_new_empty ();

  if (item != SW_NONE && !gtk_bitset_add (items, item))
    gtk_bitset_remove (items, item);
  sw_selection_set (self, items, NULL);
}

void
sw_selection_hover (SwSelection *self, const GtkBitset *items)
{
  if (replace (&self->hovered, items))
    g_signal_emit (self, signals[HOVER_CHANGED], 0);
}

void
sw_selection_hover_item (SwSelection *self, guint32 item)
{
  g_autoptr (GtkBitset) items = item != SW_NONE ? gtk_bitset_new_range (item, 1) : NULL;

  sw_selection_hover (self, items);
}

void
sw_selection_activate (SwSelection *self)
{
  g_signal_emit (self, signals[ACTIVATED], 0);
}
