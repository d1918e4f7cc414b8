#include "app/state/sw-settings.h"
#include "app/sw-application.h"
#include "base/sw-install.h"

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSettings) settings = NULL;
  g_autoptr (SwApplication) application = NULL;

  sw_install_set_up_language ();
  g_set_application_name ("Swarf");
  settings = sw_settings_new (&error);
  if (settings == NULL)
    {
      g_printerr ("swarf: %s\n", error->message);
      return EXIT_FAILURE;
    }
  application = sw_application_new (settings, G_APPLICATION_DEFAULT_FLAGS);
  return g_application_run (G_APPLICATION (application), argc, argv);
}
