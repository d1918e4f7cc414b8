/* The habits of real sheets and cutting files. */
#include "support/test-dxf.h"

#include "pipeline/sw-pipeline.h"

/* A plate of 100 × 60 with a hole of 6; with @edge_view it is 8 thick, and has no hidden lines. */
static void
draw_plate (TestDxf *dxf, gboolean edge_view)
{
  test_dxf_box (dxf, 0, 0, 100, 60);
  test_dxf_circle (dxf, 20, 30, 6);
  if (edge_view)
    test_dxf_box (dxf, 120, 0, 128, 60);
}

static SwAnalysis *
analyse_plate (const TestDxf *dxf, double thickness)
{
  SwAnalysis *analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->n_parts, ==, 1);
  test_assert_near (analysis->parts->stock.x, 100);
  test_assert_near (analysis->parts->stock.y, 60);
  if (isnan (thickness))
    g_assert_true (isnan (analysis->parts->stock.z));
  else
    test_assert_near (analysis->parts->stock.z, thickness);
  g_assert_true (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->through);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  return analysis;
}

static void
draw_frame (TestDxf *dxf, const char *note)
{
  dxf->scale = 1;
  test_dxf_box (dxf, -60, -80, 360, 217);
  test_dxf_box (dxf, -50, -70, 350, 207);
  test_dxf_path (dxf, "250 -70 250 -50 350 -50");
  test_dxf_line (dxf, 250, -60, 350, -60);
  test_dxf_text (dxf, 255, -53, "BRACKET");
  test_dxf_text (dxf, 255, -63, note);
}

static void
test_scales (void)
{
  static const struct
  {
    double scale, given;
    const char *dimension, *note;
    SwSettingOrigin origin;
  } cases[] = {
    { 0.2, 0, "1001 ACAD|1070 144|1040 5", "STEEL", SW_SETTING_READ },
    { 2, 0, "1 100", "STEEL", SW_SETTING_READ },
    { 2, 0, NULL, "SCALE 2:1", SW_SETTING_READ },
    { 1, 0, "", "SCALE 1:2", SW_SETTING_READ },
    { 1, 0, "1 3.937|1001 ACAD|1070 144|1040 0.03937007874", "STEEL", SW_SETTING_READ },
    { 1, 0, "1 103", "STEEL", SW_SETTING_READ },
    { 0.5, 0.5, NULL, "SCALE 2:1", SW_SETTING_GIVEN },
    { 1, 0, NULL, "STEEL", SW_SETTING_ASSUMED },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwAnalysis) analysis = NULL;

      dxf->scale = cases[i].scale;
      dxf->options.scale = cases[i].given;
      draw_plate (dxf, TRUE);
      if (cases[i].dimension != NULL)
        test_dxf_dimension (dxf, 0, 100, 0, cases[i].dimension);
      draw_frame (dxf, cases[i].note);

      analysis = analyse_plate (dxf, 8);
      g_assert_cmpint (analysis->parts->sheet->scale_origin, ==, cases[i].origin);
      g_assert_cmpint (test_warns (&analysis->warnings, "does not show what"), ==,
                       g_strcmp0 (cases[i].dimension, "1 103") == 0);
      g_assert_true (test_warns (&analysis->warnings, "depth of this Ø6 hole"));
    }
}

static void
test_view_out_of_line (gconstpointer shift)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_plate (dxf, FALSE);
  dxf->origin.y = GPOINTER_TO_INT (shift);
  test_dxf_box (dxf, 120, 0, 128, 60);
  dxf->linetype = "DASHES";
  test_dxf_box (dxf, 120, 27, 128, 33);
  analysis = analyse_plate (dxf, 8);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
}

/* A detail has its own scale, and a full-size copy for the cutter lies beside the frame. */
static void
test_detail_and_copy (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  dxf->scale = 0.2;
  draw_plate (dxf, TRUE);
  draw_frame (dxf, "SCALE 1:5");
  test_dxf_circle (dxf, 0, 150, 15);
  test_dxf_text (dxf, -10, 138, "DETAIL B\\PSCALE 1:1");
  dxf->origin.x = 500;
  draw_plate (dxf, FALSE);
  analysis = analyse_plate (dxf, 8);
  g_assert_true (test_warns (&analysis->warnings, "Detail B was left out"));
  g_assert_false (test_warns (&analysis->warnings, "This view was left out"));
}

static void
test_exploded_dashes (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_plate (dxf, TRUE);
  for (int dash = 0; dash < 6; dash++)
    test_dxf_line (dxf, 120 + 3 * (dash % 3), dash < 3 ? 27 : 33, 122 + 3 * (dash % 3), dash < 3 ? 27 : 33);
  analysis = analyse_plate (dxf, 8);
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
}

static void
test_untidy_lines (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  /* Overlaps, a duplicate, a gap of microns and a wider one; a hole in halves, and one as a polygon. */
  test_dxf_path (dxf, "70 0 0 0 0 60 99.9 60");
  test_dxf_path (dxf, "100 60 100 0.003");
  test_dxf_path (dxf, "100 0 40 0 100 0");
  test_dxf_arc (dxf, 20, 30, 3, 0, 180);
  test_dxf_arc (dxf, 20, 30, 3, 180, 360);
  for (int i = 0; i < 24; i++)
    test_dxf_line (dxf, 60 + 5 * cos (i * G_PI / 12), 30 + 5 * sin (i * G_PI / 12),
                   60 + 5 * cos ((i + 1) * G_PI / 12), 30 + 5 * sin ((i + 1) * G_PI / 12));

  analysis = analyse_plate (dxf, NAN);
  g_assert_cmpint (analysis->parts->features->shape, ==, SW_SHAPE_RECTANGULAR);
  g_assert_true (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 10)->through);
  g_assert_true (test_warns (&analysis->warnings, "Gaps of up to 0.1 mm"));
}

static void
test_open_outline (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_path (dxf, "5 0 100 0 100 60 0 60 0 0");
  test_dxf_circle (dxf, 20, 30, 6);
  analysis = analyse_plate (dxf, NAN);
  g_assert_true (test_warns (&analysis->warnings, "does not close"));
}

static void
test_solid_annotation (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  /* A pitch circle, a centre mark in a block, and a dimension exploded into lines that touch the part. */
  draw_plate (dxf, FALSE);
  test_dxf_circle (dxf, 65, 30, 40);
  for (int i = 0; i < 3; i++)
    test_dxf_circle (dxf, 65 + 20 * cos (i * i), 30 + 20 * sin (i * i), 4);
  test_dxf_add (dxf->blocks, "0 BLOCK|2 MARK|0 LINE|10 -15|11 15|0 LINE|20 -15|21 15|0 ENDBLK");
  test_dxf_add (dxf->entities, "0 INSERT|2 MARK|10 20|20 30");
  test_dxf_path (dxf, "0 0 0 -12");
  test_dxf_path (dxf, "100 0 100 -12");
  test_dxf_path (dxf, "0 -10 100 -10");
  test_dxf_add (dxf->entities, "0 SOLID|10 0|20 -10|11 3|21 -9.5|12 3|22 -10.5");

  analysis = analyse_plate (dxf, NAN);
  g_assert_cmpuint (analysis->parts->n_features, ==, 5);
  g_assert_cmpuint (analysis->parts->n_patterns, ==, 1);
  test_assert_near (analysis->parts->patterns->radius, 20);
}

static void
test_flat_thickness (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  const SwFeature *hole;

  draw_plate (dxf, FALSE);
  test_dxf_circle (dxf, 20, 30, 11);
  for (int step = 0; step < 3; step++)
    {
      g_autoptr (SwAnalysis) analysis = analyse_plate (dxf, (double[]){ NAN, 3.175, 5 }[step]);

      hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6);
      test_assert_near (hole->hole.counterbore.diameter, 11);
      g_assert_true (isnan (hole->hole.counterbore.depth));
      g_assert_cmpint (test_warns (&analysis->warnings, "thickness"), ==, step == 0);

      test_dxf_text (dxf, 0, -10, "1/8\" THICK");
      dxf->options.thickness = step * 5;
    }
}

/* It holds only with a thickness, and with nothing left over. */
static void
test_proof_of_a_profile (void)
{
  for (int step = 0; step < 3; step++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwAnalysis) analysis = NULL;
      const SwProofPlace *place;

      draw_plate (dxf, FALSE);
      dxf->options.thickness = step > 0 ? 4 : 0;
      if (step == 2)
        test_dxf_path (dxf, "50 10 70 10 70 40");
      analysis = test_dxf_analyse (dxf);
      g_assert_cmpint (analysis->parts->proof.verdict, ==,
                       ((SwVerdict[]){ SW_VERDICT_UNCHECKED, SW_VERDICT_HOLDS, SW_VERDICT_FAILS })[step]);
      if (step < 2)
        continue;

      place = test_find_place (analysis->parts, "close no outline");
      g_assert_cmpuint (place->elements.count, ==, 2);
      test_assert_near (sw_vec3_distance (sw_box_get_size (&place->box), sw_vec3 (20, 30, 4)), 0);
    }
}

/* Two outlines share a line, and a third has a gap of 2. */
static void
test_common_line_and_gap (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  draw_plate (dxf, FALSE);
  test_dxf_box (dxf, 100, 0, 170, 60);
  test_dxf_circle (dxf, 150, 30, 7);
  test_dxf_path (dxf, "202 0 230 0 230 20 200 20 200 0");
  test_dxf_circle (dxf, 215, 10, 5);
  analysis = test_dxf_analyse (dxf);

  g_assert_cmpuint (analysis->n_parts, ==, 3);
  test_assert_near (analysis->parts[1].stock.x, 70);
  g_assert_true (test_find_feature (&analysis->parts[1], SW_FEATURE_HOLE, 7)->through);
  g_assert_true (test_find_feature (&analysis->parts[2], SW_FEATURE_HOLE, 5)->through);
  g_assert_nonnull (test_find_place (&analysis->parts[2], "does not close"));
}

static void
test_several_parts (void)
{
  g_autoptr (TestDxf) flat = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (TestDxf) drawn = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) nest = NULL;
  g_autoptr (SwAnalysis) sheet = NULL;

  /* A part in a window of another, and beside them a third of the same height. */
  draw_plate (flat, FALSE);
  test_dxf_box (flat, 40, 10, 90, 50);
  test_dxf_box (flat, 50, 20, 80, 40);
  test_dxf_circle (flat, 60, 30, 5);
  test_dxf_box (flat, 110, 0, 130, 60);
  test_dxf_circle (flat, 120, 30, 7);
  nest = test_dxf_analyse (flat);
  g_assert_cmpuint (nest->n_parts, ==, 3);
  g_assert_true (test_find_feature (&nest->parts[0], SW_FEATURE_POCKET, 40)->through);
  test_assert_near (nest->parts[2].stock.x, 30);

  draw_plate (drawn, TRUE);
  drawn->origin = sw_vec2 (300, 200);
  drawn->scale = 0.5;
  draw_plate (drawn, TRUE);
  sheet = test_dxf_analyse (drawn);
  g_assert_cmpuint (sheet->n_parts, ==, 2);
  test_assert_near (sheet->parts[1].stock.z, 4);
}

static void
test_callouts (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;
  guint32 n_threads = 0;

  draw_plate (dxf, TRUE);
  test_dxf_circle (dxf, 20, 30, 11);
  test_dxf_note (dxf, 25.5, 30, "%%c6 THRU\\PC'BORE %%c11 4 DEEP");
  test_dxf_circle (dxf, 50, 10, 5);
  test_dxf_circle (dxf, 70, 10, 5);
  test_dxf_note (dxf, 52.5, 10, "2X %%c5 ↧ 7\\PM6 ↧ 5");
  test_dxf_circle (dxf, 80, 50, 3.3);
  test_dxf_note (dxf, 80, 50, "3X M4");
  analysis = analyse_plate (dxf, 8);

  test_assert_near (test_find_feature (analysis->parts, SW_FEATURE_HOLE, 6)->hole.counterbore.depth, 4);
  for (const SwFeature *hole = analysis->parts->features;
       hole < analysis->parts->features + analysis->parts->n_features; hole++)
    if (hole->hole.thread.diameter == 6)
      {
        n_threads++;
        test_assert_near (hole->depth, 7);
        test_assert_near (hole->hole.thread.depth, 5);
      }
  g_assert_cmpuint (n_threads, ==, 2);
  g_assert_true (test_warns (&analysis->warnings, "count 3, but the drawing shows 1"));
}

static void
test_cancelling (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (GError) error = NULL;
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);

  draw_plate (dxf, TRUE);
  document = test_dxf_load (dxf);
  g_cancellable_cancel (cancellable);
  g_assert_null (sw_analyse (document, NULL, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sheets/scales", test_scales);
  g_test_add_data_func ("/sheets/view-out-of-line", GINT_TO_POINTER (5), test_view_out_of_line);
  g_test_add_data_func ("/sheets/view-far-out-of-line", GINT_TO_POINTER (90), test_view_out_of_line);
  g_test_add_func ("/sheets/detail-and-copy", test_detail_and_copy);
  g_test_add_func ("/sheets/exploded-dashes", test_exploded_dashes);
  g_test_add_func ("/sheets/untidy-lines", test_untidy_lines);
  g_test_add_func ("/sheets/open-outline", test_open_outline);
  g_test_add_func ("/sheets/solid-annotation", test_solid_annotation);
  g_test_add_func ("/sheets/flat-thickness", test_flat_thickness);
  g_test_add_func ("/sheets/proof-of-a-profile", test_proof_of_a_profile);
  g_test_add_func ("/sheets/common-line-and-gap", test_common_line_and_gap);
  g_test_add_func ("/sheets/several-parts", test_several_parts);
  g_test_add_func ("/sheets/callouts", test_callouts);
  g_test_add_func ("/sheets/cancelling", test_cancelling);
  return g_test_run ();
}
