#include "read/pdf/sw-pdf-circle.h"

#define N_REFINEMENTS 3
#define LARGEST_RADIUS 1e4

static gboolean
invert (double m[3][3], double inverse[3][3])
{
  double determinant = 0;

  for (int i = 0; i < 3; i++)
    for (int k = 0; k < 3; k++)
      inverse[k][i] = m[(i + 1) % 3][(k + 1) % 3] * m[(i + 2) % 3][(k + 2) % 3]
                      - m[(i + 1) % 3][(k + 2) % 3] * m[(i + 2) % 3][(k + 1) % 3];
  for (int k = 0; k < 3; k++)
    determinant += m[0][k] * inverse[k][0];
  if (!(determinant > SW_TOLERANCE_ZERO))
    return FALSE;

  for (int i = 0; i < 9; i++)
    inverse[i / 3][i % 3] /= determinant;
  return TRUE;
}

/* One round of least squares. The first solves the circle's equation, which is linear but favours small
 * circles; the others shorten the true distances. */
static gboolean
improve (const SwVec2 *points, guint32 n_points, gboolean first, SwPdfCircle *circle)
{
  double normal[3][3] = { 0 }, sums[3] = { 0 }, change[3] = { 0 };

  for (guint32 p = 0; p < n_points; p++)
    {
      SwVec2 offset = sw_vec2_sub (points[p], circle->centre);
      SwVec2 slope = first ? sw_vec2_scale (offset, 2) : sw_vec2_unit (offset);
      double row[3] = { slope.x, slope.y, 1 };
      double miss = first ? sw_vec2_dot (offset, offset) : sw_vec2_length (offset) - circle->radius;

      for (int i = 0; i < 3; i++)
        {
          sums[i] += row[i] * miss;
          for (int k = 0; k < 3; k++)
            normal[i][k] += row[i] * row[k];
        }
    }
  if (!invert (normal, circle->spread))
    return FALSE;

  for (int i = 0; i < 9; i++)
    change[i / 3] += circle->spread[i / 3][i % 3] * sums[i % 3];
  circle->centre = sw_vec2_add (circle->centre, sw_vec2 (change[0], change[1]));
  circle->radius =
      first ? sqrt (change[2] + change[0] * change[0] + change[1] * change[1]) : circle->radius + change[2];
  return circle->radius > 0 && circle->radius < LARGEST_RADIUS;
}

gboolean
sw_pdf_fit_circle (const SwVec2 *points, guint32 n_points, SwPdfCircle *circle)
{
  *circle = (SwPdfCircle){ .centre = points[n_points / 2] };
  for (int round = 0; round <= N_REFINEMENTS; round++)
    if (n_points < 3 || !improve (points, n_points, round == 0, circle))
      return FALSE;
  return TRUE;
}
