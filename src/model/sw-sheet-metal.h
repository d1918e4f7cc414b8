/* A bent part, and the flat blank that it is bent from. */
#pragma once

#include "model/sw-cut.h"

#define SW_DEFAULT_K_FACTOR 0.44

typedef struct
{
  double radius;      /* inside */
  double angle;       /* by which the sheet turns */
  double length;      /* of the metal that is bent, without the gaps in it */
  double allowance;   /* the width that it takes up in the flat */
  gboolean up;        /* it turns towards one who looks at the flat pattern */
  gboolean hem;       /* it folds the sheet back onto itself */
  guint32 flanges[2]; /* that it joins, the one nearer the base first; SW_NONE where a bend ends the sheet */
  guint32 carrier;    /* the last bend on the way to it from the base, which is an earlier one; or SW_NONE */
  SwVec2 start, end;  /* of its centre line in the flat pattern */
  SwVec2 outward;     /* the unit vector across it there, away from the base */
  SwIndices elements;
} SwBend;

/* A flat stretch of sheet. The first is the base, which stays still. */
typedef struct
{
  SwOutline outline; /* in the flat pattern */
  guint32 carrier;   /* as for a bend */
  SwVec3 normal;     /* out of the face that the pattern shows, in the body's coordinates */
  SwIndices elements;
} SwFlange;

/* A louvre, a dimple or the like: drawn rather than bent, so that it does not unfold. */
typedef struct
{
  const char *name;  /* translated */
  SwOutline outline; /* where it stands in the flat pattern, which is left uncut there; may be empty */
  SwIndices elements;
} SwFormedFeature;

/* It fills x and y from 0 up. */
typedef struct
{
  const SwOutline *loops;         /* the outline, anticlockwise; then the cut-outs, clockwise */
  const SwIndices *loop_elements; /* the cut edges of each */
  guint32 n_loops;
  SwVec2 size;
  double area, cut_length;
  gboolean overlaps; /* itself, so that it cannot be cut from one sheet */
} SwFlatPattern;

struct SwSheetMetal
{
  double thickness, k_factor;
  const SwFlange *flanges;
  guint32 n_flanges;
  const SwBend *bends;
  guint32 n_bends;
  const SwFormedFeature *formed;
  guint32 n_formed;
  SwFlatPattern flat;
};
