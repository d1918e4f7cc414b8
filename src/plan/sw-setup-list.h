/* Putting a plan together from the setups of each machine. */
#pragma once

#include "plan/sw-plan.h"

/* Adds @setups (SwSetup) after those that @self has. Each takes its n_operations from @operations
 * (SwOperation) in turn. Numbers the operations, and adds up the times and the tool changes. */
void sw_plan_append_setups (SwPlan *self, GArray *setups, GArray *operations, SwArena *arena);
