/* The part's lines in terms of a few unknowns: levels along each axis, and circles. */
#pragma once

#include "read/pdf/sw-pdf-estimate.h"
#include "read/pdf/sw-pdf-sheet.h"

/* The standard deviation of a rounded coordinate, in grains, with something to spare. */
#define SW_PDF_ERROR 0.35
#define SW_PDF_VAGUEST_RADIUS 4

/* Where marks end. Indices are SW_NONE where there is nothing. */
typedef struct
{
  SwVec2 point;
  guint32 values[2];    /* its x and y in the estimate */
  gboolean on_level[2]; /* a line along the other axis fixes that one */
  guint32 arcs[2];      /* marks on different circles; those that end here come first */
  guint32 slant_end;    /* of a slanted line that ends here */
  guint32 slant;        /* a slanted line that passes by */
  guint32 n_ending_arcs;
  gboolean tangent; /* its first arc runs smoothly into a line along an axis */
} SwPdfJoint;

typedef struct
{
  SwPdfSheet *sheet;
  SwPdfEstimate *estimate;
  /* For each mark: the level of a line along an axis, or the x of a circle, which y and radius follow. */
  guint32 *values;
  GArray *joints;
  guint32 *joints_by_end; /* two for each mark */
} SwPdfTruing;

static inline SwPdfJoint *
sw_pdf_truing_get_joint (const SwPdfTruing *self, guint32 end)
{
  return self->joints_by_end[end] != SW_NONE
             ? sw_array_at (self->joints, SwPdfJoint, self->joints_by_end[end])
             : NULL;
}

/* The whole circle of an arc, as it is estimated now. */
static inline SwSegment
sw_pdf_truing_get_circle (const SwPdfTruing *self, guint32 mark)
{
  guint32 x = self->values[mark];

  return sw_segment_arc (
      sw_vec2 (sw_pdf_estimate_get (self->estimate, x), sw_pdf_estimate_get (self->estimate, x + 1)),
      sw_pdf_estimate_get (self->estimate, x + 2), 0, SW_TURN);
}

/* Whether the paper and the ties so far fix an arc's circle. The centre of a short one could be almost
 * anywhere. */
static inline gboolean
sw_pdf_truing_is_well_fixed (const SwPdfTruing *self, guint32 mark)
{
  SwPdfSum radius = sw_pdf_sum_of (self->values[mark] + 2);

  return sw_pdf_estimate_get_error (self->estimate, &radius) <= SW_PDF_VAGUEST_RADIUS * self->sheet->grain;
}

/* The steps of sw_pdf_true_up(): find the unknowns, tie them, and move the marks. */
void sw_pdf_truing_tie (SwPdfTruing *truing);
void sw_pdf_truing_apply (SwPdfTruing *self);
