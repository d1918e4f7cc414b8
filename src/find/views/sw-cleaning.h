/* From strokes to marks: what a draughtsman sees at a glance, and the file does not say. */
#pragma once

#include "find/views/sw-survey.h"

/* Sets the survey's marks. Duplicates, loose hatching and loose dimension lines are set aside; exploded
 * dashes become hidden or centre lines; solid centre marks and pitch circles become centre lines. */
void sw_clean_strokes (SwSurvey *survey);
