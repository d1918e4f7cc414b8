#include "app/panels/sw-notices.h"

typedef struct
{
  char *text;
  const char *button, *action; /* the latter is a detailed name; both may be NULL */
  gboolean is_error;
} Notice;

struct _SwNotices
{
  AdwBin parent_instance;
  GtkWidget *bar, *more;
  AdwBin *first;
  GtkBox *all;
  SwWorkpiece *workpiece;
  char *shown; /* every text; the bar comes back, once closed, only when that changes */
};

G_DEFINE_FINAL_TYPE (SwNotices, sw_notices, ADW_TYPE_BIN)

static void
clear_notice (gpointer data)
{
  g_free (((Notice *) data)->text);
}

static void
add (GArray *notices, Notice notice)
{
  g_array_append_val (notices, notice);
}

static void
list_errors (SwNotices *self, GArray *notices)
{
  const char *tools_error = sw_workpiece_get_results (self->workpiece)->tools_error;
  gboolean stopped = FALSE;

  for (SwStageKind stage = 0; stage < SW_STAGE_COMPARE; stage++)
    {
      const GError *error = sw_workpiece_get_error (self->workpiece, stage);

      if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        stopped = TRUE;
      else if (error != NULL)
        add (notices,
             (Notice){ g_strdup_printf (
                           stage == SW_STAGE_READ ? _ ("What you see is from an earlier reading. %s") : "%s",
                           error->message),
                       _ ("Try Again"), "part.reload", TRUE });
    }
  if (stopped)
    add (notices,
         (Notice){ g_strdup (_ ("The work was cancelled, so what you see may be incomplete or out of date.")),
                   _ ("Start Again"), "part.reload", TRUE });
  if (tools_error != NULL)
    add (notices,
         (Notice){ g_strdup_printf (_ ("The built-in tools are used instead of yours. %s"), tools_error),
                   _ ("Preferences"), "app.preferences-page::machining", TRUE });
}

/* Either those that a correction mends, or the others. */
static void
list_warnings (const SwWarnings *warnings, gboolean mendable, GArray *notices)
{
  static const char *const mends[][2] = {
    [SW_WARNING_UNIT] = { N_ ("Set Unit…"), "part.correct::unit" },
    [SW_WARNING_SCALE] = { N_ ("Set Scale…"), "part.correct::scale" },
    [SW_WARNING_PROJECTION] = { N_ ("Set Projection…"), "part.correct::projection" },
    [SW_WARNING_THICKNESS] = { N_ ("Set Thickness…"), "part.correct::thickness" },
    [SW_WARNING_LAYERS] = { N_ ("Choose Layers…"), "part.correct::layers" },
  };

  for (const SwWarning *warning = warnings->first; warning != NULL; warning = warning->next)
    if (mendable == (warning->topic != SW_WARNING_GENERAL))
      add (notices, (Notice){ g_strdup (warning->text), mendable ? _ (mends[warning->topic][0]) : NULL,
                              mends[warning->topic][1], FALSE });
}

static void
list_formed_parts (const SwAnalysis *analysis, GArray *notices)
{
  for (const SwPart *part = analysis->parts; part < analysis->parts + analysis->n_parts; part++)
    if (part->process == SW_PROCESS_OTHER)
      add (
          notices,
          (Notice){
              g_strdup_printf (
                  _ ("“%s” is taken as cast, moulded or printed, so only its machined features are planned."),
                  part->name),
              _ ("Set Process…"), "part.correct::process", FALSE });
}

static void
offer_drawing (SwNotices *self, GArray *notices)
{
  const char *path = sw_workpiece_get_results (self->workpiece)->drawing_beside;
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;

  if (name != NULL && sw_workpiece_get_drawing (self->workpiece) == NULL)
    add (
        notices,
        (Notice){ g_strdup_printf (
                      _ ("The drawing “%s” lies beside this model, and may give its threads and tolerances."),
                      name),
                  _ ("Attach Drawing"), "part.attach-namesake", FALSE });
}

static GArray *
list_notices (SwNotices *self)
{
  const SwResults *results = sw_workpiece_get_results (self->workpiece);
  GPtrArray *meshes[] = { results->body_meshes, results->part_meshes };
  GArray *notices = g_array_new (FALSE, FALSE, sizeof (Notice));
  const SwWarnings *warnings;

  g_array_set_clear_func (notices, clear_notice);
  if (results->document == NULL)
    return notices;
  warnings = results->catalog != NULL ? &sw_catalog_get_analysis (results->catalog)->warnings
                                      : &results->document->warnings;
  list_errors (self, notices);
  list_warnings (warnings, TRUE, notices);
  if (results->catalog != NULL)
    list_formed_parts (sw_catalog_get_analysis (results->catalog), notices);
  offer_drawing (self, notices);
  list_warnings (warnings, FALSE, notices);
  for (gsize i = 0; i < G_N_ELEMENTS (meshes); i++)
    for (guint k = 0; meshes[i] != NULL && k < meshes[i]->len; k++)
      list_warnings (&((const SwDisplayMesh *) meshes[i]->pdata[k])->mesh->warnings, FALSE, notices);
  return notices;
}

static GtkWidget *
make_line (SwNotices *self, const Notice *notice, gboolean brief)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 10);
  GtkWidget *icon =
      gtk_image_new_from_icon_name (notice->is_error ? "dialog-error-symbolic" : "dialog-warning-symbolic");
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", notice->text, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE,
                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 50, NULL);

  if (brief)
    g_object_set (label, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, "tooltip-text", notice->text, NULL);
  gtk_widget_add_css_class (icon, notice->is_error ? "error" : "warning");
  gtk_box_append (GTK_BOX (line), icon);
  gtk_box_append (GTK_BOX (line), label);
  if (notice->action != NULL)
    {
      GtkWidget *button =
          g_object_new (GTK_TYPE_BUTTON, "label", notice->button, "valign", GTK_ALIGN_CENTER, NULL);

      sw_connect (button, "clicked", gtk_menu_button_popdown, self->more);
      gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), notice->action);
      gtk_box_append (GTK_BOX (line), button);
    }
  return line;
}

static void
update (SwNotices *self)
{
  g_autoptr (GArray) notices = list_notices (self);
  g_autoptr (GString) texts = g_string_new (NULL);
  g_autofree char *count = g_strdup_printf (_ ("All %u"), notices->len);

  for (guint i = 0; i < notices->len; i++)
    g_string_append (texts, g_array_index (notices, Notice, i).text);
  if (g_strcmp0 (texts->str, self->shown) == 0)
    return;
  g_free (self->shown);
  self->shown = g_strdup (texts->str);

  gtk_widget_set_visible (GTK_WIDGET (self), notices->len > 0);
  gtk_widget_set_visible (self->more, notices->len > 1);
  gtk_menu_button_set_label (GTK_MENU_BUTTON (self->more), count);
  sw_unparent_children (GTK_WIDGET (self->all));
  for (guint i = 0; i < notices->len; i++)
    gtk_box_append (self->all, make_line (self, &g_array_index (notices, Notice, i), FALSE));
  adw_bin_set_child (self->first,
                     notices->len > 0 ? make_line (self, &g_array_index (notices, Notice, 0), TRUE) : NULL);
  sw_set_css_class (self->bar, "grave", notices->len > 0 && g_array_index (notices, Notice, 0).is_error);
}

static void
sw_notices_finalize (GObject *object)
{
  g_free (SW_NOTICES (object)->shown);
  G_OBJECT_CLASS (sw_notices_parent_class)->finalize (object);
}

static void
sw_notices_class_init (SwNoticesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = sw_notices_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, SW_RESOURCE ("ui/notices.ui"));
  gtk_widget_class_bind_template_child (widget_class, SwNotices, bar);
  gtk_widget_class_bind_template_child (widget_class, SwNotices, more);
  gtk_widget_class_bind_template_child (widget_class, SwNotices, first);
  gtk_widget_class_bind_template_child (widget_class, SwNotices, all);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_hide);
}

static void
sw_notices_init (SwNotices *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
sw_notices_attach (SwNotices *self, SwWorkpiece *workpiece)
{
  self->workpiece = workpiece;
  sw_connect (workpiece, "changed", update, self);
  update (self);
}
