#include "base/sw-install.h"

#include "config.h"

#include <libintl.h>
#include <locale.h>

/* Programs lie in src or in tests/<room> of the build folder. */
#define DEEPEST_IN_BUILD 2

static const struct
{
  const char *in_build, *in_prefix, *as_configured;
} places[] = {
  [SW_INSTALL_SAMPLES] = { "data/samples", "share/swarf/samples", SW_DATADIR "/swarf/samples" },
  [SW_INSTALL_SCHEMAS] = { "resources", "share/glib-2.0/schemas", SW_DATADIR "/glib-2.0/schemas" },
  [SW_INSTALL_TRANSLATIONS] = { "po", "share/locale", SW_LOCALEDIR },
};

static char *
join_if_folder (const char *parent, const char *child)
{
  g_autofree char *path = g_build_filename (parent, child, NULL);

  return g_file_test (path, G_FILE_TEST_IS_DIR) ? g_steal_pointer (&path) : NULL;
}

static char *
find_from_program (const char *program, SwInstallFolder folder)
{
  g_autofree char *program_folder = g_path_get_dirname (program);
  g_autofree char *prefix = g_path_get_dirname (program_folder);
  g_autofree char *above = g_strdup (prefix);

  for (int level = 0; level < DEEPEST_IN_BUILD; level++)
    {
      g_autofree char *mark_of_build = join_if_folder (above, "meson-info");
      char *next;

      if (mark_of_build != NULL)
        return g_build_filename (above, places[folder].in_build, NULL);
      next = g_path_get_dirname (above);
      g_free (above);
      above = next;
    }
  return join_if_folder (prefix, places[folder].in_prefix);
}

char *
sw_install_find (SwInstallFolder folder)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  char *found = program != NULL ? find_from_program (program, folder) : NULL;

  return found != NULL ? found : g_strdup (places[folder].as_configured);
}

void
sw_install_set_up_language (void)
{
  g_autofree char *translations = sw_install_find (SW_INSTALL_TRANSLATIONS);

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
