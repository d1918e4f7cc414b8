/* Round walls: the pieces of one cylinder or cone that stand level with each other. */
#pragma once

#include "find/faces/sw-finder.h"

/* Appends to @arcs (SwRange) the separate stretches of angle about @frame's z that @nodes cover, in order.
 * The last may run on past a whole turn. */
void sw_measure_wrap (const SwNode *const *nodes, guint32 n_nodes, const SwFrame *frame, GArray *arcs);

/* Adds to @band the free nodes on @seed's surface that overlap it along its axis. Returns the widest angle
 * that they leave uncovered, or a whole turn if they are part of a longer wall. */
double sw_collect_band (SwFinder *finder, const SwNode *seed, SwNodes *band);

/* A round wall with a wider gap than this is an arc of some outline, not a bore or a shaft. */
#define SW_WIDEST_BAND_GAP sw_radians (170)
