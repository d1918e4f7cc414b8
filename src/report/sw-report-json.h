/* The report for programs; data/swarf-report.schema.json describes it. */
#pragma once

#include "plan/sw-plan.h"
#include "report/sw-json.h"

void sw_report_json_append (GString *text, const SwJob *job, gboolean one_line);
/* The line that stands for a file that could not be read. */
void sw_report_json_append_error (GString *text, const char *path, const char *message);

/* The members with which every JSON about one file begins; @format names the kind of JSON. */
void sw_json_add_source (SwJson *json, const char *format, const SwDocument *document,
                         const SwWarnings *warnings);
