/* Attaches notes such as "4X M6 THRU" to the holes that they speak of. */
#pragma once

#include "find/views/sw-reading.h"

/* The notes of a whole sheet. */
typedef struct
{
  const SwLeader *leaders; /* each with the text at its tail */
  const SwBoxTree *tips;   /* of those that have one */
  const char **loose;      /* texts about holes that no leader belongs to */
  guint32 n_loose;
} SwCallouts;

SwCallouts sw_find_callouts (SwSurvey *survey);
/* Gives the reading's bores their threads and any depths that they lack. Figures are in units of @unit mm. */
void sw_apply_callouts (SwReading *reading, const SwCallouts *callouts, double unit, SwArena *arena,
                        SwWarnings *warnings);
