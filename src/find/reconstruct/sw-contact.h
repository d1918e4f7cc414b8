/* How the surfaces of two patches lie to each other. */
#pragma once

#include "find/reconstruct/sw-candidates.h"

typedef enum
{
  SW_CONTACT_SAME,
  SW_CONTACT_TANGENT,  /* their common edge may be drawn or not */
  SW_CONTACT_COAXIAL,  /* neighbouring round faces of one volume: the circle between them is often left out */
  SW_CONTACT_CROSSING, /* round about axes that cross: draughtsmen often leave out the curve between them */
  SW_CONTACT_SHARP,
} SwContact;

SwContact sw_find_contact (const SwCandidatePatch *a, const SwCandidatePatch *b);

/* Whether @patch is round, and the view with @frame shows @line in one plane with its axis. */
gboolean sw_has_seam_along (const SwCandidatePatch *patch, const SwFrame *frame, const SwSegment *line);
