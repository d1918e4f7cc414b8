/* A proof in words, for the reports and the window alike. */
#pragma once

#include "model/sw-parameters.h"

const SwWord *sw_verdict_get_word (SwVerdict verdict);
const SwWord *sw_place_kind_get_word (SwPlaceKind kind);
