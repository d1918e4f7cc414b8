#include "app/sw-attacher.h"

#include "app/sw-files.h"
#include "pipeline/sw-pipeline.h"

#define ATTACHER_KEY "attacher"

typedef struct
{
  SwWorkpiece *workpiece;
  GActionMap *actions;
} Attacher;

static Attacher *
get_attacher (gpointer widget)
{
  return g_object_get_data (widget, ATTACHER_KEY);
}

static void
on_chosen (gpointer widget, GFile *file)
{
  g_autofree char *path = g_file_get_path (file);

  if (path != NULL)
    sw_workpiece_set_drawing (get_attacher (widget)->workpiece, path);
  else
    sw_toast (widget, _ ("Copy the drawing to this computer first"));
}

static void
ask (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  GtkFileChooser *chooser =
      sw_file_chooser_new (widget, _ ("Attach Drawing"), GTK_FILE_CHOOSER_ACTION_OPEN, on_chosen);

  sw_file_chooser_filter (chooser, _ ("PDF, DXF and IGES Drawings"),
                          (const char *[]){ "pdf", "dxf", "igs", "iges", NULL });
  sw_file_chooser_start_beside (chooser, sw_workpiece_get_file (get_attacher (widget)->workpiece));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

static void
attach_namesake (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  SwWorkpiece *workpiece = get_attacher (widget)->workpiece;

  sw_workpiece_set_drawing (workpiece, sw_workpiece_get_results (workpiece)->drawing_beside);
}

static void
detach (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  sw_workpiece_set_drawing (get_attacher (widget)->workpiece, NULL);
}

static void
enable_actions (GtkWidget *widget)
{
  const Attacher *self = get_attacher (widget);
  const SwDocument *document = sw_workpiece_get_results (self->workpiece)->document;

  sw_enable_action (self->actions, "attach-drawing", document != NULL && sw_document_has_solid (document));
  sw_enable_action (self->actions, "detach-drawing", sw_workpiece_get_drawing (self->workpiece) != NULL);
}

void
sw_attacher_add_actions (GtkWidget *widget, SwWorkpiece *workpiece, GActionMap *actions)
{
  static const GActionEntry entries[] = {
    { .name = "attach-drawing", .activate = ask },
    { .name = "attach-namesake", .activate = attach_namesake },
    { .name = "detach-drawing", .activate = detach },
  };

  g_object_set_data_full (G_OBJECT (widget), ATTACHER_KEY,
                          g_memdup2 (&(Attacher){ workpiece, actions }, sizeof (Attacher)), g_free);
  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), widget);
  sw_connect (workpiece, "changed", enable_actions, widget);
  enable_actions (widget);
}
