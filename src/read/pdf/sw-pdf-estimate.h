/* Measured values with their errors, which exact ties make better one by one: least squares, in steps. */
#pragma once

#include <glib.h>

#define SW_PDF_MOST_TERMS 6

/* A weighted sum of values. */
typedef struct
{
  struct
  {
    guint32 value;
    double weight;
  } terms[SW_PDF_MOST_TERMS];

  guint32 n_terms;
} SwPdfSum;

typedef struct SwPdfEstimate SwPdfEstimate;

SwPdfEstimate *sw_pdf_estimate_new (void);
void sw_pdf_estimate_free (SwPdfEstimate *self);

/* Adds @count values, with the rows of their covariance one after another. Gives the index of the first. */
guint32 sw_pdf_estimate_add (SwPdfEstimate *self, guint32 count, const double *values,
                             const double *covariance);
double sw_pdf_estimate_get (const SwPdfEstimate *self, guint32 value);
double sw_pdf_estimate_get_sum (const SwPdfEstimate *self, const SwPdfSum *sum);
/* The standard deviation; 0 once earlier ties have fixed the sum. */
double sw_pdf_estimate_get_error (const SwPdfEstimate *self, const SwPdfSum *sum);
/* Makes @sum exactly @target by the likeliest change of all values. Gives the work that it took. */
guint64 sw_pdf_estimate_tie (SwPdfEstimate *self, const SwPdfSum *sum, double target);

static inline SwPdfSum
sw_pdf_sum_of (guint32 value)
{
  return (SwPdfSum){ { { value, 1 } }, 1 };
}

/* @self + @weight · @other */
SwPdfSum sw_pdf_sum_add (SwPdfSum self, double weight, SwPdfSum other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPdfEstimate, sw_pdf_estimate_free)
