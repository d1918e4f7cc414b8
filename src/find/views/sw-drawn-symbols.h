/* Feature control frames, datum letters and surface finish symbols that are drawn in plain lines and texts.
 */
#pragma once

#include "find/views/sw-text-blocks.h"

/* The sheet's strokes and texts, of any role, to be looked up by place. All zeroes but for the survey to
 * begin with. */
typedef struct
{
  SwSurvey *survey;
  const SwBoxTree *strokes, *texts;
} SwSymbolFinder;

/* Appends to @blocks (SwTextBlock) each frame, and each boxed letter that a frame refers to, worded as
 * "|⌖|0.1|A|". Their texts are set in @taken, which has a flag for each text. */
void sw_find_drawn_frames (SwSymbolFinder *self, guint8 *taken, GArray *blocks);
/* Where the line that leaves the frame @block ends, or the triangle of a datum stands. FALSE if there is
 * none. */
gboolean sw_follow_stem (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip);
/* Where a line ends on the part that starts at @block, and is known not to be an edge. FALSE if there is
 * none. */
gboolean sw_follow_leader (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip);
/* The point of the tick that the roughness @block is written on. FALSE if there is none. */
gboolean sw_find_finish_tick (SwSymbolFinder *self, const SwTextBlock *block, SwVec2 *tip);
/* Whether a line of the part passes through @point. */
gboolean sw_is_on_geometry (SwSymbolFinder *self, SwVec2 point);
