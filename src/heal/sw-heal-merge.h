/* Makes one face of each group of a mesh's facets. */
#pragma once

#include "heal/sw-heal-steps.h"

/* For each facet, the facet that leads its group, and for each leader, the face that the group becomes. */
typedef struct
{
  guint32 *leaders;
  SwFace *faces;
  guint32 *tips; /* a vertex at the tip of the leader's cone, or SW_NONE */
} SwFacetGroups;

/* Edges inside a group vanish. Runs of those between groups become one line, or one arc of a circle or an
 * ellipse where they go round a cylinder or a cone. */
const SwSolid *sw_heal_merge_groups (SwHealer *healer, const SwSolid *mesh, const SwFacetGroups *groups,
                                     double tolerance);

/* Groups the faces of @flats that stand for cylinders and cones, and returns how many groups it made. */
guint32 sw_heal_find_rounds (SwHealer *healer, const SwSolid *flats, double tolerance, SwFacetGroups *groups);

static inline SwVec3
sw_facet_get_normal (const SwSolid *mesh, guint32 face)
{
  return sw_vec3_scale (mesh->faces[face].surface->frame.z, mesh->faces[face].reversed ? -1 : 1);
}

static inline SwVec3
sw_facet_get_corner (const SwSolid *mesh, guint32 coedge)
{
  return mesh->vertices[sw_coedge_get_start (mesh, mesh->coedges[coedge])];
}
