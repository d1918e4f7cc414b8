/* The letters that tie a section to its cutting plane, and a detail to its circle. */
#pragma once

#include "find/views/sw-survey.h"

/* Such as "SECTION A-A" or "DETAIL B (2:1)". */
typedef struct
{
  char letter;
  gboolean of_section;
  double scale; /* NAN where it gives none */
  SwBox box;
} SwLabel;

/* The line of a cutting plane, with its letter at both ends. */
typedef struct
{
  char letter;
  SwSegment line;  /* from one letter to the other, along the first step */
  SwOutline steps; /* of an offset section, its parallel pieces in turn; else without segments */
  SwVec2 look;     /* where its arrows point; zero if that is not known */
} SwCuttingLine;

typedef struct
{
  char letter;
  SwSegment circle;
} SwDetailCircle;

typedef struct
{
  GArray *labels, *cutting_lines, *detail_circles;
} SwLabels;

/* Sets aside what draws the cutting lines and detail circles. It needs to know the marks that are in rings.
 */
SwLabels sw_find_labels (SwSurvey *survey);
void sw_labels_clear (SwLabels *self);

/* How far above or below @box the label stands; infinite if it is too far off to name it. */
double sw_label_get_distance (const SwLabel *self, const SwBox *box);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwLabels, sw_labels_clear)
