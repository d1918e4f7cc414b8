/* The triangles of a view, filed by where they lie on the sheet, to tell what they hide. */
#pragma once

#include "draw/sw-projected.h"

typedef struct SwOccluders SwOccluders;

/* @projected must outlive it. */
SwOccluders *sw_occluders_new (const SwProjected *projected);
void sw_occluders_free (SwOccluders *self);

/* Replaces the contents of @visible (SwRange) with the stretches of the line, within 0 to 1 and rising, that
 * lie no more than @slack behind any triangle. */
void sw_occluders_find_visible (const SwOccluders *self, const SwVec3 ends[2], double slack, GArray *visible);
/* The foremost triangle at @point, or SW_NONE. */
guint32 sw_occluders_pick (const SwOccluders *self, SwVec2 point);
