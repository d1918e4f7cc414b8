/* Decimal digits, eight at a time. */
#pragma once

#include <glib.h>
#include <string.h>

#define SW_EACH_BYTE(value) (G_GUINT64_CONSTANT (0x0101010101010101) * (value))

/* The eight bytes at @at, with the first one lowest. */
static inline guint64
sw_word_load (const char *at)
{
  guint64 word;

  memcpy (&word, at, sizeof word);
  return GUINT64_FROM_LE (word);
}

/* How many digits @word starts with. */
static inline guint
sw_word_count_digits (guint64 word)
{
  guint64 others = ((word + SW_EACH_BYTE (0x7f - '9')) | (word - SW_EACH_BYTE ('0'))) & SW_EACH_BYTE (0x80);

  return others != 0 ? (guint) __builtin_ctzll (others) / 8 : 8;
}

/* The number that the first @count (1 to 8) digits of @word make. Neighbours join into pairs, fours and one.
 */
static inline guint64
sw_word_read_digits (guint64 word, guint count)
{
  word = word << (64 - 8 * count) & SW_EACH_BYTE (0x0f);
  word = word * (10 << 8 | 1) >> 8 & G_GUINT64_CONSTANT (0x00ff00ff00ff00ff);
  word = word * (100 << 16 | 1) >> 16 & G_GUINT64_CONSTANT (0x0000ffff0000ffff);
  return word * (G_GUINT64_CONSTANT (10000) << 32 | 1) >> 32;
}
