/* What a file holds, before any recognition. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-document.h"

typedef struct
{
  const SwDocument *document;
  /* In the file's axes, with every copy placed. Both measure the closed solids; where there are none, the
   * faces; failing that, the curves. */
  SwBox box;
  double area;
  guint64 n_copies, n_faces, n_curves; /* faces and curves are counted once for all copies */
  guint32 n_closed;                    /* bodies */
  SwWarnings warnings;                 /* the document's, then those of meshing */
} SwInfo;

/* @self points to @document and into @arena. */
gboolean sw_info_measure (SwInfo *self, const SwDocument *document, SwArena *arena,
                          const SwProgress *progress, GError **error);
void sw_info_append_json (GString *text, const SwInfo *self);
void sw_info_append_text (GString *text, const SwInfo *self);
