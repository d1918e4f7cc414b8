/* The edges of a panel, as they lie when it is flat. */
#pragma once

#include "find/sheet/sw-skin.h"

/* The loops of a node lie one after the other among its links. */
#define SW_FOR_EACH_LOOP(first, node)                                                                        \
  for (const SwLink *(first) = (node)->links; (first) < (node)->links + (node)->n_links;                     \
       (first) = sw_loop_get_end (first))

/* The link after the last of the loop that starts at @first. */
const SwLink *sw_loop_get_end (const SwLink *first);

/* The first link of the loop that runs round the outside of @side, which is one of the panel's two. */
const SwLink *sw_panel_get_rim (const SwPanel *panel, const SwNode *side);

/* Whether @link runs square across the bend or straight along it, so that it is straight in the flat. */
gboolean sw_bend_has_square_edge (const SwPanel *bend, const SwLink *link);

/* Appends points (SwVec3) along @link, from its start to its end. */
void sw_bend_sample_edge (const SwPanel *bend, const SwLink *link, GArray *points);

/* Appends @link of the panel's front to the chain @segments (SwSegment), with its development laid on @place.
 * A line spans any gap before it. */
void sw_develop_link (const SwSkin *skin, const SwPanel *panel, const SwLink *link, const SwFrame *place,
                      GArray *segments);

/* Closes the chain @segments, and returns it anticlockwise and simplified. */
SwOutline sw_close_chain (GArray *segments, SwArena *arena);

/* The loop of the panel's front that starts at @first, or else its rim; anticlockwise. */
SwOutline sw_develop_loop (const SwSkin *skin, const SwPanel *panel, const SwLink *first,
                           const SwFrame *place, SwArena *arena);

/* The rectangle with two opposite corners at @low and @high. */
SwOutline sw_outline_new_rectangle (SwVec2 low, SwVec2 high, SwArena *arena);
