/* The lists of operations and of findings. Each function returns a root, whose children are the list. */
#pragma once

#include "app/state/sw-catalog.h"
#include "app/state/sw-row.h"
#include "plan/sw-plan.h"

SwRow *sw_plan_rows_new (const SwCatalog *catalog, const SwJob *job);
SwRow *sw_finding_rows_new (const SwCatalog *catalog, const SwJob *job);
