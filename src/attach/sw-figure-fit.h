/* How well the lines of a figure agree with the model's. */
#pragma once

#include "attach/sw-placing.h"

/* Below this, a figure does not show the model. */
#define SW_LEAST_FIT 0.6

typedef struct SwFigureProbe SwFigureProbe;

/* Lives in @arena. */
const SwFigureProbe *sw_figure_probe_new (const SwFigure *figure, const SwSurvey *survey, SwArena *arena);
/* Sets the fit and the completeness of @pose. FALSE as soon as the fit is known to fall short of @least.
 * @found is scratch, of guint32. */
gboolean sw_figure_probe_measure (const SwFigureProbe *self, SwPose *pose, double least, GArray *found);
