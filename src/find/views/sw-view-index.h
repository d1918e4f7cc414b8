/* The lines of one placed view, to be looked up as circles and as the sides of round things. */
#pragma once

#include "find/reconstruct/sw-view-set.h"
#include "find/views/sw-survey.h"
#include "geometry/sw-stencil.h"

/* The arcs of one circle, however they are cut. */
typedef struct
{
  SwVec2 centre;
  double radius;
  double share; /* of a full turn that is drawn */
  gboolean hidden;
  gboolean symbol;
  SwIndices lines;
  guint32 first, end; /* the circles about its centre, itself among them, from the innermost */
} SwViewCircle;

/* An axis that lies in the view. A point's level is along it from @point, and its offset to the left of it.
 */
typedef struct
{
  SwVec2 point, along;
} SwViewAxis;

/* A straight line that runs along an axis. */
typedef struct
{
  guint32 line;
  double offset;
  SwRange levels;
} SwSideLine;

typedef struct
{
  SwSurvey *survey;
  SwPartView *view;
  double tolerance;
  const SwBoxTree *lines, *circle_tree;
  const SwStencil *hatched; /* NULL where nothing is */
  SwViewCircle *circles;
  guint32 n_circles;
  GArray *found;   /* the result of the last search, of guint32 */
  GArray *symbols; /* the stretches of lines that have been marked */
} SwViewIndex;

void sw_view_index_init (SwViewIndex *self, SwSurvey *survey, SwPartView *view, double tolerance);
/* Frees what is not in the survey's arena, and gives the view its marked lines, split where need be. */
void sw_view_index_finish (SwViewIndex *self);

/* Both give @self->found. */
GArray *sw_view_index_find_lines (SwViewIndex *self, SwVec2 point, double reach);
GArray *sw_view_index_find_circles (SwViewIndex *self, SwVec2 point, double reach);
/* The nearest line within @reach that is no centre line, or SW_NONE. */
guint32 sw_view_index_find_nearest (SwViewIndex *self, SwVec2 point, double reach);
/* The lines (SwSideLine) along @axis, but for centre lines, whose offset is within @slack of ±@radius. */
GArray *sw_view_index_list_sides (SwViewIndex *self, const SwViewAxis *axis, double radius, double slack);

/* Marks as a symbol the part of a straight line whose ends project on @direction within @range. */
void sw_view_index_mark (SwViewIndex *self, guint32 line, SwVec2 direction, SwRange range);
void sw_view_index_mark_circle (SwViewIndex *self, SwViewCircle *circle);
/* Appends the strokes of @lines to @strokes (guint32). */
void sw_view_index_add_strokes (const SwViewIndex *self, SwIndices lines, GArray *strokes);

static inline gboolean
sw_view_circle_is_whole (const SwViewCircle *self)
{
  return self->share >= 0.95;
}

/* The level as x, and the offset as y. */
static inline SwVec2
sw_view_axis_locate (const SwViewAxis *self, SwVec2 point)
{
  SwVec2 from = sw_vec2_sub (point, self->point);

  return sw_vec2 (sw_vec2_dot (self->along, from), sw_vec2_cross (self->along, from));
}

static inline SwVec2
sw_view_axis_get_point (const SwViewAxis *self, double level, double offset)
{
  return sw_vec2_step (sw_vec2_step (self->point, self->along, level), sw_vec2_left (self->along), offset);
}
