#include "mesh/sw-mesh-builder.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MANY_CURVES 4000
#define MAX_CHORDS 512

SwFineness
sw_fineness_choose (const SwBox *box, guint32 n_curves)
{
  double size = sw_box_is_empty (box) ? 1 : sw_vec3_length (sw_box_get_size (box));
  guint32 chords = n_curves > 4 * MANY_CURVES ? 16 : n_curves > MANY_CURVES ? 24 : 32;

  return (SwFineness){ fmax (size * SW_TOLERANCE_MESH_SHARE, SW_TOLERANCE_POINT), SW_TURN / chords };
}

guint32
sw_fineness_count_chords (const SwFineness *self, double radius)
{
  return MIN ((sw_count_chords (radius, SW_TURN, self->sag, self->angle) + 7) / 8 * 8, MAX_CHORDS);
}

void
sw_mesh_builder_init (SwMeshBuilder *self, const SwBox *box)
{
  *self = (SwMeshBuilder){
    .origin = sw_box_is_empty (box) ? sw_vec3 (0, 0, 0) : sw_box_get_centre (box),
    .box = SW_BOX_EMPTY,
    .vertices = g_array_new (FALSE, FALSE, sizeof (SwMeshVertex)),
    .line_ends = g_array_new (FALSE, FALSE, sizeof (SwMeshVertex)),
    .triangles = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .line_owners = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .smooth_lines = g_array_new (FALSE, FALSE, sizeof (guint8)),
  };
}

void
sw_mesh_builder_clear (SwMeshBuilder *self)
{
  g_clear_pointer (&self->vertices, g_array_unref);
  g_clear_pointer (&self->line_ends, g_array_unref);
  g_clear_pointer (&self->triangles, g_array_unref);
  g_clear_pointer (&self->line_owners, g_array_unref);
  g_clear_pointer (&self->smooth_lines, g_array_unref);
}

static SwMeshVertex
make_vertex (SwMeshBuilder *self, SwVec3 position, SwVec3 normal, guint32 owner)
{
  SwVec3 local = sw_vec3_sub (position, self->origin);

  sw_box_add_point (&self->box, position);
  return (SwMeshVertex){ { local.x, local.y, local.z }, { normal.x, normal.y, normal.z }, owner };
}

guint32
sw_mesh_builder_add_vertex (SwMeshBuilder *self, SwVec3 position, SwVec3 normal, guint32 owner)
{
  SwMeshVertex vertex = make_vertex (self, position, normal, owner);

  return g_array_append_val (self->vertices, vertex)->len - 1;
}

void
sw_mesh_builder_add_triangle (SwMeshBuilder *self, guint32 a, guint32 b, guint32 c)
{
  const guint32 corners[] = { a, b, c };
  SwVec3 at[3], sides[3];

  for (int i = 0; i < 3; i++)
    at[i] = sw_mesh_vertex_get_position (&g_array_index (self->vertices, SwMeshVertex, corners[i]));
  for (int i = 0; i < 3; i++)
    {
      sides[i] = sw_vec3_sub (at[(i + 1) % 3], at[i]);
      if (!(sw_vec3_dot (sides[i], sides[i]) > 0))
        return;
    }

  self->area += sw_vec3_length (sw_vec3_cross (sides[0], sides[1])) / 2;
  g_array_append_vals (self->triangles, corners, 3);
}

void
sw_mesh_builder_add_line (SwMeshBuilder *self, SwVec3 start, SwVec3 end, guint32 owner,
                          const guint32 sides[2], gboolean smooth)
{
  SwVec3 none = { 0 };
  SwMeshVertex ends[] = { make_vertex (self, start, none, owner), make_vertex (self, end, none, owner) };

  g_array_append_vals (self->line_ends, ends, 2);
  g_array_append_vals (self->line_owners, sides, 2);
  g_array_append_vals (self->smooth_lines, &(guint8){ smooth }, 1);
}

/* Copies the items of @array to @at, and returns where they end. */
static gpointer
pour (gpointer at, GArray *array)
{
  gsize size = (gsize) array->len * g_array_get_element_size (array);

  return size > 0 ? (char *) memcpy (at, array->data, size) + size : at;
}

SwMesh *
sw_mesh_builders_finish (SwMeshBuilder *builders, guint32 n_builders)
{
  SwArena *arena = sw_arena_new ();
  SwMesh *mesh = sw_arena_new0 (arena, SwMesh, 1);

  *mesh = (SwMesh){ .arena = arena, .origin = builders[0].origin, .box = SW_BOX_EMPTY };
  for (guint32 i = 0; i < n_builders; i++)
    {
      mesh->n_vertices += builders[i].vertices->len;
      mesh->n_triangles += sw_mesh_builder_count_triangles (&builders[i]);
      mesh->n_lines += builders[i].smooth_lines->len;
      mesh->area += builders[i].area;
      sw_box_add_box (&mesh->box, &builders[i].box);
    }

  SwMeshVertex *vertices = sw_arena_new0 (arena, SwMeshVertex, mesh->n_vertices);
  SwMeshVertex *line_ends = sw_arena_new0 (arena, SwMeshVertex, 2 * (gsize) mesh->n_lines);
  guint32 *triangles = sw_arena_new0 (arena, guint32, 3 * (gsize) mesh->n_triangles);
  guint32 *line_owners = sw_arena_new0 (arena, guint32, 2 * (gsize) mesh->n_lines);
  guint8 *smooth_lines = sw_arena_new0 (arena, guint8, mesh->n_lines);

  mesh->vertices = vertices;
  mesh->line_ends = line_ends;
  mesh->triangles = triangles;
  mesh->line_owners = line_owners;
  mesh->smooth_lines = smooth_lines;
  for (SwMeshBuilder *builder = builders; builder < builders + n_builders; builder++)
    {
      for (guint32 i = 0; i < builder->triangles->len; i++)
        *triangles++ = g_array_index (builder->triangles, guint32, i) + (vertices - mesh->vertices);
      vertices = pour (vertices, builder->vertices);
      line_ends = pour (line_ends, builder->line_ends);
      line_owners = pour (line_owners, builder->line_owners);
      smooth_lines = pour (smooth_lines, builder->smooth_lines);
      sw_mesh_builder_clear (builder);
    }
  return mesh;
}

gboolean
sw_mesh_check_size (guint64 n_triangles, GError **error)
{
  if (n_triangles <= SW_LIMIT_TRIANGLES)
    return TRUE;

  g_set_error (error, SW_ERROR, SW_ERROR_LIMIT,
               _ ("showing the part would take more than the limit of %u triangles"), SW_LIMIT_TRIANGLES);
  return FALSE;
}

void
sw_mesh_free (SwMesh *self)
{
  if (self != NULL)
    sw_arena_free (self->arena);
}
