/* The other projection gives the mirror image of a part. These tell when that makes no difference. */
#pragma once

#include "find/views/sw-layout.h"

/* Whether it is a plate that both its faces show alike, so that the other projection need not be tried. */
gboolean sw_is_same_from_behind (SwSurvey *survey, const SwLayout *layout);
/* Whether views that fit both projections may show two different parts in them. */
gboolean sw_may_be_mirrored (SwSurvey *survey, const SwLayout *layout);
