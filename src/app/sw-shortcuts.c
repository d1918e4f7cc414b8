#include "app/sw-shortcuts.h"

#define CLOSE_CHILD "</object></child>"

typedef struct
{
  const char *title; /* without keys it starts a group; without a title the keys are not listed */
  const char *keys;
  const char *action; /* a detailed name; NULL where a widget handles the keys itself */
} Shortcut;

static const Shortcut general_shortcuts[] = {
  { N_ ("Files"), NULL, NULL },
  { N_ ("Open"), "<Control>o", "win.open" },
  { N_ ("Export as PDF"), "<Control>e", "part.export::pdf" },
  { N_ ("Export as CSV"), "<Control><Shift>e", "part.export::csv" },
  { N_ ("Export the flat pattern as DXF"), "<Control><Shift>f", "part.export-flat" },
  { N_ ("Compare with another file"), "<Control>m", "part.compare" },
  { N_ ("Correct the unit, scale or process"), "<Control>k", "part.correct::unit" },
  { N_ ("Read the file again"), "<Control>r", "part.reload" },
  { NULL, "F5", "part.reload" },
  { N_ ("Next tab"), "<Control>Tab", NULL },
  { N_ ("Close the tab"), "<Control>w", "win.close-tab" },

  { N_ ("General"), NULL, NULL },
  { N_ ("New window"), "<Control>n", "app.new-window" },
  { N_ ("Preferences"), "<Control>comma", "app.preferences" },
  { N_ ("Keyboard shortcuts"), "<Control>question", "app.shortcuts" },
  { N_ ("Quit"), "<Control>q", "app.quit" },

  { N_ ("Features"), NULL, NULL },
  { N_ ("Search"), "<Control>f", "part.search" },
  { N_ ("Feature list"), "<Alt>f", "part.show-list::features" },
  { N_ ("Process plan"), "<Alt>p", "part.show-list::plan" },
  { N_ ("Checks"), "<Alt>c", "part.show-list::checks" },
  { N_ ("Close or open a group"), "Left Right", NULL },
  { N_ ("Select nothing, or cancel"), "Escape", "part.escape" },
  { N_ ("Copy the parameters"), "<Control>c", "part.copy" },
  { N_ ("Use as datum"), "<Control>d", "part.datum" },
  { N_ ("Millimetres or inches"), "<Control>u", "app.switch-units" },
  { N_ ("Show the lists"), "F9", "part.show-lists" },
  { N_ ("Show the parameters"), "<Control>F9", "app.show-parameters" },
};

static const Shortcut view_shortcuts[] = {
  { N_ ("Moving the View"), NULL, NULL },
  { N_ ("Fit all"), "f", "part.fit" },
  { N_ ("Zoom to the selection"), "z", "part.zoom-to-selection" },
  { N_ ("Zoom in"), "plus", "part.zoom-in" },
  { NULL, "equal|KP_Add|<Control>plus|<Control>equal", "part.zoom-in" },
  { N_ ("Zoom out"), "minus", "part.zoom-out" },
  { NULL, "KP_Subtract|<Control>minus", "part.zoom-out" },
  { N_ ("Turn"), "Left Right Up Down", NULL },
  { N_ ("Pan"), "<Shift>Left <Shift>Right", NULL },
  { N_ ("From a corner"), "0", "part.look::corner" },
  { N_ ("Top"), "1", "part.look::top" },
  { N_ ("Front"), "2", "part.look::front" },
  { N_ ("Right"), "3", "part.look::right" },
  { N_ ("Bottom"), "4", "part.look::bottom" },
  { N_ ("Back"), "5", "part.look::back" },
  { N_ ("Left"), "6", "part.look::left" },

  { N_ ("Display"), NULL, NULL },
  { N_ ("3D view"), "<Control>1", "part.layout::3d" },
  { N_ ("Both views"), "<Control>2", "part.layout::both" },
  { N_ ("2D view"), "<Control>3", "part.layout::2d" },
  { N_ ("Shaded"), "s", "part.style::shaded" },
  { N_ ("See-through"), "t", "part.style::see-through" },
  { N_ ("Wireframe"), "w", "part.style::wireframe" },
  { N_ ("Section"), "x", "part.section" },
  { N_ ("Half section or flat pattern"), "h", "part.sketch" },
  { N_ ("Isolate the part"), "i", "part.isolate" },
  { N_ ("Colour by kind"), "c", "app.colour-by-kind" },
  { N_ ("Stock outline"), "b", "app.show-stock" },
  { N_ ("Dimensions"), "d", "app.show-dimensions" },
};

static const struct
{
  const char *name, *title;
  const Shortcut *shortcuts;
  gsize n_shortcuts;
} sections[] = {
  { "general", N_ ("Files and Features"), general_shortcuts, G_N_ELEMENTS (general_shortcuts) },
  { "views", N_ ("Views"), view_shortcuts, G_N_ELEMENTS (view_shortcuts) },
};

static void
add_shortcut (GtkWidgetClass *window_class, const Shortcut *entry)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;
  g_autoptr (GtkShortcut) shortcut = NULL;

  if (entry->action == NULL || !g_action_parse_detailed_name (entry->action, &name, &target, NULL))
    return;
  shortcut = gtk_shortcut_new (gtk_shortcut_trigger_parse_string (entry->keys), gtk_named_action_new (name));
  gtk_shortcut_set_arguments (shortcut, target);
  gtk_widget_class_add_shortcut (window_class, shortcut);
}

/* Unlike accelerators, these come after the widget that has the focus, so plain letters can still be typed.
 */
void
sw_shortcuts_add_to_window_class (GtkWidgetClass *window_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    for (gsize k = 0; k < sections[i].n_shortcuts; k++)
      add_shortcut (window_class, &sections[i].shortcuts[k]);
}

/* @property may be NULL. */
static void
open_child (GString *text, const char *type, const char *title, const char *property, const char *value)
{
  g_autofree char *start =
      g_markup_printf_escaped ("<child><object class='%s'><property name='title'>%s</property>", type, title);
  g_autofree char *more = property != NULL
                              ? g_markup_printf_escaped ("<property name='%s'>%s</property>", property, value)
                              : g_strdup ("");

  g_string_append_printf (text, "%s%s", start, more);
}

static void
describe_groups (GString *text, const Shortcut *shortcuts, gsize count)
{
  for (const Shortcut *entry = shortcuts; entry < shortcuts + count; entry++)
    if (entry->keys == NULL)
      {
        g_string_append (text, entry > shortcuts ? CLOSE_CHILD : "");
        open_child (text, "GtkShortcutsGroup", _ (entry->title), NULL, NULL);
      }
    else if (entry->title != NULL)
      {
        open_child (text, "GtkShortcutsShortcut", _ (entry->title), "accelerator", entry->keys);
        g_string_append (text, CLOSE_CHILD);
      }
  g_string_append (text, CLOSE_CHILD);
}

/* GTK builds this window only from a description. */
GtkWindow *
sw_shortcuts_window_new (void)
{
  g_autoptr (GString) text = g_string_new (
      "<interface><object class='GtkShortcutsWindow' id='window'><property name='modal'>1</property>");
  g_autoptr (GtkBuilder) builder = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      open_child (text, "GtkShortcutsSection", _ (sections[i].title), "section-name", sections[i].name);
      g_string_append (text, "<property name='max-height'>16</property>");
      describe_groups (text, sections[i].shortcuts, sections[i].n_shortcuts);
      g_string_append (text, CLOSE_CHILD);
    }
  g_string_append (text, "</object></interface>");
  builder = gtk_builder_new_from_string (text->str, text->len);
  return GTK_WINDOW (gtk_builder_get_object (builder, "window"));
}
