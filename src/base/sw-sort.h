/* Sorting plain numbers, without a call for each comparison. */
#pragma once

#include <glib.h>

void sw_sort_indices (guint32 *indices, gsize count);

/* The index of something, and a number to order it by. */
typedef struct
{
  double key;
  guint32 index;
} SwKeyed;

/* By rising key; equal ones keep their order. */
void sw_sort_keyed (SwKeyed *items, gsize count);
