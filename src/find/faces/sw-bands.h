/* Round walls: the pieces of one cylinder or cone that stand level with each other. */
#pragma once

#include "find/faces/sw-finder.h"
#include "find/graph/sw-turned-faces.h"

#define SW_MOST_BAND_NODES 64

typedef struct
{
  const SwNode *nodes[SW_MOST_BAND_NODES];
  guint32 n_nodes;
  double gap; /* the widest angle that they leave uncovered; a whole turn if they are part of a longer wall */
} SwBand;

/* The free nodes on @seed's surface that overlap it along its axis. FALSE if they are an arc of some outline,
 * and no bore or shaft. */
gboolean sw_band_find (SwBand *self, const SwFinder *finder, const SwNode *seed);
double sw_band_measure_gap (const SwBand *band);

/* At how many of its ends it meets another face in an inside corner. */
int sw_band_find_shoulders (const SwBand *self, SwFinder *finder);
void sw_band_add_to (const SwBand *self, SwNodes *nodes);

/* The face that @band meets in an inside corner at the end that @out points to, seen through a @blend. The
 * bottom of a groove may run on past its shoulders, as between the lugs of a bayonet. */
const SwNode *sw_band_find_shoulder (const SwNodes *band, SwVec3 out, gboolean in_groove,
                                     const SwNode **blend);

/* Adds the other crests of a modelled thread, if @nodes hold one of them. */
void sw_add_crests (SwNodes *nodes);
/* Adds the flanks of the modelled thread on @nodes, and returns that thread as seen from @mouth; its diameter
 * is 0 if there is none. */
SwThread sw_take_thread (SwNodes *nodes, const SwFrame *mouth);
