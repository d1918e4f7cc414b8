#include "app/views/sw-swatch.h"

#include "app/views/sw-theme.h"

struct _SwSwatch
{
  GtkWidget parent_instance;
  SwFeatureType type;
};

G_DEFINE_FINAL_TYPE (SwSwatch, sw_swatch, GTK_TYPE_WIDGET)

static void
sw_swatch_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  const SwPalette *palette = sw_theme_get_palette ();
  SwFeatureType type = SW_SWATCH (widget)->type;
  GdkRGBA colour =
      sw_ink_to_rgba (type == SW_SWATCH_UNEXPLAINED ? palette->unexplained : palette->kinds[type]);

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
sw_swatch_new (SwFeatureType type)
{
  SwSwatch *self = g_object_new (SW_TYPE_SWATCH, NULL);

  self->type = type;
  return GTK_WIDGET (self);
}

void
sw_swatch_set_type (SwSwatch *self, SwFeatureType type)
{
  self->type = type;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}
