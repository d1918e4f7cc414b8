/* Tables that list holes by a tag, with their places and sizes. */
#pragma once

#include "find/views/sw-survey.h"

typedef struct
{
  const char *tag, *size;
  SwVec2 figures; /* its X and Y from the table's origin, in the unit of the sheet's figures; may be NAN */
  const SwText *cell; /* of its tag */
  SwIndices labels;   /* the texts outside the tables that read as its tag does */
  guint32 table;      /* the index of the first row of its table */
} SwHoleRow;

/* The rows (SwHoleRow) of all tables. Their texts and labels are set in @taken, which has a flag for each
 * text. */
GArray *sw_read_hole_tables (SwSurvey *survey, guint8 *taken);
