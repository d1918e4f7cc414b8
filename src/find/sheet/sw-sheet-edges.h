/* The faces that lie within the thickness of the sheet: its cut edges, its holes and its recesses. */
#pragma once

#include "find/sheet/sw-skin.h"

/* Gives each of them to a panel, and marks those that run right through. Any that reach beyond the sheet are
 * foreign. */
void sw_sort_edges (SwSkin *skin);

/* Chooses the whole holes among them, as the finder's only cuts. */
void sw_choose_holes (SwSkin *skin);

/* The length along which the fronts of the flanges end in a chamfer or a radius, countersinks aside. */
double sw_measure_bevels (const SwSkin *skin);
