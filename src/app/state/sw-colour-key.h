/* What a colour stands for: an SwFeatureType, or one of these. */
#pragma once

#include "draw/sw-palette.h"
#include "model/sw-proof.h"

enum
{
  SW_COLOUR_UNEXPLAINED = SW_N_FEATURE_TYPES,
  SW_COLOUR_MISSING,
  SW_COLOUR_EXTRA,
  SW_N_COLOUR_KEYS,
};

static inline int
sw_place_kind_get_colour_key (SwPlaceKind kind)
{
  return kind == SW_PLACE_MISSING ? SW_COLOUR_MISSING
         : kind == SW_PLACE_EXTRA ? SW_COLOUR_EXTRA
                                  : SW_COLOUR_UNEXPLAINED;
}

static inline SwInk
sw_colour_key_get_ink (int key, const SwPalette *palette)
{
  if (key < SW_N_FEATURE_TYPES)
    return palette->kinds[key];
  return key == SW_COLOUR_MISSING ? palette->missing
         : key == SW_COLOUR_EXTRA ? palette->extra
                                  : palette->unexplained;
}
