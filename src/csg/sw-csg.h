/* A solid as a sequence of plain volumes that are added to it or removed from it. */
#pragma once

#include "geometry/sw-piece.h"

/* The points p with p · normal ≤ offset. The normal is a unit vector. */
typedef struct
{
  SwVec3 normal;
  double offset;
} SwHalfSpace;

/* What lies both in the piece and in its half-spaces, which give mitred ends and parts of a turn. The
 * outline may be several closed loops, in any order and direction: what an odd number of them enclose is
 * inside. A turned outline keeps to x ≥ 0. */
typedef struct
{
  SwPiece piece;
  SwHalfSpace clips[2];
  guint32 n_clips;
  gboolean adds;
} SwCsgStep;

/* The last step that holds a point decides whether it is metal. A skin or a gap that is thinner than
 * SW_TOLERANCE_CSG is not there, so steps may share faces. */
typedef struct
{
  const SwCsgStep *steps;
  guint32 n_steps;
} SwCsg;

/* A step's surfaces are its patches: one for each segment, by its index, and then these four. */
enum
{
  SW_PATCH_START, /* of a swept piece, at z = 0 */
  SW_PATCH_END,
  SW_PATCH_CLIP, /* and the next */
  SW_N_PLANE_PATCHES = 4,
};

/* Where a ray passes through a surface. */
typedef struct
{
  double t;
  guint32 patch;
} SwCrossing;

/* How far along the unit vector @way from @from the line crosses @segment. An end that lies on the line
 * counts as lying to its right, so that a closed outline is always crossed an even number of times. */
guint32 sw_segment_cross (const SwSegment *segment, SwVec2 from, SwVec2 way, double distances[2]);

/* Not tight where there are half-spaces. */
SwBox sw_csg_step_get_box (const SwCsgStep *self);
gboolean sw_csg_step_contains (const SwCsgStep *self, SwVec3 point);
/* An outline encloses @point if this holds for an odd number of its segments: those that cross the ray from
 * it along +x once. */
gboolean sw_csg_segment_flips_inside (const SwSegment *segment, SwVec2 point);

/* No line crosses the step more often. */
static inline guint32
sw_csg_step_count_crossings (const SwCsgStep *self)
{
  return 4 * self->piece.outline.n_segments + 2;
}

/* Lists where the whole line through @origin along the unit vector @direction enters and leaves the step, by
 * turns and by rising t, and returns the count. */
guint32 sw_csg_step_cast (const SwCsgStep *self, SwVec3 origin, SwVec3 direction, SwCrossing *crossings);

/* Adds the stretches @other to the stretches @metal, or removes them, and returns the count in @result, which
 * has room for both.  */
guint32 sw_crossings_combine (const SwCrossing *metal, guint32 n_metal, const SwCrossing *other,
                              guint32 n_other, gboolean adds, SwCrossing *result);
