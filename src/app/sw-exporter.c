#include "app/sw-exporter.h"

#include "app/state/sw-work.h"
#include "app/sw-files.h"
#include "report/sw-export.h"
#include "report/sw-flat-dxf.h"
#include "report/sw-output.h"
#include "report/sw-stl.h"

#include <locale.h>

#define QUESTION_KEY "export"

typedef struct
{
  SwJob *job;
  SwExportOptions options;
  const SwPart *unfolded, *modelled; /* of the job; both are NULL for a report */
  GPtrArray *doubts;                 /* of a model */
  GFile *file;
  GtkWidget *toasts; /* weak: a report is finished even if its tab or its window is closed */
  SwWork *work;
} Export;

static void
export_free (gpointer data)
{
  Export *self = data;

  sw_job_unref (self->job);
  g_clear_pointer (&self->doubts, g_ptr_array_unref);
  g_clear_object (&self->file);
  g_clear_weak_pointer (&self->toasts);
  g_free (self);
}

static gboolean
write_file (gpointer data, const SwProgress *progress, GError **error)
{
  const Export *self = data;
  g_autofree char *path = g_file_get_path (self->file);
  g_autoptr (GBytes) bytes =
      self->unfolded != NULL ? sw_flat_dxf_new (self->unfolded, self->job->options.units, error)
      : self->modelled != NULL
          ? sw_stl_new (self->modelled, self->job->options.units, self->doubts, progress, error)
          : sw_export (self->job, &self->options, progress, error);

  if (bytes != NULL && path != NULL)
    return sw_output_save (path, bytes, error);
  return bytes != NULL
         && g_file_replace_contents (self->file, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                                     NULL, FALSE, G_FILE_CREATE_NONE, NULL, NULL, error);
}

static void
tell (const Export *self, const char *heading, const char *body)
{
  GtkWindow *window = self->toasts != NULL ? GTK_WINDOW (gtk_widget_get_root (self->toasts)) : NULL;
  GtkWidget *dialog = adw_message_dialog_new (window, heading, body);

  gtk_window_set_application (GTK_WINDOW (dialog), GTK_APPLICATION (g_application_get_default ()));
  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
tell_failure (const Export *self, const GError *error)
{
  tell (self,
        self->unfolded != NULL   ? _ ("The Flat Pattern Could Not Be Saved")
        : self->modelled != NULL ? _ ("The Model Could Not Be Saved")
                                 : _ ("The Report Could Not Be Saved"),
        error->message);
}

static void
tell_doubts (const Export *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->doubts->len; i++)
    g_string_append_printf (text, i > 0 ? "\n\n%s" : "%s", (const char *) self->doubts->pdata[i]);
  tell (self, _ ("The Model Was Saved, but Needs Checking"), text->str);
}

static void
tell_success (const Export *self)
{
  g_autofree char *name = sw_file_get_display_name (self->file);
  g_autofree char *title = g_markup_printf_escaped (_ ("Saved “%s”"), name);
  g_autofree char *uri = g_file_get_uri (self->file);
  AdwToast *toast = adw_toast_new (title);

  adw_toast_set_button_label (toast, _ ("_Open"));
  adw_toast_set_action_name (toast, "win.launch");
  adw_toast_set_action_target (toast, "s", uri);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (self->toasts), toast);
}

static void
on_written (gpointer owner, gpointer data, const GError *error)
{
  Export *self = data;

  g_clear_pointer (&self->work, sw_work_free);
  if (error != NULL)
    tell_failure (self, error);
  else if (self->doubts != NULL && self->doubts->len > 0)
    tell_doubts (self);
  else if (self->toasts != NULL)
    tell_success (self);
}

static void
on_chosen (gpointer widget, GFile *file)
{
  Export *self = g_object_steal_data (widget, QUESTION_KEY);
  g_autofree char *name = g_file_get_basename (file);
  SwExportFormat named;

  /* A name with another format's extension is taken at its word. */
  if (self->options.format != SW_EXPORT_INSPECTION && sw_export_format_from_path (name, &named))
    self->options.format = named;
  self->file = g_object_ref (file);
  g_set_weak_pointer (&self->toasts, gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY));
  self->work = sw_work_start (write_file, self, export_free, on_written, NULL);
}

/* Takes @self. The name that is offered is the open file's, with @ending for its extension. */
static void
ask (Export *self, GtkWidget *widget, SwWorkpiece *workpiece, const char *title, const char *kind,
     const char *ending)
{
  GtkFileChooser *chooser = sw_file_chooser_new (widget, title, GTK_FILE_CHOOSER_ACTION_SAVE, on_chosen);
  const char *source = sw_workpiece_get_name (workpiece), *dot = strrchr (source, '.');
  g_autofree char *name = g_strdup_printf (
      "%.*s%s", (int) (dot != NULL ? dot - source : (gssize) strlen (source)), source, ending);

  self->job = sw_job_ref (sw_workpiece_get_results (workpiece)->job);
  g_object_set_data_full (G_OBJECT (widget), QUESTION_KEY, self, export_free);
  sw_file_chooser_filter (chooser, kind, (const char *[]){ strrchr (ending, '.') + 1, NULL });
  sw_file_chooser_start_beside (chooser, sw_workpiece_get_file (workpiece));
  gtk_file_chooser_set_current_name (chooser, name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
sw_exporter_ask (GtkWidget *widget, SwWorkpiece *workpiece, const char *format)
{
  Export *self = g_new0 (Export, 1);
  const SwExportFormatInfo *info;
  g_autofree char *ending = NULL;

  self->options.paper = g_settings_get_enum (sw_workpiece_get_settings (workpiece), "paper");
  self->options.decimal_comma = *localeconv ()->decimal_point == ',';
  for (SwExportFormat known = 0; known < SW_N_EXPORT_FORMATS; known++)
    if (g_str_equal (sw_export_format_get_info (known)->key, format))
      self->options.format = known;
  info = sw_export_format_get_info (self->options.format);
  ending = g_strconcat (self->options.format == SW_EXPORT_INSPECTION ? "-inspection." : ".", info->extension,
                        NULL);
  ask (self, widget, workpiece, _ ("Export Report"), _ (info->label), ending);
}

const SwPart *
sw_exporter_get_sheet_part (SwWorkpiece *workpiece)
{
  const SwPart *part;
  const SwAnalysis *analysis;

  if (!sw_workpiece_is_planned (workpiece))
    return NULL;
  part = sw_workpiece_get_current_part (workpiece);
  if (part != NULL)
    return part->sheet_metal != NULL ? part : NULL;

  analysis = sw_workpiece_get_results (workpiece)->job->analysis;
  for (guint32 i = 0; i < analysis->n_parts; i++)
    if (analysis->parts[i].sheet_metal != NULL)
      {
        if (part != NULL)
          return NULL;
        part = &analysis->parts[i];
      }
  return part;
}

/* A part of an assembly gets its number. */
static char *
make_ending (SwWorkpiece *workpiece, const SwPart *part, const char *ending)
{
  const SwAnalysis *analysis = sw_workpiece_get_results (workpiece)->job->analysis;

  return analysis->n_parts > 1 ? g_strdup_printf ("-%u%s", (guint) (part - analysis->parts) + 1, ending)
                               : g_strdup (ending);
}

/* A DXF with the model's own name is often its drawing, so that name is not offered. */
void
sw_exporter_ask_for_flat (GtkWidget *widget, SwWorkpiece *workpiece)
{
  Export *self = g_new0 (Export, 1);
  g_autofree char *ending = NULL;

  self->unfolded = sw_exporter_get_sheet_part (workpiece);
  ending = make_ending (workpiece, self->unfolded, "-flat.dxf");
  ask (self, widget, workpiece, _ ("Export Flat Pattern"), _ ("DXF drawing"), ending);
}

void
sw_exporter_ask_for_model (GtkWidget *widget, SwWorkpiece *workpiece)
{
  const SwPart *part = sw_workpiece_get_current_part (workpiece);
  g_autofree char *ending = make_ending (workpiece, part, ".stl");
  Export *self = g_new0 (Export, 1);

  self->modelled = part;
  self->doubts = g_ptr_array_new_with_free_func (g_free);
  ask (self, widget, workpiece, _ ("Export Model"), _ ("STL model"), ending);
}
