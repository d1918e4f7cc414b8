/* Pairs the items of two lists, cheapest first, trying each only with those that lie near it. */
#pragma once

#include "base/sw-progress.h"
#include "geometry/sw-vector.h"

/* An item may have several places. Only items of one group are paired. */
typedef struct
{
  guint64 group;
  SwVec3 point;
  guint32 item;
} SwPlace;

/* INFINITY refuses the pair. */
typedef double (*SwPairCostFunc) (guint32 a, guint32 b, double distance, gconstpointer data);

typedef struct
{
  GArray *places[2];    /* SwPlace; sorted in place */
  guint32 *partners[2]; /* for each item, its partner or SW_NONE; those that have one are left alone */
  double reach;
  SwPairCostFunc cost;
  gconstpointer data;
} SwPairing;

gboolean sw_pairing_run (const SwPairing *self, const SwProgress *progress, GError **error);
