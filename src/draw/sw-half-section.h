/* A turned part as it lies in the chuck, which is on the left: in section above its centre line, and from
 * outside below it. The sheet's x is 0 at the free end, and its y is the radius. */
#pragma once

#include "base/sw-units.h"
#include "draw/sw-sketch.h"
#include "plan/sw-plan.h"

/* @part has a turned body. @towards_chuck is in the part's frame; if it is zero, the body's own axis is
 * taken. */
SwSketch *sw_half_section_new (const SwPart *part, SwVec3 towards_chuck, SwUnits units);
/* That of the first chucking; zero if there is none. */
SwVec3 sw_plan_get_chuck_direction (const SwPlan *plan);
