#include "report/sw-feature-groups.h"

#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>

SwFeatureGroup
sw_feature_get_group (const SwFeature *feature)
{
  if (feature->lathe != SW_LATHE_NONE)
    return SW_GROUP_TURNED + feature->lathe;

  switch (sw_feature_get_metal_kind (feature))
    {
    case SW_METAL_NONE:
      return SW_GROUP_TYPES + feature->type;
    case SW_METAL_FLANGE:
      return SW_GROUP_FLANGES;
    case SW_METAL_BEND:
    case SW_METAL_HEM:
      return SW_GROUP_BENDS;
    case SW_METAL_CUT_OUT:
      return SW_GROUP_CUT_OUTS;
    default:
      return SW_GROUP_FORMED;
    }
}

const char *
sw_feature_group_get_heading (SwFeatureGroup group)
{
  static const char *const headings[SW_N_GROUPS] = {
    [SW_GROUP_TURNED + SW_LATHE_FACE] = N_ ("End Faces"),
    [SW_GROUP_TURNED + SW_LATHE_OUTSIDE_DIAMETER] = N_ ("Outside Diameters"),
    [SW_GROUP_TURNED + SW_LATHE_TAPER] = N_ ("Tapers"),
    [SW_GROUP_TURNED + SW_LATHE_RADIUS] = N_ ("Radii"),
    [SW_GROUP_TURNED + SW_LATHE_CHAMFER] = N_ ("Turned Chamfers"),
    [SW_GROUP_TURNED + SW_LATHE_SHOULDER] = N_ ("Shoulders"),
    [SW_GROUP_TURNED + SW_LATHE_BORE] = N_ ("Bores"),
    [SW_GROUP_TURNED + SW_LATHE_GROOVE] = N_ ("Turned Grooves"),
    [SW_GROUP_TURNED + SW_LATHE_RELIEF] = N_ ("Reliefs"),
    [SW_GROUP_TURNED + SW_LATHE_THREAD] = N_ ("Threads"),
    [SW_GROUP_TURNED + SW_LATHE_CENTRE_HOLE] = N_ ("Centre Holes"),
    [SW_GROUP_FLANGES] = N_ ("Flanges"),
    [SW_GROUP_BENDS] = N_ ("Bends"),
    [SW_GROUP_FORMED] = N_ ("Formed Features"),
    [SW_GROUP_CUT_OUTS] = N_ ("Cut-Outs"),
    [SW_GROUP_TYPES + SW_FEATURE_CONTOUR] = N_ ("Contours"),
    [SW_GROUP_TYPES + SW_FEATURE_BOSS] = N_ ("Bosses"),
    [SW_GROUP_TYPES + SW_FEATURE_POCKET] = N_ ("Pockets"),
    [SW_GROUP_TYPES + SW_FEATURE_SLOT] = N_ ("Slots"),
    [SW_GROUP_TYPES + SW_FEATURE_STEP] = N_ ("Steps"),
    [SW_GROUP_TYPES + SW_FEATURE_GROOVE] = N_ ("Grooves"),
    [SW_GROUP_TYPES + SW_FEATURE_HOLE] = N_ ("Holes"),
    [SW_GROUP_TYPES + SW_FEATURE_CHAMFER] = N_ ("Chamfers"),
    [SW_GROUP_TYPES + SW_FEATURE_FILLET] = N_ ("Fillets"),
  };

  return _ (headings[group]);
}
