/* What of a DXF file shows, and where: layers, layouts, viewports and clipped blocks. */
#include "model/sw-layers.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-dxf.h"

#include <string.h>

static const SwDrawing *
get_drawing (const SwDocument *document)
{
  g_assert_cmpint (document->bodies->kind, ==, SW_BODY_DRAWING);
  return document->bodies->drawing;
}

static void
assert_at (SwVec2 point, double x, double y)
{
  test_assert_near (point.x, x);
  test_assert_near (point.y, y);
}

static void
test_layer_names (void)
{
  static const struct
  {
    const char *name;
    SwStrokeRole role;
    SwLineStyle style;
  } cases[] = {
    { "X-AXIS PLATE", SW_STROKE_GEOMETRY },
    { "Y_Axis", SW_STROKE_GEOMETRY },
    { "Centre bracket", SW_STROKE_GEOMETRY },
    { "HATCH COVER", SW_STROKE_GEOMETRY },
    { "Schraffur", SW_STROKE_HATCH },
    { "Sketch", SW_STROKE_GEOMETRY },
    { "Plate dimensions", SW_STROKE_ANNOTATION },
    { "Hole centres", SW_STROKE_GEOMETRY, SW_LINE_CENTRE },
    { "Center Mark (ISO)", SW_STROKE_GEOMETRY, SW_LINE_CENTRE },
    { "ENGRAVE", SW_STROKE_MARKING },
    { "2-Gravur", SW_STROKE_MARKING },
    { "etch text", SW_STROKE_MARKING },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwDocument) document = NULL;

      test_dxf_add (dxf->entities, "0 LINE|8 %s|11 5|0 LINE|21 5", cases[i].name);
      document = test_dxf_load (dxf);
      g_assert_cmpint (get_drawing (document)->strokes->role, ==, cases[i].role);
      g_assert_cmpint (get_drawing (document)->strokes->style, ==, cases[i].style);
      g_assert_cmpint (test_warns (&document->warnings, "not cut through"), ==,
                       cases[i].role == SW_STROKE_MARKING);
    }
}

/* A plate with a Ø4 hole that is marked, a Ø6 that does not plot, and a Ø8 in a block on a frozen layer. */
static TestDxf *
draw_layered_plate (void)
{
  TestDxf *dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_add (dxf->tables, "0 LAYER|2 Aid|290 0|0 LAYER|2 Cold|70 1|0 LAYER|2 Unused");
  test_dxf_add (dxf->blocks, "0 BLOCK|2 B|0 CIRCLE|10 50|20 20|40 4|0 ENDBLK");
  test_dxf_box (dxf, 0, 0, 80, 40);
  test_dxf_add (dxf->entities,
                "0 CIRCLE|8 Etch|10 10|20 20|40 2|0 CIRCLE|8 Aid|10 30|20 20|40 3|0 INSERT|8 Cold|2 B");
  return dxf;
}

static void
test_layer_switches (void)
{
  static const struct
  {
    SwLayerSwitch switches[3];
    guint n_switches;
    double diameter; /* of the only hole, if any */
  } cases[] = {
    { { { "Etch", SW_LAYER_ON } }, 1, 0 },
    { { { "etch", SW_LAYER_AS_PART } }, 1, 4 },
    { { { "Aid", SW_LAYER_ON } }, 1, 6 },
    { { { "*", SW_LAYER_OFF }, { "0", SW_LAYER_ON }, { "C*", SW_LAYER_ON } }, 3, 8 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestDxf) dxf = draw_layered_plate ();
      g_autoptr (SwAnalysis) analysis = NULL;
      guint32 n_holes = 0;

      dxf->options = (SwOptions){ .layers = cases[i].switches, .n_layers = cases[i].n_switches };
      analysis = test_dxf_analyse (dxf);
      for (guint32 k = 0; k < analysis->parts->n_features; k++)
        n_holes += analysis->parts->features[k].type == SW_FEATURE_HOLE;
      g_assert_cmpuint (n_holes, ==, cases[i].diameter > 0);
      if (n_holes > 0)
        test_find_feature (analysis->parts, SW_FEATURE_HOLE, cases[i].diameter);
    }
}

static void
test_layer_list (void)
{
  g_autoptr (TestDxf) dxf = draw_layered_plate ();
  g_autoptr (SwDocument) document = NULL;

  dxf->options = (SwOptions){ .layers = &(SwLayerSwitch){ "Typo", SW_LAYER_OFF }, .n_layers = 1 };
  document = test_dxf_load (dxf);
  g_assert_cmpuint (document->n_layers, ==, 4);
  g_assert_cmpuint (document->layers[0].n_entities, ==, 4);
  g_assert_cmpstr (document->layers[1].name, ==, "Aid");
  g_assert_false (document->layers[1].on);
  g_assert_cmpint (document->layers[3].use, ==, SW_LAYER_USE_MARKING);
  g_assert_true (test_warns (&document->warnings, "(“Aid”, “Cold”)"));
  g_assert_true (test_warns (&document->warnings, "nothing on a layer “Typo”"));
}

static void
test_all_layers_off (void)
{
  g_autoptr (TestDxf) off = test_dxf_new (TEST_DXF_MILLIMETRES),
                      unplotted = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (SwAnalysis) analysis = NULL;
  g_autoptr (GError) error = NULL;

  test_dxf_add (off->tables, "0 LAYER|2 Part|62 -7");
  test_dxf_add (off->entities, "0 CIRCLE|8 Part|40 9|0 CIRCLE|8 Title|40 90");
  document = test_dxf_load (off);
  g_assert_null (sw_analyse (document, NULL, NULL, &error));
  g_assert_nonnull (strstr (error->message, "off or frozen (“Part”)"));

  test_dxf_add (unplotted->tables, "0 LAYER|2 Part|290 0");
  test_dxf_add (unplotted->entities, "0 CIRCLE|8 Part|40 9");
  analysis = test_dxf_analyse (unplotted);
  test_assert_near (analysis->parts->stock.x, 18);
}

static void
test_layouts_as_drawing (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwDocument) document = NULL;
  const SwStroke *strokes;

  test_dxf_add (dxf->blocks, "0 BLOCK|2 *Paper_Space0|0 CIRCLE|10 0|40 5|0 ENDBLK|0 BLOCK|2 *PAPER_SPACE1|0 "
                             "CIRCLE|10 0|40 7|0 ENDBLK");
  document = test_dxf_load (dxf);
  strokes = get_drawing (document)->strokes;
  g_assert_cmpuint (get_drawing (document)->n_strokes, ==, 2);
  g_assert_cmpint (strokes[1].role, ==, SW_STROKE_GEOMETRY);
  assert_at (strokes[0].segment.centre, 0, 0);
  g_assert_cmpfloat (strokes[1].segment.centre.x - 7, >, 5);
}

static void
test_viewports (void)
{
  /* The detail shows (70, 40) at (300, 100), four times as large and turned a quarter anticlockwise. */
  static const char *const details[] = {
    "0 VIEWPORT|10 300|20 100|40 60|41 60|12 -40|22 70|45 15|51 90",
    "0 VIEWPORT|10 300|20 100|40 60|41 60|1010 70|1020 40|1010 0|1020 0|1030 1|1040 90|1040 15|1040 0|1040 0",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (details); i++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
      g_autoptr (SwDocument) document = NULL;
      const SwDrawing *drawing;

      test_dxf_box (dxf, 0, 0, 100, 60);
      test_dxf_add (
          dxf->blocks,
          "0 BLOCK|2 *Paper_Space0|0 VIEWPORT|10 200|20 100|40 400|41 300|45 300|"
          "0 VIEWPORT|10 100|20 100|40 200|41 160|12 50|22 30|45 320|%s|"
          "0 LEADER|10 300|20 112|10 180|20 140|0 MTEXT|10 180|20 144|40 4|1 M8|0 TEXT|10 110|20 100|1 A|"
          "0 DIMENSION|70 0|10 100|20 70|13 75|23 85|14 125|24 85|1070 144|1040 -2|0 ENDBLK",
          details[i]);
      document = test_dxf_load (dxf);
      drawing = get_drawing (document);
      assert_at (drawing->leaders->tip, 73, 40);
      assert_at (drawing->texts[0].position, 81, 70);
      assert_at (drawing->texts[1].position, 70, 30);
      assert_at (drawing->dimensions->points[1], 100, 0);
      g_assert_cmpstr (drawing->dimensions->text, ==, "100");
    }
}

/* The first layout shows the model but holds nothing, so the second one's frame may lie round the model. */
static void
test_the_frame_surrounds_the_model (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwDocument) document = NULL;

  test_dxf_add (dxf->entities, "0 LINE|11 5|0 VIEWPORT|67 1|69 2|40 50|41 50|45 50");
  test_dxf_add (dxf->blocks, "0 BLOCK|2 *Paper_Space0|0 VIEWPORT|69 2|10 100|40 50|41 50|45 50|0 LINE|10 "
                             "0|20 -90|11 200|21 -90|0 ENDBLK");
  document = test_dxf_load (dxf);
  assert_at (get_drawing (document)->strokes[1].segment.start, -100, -90);
}

static void
test_clipped_block (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GString) objects = g_string_new (NULL);
  const SwDrawing *drawing;
  GString *text;

  test_dxf_add (dxf->blocks, "0 BLOCK|2 B|0 LINE|10 -5|11 20|0 CIRCLE|10 10|40 2|0 CIRCLE|10 30|40 2|"
                             "0 TEXT|10 30|1 M6|0 ENDBLK");
  test_dxf_add (dxf->entities, "0 INSERT|360 A1|2 B|20 50|41 2|42 2");
  /* It was clipped to x from 0 to 10 of the block, while it stood at x = 100. */
  test_dxf_add (objects,
                "0 SECTION|2 OBJECTS|0 DICTIONARY|5 A1|3 ACAD_FILTER|360 A2|0 XRECORD|5 A2|"
                "0 DICTIONARY|5 A2|3 SPATIAL|360 A3|0 SPATIAL_FILTER|5 A3|10 100|20 -9|10 110|20 9|71 1|"
                "40 1|40 0|40 0|40 -100|40 0|40 1|40 0|40 0|40 0|40 0|40 1|40 0|"
                "40 1|40 0|40 0|40 0|40 0|40 1|40 0|40 0|40 0|40 0|40 1|40 0|0 ENDSEC|0 EOF");
  text = test_dxf_write (dxf);
  g_string_replace (text, "0\nEOF", objects->str, 1);
  bytes = g_string_free_to_bytes (text);
  document = sw_load_bytes (bytes, "test.dxf", NULL, NULL, NULL);

  drawing = get_drawing (document);
  g_assert_cmpuint (drawing->n_strokes, ==, 2);
  g_assert_cmpuint (drawing->n_texts, ==, 0);
  assert_at (drawing->strokes[0].segment.start, 0, 50);
  assert_at (drawing->strokes[0].segment.end, 20, 50);
  assert_at (sw_segment_get_point (&drawing->strokes[1].segment, 0.5), 16, 50);
  test_assert_near (drawing->strokes[1].segment.sweep, G_PI);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dxf/layer-names", test_layer_names);
  g_test_add_func ("/dxf/layer-switches", test_layer_switches);
  g_test_add_func ("/dxf/layer-list", test_layer_list);
  g_test_add_func ("/dxf/all-layers-off", test_all_layers_off);
  g_test_add_func ("/dxf/layouts-as-drawing", test_layouts_as_drawing);
  g_test_add_func ("/dxf/viewports", test_viewports);
  g_test_add_func ("/dxf/frame", test_the_frame_surrounds_the_model);
  g_test_add_func ("/dxf/clipped-block", test_clipped_block);
  return g_test_run ();
}
