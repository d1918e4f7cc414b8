/* Callouts, thread symbols and tolerances, from the sheet to the features and the plan. */
#include "support/test-dxf.h"
#include "support/test-pipeline.h"

#include "model/sw-spec.h"

#include <string.h>

static TestDxf *
draw_plate (void)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_box (dxf, 0, 0, 100, 60);
  dxf->options.thickness = 20;
  return dxf;
}

static const SwFeature *
find_hole (const SwAnalysis *analysis, double diameter)
{
  return test_find_feature (analysis->parts, SW_FEATURE_HOLE, diameter);
}

/* The only feature with a thread of that name. */
static const SwFeature *
find_thread (const SwAnalysis *analysis, const char *name, guint32 count)
{
  const SwFeature *found = NULL;

  for (guint32 i = 0; i < analysis->parts->n_features; i++)
    if (analysis->parts->features[i].hole.thread.diameter > 0
        && (name == NULL || g_strcmp0 (analysis->parts->features[i].hole.thread.name, name) == 0))
      {
        found = &analysis->parts->features[i];
        count--;
      }
  g_assert_cmpuint (count, ==, 0);
  return found;
}

static const SwSpec *
find_spec (const SwAnalysis *analysis, SwSpecKind kind)
{
  const SwSpecs *specs = analysis->parts->specs;

  g_assert_nonnull (specs);
  for (guint32 i = 0; i < specs->count; i++)
    if (specs->items[i].kind == kind)
      return &specs->items[i];
  g_assert_not_reached ();
}

static gboolean
reports (SwAnalysis *analysis, const char *words)
{
  g_autoptr (GBytes) report = test_report (analysis);

  return g_strstr_len (g_bytes_get_data (report, NULL), (gssize) g_bytes_get_size (report), words) != NULL;
}

static void
test_a_callout_in_pieces (void)
{
  g_autoptr (TestDxf) dxf = draw_plate ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_circle (dxf, 20, 30, 10);
  test_dxf_note (dxf, 25, 30, "%%c");
  test_dxf_text (dxf, 229, 36, "10");
  test_dxf_text (dxf, 226, 32, "12%%p0.1 DEEP");
  analysis = test_dxf_analyse (dxf);
  g_assert_false (find_hole (analysis, 10)->through);
  test_assert_near (find_hole (analysis, 10)->depth, 12);
  test_assert_near (find_spec (analysis, SW_SPEC_DIMENSION)->lower, -0.1);
}

static void
test_what_is_not_understood_is_doubted (void)
{
  static const char *const notes[][2] = {
    { "PG9 THRU", "“PG9 THRU” is not fully understood" },
    { "M20 THRU", "is drawn at Ø10" },
    { "%%c12 5 DEEP", "is drawn at Ø10" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (notes) + 1; i++)
    {
      g_autoptr (TestDxf) dxf = draw_plate ();
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_circle (dxf, 20, 30, 10);
      if (i < G_N_ELEMENTS (notes))
        test_dxf_note (dxf, 25, 30, notes[i][0]);
      else
        test_dxf_text (dxf, 120, 30, "4X M3 6 DEEP");
      analysis = test_dxf_analyse (dxf);
      g_assert_true (
          test_warns (&analysis->warnings, i < G_N_ELEMENTS (notes) ? notes[i][1] : "could not be tied"));
      g_assert_true (reports (analysis, "\"kind\": \"unknown\""));
    }
}

static void
test_special_threads_get_no_ordinary_tap (void)
{
  static const struct
  {
    const char *note;
    double core;
    const char *wanted;
  } cases[] = {
    { "M10-LH THRU", 8.5, "special_thread" },
    { "1/4 BSW THRU", 5.1, "No tap or thread mill cuts 1/4-20 BSW" },
    { "Tr10x1.5 THRU", 8.5, "No tap or thread mill cuts Tr10x1.5" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = draw_plate ();
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_circle (dxf, 20, 30, cases[i].core);
      test_dxf_note (dxf, 20 + cases[i].core / 2, 30, cases[i].note);
      analysis = test_dxf_analyse (dxf);
      g_assert_true (reports (analysis, cases[i].wanted));
      g_assert_false (reports (analysis, "\"kind\": \"tap\""));
    }
}

static void
test_a_hole_table (void)
{
  static const char *const cells[][4] = { { "TAG", "X LOC", "Y LOC", "SIZE" },
                                          { "A1", "20", "30", "M6 THRU" },
                                          { "A2", "50", "30", "M6 THRU" },
                                          { "B1", "80", "30", "%%c5 8 DEEP" } };
  g_autoptr (TestDxf) dxf = draw_plate ();
  g_autoptr (SwAnalysis) analysis = NULL;
  guint32 n_blind = 0;

  for (int row = 0; row < 4; row++)
    for (int column = 0; column < 4; column++)
      test_dxf_text (dxf, 120 + 20 * column, 60 - 6 * row, cells[row][column]);
  for (int row = 1; row < 4; row++)
    {
      test_dxf_circle (dxf, 30 * row - 10, 30, 5);
      test_dxf_text (dxf, 30 * row - 6, 37, cells[row][0]);
    }
  analysis = test_dxf_analyse (dxf);
  g_assert_true (find_thread (analysis, "M6", 2)->through);
  for (const SwFeature *hole = analysis->parts->features;
       hole < analysis->parts->features + analysis->parts->n_features; hole++)
    n_blind += hole->type == SW_FEATURE_HOLE && hole->depth == 8 && hole->hole.thread.diameter == 0;
  g_assert_cmpuint (n_blind, ==, 1);
}

/* The labels stand nearer to each other's holes, and a second table has the same tags. */
static void
test_rows_go_by_their_places (void)
{
  static const char *const cells[][4] = {
    { "TAG", "X", "Y", "SIZE" },         { "A1", "7", "9", "M6 THRU" },     { "A2", "30", "2", "M6 THRU" },
    { "TAG", "X", "Y", "SIZE" },         { "A1", "20", "30", "%%c5 THRU" }, { "A2", "80", "30", "%%c5 THRU" },
    { "B1", "28", "30", "%%c5 8 DEEP" },
  };
  g_autoptr (TestDxf) dxf = draw_plate ();
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int row = 0; row < 7; row++)
    for (int column = 0; column < 4; column++)
      test_dxf_text (dxf, 120 + 20 * column, 60 - 6 * row, cells[row][column]);
  for (int row = 4; row < 7; row++)
    {
      double x = g_ascii_strtod (cells[row][1], NULL);

      test_dxf_circle (dxf, x, 30, 5);
      test_dxf_text (dxf, row == 6 ? 19 : x - 8, 37, cells[row][0]);
    }
  analysis = test_dxf_analyse (dxf);
  find_thread (analysis, NULL, 0);
  for (const SwFeature *hole = analysis->parts->features + 1;
       hole < analysis->parts->features + analysis->parts->n_features; hole++)
    g_assert_cmpint (hole->through, ==, fabs (hole->position.x - 28) > 1);
}

static void
test_a_dimension_at_odds_is_a_place (void)
{
  static const char *const figures[] = { "1 100.4/99.8", "1 103" };

  for (gsize i = 0; i < G_N_ELEMENTS (figures); i++)
    {
      g_autoptr (TestDxf) dxf = draw_plate ();
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_dimension (dxf, 0, 100, 0, figures[i]);
      analysis = test_dxf_analyse (dxf);
      test_assert_near (analysis->parts->stock.x, 100);
      g_assert_cmpint (reports (analysis, "spans 100 mm"), ==, i > 0);
    }
}

/* The plate's lines are 100 long, and its hole 20 from the edge. */
static void
test_an_odd_scale_needs_strong_evidence (void)
{
  static const struct
  {
    const char *figures[3];
    double length;
  } cases[] = {
    { { "1 110", "1 22" }, 100 }, { { "1 110", "1 22", "1 88" }, 110 }, { { "1 1,000" }, 1000 },
    { { "1 100,000" }, 100 },     { { "1 200 +0.5/+0.3" }, 200 },
  };

  static const double ends[][2] = { { 0, 100 }, { 0, 20 }, { 20, 100 } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = draw_plate ();
      g_autoptr (SwAnalysis) analysis = NULL;

      test_dxf_circle (dxf, 20, 30, 10);
      for (int k = 0; k < 3 && cases[i].figures[k] != NULL; k++)
        test_dxf_dimension (dxf, ends[k][0], ends[k][1], 0, cases[i].figures[k]);
      analysis = test_dxf_analyse (dxf);
      test_assert_near (analysis->parts->stock.x, cases[i].length);
    }
}

/* Two lines along x, @diameter apart about y = 0. */
static void
draw_sides (TestDxf *dxf, double from, double to, double diameter)
{
  test_dxf_line (dxf, from, diameter / 2, to, diameter / 2);
  test_dxf_line (dxf, from, -diameter / 2, to, -diameter / 2);
}

static void
draw_across (TestDxf *dxf, double x, double diameter)
{
  test_dxf_line (dxf, x, -diameter / 2, x, diameter / 2);
}

/* A dimension across the shaft at @x. */
static void
dimension_across (TestDxf *dxf, double x, double diameter, const char *text)
{
  test_dxf_add (dxf->entities, "0 DIMENSION|70 0|50 90|10 -15|20 0|11 -17|21 0|13 %f|23 %f|14 %f|24 %f|1 %s",
                x, -diameter / 2, x, diameter / 2, text);
}

/* Ø12 from 0 to 40 and Ø20 from there to 70. */
static TestDxf *
draw_shaft (void)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_path (dxf, "0 5 1 6 40 6 40 10 70 10 70 -10 40 -10 40 -6 1 -6 0 -5 0 5");
  draw_across (dxf, 1, 12);
  draw_across (dxf, 40, 12);
  dimension_across (dxf, 70, 20, "%%c20");
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, -5, 0, 75, 0);
  dxf->linetype = "CONTINUOUS";
  return dxf;
}

static void
test_an_outside_thread (void)
{
  for (int way = 0; way < 3; way++)
    {
      g_autoptr (TestDxf) dxf = draw_shaft ();
      g_autoptr (SwAnalysis) analysis = NULL;
      const SwFeature *thread;

      draw_sides (dxf, 0.1, 25, 10.2);
      draw_across (dxf, 25, 12);
      test_dxf_line (dxf, 25, 5.1, 27, 6);
      test_dxf_line (dxf, 25, -5.1, 27, -6);
      if (way == 0)
        dimension_across (dxf, 1, 12, "M12x1.5");
      else if (way == 1)
        test_dxf_note (dxf, 10, 6, "M12*1.5");
      else
        test_dxf_text (dxf, 5, 20, "M12x1.5");
      analysis = test_dxf_analyse (dxf);
      thread = find_thread (analysis, "M12x1.5", 1);
      test_assert_near (thread->diameter, 12);
      test_assert_near (thread->hole.thread.depth, 25);
      g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
      g_assert_true (reports (analysis, "Cut the outside thread M12x1.5 from 1 mm to 25 mm"));
    }
}

static void
test_a_thread_in_the_end_of_a_shaft (void)
{
  g_autoptr (TestDxf) dxf = draw_shaft ();
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwFeature *hole;

  dxf->linetype = "DASHES";
  test_dxf_path (dxf, "70 3.4 50 3.4 48 0 50 -3.4 70 -3.4");
  draw_across (dxf, 50, 6.8);
  test_dxf_path (dxf, "70 4 55 4 55 -4 70 -4");
  dimension_across (dxf, 70, 8, "M8");
  analysis = test_dxf_analyse (dxf);
  hole = find_thread (analysis, "M8", 1);
  test_assert_near (hole->diameter, 6.8);
  test_assert_near (hole->depth, 20);
  test_assert_near (hole->hole.thread.depth, 15);
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
}

static void
test_a_thread_in_a_step (void)
{
  g_autoptr (TestDxf) dxf = draw_shaft ();
  g_autoptr (SwAnalysis) analysis = NULL;

  dxf->linetype = "DASHES";
  draw_sides (dxf, 0, 58, 4);
  test_dxf_path (dxf, "70 4.4 58 4.4 58 -4.4 70 -4.4");
  dimension_across (dxf, 70, 8.8, "G1/8");
  analysis = test_dxf_analyse (dxf);
  test_assert_near (find_thread (analysis, "G1/8", 1)->hole.thread.depth, 12);
  g_assert_true (reports (analysis, "Tap G1/8 from 0 mm to 12 mm"));
}

/* The step is hardly wider than the bore behind it, and is called out where that bore opens. */
static void
test_a_fine_thread_in_a_wide_bore (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, -28, 10, 28);
  test_dxf_circle (dxf, 60, 0, 56);
  test_dxf_circle (dxf, 60, 0, 36.5);
  dxf->linetype = "DASHES";
  test_dxf_circle (dxf, 60, 0, 37.45);
  draw_sides (dxf, 0, 2, 36.5);
  test_dxf_path (dxf, "10 18.725 2 18.725 2 -18.725 10 -18.725");
  test_dxf_note (dxf, 4, -18.725, "M38x0.5 8 DEEP");
  analysis = test_dxf_analyse (dxf);
  test_assert_near (find_thread (analysis, "M38x0.5", 1)->hole.thread.depth, 8);
  test_assert_near (find_thread (analysis, "M38x0.5", 1)->diameter, 37.45);
}

/* Its section has a keyway, whose edge runs just inside a Ø16 seat, and a tapped hole that no view shows
 * end-on. */
static void
test_a_thread_in_a_section (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("data/samples/pump-shaft.dxf");
  const SwFeature *hole = find_thread (analysis, NULL, 1);

  g_assert_cmpstr (hole->hole.thread.name, ==, "M8");
  test_assert_near (hole->diameter, 6.8);
  test_assert_near (hole->hole.thread.depth, 16);
}

static void
test_a_stud (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, -5, 80, 5);
  test_dxf_path (dxf, "0 4.2 15 4.2");
  test_dxf_path (dxf, "0 -4.2 15 -4.2");
  draw_across (dxf, 15, 10);
  draw_sides (dxf, 55, 80, 8.4);
  draw_across (dxf, 55, 10);
  dimension_across (dxf, 0, 10, "M10");
  dxf->linetype = "CHAIN2";
  test_dxf_line (dxf, -5, 0, 85, 0);
  analysis = test_dxf_analyse (dxf);
  find_thread (analysis, "M10", 2);
  g_assert_true (reports (analysis, "M10 from 0 mm to 15 mm"));
  g_assert_true (reports (analysis, "M10 from 0 mm to 25 mm"));
}

/* The arc is at Ø24, and a chamfer's rim lies between it and the bore. */
static void
test_an_arc_round_a_chamfered_bore (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwAnalysis) analysis = NULL;

  test_dxf_box (dxf, 0, -20, 10, 20);
  test_dxf_box (dxf, 40, -20, 100, 20);
  test_dxf_circle (dxf, 60, 0, 21);
  test_dxf_circle (dxf, 60, 0, 23);
  test_dxf_arc (dxf, 60, 0, 12, 10, 280);
  dxf->linetype = "DASHES";
  test_dxf_path (dxf, "0 11.5 1 10.5 10 10.5");
  test_dxf_path (dxf, "0 -11.5 1 -10.5 10 -10.5");
  draw_across (dxf, 1, 21);
  draw_sides (dxf, 0, 10, 24);
  analysis = test_dxf_analyse (dxf);
  test_assert_near (find_thread (analysis, "M24", 1)->diameter, 21);
  g_assert_false (test_warns (&analysis->warnings, "left out"));
}

/* Their circles and lines have the sizes of M12. */
static void
test_tubes_and_grooves_are_no_threads (void)
{
  for (int is_groove = 0; is_groove < 2; is_groove++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwAnalysis) analysis = NULL;
      double outside = is_groove ? 30 : 12;

      test_dxf_box (dxf, 0, -outside / 2, 40, outside / 2);
      test_dxf_circle (dxf, 80, 0, outside);
      test_dxf_circle (dxf, 80, 0, 10.2);
      if (is_groove)
        test_dxf_circle (dxf, 80, 0, 12);
      dxf->linetype = "DASHES";
      draw_sides (dxf, 0, is_groove ? 5 : 40, 10.2);
      if (is_groove)
        test_dxf_path (dxf, "0 6 5 6 5 -6 0 -6");
      analysis = test_dxf_analyse (dxf);
      find_thread (analysis, NULL, 0);
    }
}

static void
test_fits_and_frames (void)
{
  g_autoptr (TestDxf) dxf = draw_plate ();
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwSpec *fit, *position;

  test_dxf_circle (dxf, 20, 30, 10);
  test_dxf_circle (dxf, 70, 30, 10);
  test_dxf_note (dxf, 25, 30, "2X %%c10 H7");
  test_dxf_add (dxf->entities, "0 TOLERANCE|10 226|20 30|1 %s",
                "{\\Fgdt;j}%%v{\\Fgdt;n}0.1{\\Fgdt;m}%%vA%%vB-C");
  analysis = test_dxf_analyse (dxf);

  fit = find_spec (analysis, SW_SPEC_DIMENSION);
  g_assert_cmpfloat_with_epsilon (fit->upper, 0.015, 1e-9);
  g_assert_cmpuint (fit->features.count, ==, 2);
  position = find_spec (analysis, SW_SPEC_POSITION);
  g_assert_cmpfloat_with_epsilon (position->value, 0.1, 1e-9);
  g_assert_cmpuint (position->modifiers, ==, SW_MODIFIER_DIAMETER | SW_MODIFIER_MAXIMUM_MATERIAL);
  g_assert_cmpuint (position->n_datums, ==, 3);
  g_assert_true (position->datums[2].common);
  g_assert_cmpuint (position->features.count, ==, 2);
}

static void
test_symbols_drawn_in_lines (void)
{
  g_autoptr (TestDxf) dxf = draw_plate ();
  g_autoptr (SwAnalysis) analysis = NULL;
  const SwSpec *spec;

  /* A frame with a stem to the right edge. */
  test_dxf_box (dxf, 120, 28, 140, 33);
  test_dxf_line (dxf, 125, 28, 125, 33);
  test_dxf_line (dxf, 135, 28, 135, 33);
  test_dxf_line (dxf, 121, 29, 124, 29);
  test_dxf_line (dxf, 122.5, 29, 122.5, 32);
  test_dxf_text (dxf, 126, 31.75, "0.05");
  test_dxf_text (dxf, 136.5, 31.75, "A");
  test_dxf_line (dxf, 120, 30.5, 100, 30.5);
  /* Datum A under the plate, and a tick on its top. */
  test_dxf_box (dxf, 47.5, -15, 52.5, -10);
  test_dxf_text (dxf, 49, -11.25, "A");
  test_dxf_line (dxf, 50, -10, 50, -2);
  test_dxf_path (dxf, "49 0 50 -2 51 0");
  test_dxf_path (dxf, "28 63.464 30 60 34 66.928");
  test_dxf_text (dxf, 34, 66.5, "Ra 1,6");
  test_dxf_text (dxf, 120, -30, "MATERIAL: 6082-T6\\PFINISH: NONE\\PGENERAL TOLERANCES ISO 2768-mK");
  analysis = test_dxf_analyse (dxf);

  spec = find_spec (analysis, SW_SPEC_PERPENDICULARITY);
  g_assert_cmpfloat_with_epsilon (spec->value, 0.05, 1e-9);
  g_assert_cmpstr (spec->datums[0].label, ==, "A");
  test_assert_near (spec->anchors[0].x, 100);
  g_assert_cmpuint (spec->features.count, ==, 1);
  test_assert_near (find_spec (analysis, SW_SPEC_DATUM)->anchors[0].y, 0);
  spec = find_spec (analysis, SW_SPEC_FINISH);
  test_assert_near (spec->value, 1.6);
  test_assert_near (spec->anchors[0].x, 30);
  g_assert_cmpstr (analysis->parts->specs->material, ==, "6082-T6");
  g_assert_cmpstr (analysis->parts->specs->finish, ==, "NONE");
  g_assert_cmpstr (analysis->parts->specs->general_tolerance, ==, "ISO 2768-mK");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/views/a-callout-in-pieces", test_a_callout_in_pieces);
  g_test_add_func ("/views/what-is-not-understood-is-doubted", test_what_is_not_understood_is_doubted);
  g_test_add_func ("/views/special-threads-get-no-ordinary-tap", test_special_threads_get_no_ordinary_tap);
  g_test_add_func ("/views/a-hole-table", test_a_hole_table);
  g_test_add_func ("/views/a-dimension-at-odds-is-a-place", test_a_dimension_at_odds_is_a_place);
  g_test_add_func ("/views/an-outside-thread", test_an_outside_thread);
  g_test_add_func ("/views/a-thread-in-the-end-of-a-shaft", test_a_thread_in_the_end_of_a_shaft);
  g_test_add_func ("/views/tubes-and-grooves-are-no-threads", test_tubes_and_grooves_are_no_threads);
  g_test_add_func ("/views/rows-go-by-their-places", test_rows_go_by_their_places);
  g_test_add_func ("/views/a-thread-in-a-step", test_a_thread_in_a_step);
  g_test_add_func ("/views/a-stud", test_a_stud);
  g_test_add_func ("/views/an-odd-scale-needs-strong-evidence", test_an_odd_scale_needs_strong_evidence);
  g_test_add_func ("/views/an-arc-round-a-chamfered-bore", test_an_arc_round_a_chamfered_bore);
  g_test_add_func ("/views/a-fine-thread-in-a-wide-bore", test_a_fine_thread_in_a_wide_bore);
  g_test_add_func ("/views/a-thread-in-a-section", test_a_thread_in_a_section);
  g_test_add_func ("/views/fits-and-frames", test_fits_and_frames);
  g_test_add_func ("/views/symbols-drawn-in-lines", test_symbols_drawn_in_lines);
  return g_test_run ();
}
