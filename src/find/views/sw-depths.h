/* How deep a contour goes, by the lines that answer to it in the side views. */
#pragma once

#include "find/views/sw-sight.h"

/* A cone, chamfer or rounding that closes in from the end of a wall. All zeroes where there is none. */
typedef struct
{
  double inset, drop;
  double bend; /* the radius of a rounding, */
  double turn; /* and its angle, from the outward direction towards the deeper one */
} SwSlope;

typedef struct
{
  double from, to; /* of the walls; a standing contour's top is at @from */
  gboolean standing, through;
  SwSlope slope;         /* beyond the floor or the top */
  double other_depth;    /* where the lines allow another floor too; else 0 */
  gboolean from_section; /* only a section shows it */
} SwDepths;

/* @surfaces are the depths of the part's near and far faces at the contour. With @loose they may be wrong,
 * and a mouth is looked for too. FALSE if the side views show nothing that fits. */
gboolean sw_measure_contour (const SwSight *sight, const SwContour *contour, SwRange surfaces, gboolean loose,
                             SwDepths *depths);
/* The same for a contour that shares its lines, so that some of its walls may be lower or missing. */
gboolean sw_measure_face (const SwSight *sight, const SwContour *contour, SwRange surfaces, SwDepths *depths);
/* The depth at which the walls round @box begin; NAN if there are none. */
double sw_measure_wall_start (const SwSight *sight, const SwBox *box);
/* The slope that rises from the start of the contour's walls, at @depth. */
SwSlope sw_measure_rise (const SwSight *sight, const SwContour *contour, double depth);
/* How far the lines of a circle of @radius run on from @mouth; NAN if they do not start there. */
double sw_measure_run (const SwSight *sight, SwVec2 centre, double radius, double mouth);

/* Whether the side is drawn with all its hidden lines, so that what it lacks is not there. */
static inline gboolean
sw_side_shows_all (const SwSide *self)
{
  return self->view->figure->has_hidden && !self->view->figure->hatched;
}
