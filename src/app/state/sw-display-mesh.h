/* A mesh that views and threads share, with an index to find what lies under the pointer. */
#pragma once

#include "mesh/sw-mesh.h"

typedef struct
{
  SwMesh *mesh;
  const SwBody *body;
  const SwPart *rebuilt; /* the part whose feature ids own the vertices; NULL where the body's elements do */
  guint32 n_owners;
  const SwBox *owner_boxes; /* in the coordinates of the mesh's box */
  const struct SwBoxTree *triangle_runs, *line_runs;
} SwDisplayMesh;

/* The stretch from @from, along the unit vector @direction, that a pick looks at. */
typedef struct
{
  SwVec3 from, direction;
  double length;
  double reach; /* how far from it a line may lie */
} SwRay;

typedef struct
{
  double distance; /* along the ray */
  guint32 owner;
  gboolean from_inside; /* it met the back of a face */
} SwRayHit;

/* Takes @mesh. Whoever uses it keeps @body and @rebuilt alive. */
SwDisplayMesh *sw_display_mesh_new (SwMesh *mesh, const SwBody *body, const SwPart *rebuilt);
/* Takes @mesh, which has no body and cannot be picked. */
SwDisplayMesh *sw_display_mesh_new_overlay (SwMesh *mesh, guint32 n_owners);
SwDisplayMesh *sw_display_mesh_ref (SwDisplayMesh *self);
void sw_display_mesh_unref (SwDisplayMesh *self);

/* The first face on @ray; or, in a mesh of wires, the nearest of them. */
gboolean sw_display_mesh_cast (const SwDisplayMesh *self, const SwRay *ray, SwRayHit *hit);

/* A part rebuilt from a wireframe only gives body to the wires, which are what the file holds. */
static inline gboolean
sw_display_mesh_is_ghost (const SwDisplayMesh *self)
{
  return self->rebuilt != NULL && self->body->kind == SW_BODY_WIREFRAME;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwDisplayMesh, sw_display_mesh_unref)
