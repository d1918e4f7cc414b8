/* Small tools for things that are linked by index. */
#pragma once

#include <glib.h>

/* For sorting and searching guint32. */
static inline int
sw_compare_indices (const void *a, const void *b)
{
  guint32 first = *(const guint32 *) a, second = *(const guint32 *) b;

  return (first > second) - (first < second);
}

/* The item that stands for the set of @item, where each points to a parent and that one to itself. The way
 * there gets shorter each time. */
static inline guint32
sw_find_root (guint32 *parents, guint32 item)
{
  while (parents[item] != item)
    {
      parents[item] = parents[parents[item]];
      item = parents[item];
    }
  return item;
}
