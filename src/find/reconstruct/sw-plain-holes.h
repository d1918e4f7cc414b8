/* Plates with very many holes. A lone circle whose lines run right through every elevation, with nothing
 * across them, can only be a through hole, so it is spared the search. */
#pragma once

#include "find/reconstruct/sw-verification.h"

typedef struct
{
  const SwViewSet *rest; /* the views without their lines */
  SwCsg holes;
  const SwSighting *sightings;
  guint32 n_sightings;
} SwPlainHoles;

/* None where they are few. The result lives in @arena. */
SwPlainHoles sw_take_plain_holes (const SwViewSet *views, SwArena *arena);
