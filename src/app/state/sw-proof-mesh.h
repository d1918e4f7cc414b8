/* Missing and extra material as triangles: the blocks of each place, and the faces that are not rebuilt. */
#pragma once

#include "app/state/sw-assembly.h"

/* In the coordinates of @assembly, on the first copy of each part. A vertex's owner is the item of its place,
 * plus one. NULL if there is nothing to paint. */
SwDisplayMesh *sw_proof_mesh_new (const SwAssembly *assembly);
