/* Numbers to and from text, with a decimal point whatever the locale. */
#pragma once

#include <glib.h>

/* Reads a decimal number that starts at *@cursor and ends by @end, with an optional sign and E or D
 * exponent, and moves *@cursor past it. FALSE if there is none, or it is not finite. */
gboolean sw_number_parse (const char **cursor, const char *end, double *value);

/* Short enough to pass by value: g_print ("%s", sw_number_format (x, 3).text). */
typedef struct
{
  char text[40];
} SwNumberText;

/* @value rounded to @decimals places (9 at most), without trailing zeroes or a minus before zero. */
SwNumberText sw_number_format (double value, int decimals);
