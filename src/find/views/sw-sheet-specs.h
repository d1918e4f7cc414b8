/* The annotations of a sheet as specifications. */
#pragma once

#include "find/views/sw-markings.h"
#include "model/sw-spec.h"

/* All that the sheet says, with anchors but no elements, to be laid on a model. Plain sizes are among them,
 * and what is not understood is a note. */
const SwSpecs *sw_read_sheet_specs (SwSurvey *survey, SwArena *arena);

/* Gives @cuts the tolerances, datums and finishes that @markings tie to its strokes. */
void sw_add_tied_specs (const SwMarkings *markings, const SwAnnotations *annotations, SwArena *arena,
                        SwCutSet *cuts);
/* Gives each of the sheet's parts its title block, and the first, with a warning, what no part has taken. */
void sw_add_sheet_specs (SwSurvey *survey, const SwAnnotations *annotations, SwArena *arena, SwCutSet *parts,
                         guint32 n_parts);
