/* Finding the lathe tool for a job. */
#pragma once

#include "plan/sw-tools.h"

#define SW_USUAL_NOSE 0.4 /* the radius that an inside corner gets where the file shows none */

/* Zero in a field asks nothing. */
typedef struct
{
  SwToolKind kind;
  double bore;       /* the diameter of the hole or face groove that it must get into */
  double reach;      /* along a bore, or else down a groove */
  double undercut;   /* how far it must cut beyond the bore that it came through */
  double ramp;       /* the angle at which it must feed down into the work */
  double nose;       /* the largest radius that it may have */
  double best_width; /* of a blade */
  double widest;
  double floor, corner;      /* of a groove: its flat, and the radius beside that; asked only with @widest */
  double pitch, flank_angle; /* of a thread; a tool that gives no angle has 60° */
} SwLatheToolRequest;

/* The stiffest that fits: the thickest shank, the blade nearest to the best width, the bluntest insert. NULL
 * if none fits. */
const SwTool *sw_lathe_tool_choose (const SwToolLibrary *library, SwLatheToolRequest request);
/* One with a fine nose, which fits a radius of @hollow (may be INFINITY); failing that, any that does the
 * job. */
const SwTool *sw_lathe_tool_choose_finisher (const SwToolLibrary *library, SwLatheToolRequest request,
                                             double hollow);
