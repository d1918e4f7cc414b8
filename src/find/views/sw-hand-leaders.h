/* Leaders and dimension lines that are drawn in plain lines, like the edges of the part. */
#pragma once

#include "find/views/sw-figures.h"

/* Sets them aside, and adds each leader that has a text at its tail to a copy of the survey's drawing. */
void sw_find_hand_leaders (SwSurvey *survey, GPtrArray *figures);
