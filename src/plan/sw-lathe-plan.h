/* The lathe's share of a plan. docs/lathe-plan.md has the rules. */
#pragma once

#include "plan/sw-demands.h"

/* Gives @plan its bar and its first setups, which make the part's turned body. FALSE if it has none. */
gboolean sw_plan_turning (SwPlan *plan, const SwPart *part, const SwJob *job, const SwDemands *demands,
                          SwFindingList *findings);
