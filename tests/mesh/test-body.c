#include "support/test-faces.h"
#include "support/test-meshes.h"

static void
check_face (const TestFace *face)
{
  SwBody body = { .kind = SW_BODY_SOLID, .solid = face->solid };
  g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (&body, 1, NULL, NULL);

  g_assert_cmpuint (mesh->warnings.count, ==, 0);
  g_assert_cmpfloat_with_epsilon (mesh->area, face->area, face->area * 0.007);
  g_assert_cmpfloat (sw_vec3_distance (mesh->box.min, face->box.min), <, 0.03);
  g_assert_cmpfloat (sw_vec3_distance (mesh->box.max, face->box.max), <, 0.03);

  /* The triangles end at the edges and nowhere else: no crack along a seam or round a pole. */
  g_assert_cmpfloat_with_epsilon (test_mesh_get_open_length (mesh), test_mesh_get_line_length (mesh), 0.02);

  for (guint32 i = 0; i < 3 * mesh->n_triangles; i += 3)
    {
      SwVec3 at[3];

      for (int k = 0; k < 3; k++)
        at[k] = sw_mesh_vertex_get_position (&mesh->vertices[mesh->triangles[i + k]]);

      SwVec3 facing = sw_vec3_cross (sw_vec3_sub (at[1], at[0]), sw_vec3_sub (at[2], at[0]));
      g_assert_cmpfloat (
          sw_vec3_dot (facing, sw_mesh_vertex_get_normal (&mesh->vertices[mesh->triangles[i]])), >, -1e-4);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_faces ("/mesh/face", check_face);
  return g_test_run ();
}
