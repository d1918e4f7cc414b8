/* Faces that no corner gives away, and wires that fit a false face as well as the true one. */
#include "geometry/sw-approximate.h"
#include "pipeline/sw-pipeline.h"
#include "recognize/sw-compare.h"
#include "support/test-pipeline.h"
#include "support/test-wires.h"

#include <string.h>

#define assert_near(value, expected) g_assert_cmpfloat_with_epsilon ((value), (expected), 1e-3)
#define ADD_LINES(wires, ...)                                                                                \
  add_lines (wires, (SwVec3[]){ __VA_ARGS__ }, G_N_ELEMENTS (((SwVec3[]){ __VA_ARGS__ })))

static void
add_lines (TestWires *wires, const SwVec3 *points, guint count)
{
  for (guint i = 1; i < count; i++)
    test_wires_add_line (wires, points[i - 1], points[i]);
}

static void
add_circle (TestWires *wires, double x, double y, double z, double radius)
{
  test_wires_add_arc (wires, sw_vec3 (x, y, z), radius, 0, 360);
}

static void
add_path (TestWires *wires, SwPathFunc path, gconstpointer data)
{
  SwWire wire = { sw_approximate_path (path, data, (SwRange){ 0, 1 }, 4, wires->document->arena),
                  SW_LINE_VISIBLE, wires->wires->len + 1 };

  g_array_append_val (wires->wires, wire);
}

/* The parabola through three points. */
static SwVec3
follow_bow (double t, gconstpointer data)
{
  const SwVec3 *points = data;

  return sw_vec3_step (sw_vec3_lerp (points[0], points[2], t),
                       sw_vec3_sub (points[1], sw_vec3_lerp (points[0], points[2], 0.5)), 4 * t * (1 - t));
}

static void
add_bow (TestWires *wires, SwVec3 start, SwVec3 middle, SwVec3 end)
{
  add_path (wires, follow_bow, (SwVec3[]){ start, middle, end });
}

/* The bottom of a block 100 by 60 at z = -20, and its upright edges up to @tops. */
static TestWires *
start_block (const double tops[4])
{
  static const SwVec2 corners[] = { { 0, 0 }, { 100, 0 }, { 100, 60 }, { 0, 60 }, { 0, 0 } };
  TestWires *wires = test_wires_new ();

  for (int i = 0; i < 4; i++)
    ADD_LINES (wires, { corners[i].x, corners[i].y, tops[i] }, { corners[i].x, corners[i].y, -20 },
               { corners[i + 1].x, corners[i + 1].y, -20 });
  return wires;
}

/* Asserts that all is explained, and that the only warning, if @words is given, has them. */
static SwAnalysis *
analyse (TestWires *wires, const char *words)
{
  SwAnalysis *analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);
  const char *first = analysis->warnings.first != NULL ? analysis->warnings.first->text : NULL;

  if (words == NULL || first == NULL || strstr (first, words) == NULL)
    g_assert_cmpstr (first, ==, words);
  g_assert_cmpuint (analysis->warnings.count, ==, words != NULL);
  g_assert_cmpuint (analysis->n_parts, ==, 1);
  return analysis;
}

/* The only feature of @type. */
static const SwFeature *
find (const SwAnalysis *analysis, SwFeatureType type)
{
  const SwFeature *found = NULL;

  for (guint32 i = 0; i < analysis->parts->n_features; i++)
    if (analysis->parts->features[i].type == type)
      {
        g_assert_null (found);
        found = &analysis->parts->features[i];
      }
  g_assert_nonnull (found);
  return found;
}

/* The two circles of the groove are nearer to each other than to the ends of the shaft. */
static void
test_a_groove_in_a_shaft_without_lines (void)
{
  static const SwVec2 section[] = { { 12, 0 }, { 10, 15 }, { 12, 15 }, { 12, 18 }, { 10, 18 }, { 12, 40 } };
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (section); i++)
    add_circle (wires, 0, 0, section[i].y, section[i].x);
  analysis = analyse (wires, NULL);

  assert_near (find (analysis, SW_FEATURE_GROOVE)->width, 3);
  assert_near (find (analysis, SW_FEATURE_GROOVE)->depth, 2);
}

static void
test_a_bore_split_by_a_third_circle (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (0, 0, -20), sw_vec3 (100, 60, 0));
  add_circle (wires, 30, 30, 0, 4);
  add_circle (wires, 30, 30, -6, 4);
  add_circle (wires, 30, 30, -20, 4);
  analysis = analyse (wires, NULL);

  g_assert_true (find (analysis, SW_FEATURE_HOLE)->through);
  assert_near (find (analysis, SW_FEATURE_HOLE)->depth, 20);
}

static void
test_two_blunt_drill_points_face_to_face (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (-50, -30, -20), sw_vec3 (50, 30, 20));
  for (int side = -1; side <= 1; side += 2)
    {
      add_circle (wires, 0, 0, 20 * side, 3);
      add_circle (wires, 0, 0, 10 * side, 3);
      add_circle (wires, 0, 0, 8 * side, 0.05);
      ADD_LINES (wires, { 3, 0, 20 * side }, { 3, 0, 10 * side }, { 0.05, 0, 8 * side });
    }
  analysis = analyse (wires, NULL);

  g_assert_cmpuint (analysis->parts->n_features, ==, 3);
  g_assert_false (analysis->parts->features[1].through);
}

/* The ball is more than a half, and one arc leads from its neck to its pole. */
static void
test_a_ball_with_one_arc (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (-50, -30, -20), sw_vec3 (50, 30, 0));
  add_circle (wires, 0, 0, 0, 6);
  add_circle (wires, 0, 0, 5, 6);
  wires->frame = sw_frame_new (sw_vec3 (0, 0, 13), sw_vec3 (0, -1, 0), sw_vec3_axis (0));
  test_wires_add_arc (wires, sw_vec3 (0, 0, 0), 10, -sw_degrees (atan2 (8, 6)), 90);
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  assert_near (analysis->parts->stock.x * analysis->parts->stock.y * analysis->parts->stock.z, 100 * 60 * 43);
}

/* The key's back lies in the wall of the bore, so it is a hole in that wall and no face. */
static void
test_a_key_on_the_wall_of_a_bore (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (-50, -30, -20), sw_vec3 (50, 30, 0));
  for (int level = 0; level < 2; level++)
    {
      double z = -8 - 4 * level, y = 12 - 24 * level;

      add_circle (wires, 0, 0, -20 * level, 20);
      test_wires_add_arc (wires, sw_vec3 (0, 0, z), 20, -sw_degrees (atan2 (12, 16)),
                          sw_degrees (atan2 (12, 16)));
      ADD_LINES (wires, { 16, -12, z }, { 16, 12, z });
      ADD_LINES (wires, { 16, y, -8 }, { 16, y, -12 });
    }
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  /* Wires 12 to 19 are the bore's and the key's; a loose key would leave its six to no feature. */
  for (guint32 wire = 12; wire < 20; wire++)
    {
      gboolean is_owned = FALSE;

      for (const SwFeature *own = analysis->parts->features;
           own < analysis->parts->features + analysis->parts->n_features; own++)
        for (guint32 i = 0; i < own->cut.elements.count; i++)
          is_owned |= own->cut.elements.items[i] == wire;
      g_assert_true (is_owned);
    }
}

/* Across the flat of a nut, 20 wide, between the two corners that @data gives. */
static SwVec3
follow_flat (double t, gconstpointer data)
{
  const SwVec2 *corners = data;
  SwVec2 point = sw_vec2_lerp (corners[0], corners[1], t);

  return sw_vec3 (point.x, point.y, (9 - sw_vec2_length (point)) * tan (G_PI / 6));
}

static void
test_the_chamfer_of_a_nut (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int i = 0; i < 6; i++)
    {
      SwVec2 ends[] = { sw_vec2_polar (20 / sqrt (3), i * G_PI / 3),
                        sw_vec2_polar (20 / sqrt (3), (i + 1) * G_PI / 3) };

      add_path (wires, follow_flat, ends);
      ADD_LINES (wires, follow_flat (0, ends), { ends[0].x, ends[0].y, -10 }, { ends[1].x, ends[1].y, -10 });
    }
  add_circle (wires, 0, 0, 0, 9);
  add_circle (wires, 0, 0, 0, 5);
  add_circle (wires, 0, 0, -10, 5);
  analysis = analyse (wires, NULL);

  assert_near (analysis->parts->stock.z, 10);
  assert_near (find (analysis, SW_FEATURE_CONTOUR)->diameter, 40 / sqrt (3));
  g_assert_cmpint (analysis->parts->proof.verdict, ==, SW_VERDICT_HOLDS);
  g_assert_true (find (analysis, SW_FEATURE_HOLE)->through);
}

/* The front edge is rounded from R5 at one end to R6 at the other. */
static void
test_a_fillet_that_widens (void)
{
  g_autoptr (TestWires) wires = start_block ((double[]){ -5, -6, 0, 0 });
  g_autoptr (SwAnalysis) analysis = NULL;

  ADD_LINES (wires, { 0, 5, 0 }, { 100, 6, 0 }, { 100, 60, 0 }, { 0, 60, 0 }, { 0, 5, 0 });
  ADD_LINES (wires, { 0, 0, -5 }, { 100, 0, -6 });
  add_circle (wires, 50, 30, 0, 3);
  add_circle (wires, 50, 30, -20, 3);
  wires->frame = sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3_axis (0), sw_vec3_axis (1));
  test_wires_add_arc (wires, sw_vec3 (5, -5, 0), 5, 90, 180);
  test_wires_add_arc (wires, sw_vec3 (6, -6, 100), 6, 90, 180);
  analysis = analyse (wires, "1 face is free-form");

  assert_near (analysis->parts->stock.x * analysis->parts->stock.y, 100 * 60);
  g_assert_cmpfloat_with_epsilon (find (analysis, SW_FEATURE_FILLET)->cut.edge.radius, 5.5, 0.05);
  g_assert_true (find (analysis, SW_FEATURE_HOLE)->through);
}

/* Beside the free-form face, the pocket's rim has only its wall and a false lid; yet the lid must not drive
 * out the top. */
static void
test_a_pocket_beside_a_free_form_face (void)
{
  g_autoptr (TestWires) wires = start_block ((double[]){ 0, 0, 0, 0 });
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (30, 20, -8), sw_vec3 (70, 40, 0));
  ADD_LINES (wires, { 70, 20, 0 }, { 100, 20, 0 }, { 100, 0, 0 }, { 0, 0, 0 }, { 0, 60, 0 }, { 100, 60, 0 },
             { 100, 40, 0 }, { 70, 40, 0 });
  add_bow (wires, sw_vec3 (100, 20, 0), sw_vec3 (100, 30, -4), sw_vec3 (100, 40, 0));
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  g_assert_nonnull (strstr (analysis->warnings.first->text, "1 face is free-form"));
  g_assert_cmpuint (analysis->parts->n_features, ==, 2);
  assert_near (analysis->parts->features[1].area, 40 * 20);
  assert_near (analysis->parts->features[1].depth, 8);
}

static SwVec3
follow_half_oval (double t, gconstpointer side)
{
  return sw_vec3 (*(const int *) side * 13 * cos (G_PI * t), *(const int *) side * 15 * sin (G_PI * t), 0);
}

/* A round boss with a bore stands on a free-form foot, which widens to an oval. The circle between them must
 * not be closed with a lid. */
static void
test_a_boss_on_a_free_form_foot (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (-50, -30, -20), sw_vec3 (50, 30, 0));
  for (int side = -1; side <= 1; side += 2)
    {
      add_path (wires, follow_half_oval, &side);
      add_bow (wires, sw_vec3 (13 * side, 0, 0), sw_vec3 (11 * side, 0, 1), sw_vec3 (10 * side, 0, 3));
      test_wires_add_arc (wires, sw_vec3 (0, 0, 3), 10, 90 + 90 * side, 270 + 90 * side);
    }
  add_circle (wires, 0, 0, 18, 10);
  add_circle (wires, 0, 0, 18, 3);
  add_circle (wires, 0, 0, 8, 3);
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  g_assert_nonnull (strstr (analysis->warnings.first->text, "2 faces are free-form"));
  assert_near (analysis->parts->stock.z, 38);
  assert_near (find (analysis, SW_FEATURE_HOLE)->depth, 10);
}

/* The top rises to a dome. A skin over it would close the window, and one over the window would be its floor.
 */
static void
test_a_window_in_a_free_form_face (void)
{
  static const SwVec2 rims[][5] = { { { 0, 0 }, { 100, 0 }, { 100, 60 }, { 0, 60 }, { 0, 0 } },
                                    { { 40, 20 }, { 60, 20 }, { 60, 40 }, { 40, 40 }, { 40, 20 } } };
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  for (int rim = 0; rim < 2; rim++)
    for (int i = 0; i < 4; i++)
      {
        SwVec2 a = rims[rim][i], b = rims[rim][i + 1], middle = sw_vec2_lerp (a, b, 0.5);

        ADD_LINES (wires, { a.x, a.y, 9 * rim }, { a.x, a.y, -20 }, { b.x, b.y, -20 });
        add_bow (wires, sw_vec3 (a.x, a.y, 9 * rim), sw_vec3 (middle.x, middle.y, 5 + 4.5 * rim),
                 sw_vec3 (b.x, b.y, 9 * rim));
      }
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  g_assert_nonnull (strstr (analysis->warnings.first->text, "do not close into a solid"));
  for (guint32 i = 0; i < analysis->parts->n_features; i++)
    g_assert_true (analysis->parts->features[i].type == SW_FEATURE_CONTOUR
                   || analysis->parts->features[i].through);
}

/* The arc at the end of the rounded edge leaves the end face by 0.4 mm. */
static void
test_a_curve_that_leaves_its_flat (void)
{
  g_autoptr (TestWires) wires = start_block ((double[]){ -10, -10, 0, 0 });
  g_autoptr (SwAnalysis) analysis = NULL;
  SwVec3 chord = sw_vec3 (0, 10, 10), bulge = sw_vec3 (0, 5 - sqrt (50), sqrt (50) - 5);

  ADD_LINES (wires, { 0, 10, 0 }, { 100, 10, 0 }, { 100, 60, 0 }, { 0, 60, 0 }, { 0, 10, 0 });
  ADD_LINES (wires, { 0, 0, -10 }, { 100, 0, -10 });
  add_bow (wires, sw_vec3 (100, 0, -10),
           sw_vec3_add (sw_vec3_step (sw_vec3 (100.4, 0, -10), chord, 0.5), bulge), sw_vec3 (100, 10, 0));
  wires->frame = sw_frame_new (sw_vec3 (0, 0, 0), sw_vec3_axis (0), sw_vec3_axis (1));
  test_wires_add_arc (wires, sw_vec3 (10, -10, 0), 10, 90, 180);
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);

  g_assert_nonnull (strstr (analysis->warnings.first->text, "mitres"));
  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  assert_near (analysis->parts->stock.x, 100);
}

/* The walk round the outside of the front face, which starts on the stray line, must not hide its inside. */
static void
test_a_stray_line_in_the_plane_of_a_face (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  ADD_LINES (wires, { 50, 0, -20 }, { 50, 0, -35 });
  test_wires_add_box (wires, sw_vec3 (0, 0, -20), sw_vec3 (100, 60, 0));
  analysis = analyse (wires, "1 wire is neither");

  assert_near (analysis->parts->stock.z, 20);
}

static void
test_an_edge_that_shrinks_to_a_point (void)
{
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;

  test_wires_add_box (wires, sw_vec3 (0, 0, -20), sw_vec3 (100, 60, 0));
  ADD_LINES (wires, { -0.003, 0, 0 }, { 0.003, 0, 0 });
  analysis = analyse (wires, NULL);

  assert_near (find (analysis, SW_FEATURE_CONTOUR)->area, 100 * 60);
}

static void
compare_edges_with_solid (const char *name, gboolean with_seams)
{
  g_autofree char *path = g_strdup_printf ("tests/data/faces/%s.step", name);
  g_autoptr (SwAnalysis) expected = test_analyse_file (path);
  const SwSolid *solid = expected->parts->body->solid;
  g_autoptr (TestWires) wires = test_wires_new ();
  g_autoptr (SwAnalysis) analysis = NULL;
  g_autoptr (SwComparison) comparison = NULL;

  for (const SwEdge *edge = solid->edges; edge < solid->edges + solid->n_edges; edge++)
    if (with_seams || edge->faces[0] != edge->faces[1]
        || solid->faces[edge->faces[0]].surface->kind != SW_SURFACE_CYLINDER)
      g_array_append_vals (wires->wires, &(SwWire){ .arc = edge->arc }, 1);
  analysis = sw_analyse (test_wires_get_document (wires), NULL, NULL, NULL);
  comparison = sw_compare (expected, analysis, NULL, NULL);

  g_assert_cmpuint (analysis->parts->unexplained.count, ==, 0);
  g_assert_cmpstr (comparison->n_differences > 0 ? comparison->differences->text : NULL, ==, NULL);
}

/* The edges of a solid give its features, with or without a line along each bore. */
static void
test_the_edges_of_a_solid (gconstpointer name)
{
  compare_edges_with_solid (name, TRUE);
  compare_edges_with_solid (name, FALSE);
}

int
main (int argc, char **argv)
{
  static const char *const solids[] = { "blends", "corners", "crossings", "holes",
                                        "rib",    "shaft",   "slots",     "steps" };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (solids); i++)
    {
      g_autofree char *path = g_strdup_printf ("/wire-faces/the-edges-of-a-solid/%s", solids[i]);

      g_test_add_data_func (path, solids[i], test_the_edges_of_a_solid);
    }
  g_test_add_func ("/wire-faces/a-groove-in-a-shaft-without-lines", test_a_groove_in_a_shaft_without_lines);
  g_test_add_func ("/wire-faces/a-bore-split-by-a-third-circle", test_a_bore_split_by_a_third_circle);
  g_test_add_func ("/wire-faces/two-blunt-drill-points-face-to-face",
                   test_two_blunt_drill_points_face_to_face);
  g_test_add_func ("/wire-faces/a-ball-with-one-arc", test_a_ball_with_one_arc);
  g_test_add_func ("/wire-faces/a-key-on-the-wall-of-a-bore", test_a_key_on_the_wall_of_a_bore);
  g_test_add_func ("/wire-faces/the-chamfer-of-a-nut", test_the_chamfer_of_a_nut);
  g_test_add_func ("/wire-faces/a-fillet-that-widens", test_a_fillet_that_widens);
  g_test_add_func ("/wire-faces/a-pocket-beside-a-free-form-face", test_a_pocket_beside_a_free_form_face);
  g_test_add_func ("/wire-faces/a-boss-on-a-free-form-foot", test_a_boss_on_a_free_form_foot);
  g_test_add_func ("/wire-faces/a-window-in-a-free-form-face", test_a_window_in_a_free_form_face);
  g_test_add_func ("/wire-faces/a-curve-that-leaves-its-flat", test_a_curve_that_leaves_its_flat);
  g_test_add_func ("/wire-faces/a-stray-line-in-the-plane-of-a-face",
                   test_a_stray_line_in_the_plane_of_a_face);
  g_test_add_func ("/wire-faces/an-edge-that-shrinks-to-a-point", test_an_edge_that_shrinks_to_a_point);
  return g_test_run ();
}
