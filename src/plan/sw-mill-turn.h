/* What there is to say about milling a turned body. */
#pragma once

#include "plan/sw-finding-list.h"

/* @plan has all its setups, the first on a lathe. */
void sw_plan_advise_on_mill_turn (const SwPlan *plan, const SwPart *part, SwFindingList *findings);
