/* From the figures of a layout to the view set from which its part is reconstructed. */
#pragma once

#include "find/reconstruct/sw-view-set.h"
#include "find/views/sw-stretches.h"

/* Which views are taken to have all their hidden lines. */
typedef enum
{
  SW_HIDDEN_BY_SHEET,  /* all but sections, if any view has some */
  SW_HIDDEN_BY_VIEW,   /* those that have some */
  SW_HIDDEN_BY_CHOICE, /* none: the draughtsman drew only those that seemed helpful */
} SwHiddenLines;

/* It lives in the survey's arena. View i of the set is view i of the layout. */
typedef struct
{
  SwViewSet set;
  SwPartView *views; /* those of the set, to be edited */
  const SwLayout *layout;
  double scale;
  SwHiddenLines hidden;
  const SwStretch *stretches;
  guint32 n_stretches;
} SwPartViews;

/* @lengths (SwTrueLength) tell what the breaks leave out. */
SwPartViews *sw_part_views_new (SwSurvey *survey, const SwLayout *layout, double scale, SwHiddenLines hidden,
                                GArray *lengths);

/* Where the sheet's @point lies in the xy plane of view @index, at true size. */
SwVec2 sw_part_views_from_sheet (const SwPartViews *self, guint32 index, SwVec2 point);
SwOutline sw_part_views_outline_from_sheet (const SwPartViews *self, guint32 index, const SwOutline *outline,
                                            SwArena *arena);
