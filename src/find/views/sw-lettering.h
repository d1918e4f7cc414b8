/* Words that were exploded into lines and outlines. */
#pragma once

#include "find/views/sw-survey.h"

/* Sets aside each row of small, unlike shapes of one height. @frame, which may be empty, tells what is small.
 */
void sw_set_aside_lettering (SwSurvey *survey, SwBox frame);
