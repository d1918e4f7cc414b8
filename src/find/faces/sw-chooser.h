/* Rules propose cuts; the chooser tests them, and takes the fewest and plainest that account for the part. */
#pragma once

#include "find/faces/sw-finder.h"

/* Proposes @cut, which makes @nodes. The result may be amended until the next proposal. */
SwFaceCut *sw_propose (SwFinder *self, const SwCut *cut, const SwNodes *nodes);

/* Takes up to @most of the proposed cuts that are true and still of use, the best first, and forgets the
 * rest. Returns how many it took. */
guint32 sw_choose (SwFinder *self, guint32 most);

/* What the chooser makes of a cut along @axis, as a factor on its worth. */
double sw_get_preference (const SwFinder *self, SwVec3 axis, gboolean enclosed);

/* How much the chosen cuts get wrong, in faces. */
double sw_measure_fault (const SwFinder *self);

/* Looks just beyond the open sides and ends of the chosen cuts, and adds a witness to the gauge wherever they
 * leave metal there that the part does not have. */
void sw_call_witnesses (SwFinder *self);

/* Drops the cuts that later ones have made needless. */
void sw_drop_needless_cuts (SwFinder *self);

/* The test of truth: whether removing the gauge's @points takes none of the part. */
gboolean sw_is_all_air (SwFinder *self, SwIndices points);

/* The test of access: whether a tool that comes down against @up gets to most of @nodes. The way is known to
 * be clear below @mouth, a level along @up. */
gboolean sw_is_reachable (SwFinder *self, const SwNode *const *nodes, guint32 n_nodes, SwVec3 up,
                          double mouth);
gboolean sw_nodes_are_reachable (const SwNodes *nodes, SwVec3 up, double mouth);

/* The rules. Each proposes what its evidence allows among the nodes that no chosen cut makes. */

void sw_propose_bores (SwFinder *self);
void sw_propose_grooves (SwFinder *self);
void sw_propose_shafts (SwFinder *self);
void sw_propose_ribs (SwFinder *self);
void sw_propose_islands (SwFinder *self);
void sw_propose_pads (SwFinder *self);
void sw_propose_edge_bosses (SwFinder *self);
void sw_propose_undercut_slots (SwFinder *finder);
void sw_propose_passages (SwFinder *self);
void sw_propose_prisms (SwFinder *self);
void sw_propose_vees (SwFinder *self);
void sw_propose_slopes (SwFinder *self);
void sw_propose_edge_breaks (SwFinder *self);
void sw_propose_necks (SwFinder *self);
void sw_propose_stretches (SwFinder *self);

/* Whether @node is a free flat that slopes, and is too wide for a chamfer. */
gboolean sw_is_slope (const SwFinder *self, const SwNode *node);

/* The cluster round @node, if its floor is not level. */
void sw_propose_hollow (SwFinder *self, const SwNode *node);

/* Takes as its hint a @point of the gauge that is still uncut, just off @node. There are several ways to
 * clear it; this proposes the one that ranks @place among them, from 0. FALSE if there are no more. */
gboolean sw_propose_clearing (SwFinder *self, const SwNode *node, guint32 point, guint32 place);

/* The base */

/* Sets the axis along which the base lies, and finds the bar. The @given axis is one of the stock's, or -1
 * for the best. */
void sw_lay_base (SwFinder *self, int given);

/* Chooses the contour, which holds all that the bosses do not, together with the bosses at its edge. */
void sw_choose_base (SwFinder *self, gboolean edge_bosses);

/* Afterwards */

/* Gives the nodes that are rebuilt, but in no cut, to the cuts that they lie on. */
void sw_adopt_loose_nodes (SwFinder *self, gboolean with_blends);
