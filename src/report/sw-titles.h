/* Names in shop language. All are translated, plain text, and to be freed with g_free(). */
#pragma once

#include "plan/sw-plan.h"

/* "M8 ↧14" or "Pocket 40 × 28 R5 ↧12"; with a @count above one, "4 × M8 ↧14". Like features have equal
 * titles. */
char *sw_feature_get_title (const SwFeature *feature, guint32 count, SwUnits units);
/* "6 × Ø8 through on a Ø90 pitch circle" */
char *sw_pattern_get_title (const SwPattern *pattern, const SwPart *part, SwUnits units);
/* "230 × 110 × 32 mm" */
char *sw_stock_get_title (const SwPart *part, SwUnits units);
/* "End mill Ø10"; also for NULL. */
char *sw_tool_get_title (const SwTool *tool, SwUnits units);
/* "From the top" */
char *sw_setup_get_title (const SwSetup *setup);
/* "2–4, 9" */
char *sw_ids_to_text (SwIndices ids);
/* "45 s", "12.5 min", "4 h", or a dash for NAN. */
char *sw_minutes_to_text (double minutes);
/* "STEP AP214" */
char *sw_document_get_format_title (const SwDocument *document);
/* "inch, read from the file" */
char *sw_document_get_unit_title (const SwDocument *document);
/* @text as valid UTF-8 with a space for each control character, so that it cannot steer a terminal. */
char *sw_text_to_one_line (const char *text);
