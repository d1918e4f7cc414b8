/* Decides by reconstruction which of the proposed views show one part, and in which projection. */
#pragma once

#include "find/views/sw-viewed-part.h"

/* The best reading of @proposed, with any of the @spare figures that belong to it, and without any of its own
 * that do not. FALSE if its figures are better read each on its own, or the survey has an error. */
gboolean sw_choose_reading (const SwSheetReader *sheet, const SwLayout *proposed, GPtrArray *spare,
                            SwTrial *chosen);
