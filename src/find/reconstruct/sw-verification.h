/* What the rays found, line by line, once the search has ended. */
#pragma once

#include "find/reconstruct/sw-projected.h"
#include "find/reconstruct/sw-reconstruct.h"

/* An edge of the shape that falls on a drawn line. */
typedef struct
{
  SwVec3 point;
  SwVec3 towards_reader;
  SwVec3 run;     /* from the start of a straight line to its end; else zero */
  guint32 stroke; /* may be SW_NONE */
} SwSighting;

SwSighting sw_sighting_new (const SwPartView *view, const SwViewLine *line, SwVec3 point);

typedef enum
{
  SW_FAULT_NOT_PROJECTED, /* a drawn line is no edge of the shape */
  SW_FAULT_VISIBILITY,    /* it is one, but hidden where it should be visible, or the other way about */
  SW_FAULT_NOT_DRAWN,     /* an edge of the shape is not in the view */
  SW_FAULT_HATCHING,      /* a section shows metal where the shape has none, or the other way about */
} SwFaultKind;

typedef struct
{
  SwFaultKind kind;
  guint32 view, line; /* SW_NONE for a line that is not drawn */
  SwBox box;          /* in the view's frame, with z as far as it is known */
} SwFault;

/* A volume whose depth the views do not fix. */
typedef struct
{
  guint32 step;
  double diameter;  /* of a bore; else 0 */
  gboolean guessed; /* its floor is made up; otherwise the lines allow another one too */
} SwOpenDepth;

struct SwVerification
{
  const SwSighting *sightings;
  const SwFault *faults;
  const SwOpenDepth *open_depths;
  guint32 n_sightings, n_faults;
};

/* Sets the counts and the verification of @reconstruction. @unfixed holds SwCandidate. */
void sw_verify (SwReconstruction *reconstruction, const SwSightlines *sightlines, SwProjected *projected,
                GHashTable *unfixed, SwArena *arena);
