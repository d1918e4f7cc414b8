/* Parts that are round about one axis. Their end view is often left out, or shows only some of the circles.
 */
#pragma once

#include "find/views/sw-reading.h"

/* Gives a layout of one turned figure the end view that it lacks, as its second view. */
void sw_layout_imagine_end_view (SwLayout *layout, SwSurvey *survey);
/* Where the base is round, tries a circle about its axis for every line that is still unexplained. */
void sw_match_turned_stages (SwReading *reading);
