/* Shapes that are drawn or lanced out of a flange, and do not unfold. */
#pragma once

#include "find/sheet/sw-skin.h"

typedef struct
{
  SwMetalKind kind;
  guint32 host; /* the flange that it stands on */
  SwIndices nodes;
  SwOutline footprint; /* in the host's frame */
} SwFormed;

/* Gives what stands out of the panels its role: formed if it is as thick as the sheet, and else foreign.
 * Appends the formed ones to @found (SwFormed). */
void sw_find_formed (SwSkin *skin, GArray *found);
