#include "draw/sw-palette.h"

#define INK(rgb)                                                                                             \
  {                                                                                                          \
    ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 255) / 255.0, ((rgb) &255) / 255.0, 1                               \
  }

/* The kinds differ in lightness as well as in hue, which is all that is left where hues merge. */
#define KINDS                                                                                                \
  {                                                                                                          \
    [SW_FEATURE_CONTOUR] = INK (0x8f9aa6), [SW_FEATURE_BOSS] = INK (0xf0e442),                               \
    [SW_FEATURE_POCKET] = INK (0x56b4e9), [SW_FEATURE_SLOT] = INK (0x009e73),                                \
    [SW_FEATURE_STEP] = INK (0xe69f00), [SW_FEATURE_GROOVE] = INK (0x8a3b72),                                \
    [SW_FEATURE_HOLE] = INK (0x0062c4), [SW_FEATURE_CHAMFER] = INK (0xe8d0a0),                               \
    [SW_FEATURE_FILLET] = INK (0xe8d0a0),                                                                    \
  }

static const SwPalette palettes[] = {
  {
      .kinds = KINDS,
      .stock = INK (0xd0d4da),
      .unexplained = INK (0x9c1010),
      .selected = INK (0xff4d00),
      .hovered = INK (0xffa070),
      .background = INK (0xffffff),
      .edge = INK (0x1a1a1f),
      .lines = { INK (0x1a1a1f), INK (0x595966), INK (0x994d40), INK (0x737880), INK (0x1c70d9) },
  },
  {
      .kinds = KINDS,
      .stock = INK (0xc4c9d0),
      .unexplained = INK (0xb81c1c),
      .selected = INK (0xff5c14),
      .hovered = INK (0xffb088),
      .background = INK (0x1e1e1e),
      .edge = INK (0x101014),
      .lines = { INK (0xebebf0), INK (0xa0a0ad), INK (0xd99a8c), INK (0x9499a1), INK (0x78aeed) },
  },
};

const SwPalette *
sw_palette_get (gboolean dark)
{
  return &palettes[dark != FALSE];
}

SwInk
sw_ink_mix (SwInk from, SwInk to, double share)
{
  return (SwInk){ from.red + (to.red - from.red) * share, from.green + (to.green - from.green) * share,
                  from.blue + (to.blue - from.blue) * share, from.alpha + (to.alpha - from.alpha) * share };
}
