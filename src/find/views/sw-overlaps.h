/* Lines that lie on each other show one edge. */
#pragma once

#include "find/reconstruct/sw-view-set.h"
#include "find/views/sw-survey.h"

/* Leaves each stretch of @view's lines once, as visible if any line there is. Centre lines overlap only each
 * other. */
void sw_trim_overlaps (SwSurvey *survey, SwPartView *view, double tolerance);
