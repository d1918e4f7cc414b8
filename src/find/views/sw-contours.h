/* The closed shapes in one view, any of which may be a feature seen end-on. */
#pragma once

#include "find/views/sw-figures.h"

typedef enum
{
  SW_CONTOUR_CIRCLE,
  SW_CONTOUR_CLOSED, /* it stands free of other lines */
  SW_CONTOUR_FACE,   /* one of several areas that share their lines */
  SW_CONTOUR_OPEN,   /* an area that reaches the silhouette */
} SwContourKind;

typedef struct SwContour SwContour;

struct SwContour
{
  SwContourKind kind;
  SwOutline outline; /* simplified */
  SwRing ring;       /* as drawn */
  SwVec2 inner_point;
  gboolean hidden;
  /* Of circles: */
  gboolean shared; /* it is part of a larger outline too */
  SwVec2 centre;
  double radius;
  const SwContour *next_inner; /* the largest circle within it about the same centre */
  double arc_radius;           /* of the three-quarter circle that marks a thread; else 0 */
  gboolean arc_hidden;
  gboolean inferred; /* no view shows it; lines in a side view suggest it */
  guint32 sweep;     /* what an earlier stage made of it, or 0 */
};

/* Largest first. */
typedef struct
{
  const SwContour *items;
  guint32 count;
  const SwBoxTree *tree;
} SwContours;

/* Hidden lines are chained only with @hidden, as they are mostly walls seen from the side. Hidden circles
 * are always among the contours. */
SwContours sw_find_contours (SwSurvey *survey, const SwFigure *figure, gboolean hidden);
/* The set of @contours (SwContour), which it sorts. */
SwContours sw_contours_new (SwSurvey *survey, GArray *contours);

SwContour sw_contour_from_ring (SwSurvey *survey, const SwRing *ring, SwContourKind kind);
/* @mark may be SW_NONE. */
SwContour sw_contour_from_circle (SwSurvey *survey, SwVec2 centre, double radius, guint32 mark);
/* Appends an inferred circle to @contours twice: as visible, and as hidden for the far face. */
void sw_add_inferred_circles (SwSurvey *survey, SwVec2 centre, double radius, GArray *contours);
/* Whether two radii are like those of a thread's crest and root. */
gboolean sw_is_thread_ratio (double major, double minor);
