#include "cli/sw-cli.h"

SwExit
sw_cli_tools (SwCall *call)
{
  g_autoptr (GBytes) text = sw_tool_library_get_default_text ();
  SwExit status = sw_call_parse (call, NULL);

  if (status != SW_EXIT_DONE)
    return status;
  return sw_call_write (call, g_bytes_get_data (text, NULL), g_bytes_get_size (text));
}
