#include "support/test-meshes.h"

static SwVec3
get_corner (const SwMesh *mesh, guint32 triangle, guint32 corner)
{
  return sw_mesh_vertex_get_position (&mesh->vertices[mesh->triangles[3 * triangle + corner % 3]]);
}

double
test_mesh_get_volume (const SwMesh *mesh)
{
  double sum = 0;

  for (guint32 i = 0; i < mesh->n_triangles; i++)
    sum += sw_vec3_dot (get_corner (mesh, i, 0),
                        sw_vec3_cross (get_corner (mesh, i, 1), get_corner (mesh, i, 2)));
  return sum / 6;
}

double
test_mesh_get_open_length (const SwMesh *mesh)
{
  g_autoptr (GHashTable) open =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  double length = 0;

  for (guint32 i = 0; i < 3 * mesh->n_triangles; i++)
    {
      SwVec3 start = get_corner (mesh, i / 3, i), end = get_corner (mesh, i / 3, i + 1);
      g_autoptr (GBytes) back = g_bytes_new ((SwVec3[]){ end, start }, 2 * sizeof (SwVec3));

      if (g_hash_table_remove (open, back))
        length -= sw_vec3_distance (start, end);
      else
        {
          g_hash_table_add (open, g_bytes_new ((SwVec3[]){ start, end }, 2 * sizeof (SwVec3)));
          length += sw_vec3_distance (start, end);
        }
    }
  return length;
}

double
test_mesh_get_line_length (const SwMesh *mesh)
{
  double length = 0;

  for (guint32 i = 0; i < 2 * mesh->n_lines; i += 2)
    length += sw_vec3_distance (sw_mesh_vertex_get_position (&mesh->line_ends[i]),
                                sw_mesh_vertex_get_position (&mesh->line_ends[i + 1]));
  return length;
}
