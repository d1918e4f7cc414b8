/* The part that its features rebuild, as a binary STL file. */
#pragma once

#include "base/sw-progress.h"
#include "base/sw-units.h"
#include "model/sw-part.h"

/* In the part's frame. A part of unknown thickness is an error. Adds to @doubts the sentences that whoever
 * uses the file must know; free them with g_free(). */
GBytes *sw_stl_new (const SwPart *part, SwUnits units, GPtrArray *doubts, const SwProgress *progress,
                    GError **error);
