#include "read/step/sw-step-assembly.h"

#include <string.h>

gboolean
sw_step_is_real_name (const char *name)
{
  gboolean is_entity_number = *name == '#' && name[1 + strspn (name + 1, "0123456789")] == '\0';

  return *name != '\0' && !is_entity_number && g_ascii_strcasecmp (name, "none") != 0
         && !g_str_has_prefix (name, "Open CASCADE STEP translator");
}

char *
sw_step_read_product_name (SwStepFile *file, const SwStepEntity *definition)
{
  SwStepCursor product = sw_step_open (file, sw_step_follow (file, sw_step_follow (file, definition, 2), 2));
  g_autofree char *id = sw_step_take_string (&product);
  g_autofree char *name = sw_step_take_string (&product);

  /* A part can do without its name. */
  if (!file->failure.fatal)
    sw_step_forget_failure (file);
  return sw_step_is_real_name (name) ? g_steal_pointer (&name)
         : sw_step_is_real_name (id) ? g_steal_pointer (&id)
                                     : NULL;
}
