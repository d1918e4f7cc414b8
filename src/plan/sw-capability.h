/* What each kind of operation can hold, in an ordinary shop. These are rules of thumb. */
#pragma once

#include "model/sw-spec.h"
#include "plan/sw-plan.h"

/* By how much a part may move when it is clamped again. */
#define SW_RECLAMPING_ERROR 0.05

/* The width of a size's or a zone's tolerance; NAN where there is none. */
double sw_spec_get_width (const SwSpec *spec);
/* Whether @kind holds @spec, whose zone is wider by @bonus. Whatever is no tolerance or finish is held. */
gboolean sw_operation_holds (SwOperationKind kind, const SwSpec *spec, double bonus);
/* Whether @a leaves a more exact surface than @b. */
gboolean sw_operation_is_finer (SwOperationKind a, SwOperationKind b);
/* A reamer cuts up to one IT7 over its own size. NULL unless all that lies within the limits of @size. */
const SwTool *sw_choose_reamer_for (const SwToolLibrary *tools, const SwSpec *size, double reach);
