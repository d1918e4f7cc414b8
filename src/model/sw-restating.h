/* What was found on a solid that stands in for wires or views, said of those in place of its faces. */
#pragma once

#include "model/sw-gauge.h"

typedef struct
{
  SwIndices (*get_elements) (gpointer data, SwIndices faces); /* the result lives in @arena */
  gpointer data;
  SwArena *arena;
} SwRestating;

void sw_restate_cut (const SwRestating *self, SwCut *cut);
const SwGauge *sw_restate_gauge (const SwRestating *self, const SwGauge *gauge);
