/* The lines about which a part might be turned. */
#pragma once

#include "find/graph/sw-face-graph.h"

#define SW_MOST_TURNING_AXES 3
/* What reaches this share of the greatest radius is a corner of the polygon, or the tip of a tooth. */
#define SW_TIP_SHARE 0.97
/* With room for the coarseness of bearings. */
#define SW_HEXAGON_SIDE sw_radians (65)

/* Directions round an axis, a bit for each 64th of a turn. */
typedef guint64 SwBearings;

#define SW_ALL_BEARINGS G_MAXUINT64

/* Those in which the edges of @node lie @least_radius or more from @frame's z. */
SwBearings sw_node_get_bearings (const SwNode *node, const SwFrame *frame, double least_radius);
/* The widest angle without any. */
double sw_bearings_get_gap (SwBearings self);
double sw_bearings_get_share (SwBearings self);

/* Fills @frames, whose z are the axes, the likeliest first, and returns their number. Unless @any will do,
 * the part must lie round each as it would round a spindle. */
guint32 sw_list_turning_axes (const SwFaceGraph *graph, gboolean any, SwFrame *frames);
