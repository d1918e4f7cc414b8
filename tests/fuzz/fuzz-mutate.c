/* Flipped bytes mostly end as syntax errors. Changing one whole number keeps a file well formed, and so
 * reaches recognition and meshing with broken geometry and references. */
#include "fuzz/fuzz.h"

#include <glib.h>
#include <string.h>

#define LONGEST_NUMBER 31

typedef struct
{
  gsize start, length;
} Span;

static gboolean
is_in_number (uint8_t byte)
{
  return g_ascii_isdigit (byte) || byte == '.' || byte == '-';
}

/* Empty if there is none after the place that was drawn. */
static Span
pick_number (const uint8_t *data, gsize size, GRand *random)
{
  Span span = { g_rand_int_range (random, 0, (gint32) size), 0 };

  while (span.start < size && !g_ascii_isdigit (data[span.start]))
    span.start++;
  while (span.start > 0 && span.start < size && is_in_number (data[span.start - 1]))
    span.start--;
  while (span.start + span.length < size && span.length < LONGEST_NUMBER
         && is_in_number (data[span.start + span.length]))
    span.length++;
  return span;
}

static char *
pick_replacement (const uint8_t *data, gsize size, Span old, GRand *random)
{
  static const char *const extremes[] = { "0",   "1",     "-1",  "1E-9",       "1E-300",
                                          "1E9", "1E300", "360", "2147483647", "4294967295" };
  static const double nudges[] = { 1e-5, -3e-3, 0.05, 1, -1, 2, -2, 10 };
  g_autofree char *text = g_strndup ((const char *) data + old.start, old.length);
  double value = g_ascii_strtod (text, NULL);
  Span other = pick_number (data, size, random);

  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      return g_strdup (extremes[g_rand_int_range (random, 0, G_N_ELEMENTS (extremes))]);
    case 1:
      return g_strndup ((const char *) data + other.start, other.length);
    case 2:
      return g_strdup_printf ("%.12g", -value);
    default:
      return g_strdup_printf ("%.12g", value + nudges[g_rand_int_range (random, 0, G_N_ELEMENTS (nudges))]);
    }
}

/* IGES counts columns, so there the blanks that follow on the line give or take the room. */
static gsize
replace (uint8_t *data, gsize size, gsize max_size, Span old, const char *text)
{
  gsize length = strlen (text), end = old.start + old.length;
  gboolean in_columns = size > 80 && data[72] == 'S';

  if (in_columns && length <= old.length)
    {
      memset (data + old.start, ' ', old.length);
      old.start = end - length;
    }
  else if (in_columns)
    {
      const char *room =
          g_strstr_len ((const char *) data + end, (gssize) MIN (size - end, 64), "            ");

      if (room == NULL || length - old.length > 12)
        return size;
      memmove (data + old.start + length, data + end, (const uint8_t *) room - (data + end));
    }
  else if (size - old.length + length <= max_size)
    {
      memmove (data + old.start + length, data + end, size - end);
      size = size - old.length + length;
    }
  else
    return size;

  for (gsize i = 0; i < length; i++)
    data[old.start + i] = text[i];
  return size;
}

size_t
LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t max_size, unsigned int seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);

  if (size == 0 || g_rand_int_range (random, 0, 5) == 0)
    return LLVMFuzzerMutate (data, size, max_size);

  Span old = pick_number (data, size, random);
  g_autofree char *text = pick_replacement (data, size, old, random);

  return replace (data, size, max_size, old, text);
}
