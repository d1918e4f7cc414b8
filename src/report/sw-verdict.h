/* A proof in words, for the reports and the window alike. Text is translated and plain; free it with
 * g_free(). */
#pragma once

#include "model/sw-parameters.h"

/* Any more would push the part off the first page of its report. */
#define SW_MOST_PLACES_LISTED 20

const SwWord *sw_verdict_get_word (SwVerdict verdict);
const SwWord *sw_place_kind_get_word (SwPlaceKind kind);

gboolean sw_proof_has_place (const SwProof *proof, SwPlaceKind kind);

/* Of one part or of a whole file: it fails if any part does, and holds only if all do. */
SwVerdict sw_verdict_of_parts (const SwPart *parts, guint32 n_parts);
/* "The features rebuild the part" */
char *sw_verdict_get_title (const SwPart *parts, guint32 n_parts);
/* Sentences on how much is wrong, or on why nothing was compared. */
char *sw_verdict_describe (const SwPart *parts, guint32 n_parts, SwUnits units);

/* "3000 mm³" */
char *sw_volume_to_text (double volume, SwUnits units);
/* Its kind; for what is only in doubt on a drawing, "Place 2". */
char *sw_place_get_title (const SwPart *part, const SwProofPlace *place);
/* "X 10 to 40, Y 20 to 40, Z -5 to 0 mm" */
char *sw_place_get_range (const SwProofPlace *place, SwUnits units);
/* "X 25  Y 30  Z -2.5" */
char *sw_place_get_middle (const SwProofPlace *place, SwUnits units);
