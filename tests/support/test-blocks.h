/* A block of 100 × 60 × 20 with features put in directly, for tests of meshes and pictures. */
#pragma once

#include "model/sw-part.h"

#define TEST_BLOCK_VOLUME (100.0 * 60 * 20)
#define TEST_BLOCK_EDGES (4.0 * (100 + 60 + 20))

typedef struct
{
  SwArena *arena;
  SwFeature features[8];
  SwPart part;
} TestBlock;

TestBlock *test_block_new (void);
void test_block_free (TestBlock *self);

/* A box that reaches down from @top; bits 0 to 3 of @open_sides open its front, right, back and left. */
SwFeature *test_block_add_box (TestBlock *self, SwFeatureType type, SwVec2 min, SwVec2 max, double top,
                               double depth, guint open_sides);
/* @section holds radii and depths. */
SwFeature *test_block_add_turned (TestBlock *self, SwFeatureType type, SwVec3 mouth, SwVec3 axis,
                                  const SwVec2 *section, guint32 n_points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestBlock, test_block_free)
