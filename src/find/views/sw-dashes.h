/* Hidden and centre lines that were exploded into a stroke for each dash. */
#pragma once

#include "find/views/sw-survey.h"

/* Makes the first mark of each such line the whole line, and sets the others aside. */
void sw_join_dashes (SwSurvey *survey);
/* Wherever @cuts names such a first mark, it comes to name the other dashes too. */
void sw_name_all_dashes (const SwSurvey *survey, SwCutSet *cuts, SwArena *arena);
