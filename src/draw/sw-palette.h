/* The colours of every picture of a part. */
#pragma once

#include "draw/sw-draw-drawing.h"
#include "model/sw-feature.h"

typedef struct
{
  /* They stay apart in red, green and blue blindness alike. Chamfers and fillets share one. */
  SwInk kinds[SW_N_FEATURE_TYPES];
  SwInk stock, unexplained;
  SwInk missing, extra; /* material, where a proof fails */
  SwInk selected, hovered;
  SwInk background;
  SwInk edge;          /* on a shaded part */
  SwDrawingInks lines; /* on the background */
} SwPalette;

const SwPalette *sw_palette_get (gboolean dark);

/* @share of the way from @from to @to. */
SwInk sw_ink_mix (SwInk from, SwInk to, double share);
