/* The proof: the part is rebuilt from its features alone, and held against the file. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-part.h"

/* Sets the proof of @part, whose features were named from @cuts. What it points to lives in @arena. */
gboolean sw_prove (SwPart *part, const SwCutSet *cuts, SwArena *arena, const SwProgress *progress,
                   GError **error);
