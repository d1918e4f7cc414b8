#include "report/sw-columns.h"

#define LEAST_PROSE_SHARE 0.1
#define HALVINGS 30

static double
add_up (const SwBlock *table, const double *widths, double widest_prose)
{
  double sum = 0;

  for (guint i = 0; i < table->n_columns; i++)
    sum += table->columns[i].kind == SW_COLUMN_PROSE ? MIN (widths[i], widest_prose) : widths[i];
  return sum;
}

void
sw_columns_fit (const SwBlock *table, double *widths, double room)
{
  double fitting = LEAST_PROSE_SHARE * room, excessive = 2 * room;

  for (int i = 0; i < HALVINGS; i++)
    {
      double middle = (fitting + excessive) / 2;

      *(add_up (table, widths, middle) <= room ? &fitting : &excessive) = middle;
    }
  for (guint i = 0; i < table->n_columns; i++)
    if (table->columns[i].kind == SW_COLUMN_PROSE)
      widths[i] = MIN (widths[i], fitting);
}
