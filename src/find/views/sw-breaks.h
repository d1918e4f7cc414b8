/* A long part is drawn with stretches left out between break lines. Its views are mended as they are drawn,
 * and drawn out to their true length once they are placed. */
#pragma once

#include "find/views/sw-survey.h"

typedef struct
{
  int axis;  /* of the sheet, along which the part goes on */
  SwBox box; /* of both lines */
  SwIndices marks;
} SwBreak;

/* Sets the break lines aside, and joins the lines that end on them across the gap. Returns the SwBreak. */
GArray *sw_mend_breaks (SwSurvey *survey);
