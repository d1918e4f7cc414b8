/* The feature tree. */
#pragma once

#include "app/state/sw-catalog.h"
#include "app/state/sw-row.h"

/* The root, whose children are the top of the tree. */
SwRow *sw_feature_rows_new (const SwCatalog *catalog, SwUnits units);
/* Makes @row stand for the features @ids of @part. */
void sw_row_add_features (SwRow *row, const SwCatalog *catalog, const SwPart *part, SwIndices ids);
