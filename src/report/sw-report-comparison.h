/* What differs between two files, written out. */
#pragma once

#include "recognize/sw-compare.h"

void sw_comparison_append_json (GString *text, const SwComparison *self, const SwAnalysis *a,
                                const SwAnalysis *b);
void sw_comparison_append_text (GString *text, const SwComparison *self, const SwAnalysis *a,
                                const SwAnalysis *b);
