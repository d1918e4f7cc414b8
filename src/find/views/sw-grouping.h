/* Figures that match in size and line up are proposed as views of one part. Reconstruction tests them. */
#pragma once

#include "find/views/sw-layout.h"

/* Appends to @layouts a SwLayout for each group among @figures, and sorts them all, the likeliest main part
 * last. A @drafted sheet is a drawing for people, and not a file for a cutter. */
void sw_propose_layouts (SwSurvey *survey, GPtrArray *figures, gboolean drafted, GArray *layouts);
/* The same with every figure on its own. */
void sw_propose_singles (GPtrArray *figures, GArray *layouts);

/* Whether @figure is a bare strip that could only be the edge of the plate in @plan. */
gboolean sw_is_edge_view (const SwFigure *figure, const SwFigure *plan);
/* Whether @layout is drawn as fully as a part would be, beside @main_part. */
gboolean sw_is_further_part (const SwLayout *layout, const SwLayout *main_part, gboolean drafted);
/* Whether a figure that is no part could say something about @main_part. */
gboolean sw_is_worth_a_doubt (const SwFigure *figure, const SwLayout *main_part);
