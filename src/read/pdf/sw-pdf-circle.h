/* The circle that passes nearest to points on paper, and how well they fix it. */
#pragma once

#include "geometry/sw-vector.h"

typedef struct
{
  SwVec2 centre;
  double radius;
  double spread[3][3]; /* the covariance of x, y and radius, if each point errs by 1 */
} SwPdfCircle;

/* FALSE if the points lie on a line. */
gboolean sw_pdf_fit_circle (const SwVec2 *points, guint32 n_points, SwPdfCircle *circle);
