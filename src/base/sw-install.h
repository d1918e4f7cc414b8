/* The files that come with the programs, found from where the running program lies. That serves the build
 * folder and any prefix, also one that was moved after installing. */
#pragma once

#include <glib.h>

typedef enum
{
  SW_INSTALL_SAMPLES,
  SW_INSTALL_SCHEMAS,
  SW_INSTALL_TRANSLATIONS,
} SwInstallFolder;

/* Free with g_free(). The folder need not exist. */
char *sw_install_find (SwInstallFolder folder);
/* Takes on the user's locale and binds Swarf's translations. Each program calls it first. */
void sw_install_set_up_language (void);
