/* A body as faces, loops, edges and vertices, linked by index. It is read-only once built, and need not
 * be closed: loose faces are a solid too, until they are sewn. */
#pragma once

#include "geometry/sw-surface.h"

/* A run in a sibling array. */
typedef struct
{
  guint32 first, count;
} SwSpan;

typedef struct
{
  SwArc arc;
  guint32 start, end; /* the vertices at arc.range.from and arc.range.to */
  guint32 faces[2];   /* the face that runs with it and the one that runs against it, or SW_NONE;
                       * the same twice on a seam. The builder fills them in. */
} SwEdge;

/* One use of an edge by a loop. */
typedef struct
{
  guint32 edge;
  gboolean reversed;
} SwCoedge;

/* Seen from outside the material, the face lies to the left of its loops. They come in no order. */
typedef struct
{
  SwSpan coedges;
  guint32 vertex; /* a loop without coedges is this one vertex, such as a cone's tip */
} SwLoop;

typedef struct
{
  const SwSurface *surface;
  gboolean reversed; /* the surface's own normal points into the material */
  SwSpan loops;      /* none: the whole of a closed or bounded surface */
  guint64 source_id; /* the face's number in the file */
} SwFace;

typedef struct
{
  const SwVec3 *vertices;
  const SwEdge *edges;
  const SwCoedge *coedges;
  const SwLoop *loops;
  const SwFace *faces;
  guint32 n_vertices, n_edges, n_coedges, n_loops, n_faces;
  gboolean closed;  /* every edge has a face on both sides */
  gboolean faceted; /* its flat faces may stand in for curved ones; healing recovers those */
  gboolean squared; /* the stock lies along its own axes, as a part does in its views */
  double tolerance; /* how far apart the file lets things lie that it calls the same */
} SwSolid;

static inline guint32
sw_coedge_get_start (const SwSolid *solid, SwCoedge coedge)
{
  return coedge.reversed ? solid->edges[coedge.edge].end : solid->edges[coedge.edge].start;
}

static inline guint32
sw_coedge_get_end (const SwSolid *solid, SwCoedge coedge)
{
  return coedge.reversed ? solid->edges[coedge.edge].start : solid->edges[coedge.edge].end;
}

/* Whether @edge has a face on one side only. */
static inline gboolean
sw_edge_is_free (const SwEdge *edge)
{
  return (edge->faces[0] == SW_NONE) != (edge->faces[1] == SW_NONE);
}

/* The face across @edge from @face, or SW_NONE. */
static inline guint32
sw_edge_get_other_face (const SwEdge *edge, guint32 face)
{
  return edge->faces[edge->faces[0] == face];
}

/* The coedges of all the face's loops, which lie side by side. */
SwSpan sw_solid_get_face_coedges (const SwSolid *self, guint32 face);
/* The unit normal out of the material at the point of @face nearest to @point. */
SwVec3 sw_solid_get_normal (const SwSolid *self, guint32 face, SwVec3 point);

/* Add a loop's coedges and end the loop; after its loops, end or drop the face. */
typedef struct SwSolidBuilder SwSolidBuilder;

SwSolidBuilder *sw_solid_builder_new (void);
void sw_solid_builder_free (SwSolidBuilder *self);
guint32 sw_solid_builder_add_vertex (SwSolidBuilder *self, SwVec3 point);
SwVec3 sw_solid_builder_get_vertex (const SwSolidBuilder *self, guint32 vertex);
guint32 sw_solid_builder_add_edge (SwSolidBuilder *self, SwArc arc, guint32 start, guint32 end);
void sw_solid_builder_add_coedge (SwSolidBuilder *self, guint32 edge, gboolean reversed);
/* With @reversed, the loop runs against the coedges as they were added. An empty loop is left out. */
void sw_solid_builder_end_loop (SwSolidBuilder *self, gboolean reversed);
void sw_solid_builder_add_vertex_loop (SwSolidBuilder *self, guint32 vertex);
guint32 sw_solid_builder_end_face (SwSolidBuilder *self, const SwSurface *surface, gboolean reversed,
                                   guint64 source_id);
/* Adds a whole loose face of a mesh, with its plane and lines in @arena, and marks the solid as faceted.
 * Corners may repeat and run either way round; a warped polygon becomes triangles. Healing sews them. */
void sw_solid_builder_add_facet (SwSolidBuilder *self, const SwVec3 *corners, guint32 n_corners,
                                 guint64 source_id, SwArena *arena);
/* For a mesh whose faces are added in the ordinary way. */
void sw_solid_builder_mark_faceted (SwSolidBuilder *self);
/* Forgets the loops since the last face. Their edges stay, with no face on that side. */
void sw_solid_builder_drop_face (SwSolidBuilder *self);
/* The curves and surfaces are not copied, and must live as long as @arena. */
const SwSolid *sw_solid_builder_finish (SwSolidBuilder *self, double tolerance, SwArena *arena);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (SwSolidBuilder, sw_solid_builder_free)
