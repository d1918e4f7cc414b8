/* A drawing laid on the model that it shows. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-options.h"
#include "model/sw-part.h"

typedef struct
{
  guint32 part; /* the index of the one that the drawing shows best; SW_NONE if it shows none */
  const SwAttachment *attachment;
  const SwSpecs *specs; /* with that part's faces for elements */
} SwAttached;

/* Only solid @parts are tried. The result and the warnings go to @analysis. */
gboolean sw_attach_drawing (const SwDocument *drawing, const SwPart *parts, guint32 n_parts,
                            SwAnalysis *analysis, SwAttached *attached, const SwProgress *progress,
                            GError **error);
