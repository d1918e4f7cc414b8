/* The search for the few candidates whose projection is the drawing. */
#pragma once

#include "base/sw-progress.h"
#include "find/reconstruct/sw-projected.h"

typedef struct
{
  SwProjected *projected;
  const SwCandidates *candidates;
  const SwProgress *progress;
  GError *error; /* once it is set, the search winds down */
} SwChooser;

/* Adds what lowers the cost, the safest first, and takes back what has become needless. FALSE if nothing was
 * added. */
gboolean sw_choose_greedily (SwChooser *self);
/* Adds only what is safe and saves much, for further proposals to build on. */
void sw_choose_the_plain (SwChooser *self);
/* Takes back each choice that lies at a fault in turn, and keeps whatever does better in its place. */
gboolean sw_choose_again (SwChooser *self);
/* Gives each choice the depth that costs least, and adds to the set @unfixed those for which another does as
 * well.
 */
void sw_choose_depths (SwChooser *self, GHashTable *unfixed);
