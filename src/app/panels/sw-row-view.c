#include "app/panels/sw-row-view.h"

#include "app/views/sw-swatch.h"

struct _SwRowView
{
  GtkWidget parent_instance;
  GtkTreeExpander *expander;
  SwSwatch *swatch;
  GtkImage *icon;
  GtkLabel *title, *subtitle, *badge;
  SwSelection *selection;
  SwRow *row;
};

G_DEFINE_FINAL_TYPE (SwRowView, sw_row_view, GTK_TYPE_WIDGET)

/* The line that shows where a feature under the pointer is: its own, or the closed one that it lies in. */
static void
follow_hover (SwRowView *self)
{
  const GtkBitset *hovered = sw_selection_get_hovered (self->selection);
  GtkWidget *line = gtk_widget_get_parent (GTK_WIDGET (self));

  if (line != NULL)
    sw_set_css_class (
        line, "pointed-at",
        self->row != NULL && gtk_bitset_get_size (hovered) == 1
            && gtk_bitset_contains (self->row->items, gtk_bitset_get_minimum (hovered))
            && !gtk_tree_list_row_get_expanded (gtk_tree_expander_get_list_row (self->expander)));
}

static void
on_enter (SwRowView *self)
{
  sw_selection_hover (self->selection, self->row != NULL && !self->row->heading ? self->row->items : NULL);
}

static void
on_leave (SwRowView *self)
{
  sw_selection_hover (self->selection, NULL);
}

static void
sw_row_view_dispose (GObject *object)
{
  SwRowView *self = SW_ROW_VIEW (object);

  g_clear_object (&self->row);
  sw_unparent_children (GTK_WIDGET (self));
  G_OBJECT_CLASS (sw_row_view_parent_class)->dispose (object);
}

static void
sw_row_view_finalize (GObject *object)
{
  g_object_unref (SW_ROW_VIEW (object)->selection);
  G_OBJECT_CLASS (sw_row_view_parent_class)->finalize (object);
}

static void
sw_row_view_class_init (SwRowViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_SWATCH);
  G_OBJECT_CLASS (klass)->dispose = sw_row_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = sw_row_view_finalize;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/row-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwRowView, expander);
  gtk_widget_class_bind_template_child (widget_class, SwRowView, swatch);
  gtk_widget_class_bind_template_child (widget_class, SwRowView, icon);
  gtk_widget_class_bind_template_child (widget_class, SwRowView, title);
  gtk_widget_class_bind_template_child (widget_class, SwRowView, subtitle);
  gtk_widget_class_bind_template_child (widget_class, SwRowView, badge);
  gtk_widget_class_bind_template_callback (widget_class, on_enter);
  gtk_widget_class_bind_template_callback (widget_class, on_leave);
}

static void
sw_row_view_init (SwRowView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
sw_row_view_new (SwSelection *selection)
{
  SwRowView *self = g_object_new (SW_TYPE_ROW_VIEW, NULL);

  self->selection = g_object_ref (selection);
  sw_connect (selection, "hover-changed", follow_hover, self);
  return GTK_WIDGET (self);
}

void
sw_row_view_show (SwRowView *self, GtkTreeListRow *line)
{
  SwRow *row = line != NULL ? gtk_tree_list_row_get_item (line) : NULL;
  GtkWidget *parent = gtk_widget_get_parent (GTK_WIDGET (self));

  g_clear_object (&self->row);
  self->row = row;
  gtk_tree_expander_set_list_row (self->expander, line);
  follow_hover (self);
  if (row == NULL)
    return;

  sw_label_show (self->title, row->title);
  sw_label_show (self->subtitle, row->subtitle);
  sw_label_show (self->badge, row->badge);
  sw_set_css_class (GTK_WIDGET (self->title), "heading", row->heading);
  gtk_widget_set_visible (GTK_WIDGET (self->swatch), row->swatch >= 0);
  sw_swatch_set_key (self->swatch, MAX (row->swatch, 0));
  gtk_widget_set_visible (GTK_WIDGET (self->icon), row->icon_name != NULL);
  gtk_image_set_from_icon_name (self->icon, row->icon_name);
  gtk_widget_set_css_classes (GTK_WIDGET (self->icon), (const char *[]){ row->icon_style, NULL });
  if (parent != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (parent), GTK_ACCESSIBLE_PROPERTY_LABEL, row->title,
                                    GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                    row->subtitle != NULL ? row->subtitle : "", -1);
}

gboolean
sw_row_view_set_open (SwRowView *self, gboolean open)
{
  if (self->row == NULL || self->row->children == NULL)
    return FALSE;
  gtk_tree_list_row_set_expanded (gtk_tree_expander_get_list_row (self->expander), open);
  return TRUE;
}
