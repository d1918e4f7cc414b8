/* The metal of a bend, as sectors swept along its axis. */
#pragma once

#include "find/sheet/sw-skin.h"

/* What the bend takes up between two @angles, in its frame's xy plane. */
SwOutline sw_bend_make_section (const SwSkin *skin, const SwPanel *bend, SwRange angles, SwArena *arena);

/* Appends to @pieces (SwPiece) sectors that hold all of the bend. They follow a slanted or curved end in
 * @n_steps; with none, there is one piece. Returns the width of such a step, or 0 if the pieces are exact. */
double sw_bend_make_pieces (const SwSkin *skin, const SwPanel *bend, guint32 n_steps, GArray *pieces);
