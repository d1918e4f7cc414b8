/* What a figure is, as far as it tells by itself: a table, a pictorial view, the side of a round part. */
#pragma once

#include "find/views/sw-figures.h"

/* Sets that for each of @figures. */
void sw_classify_figures (SwSurvey *survey, GPtrArray *figures);

/* Appends to @visible each centre line on which the lines of half a view end, and which so closes it. */
void sw_add_closing_centre_lines (SwSurvey *survey, GArray *visible);
