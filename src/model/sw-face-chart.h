/* A face laid flat: a window on its surface's parameters, and the rim that parts inside from outside.
 *
 * The rim is a heap of segments, not a list of loops. Each takes the short way round a closed direction and
 * is cut where it leaves the window, and the file's own seam edges are left out. So nothing depends on
 * the order of the edges, nor, wherever the surface has an outside, on the way they run. */
#pragma once

#include "model/sw-solid.h"

/* Appends the corners (SwVec3) of the chords of @edge, from its start vertex to its end vertex. */
typedef void (*SwChordFunc) (const SwSolid *solid, guint32 edge, gconstpointer user_data, GArray *corners);

typedef struct
{
  SwVec3 position;
  SwVec2 uv;
} SwRimPoint;

typedef struct
{
  SwVec2 at[2];     /* in the window */
  guint32 point[2]; /* an end that was cut, or lies at a pole, has the point that it stands for */
} SwRimSegment;

/* A side of the domain that is all one point. */
typedef struct
{
  gboolean exists;
  SwVec3 position;
} SwPole;

typedef struct
{
  const SwSurface *surface; /* the face's own, except that a sphere is turned to keep its poles off the rim */
  SwDomain domain;
  SwPole poles[2][2]; /* at the start and the end of u, and of v */
  const SwRimPoint *points;
  const SwRimSegment *segments;
  guint32 n_points, n_segments;
  SwRange window[2]; /* one period of a closed direction */
  SwRange bounds[2]; /* the part of the window that the face reaches; from > to if it has no finite extent */

  /* Inside and outside alternate along the line v = @level at each of @crossings, and from there along v at
   * the segments, which are listed by strips of u. */
  double level;
  gboolean starts_inside;
  const double *crossings;
  const guint32 *strip_starts, *strip_segments;
  guint32 n_crossings, n_strips;
} SwFaceChart;

const SwFaceChart *sw_face_chart_new (const SwSolid *solid, guint32 face, SwChordFunc get_chords,
                                      gconstpointer user_data, SwArena *arena);
gboolean sw_face_chart_contains (const SwFaceChart *self, SwVec2 uv);

/* The first stage of sw_face_chart_new(): sets all up to and including the window. */
void sw_face_chart_trace (SwFaceChart *self, const SwSolid *solid, guint32 face, SwChordFunc get_chords,
                          gconstpointer user_data, SwArena *arena);

/* An edge that has @face on both sides, or NULL. */
const SwEdge *sw_solid_find_seam (const SwSolid *solid, guint32 face);
/* The corners of the chords of @edge that sw_arc_flatten() gives, with the vertices themselves at the ends.
 */
void sw_solid_flatten_edge (const SwSolid *solid, guint32 edge, double sag, double angle, GArray *corners);
