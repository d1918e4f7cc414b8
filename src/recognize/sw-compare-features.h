/* Inside the comparison: two parts laid over each other, and what differs between two of their features. */
#pragma once

#include "model/sw-parameters.h"
#include "recognize/sw-compare.h"

enum
{
  SW_SIDE_A,
  SW_SIDE_B,
};

typedef struct SwSkins SwSkins;

typedef struct
{
  const SwPart *parts[2];
  SwFrame motions[2]; /* from each part's frame to the space that they share */
  gboolean flat[2];   /* a flat profile keeps its own frame, and then z counts for nothing */
  gboolean shows_threads[2], shows_blends[2];
  SwSkins *skins; /* NULL unless both are solids */
} SwOverlay;

/* One thing that differs between two features, or that only one file can show. */
typedef struct
{
  SwChangeKind kind;
  const char *key, *label; /* the label is to pass through _() */
  double values[2];        /* NAN where there is no number */
  gboolean is_angle;
  int unshown_in; /* of a remark: the side that cannot show it */
} SwFinding;

/* Stages, the outline, the place and the axis come on top of the parameters. */
#define SW_MOST_FINDINGS (SW_MOST_VALUES + 4)

typedef struct
{
  SwFinding items[SW_MOST_FINDINGS];
  guint count, n_resized, n_moved;
  SwVec3 shift; /* from A's place to B's, in the shared space */
} SwFindings;

/* Sets the motions that make most features, or far more faces, agree. */
gboolean sw_overlay_align (SwOverlay *self, const SwProgress *progress, GError **error);

SwVec3 sw_overlay_place (const SwOverlay *self, int side, SwVec3 point);
SwVec3 sw_overlay_get_stock (const SwOverlay *self, int side);
/* Two points, of which one at least is shared with the same feature in another file, whichever end it is
 * entered from there. */
void sw_overlay_get_anchors (const SwOverlay *self, int side, const SwFeature *feature, SwVec3 anchors[2]);
/* Equal for features of one type and size in plan. */
guint64 sw_feature_hash_size (const SwFeature *feature);
/* @a and @b are of one type. */
void sw_overlay_compare (const SwOverlay *self, const SwFeature *a, const SwFeature *b, SwFindings *findings);
gboolean sw_overlay_outlines_agree (const SwOverlay *self, const SwFeature *a, const SwFeature *b);

static inline gboolean
sw_overlay_is_flat (const SwOverlay *self)
{
  return self->flat[SW_SIDE_A] || self->flat[SW_SIDE_B];
}
