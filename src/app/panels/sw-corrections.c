#include "app/panels/sw-corrections.h"

#include "app/panels/sw-layer-list.h"
#include "app/state/sw-facts.h"

/* In millimetres, in the order of the list in ui/corrections.ui. */
static const double units[] = { 0, 1, 10, 1000, SW_INCH, 12 * SW_INCH };

struct _SwCorrections
{
  GtkPopover parent_instance;
  GtkWidget *drawing_only, *apply, *layer_section;
  GtkListBox *layers;
  GtkDropDown *unit, *projection, *process;
  GtkEntry *scale, *thickness, *k_factor;
  GtkLabel *thickness_label;
  SwWorkpiece *workpiece;
};

G_DEFINE_FINAL_TYPE (SwCorrections, sw_corrections, GTK_TYPE_POPOVER)

static SwUnits
get_shown_units (SwCorrections *self)
{
  return sw_settings_get_units (sw_workpiece_get_settings (self->workpiece));
}

static double
get_shown_unit_size (SwCorrections *self)
{
  return get_shown_units (self) == SW_UNITS_INCH ? SW_INCH : 1;
}

/* A positive number, with a decimal point or comma, or a ratio such as "1:2" or "3/8". 0 for an empty entry;
 * NAN, and the entry is marked, for anything else. */
static double
read_entry (GtkEntry *entry)
{
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry)));
  g_auto (GStrv) terms = g_strsplit_set (g_strdelimit (g_strstrip (text), ",", '.'), ":/", 2);
  double values[] = { 0, 1 };

  for (guint i = 0; terms[i] != NULL; i++)
    {
      const char *cursor = g_strstrip (terms[i]), *end = cursor + strlen (cursor);

      if (!sw_number_parse (&cursor, end, &values[i]) || cursor != end || values[i] < 1e-6 || values[i] > 1e6)
        values[i] = NAN;
    }
  sw_set_css_class (GTK_WIDGET (entry), "error", isnan (values[0] / values[1]));
  return values[0] / values[1];
}

static double
read_k_factor (SwCorrections *self)
{
  double k_factor = read_entry (self->k_factor);

  if (k_factor > 1)
    gtk_widget_add_css_class (GTK_WIDGET (self->k_factor), "error");
  return k_factor > 1 ? NAN : k_factor;
}

static void
on_edited (SwCorrections *self)
{
  gtk_widget_set_sensitive (
      self->apply, !isnan (read_entry (self->scale) + read_entry (self->thickness) + read_k_factor (self)));
}

static void
on_apply (SwCorrections *self)
{
  SwOptions options = {
    .unit = units[gtk_drop_down_get_selected (self->unit)],
    .scale = read_entry (self->scale),
    .projection = gtk_drop_down_get_selected (self->projection),
    .thickness = read_entry (self->thickness) * get_shown_unit_size (self),
    .process = gtk_drop_down_get_selected (self->process),
    .k_factor = read_k_factor (self),
  };

  if (isnan (options.scale + options.thickness + options.k_factor))
    return;
  gtk_popover_popdown (GTK_POPOVER (self));
  sw_workpiece_set_options (self->workpiece, &options);
}

static void
on_show (SwCorrections *self)
{
  const SwOptions *options = sw_workpiece_get_options (self->workpiece);
  const SwDocument *document = sw_workpiece_get_results (self->workpiece)->document;
  g_autofree char *scale = options->scale > 0 ? sw_scale_to_text (options->scale) : g_strdup ("");
  g_autofree char *thickness_label =
      g_strdup_printf (_ ("_Thickness (%s)"), sw_units_get_symbol (get_shown_units (self)));

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    if (units[i] == options->unit)
      gtk_drop_down_set_selected (self->unit, i);
  gtk_drop_down_set_selected (self->projection, options->projection);
  gtk_editable_set_text (GTK_EDITABLE (self->scale), scale);
  gtk_editable_set_text (GTK_EDITABLE (self->thickness),
                         options->thickness > 0
                             ? sw_number_format (options->thickness / get_shown_unit_size (self), 6).text
                             : "");
  gtk_drop_down_set_selected (self->process, options->process);
  gtk_editable_set_text (GTK_EDITABLE (self->k_factor),
                         options->k_factor > 0 ? sw_number_format (options->k_factor, 6).text : "");
  gtk_label_set_label (self->thickness_label, thickness_label);
  gtk_widget_set_visible (self->drawing_only, document != NULL && document->n_bodies > 0
                                                  && document->bodies[0].kind != SW_BODY_SOLID);
  gtk_widget_set_visible (self->layer_section, document != NULL && document->n_layers > 0);
  sw_layer_list_fill (self->layers, self->workpiece);
}

static void
sw_corrections_class_init (SwCorrectionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/corrections.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, drawing_only);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, apply);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, layer_section);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, layers);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, unit);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, projection);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, scale);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, thickness);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, thickness_label);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, process);
  gtk_widget_class_bind_template_child (widget_class, SwCorrections, k_factor);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_show);
}

static void
sw_corrections_init (SwCorrections *self)
{
  g_autoptr (GtkStringList) processes = gtk_string_list_new (NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  for (SwProcess process = 0; process < SW_N_PROCESSES; process++)
    gtk_string_list_append (processes, sw_process_get_label (process));
  gtk_drop_down_set_model (self->process, G_LIST_MODEL (processes));
  gtk_entry_set_placeholder_text (self->k_factor, sw_number_format (SW_DEFAULT_K_FACTOR, 3).text);
}

void
sw_corrections_attach (SwCorrections *self, SwWorkpiece *workpiece)
{
  self->workpiece = workpiece;
}

void
sw_corrections_focus (SwCorrections *self, const char *topic)
{
  GObject *control = gtk_widget_get_template_child (GTK_WIDGET (self), SW_TYPE_CORRECTIONS, topic);

  if (control == G_OBJECT (self->layers))
    gtk_widget_child_focus (GTK_WIDGET (control), GTK_DIR_TAB_FORWARD);
  else if (control != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (control));
}
