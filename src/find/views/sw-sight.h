/* Looking into the part along the direction of one view, with the views that show that direction from the
 * side. A place in a side view is given by u, across the line of sight, and by its depth along it. */
#pragma once

#include "find/views/sw-contours.h"
#include "find/views/sw-layout.h"

/* The visible and hidden marks of a view. */
typedef struct
{
  const SwFigure *figure;
  SwMarkIndex lines[2]; /* along the sheet's x, and along its y */
  SwMarkIndex others;
  SwMarkIndex axes; /* the centre lines along x or y */
  gboolean has_free_curves;
  SwContours contours[2]; /* without and with hidden rings; each is found when first needed */
} SwViewLines;

typedef struct
{
  const SwViewLines *view;
  int depth_axis;
  double depth_origin, depth_sign;
  SwVec2 across; /* a point p of the end-on view has u = p · across + across_origin */
  double across_origin;
  SwVec2 towards_reader; /* in the end-on view: where the side view is seen from */
} SwSide;

typedef struct
{
  SwSurvey *survey;
  const SwViewLines *view; /* NULL where no view looks this way */
  gboolean behind;         /* it enters the part by the face that the view does not show */
  SwFrame plane;           /* lifts a point of the view on to the stock's face at depth 0 */
  SwVec3 inward;
  double thickness; /* NAN for a single view of unknown thickness */
  SwSide sides[SW_MOST_VIEWS];
  guint32 n_sides;
  const SwViewLines *opposite; /* the view from the other end, or NULL */
  SwFrame opposite_frame;
  GArray *found;
} SwSight;

SwViewLines sw_view_lines_new (SwSurvey *survey, const SwFigure *figure);
const SwContours *sw_view_lines_get_contours (SwViewLines *self, SwSurvey *survey, gboolean hidden);
/* Adds @view, whose frame is @frame, as a side or as the opposite view, whichever it is. */
void sw_sight_add_view (SwSight *self, const SwViewLines *view, const SwFrame *frame);

double sw_side_get_u (const SwSide *self, SwVec2 point);
SwRange sw_side_get_span (const SwSide *self, const SwBox *box);
SwVec2 sw_side_to_sheet (const SwSide *self, double u, double depth);
/* u as x, and the depth as y. */
SwVec2 sw_side_from_sheet (const SwSide *self, SwVec2 point);

/* Appends to @runs (SwRange) the depths between which lines run along the sight at @u. */
void sw_sight_add_runs (const SwSight *self, const SwSide *side, double u, GArray *runs);
/* Appends to @depths (double) those within @range at which a line runs across @u. */
void sw_sight_add_levels (const SwSight *self, const SwSide *side, double u, SwRange range, GArray *depths);
/* Whether lines, or with @visible only visible ones, run all the way across @span at @depth. */
gboolean sw_sight_has_level (const SwSight *self, const SwSide *side, SwRange span, double depth,
                             gboolean visible);
/* Whether a visible line runs along the sight through this place. */
gboolean sw_sight_has_visible_wall (const SwSight *self, const SwSide *side, double u, double depth);
/* Whether some side view shows air at @depth behind @point. */
gboolean sw_sight_is_air (const SwSight *self, SwVec2 point, double depth);
