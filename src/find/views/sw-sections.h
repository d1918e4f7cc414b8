/* What a hatched view cuts through, and where. All is at the size of the sheet, in the survey's arena. */
#pragma once

#include "find/views/sw-layout.h"

/* Closed loops, one after another: the cut metal is what an odd number of them enclose. */
SwOutline sw_find_hatched_loops (SwSurvey *survey, const SwFigure *figure);
/* The part of the figure that is cut open; without segments if that is all of it. */
SwOutline sw_find_section_window (SwSurvey *survey, const SwFigure *figure, const SwOutline *hatched);
/* A point of the body on the plane that view @index is cut along: where another view draws that plane, or
 * else the middle. */
SwVec3 sw_find_cutting_plane (SwSurvey *survey, const SwLayout *layout, const SwFrame *frames, guint32 index);
