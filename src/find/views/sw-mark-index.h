/* Some marks, to be looked up by place. */
#pragma once

#include "find/views/sw-survey.h"

typedef struct
{
  const SwBoxTree *tree;
  const guint32 *marks;
  guint32 n_marks;
} SwMarkIndex;

SwMarkIndex sw_mark_index_new (SwSurvey *survey, GArray *marks);
/* Replaces the contents of @found with the marks whose boxes come within @gap of @near. */
void sw_mark_index_find (const SwMarkIndex *self, SwSurvey *survey, SwBox near, double gap, GArray *found);
