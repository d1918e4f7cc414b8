#include "pipeline/sw-pipeline.h"
#include "support/test-faces.h"
#include "support/test-files.h"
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

static SwDocument *
load_sample (void)
{
  g_autoptr (GBytes) bytes = test_read_file ("data/samples/pump-plate.step");

  return sw_load_bytes (bytes, "pump-plate.step", &(SwOptions){ 0 }, NULL, NULL);
}

static void
test_solid_is_watertight_on_any_number_of_threads (void)
{
  g_autoptr (SwDocument) document = load_sample ();
  g_autoptr (SwMesh) alone = sw_mesh_new_for_body (document->bodies, 1, NULL, NULL);
  g_autoptr (SwMesh) together = sw_mesh_new_for_body (document->bodies, 4, NULL, NULL);

  g_assert_cmpfloat_with_epsilon (test_mesh_get_open_length (alone), 0, 1e-6);
  g_assert_cmpfloat (test_mesh_get_volume (alone), >, 0);
  g_assert_cmpfloat (alone->area, ==, together->area);
  g_assert_cmpmem (alone->vertices, alone->n_vertices * sizeof (SwMeshVertex), together->vertices,
                   together->n_vertices * sizeof (SwMeshVertex));
  g_assert_cmpmem (alone->triangles, alone->n_triangles * sizeof (guint32[3]), together->triangles,
                   together->n_triangles * sizeof (guint32[3]));
}

static void
cancel_midway (double fraction, gpointer cancellable)
{
  if (fraction > 0.3)
    g_cancellable_cancel (cancellable);
}

static void
test_cancelling_stops_among_the_faces (void)
{
  g_autoptr (SwDocument) document = load_sample ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  SwProgress progress = sw_progress_whole (cancellable, cancel_midway, cancellable);

  g_assert_null (sw_mesh_new_for_body (document->bodies, 2, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_endless_face_gives_a_warning (void)
{
  SwFace face = { .surface = &(SwSurface){ .kind = SW_SURFACE_PLANE, .frame = SW_FRAME_WORLD },
                  .source_id = 77 };
  SwBody body = { .kind = SW_BODY_SOLID, .solid = &(SwSolid){ .faces = &face, .n_faces = 1 } };
  g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (&body, 1, NULL, NULL);

  g_assert_cmpuint (mesh->n_triangles, ==, 0);
  g_assert_nonnull (g_strrstr (mesh->warnings.first->text, "#77"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  test_add_for_faces ("/mesh/face", check_face);
  g_test_add_func ("/mesh/solid-is-watertight-on-any-number-of-threads",
                   test_solid_is_watertight_on_any_number_of_threads);
  g_test_add_func ("/mesh/cancelling-stops-among-the-faces", test_cancelling_stops_among_the_faces);
  g_test_add_func ("/mesh/endless-face-gives-a-warning", test_endless_face_gives_a_warning);
  return g_test_run ();
}
