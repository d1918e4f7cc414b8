/* Says what was assumed about a sheet, and what on it was left out. */
#pragma once

#include "find/views/sw-part-views.h"
#include "find/views/sw-scale.h"

/* Adds a doubt about all @marks (guint32), which is a warning too. Without marks it is about the whole part.
 */
void sw_doubt_marks (SwSurvey *survey, const SwPartViews *views, GArray *marks, SwArena *arena,
                     SwCutSet *cuts, const char *text);
/* The same for each bunch of @marks that hang together. */
void sw_doubt_each_place (SwSurvey *survey, const SwPartViews *views, GArray *marks, SwArena *arena,
                          SwCutSet *cuts, const char *text);

/* Of the scale, the thickness, and what had to be mended in the part's own views. */
void sw_doubt_views (SwSurvey *survey, const SwPartViews *views, const SwScale *scale,
                     const SwSheetNotes *notes, SwArena *arena, SwCutSet *cuts);
/* For a projection that nothing but habit speaks for. */
void sw_doubt_projection (SwSurvey *survey, const SwPartViews *views, SwArena *arena, SwCutSet *cuts);
