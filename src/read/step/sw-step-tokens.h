/* The smallest pieces of a STEP file. @end is where its closing keyword starts, which stops every loop. */
#pragma once

#include "base/sw-digits.h"
#include "read/step/sw-step-file.h"

/* Past the comment whose first character is at @at. */
static inline const char *
sw_step_skip_comment (const char *at, const char *end)
{
  for (at += 2; at + 1 < end; at++)
    if (at[0] == '*' && at[1] == '/')
      return at + 2;
  return end;
}

static inline const char *
sw_step_skip_space (const char *at, const char *end)
{
  for (;; at = sw_step_skip_comment (at, end))
    {
      while ((guchar) *at <= ' ')
        at++;
      if (G_LIKELY (at[0] != '/' || at[1] != '*'))
        return at;
    }
}

/* Past the string that opens at @at. Some programs forget to double a quote, so only one that ends an
 * argument ends the string. */
static inline const char *
sw_step_skip_string (const char *at, const char *end)
{
  for (at++; at < end;)
    if (*at++ == '\'')
      {
        const char *next = at;

        while ((guchar) *next <= ' ')
          next++;
        if (*next == ',' || *next == ')' || (next[0] == '/' && next[1] == '*'))
          return at;
        at += *at == '\'';
      }
  return end;
}

/* Reads the digits of an entity's number. FALSE if there are none or too many. */
static inline gboolean
sw_step_read_digits (const char **at, guint64 *number)
{
  const char *start = *at, *next = start;
  guint64 word = sw_word_load (start), value;
  guint count = sw_word_count_digits (word);

  value = count > 0 ? sw_word_read_digits (word, count) : 0;
  for (next += count; G_UNLIKELY (count == 8) && (guchar) (*next - '0') < 10; next++)
    value = 10 * value + (guchar) (*next - '0');
  *number = value;
  *at = next;
  return next > start && next - start <= SW_STEP_NUMBER_DIGITS;
}

/* Whether a line break, with no indent after it, comes just before or at @at. */
static inline gboolean
sw_step_is_at_line_break (const char *at)
{
  return at[-1] == '\n' || at[-1] == '\r' || at[0] == '\n' || at[0] == '\r';
}
