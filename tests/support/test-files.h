/* Files of the source tree, for tests. */
#pragma once

#include <glib.h>

/* The content of @path, which is given from the project's root. */
GBytes *test_read_file (const char *path);
/* Adds a test under @prefix for each file in @folder whose name ends in @suffix. @test is given the path. */
void test_add_for_files (const char *prefix, const char *folder, const char *suffix, GTestDataFunc test);
