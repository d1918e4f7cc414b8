/* What differs between two analyses, A and B, whatever their formats and however their parts lie. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-part.h"

/* With both feature ids 0, a change is that of a whole part: one added or removed, or its stock resized. */
typedef enum
{
  SW_CHANGE_ADDED,   /* only in B */
  SW_CHANGE_REMOVED, /* only in A */
  SW_CHANGE_MOVED,
  SW_CHANGE_RESIZED, /* a size differs, or the shape does */
  SW_CHANGE_REMARK,  /* no difference: one file cannot show it, or it could not be compared */
} SwChangeKind;

typedef struct
{
  SwChangeKind kind;
  guint32 part_a, part_b;       /* indices of parts, or SW_NONE */
  guint32 feature_a, feature_b; /* ids of features, or 0 */
  const char *key;              /* the report's key for what differs, such as "thread.depth"; may be NULL */
  double value_a, value_b;      /* its values, in millimetres and degrees; NAN where it is no number */
  SwBox box;                    /* where to show it, in the frame of A's part; empty if A has none */
  const char *text;             /* a translated sentence that says it all */
} SwChange;

typedef struct
{
  guint32 part_a, part_b;
  SwFrame b_in_a; /* takes the frame of B's part to that of A's */
} SwPartPair;

typedef struct
{
  SwArena *arena;
  const SwPartPair *pairs;
  guint32 n_pairs;
  const SwChange *differences; /* none: the two are the same */
  guint32 n_differences;
  const SwChange *remarks;
  guint32 n_remarks;
} SwComparison;

/* Keeps no pointer to @a or @b. Fails only when cancelled. */
SwComparison *sw_compare (const SwAnalysis *a, const SwAnalysis *b, const SwProgress *progress,
                          GError **error);
void sw_comparison_free (SwComparison *self);

/* "added", "removed", "moved", "resized" or "remark", for scripts. */
const char *sw_change_kind_get_key (SwChangeKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwComparison, sw_comparison_free)
