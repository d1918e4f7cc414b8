/* The whole way from bytes to reports, for tests and fuzzers. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-options.h"
#include "model/sw-part.h"

/* Loads and analyses @path, which is given from the project's root, and asserts that this works. */
SwAnalysis *test_analyse_file (const char *path);
SwAnalysis *test_analyse_file_as (const char *path, SwProcess process);
/* Analyses tests/data/sheet/@name.gz with @options, which may be NULL, and asserts that it is one part. */
SwAnalysis *test_analyse_sheet (const char *name, const SwOptions *options);
/* Analyses tests/data/faces/@name.step as a milled part, and asserts that it is one part of @n_features with
 * nothing unexplained. */
SwAnalysis *test_analyse_faces (const char *name, guint32 n_features);

/* The JSON report, with the built-in tools. */
GBytes *test_report (SwAnalysis *analysis);

/* Loads, recognises, meshes, plans and compares, and returns the JSON report; NULL with @error. */
GBytes *test_run_pipeline (GBytes *bytes, const SwProgress *progress, GError **error);
/* Reads a tool library, and returns the JSON report of @analysis planned with it; NULL with @error. */
GBytes *test_run_tool_library (GBytes *bytes, SwAnalysis *analysis, GError **error);
/* What any input must give: either a report or an error, in valid UTF-8. */
gboolean test_is_report_or_error (GBytes *report, const GError *error);
