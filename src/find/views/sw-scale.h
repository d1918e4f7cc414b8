/* What a sheet says about all its parts, and the scale at which each is drawn. */
#pragma once

#include "find/views/sw-layout.h"

/* NAN where the sheet is silent, or says several different things. */
typedef struct
{
  double scale;
  double thickness; /* in true millimetres */
  SwProjection projection;
  SwBox frame;
} SwSheetNotes;

typedef struct
{
  double scale;
  SwSettingOrigin origin;
  double figure_unit; /* millimetres in the unit that the figures are in */
  guint32 n_at_odds;  /* dimensions whose figure is not what they measure */
} SwScale;

SwSheetNotes sw_read_sheet_notes (SwSurvey *survey, SwBox frame);
/* The user's word comes first, then the part's dimensions, then the notes. */
SwScale sw_find_scale (SwSurvey *survey, const SwSheetNotes *notes, const SwLayout *layout);
