/* How much of a part each break leaves out. Lengths are true, and places are in the body's coordinates. */
#pragma once

#include "find/views/sw-layout.h"

typedef struct
{
  int axis;
  SwRange drawn; /* where its lines lie before the part is drawn out */
  double extra;
  gboolean known;
  const SwBreak *lines; /* in one of the views */
} SwStretch;

/* The sheet says that two of its points, in one view, lie this far apart along an axis of the sheet. */
typedef struct
{
  SwVec2 points[2];
  int axis;
  double length;
} SwTrueLength;

/* The stretches (SwStretch) of @layout, as far as @lengths (SwTrueLength) fix them. Unknown ones share what
 * is left over. */
GArray *sw_find_stretches (const SwLayout *layout, double scale, GArray *lengths);
/* How far @point moves when the part is drawn out. */
SwVec3 sw_stretches_get_shift (const SwStretch *stretches, guint32 n_stretches, SwVec3 point);
