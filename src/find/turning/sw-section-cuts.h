/* A turned body as the diameters, faces, bores and grooves that a turner sees in it. Only its section is
 * needed, so it may come from a solid or from a drawing. */
#pragma once

#include "geometry/sw-curve.h"
#include "model/sw-cut.h"

/* What the file shows at some points of the section. */
typedef struct
{
  const SwVec2 *points;
  guint32 n_points;
  SwIndices elements;
  gboolean partial; /* a bore that the mill opens to the side */
  SwThread thread;  /* without a depth; its diameter is 0 if there is none */
  SwRange thread_levels;
} SwSectionMark;

/* Appends to @cuts (SwCut) those of @body, whose outline is anticlockwise. One of them is the base. */
void sw_cut_up_section (const SwPiece *body, const SwSectionMark *marks, guint32 n_marks, GArray *cuts,
                        SwArena *arena);
