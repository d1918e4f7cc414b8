/* The headings under which features are listed: the lathe's first, then those of sheet, then the types. */
#pragma once

#include "model/sw-feature.h"

typedef enum
{
  SW_GROUP_TURNED, /* plus an SwLatheKind */
  SW_GROUP_FLANGES = SW_GROUP_TURNED + SW_LATHE_CENTRE_HOLE + 1,
  SW_GROUP_BENDS,
  SW_GROUP_FORMED,
  SW_GROUP_CUT_OUTS,
  SW_GROUP_TYPES, /* plus an SwFeatureType */
  SW_N_GROUPS = SW_GROUP_TYPES + SW_N_FEATURE_TYPES,
} SwFeatureGroup;

SwFeatureGroup sw_feature_get_group (const SwFeature *feature);
/* Translated, such as "Outside Diameters". */
const char *sw_feature_group_get_heading (SwFeatureGroup group);
