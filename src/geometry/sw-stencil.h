/* A flat region, made ready for testing many points. */
#pragma once

#include "geometry/sw-outline.h"

typedef struct SwStencil SwStencil;

/* The segments form closed loops, in any order; what an odd number of them enclose is inside. Lives in
 * @arena. */
const SwStencil *sw_stencil_new (const SwOutline *loops, SwArena *arena);
gboolean sw_stencil_contains (const SwStencil *self, SwVec2 point);

/* Tells for each of @count points, from @start onwards by @step in x, whether it is @inside. */
void sw_stencil_scan (const SwStencil *self, SwVec2 start, double step, guint32 count, guint8 *inside);
