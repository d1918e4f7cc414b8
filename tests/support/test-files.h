/* Files of the source tree, for tests. */
#pragma once

#include <glib.h>

/* The content of @path, which is given from the project's root. */
GBytes *test_read_file (const char *path);
