/* Views that do not lie where the projection would put them: moved, turned, enlarged or partial ones, details
 * and auxiliary views. Each is placed where its lines agree best with those of the views that are already
 * placed. */
#pragma once

#include "find/views/sw-layout.h"

/* Adds @figure to @layout if it fits. The sheet gives it one of these @magnifications over the first view;
 * any may be NAN. Where several places are as good, it takes number @choice. */
void sw_add_loose_view (SwSurvey *survey, SwLayout *layout, const SwFigure *figure,
                        const double *magnifications, guint32 n_magnifications, guint32 choice);
