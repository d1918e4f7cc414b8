/* Reads a part that is more than a flat profile: its views are placed, and a solid is built from them. */
#pragma once

#include "find/views/sw-callouts.h"
#include "find/views/sw-scale.h"

/* What the parts on a sheet share. */
typedef struct
{
  SwSurvey *survey;
  SwNoteReader *reader;
  SwSheetNotes notes;
  SwCallouts callouts;
  SwArena *arena; /* for the results */
} SwSheetReader;

/* On failure, the survey has the error. */
SwCutSet sw_read_viewed_part (const SwSheetReader *sheet, const SwLayout *layout);
