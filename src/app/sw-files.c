#include "app/sw-files.h"

#define CHOOSER_KEY "file-chooser"

typedef struct
{
  GtkWidget *widget;
  SwFileChosenFunc chosen;
} Question;

char *
sw_file_get_display_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return name != NULL ? g_filename_display_name (name) : g_file_get_uri (file);
}

char *
sw_file_get_display_folder (GFile *file)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autofree char *below_home = folder != NULL ? g_file_get_relative_path (home, folder) : NULL;
  g_autofree char *readable = below_home != NULL ? g_filename_display_name (below_home) : NULL;

  if (readable != NULL)
    return g_build_filename ("~", readable, NULL);
  return folder != NULL ? g_file_get_parse_name (folder) : g_strdup ("");
}

static void
on_response (GtkFileChooser *chooser, int response, const Question *question)
{
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;

  for (guint i = 0; files != NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      question->chosen (question->widget, file);
    }
}

static void
free_chooser (gpointer chooser)
{
  gtk_native_dialog_destroy (chooser);
  g_object_unref (chooser);
}

GtkFileChooser *
sw_file_chooser_new (GtkWidget *widget, const char *title, GtkFileChooserAction action,
                     SwFileChosenFunc chosen)
{
  GtkFileChooserNative *chooser =
      gtk_file_chooser_native_new (title, GTK_WINDOW (gtk_widget_get_root (widget)), action, NULL, NULL);
  Question *question = g_new (Question, 1);

  *question = (Question){ widget, chosen };
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_object_set_data_full (G_OBJECT (chooser), "question", question, g_free);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response), question);
  g_object_set_data_full (G_OBJECT (widget), CHOOSER_KEY, chooser, free_chooser);
  return GTK_FILE_CHOOSER (chooser);
}

void
sw_file_chooser_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes)
{
  g_autoptr (GtkFileFilter) wanted = gtk_file_filter_new ();
  g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();

  gtk_file_filter_set_name (wanted, name);
  for (; *suffixes != NULL; suffixes++)
    gtk_file_filter_add_suffix (wanted, *suffixes);
  gtk_file_chooser_add_filter (chooser, wanted);
  gtk_file_filter_set_name (all, _ ("All Files"));
  gtk_file_filter_add_pattern (all, "*");
  gtk_file_chooser_add_filter (chooser, all);
}

void
sw_file_chooser_filter_parts (GtkFileChooser *chooser)
{
  static const char *const suffixes[] = { "dxf", "pdf", "igs", "iges", "stp", "step", "stpz", "p21", NULL };

  sw_file_chooser_filter (chooser, _ ("DXF, PDF, IGES and STEP Files"), suffixes);
}

void
sw_file_chooser_start_beside (GtkFileChooser *chooser, GFile *file)
{
  g_autoptr (GFile) folder = file != NULL ? g_file_get_parent (file) : NULL;

  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
}
