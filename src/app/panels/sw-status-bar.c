#include "app/panels/sw-status-bar.h"

#include "app/panels/sw-corrections.h"
#include "app/state/sw-facts.h"
#include "report/sw-titles.h"
#include "report/sw-verdict.h"

struct _SwStatusBar
{
  GtkBox parent_instance;
  GtkMenuButton *unit_button;
  GtkLabel *unit, *process, *message;
  SwCorrections *corrections;
  GtkWidget *process_button, *busy;
  GtkProgressBar *progress;
  SwWorkpiece *workpiece;
};

G_DEFINE_FINAL_TYPE (SwStatusBar, sw_status_bar, GTK_TYPE_BOX)

/* NULL if there is nothing to say. */
static char *
describe_idle_state (SwStatusBar *self)
{
  const GtkBitset *hovered = sw_selection_get_hovered (sw_workpiece_get_selection (self->workpiece));
  const SwCatalog *catalog = sw_workpiece_get_results (self->workpiece)->catalog;
  const SwPart *part = sw_workpiece_get_current_part (self->workpiece);
  SwUnits units = sw_settings_get_units (sw_workpiece_get_settings (self->workpiece));
  g_autofree char *stock = part != NULL ? sw_stock_get_title (part, units) : NULL;

  if (gtk_bitset_get_size (hovered) == 1)
    {
      const SwFeature *feature = sw_catalog_get_feature (catalog, gtk_bitset_get_minimum (hovered));
      const SwProofPlace *place = sw_catalog_get_place (catalog, gtk_bitset_get_minimum (hovered));

      if (place != NULL)
        return sw_place_get_title (sw_catalog_get_part (catalog, gtk_bitset_get_minimum (hovered)), place);
      return feature != NULL ? sw_feature_get_title (feature, 1, units) : g_strdup (_ ("Unexplained"));
    }
  return stock != NULL ? g_strdup_printf ("%s %s", sw_stock_get_label (part), stock) : NULL;
}

static void
show_message (SwStatusBar *self)
{
  double fraction = 0;
  const char *activity = sw_workpiece_get_activity (self->workpiece, &fraction);
  g_autofree char *message = activity != NULL ? g_strdup (activity) : describe_idle_state (self);

  gtk_label_set_text (self->message, message != NULL ? message : "");
  gtk_progress_bar_set_fraction (self->progress, fraction);
  gtk_widget_set_visible (self->busy, activity != NULL);
}

static void
show_process (SwStatusBar *self)
{
  const SwPart *part = sw_workpiece_get_current_part (self->workpiece);
  g_autofree char *text =
      part != NULL ? g_strdup_printf (_ ("Process: %s"), sw_process_get_label (part->process)) : NULL;

  sw_label_show (self->process, text);
  gtk_widget_set_visible (self->process_button, part != NULL);
  gtk_widget_set_tooltip_text (self->process_button, part != NULL ? part->process_reason : NULL);
}

static void
follow_workpiece (SwStatusBar *self)
{
  const SwDocument *document = sw_workpiece_get_results (self->workpiece)->document;
  g_autofree char *unit = document != NULL ? sw_document_describe_unit (document) : NULL;
  g_autofree char *text = unit != NULL ? g_strdup_printf (_ ("Unit: %s"), unit) : NULL;

  sw_label_show (self->unit, text);
  sw_set_css_class (GTK_WIDGET (self->unit), "warning",
                    document != NULL && document->unit_origin == SW_UNIT_ASSUMED);
  show_process (self);
  show_message (self);
}

static void
correct (GSimpleAction *action, GVariant *topic, gpointer user_data)
{
  SwStatusBar *self = user_data;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  gtk_menu_button_popup (self->unit_button);
  sw_corrections_focus (self->corrections, g_variant_get_string (topic, NULL));
}

static void
sw_status_bar_class_init (SwStatusBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (SW_TYPE_CORRECTIONS);
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/status-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, unit_button);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, unit);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, message);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, process);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, process_button);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, corrections);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, busy);
  gtk_widget_class_bind_template_child (widget_class, SwStatusBar, progress);
}

static void
sw_status_bar_init (SwStatusBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_status_bar_attach (SwStatusBar *self, SwWorkpiece *workpiece, GActionMap *actions)
{
  static const GActionEntry entries[] = { { .name = "correct", .activate = correct, .parameter_type = "s" } };

  self->workpiece = workpiece;
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), self);
  sw_corrections_attach (self->corrections, workpiece);
  sw_connect (workpiece, "changed", follow_workpiece, self);
  sw_connect (workpiece, "progressed", show_message, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", show_message, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", show_process, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "hover-changed", show_message, self);
}
