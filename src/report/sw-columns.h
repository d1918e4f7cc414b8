/* Sharing a line's width among the columns of a table. */
#pragma once

#include "report/sw-paperwork.h"

/* Narrows the prose among @widths, the widest first, until all together fit in @room. */
void sw_columns_fit (const SwBlock *table, double *widths, double room);
