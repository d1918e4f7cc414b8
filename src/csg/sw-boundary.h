/* The stages of boundary evaluation, and what they hand on. The method is told in sw-csg-boundary.c. */
#pragma once

#include "base/sw-progress.h"
#include "csg/sw-carrier.h"
#include "csg/sw-csg.h"
#include "geometry/sw-box-tree.h"
#include "model/sw-solid.h"

/* Curves run on this far past where they are needed, so that no crossing falls on an end. */
#define SW_OVERRUN 1.0
/* A share of a length on which no drawn point is likely to fall. */
#define SW_ODD_SHARE 0.4362719153

/* Carriers that meet at an angle with a greater sine cannot pass for tangent. */
#define SW_STEEP 0.25

/* A plane that bounds a step: an end of a swept piece, or a clip. */
typedef struct
{
  guint32 carrier;
  double outwards; /* 1 if the carrier's normal points out of the step, or else -1 */
} SwLid;

/* A step, moved onto the carriers that it shares with the others. */
typedef struct
{
  SwPiece piece;
  SwSegment *segments;    /* those of the piece */
  guint32 *carriers;      /* of each segment; SW_NONE for one on the axis */
  guint32 *next;          /* the segment that starts where each ends, or SW_NONE */
  const SwBoxTree *index; /* of the segments, if they are many */
  SwLid lids[SW_N_PLANE_PATCHES];
  guint32 n_lids;
  SwBox box;
  gboolean adds;
} SwVolume;

/* The part of a carrier that bounds one volume. */
typedef struct
{
  guint32 volume, carrier;
  guint32 segment; /* SW_NONE for a lid */
} SwVolumeFace;

/* A curve along which two carriers meet, of which some stretches may be edges. */
typedef struct
{
  SwArc arc;
  guint32 carriers[2];
  SwBox box;        /* outside it, the curve is not needed */
  gboolean whole;   /* the arc goes once round a closed curve */
  gboolean crosses; /* the carriers are known to pass through each other */
} SwMeeting;

/* A corner of an outline at which its sides are about tangent. A curve on one side only touches the other, so
 * it is a carrier square to both that tells where the curve passes the corner. */
typedef struct
{
  SwCarrier across;
  guint32 volume;
  SwVec2 corner;
  SwBox box;
} SwSeam;

/* A face, as far as one of its edges can tell. */
typedef struct
{
  guint32 carrier;
  gboolean reversed;
  guint32 step;
} SwFlank;

/* A stretch of a meeting with a face on each side. Its coedges are numbered: 2 i runs with stretch i along
 * its first flank, and 2 i + 1 runs against it along the second. */
typedef struct
{
  SwArc arc;
  guint32 vertices[2];
  SwFlank flanks[2];
} SwStretch;

typedef struct
{
  SwArena *arena; /* for all that is not in an array */
  double tolerance;
  double weld; /* points this close are one vertex */

  SwVolume *volumes;
  guint32 n_volumes;
  const SwBoxTree *volume_index;
  GArray *carriers;    /* SwCarrier */
  GArray *patches;     /* SwVolumeFace */
  GArray *patch_boxes; /* SwBox */
  const SwBoxTree *patch_index;
  guint32 *patch_order; /* the patches, carrier by carrier */
  GArray *meetings;     /* SwMeeting */
  GArray *seams;        /* SwSeam */
  GArray *points;       /* SwVec3: the vertices */
  GArray *stretches;    /* SwStretch */
  guint32 *next;        /* of each coedge, round its loop; SW_NONE where that does not close */
  guint32 n_loose;      /* coedges in no loop */

  const SwProgress *progress;
  double fraction;
  guint32 n_polls;
  GError *error; /* once it is set, the stages hurry to their end */
} SwBoundary;

/* Cheap enough for any loop. FALSE once the work is cancelled. */
static inline gboolean
sw_boundary_poll (SwBoundary *self)
{
  return self->error == NULL
         && (self->n_polls++ % 256 != 0 || sw_progress_step (self->progress, self->fraction, &self->error));
}

static inline const SwCarrier *
sw_boundary_get_carrier (const SwBoundary *self, guint32 carrier)
{
  return &g_array_index (self->carriers, SwCarrier, carrier);
}

static inline const SwStretch *
sw_boundary_get_stretch (const SwBoundary *self, guint32 coedge)
{
  return &g_array_index (self->stretches, SwStretch, coedge / 2);
}

static inline const SwFlank *
sw_boundary_get_flank (const SwBoundary *self, guint32 coedge)
{
  return &sw_boundary_get_stretch (self, coedge)->flanks[coedge % 2];
}

/* The vertex at which @coedge starts. */
static inline guint32
sw_boundary_get_start (const SwBoundary *self, guint32 coedge)
{
  return sw_boundary_get_stretch (self, coedge)->vertices[coedge % 2];
}

/* The same number for flanks on one side of one carrier. */
static inline guint32
sw_flank_get_side (const SwFlank *self)
{
  return 2 * self->carrier + (self->reversed != FALSE);
}

static inline SwBox
sw_box_grow (const SwBox *self, double margin)
{
  SwVec3 all_round = sw_vec3 (margin, margin, margin);

  return (SwBox){ sw_vec3_sub (self->min, all_round), sw_vec3_add (self->max, all_round) };
}

static inline SwBox
sw_box_intersect (const SwBox *a, const SwBox *b)
{
  if (!sw_box_meets (a, b, 0))
    return SW_BOX_EMPTY;
  return (SwBox){ { MAX (a->min.x, b->min.x), MAX (a->min.y, b->min.y), MAX (a->min.z, b->min.z) },
                  { MIN (a->max.x, b->max.x), MIN (a->max.y, b->max.y), MIN (a->max.z, b->max.z) } };
}

/* sw-boundary-volumes.c: the volumes, their patches and the carriers. */
void sw_boundary_find_patches (SwBoundary *self, const SwCsg *csg);
/* Where @point lies in the plane of the outline. */
SwVec2 sw_volume_flatten (const SwVolume *self, SwVec3 point);
/* The world's direction for the outline's direction @way, at @point. */
SwVec3 sw_volume_lift_direction (const SwVolume *self, SwVec3 point, SwVec2 way);
/* Replaces the contents of @found (guint32) with the segments that may meet the rectangle. */
void sw_volume_find_segments (const SwVolume *self, SwVec2 min, SwVec2 max, GArray *found);
/* Whether the outline encloses @point; @found is scratch. */
gboolean sw_volume_encloses (const SwVolume *self, SwVec2 point, GArray *found);

/* sw-boundary-outline.c: sets the segments and their links, without those that are too short for a face. */
void sw_volume_mend_outline (SwVolume *self, const SwOutline *drawn, double tolerance, SwArena *arena);

/* sw-boundary-boxes.c: tighter bounds than those of the piece, where there are clips. */
SwBox sw_csg_step_get_clipped_box (const SwCsgStep *step);
SwBox sw_box_clip (SwBox box, SwHalfSpace half);

/* sw-boundary-meetings.c: the curves between all patches that come near each other. */
void sw_boundary_find_meetings (SwBoundary *self);
/* Adds what of @curve may lie in @box, like @pattern. */
void sw_boundary_add_meeting (SwBoundary *self, const SwMeeting *pattern, const SwCurve *curve);
/* The point at @t, where @meeting crosses @carrier. It is exact even if the curve is a spline. */
SwVec3 sw_boundary_get_crossing (const SwBoundary *self, const SwMeeting *meeting, const SwCarrier *carrier,
                                 double t);

/* sw-boundary-conics.c: FALSE unless the carriers of @pattern meet in lines, circles and ellipses only. */
gboolean sw_boundary_meet_in_conics (SwBoundary *self, const SwMeeting *pattern);

/* sw-boundary-march.c: the same for any carriers, as splines. */
void sw_boundary_meet_in_splines (SwBoundary *self, const SwMeeting *pattern);

/* sw-boundary-crossings.c: appends to @found (double) where @arc passes through @carrier, from further than
 * @tolerance on one side to as far on the other. */
void sw_arc_cross_carrier (const SwArc *arc, gboolean whole, const SwCarrier *carrier, double tolerance,
                           GArray *found);

/* sw-boundary-stretches.c: the vertices, and the stretches between them. */
void sw_boundary_find_stretches (SwBoundary *self);

/* sw-boundary-star.c: which faces meet along @range of @meeting. */
#define SW_STAR_MOST_CARRIERS 16

typedef struct SwStar SwStar;

SwStar *sw_star_new (const SwBoundary *boundary);
void sw_star_free (SwStar *self);
/* Returns the number of edges there, which is above 1 where the solid touches itself. */
guint32 sw_star_find_flanks (SwStar *self, const SwMeeting *meeting, SwRange range,
                             SwFlank flanks[SW_STAR_MOST_CARRIERS][2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwStar, sw_star_free)

/* sw-boundary-loops.c: links the coedges. */
void sw_boundary_trace_loops (SwBoundary *self);

/* sw-boundary-faces.c: gives each of @n_loops loops on one side of one carrier, which are known by a coedge,
 * the first loop of its face. */
void sw_boundary_group_loops (SwBoundary *self, const guint32 *loops, guint32 n_loops, guint32 *leaders);
/* Whether the face lies outside the loop of the coedge @loop. */
gboolean sw_boundary_is_hole (SwBoundary *self, guint32 loop);

/* sw-boundary-solid.c */
const SwSolid *sw_boundary_build_solid (SwBoundary *self, const SwCsg *csg, SwArena *arena);
