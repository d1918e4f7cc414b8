/* From views to a solid: the views propose volumes, and those are chosen whose projection is the drawing. */
#pragma once

#include "base/sw-progress.h"
#include "csg/sw-csg.h"
#include "find/reconstruct/sw-view-set.h"
#include "model/sw-cut.h"
#include "model/sw-options.h"

typedef struct SwVerification SwVerification;

typedef struct
{
  const SwViewSet *views;
  SwCsg shape;       /* in the body's coordinates */
  guint32 n_checks;  /* the places where a drawn line was held against the shape's projection */
  guint32 n_faults;  /* the places where either has a line that the other lacks, curves between round faces
                        aside */
  guint32 n_assumed; /* the volumes of which no view fixes the depth */
  gboolean
      is_handed; /* the views plainly do not show its mirror image, as they would in the other projection */
  const SwVerification *verification;
} SwReconstruction;

/* The result lives in @arena, and borrows @views. NULL only with an error. */
const SwReconstruction *sw_reconstruct (const SwViewSet *views, SwArena *arena, const SwProgress *progress,
                                        GError **error);

/* Sets @cuts as the finder for solids reads the shape, with strokes in place of faces, and with its doubts.
 * What they point to lives in @arena. */
gboolean sw_find_cuts_in_reconstruction (const SwReconstruction *self, const SwOptions *options,
                                         SwArena *arena, SwCutSet *cuts, const SwProgress *progress,
                                         GError **error);
