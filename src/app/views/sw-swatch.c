#include "app/views/sw-swatch.h"

#include "app/views/sw-theme.h"

struct _SwSwatch
{
  GtkWidget parent_instance;
  int key;
};

G_DEFINE_FINAL_TYPE (SwSwatch, sw_swatch, GTK_TYPE_WIDGET)

static void
sw_swatch_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GdkRGBA colour = sw_ink_to_rgba (sw_colour_key_get_ink (SW_SWATCH (widget)->key, sw_theme_get_palette ()));

  gtk_snapshot_append_color (
      snapshot, &colour,
      &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)));
}

static void
sw_swatch_class_init (SwSwatchClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = sw_swatch_snapshot;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "swatch");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
sw_swatch_init (SwSwatch *self)
{
  g_object_set (self, "overflow", GTK_OVERFLOW_HIDDEN, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER,
                NULL);
}

GtkWidget *
sw_swatch_new (int key)
{
  SwSwatch *self = g_object_new (SW_TYPE_SWATCH, NULL);

  self->key = key;
  return GTK_WIDGET (self);
}

void
sw_swatch_set_key (SwSwatch *self, int key)
{
  self->key = key;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
