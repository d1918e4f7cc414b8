/* How the part that its features rebuild compares with the file. Boxes are in the part's frame. */
#pragma once

#include "model/sw-cut.h"

typedef enum
{
  SW_VERDICT_UNCHECKED, /* there is no solid: a profile of unknown thickness, or faces that do not close */
  SW_VERDICT_HOLDS,
  SW_VERDICT_FAILS,
} SwVerdict;

typedef enum
{
  SW_PLACE_MISSING, /* the file has material that the rebuilt part lacks */
  SW_PLACE_EXTRA,   /* the rebuilt part has material that the file lacks */
  SW_PLACE_UNKNOWN, /* the file does not fix a size, or was not understood */
} SwPlaceKind;

/* A place where the two disagree. */
struct SwProofPlace
{
  SwPlaceKind kind;
  SwBox box;
  SwIndices elements;  /* of the body: those that are not rebuilt there; may be empty */
  double volume;       /* 0 where it is too small to measure, or unknown */
  const SwBox *blocks; /* they fill the material roughly, for showing it; there may be none */
  guint32 n_blocks;
  const char *text; /* a translated sentence */
};

typedef struct
{
  SwVerdict verdict;
  double volume, missing, extra;  /* the part's own volume and what is wrong of it; NAN if unchecked */
  guint32 n_faces, n_faces_wrong; /* of those that were compared */
  const SwProofPlace *places;     /* the largest first; a proof that holds has none */
  guint32 n_places;
} SwProof;
