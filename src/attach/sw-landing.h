/* Puts the tolerances, threads and notes of a sheet on the faces of the model that it shows. */
#pragma once

#include "attach/sw-placing.h"
#include "model/sw-attachment.h"
#include "model/sw-spec.h"

/* Returns @sheet with the part's faces for elements. What does not land keeps none, and is named in
 * @warnings; what is at odds with the model is that too, and is listed in @attachment. */
const SwSpecs *sw_land_specs (const SwSpecs *sheet, const SwPlacing *placing, const SwPart *part,
                              SwArena *arena, SwAttachment *attachment, SwWarnings *warnings);
