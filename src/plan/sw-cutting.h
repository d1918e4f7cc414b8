/* Starting values for speed and feed, and the time that they lead to. docs/planning.md has the formulas. */
#pragma once

#include "plan/sw-planner.h"

#define SW_TOOL_CHANGE_MINUTES 0.1

typedef struct
{
  double speed, feed; /* rev/min and mm/min */
} SwCutting;

SwCutting sw_cutting_for (const SwTool *tool, const SwMaterial *material);
/* The length that a drill or the like is fed, to cut @depth. */
double sw_tool_get_plunging_path (const SwTool *tool, double depth);
/* NAN without a tool or a depth. */
double sw_step_get_minutes (const SwStep *step, const SwMaterial *material);
