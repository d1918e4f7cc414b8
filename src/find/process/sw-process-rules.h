/* Which process makes a part. The rules go by measures of its whole shape, which any finder can take. */
#pragma once

#include "model/sw-cut.h"

/* Whether it is worth reading as a turned part; whether that reading settles it; and else whether it beats
 * the @milled one. */
gboolean sw_may_be_lathe_work (const SwRoundness *roundness);
gboolean sw_is_plainly_lathe_work (const SwRoundness *roundness, const SwCutSet *turned);
gboolean sw_is_better_turned (const SwRoundness *roundness, const SwCutSet *turned, const SwCutSet *milled);

/* Each sets the process of @set, and the reason for it. @roundness is all zeroes where no axis was found. */
void sw_declare_turned (SwCutSet *set, const SwRoundness *roundness, SwArena *arena);
void sw_declare_milled (SwCutSet *set, const SwRoundness *roundness, SwArena *arena);

/* Changes the process of a milled @set to other, if the @signs are strong. */
void sw_declare_if_moulded (SwCutSet *set, const SwMouldSigns *signs, SwArena *arena);

/* For the @set of any finder: notes what the user asked for, or warns that the part could not be read so. */
void sw_settle_process (SwCutSet *set, SwProcess wish, SwArena *arena);

/* Whether it is so flat, and so little of it round, that the lathe is tried only if milling fails. */
gboolean sw_is_likelier_milled (const SwRoundness *roundness);
gboolean sw_rebuilds_the_part (const SwCutSet *set);
