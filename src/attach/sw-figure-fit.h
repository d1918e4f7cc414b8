/* How well the lines of a figure agree with the model's. */
#pragma once

#include "attach/sw-placing.h"

/* Below this, a figure does not show the model. */
#define SW_LEAST_FIT 0.6

typedef struct SwFigureProbe SwFigureProbe;

/* Lives in @arena. */
const SwFigureProbe *sw_figure_probe_new (const SwFigure *figure, const SwSurvey *survey, SwArena *arena);
/* From 0 to 1. It is 0 as soon as it is known to fall short of @least. @found is scratch, of guint32. */
double sw_figure_probe_measure (const SwFigureProbe *self, const SwPose *pose, double least, GArray *found);
