/* How badly what two neighbouring rays meet fits what is drawn between them. */
#pragma once

#include "find/reconstruct/sw-contact.h"
#include "find/reconstruct/sw-sightlines.h"

/* What a line costs that is drawn and not projected, or the other way about. Half is for a line that is
 * hidden in the one and visible in the other. */
#define SW_LINE_COST 2

/* The metal along a ray. The patches are those of the candidates. */
typedef struct
{
  SwCrossing *items;
  guint32 count;
} SwMetal;

typedef struct
{
  guint32 a, b;
  SwContact contact;
} SwKnownContact;

typedef struct
{
  const SwSightlines *sightlines;
  const SwCandidates *candidates;
  SwContact undrawn; /* the sharpest edge that needs no line */
  SwKnownContact known[4096];
} SwMisfit;

void sw_misfit_init (SwMisfit *self, const SwSightlines *sightlines, const SwCandidates *candidates);

/* The cost of the ray @index, if it meets @own and the one after it @next. */
guint32 sw_misfit_measure (SwMisfit *self, guint32 index, SwMetal own, SwMetal next);
/* Appends to @depths (double) the distances at which the surfaces change from the one to the other. */
void sw_misfit_find_edges (SwMisfit *self, SwMetal own, SwMetal next, GArray *depths);
