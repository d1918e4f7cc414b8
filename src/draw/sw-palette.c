#include "draw/sw-palette.h"

#define INK(rgb)                                                                                             \
  {                                                                                                          \
    ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 255) / 255.0, ((rgb) &255) / 255.0, 1                               \
  }

/* The kinds differ in lightness as well as in hue, which is all that is left where hues merge. */
#define KINDS                                                                                                \
  {                                                                                                          \
    [SW_FEATURE_CONTOUR] = INK (0xa4aab2), [SW_FEATURE_BOSS] = INK (0xeee83f),                               \
    [SW_FEATURE_POCKET] = INK (0x57bbec), [SW_FEATURE_SLOT] = INK (0x00946e),                                \
    [SW_FEATURE_STEP] = INK (0xe49655), [SW_FEATURE_GROOVE] = INK (0x8a3b72),                                \
    [SW_FEATURE_HOLE] = INK (0x2b67dc), [SW_FEATURE_CHAMFER] = INK (0xf2bb9f),                               \
    [SW_FEATURE_FILLET] = INK (0xf2bb9f),                                                                    \
  }

static const SwPalette palettes[] = {
  {
      .kinds = KINDS,
      .stock = INK (0xd8dce2),
      .unexplained = INK (0x9c1010),
      .missing = INK (0x7700ff),
      .extra = INK (0xaaff77),
      .selected = INK (0xfd4900),
      .hovered = INK (0xff7a45),
      .background = INK (0xffffff),
      .edge = INK (0x1a1a1f),
      .lines = { INK (0x1a1a1f), INK (0x595966), INK (0x994d40), INK (0x737880), INK (0x1c70d9) },
  },
  {
      .kinds = KINDS,
      .stock = INK (0xd8dce2),
      .unexplained = INK (0x9c1010),
      .missing = INK (0x7700ff),
      .extra = INK (0xaaff77),
      .selected = INK (0xfd4900),
      .hovered = INK (0xff7a45),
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
