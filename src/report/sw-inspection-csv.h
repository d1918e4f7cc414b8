/* The inspection sheet as CSV: a numbered row for each tolerance, with empty cells for the inspector. */
#pragma once

#include "model/sw-part.h"
#include "report/sw-csv.h"

void sw_inspection_csv_append (GString *text, const SwAnalysis *analysis, SwCsvStyle style);
