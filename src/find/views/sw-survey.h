/* What every stage of reading a drawing works with. Until the cuts are made, all lengths are on the sheet. */
#pragma once

#include "base/sw-progress.h"
#include "geometry/sw-box-tree.h"
#include "geometry/sw-flat.h"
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
  guint32 next_dash;      /* of an exploded line, whose first mark stands for all of it; else SW_NONE */
  gboolean may_be_hidden; /* it is solid, but the sheet's hidden lines would be too, at its length */
  gboolean lettering;     /* it is set aside as part of a word */
  gboolean in_ring;
  double bridged;  /* the gap, wider than a slip of the pen, that was closed at its end */
  guint64 claimed; /* a bit for each 64th of its length that the part accounts for */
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

/* Some marks, to be looked up by place. */
typedef struct
{
  const SwBoxTree *tree;
  const guint32 *marks;
  guint32 n_marks;
} SwMarkIndex;

SwMarkIndex sw_mark_index_new (SwSurvey *survey, GArray *marks);
/* Replaces the contents of @found with the marks whose boxes come within @gap of @near. */
void sw_mark_index_find (const SwMarkIndex *self, SwSurvey *survey, SwBox near, double gap, GArray *found);

/* Sorts @ranges (SwRange), and joins those that come within @gap. */
void sw_ranges_merge (GArray *ranges, double gap);

static inline gboolean
sw_near (double a, double b)
{
  return fabs (a - b) <= SW_TOLERANCE_SHEET_GAP;
}

static inline gboolean
sw_near_point (SwVec2 a, SwVec2 b)
{
  return sw_vec2_distance (a, b) <= SW_TOLERANCE_SHEET_GAP;
}

/* The image of @point in the line along @axis that has @middle for its other coordinate. */
static inline SwVec2
sw_mirror_point (SwVec2 point, int axis, double middle)
{
  return axis == 0 ? sw_vec2 (point.x, 2 * middle - point.y) : sw_vec2 (2 * middle - point.x, point.y);
}

/* The flat box with @margin taken off all round. */
static inline SwBox
sw_box_shrink (const SwBox *self, double margin)
{
  return (SwBox){ { self->min.x + margin, self->min.y + margin, 0 },
                  { self->max.x - margin, self->max.y - margin, 0 } };
}

/* The axis of the sheet that a line runs along, or -1. */
static inline int
sw_segment_get_axis (const SwSegment *self)
{
  SwVec2 span = { fabs (self->end.x - self->start.x), fabs (self->end.y - self->start.y) };

  return sw_segment_is_arc (self) || MIN (span.x, span.y) > SW_TOLERANCE_SHEET_GAP ? -1 : span.y > span.x;
}

/* The sides of a flat box, anticlockwise. */
SwOutline sw_box_get_outline (const SwBox *self, SwArena *arena);
/* The same line or circle with other ends, which lie near enough to it. */
SwSegment sw_segment_move_ends (const SwSegment *self, SwVec2 start, SwVec2 end);
