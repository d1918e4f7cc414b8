#include "base/sw-sort.h"

#include <string.h>

enum
{
  SHORT_LIST = 40,
  SHORT_RUN = 12,
  DIGIT_BITS = 8,
  N_DIGITS = 1 << DIGIT_BITS,
};

static void
sort_by_insertion (guint32 *indices, gsize count)
{
  for (gsize i = 1; i < count; i++)
    {
      guint32 index = indices[i];
      gsize place = i;

      for (; place > 0 && indices[place - 1] > index; place--)
        indices[place] = indices[place - 1];
      indices[place] = index;
    }
}

/* A radix sort from the lowest digit up, for as many digits as the indices have. */
static void
sort_by_digits (guint32 *indices, gsize count)
{
  g_autofree guint32 *sorted = g_new (guint32, count);
  guint64 used_bits = 0;

  for (gsize i = 0; i < count; i++)
    used_bits |= indices[i];

  for (int shift = 0; used_bits >> shift != 0; shift += DIGIT_BITS)
    {
      gsize starts[N_DIGITS + 1] = { 0 };

      for (gsize i = 0; i < count; i++)
        starts[(indices[i] >> shift) % N_DIGITS + 1]++;
      for (int digit = 1; digit < N_DIGITS; digit++)
        starts[digit] += starts[digit - 1];
      for (gsize i = 0; i < count; i++)
        sorted[starts[(indices[i] >> shift) % N_DIGITS]++] = indices[i];
      memcpy (indices, sorted, count * sizeof *indices);
    }
}

void
sw_sort_indices (guint32 *indices, gsize count)
{
  if (count <= SHORT_LIST)
    sort_by_insertion (indices, count);
  else
    sort_by_digits (indices, count);
}

/* @spare has room for half of the items. */
static void
sort_by_merging (SwKeyed *items, gsize count, SwKeyed *spare)
{
  gsize half = count / 2;

  if (count <= SHORT_RUN)
    {
      for (gsize i = 1; i < count; i++)
        {
          SwKeyed item = items[i];
          gsize place = i;

          for (; place > 0 && items[place - 1].key > item.key; place--)
            items[place] = items[place - 1];
          items[place] = item;
        }
      return;
    }
  sort_by_merging (items, half, spare);
  sort_by_merging (items + half, count - half, spare);
  memcpy (spare, items, half * sizeof *items);
  for (gsize left = 0, right = half, place = 0; left < half; place++)
    {
      gboolean from_right = right < count && items[right].key < spare[left].key;

      items[place] = *(from_right ? &items[right] : &spare[left]);
      right += from_right;
      left += !from_right;
    }
}

void
sw_sort_keyed (SwKeyed *items, gsize count)
{
  g_autofree SwKeyed *spare = count > SHORT_RUN ? g_new (SwKeyed, count / 2) : NULL;

  sort_by_merging (items, count, spare);
}
