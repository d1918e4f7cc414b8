/* The grooves in a half section, where x is the radius and y runs along the axis. */
#pragma once

#include "geometry/sw-outline.h"

typedef struct
{
  SwOutline chain; /* from rim to rim, with the metal on its left */
  SwVec2 out;      /* the way out of it: along x or y */
  gboolean is_relief;
} SwSectionGroove;

/* Appends to @grooves (SwSectionGroove) those of the anticlockwise @section, the innermost first, and returns
 * the section with all of them filled. That starts at the outer rim of its lower end. */
SwOutline sw_fill_grooves (const SwOutline *section, GArray *grooves, SwArena *arena);

/* The same open chain, with neighbours on one line or circle joined. */
SwOutline sw_chain_join (const SwSegment *segments, guint32 n_segments, SwArena *arena);
