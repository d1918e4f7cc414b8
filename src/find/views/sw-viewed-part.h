/* Reads one part: its views are placed and marked with their notes, and its cuts are found in them. */
#pragma once

#include "find/reconstruct/sw-reconstruct.h"
#include "find/views/sw-markings.h"

/* What the parts on a sheet share. */
typedef struct
{
  SwSurvey *survey;
  SwSheetNotes notes;
  SwAnnotations *annotations;
  SwArena *arena; /* for the results */
} SwSheetReader;

/* One way to place the views, and the solid that it gives. It lives in the survey's arena. */
typedef struct
{
  SwPartViews *views;
  const SwReconstruction *solid; /* NULL for a flat profile */
  double fault_share;            /* of the places where the solid was held against the views */
  const SwMarkings *markings;
  SwScale scale;
  SwSettingOrigin projection_origin;
} SwTrial;

/* If these fail, the survey has the error. */
SwTrial sw_try_layout (const SwSheetReader *sheet, const SwLayout *layout, const SwScale *scale,
                       SwHiddenLines hidden);
SwCutSet sw_read_viewed_part (const SwSheetReader *sheet, const SwTrial *trial);
