/* Names in shop language. All are translated, plain text, and unless const to be freed with g_free(). */
#pragma once

#include "plan/sw-plan.h"

/* "M8 ↧14" or "Pocket 40 × 28 R5 ↧12"; with a @count above one, "4 × M8 ↧14". Like features have equal
 * titles. */
char *sw_feature_get_title (const SwFeature *feature, guint32 count, SwUnits units);
/* "Pocket"; on a turned or bent part, the word of that trade, such as "Shoulder". */
const char *sw_feature_get_kind_label (const SwFeature *feature);
/* "6 × Ø8 through on a Ø90 pitch circle" */
char *sw_pattern_get_title (const SwPattern *pattern, const SwPart *part, SwUnits units);
/* "230 × 110 × 32 mm"; "Ø25 × 60 mm" if it is turned; of sheet metal, the size of the blank. */
char *sw_stock_get_title (const SwPart *part, SwUnits units);
/* What that size is of: "Stock", "Blank" or, of a turned or moulded part, just "Size". */
const char *sw_stock_get_label (const SwPart *part);
/* "End mill Ø10"; also for NULL. */
char *sw_tool_get_title (const SwTool *tool, SwUnits units);
/* "From the top" or "Press brake" */
char *sw_setup_get_title (const SwSetup *setup);
/* "up" or "hem down", as seen in the flat pattern. */
const char *sw_bend_get_way (const SwBend *bend);
/* Why the part has its process, and what follows for the plan. May be empty. */
char *sw_process_explain (const SwPart *part);
/* "Turned. Every face runs round one axis." */
char *sw_process_describe (const SwPart *part);
/* "plate.pdf: 3 views placed, 1 disagreement" */
char *sw_attachment_describe (const SwAttachment *attachment);
/* "Half Section", or NULL where the 2D view has only plan and elevation, or a drawing, to show. */
const char *sw_part_get_sketch_name (const SwPart *part);
/* Sheet is cut and bent without a tool from the library. */
gboolean sw_operation_lacks_tool (const SwOperation *operation);
/* In metres or feet a minute, as the symbol says. */
SwNumberText sw_format_surface_speed (double metres_a_minute, SwUnits units);
const char *sw_surface_speed_get_symbol (SwUnits units);
/* "2–4, 9" */
char *sw_ids_to_text (SwIndices ids);
/* "B1, B3", from their indices. */
char *sw_bends_to_text (SwIndices bends);
/* "45 s", "12.5 min", "4 h", or a dash for NAN. */
char *sw_minutes_to_text (double minutes);
/* "STEP AP214" */
char *sw_document_get_format_title (const SwDocument *document);
/* "inch, read from the file" */
char *sw_document_get_unit_title (const SwDocument *document);
/* @text as valid UTF-8 with a space for each control character, so that it cannot steer a terminal. */
char *sw_text_to_one_line (const char *text);
