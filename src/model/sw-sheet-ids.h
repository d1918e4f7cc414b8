/* Which feature each item of a part's sheet metal is. */
#pragma once

#include "model/sw-part.h"

/* Ids, in the order of the sheet's own lists. A loop has 0 unless it is one hole, slot or cut-out. */
typedef struct
{
  const guint32 *flanges, *bends, *formed, *loops;
} SwSheetIds;

/* @part is sheet metal. */
SwSheetIds sw_part_list_sheet_ids (const SwPart *part, SwArena *arena);
