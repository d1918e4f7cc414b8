/* The report for spreadsheets: one row for each feature, and the same columns for every file. */
#pragma once

#include "model/sw-part.h"
#include "report/sw-csv.h"

void sw_report_csv_append_heading (GString *text, SwCsvStyle style);
void sw_report_csv_append (GString *text, const SwAnalysis *analysis, SwCsvStyle style);
/* The row that stands for a file that could not be read. */
void sw_report_csv_append_error (GString *text, const char *path, const char *message, SwCsvStyle style);
