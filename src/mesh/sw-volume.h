/* A piece of a feature as a polyhedron: a polygon, swept or turned in flat facets. */
#pragma once

#include "mesh/sw-mesh-builder.h"

/* A corner of the polygon, which runs anticlockwise, and the side that starts there. */
typedef struct
{
  SwVec2 point;
  SwVec2 normals[2]; /* of the true outline, outwards, at the side's start and end */
  guint32 owner;     /* of the side; it differs from the volume's only on a turned body */
} SwPolygonCorner;

typedef struct
{
  guint32 owner;
  SwCutRole role;
  gboolean fills; /* a concave chamfer or fillet: it stands, and outlasts every cut */
  SwFrame frame;
  const SwPolygonCorner *corners;
  guint32 n_corners;
  guint32 n_around; /* facets in a full turn; 0 if it is swept */
  double depth;     /* if it is swept */
  SwBox box;
} SwVolume;

typedef struct
{
  SwVec3 point;
  guint32 next;   /* the corner at the other end of its side */
  gboolean sharp; /* that side is a crease */
} SwFacetCorner;

typedef struct
{
  const SwVolume *volume;
  guint32 side;  /* of the polygon, or SW_NONE for an end of a swept volume */
  SwVec3 normal; /* out of the volume */
  const SwFacetCorner *corners;
  guint32 n_corners;
  gboolean convex;
} SwFacet;

/* The volumes (SwVolume) of the turned body and of all other features that have a shape, and of the stock if
 * none of them is the base. */
GArray *sw_volumes_new (const SwPart *part, const SwFineness *fineness, SwArena *arena);
/* The stock's bounds, with a nominal thickness for a flat profile. */
SwBox sw_part_get_shown_stock (const SwPart *part);

gboolean sw_volume_contains (const SwVolume *self, SwVec3 point);
/* Appends to @facets (SwFacet). */
void sw_volume_add_facets (const SwVolume *self, GArray *facets, SwArena *arena);
/* The normal of the true surface that the facet stands for. */
SwVec3 sw_facet_get_normal (const SwFacet *self, SwVec3 point);
