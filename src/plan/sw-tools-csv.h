/* The rows of a tool library, as any spreadsheet saves them. */
#pragma once

#include "plan/sw-tools.h"

/* Appends to @tools (SwTool), with their names in @arena. An error gives the line. */
gboolean sw_tools_read_csv (GBytes *bytes, GArray *tools, SwArena *arena, GError **error);
