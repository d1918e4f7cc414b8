/* The plan's share of the JSON report. Each adds one key. */
#pragma once

#include "plan/sw-plan.h"
#include "report/sw-json.h"

void sw_json_add_bar (SwJson *json, const SwBar *bar);
void sw_json_add_plan (SwJson *json, const SwPlan *plan, const SwPlanOptions *options);
void sw_json_add_findings (SwJson *json, const SwPlan *plan);
