/* A mesh whose triangles meet corner to corner, as a slicer or a CAM program needs it. */
#pragma once

#include "mesh/sw-mesh.h"

typedef struct
{
  SwVec3 *corners; /* three for each triangle, anticlockwise from outside */
  guint32 n_triangles;
  gboolean watertight; /* each side of a triangle is a side of just one other, which runs back along it */
} SwSealedMesh;

/* Lives in @arena, in the coordinates of the mesh's box. */
gboolean sw_mesh_seal (const SwMesh *mesh, SwSealedMesh *sealed, SwArena *arena, const SwProgress *progress,
                       GError **error);
