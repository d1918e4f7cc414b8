/* What a hatched view cuts through, and where. */
#pragma once

#include "find/reconstruct/sw-view-set.h"
#include "find/views/sw-layout.h"

/* On the sheet, and in the survey's arena. */
typedef struct
{
  SwOutline hatched;        /* closed loops: the cut metal is what an odd number of them enclose */
  const SwOutline *windows; /* the parts that are cut open; one without segments is the whole view */
  guint32 n_windows;
  SwIndices break_lines; /* the marks at which a broken-out section ends */
} SwCutAway;

SwCutAway sw_find_cut_away (SwSurvey *survey, const SwFigure *figure);

/* A point of the body on the plane that view @index is cut along within @window: where another view draws
 * that plane, or else where the other views have edges that the hatching ends at. */
SwVec3 sw_find_cutting_plane (SwSurvey *survey, const SwLayout *layout, guint32 index,
                              const SwOutline *hatched, const SwOutline *window);

/* Appends to @sections (SwSection) one for each step of an offset section, in the view's upright coordinates.
 */
void sw_list_section_steps (const SwLayout *layout, guint32 index, SwArena *arena, GArray *sections);
