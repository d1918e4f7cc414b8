/* GTK and libadwaita, with the few shorthands that every type here uses. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#define SW_RESOURCE(path) "/org/swarf/Swarf/" path

/* A signal without arguments. */
static inline guint
sw_add_signal (gpointer klass, const char *name)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       0);
}

/* Calls @method (@self) on @signal for as long as @self lives. */
#define sw_connect(source, signal, method, self)                                                             \
  g_signal_connect_object ((source), (signal), G_CALLBACK (method), (self), G_CONNECT_SWAPPED)

static inline void
sw_unparent_children (GtkWidget *widget)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (widget)) != NULL;)
    gtk_widget_unparent (child);
}

static inline void
sw_set_css_class (GtkWidget *widget, const char *name, gboolean wanted)
{
  (wanted ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, name);
}

/* Hides @label where @text is NULL. */
static inline void
sw_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

static inline void
sw_enable_action (gpointer action_map, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (action_map, name)), enabled);
}

/* Shows @text for a moment in the window of @widget. */
static inline void
sw_toast (GtkWidget *widget, const char *text)
{
  GtkWidget *overlay = gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (overlay != NULL)
    adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), adw_toast_new (markup));
}

/* Gives @child that size, or its least one where that is larger. */
static inline void
sw_allocate_at_least (GtkWidget *child, int width, int height)
{
  int least_width, least_height;

  gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  width = MAX (width, least_width);
  gtk_widget_measure (child, GTK_ORIENTATION_VERTICAL, width, &least_height, NULL, NULL, NULL);
  gtk_widget_allocate (child, width, MAX (height, least_height), -1, NULL);
}
