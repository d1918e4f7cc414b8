/* The one classifier: from any finder's cuts to a part with named features and patterns. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-options.h"
#include "model/sw-part.h"

/* Fills @part, all but its name, quantity and body, from @analysis's arena, and adds to its warnings.
 * What @cuts points to must live in that arena too. */
gboolean sw_recognize (const SwCutSet *cuts, const SwOptions *options, SwAnalysis *analysis, SwPart *part,
                       const SwProgress *progress, GError **error);
