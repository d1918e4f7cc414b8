/* What is drawn over a view of a part: the stock, the dimensions of the selection, datums, differences and
 * places. */
#pragma once

#include "app/views/sw-viewport.h"

/* How one view shows one part: its point p is at @scale · sw_frame_to_world (@frame, p) before the camera. */
typedef struct
{
  const SwPart *part;
  SwFrame frame;
  double scale;
} SwPlacing;

/* @placings holds SwPlacing. */
void sw_annotations_snapshot (SwViewport *viewport, GtkSnapshot *snapshot, GArray *placings);
