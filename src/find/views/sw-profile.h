/* A part that is drawn as one outline with openings, as for a laser or a router. */
#pragma once

#include "find/views/sw-part-views.h"

/* Sets the stock, the cuts and the doubts of the part in the single view of @views. @thickness may be NAN. */
void sw_find_cuts_in_profile (SwSurvey *survey, const SwPartViews *views, double thickness, SwArena *arena,
                              SwCutSet *cuts);

/* The share of the figure's lines that a flat profile would not account for. */
double sw_measure_profile_faults (SwSurvey *survey, const SwFigure *figure);
