/* Finds the step to which a writer rounded its coordinates: a printer's dot, or a last decimal. */
#include "read/pdf/sw-pdf-sheet.h"

#define COARSEST_GRAIN 0.1
#define MOST_SAMPLES 4000
#define MOST_CANDIDATES 24

/* A length is a whole number of steps if it comes within this share of a step. */
#define STEP_SLACK 0.08
#define SHARE_ON_GRAIN 0.35
#define NEARLY_AS_MANY 0.8
#define BEYOND_CHANCE 4
#define TOLERANCE_IN_GRAINS 1.25

/* The distinct runs and rises of straight chords, in order. */
static GArray *
gather_lengths (const SwPdfPage *page)
{
  GArray *lengths = sw_array_of (double);
  guint32 stride = 1 + page->points->len / MOST_SAMPLES, count = 0, n_kept = 0;

  SW_PDF_FOR_EACH (SwPdfPath, path, page->paths)
    for (guint32 i = path->first + 1; i < path->first + path->n_points && !path->curved; i++)
      if (sw_array_at (page->pens, SwPdfPen, path->pen)->dashes == NULL && count++ % stride == 0)
        {
          SwVec2 step = sw_vec2_sub (*sw_array_at (page->points, SwVec2, i),
                                     *sw_array_at (page->points, SwVec2, i - 1));

          g_array_append_vals (lengths, (double[]){ fabs (step.x), fabs (step.y) }, 2);
        }

  g_array_sort (lengths, sw_compare_doubles);
  SW_PDF_FOR_EACH (double, length, lengths)
    if (*length > (n_kept > 0 ? g_array_index (lengths, double, n_kept - 1) : 0) + SW_TOLERANCE_PAPER / 4)
      g_array_index (lengths, double, n_kept++) = *length;
  return g_array_set_size (lengths, n_kept);
}

/* Each length that fits makes the step more exact for the longer ones after it. */
static guint32
count_fits (const GArray *lengths, double *step)
{
  double products = 0, squares = 0;
  guint32 count = 0;

  SW_PDF_FOR_EACH (double, length, lengths)
    if (*length > *step / 2 && fabs (remainder (*length, *step)) <= STEP_SLACK * *step)
      {
        double n_steps = round (*length / *step);

        products += n_steps * *length;
        squares += n_steps * n_steps;
        *step = products / squares;
        count++;
      }
  return count;
}

/* Twice the true step fits half as many lengths, and any step fits a few by chance. */
static double
choose_step (const GArray *lengths, GArray *steps)
{
  double chance = 2 * STEP_SLACK * lengths->len, most = 0, chosen = SW_TOLERANCE_PAPER;
  double needed = MAX (SHARE_ON_GRAIN * lengths->len, chance + BEYOND_CHANCE * sqrt (chance));

  g_array_sort (steps, sw_compare_doubles);
  SW_PDF_FOR_EACH (double, step, steps)
    {
      guint32 count = *step > SW_TOLERANCE_PAPER && *step < COARSEST_GRAIN ? count_fits (lengths, step) : 0;

      most = MAX (most, count);
      if (count >= MAX (needed, NEARLY_AS_MANY * most))
        chosen = *step;
    }
  return chosen;
}

void
sw_pdf_measure_grain (SwPdfSheet *self)
{
  /* In points: 300, 400, 600, 720, 1200 and 2400 dots to the inch, and two decimals. */
  static const double usual[] = { 0.24, 0.18, 0.12, 0.1, 0.06, 0.03, 0.01 };
  g_autoptr (GArray) lengths = gather_lengths (self->page);
  g_autoptr (GArray) steps = sw_array_of (double);

  for (gsize i = 0; i < G_N_ELEMENTS (usual); i++)
    g_array_append_vals (steps, &(double){ usual[i] * SW_PDF_POINT }, 1);
  /* A sheet that was shrunk afterwards has a step of its own, by which some short lengths differ. */
  for (guint32 i = 1; i < MIN (lengths->len, MOST_CANDIDATES); i++)
    g_array_append_vals (
        steps, &(double){ g_array_index (lengths, double, i) - g_array_index (lengths, double, i - 1) }, 1);

  self->grain = lengths->len > 0 ? choose_step (lengths, steps) : SW_TOLERANCE_PAPER;
  self->tolerance = TOLERANCE_IN_GRAINS * self->grain;
}
