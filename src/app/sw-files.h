/* Naming files, and asking the user for them. */
#pragma once

#include "app/sw-gtk.h"

/* Valid UTF-8, without asking the disk. Free with g_free(). */
char *sw_file_get_display_name (GFile *file);
/* Likewise its folder, with "~" for the home folder. */
char *sw_file_get_display_folder (GFile *file);

/* Called for each file that was chosen. */
typedef void (*SwFileChosenFunc) (gpointer widget, GFile *file);

/* A chooser over the window of @widget, which owns it. Set it up, then show it with
 * gtk_native_dialog_show(). */
GtkFileChooser *sw_file_chooser_new (GtkWidget *widget, const char *title, GtkFileChooserAction action,
                                     SwFileChosenFunc chosen);
/* @suffixes ends in NULL. A filter for all files follows it. */
void sw_file_chooser_filter (GtkFileChooser *chooser, const char *name, const char *const *suffixes);
void sw_file_chooser_filter_parts (GtkFileChooser *chooser);
/* Starts in the folder of @file, which may be NULL. */
void sw_file_chooser_start_beside (GtkFileChooser *chooser, GFile *file);
