#include "model/sw-solid.h"

struct SwSolidBuilder
{
  GArray *vertices, *edges, *coedges, *loops, *faces;
  guint32 loop_first_coedge, face_first_coedge, face_first_loop;
  gboolean faceted;
};

SwSpan
sw_solid_get_face_coedges (const SwSolid *self, guint32 face)
{
  SwSpan loops = self->faces[face].loops;
  SwSpan first, last;

  if (loops.count == 0)
    return (SwSpan){ 0, 0 };

  first = self->loops[loops.first].coedges;
  last = self->loops[loops.first + loops.count - 1].coedges;
  return (SwSpan){ first.first, last.first + last.count - first.first };
}

SwVec3
sw_solid_get_normal (const SwSolid *self, guint32 face, SwVec3 point)
{
  const SwSurface *surface = self->faces[face].surface;
  SwVec3 normal = surface->frame.z;

  if (surface->kind == SW_SURFACE_CYLINDER)
    normal = sw_vec3_unit (sw_vec3_reject (sw_vec3_sub (point, surface->frame.origin), surface->frame.z));
  else if (surface->kind != SW_SURFACE_PLANE)
    normal = sw_surface_get_normal (surface, sw_surface_project (surface, point, NULL));

  return self->faces[face].reversed ? sw_vec3_negate (normal) : normal;
}

SwSolidBuilder *
sw_solid_builder_new (void)
{
  SwSolidBuilder *self = g_new0 (SwSolidBuilder, 1);

  self->vertices = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  self->edges = g_array_new (FALSE, FALSE, sizeof (SwEdge));
  self->coedges = g_array_new (FALSE, FALSE, sizeof (SwCoedge));
  self->loops = g_array_new (FALSE, FALSE, sizeof (SwLoop));
  self->faces = g_array_new (FALSE, FALSE, sizeof (SwFace));
  return self;
}

void
sw_solid_builder_free (SwSolidBuilder *self)
{
  g_array_unref (self->vertices);
  g_array_unref (self->edges);
  g_array_unref (self->coedges);
  g_array_unref (self->loops);
  g_array_unref (self->faces);
  g_free (self);
}

guint32
sw_solid_builder_add_vertex (SwSolidBuilder *self, SwVec3 point)
{
  return g_array_append_val (self->vertices, point)->len - 1;
}

SwVec3
sw_solid_builder_get_vertex (const SwSolidBuilder *self, guint32 vertex)
{
  return g_array_index (self->vertices, SwVec3, vertex);
}

guint32
sw_solid_builder_add_edge (SwSolidBuilder *self, SwArc arc, guint32 start, guint32 end)
{
  SwEdge edge = { .arc = arc, .start = start, .end = end, .faces = { SW_NONE, SW_NONE } };

  return g_array_append_val (self->edges, edge)->len - 1;
}

void
sw_solid_builder_add_coedge (SwSolidBuilder *self, guint32 edge, gboolean reversed)
{
  SwCoedge coedge = { edge, reversed != FALSE };

  g_array_append_val (self->coedges, coedge);
}

static void
reverse_coedges (SwCoedge *coedges, guint32 count)
{
  for (guint32 i = 0; 2 * i < count; i++)
    {
      SwCoedge front = coedges[i], back = coedges[count - 1 - i];

      coedges[i] = (SwCoedge){ back.edge, !back.reversed };
      coedges[count - 1 - i] = (SwCoedge){ front.edge, !front.reversed };
    }
}

void
sw_solid_builder_end_loop (SwSolidBuilder *self, gboolean reversed)
{
  SwLoop loop = { { self->loop_first_coedge, self->coedges->len - self->loop_first_coedge }, SW_NONE };

  if (loop.coedges.count == 0)
    return;

  if (reversed)
    reverse_coedges (&g_array_index (self->coedges, SwCoedge, loop.coedges.first), loop.coedges.count);
  g_array_append_val (self->loops, loop);
  self->loop_first_coedge = self->coedges->len;
}

void
sw_solid_builder_add_vertex_loop (SwSolidBuilder *self, guint32 vertex)
{
  SwLoop loop = { { self->coedges->len, 0 }, vertex };

  g_array_append_val (self->loops, loop);
}

guint32
sw_solid_builder_end_face (SwSolidBuilder *self, const SwSurface *surface, gboolean reversed,
                           guint64 source_id)
{
  SwFace face = {
    .surface = surface,
    .reversed = reversed != FALSE,
    .loops = { self->face_first_loop, self->loops->len - self->face_first_loop },
    .source_id = source_id,
  };

  self->face_first_loop = self->loops->len;
  self->face_first_coedge = self->coedges->len;
  return g_array_append_val (self->faces, face)->len - 1;
}

void
sw_solid_builder_mark_faceted (SwSolidBuilder *self)
{
  self->faceted = TRUE;
}

static void
add_flat_facet (SwSolidBuilder *self, const SwVec3 *corners, guint32 n_corners, SwVec3 normal,
                guint64 source_id, SwArena *arena)
{
  SwSurface *plane = sw_arena_new0 (arena, SwSurface, 1);
  guint32 first = self->vertices->len, count;

  for (guint32 i = 0; i < n_corners; i++)
    if (sw_vec3_distance (corners[i], corners[(i + 1) % n_corners]) > SW_TOLERANCE_ZERO)
      sw_solid_builder_add_vertex (self, corners[i]);

  count = self->vertices->len - first;
  for (guint32 i = 0; i < count; i++)
    {
      guint32 start = first + i, end = first + (i + 1) % count;
      SwVec3 from = sw_solid_builder_get_vertex (self, start);
      SwVec3 along = sw_vec3_sub (sw_solid_builder_get_vertex (self, end), from);
      SwCurve *line = sw_arena_new0 (arena, SwCurve, 1);
      SwArc arc = { line, { 0, sw_vec3_length (along) } };

      *line = (SwCurve){ .kind = SW_CURVE_LINE, .frame = sw_frame_new (from, along, normal) };
      sw_solid_builder_add_coedge (self, sw_solid_builder_add_edge (self, arc, start, end), FALSE);
    }
  *plane =
      (SwSurface){ .kind = SW_SURFACE_PLANE, .frame = sw_frame_new (corners[0], normal, sw_vec3_axis (0)) };
  sw_solid_builder_end_loop (self, FALSE);
  sw_solid_builder_end_face (self, plane, FALSE, source_id);
}

void
sw_solid_builder_add_facet (SwSolidBuilder *self, const SwVec3 *corners, guint32 n_corners, guint64 source_id,
                            SwArena *arena)
{
  SwVec3 area = { 0 }, normal;
  double warp = 0;

  self->faceted = TRUE;
  for (guint32 i = 2; i < n_corners; i++)
    area = sw_vec3_add (
        area, sw_vec3_cross (sw_vec3_sub (corners[i - 1], corners[0]), sw_vec3_sub (corners[i], corners[0])));
  if (sw_vec3_length (area) <= SW_TOLERANCE_ZERO)
    return;

  normal = sw_vec3_unit (area);
  for (guint32 i = 1; i < n_corners; i++)
    warp = fmax (warp, fabs (sw_vec3_dot (sw_vec3_sub (corners[i], corners[0]), normal)));

  if (n_corners == 3 || warp <= SW_TOLERANCE_LENGTH)
    add_flat_facet (self, corners, n_corners, normal, source_id, arena);
  else
    for (guint32 i = 2; i < n_corners; i++)
      sw_solid_builder_add_facet (self, (SwVec3[]){ corners[0], corners[i - 1], corners[i] }, 3, source_id,
                                  arena);
}

void
sw_solid_builder_drop_face (SwSolidBuilder *self)
{
  g_array_set_size (self->loops, self->face_first_loop);
  g_array_set_size (self->coedges, self->face_first_coedge);
  self->loop_first_coedge = self->face_first_coedge;
}

static void
link_edges_to_faces (SwSolid *solid, SwEdge *edges)
{
  for (guint32 face = 0; face < solid->n_faces; face++)
    {
      SwSpan span = sw_solid_get_face_coedges (solid, face);

      for (guint32 i = span.first; i < span.first + span.count; i++)
        {
          guint32 *faces = edges[solid->coedges[i].edge].faces;
          gboolean side = solid->coedges[i].reversed;

          /* Where a file runs two faces the same way along an edge, they are neighbours all the same. */
          faces[faces[side] == SW_NONE ? side : !side] = face;
        }
    }

  solid->closed = solid->n_faces > 0;
  for (guint32 i = 0; i < solid->n_edges; i++)
    if (sw_edge_is_free (&edges[i]))
      solid->closed = FALSE;
}

const SwSolid *
sw_solid_builder_finish (SwSolidBuilder *self, double tolerance, SwArena *arena)
{
  SwSolid *solid = sw_arena_new0 (arena, SwSolid, 1);
  SwEdge *edges = sw_arena_copy_array (arena, self->edges);

  *solid = (SwSolid){
    .vertices = sw_arena_copy_array (arena, self->vertices),
    .edges = edges,
    .coedges = sw_arena_copy_array (arena, self->coedges),
    .loops = sw_arena_copy_array (arena, self->loops),
    .faces = sw_arena_copy_array (arena, self->faces),
    .n_vertices = self->vertices->len,
    .n_edges = self->edges->len,
    .n_coedges = self->coedges->len,
    .n_loops = self->loops->len,
    .n_faces = self->faces->len,
    .faceted = self->faceted,
    .tolerance = tolerance,
  };
  link_edges_to_faces (solid, edges);
  return solid;
}
