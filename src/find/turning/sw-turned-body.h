/* The maximum turnable state: the solid of revolution that a lathe leaves for the mill. */
#pragma once

#include "find/faces/sw-finder.h"

typedef struct
{
  SwPiece piece; /* in the solid's coordinates; its outline is anticlockwise, and starts from y = 0 */
  SwRoundness roundness;
} SwTurnedBody;

/* About the z of @frame. FALSE if the faces make no such body. It lives in the finder's arena. */
gboolean sw_find_turned_body (SwFinder *finder, const SwFrame *frame, SwTurnedBody *body);
