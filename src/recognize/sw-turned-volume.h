/* The true shape of a turned cut, for where its feature's sizes do not fix it. */
#pragma once

#include "recognize/sw-rules.h"

/* How far the wall of a bore goes on outside its chain, where it comes out in a slanted face. */
typedef struct
{
  double before, after;
} SwRunOn;

/* As far as the bore's own volume goes, or else as the bounds of its faces demand. */
SwRunOn sw_bore_measure_run_on (const SwCut *bore);
/* All that lies between the chain and the axis. */
SwPiece sw_bore_get_piece (const SwCut *bore, SwRunOn run_on, SwArena *arena);
gboolean sw_piece_is_turned_about (const SwPiece *piece, const SwFrame *frame);

/* Gives @feature, which was named from the cut @turned, a volume if its sizes describe another shape. */
void sw_feature_keep_turned_shape (const SwRules *rules, SwFeature *feature, const SwCut *turned);
