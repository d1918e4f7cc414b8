#include "app/state/sw-row.h"

/* Any more parts are better seen as a list of names. */
#define MOST_OPEN_PARTS 2

G_DEFINE_FINAL_TYPE (SwRow, sw_row, G_TYPE_OBJECT)

static void
sw_row_finalize (GObject *object)
{
  SwRow *self = SW_ROW (object);

  g_free (self->title);
  g_free (self->subtitle);
  g_free (self->badge);
  g_free (self->reason);
  gtk_bitset_unref (self->items);
  g_clear_object (&self->children);
  g_clear_pointer (&self->facts, g_ptr_array_unref);
  G_OBJECT_CLASS (sw_row_parent_class)->finalize (object);
}

static void
sw_row_class_init (SwRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = sw_row_finalize;
}

static void
sw_row_init (SwRow *self)
{
  self->items = gtk_bitset_new_empty ();
  self->swatch = -1;
  self->mark = SW_BOX_EMPTY;
}

SwRow *
sw_row_new (char *title)
{
  SwRow *self = g_object_new (SW_TYPE_ROW, NULL);

  self->title = title;
  return self;
}

void
sw_row_add_fact (SwRow *self, const char *label, char *value)
{
  if (self->facts == NULL)
    self->facts = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->facts, g_strdup (label));
  g_ptr_array_add (self->facts, value);
}

void
sw_row_append (SwRow *self, SwRow *child)
{
  if (self->children == NULL)
    self->children = g_list_store_new (SW_TYPE_ROW);
  g_list_store_append (self->children, child);
  sw_row_add_items_to (child, self->items);
  self->marks_below |= !sw_box_is_empty (&child->mark);
  g_object_unref (child);
}

void
sw_row_append_part (SwRow *self, SwRow *section, const SwPart *part, const SwAnalysis *analysis)
{
  if (analysis->n_parts == 1 || section->children == NULL)
    {
      for (guint i = 0; i < sw_row_count_children (section); i++)
        sw_row_append (self, g_object_ref (sw_row_get_child (section, i)));
      g_object_unref (section);
      return;
    }
  g_free (section->title);
  section->title = g_strdup (part->name);
  section->icon_name = "sw-cube-symbolic";
  section->heading = TRUE;
  section->open = analysis->n_parts <= MOST_OPEN_PARTS;
  section->part = part;
  sw_row_append (self, section);
}

guint
sw_row_count_children (SwRow *self)
{
  return self->children != NULL ? g_list_model_get_n_items (G_LIST_MODEL (self->children)) : 0;
}

SwRow *
sw_row_get_child (SwRow *self, guint index)
{
  g_autoptr (SwRow) child = g_list_model_get_item (G_LIST_MODEL (self->children), index);

  return child;
}

void
sw_row_add_items_to (SwRow *self, GtkBitset *items)
{
  /* A union copies both sets, which over thousands of single features would take quadratic time. */
  if (gtk_bitset_get_size (self->items) == 1)
    gtk_bitset_add (items, gtk_bitset_get_minimum (self->items));
  else
    gtk_bitset_union (items, self->items);
}

/* Few keyboards have the shop's signs, so "d" finds a diameter and "x" a times sign. */
static char *
fold (const char *text)
{
  g_autofree char *lower = g_utf8_casefold (text, -1);
  GString *folded = g_string_new (lower);

  g_string_replace (folded, "ø", "d", 0);
  g_string_replace (folded, "×", "x", 0);
  g_string_replace (folded, "−", "-", 0);
  return g_string_free (folded, FALSE);
}

GStrv
sw_row_split_search (const char *text)
{
  g_autofree char *folded = fold (text);

  return *g_strstrip (folded) != '\0' ? g_strsplit (folded, " ", -1) : NULL;
}

static SwRow *
copy_without_children (SwRow *self)
{
  SwRow *copy = sw_row_new (g_strdup (self->title));

  copy->subtitle = g_strdup (self->subtitle);
  copy->icon_name = self->icon_name;
  copy->icon_style = self->icon_style;
  copy->swatch = self->swatch;
  copy->heading = self->heading;
  copy->part = self->part;
  copy->open = TRUE;
  return copy;
}

/* The badge of a group is a count, and the coordinates of like features would match any number. */
static char *
get_searched_text (SwRow *self)
{
  g_autofree char *text =
      g_strjoin (" ", self->title != NULL && !self->unsearched ? self->title : "",
                 self->badge != NULL && !self->heading ? self->badge : "", self->subtitle, NULL);

  return fold (text);
}

/* A number is found only from its first digit, so 40 does not find 140. */
static gboolean
holds_word (const char *text, const char *word)
{
  for (const char *at = strstr (text, word); at != NULL; at = strstr (at + 1, word))
    if (!g_ascii_isdigit (*word) || at == text || !(g_ascii_isdigit (at[-1]) || at[-1] == '.'))
      return TRUE;
  return FALSE;
}

SwRow *
sw_row_search (SwRow *self, GStrv words)
{
  g_autofree char *text = get_searched_text (self);
  g_autoptr (GPtrArray) missing = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  SwRow *found = NULL;

  for (; words != NULL && *words != NULL; words++)
    if (!holds_word (text, *words))
      g_ptr_array_add (missing, *words);
  if (missing->len == 0)
    return g_object_ref (self);

  for (guint i = 0; i < sw_row_count_children (self); i++)
    {
      SwRow *child = sw_row_search (sw_row_get_child (self, i), (GStrv) missing->pdata);

      if (child == NULL)
        continue;
      if (found == NULL)
        found = copy_without_children (self);
      sw_row_append (found, child);
    }
  return found;
}
