/* The pictures that the blocks of a report stand for. */
#pragma once

#include "report/sw-paperwork.h"

/* Replaces *@picture with that of @block, which has a part. Blocks of one part share its mesh. */
gboolean sw_block_make_picture (const SwBlock *block, SwUnits units, SwPicture **picture,
                                const SwProgress *progress, GError **error);
