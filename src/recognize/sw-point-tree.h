/* Which of many points lie nearest to a place: a k-d tree. */
#pragma once

#include "geometry/sw-vector.h"

typedef struct SwPointTree SwPointTree;

typedef struct
{
  guint32 index;
  double squared_distance;
} SwNeighbour;

/* Keeps no pointer to @points, which must be finite. */
SwPointTree *sw_point_tree_new (const SwVec3 *points, guint32 n_points);
void sw_point_tree_free (SwPointTree *self);

/* Fills @found with up to @wanted points within @reach of @place, nearest first, and returns how many. */
guint32 sw_point_tree_find_nearest (const SwPointTree *self, SwVec3 place, double reach, guint32 wanted,
                                    SwNeighbour *found);
/* The nearest point within @reach, or SW_NONE. */
guint32 sw_point_tree_find (const SwPointTree *self, SwVec3 place, double reach);
/* Replaces the contents of @found (guint32) with the points that are @radius ± @gap from @centre. */
void sw_point_tree_find_ring (const SwPointTree *self, SwVec3 centre, double radius, double gap,
                              GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwPointTree, sw_point_tree_free)
