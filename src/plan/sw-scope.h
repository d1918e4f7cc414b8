/* Which of a part's features are the mill's work, and what the plan must own up to leaving out. */
#pragma once

#include "plan/sw-finding-list.h"

/* By id. @is_turned: the lathe has made the turned body. */
const gboolean *sw_part_list_milled (const SwPart *part, gboolean is_turned, SwFindingList *findings,
                                     SwArena *arena);
