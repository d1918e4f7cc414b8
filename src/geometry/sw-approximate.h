/* Splines for curves that are known only point by point. */
#pragma once

#include "geometry/sw-surface.h"

typedef SwVec3 (*SwPathFunc) (double t, gconstpointer data);

/* The line or circle that @path is over @range, or else a cubic spline with the same parameter. The path has
 * about @detail polynomial pieces. */
SwArc sw_approximate_path (SwPathFunc path, gconstpointer data, SwRange range, guint32 detail,
                           SwArena *arena);
/* The lines from @path of @first to @path of @second at each u, with v from 0 to 1 along them. */
const SwPatch *sw_approximate_ruled (SwPathFunc path, gconstpointer first, gconstpointer second,
                                     SwRange range, guint32 detail, SwArena *arena);
