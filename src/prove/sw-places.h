/* From points that are wrong to places that a person can look at. */
#pragma once

#include "model/sw-gauge.h"
#include "model/sw-part.h"

/* Appends to @places (SwProofPlace) one of @kind for each lump of the lattice's points that are @wrong, with
 * the
 * @faces (guint32, of the gauge) that touch it, and one for each run of faces that touch none. Lumps of fewer
 * than @least points that touch no face are left out. @motion takes the gauge's space to the part's frame. */
void sw_list_places (const SwGauge *gauge, const guint8 *wrong, GArray *faces, guint32 least,
                     SwPlaceKind kind, const SwFrame *motion, GArray *places, SwArena *arena);

/* Gives each formed feature of a sheet a place, instead of those that lie at it. Returns whether there is
 * any. */
gboolean sw_name_formed_places (const SwPart *part, GArray *places, SwArena *arena);

/* Appends a place for each feature with a size that the file does not fix, and one for what is unexplained.
 */
void sw_list_unknown_places (const SwPart *part, GArray *places, SwArena *arena);
