#include "base/sw-error.h"
#include "mesh/sw-mesh.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-step.h"

#include <glib/gstdio.h>
#include <string.h>

static void
test_content_decides (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GString) text = g_string_prepend (test_step_edit (""), "\xef\xbb\xbf/* made for a test */\n");
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "a pièce.DXF", NULL);
  g_autoptr (SwDocument) document = NULL;

  g_assert_true (g_file_set_contents (path, g_string_append_c (text, 0x1a)->str, -1, NULL));
  document = sw_load_file (path, NULL, NULL, &error);
  g_remove (path);
  g_rmdir (folder);

  g_assert_no_error (error);
  g_assert_cmpstr (document->format, ==, "STEP");
  g_assert_cmpstr (document->path, ==, path);
  test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
}

/* An eighth of a sphere of radius 3 as a patch, in a face whose flag contradicts its loop or agrees with it.
 */
static void
test_a_patch_with_either_sense (void)
{
  for (int sense = 0; sense < 2; sense++)
    {
      g_autofree char *edits = g_strdup_printf (
          "#21=OPEN_SHELL('',(#80));#80=ADVANCED_FACE('',(#81),#110,.%c.);#81=FACE_BOUND('',#82,.T.);"
          "#82=EDGE_LOOP('',(#83,#84,#85));#83=EDGE_CURVE('',#32,#86,#40,.T.);#84=EDGE_CURVE('',#86,#87,#88,."
          "T.);"
          "#85=EDGE_CURVE('',#87,#32,#89,.T.);#86=VERTEX_POINT('',#101);#87=VERTEX_POINT('',#102);"
          "#88=CIRCLE('',#90,3.);#89=CIRCLE('',#91,3.);#90=AXIS2_PLACEMENT_3D('',#10,#12,#11);"
          "#91=AXIS2_PLACEMENT_3D('',#10,#92,#11);#92=DIRECTION('',(0.,1.,0.));"
          "#100=CARTESIAN_POINT('',(3.,3.,0.));#101=CARTESIAN_POINT('',(0.,3.,0.));"
          "#102=CARTESIAN_POINT('',(0.,0.,3.));#103=CARTESIAN_POINT('',(3.,0.,3.));"
          "#104=CARTESIAN_POINT('',(3.,3.,3.));#105=CARTESIAN_POINT('',(0.,3.,3.));"
          "#110=(BEZIER_SURFACE()B_SPLINE_SURFACE(2,2,((#30,#103,#102),(#100,#104,#102),(#101,#105,#102)),"
          "$,.F.,.F.,.F.)RATIONAL_B_SPLINE_SURFACE(((1.,0.707106781,1.),(0.707106781,0.5,0.707106781),"
          "(1.,0.707106781,1.))));",
          "FT"[sense]);
      g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_step_edit (edits));
      g_autoptr (SwDocument) document = sw_load_bytes (bytes, "x.step", NULL, NULL, NULL);
      g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (document->bodies, 1, NULL, NULL);

      g_assert_cmpint (document->bodies->solid->faces->surface->kind, ==, SW_SURFACE_SPHERE);
      g_assert_cmpfloat_with_epsilon (mesh->area, 4.5 * G_PI, 0.2);
    }
}

static void
test_what_is_no_part (void)
{
  static const char *const cases[][2] = {
    { "", "x.step: the file is empty" },
    { " \r\n", "x.step: the file is empty" },
    { "Dear Sir", "x.step: this is not a STEP, IGES, DXF or PDF file" },
    { "AC1032", "x.step: this is a DWG drawing; save it as DXF" },
    { "ISO-10303-21;\nHEADER;",
      "x.step: line 2: the file is cut short: it does not end with END-ISO-10303-21" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GBytes) bytes = g_bytes_new (cases[i][0], strlen (cases[i][0]));

      g_assert_null (sw_load_bytes (bytes, "x.step", NULL, NULL, &error));
      g_assert_cmpstr (error->message, ==, cases[i][1]);
    }
}

static void
test_what_is_no_file (void)
{
  g_autoptr (GError) folder = NULL;
  g_autoptr (GError) missing = NULL;

  g_assert_null (sw_load_file (".", NULL, NULL, &folder));
  g_assert_cmpstr (folder->message, ==, ".: this is a folder, not a file");
  g_assert_null (sw_load_file ("no such file", NULL, NULL, &missing));
  g_assert_error (missing, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  g_assert_true (g_str_has_prefix (missing->message, "no such file: "));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/load/content-decides", test_content_decides);
  g_test_add_func ("/load/a-patch-with-either-sense", test_a_patch_with_either_sense);
  g_test_add_func ("/load/what-is-no-part", test_what_is_no_part);
  g_test_add_func ("/load/what-is-no-file", test_what_is_no_file);
  return g_test_run ();
}
