/* Curves that are drawn as many short lines, made lines and arcs again. */
#pragma once

#include "find/reconstruct/sw-view-set.h"

/* The result lives in @arena, and shares with @views what has not changed. */
const SwViewSet *sw_refit_chords (const SwViewSet *views, SwArena *arena);
