/* The triangles of one face. */
#pragma once

#include "mesh/sw-mesh-builder.h"

/* A solid's edges as chords. Both faces of an edge use the same ones, so no crack opens between them. */
typedef struct
{
  const SwSolid *solid;
  SwFineness fineness;
  GArray *corners; /* SwVec3 */
  SwSpan *spans;   /* of each edge's corners */
} SwChords;

/* FALSE if the face has an extent but gave no triangles, or when cancelled. */
gboolean sw_mesh_add_face (SwMeshBuilder *builder, const SwChords *chords, guint32 face,
                           GCancellable *cancellable);
