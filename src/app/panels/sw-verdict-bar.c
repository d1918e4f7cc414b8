#include "app/panels/sw-verdict-bar.h"

#include "report/sw-verdict.h"

struct _SwVerdictBar
{
  AdwBin parent_instance;
  GtkWidget *bar, *next_place;
  GtkImage *icon;
  GtkLabel *title, *detail;
  SwWorkpiece *workpiece;
};

G_DEFINE_FINAL_TYPE (SwVerdictBar, sw_verdict_bar, ADW_TYPE_BIN)

/* The first place from @item on, and round from the start; SW_NONE if there is none. */
static guint32
find_place (const SwCatalog *catalog, guint32 item)
{
  guint32 count = sw_catalog_count_items (catalog);

  for (guint32 step = 0; step < count; step++)
    if (sw_catalog_get_place (catalog, (item + step) % count) != NULL)
      return (item + step) % count;
  return SW_NONE;
}

static void
on_next_place (SwVerdictBar *self)
{
  SwSelection *selection = sw_workpiece_get_selection (self->workpiece);
  const GtkBitset *items = sw_selection_get_items (selection);
  guint32 from = gtk_bitset_is_empty (items) ? 0 : gtk_bitset_get_maximum (items) + 1;

  sw_selection_click (selection, find_place (sw_workpiece_get_results (self->workpiece)->catalog, from),
                      FALSE);
  sw_selection_activate (selection);
}

static void
show_verdict (SwVerdictBar *self, const SwAnalysis *analysis)
{
  static const char *const icons[] = {
    [SW_VERDICT_UNCHECKED] = "dialog-information-symbolic",
    [SW_VERDICT_HOLDS] = "object-select-symbolic",
    [SW_VERDICT_FAILS] = "dialog-error-symbolic",
  };
  SwVerdict verdict = sw_verdict_of_parts (analysis->parts, analysis->n_parts);
  SwUnits units = sw_settings_get_units (sw_workpiece_get_settings (self->workpiece));
  g_autofree char *title = sw_verdict_get_title (analysis->parts, analysis->n_parts);
  g_autofree char *detail = sw_verdict_describe (analysis->parts, analysis->n_parts, units);
  g_autofree char *both = g_strjoin ("\n", title, detail, NULL);

  gtk_image_set_from_icon_name (self->icon, icons[verdict]);
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->detail, detail);
  gtk_widget_set_tooltip_text (self->bar, both);
  for (SwVerdict other = 0; other < G_N_ELEMENTS (icons); other++)
    sw_set_css_class (self->bar, sw_verdict_get_word (other)->key, other == verdict);
}

static void
update (SwVerdictBar *self)
{
  const SwCatalog *catalog = sw_workpiece_get_results (self->workpiece)->catalog;

  gtk_widget_set_visible (GTK_WIDGET (self), catalog != NULL);
  if (catalog == NULL)
    return;
  show_verdict (self, sw_catalog_get_analysis (catalog));
  gtk_widget_set_visible (self->next_place, find_place (catalog, 0) != SW_NONE);
}

static void
sw_verdict_bar_class_init (SwVerdictBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/verdict-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwVerdictBar, bar);
  gtk_widget_class_bind_template_child (widget_class, SwVerdictBar, next_place);
  gtk_widget_class_bind_template_child (widget_class, SwVerdictBar, icon);
  gtk_widget_class_bind_template_child (widget_class, SwVerdictBar, title);
  gtk_widget_class_bind_template_child (widget_class, SwVerdictBar, detail);
  gtk_widget_class_bind_template_callback (widget_class, on_next_place);
}

static void
sw_verdict_bar_init (SwVerdictBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_verdict_bar_attach (SwVerdictBar *self, SwWorkpiece *workpiece)
{
  self->workpiece = workpiece;
  sw_connect (workpiece, "changed", update, self);
  update (self);
}
