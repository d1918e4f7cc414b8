/* A constrained Delaunay triangulation of a rectangle. Points are rounded to a fine lattice, on which every
 * test of sidedness is exact; so points may coincide, and segments may overlap or cross. */
#pragma once

#include "base/sw-arena.h"
#include "geometry/sw-vector.h"

#include <gio/gio.h>

typedef enum
{
  SW_MARK_FIXED = 1, /* it is part of a segment */
  SW_MARK_RIM = 2,   /* it parts inside from outside; two rims on one side cancel */
  SW_MARK_DRAWN = 4,
} SwMark;

/* Triangle t has the sides 3t to 3t + 2, anticlockwise. */
typedef struct
{
  guint32 start; /* a vertex */
  guint32 twin;  /* the same side in the next triangle, or SW_NONE */
  guint32 marks;
} SwTriangleSide;

typedef struct
{
  gint32 x, y;
  guint32 leaving; /* a side that starts here */
} SwLatticePoint;

typedef struct
{
  SwTriangleSide *sides;
  SwLatticePoint *vertices; /* the rectangle's corners, the points, and where segments cross */
  guint32 n_sides, n_vertices;
  guint32 *vertex_of_point;

  /* Private. */
  SwVec2 origin;
  double scale;
  guint32 vertex_room, crossings_left, dice;
  guint32 n_suspects, suspect_room;
  guint32 *suspects; /* sides that may break the Delaunay rule */
} SwTriangulation;

/* A connected set of triangles that no segment divides. */
typedef struct
{
  guint32 widest; /* its triangle with the most room in it */
  gboolean odd;   /* an odd number of rims lie between it and the first area */
} SwArea;

/* Points outside the rectangle are moved onto it. NULL only when cancelled. */
SwTriangulation *sw_triangulation_new (SwVec2 min, SwVec2 max, const SwVec2 *points, guint32 n_points,
                                       GCancellable *cancellable);
void sw_triangulation_free (SwTriangulation *self);

/* Between two of the points. */
void sw_triangulation_add_segment (SwTriangulation *self, guint32 from, guint32 to, SwMark marks);
/* Replaces the contents of @areas (SwArea), and returns the area of each triangle. Free with g_free(). */
guint32 *sw_triangulation_find_areas (const SwTriangulation *self, GArray *areas);

SwVec2 sw_triangulation_get_vertex (const SwTriangulation *self, guint32 vertex);
/* The middle of the triangle's inscribed circle, and its radius. */
SwVec2 sw_triangulation_get_incentre (const SwTriangulation *self, guint32 triangle, double *radius);

static inline guint32
sw_triangle_next_side (guint32 side)
{
  return side % 3 == 2 ? side - 2 : side + 1;
}

static inline guint32
sw_triangle_previous_side (guint32 side)
{
  return side % 3 == 0 ? side + 2 : side - 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwTriangulation, sw_triangulation_free)
