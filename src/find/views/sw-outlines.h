/* Outlines that a cutting file means, but that its lines do not make as islands of their own. */
#pragma once

#include "find/views/sw-islands.h"
#include "find/views/sw-mark-index.h"

/* Appends to @islands one for each chain of @marks that goes nearly all the way round, closed by a line. */
void sw_close_open_outlines (SwSurvey *survey, GArray *marks, GArray *islands);

/* If @island is several parts that are nested on common lines, appends each to @islands and returns TRUE. */
gboolean sw_split_common_lines (SwSurvey *survey, const SwIsland *island, const SwMarkIndex *drawn,
                                GArray *islands);
