/* Views that do not lie where the projection would put them: moved, turned, enlarged or partial ones, details
 * and auxiliary views. Each is placed where its lines agree best with those of the views that are already
 * placed. */
#pragma once

#include "find/views/sw-layout.h"

/* Adds @figure to @layout if it fits. The sheet gives it this @magnification over the first view, or NAN.
 * Where several places are as good, it takes number @choice. */
gboolean sw_add_loose_view (SwSurvey *survey, SwLayout *layout, const SwFigure *figure, double magnification,
                            guint32 choice);
