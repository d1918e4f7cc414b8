/* Triangles and lines for display. Nothing is recognised from them. */
#pragma once

#include "base/sw-progress.h"
#include "model/sw-part.h"

typedef struct
{
  float position[3]; /* from the mesh's origin, so that a part far from zero keeps its precision */
  float normal[3];   /* out of the material; zero on lines */
  guint32 owner;     /* the element of the body; in a rebuilt part, the feature's id, or 0 for stock.
                      * SW_NONE on the edges of a solid. */
} SwMeshVertex;

static inline SwVec3
sw_mesh_vertex_get_position (const SwMeshVertex *self)
{
  return sw_vec3 (self->position[0], self->position[1], self->position[2]);
}

static inline SwVec3
sw_mesh_vertex_get_normal (const SwMeshVertex *self)
{
  return sw_vec3 (self->normal[0], self->normal[1], self->normal[2]);
}

typedef struct
{
  SwArena *arena;
  SwVec3 origin; /* in the body's coordinates; for a rebuilt part, in the part's frame */
  SwBox box;     /* likewise, with the origin added */
  const SwMeshVertex *vertices;
  const guint32 *triangles;      /* three vertices each, anticlockwise from outside, all of one owner */
  const SwMeshVertex *line_ends; /* two for each line: edges without seams, or wires */
  const guint32 *line_owners;    /* two for each line: the owners on its two sides, or the one twice */
  const guint8 *smooth_lines;    /* for each line, whether the faces meet there without a crease */
  gboolean rebuilt;              /* it came from sw_mesh_new_for_part() */
  guint32 n_vertices, n_triangles, n_lines;
  double area;
  SwWarnings warnings; /* faces that could not be meshed */
} SwMesh;

/* A solid or a wireframe. Faces are meshed on up to @n_threads threads, with the same result on any number.
 */
SwMesh *sw_mesh_new_for_body (const SwBody *body, guint n_threads, const SwProgress *progress,
                              GError **error);
/* A part rebuilt from its features, for a body that has no faces of its own. */
SwMesh *sw_mesh_new_for_part (const SwPart *part, const SwProgress *progress, GError **error);
/* The same with twice the chords, to be kept as a model. */
SwMesh *sw_mesh_new_fine_for_part (const SwPart *part, const SwProgress *progress, GError **error);
void sw_mesh_free (SwMesh *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwMesh, sw_mesh_free)
