/* A floor that was made up to build the solid must not reach the report as a size. */
#pragma once

#include "model/sw-cut.h"

/* Takes the depth out of @cut if it has one of the faces that @is_guessed marks. */
void sw_forget_guessed_depth (SwCut *cut, const guint8 *is_guessed, SwArena *arena);
