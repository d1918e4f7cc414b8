/* A scene in the coordinates of one view: what line views and shaded pictures both start from. */
#pragma once

#include "draw/sw-scene.h"

typedef struct
{
  const SwScene *scene;
  SwFrame frame;  /* of the view, in the mesh's coordinates */
  SwVec3 *points; /* for each vertex */
} SwProjected;

typedef enum
{
  SW_EDGE_CREASE,
  SW_EDGE_SMOOTH,
  SW_EDGE_SILHOUETTE,
} SwEdgeKind;

typedef struct
{
  SwVec3 ends[2];
  guint32 ids[2]; /* on its two sides, the greater first */
  SwEdgeKind kind;
  SwVec3 outward; /* on a silhouette, the unit normal; else zero */
} SwProjectedEdge;

void sw_projected_init (SwProjected *self, const SwScene *scene, const SwFrame *axes);
void sw_projected_clear (SwProjected *self);

static inline SwVec3
sw_projected_get_corner (const SwProjected *self, guint32 triangle, int corner)
{
  return self->points[self->scene->mesh->triangles[3 * (gsize) triangle + corner]];
}

guint32 sw_projected_get_id (const SwProjected *self, guint32 triangle);

SwVec3 sw_projected_get_normal (const SwProjected *self, guint32 triangle, int corner);

/* The mesh's lines and the silhouettes of its curved faces come one by one, until it returns FALSE. *@cursor
 * starts at 0. */
gboolean sw_projected_next_edge (const SwProjected *self, guint32 *cursor, SwProjectedEdge *edge);

typedef enum
{
  SW_EMPHASIS_NONE,
  SW_EMPHASIS_HOVERED,
  SW_EMPHASIS_SELECTED,
} SwEmphasis;

/* A place for each id of the scene in a table of sw_scene_count_slots() entries. */
guint32 sw_scene_get_slot (const SwScene *self, guint32 id);
guint32 sw_scene_count_slots (const SwScene *self);
/* The SwEmphasis of each slot. Free with g_free(). */
guint8 *sw_scene_list_emphasis (const SwScene *self, const SwLook *look);
