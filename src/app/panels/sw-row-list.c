#include "app/panels/sw-row-list.h"

#include "app/panels/sw-row-view.h"

/* More selected features than this are not worth opening a group for each. */
#define MOST_REVEALED 32

struct _SwRowList
{
  GtkWidget parent_instance;
  GtkStack *stack;
  GtkListView *view;
  GtkLabel *placeholder;

  SwSelection *selection;
  SwRow *root;
  char *placeholder_text;
  GStrv words; /* of the search, folded; NULL without one */
  GtkSelectionModel *model;
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (SwRowList, sw_row_list, GTK_TYPE_WIDGET)

static guint
count_lines (SwRowList *self)
{
  return self->model != NULL ? g_list_model_get_n_items (G_LIST_MODEL (self->model)) : 0;
}

static GtkTreeListModel *
get_tree (SwRowList *self)
{
  return GTK_TREE_LIST_MODEL (gtk_multi_selection_get_model (GTK_MULTI_SELECTION (self->model)));
}

/* The root keeps it alive. */
static SwRow *
get_row (GtkTreeListRow *line)
{
  g_autoptr (SwRow) row = gtk_tree_list_row_get_item (line);

  return row;
}

/* The @index-th line under @parent, or at the top for NULL. */
static GtkTreeListRow *
get_line (SwRowList *self, GtkTreeListRow *parent, guint index)
{
  return parent != NULL ? gtk_tree_list_row_get_child_row (parent, index)
                        : gtk_tree_list_model_get_child_row (get_tree (self), index);
}

static GListModel *
get_children (SwRowList *self, GtkTreeListRow *parent)
{
  return parent != NULL ? G_LIST_MODEL (get_row (parent)->children)
                        : gtk_tree_list_model_get_model (get_tree (self));
}

/* The first line under @parent that holds @item; NULL if there is none. */
static GtkTreeListRow *
find_line (SwRowList *self, GtkTreeListRow *parent, guint item)
{
  GListModel *children = get_children (self, parent);

  for (guint i = 0; children != NULL && i < g_list_model_get_n_items (children); i++)
    {
      g_autoptr (SwRow) row = g_list_model_get_item (children, i);

      if (!gtk_bitset_contains (row->items, item))
        continue;
      if (parent != NULL)
        gtk_tree_list_row_set_expanded (parent, TRUE);
      return get_line (self, parent, i);
    }
  return NULL;
}

static gboolean
is_within (const GtkBitset *part, const GtkBitset *whole)
{
  g_autoptr (GtkBitset) rest = gtk_bitset_copy (part);

  gtk_bitset_subtract (rest, whole);
  return gtk_bitset_is_empty (rest);
}

/* Opens the way to the line that stands for @item, and for nothing but what is in @items. */
static GtkTreeListRow *
reveal (SwRowList *self, guint item, const GtkBitset *items)
{
  GtkTreeListRow *line = NULL;

  do
    {
      g_autoptr (GtkTreeListRow) parent = line;

      line = find_line (self, parent, item);
    }
  while (line != NULL && get_row (line)->children != NULL
         && (get_row (line)->heading || !is_within (get_row (line)->items, items)));
  return line;
}

static void
select_lines (SwRowList *self, GPtrArray *lines)
{
  g_autoptr (GtkBitset) positions = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count_lines (self));

  for (guint i = 0; i < lines->len; i++)
    gtk_bitset_add (positions, gtk_tree_list_row_get_position (lines->pdata[i]));
  gtk_selection_model_set_selection (self->model, positions, all);
  if (lines->len > 0)
    gtk_widget_activate_action (GTK_WIDGET (self->view), "list.scroll-to-item", "u",
                                gtk_bitset_get_maximum (positions));
}

static void
follow_selection (SwRowList *self)
{
  const GtkBitset *items = sw_selection_get_items (self->selection);
  SwRow *subject = sw_selection_get_subject (self->selection);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GtkBitset) left = gtk_bitset_copy (items);
  guint index;

  if (self->syncing || self->model == NULL)
    return;
  self->syncing = TRUE;
  if (subject != NULL && g_list_store_find (G_LIST_STORE (get_children (self, NULL)), subject, &index))
    {
      g_ptr_array_add (lines, get_line (self, NULL, index));
      gtk_bitset_remove_all (left);
    }
  for (guint tried = 0; tried < MOST_REVEALED && !gtk_bitset_is_empty (left); tried++)
    {
      guint item = gtk_bitset_get_minimum (left);
      GtkTreeListRow *line = reveal (self, item, items);

      gtk_bitset_remove (left, item);
      if (line == NULL)
        continue;
      gtk_bitset_subtract (left, get_row (line)->items);
      g_ptr_array_add (lines, line);
    }
  select_lines (self, lines);
  self->syncing = FALSE;
}

static void
on_lines_selected (SwRowList *self)
{
  g_autoptr (GtkBitset) positions = gtk_selection_model_get_selection (self->model);
  g_autoptr (GtkBitset) items = gtk_bitset_new_empty ();
  SwRow *last = NULL;
  guint position;

  if (self->syncing)
    return;
  SW_FOR_EACH_ITEM (position, positions)
  {
    g_autoptr (GtkTreeListRow) line = gtk_tree_list_model_get_row (get_tree (self), position);

    last = get_row (line);
    sw_row_add_items_to (last, items);
  }
  self->syncing = TRUE;
  sw_selection_set (self->selection, items, gtk_bitset_get_size (positions) == 1 ? last : NULL);
  self->syncing = FALSE;
  if (last != NULL && last->zooms)
    sw_selection_activate (self->selection);
}

static GListModel *
create_children (gpointer item, gpointer user_data)
{
  GListStore *children = SW_ROW (item)->children;

  return children != NULL ? G_LIST_MODEL (g_object_ref (children)) : NULL;
}

static void
open_groups (SwRowList *self, GtkTreeListRow *parent)
{
  GListModel *children = get_children (self, parent);

  for (guint i = 0; i < g_list_model_get_n_items (children); i++)
    {
      g_autoptr (SwRow) row = g_list_model_get_item (children, i);
      g_autoptr (GtkTreeListRow) line =
          row->open && row->children != NULL ? get_line (self, parent, i) : NULL;

      if (line == NULL)
        continue;
      gtk_tree_list_row_set_expanded (line, TRUE);
      open_groups (self, line);
    }
}

static void
show_placeholder (SwRowList *self)
{
  gtk_label_set_text (self->placeholder, self->words != NULL && self->root != NULL ? _ ("No Results Found")
                                                                                   : self->placeholder_text);
  gtk_stack_set_visible_child_name (self->stack, count_lines (self) > 0 ? "list" : "empty");
}

static gboolean
has_focus (SwRowList *self)
{
  return (gtk_widget_get_state_flags (GTK_WIDGET (self)) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
}

static void
rebuild (SwRowList *self)
{
  g_autoptr (SwRow) found = self->root != NULL ? sw_row_search (self->root, self->words) : NULL;
  gboolean had_focus = has_focus (self);

  /* Left to itself, the focus of a line that goes away would land in the search field. */
  if (had_focus)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);
  gtk_list_view_set_model (self->view, NULL);
  g_clear_object (&self->model);
  if (found != NULL && found->children != NULL)
    {
      GtkTreeListModel *tree =
          gtk_tree_list_model_new (create_children (found, NULL), FALSE, FALSE, create_children, NULL, NULL);

      self->model = GTK_SELECTION_MODEL (gtk_multi_selection_new (G_LIST_MODEL (tree)));
      open_groups (self, NULL);
      gtk_list_view_set_model (self->view, self->model);
      sw_connect (self->model, "selection-changed", on_lines_selected, self);
      follow_selection (self);
    }
  show_placeholder (self);
  if (had_focus)
    sw_row_list_focus (self);
}

static void
on_setup (SwRowList *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, sw_row_view_new (self->selection));
}

static void
on_bind (SwRowList *self, GtkListItem *item)
{
  sw_row_view_show (SW_ROW_VIEW (gtk_list_item_get_child (item)), gtk_list_item_get_item (item));
}

static void
on_unbind (SwRowList *self, GtkListItem *item)
{
  sw_row_view_show (SW_ROW_VIEW (gtk_list_item_get_child (item)), NULL);
}

static void
on_activate (SwRowList *self, guint position)
{
  gtk_selection_model_select_item (self->model, position, TRUE);
  sw_selection_activate (self->selection);
}

/* The arrow keys open and close the line that has the focus. */
static gboolean
on_key (SwRowList *self, guint key)
{
  GtkWidget *focus = gtk_widget_get_focus_child (GTK_WIDGET (self->view));

  if (focus == NULL || (key != GDK_KEY_Left && key != GDK_KEY_Right))
    return GDK_EVENT_PROPAGATE;
  return sw_row_view_set_open (SW_ROW_VIEW (gtk_widget_get_first_child (focus)), key == GDK_KEY_Right);
}

static void
sw_row_list_dispose (GObject *object)
{
  SwRowList *self = SW_ROW_LIST (object);

  g_clear_object (&self->model);
  self->syncing = TRUE;
  gtk_widget_dispose_template (GTK_WIDGET (self), SW_TYPE_ROW_LIST);
  sw_unparent_children (GTK_WIDGET (self));
  g_clear_object (&self->root);
  g_clear_object (&self->selection);
  g_clear_pointer (&self->words, g_strfreev);
  g_clear_pointer (&self->placeholder_text, g_free);
  G_OBJECT_CLASS (sw_row_list_parent_class)->dispose (object);
}

static void
sw_row_list_class_init (SwRowListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = sw_row_list_dispose;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/row-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwRowList, stack);
  gtk_widget_class_bind_template_child (widget_class, SwRowList, view);
  gtk_widget_class_bind_template_child (widget_class, SwRowList, placeholder);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_unbind);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_key);
}

static void
sw_row_list_init (SwRowList *self)
{
  self->placeholder_text = g_strdup ("");
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_row_list_attach (SwRowList *self, SwSelection *selection, const char *name)
{
  self->selection = g_object_ref (selection);
  sw_connect (selection, "changed", follow_selection, self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
sw_row_list_set_root (SwRowList *self, SwRow *root)
{
  if (g_set_object (&self->root, root))
    rebuild (self);
}

void
sw_row_list_set_placeholder (SwRowList *self, const char *text)
{
  g_free (self->placeholder_text);
  self->placeholder_text = g_strdup (text);
  show_placeholder (self);
}

void
sw_row_list_search (SwRowList *self, const char *text)
{
  g_auto (GStrv) before = self->words;

  self->words = sw_row_split_search (text);
  if (before == NULL || self->words == NULL
          ? before != self->words
          : !g_strv_equal ((const char *const *) before, (const char *const *) self->words))
    rebuild (self);
}

void
sw_row_list_select_all (SwRowList *self)
{
  if (self->model != NULL)
    gtk_selection_model_select_all (self->model);
}

void
sw_row_list_focus (SwRowList *self)
{
  GtkWidget *line = gtk_widget_get_first_child (GTK_WIDGET (self->view));

  while (line != NULL && !(gtk_widget_get_state_flags (line) & GTK_STATE_FLAG_SELECTED))
    line = gtk_widget_get_next_sibling (line);
  if (line != NULL)
    gtk_widget_grab_focus (line);
  else if (self->model != NULL && !has_focus (self))
    gtk_widget_child_focus (GTK_WIDGET (self->view), GTK_DIR_TAB_FORWARD);
}
