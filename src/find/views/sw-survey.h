/* What every stage of reading a drawing works with. Until the cuts are made, all lengths are on the sheet. */
#pragma once

#include "base/sw-progress.h"
#include "find/views/sw-sheet-geometry.h"
#include "geometry/sw-box-tree.h"
#include "model/sw-cut.h"
#include "model/sw-drawing.h"

/* A stroke after cleaning; it has the same index. */
typedef struct
{
  SwSegment segment;
  SwBox box;
  SwLineStyle style;
  gboolean aside;         /* annotation, hatching or a duplicate */
  gboolean hatching;      /* it is set aside as a loose line of a section's hatching */
  guint32 next_dash;      /* of a line in pieces, whose first mark stands for all of it; else SW_NONE */
  gboolean may_be_hidden; /* it is solid, but the sheet's hidden lines would be too, at its length */
  gboolean lettering;     /* it is set aside as part of a word */
  gboolean in_ring;
  double bridged; /* the gap, wider than a slip of the pen, that was closed at its end */
} SwMark;

typedef struct
{
  const SwDrawing *drawing;
  const SwOptions *options;
  const SwProgress *progress;
  GError *error;  /* once it is set, every stage winds down */
  SwArena *arena; /* for all that does not outlive the search */
  SwMark *marks;
  GArray *hatching;     /* of SwVec2: a point in each hatched area */
  double noise;         /* by how much lines that should meet commonly miss each other */
  gboolean has_changed; /* a mark was set aside */
  double fraction;
  guint64 work;
} SwSurvey;

/* Counts @amount against the limit, and polls. FALSE when the work is to stop. */
gboolean sw_survey_spend (SwSurvey *self, guint64 amount);
/* sw_box_tree_find(), paid for; it finds nothing once the work is to stop. */
void sw_survey_find (SwSurvey *self, const SwBoxTree *tree, SwBox near, double gap, GArray *found);

static inline void
sw_survey_set_aside (SwSurvey *self, guint32 mark)
{
  self->has_changed |= !self->marks[mark].aside;
  self->marks[mark].aside = TRUE;
}
