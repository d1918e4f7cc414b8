/* Among many scattered holes, a few line up by chance. Two holes fix a pattern, and each further one must
 * happen to sit in its place; the holes that are in no pattern show how likely that is. */
#include "recognize/sw-pattern-search.h"

/* Fewer loose holes than this were each put there on purpose. */
#define MANY_HOLES 16
/* The number of chance patterns that may be expected of a part. */
#define ACCEPTED_CHANCE 0.01
/* Loose holes cannot crowd more than this without forming patterns themselves. */
#define HIGHEST_ODDS 0.25

/* Holes at round coordinates line up far more often than the tolerance alone would let them. */
static double
get_raster (const SwVec3 *points, guint32 count)
{
  static const double rasters[] = { 25.4, 25,  20, 12.7, 10, 6.35, 5,    3.175,
                                    2.54, 2.5, 2,  1.27, 1,  0.5,  0.25, 0.1 };

  for (gsize i = 0; i < G_N_ELEMENTS (rasters); i++)
    {
      gboolean fits = TRUE;

      for (guint32 k = 1; k < count && fits; k++)
        for (int axis = 0; axis < 3; axis++)
          fits &= sw_same_length (
              remainder (sw_vec3_get (sw_vec3_sub (points[k], points[0]), axis), rasters[i]), 0);
      if (fits)
        return rasters[i];
    }
  return 0;
}

guint32
sw_pattern_get_least_count (const SwVec3 *loose, guint32 n_loose)
{
  SwBox box = SW_BOX_EMPTY;

  if (n_loose < MANY_HOLES)
    return 0;

  for (guint32 i = 0; i < n_loose; i++)
    sw_box_add_point (&box, loose[i]);

  SwVec3 size = sw_box_get_size (&box);
  double spot = MAX (get_raster (loose, n_loose), 2 * SW_TOLERANCE_PATTERN);
  double places[] = { size.x / spot + 1, size.y / spot + 1, size.z / spot + 1 };
  double n_places = places[0] * places[1] * places[2] / MIN (places[0], MIN (places[1], places[2]));
  double odds = MIN (n_loose / n_places, HIGHEST_ODDS);
  double seeds = (double) n_loose * sw_pattern_count_neighbours (n_loose);

  return 2 + (guint32) ceil (log (ACCEPTED_CHANCE / seeds) / log (odds));
}
