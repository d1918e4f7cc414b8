/* Reads one part: its views are placed and marked with their notes, and its cuts are found in them. */
#pragma once

#include "find/views/sw-markings.h"

/* What the parts on a sheet share. */
typedef struct
{
  SwSurvey *survey;
  SwSheetNotes notes;
  SwAnnotations *annotations;
  SwArena *arena; /* for the results */
} SwSheetReader;

/* On failure, the survey has the error. */
SwCutSet sw_read_viewed_part (const SwSheetReader *sheet, const SwLayout *layout);
