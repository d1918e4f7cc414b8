#include "draw/sw-colour-kinds.h"

#include "model/sw-parameters.h"

#include <glib/gi18n-lib.h>

/* The plain turned body is grey, so that what is milled into it stands out. The name is not yet translated.
 */
static SwColourKind
get_kind (const SwFeature *feature)
{
  static const SwColourKind turned[SW_LATHE_CENTRE_HOLE + 1] = {
    [SW_LATHE_FACE] = { SW_FEATURE_CONTOUR, N_ ("Diameter or face") },
    [SW_LATHE_OUTSIDE_DIAMETER] = { SW_FEATURE_CONTOUR, N_ ("Diameter or face") },
    [SW_LATHE_SHOULDER] = { SW_FEATURE_CONTOUR, N_ ("Diameter or face") },
    [SW_LATHE_TAPER] = { SW_FEATURE_BOSS, N_ ("Taper or radius") },
    [SW_LATHE_RADIUS] = { SW_FEATURE_BOSS, N_ ("Taper or radius") },
    [SW_LATHE_THREAD] = { SW_FEATURE_BOSS, N_ ("Thread") },
    [SW_LATHE_BORE] = { SW_FEATURE_POCKET, N_ ("Bore") },
  };

  if (turned[feature->lathe].name != NULL)
    return turned[feature->lathe];

  switch (sw_feature_get_metal_kind (feature))
    {
    case SW_METAL_NONE:
      return (SwColourKind){ feature->type, sw_feature_type_get_word (feature->type)->label };
    case SW_METAL_FLANGE:
      return (SwColourKind){ SW_FEATURE_CONTOUR, N_ ("Flange") };
    case SW_METAL_BEND:
    case SW_METAL_HEM:
      return (SwColourKind){ SW_FEATURE_BOSS, N_ ("Bend") };
    case SW_METAL_CUT_OUT:
      return (SwColourKind){ SW_FEATURE_POCKET, N_ ("Cut-out") };
    default:
      return (SwColourKind){ SW_FEATURE_GROOVE, N_ ("Formed feature") };
    }
}

SwFeatureType
sw_feature_get_colour (const SwFeature *feature)
{
  return get_kind (feature).colour;
}

static void
add_kind (GArray *kinds, SwColourKind kind)
{
  guint place = 0;

  for (; place < kinds->len && g_array_index (kinds, SwColourKind, place).colour <= kind.colour; place++)
    if (g_str_equal (g_array_index (kinds, SwColourKind, place).name, kind.name))
      return;
  g_array_insert_val (kinds, place, kind);
}

void
sw_part_list_colour_kinds (const SwPart *part, GArray *kinds)
{
  const char *last = NULL;

  for (guint32 i = 0; i < part->n_features; i++)
    {
      SwColourKind kind = get_kind (&part->features[i]);

      if (kind.name != last)
        add_kind (kinds, (SwColourKind){ kind.colour, _ (kind.name) });
      last = kind.name;
    }
}
