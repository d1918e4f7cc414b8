#include "app/panels/sw-inspector.h"

#include "app/state/sw-facts.h"

/* A label and a value that are longer together do not fit on one line. */
#define MOST_CHARACTERS_IN_LINE 32

struct _SwInspector
{
  AdwBin parent_instance;
  GtkLabel *title, *subtitle;
  GtkWidget *datum_button;
  AdwButtonContent *datum_content;
  GtkBox *sections;
  SwWorkpiece *workpiece;
  GActionMap *actions;
  char *text; /* all that shows */
};

G_DEFINE_FINAL_TYPE (SwInspector, sw_inspector, ADW_TYPE_BIN)

static GtkWidget *
make_label (const char *text, const char *css_class, float xalign)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", xalign, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", MOST_CHARACTERS_IN_LINE, NULL);

  gtk_widget_add_css_class (label, css_class);
  return label;
}

/* Text that can be marked and copied, without a stop for the Tab key at each. */
static GtkWidget *
make_selectable (GtkWidget *label)
{
  gtk_label_set_selectable (GTK_LABEL (label), TRUE);
  gtk_widget_set_focusable (label, FALSE);
  return label;
}

static GtkWidget *
make_line (const char *label, const char *value)
{
  gboolean fits = g_utf8_strlen (label, -1) + g_utf8_strlen (value, -1) <= MOST_CHARACTERS_IN_LINE;
  GtkWidget *line = gtk_box_new (fits ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, fits ? 8 : 1);
  GtkWidget *name = make_label (label, "dim-label", 0);
  GtkWidget *figure = make_selectable (make_label (value, "numeric", fits ? 1 : 0));

  gtk_widget_set_hexpand (figure, TRUE);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (figure), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY, name, NULL,
                                  -1);
  gtk_box_append (GTK_BOX (line), name);
  gtk_box_append (GTK_BOX (line), figure);
  return line;
}

static GtkWidget *
make_content (const SwFactSection *section)
{
  GtkWidget *card = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  gtk_widget_add_css_class (card, "card");
  gtk_widget_add_css_class (card, "facts");
  for (guint i = 0; i < section->lines->len; i += 2)
    gtk_box_append (GTK_BOX (card), make_line (section->lines->pdata[i], section->lines->pdata[i + 1]));
  if (section->text != NULL)
    gtk_box_append (GTK_BOX (card), make_selectable (make_label (section->text, "body", 0)));
  return card;
}

static void
on_unfolded (GtkExpander *expander, GParamSpec *property, const SwFactSection *section)
{
  if (gtk_expander_get_child (expander) == NULL)
    gtk_expander_set_child (expander, make_content (section));
}

static void
append_section (SwInspector *self, SwFactSection *section)
{
  GtkWidget *heading = section->heading != NULL ? make_label (section->heading, "heading", 0) : NULL;

  if (section->folded)
    {
      GtkWidget *expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", heading, NULL);

      g_signal_connect (expander, "notify::expanded", G_CALLBACK (on_unfolded), section);
      gtk_box_append (self->sections, expander);
      return;
    }
  if (heading != NULL)
    gtk_box_append (self->sections, heading);
  gtk_box_append (self->sections, make_content (section));
}

/* SW_NONE unless just one feature is selected. */
static guint32
get_single_feature (SwInspector *self)
{
  const GtkBitset *items = sw_selection_get_items (sw_workpiece_get_selection (self->workpiece));
  guint32 item = gtk_bitset_get_minimum (items);

  return gtk_bitset_get_size (items) == 1
                 && sw_catalog_get_feature (sw_workpiece_get_results (self->workpiece)->catalog, item) != NULL
             ? item
             : SW_NONE;
}

static void
show_datum (SwInspector *self)
{
  guint32 item = get_single_feature (self);
  int rank = item != SW_NONE ? sw_workpiece_get_datum_rank (self->workpiece, item) : -1;
  g_autofree char *name = rank >= 0 ? sw_datum_get_name (rank) : g_strdup (_ ("Use as Datum"));

  adw_button_content_set_label (self->datum_content, name);
  gtk_widget_set_visible (self->datum_button, item != SW_NONE);
  sw_enable_action (self->actions, "datum", item != SW_NONE);
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, "datum")),
                             g_variant_new_boolean (rank >= 0));
}

static void
update (SwInspector *self)
{
  g_autoptr (SwFacts) facts = sw_facts_new (self->workpiece);
  g_autofree char *text = sw_facts_to_text (facts);

  show_datum (self);
  sw_label_show (self->subtitle, facts->subtitle);
  if (g_strcmp0 (text, self->text) == 0)
    return;
  g_free (self->text);
  self->text = g_steal_pointer (&text);
  sw_label_show (self->title, facts->title);
  sw_unparent_children (GTK_WIDGET (self->sections));
  for (guint i = 0; i < facts->sections->len; i++)
    append_section (self, facts->sections->pdata[i]);
  /* Folded sections are made from them when they are opened. */
  g_object_set_data_full (G_OBJECT (self->sections), "facts", g_steal_pointer (&facts),
                          (GDestroyNotify) sw_facts_free);
}

static void
copy (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (user_data), SW_INSPECTOR (user_data)->text);
  sw_toast (user_data, _ ("Parameters copied"));
}

static void
change_datum (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  SwInspector *self = user_data;

  sw_workpiece_set_datum (self->workpiece, get_single_feature (self), g_variant_get_boolean (state));
}

static void
sw_inspector_finalize (GObject *object)
{
  g_free (SW_INSPECTOR (object)->text);
  G_OBJECT_CLASS (sw_inspector_parent_class)->finalize (object);
}

static void
sw_inspector_class_init (SwInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sw_inspector_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/inspector.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwInspector, title);
  gtk_widget_class_bind_template_child (widget_class, SwInspector, subtitle);
  gtk_widget_class_bind_template_child (widget_class, SwInspector, datum_button);
  gtk_widget_class_bind_template_child (widget_class, SwInspector, datum_content);
  gtk_widget_class_bind_template_child (widget_class, SwInspector, sections);
}

static void
sw_inspector_init (SwInspector *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_inspector_attach (SwInspector *self, SwWorkpiece *workpiece, GActionMap *actions)
{
  static const GActionEntry entries[] = {
    { .name = "copy", .activate = copy },
    { .name = "datum", .state = "false", .change_state = change_datum },
  };

  self->workpiece = workpiece;
  self->actions = actions;
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), self);
  sw_connect (workpiece, "changed", update, self);
  sw_connect (sw_workpiece_get_selection (workpiece), "changed", update, self);
  update (self);
}
