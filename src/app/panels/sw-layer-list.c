#include "app/panels/sw-layer-list.h"

#include "model/sw-layers.h"

typedef struct
{
  SwWorkpiece *workpiece;
  char *name;
  GtkWidget *on;
  GtkWidget *as_part; /* NULL where the layer's name leaves it to the part anyway */
} Controls;

static void
free_controls (gpointer data)
{
  g_free (((Controls *) data)->name);
  g_free (data);
}

static void
on_switched (Controls *self)
{
  gboolean as_part = self->as_part != NULL && gtk_check_button_get_active (GTK_CHECK_BUTTON (self->as_part));

  sw_workpiece_switch_layer (self->workpiece, self->name,
                             !gtk_switch_get_active (GTK_SWITCH (self->on)) ? SW_LAYER_OFF
                             : as_part                                      ? SW_LAYER_AS_PART
                                                                            : SW_LAYER_ON);
}

static GtkWidget *
make_labels (const SwFileLayer *layer)
{
  g_autofree char *content = sw_file_layer_describe (layer);
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
  GtkWidget *caption = g_object_new (GTK_TYPE_LABEL, "label", content, "xalign", 0.0, NULL);

  gtk_widget_add_css_class (caption, "caption");
  gtk_widget_add_css_class (caption, "dim-label");
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", layer->name, "tooltip-text", layer->name, "xalign",
                                0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 20, NULL));
  gtk_box_append (GTK_BOX (box), caption);
  return box;
}

static GtkWidget *
make_row (const SwFileLayer *layer, SwWorkpiece *workpiece)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 12, "margin-start", 8, "margin-end", 8,
                                 "margin-top", 4, "margin-bottom", 4, NULL);
  Controls *controls = g_new0 (Controls, 1);

  *controls =
      (Controls){ workpiece, g_strdup (layer->name),
                  g_object_new (GTK_TYPE_SWITCH, "active", layer->on, "valign", GTK_ALIGN_CENTER, NULL) };
  g_object_set_data_full (G_OBJECT (box), "controls", controls, free_controls);
  gtk_box_append (GTK_BOX (box), make_labels (layer));
  if (layer->named_use != SW_LAYER_USE_PART)
    {
      controls->as_part = g_object_new (
          GTK_TYPE_CHECK_BUTTON, "label", _ ("As part"), "active", layer->as_part, "tooltip-text",
          _ ("Read these lines as the part’s, whatever the layer is called"), NULL);
      g_object_bind_property (controls->on, "active", controls->as_part, "sensitive", G_BINDING_SYNC_CREATE);
      g_signal_connect_swapped (controls->as_part, "toggled", G_CALLBACK (on_switched), controls);
      gtk_box_append (GTK_BOX (box), controls->as_part);
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (controls->on), GTK_ACCESSIBLE_PROPERTY_LABEL, layer->name,
                                  -1);
  g_signal_connect_swapped (controls->on, "notify::active", G_CALLBACK (on_switched), controls);
  gtk_box_append (GTK_BOX (box), controls->on);
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, "activatable", FALSE, "focusable", FALSE, NULL);
}

void
sw_layer_list_fill (GtkListBox *list, SwWorkpiece *workpiece)
{
  const SwDocument *document = sw_workpiece_get_results (workpiece)->document;

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  for (guint32 i = 0; document != NULL && i < document->n_layers; i++)
    {
      /* The document may be an earlier reading than the switches. */
      SwFileLayer layer = document->layers[i];

      sw_file_layer_apply_switches (&layer, sw_workpiece_get_options (workpiece));
      gtk_list_box_append (list, make_row (&layer, workpiece));
    }
}
