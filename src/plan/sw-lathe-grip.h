/* How the work is held in each chucking, and what is wrong with that. */
#pragma once

#include "plan/sw-lathe-route.h"

typedef struct
{
  SwChucking chucking; /* without its text; no grip length if there is nothing to grip */
  gboolean is_on_thread;
  double wall;        /* under the jaws, of the diameter there; INFINITY in solid metal */
  double slenderness; /* the most that any length stands out, in diameters of what carries it */
  double weakness;    /* to compare grips by; 0 is the best */
} SwLatheGrip;

/* Holds the stock in the first chucking, and the best cylinder that this leaves in the second. */
SwLatheGrip sw_lathe_grip_choose (const SwLatheInput *input, const SwLatheRoute *route, guint stage);
void sw_lathe_grip_check (const SwLatheGrip *self, const SwLatheRoute *route, guint stage,
                          const SwLatheWork *work);
const char *sw_lathe_grip_describe (const SwLatheGrip *self, const SwLatheRoute *route, guint stage,
                                    const SwLatheWork *work);
