/* Numbered balloons, each near its feature and clear of the others. All is in cairo's user space. */
#pragma once

#include "draw/sw-draw-drawing.h"

typedef struct
{
  guint32 id;
  SwVec2 anchor;
  double
      clearance;  /* the leader stops this far short of the anchor, on a hole's rim; at 0 it ends in a dot */
  gboolean leads; /* it stands for others like it */
} SwBalloon;

/* Paints as many of @balloons as there is room for, the earlier ones first, and returns how many; only
 * the leading ones where many would be left out. They keep
 * off the ink of @backdrop where they can: an A8 image of the picture, with one pixel to the unit. */
guint sw_balloons_paint (cairo_t *cr, const SwBalloon *balloons, guint n_balloons, cairo_surface_t *backdrop);
