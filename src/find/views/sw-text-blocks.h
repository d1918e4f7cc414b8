/* Puts together the texts that a program wrote in pieces, and the lines of one callout. */
#pragma once

#include "find/views/sw-survey.h"

typedef struct
{
  const char *text;
  SwBox box;
  double height;
} SwTextBlock;

/* Appends to @blocks (SwTextBlock) those of all texts that are neither part of a dimension nor set in @taken,
 * which has a flag for each text of the drawing. */
void sw_find_text_blocks (SwSurvey *survey, const guint8 *taken, GArray *blocks);
