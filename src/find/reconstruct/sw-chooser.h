/* The search for the few candidates whose projection is the drawing. */
#pragma once

#include "base/sw-progress.h"
#include "find/reconstruct/sw-projected.h"

typedef struct
{
  SwProjected *projected;
  const SwCandidates *candidates;
  const SwProgress *progress;
  guint32 n_idle;              /* the first so many candidates are known to be worth nothing now */
  guint64 second_thoughts_end; /* the work at which they end; 0 before they begin */
  guint64 round_end, work_on_bores;
  GError *error; /* once it is set, the search winds down */
} SwChooser;

static inline guint32
sw_chooser_count (const SwChooser *self)
{
  return sw_projected_get_chosen (self->projected)->len;
}

static inline const SwCandidate *
sw_chooser_get (const SwChooser *self, guint32 index)
{
  return g_ptr_array_index (sw_projected_get_chosen (self->projected), index);
}

/* Proposes more candidates within @near, on what is chosen now. */
typedef void (*SwProposeFunc) (const SwBox *near, gpointer data);

/* Reports the progress; FALSE when the work is cancelled, or even the checks have had their share. */
gboolean sw_chooser_may_go_on (SwChooser *self);

/* Adds what lowers the cost, the safest first, and takes back what has become needless. FALSE if nothing was
 * added. */
gboolean sw_choose_greedily (SwChooser *self);
/* Adds the bores of common sizes that make no fault at all. Otherwise one volume that left them all standing
 * as pins would mend more than any of them. */
void sw_choose_common_bores (SwChooser *self);
/* Adds only what is safe and saves @share of the cost, for further proposals to build on. FALSE if nothing
 * is. */
gboolean sw_choose_the_plain (SwChooser *self, double share);
/* Takes back each sweep, and each choice that lies at a fault, in turn, and keeps whatever does better in its
 * place. */
gboolean sw_choose_again (SwChooser *self);
/* Takes back what makes nearly as many faults as it mends: an unexplained line is better than a false
 * feature. */
void sw_drop_the_doubtful (SwChooser *self);

/* Some volumes are right only together, as a boss is with the chamfer on its rim. Takes each of a few that
 * mend much but make as many faults, proposes on it, and keeps it if the whole does better. */
gboolean sw_choose_boldly (SwChooser *self, SwProposeFunc propose, gpointer data);
