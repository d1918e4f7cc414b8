/* Curves that are drawn as many short lines, made lines and arcs again. */
#pragma once

#include "find/reconstruct/sw-view-set.h"

/* The new lines of @view live in @arena. */
void sw_refit_chords (SwPartView *view, SwArena *arena);
