/* Which drills open a bore on the lathe, and how deep each goes. */
#pragma once

#include "plan/sw-lathe-work.h"

#define SW_DRILL_POINT_SLOPE 0.6009 /* the length of a 118° point over its radius */

typedef struct
{
  const SwTool *tool; /* NULL where none fits */
  double radius;
  double tip;           /* how deep its point goes */
  SwLand land;          /* that it is for */
  const SwTool *reamer; /* that follows it, or NULL */
  double sized_to;      /* from the land's start up to here it leaves nothing to bore; 0 if it does */
  double point_angle;   /* of the cone that its point stands in for; else 0 */
  const SwSpec *unheld; /* a tolerance of the land that it and its reamer do not meet, or NULL */
  guint32 feature;      /* which has that tolerance */
} SwLatheDrill;

/* SwLatheDrill, from the narrowest to the widest. */
GArray *sw_lathe_choose_drills (const SwLatheWork *work, const SwLatheSurface *inside);
/* The radius of its hole at @z; negative beyond its point. */
double sw_lathe_drill_get_radius (const SwLatheDrill *self, double z);
