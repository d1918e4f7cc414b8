/* Sorting plain numbers, without a call for each comparison. */
#pragma once

#include <glib.h>

void sw_sort_indices (guint32 *indices, gsize count);
