/* Collects triangles and lines for a mesh. */
#pragma once

#include "mesh/sw-mesh.h"

/* How closely a mesh follows what is curved; see sw_arc_flatten(). */
typedef struct
{
  double sag, angle;
} SwFineness;

/* For a body of about the size @box with @n_curves curved edges: the more there are, the coarser each is. */
SwFineness sw_fineness_choose (const SwBox *box, guint32 n_curves);
/* The chords in a full turn. It is a multiple of 8, so a circle has corners at its extremes. */
guint32 sw_fineness_count_chords (const SwFineness *self, double radius);

typedef struct
{
  SwVec3 origin;
  SwBox box;
  double area;
  GArray *vertices, *line_ends;    /* SwMeshVertex */
  GArray *triangles, *line_owners; /* guint32 */
  GArray *smooth_lines;            /* guint8 */
} SwMeshBuilder;

/* For a mesh that lies about in @box. */
void sw_mesh_builder_init (SwMeshBuilder *self, const SwBox *box);
void sw_mesh_builder_clear (SwMeshBuilder *self);

guint32 sw_mesh_builder_add_vertex (SwMeshBuilder *self, SwVec3 position, SwVec3 normal, guint32 owner);
/* A triangle with two corners in one place, as at a pole, is left out. */
void sw_mesh_builder_add_triangle (SwMeshBuilder *self, guint32 a, guint32 b, guint32 c);
/* @sides are the owners on its two sides. */
void sw_mesh_builder_add_line (SwMeshBuilder *self, SwVec3 start, SwVec3 end, guint32 owner,
                               const guint32 sides[2], gboolean smooth);

static inline guint32
sw_mesh_builder_count_triangles (const SwMeshBuilder *self)
{
  return self->triangles->len / 3;
}

/* Joins builders that were set up with the same box, in their order, and clears them. */
SwMesh *sw_mesh_builders_finish (SwMeshBuilder *builders, guint32 n_builders);
/* FALSE, with an error that names the limit, if @n_triangles is past it. */
gboolean sw_mesh_check_size (guint64 n_triangles, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SwMeshBuilder, sw_mesh_builder_clear)
