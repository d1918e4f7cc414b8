/* The views of one part, placed about it at true size, with all that is only draughting taken away. */
#pragma once

#include "geometry/sw-outline.h"
#include "model/sw-wireframe.h"

/* In the xy plane of its view's frame. */
typedef struct
{
  SwSegment segment;
  SwLineStyle style;
  guint32 stroke;  /* the one that it is, or is part of; SW_NONE where it is made up, as across a break */
  gboolean symbol; /* it is accounted for, but need be no edge: a thread's line, a break line */
  gboolean may_be_hidden; /* it is solid, but so would a hidden line of its length be on this sheet */
} SwViewLine;

/* Within the window, all metal that is nearer to the reader than the cutting plane is taken away. */
typedef struct
{
  SwOutline window; /* closed; without segments, the whole view */
  double level;     /* the cutting plane's z in the view's frame */
} SwSection;

/* What a note says of the hole that a view shows as this circle. Depths are from the surface that the view
 * looks at, or from the far one if the circle is hidden. NAN is "not said". */
typedef struct
{
  SwVec2 centre;
  double radius;
  double depth;
  double thread_depth;  /* the hole is at least as deep, and blind unless something shows otherwise */
  gboolean through;     /* the wall that it starts in */
  gboolean through_all; /* every wall on its axis */
  double counterbore, counterbore_depth;
  double countersink, countersink_angle;
} SwHoleNote;

typedef struct
{
  SwFrame frame; /* in the body's coordinates; z points at the reader */
  const SwViewLine *lines;
  guint32 n_lines;
  SwOutline silhouette;  /* closed and anticlockwise */
  gboolean shows_hidden; /* it has all its hidden lines, so that what it lacks is not there */
  SwOutline extent;      /* of a detail or a partial view: it says nothing beyond; else without segments */
  const SwSection *sections;
  guint32 n_sections;
  SwOutline hatched; /* closed loops: the cut metal is what an odd number of them enclose */
  const SwHoleNote *notes;
  guint32 n_notes;
} SwPartView;

typedef struct
{
  const SwPartView *views; /* all but auxiliary ones look along the body's axes */
  guint32 n_views;
  SwBox stock;
  /* Where no view looks along it: the part is round about the z of this frame, which lies in the plane of
   * the first view, with that view's silhouette for its outline. Else NULL. */
  const SwFrame *turning_axis;
  /* The other projection is yet to be tried, so the search may end as soon as that is seen to fit better. */
  gboolean may_be_mirrored;
  double noise; /* by how much lines that should meet may miss each other; 0 in an exact drawing */
} SwViewSet;
