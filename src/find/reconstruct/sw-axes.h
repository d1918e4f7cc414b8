/* The lines about which something may be round. */
#pragma once

#include "find/reconstruct/sw-proposals.h"

typedef struct
{
  SwFrame frame; /* z runs along it, from the height 0 */
  const SwAspect *aspect;
  const double *radii; /* of the circles that are drawn about it, rising */
  guint32 n_radii;
  gboolean all_radii;  /* a view along it shows every circle */
  double reach;        /* how far from it its lines may lie */
  gboolean is_crowded; /* its view has so many circles that lines of others lie about it by chance */
  gboolean is_main;    /* the whole part may be round about it */
} SwAxis;

/* Of SwAxis: the centres of circles, and centre lines. What they point to lives in @arena. */
GArray *sw_find_axes (const SwViewSet *views, const SwPlan *plans, SwArena *arena);
