/* The general tolerance, the material and the finish, wherever on the sheet they stand. */
#pragma once

#include "find/views/sw-annotations.h"
#include "model/sw-spec.h"

/* Sets those three of @specs, to texts in @arena. */
void sw_read_title_block (SwSurvey *survey, const SwAnnotations *annotations, SwArena *arena, SwSpecs *specs);
