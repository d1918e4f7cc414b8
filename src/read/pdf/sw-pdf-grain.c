/* Finds the step to which a writer rounded its coordinates: a printer's dot, or a last decimal. */
#include "read/pdf/sw-pdf-sheet.h"

#define COARSEST_GRAIN 0.1
#define MOST_SAMPLES 4000
#define MOST_CANDIDATES 24
#define FEWEST_SAMPLES 12
/* A length is a whole number of steps if it comes within this share of a step; most lengths must be. */
#define STEP_SLACK 0.08
#define SHARE_ON_GRAIN 0.6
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
static gboolean
fits_grain (const GArray *lengths, double step)
{
  guint32 count = 0;

  SW_PDF_FOR_EACH (double, length, lengths)
    if (*length > step / 2 && fabs (remainder (*length, step)) <= STEP_SLACK * step)
      {
        step = *length / round (*length / step);
        count++;
      }
  return count >= SHARE_ON_GRAIN * lengths->len;
}

void
sw_pdf_measure_grain (SwPdfSheet *self)
{
  /* In points: 300, 400, 600, 720, 1200 and 2400 dots to the inch, and two decimals. */
  static const double usual[] = { 0.24, 0.18, 0.12, 0.1, 0.06, 0.03, 0.01 };
  g_autoptr (GArray) lengths = gather_lengths (self->page);
  const double *all = (const double *) (gpointer) lengths->data;

  self->grain = SW_TOLERANCE_PAPER;
  for (guint32 i = 0;
       lengths->len >= FEWEST_SAMPLES && i < G_N_ELEMENTS (usual) + MIN (lengths->len - 1, MOST_CANDIDATES);
       i++)
    {
      /* A sheet that was shrunk afterwards has a step of its own, by which some short lengths differ. */
      guint32 k = i - G_N_ELEMENTS (usual);
      double step = i < G_N_ELEMENTS (usual) ? usual[i] * SW_PDF_POINT : all[k + 1] - all[k];

      if (step > self->grain && step < COARSEST_GRAIN && fits_grain (lengths, step))
        self->grain = step;
    }
  self->tolerance = TOLERANCE_IN_GRAINS * self->grain;
}
