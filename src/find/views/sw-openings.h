/* The closed shapes within a flat profile, and how they lie in each other. */
#pragma once

#include "find/views/sw-figures.h"

typedef struct
{
  SwRing ring;      /* on the sheet */
  SwIndices marks;  /* all that draw it */
  gboolean round;   /* the ring is one whole circle */
  guint32 parent;   /* the smallest that holds it, or SW_NONE */
  gboolean is_void; /* it holds no other */
} SwOpening;

/* The openings (SwOpening) that the visible lines of @figure make, largest first. @symbols is the set of
 * marks that are no edges. */
GArray *sw_find_openings (SwSurvey *survey, const SwFigure *figure, GHashTable *symbols);

/* @ring as an opening would have it: a circle, or else with few segments. */
SwOpening sw_opening_from_ring (SwSurvey *survey, const SwRing *ring);
