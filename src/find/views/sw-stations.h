/* The places along a direction at which the lines of a view begin, end or turn. Two views of one part have
 * most of them in common along the axis that they share. */
#pragma once

#include "find/views/sw-layout.h"

/* The stations (double) along the upright @direction, plus @offset; rising, and each once. */
GArray *sw_list_stations (SwSurvey *survey, const SwPlacedView *view, SwVec2 direction, double offset);
/* How far the view's silhouette reaches along the upright @direction. */
SwRange sw_get_view_span (const SwPlacedView *view, SwVec2 direction);

/* How many of @own, moved by @offset, are among @known. */
guint32 sw_count_common_stations (GArray *own, GArray *known, double offset);
/* The offset within @allowed that gives most; NAN if none gives two. */
double sw_find_station_offset (SwSurvey *survey, GArray *own, GArray *known, SwRange allowed);
