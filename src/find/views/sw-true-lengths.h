/* What the sheet says of lengths across the breaks in a part's views. */
#pragma once

#include "find/views/sw-annotations.h"
#include "find/views/sw-scale.h"

/* The SwTrueLength of its dimensions, and of the distances between the holes in its tables. */
GArray *sw_list_true_lengths (SwSurvey *survey, const SwAnnotations *annotations, const SwLayout *layout,
                              const SwScale *scale);
