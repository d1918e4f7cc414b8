/* Finding and comparing the features of a part, for tests. */
#pragma once

#include "model/sw-part.h"

/* Values to look for; those left at zero are not compared. */
typedef struct
{
  SwFeatureType type;
  SwShape shape;
  double length, width, depth, diameter;
} TestWanted;

/* Asserts that @part has just @count such features, and returns the first. */
const SwFeature *test_find_features (const SwPart *part, guint32 count, TestWanted wanted);
#define test_find_feature(part, ...) test_find_features ((part), 1, (TestWanted){ __VA_ARGS__ })

#define test_assert_length(got, wanted) g_assert_cmpfloat_with_epsilon ((got), (wanted), 1e-3)
#define test_assert_degrees(radians, wanted) test_assert_length (sw_degrees (radians), (wanted))
