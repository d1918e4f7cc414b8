/* The list of what differs between the open file, A, and another, B. */
#pragma once

#include "app/state/sw-catalog.h"
#include "app/state/sw-row.h"
#include "recognize/sw-compare.h"

/* The root, whose title sums the comparison up. Its first child holds the differences, if there are any. */
SwRow *sw_change_rows_new (const SwCatalog *catalog, const SwComparison *comparison, const SwAnalysis *other,
                           SwUnits units);
