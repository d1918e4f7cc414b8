/* Measures of a mesh, for tests. */
#pragma once

#include "mesh/sw-mesh.h"

/* Positive when the triangles face outwards. */
double test_mesh_get_volume (const SwMesh *mesh);
/* The length of the triangles' sides that no other triangle runs back along, corner for corner. */
double test_mesh_get_open_length (const SwMesh *mesh);
double test_mesh_get_line_length (const SwMesh *mesh);
