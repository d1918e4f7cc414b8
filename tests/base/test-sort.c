#include "base/sw-index.h"
#include "base/sw-sort.h"

#include <stdlib.h>

static void
test_indices_agree_with_qsort (void)
{
  for (guint count = 1; count < 300; count++)
    {
      g_autofree guint32 *sorted = g_new (guint32, count);
      g_autofree guint32 *wanted = g_new (guint32, count);

      for (guint i = 0; i < count; i++)
        sorted[i] = wanted[i] = (guint32) g_test_rand_int () >> count % 32;
      sw_sort_indices (sorted, count);
      qsort (wanted, count, sizeof *wanted, sw_compare_indices);
      g_assert_cmpmem (sorted, count * sizeof *sorted, wanted, count * sizeof *wanted);
    }
  sw_sort_indices (NULL, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sort/indices-agree-with-qsort", test_indices_agree_with_qsort);
  return g_test_run ();
}
