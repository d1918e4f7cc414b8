/* Drawings of tests/data/attach/block.step.gz, which lies askew in its file. */
#include "model/sw-attachment.h"
#include "model/sw-spec.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-dxf.h"

#include <glib/gstdio.h>

/* The plan alone, without hidden lines: it says no depth, and lacks the hole in the side. */
static TestDxf *
draw_plan (double scale)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  dxf->scale = scale;
  test_dxf_box (dxf, 0, 0, 60, 40);
  test_dxf_circle (dxf, 10, 10, 5);
  test_dxf_circle (dxf, 10, 30, 5);
  test_dxf_circle (dxf, 30, 8, 5);
  test_dxf_circle (dxf, 45, 24, 8);
  test_dxf_circle (dxf, 28, 30, 4.2);
  return dxf;
}

static SwAnalysis *
try_attach (const char *model, const TestDxf *dxf, GError **error)
{
  g_autoptr (GString) text = test_dxf_write (dxf);
  g_autofree char *folder = g_dir_make_tmp ("swarf-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "block.dxf", NULL);
  g_autoptr (SwDocument) document =
      sw_load_file (g_test_get_filename (G_TEST_DIST, model, NULL), NULL, NULL, NULL);
  SwAnalysis *analysis;

  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
  analysis = sw_analyse (document, &(SwOptions){ .drawing = path }, NULL, error);
  g_assert_cmpint (g_unlink (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
  for (const SwWarning *warning = analysis != NULL ? analysis->warnings.first : NULL; warning != NULL;
       warning = warning->next)
    g_test_message ("%s", warning->text);
  return analysis;
}

static SwAnalysis *
attach (const TestDxf *dxf)
{
  SwAnalysis *analysis = try_attach ("tests/data/attach/block.step.gz", dxf, NULL);

  g_assert_nonnull (analysis);
  return analysis;
}

/* Such as "M6 in 5×10", for the threaded holes in their order. */
static const char *
list_threads (SwAnalysis *analysis)
{
  g_autoptr (GString) text = g_string_new (NULL);
  const SwPart *part = analysis->parts;

  for (const SwFeature *hole = part->features; hole < part->features + part->n_features; hole++)
    if (hole->hole.thread.diameter > 0)
      g_string_append_printf (text, "%s%s in %.1f×%.0f", text->len > 0 ? ", " : "", hole->hole.thread.name,
                              hole->diameter, hole->depth);
  return sw_arena_strdup (analysis->arena, text->str);
}

static void
test_a_plan_alone_gives_its_threads_at_any_scale (void)
{
  static const double scales[] = { 1, 2, 0.5, 1.37 };

  for (gsize i = 0; i < G_N_ELEMENTS (scales); i++)
    {
      g_autoptr (TestDxf) dxf = draw_plan (scales[i]);
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_note (dxf, 12.5, 10, "2X M6 8 DEEP");
      analysis = attach (dxf);
      g_assert_cmpuint (analysis->parts->attachment->n_views, ==, 1);
      test_assert_near (analysis->parts->attachment->views->scale, scales[i]);
      g_assert_cmpstr (list_threads (analysis), ==, "M6 in 5.0×10, M6 in 5.0×10");
      g_assert_cmpuint (analysis->warnings.count, ==, 0);
      g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
    }
}

static void
test_a_second_view_has_its_own_scale (void)
{
  g_autoptr (TestDxf) dxf = draw_plan (1);
  g_autoptr (SwAnalysis) analysis = NULL;

  dxf->scale = 2;
  dxf->origin = sw_vec2 (50, 40);
  test_dxf_box (dxf, 0, 0, 40, 12);
  test_dxf_circle (dxf, 10, 6, 3.3);
  test_dxf_note (dxf, 10, 6, "M4");
  analysis = attach (dxf);
  g_assert_cmpuint (analysis->parts->attachment->n_views, ==, 2);
  g_assert_cmpstr (list_threads (analysis), ==, "M4 in 3.3×8");
}

static void
test_a_section_is_placed (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  /* At y = 30, through a blind hole and the Ø4.2 one. */
  test_dxf_box (dxf, 0, 0, 60, 12);
  test_dxf_path (dxf, "7.5 12 7.5 2 12.5 2 12.5 12");
  test_dxf_line (dxf, 25.9, 0, 25.9, 12);
  test_dxf_line (dxf, 30.1, 0, 30.1, 12);
  test_dxf_add (dxf->into, "0 HATCH|2 ANSI31|70 0|91 1|92 2|72 0|73 1|93 4|10 30.1|20 0|10 60|20 0|10 60|20 "
                           "12|10 30.1|20 12|97 0");
  test_dxf_note (dxf, 30.1, 3, "M5 THRU");
  analysis = attach (dxf);
  g_assert_cmpstr (list_threads (analysis), ==, "M5 in 4.2×12");
}

static void
test_a_short_thread_starts_on_the_side_that_is_drawn (void)
{
  for (int from_below = 0; from_below < 2; from_below++)
    {
      g_autoptr (TestDxf) dxf = from_below ? test_dxf_new (TEST_DXF_MILLIMETRES) : draw_plan (1);
      g_autoptr (SwAnalysis) analysis = NULL;
      const SwFeature *hole;

      if (from_below)
        {
          test_dxf_box (dxf, 0, 0, 60, 40);
          test_dxf_circle (dxf, 45, 16, 8);
          test_dxf_circle (dxf, 28, 10, 4.2);
        }
      test_dxf_note (dxf, 28, from_below ? 10 : 30, "M5 6 DEEP");
      analysis = attach (dxf);
      hole = test_find_feature (analysis->parts, SW_FEATURE_HOLE, 4.2);
      test_assert_near (hole->hole.thread.depth, 6);
      test_assert_near (hole->axis.z, from_below ? 1 : -1);
    }
}

static void
test_tolerances_land_on_their_features (void)
{
  g_autoptr (TestDxf) dxf = draw_plan (1);
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwSpecs *specs;

  test_dxf_note (dxf, 49, 24, "%%c8 H7");
  test_dxf_add (dxf->into, "0 DIMENSION|70 0|10 45|20 50|11 36|21 52|13 28|23 30|14 45|24 24|1 17%%%%p0.02");
  analysis = attach (dxf);
  specs = analysis->parts->specs;
  g_assert_cmpuint (specs->count, ==, 2);
  for (const SwSpec *spec = specs->items; spec < specs->items + specs->count; spec++)
    {
      g_assert_cmpuint (spec->features.count, ==, spec->fit != NULL ? 1 : 2);
      g_assert_cmpuint (spec->features.items[spec->features.count - 1], ==,
                        test_find_feature (analysis->parts, SW_FEATURE_HOLE, 8)->id);
      g_assert_cmpfloat_with_epsilon (spec->upper, spec->fit != NULL ? 0.015 : 0.02, 1e-9);
    }
  g_assert_cmpuint (analysis->warnings.count, ==, 0);
}

static void
test_nothing_is_lost_in_silence (void)
{
  static const struct
  {
    double x, y;
    const char *note, *threads, *warning;
    guint32 n_disagreements;
  } cases[] = {
    { 49, 24, "M4", "", "where the model has Ø8", 1 },
    { 49, 24, "%%c8.2 H7", "", "where the model measures 8 mm", 1 },
    { 32.5, 8, "%%c5 9 DEEP", "", "where the model measures 6 mm", 1 },
    { 12.5, 10, "5X M6", "M6 in 5.0×10, M6 in 5.0×10", "has only 2 of them", 1 },
    { 12.5, 10, "M6", "M6 in 5.0×10, M6 in 5.0×10", "was assumed to hold for 1 more", 0 },
    { 12.5, 10, "M5", "M5 in 5.0×10", "was not put on 1 more", 0 },
    { 32.5, 8, "M6 9 DEEP", "M6 in 5.0×6", "The thread ends with the hole", 1 },
    { 49, 24, "TAP THRU", "", "not fully understood", 0 },
    { 50, 5, "M6", "", "meets nothing in the model", 0 },
    { 100, 5, "M6", "", "not placed on the model", 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = draw_plan (1);
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_note (dxf, cases[i].x, cases[i].y, cases[i].note);
      analysis = attach (dxf);
      g_assert_cmpstr (list_threads (analysis), ==, cases[i].threads);
      g_assert_true (test_warns (&analysis->warnings, cases[i].warning));
      g_assert_cmpuint (analysis->parts->attachment->n_disagreements, ==, cases[i].n_disagreements);
      for (guint32 k = 0; k < analysis->parts->n_features; k++)
        g_assert_false (analysis->parts->features[k].hole.thread.depth
                        > analysis->parts->features[k].depth + 1e-6);
    }
}

static void
test_a_bare_side_fits_in_several_ways (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, 0, 60, 12);
  test_dxf_note (dxf, 30, 12, "Ra 0.8");
  analysis = attach (dxf);
  g_assert_cmpuint (analysis->parts->specs->items->elements.count, ==, 0);
  g_assert_true (test_warns (&analysis->warnings, "in more than one way"));
}

static void
test_a_like_part_of_another_size_is_not_this_one (void)
{
  g_autoptr (TestDxf) dxf = draw_plan (2);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_dimension (dxf, 0, 60, 0, "1 120");
  test_dxf_dimension (dxf, 10, 30, 8, "1 40");
  analysis = attach (dxf);
  g_assert_null (analysis->parts->attachment);
}

static void
test_figures_may_be_in_inches (void)
{
  g_autoptr (TestDxf) dxf = draw_plan (1);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_dimension (dxf, 0, 60, 0, "1 2.362");
  test_dxf_dimension (dxf, 10, 30, 8, "1 .787");
  test_dxf_note (dxf, 12.5, 30, "2X M6 .315 DEEP");
  analysis = attach (dxf);
  test_assert_near (analysis->parts->specs->items[2].thread.depth, 8);
  g_assert_cmpuint (analysis->parts->attachment->n_disagreements, ==, 0);
}

static void
test_the_wrong_files_are_told (void)
{
  g_autoptr (TestDxf) dxf = draw_plan (1);
  g_autoptr (GError) error = NULL;
  g_autoptr (SwAnalysis) analysis = try_attach ("data/samples/pump-shaft.step", dxf, NULL);

  g_assert_null (analysis->parts->attachment);
  g_assert_true (test_warns (&analysis->warnings, "No figure of the drawing"));
  g_assert_null (try_attach ("data/samples/pump-plate.dxf", dxf, &error));
  g_assert_true (g_str_has_suffix (error->message, "so no drawing can be attached to it"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/attach/scales", test_a_plan_alone_gives_its_threads_at_any_scale);
  g_test_add_func ("/attach/own-scale", test_a_second_view_has_its_own_scale);
  g_test_add_func ("/attach/section", test_a_section_is_placed);
  g_test_add_func ("/attach/side", test_a_short_thread_starts_on_the_side_that_is_drawn);
  g_test_add_func ("/attach/tolerances", test_tolerances_land_on_their_features);
  g_test_add_func ("/attach/warnings", test_nothing_is_lost_in_silence);
  g_test_add_func ("/attach/several-ways", test_a_bare_side_fits_in_several_ways);
  g_test_add_func ("/attach/wrong-files", test_the_wrong_files_are_told);
  g_test_add_func ("/attach/other-size", test_a_like_part_of_another_size_is_not_this_one);
  g_test_add_func ("/attach/inches", test_figures_may_be_in_inches);
  return g_test_run ();
}
