/* Marks that follow each other end to end, as one stroke of a pen. */
#pragma once

#include "find/views/sw-survey.h"

typedef struct
{
  SwOutline outline;    /* each segment starts near where the one before it ends */
  const guint32 *marks; /* that of each segment */
  SwBox box;
} SwChain;

/* The chains (SwChain) that @marks form. One ends wherever more than two of their ends meet. */
GArray *sw_find_chains (SwSurvey *survey, GArray *marks);

static inline SwVec2
sw_chain_get_end (const SwChain *self, int end)
{
  return end == 0 ? self->outline.segments[0].start
                  : self->outline.segments[self->outline.n_segments - 1].end;
}

/* How often it changes from turning left to turning right, or back. */
guint32 sw_chain_count_waves (const SwChain *self);
