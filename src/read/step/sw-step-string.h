/* The escapes of STEP's strings. */
#pragma once

#include <glib.h>

/* Valid UTF-8 from the @length bytes between a string's quotes. Free with g_free(). */
char *sw_step_decode_string (const char *text, gsize length);
