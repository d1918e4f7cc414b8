/* What the entities of a DXF file mean. */
#include "support/test-dxf.h"

static SwDocument *
load (const char *header, const char *tables, const char *blocks, const char *entities)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (header);

  test_dxf_add (dxf->tables, "%s", tables);
  test_dxf_add (dxf->blocks, "%s", blocks);
  test_dxf_add (dxf->entities, "%s", entities);
  return test_dxf_load (dxf);
}

static void
assert_passes (const SwDocument *document, guint32 stroke, double t, double x, double y)
{
  SwVec2 point;

  g_assert_cmpuint (stroke, <, document->bodies->drawing->n_strokes);
  point = sw_segment_get_point (&document->bodies->drawing->strokes[stroke].segment, t);
  test_assert_near (point.x, x);
  test_assert_near (point.y, y);
}

static void
test_units (void)
{
  static const struct
  {
    const char *header, *line;
    double unit;
    SwUnitOrigin origin;
  } cases[] = {
    { "9 $INSUNITS|70 1|9 $MEASUREMENT|70 0", "0 LINE|11 2", 25.4, SW_UNIT_READ },
    { "9 $INSUNITS|70 4|9 $MEASUREMENT|70 0", "0 LINE|11 2", 1, SW_UNIT_READ },
    { "9 $MEASUREMENT|70 0", "0 LINE|11 2", 25.4, SW_UNIT_ASSUMED },
    { "", "0 LINE|11 2", 1, SW_UNIT_ASSUMED },
    { "9 $INSUNITS|70 6", "0 LINE|11 2|0 LINE|11 300", 1, SW_UNIT_ASSUMED },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = load (cases[i].header, "", "", cases[i].line);

      assert_passes (document, 0, 1, 2 * cases[i].unit, 0);
      g_assert_cmpint (document->unit_origin, ==, cases[i].origin);
      g_assert_cmpint (test_warns (&document->warnings, "assumed"), ==, cases[i].origin == SW_UNIT_ASSUMED);
    }
}

static void
test_arcs (void)
{
  g_autoptr (SwDocument) document =
      load ("", "", "",
            "0 ARC|10 5|20 0|40 2|50 0|51 90|230 -1|"
            "0 ARC|40 3|50 0|51 360|"
            "0 LWPOLYLINE|90 2|10 0|20 0|42 -1|10 4|20 0|"
            "0 POLYLINE|230 -1|0 VERTEX|10 0|20 0|42 1|0 VERTEX|10 4|20 0|0 SEQEND");

  assert_passes (document, 0, 0, -7, 0);
  assert_passes (document, 0, 0.5, -5 - G_SQRT2, G_SQRT2);
  assert_passes (document, 1, 0.5, -3, 0);
  assert_passes (document, 2, 0.5, 2, 2);
  assert_passes (document, 3, 0.5, -2, -2);
}

static void
test_blocks (void)
{
  g_autoptr (SwDocument) document =
      load ("", "",
            "0 BLOCK|2 IN|10 1|20 0|0 ARC|10 2|20 0|40 1|50 0|51 90|0 ENDBLK|"
            "0 BLOCK|2 OUT|0 INSERT|2 IN|10 10|41 -1|0 ENDBLK|0 BLOCK|2 HOLE|0 CIRCLE|40 1|0 ENDBLK",
            "0 INSERT|2 OUT|10 100|41 2|42 2|43 0|50 90|"
            "0 INSERT|2 HOLE|50 90|70 3|71 2|44 10|45 20|0 INSERT|2 LOST");

  /* The arc runs from (8, 0) to (9, 1) in the outer block. */
  assert_passes (document, 0, 0, 100, 16);
  assert_passes (document, 0, 1, 98, 18);
  assert_passes (document, 6, 0, -20, 21);
  g_assert_cmpuint (document->n_circles, ==, 6);
  g_assert_true (test_warns (&document->warnings, "does not define"));
}

static void
test_line_styles (void)
{
  static const SwLineStyle styles[] = { SW_LINE_HIDDEN, SW_LINE_CENTRE, SW_LINE_HIDDEN, SW_LINE_HIDDEN,
                                        SW_LINE_CENTRE, SW_LINE_HIDDEN, SW_LINE_VISIBLE };
  g_autoptr (SwDocument) document = load (
      "", "0 LTYPE|2 DOTX2|49 0|49 -2|0 LAYER|2 A|6 CHAIN2|0 LAYER|2 OFF|62 -7|0 LAYER|2 COLD|70 1",
      "0 BLOCK|2 B|0 LINE|8 0|11 1|0 LINE|6 BYBLOCK|11 1|0 ENDBLK",
      "0 LINE|6 DOTX2|11 1|0 LINE|8 A|11 1|0 LINE|8 Verdeckte Kanten|6 CHAIN2|11 1|0 LINE|6 HIDDEN|11 1|"
      "0 INSERT|2 B|8 A|6 DASHES|0 LINE|8 OFF|11 1|0 INSERT|2 B|8 COLD|0 LINE|8 Dimensions|11 1");
  const SwDrawing *drawing = document->bodies->drawing;

  g_assert_cmpuint (drawing->n_strokes, ==, G_N_ELEMENTS (styles));
  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++)
    g_assert_cmpint (drawing->strokes[i].style, ==, styles[i]);
  g_assert_cmpint (drawing->strokes[6].role, ==, SW_STROKE_ANNOTATION);
  g_assert_true (test_warns (&document->warnings, "3 entities on layers that are off"));
}

static void
test_free_curves (void)
{
  g_autoptr (SwDocument) document = load (
      "", "", "",
      "0 SPLINE|71 2|40 0|40 0|40 0|40 1|40 1|40 1|41 1|41 0.70710678|41 1|10 5|20 0|10 5|20 5|10 0|20 5|"
      "0 ELLIPSE|11 0|21 20|40 0.5|41 0|42 3.14159265");
  const SwDrawing *drawing = document->bodies->drawing;

  test_assert_near (drawing->strokes[0].segment.radius, 5);
  test_assert_near (drawing->strokes[0].segment.sweep, G_PI_2);
  assert_passes (document, drawing->n_strokes - 1, 1, 0, -20);
  for (guint32 i = 1; i < drawing->n_strokes; i++)
    {
      SwVec2 point = sw_segment_get_point (&drawing->strokes[i].segment, 0.3);

      test_assert_near (hypot (point.x / 10, point.y / 20), 1);
      g_assert_cmpfloat (point.x, <=, 0);
    }
}

static double
get_distance_to_strokes (const SwDrawing *drawing, SwVec2 point)
{
  double nearest = INFINITY;

  for (guint32 i = 0; i < drawing->n_strokes; i++)
    nearest = MIN (nearest, sw_segment_get_distance (&drawing->strokes[i].segment, point));
  return nearest;
}

/* Each span of a closed quadratic is the parabola between the middles of two sides of its polygon. */
static void
test_large_curves (void)
{
  static const char *const splines[] = {
    "0 SPLINE|70 11|71 2|40 0|40 1|40 2|40 3|40 4|40 5|40 6|40 7|40 8|"
    "10 -900|20 -400|10 900|20 -400|10 900|20 400|10 -900|20 400|10 -900|20 -400|10 900|20 -400",
    "0 SPLINE|70 11|71 2|40 0|40 1|40 2|40 3|40 4|10 -900|20 -400|10 900|20 -400|10 900|20 400|10 -900|20 "
    "400",
  };
  g_autoptr (SwDocument) ellipse = load ("", "", "", "0 ELLIPSE|11 900|40 0.1");

  for (gsize i = 0; i < G_N_ELEMENTS (splines); i++)
    {
      g_autoptr (SwDocument) document = load ("", "", "", splines[i]);

      for (int step = 0; step < 2000; step++)
        {
          double t = step / 2000.0;
          SwVec2 point = { 900 * (1 - t * t) * (step % 2 ? 1 : -1), 400 * t * (2 - t) * (step % 3 ? 1 : -1) };

          g_assert_cmpfloat (get_distance_to_strokes (document->bodies->drawing, point), <=, 0.01);
        }
    }
  for (int step = 0; step < 6300; step++)
    g_assert_cmpfloat (get_distance_to_strokes (ellipse->bodies->drawing,
                                                sw_vec2 (900 * cos (step / 1e3), 90 * sin (step / 1e3))),
                       <=, 0.01);
}

/* The natural cubic through these points has the height 30 t (3 - t²) / 2 at x = 40 t. */
static void
test_fit_points (void)
{
  g_autoptr (SwDocument) document = load ("", "", "", "0 SPLINE|71 3|11 0|21 0|11 40|21 30|11 80|21 0");

  g_assert_cmpfloat (get_distance_to_strokes (document->bodies->drawing, sw_vec2 (20, 20.625)), <=, 0.01);
}

static void
test_slips (void)
{
  g_autoptr (SwDocument) speck = load ("", "", "", "0 LINE|11 1|0 ARC|40 9|50 45|51 45");
  g_autoptr (SwDocument) raised =
      load ("", "", "", "0 LINE|11 80|0 LINE|10 80|11 80|21 50|31 2|0 LINE|10 80|20 50|30 2|0 TEXT|1 A");
  g_autoptr (SwDocument) thin =
      load ("", "", "", "0 CIRCLE|40 9|0 CIRCLE|30 0.2|40 9|0 LINE|10 9|11 9|31 0.2");

  g_assert_cmpuint (speck->bodies->drawing->n_strokes, ==, 1);
  g_assert_cmpint (raised->bodies->kind, ==, SW_BODY_DRAWING);
  g_assert_cmpuint (raised->bodies->drawing->n_texts, ==, 1);
  assert_passes (raised, 1, 1, 80, 50);
  g_assert_true (test_warns (&raised->warnings, "by up to 2 mm"));
  g_assert_cmpint (thin->bodies->kind, ==, SW_BODY_WIREFRAME);
}

static void
test_symbols (void)
{
  g_autoptr (SwDocument) document =
      load ("", "0 STYLE|2 S|3 GDT.shx", "",
            "0 LINE|11 1|0 TEXT|7 S|1 n10 x12|0 MTEXT|7 S|1 v{\\fArial;x}w|0 TEXT|1 n x|"
            "0 TOLERANCE|1 {\\Fgdt;j}%%v{\\Fgdt;n}0.1{\\Fgdt;m}%%v%%vA%%vB%%v^J{\\Fgdt;c}%%v0.3%%v%%v^J");
  const SwText *texts = document->bodies->drawing->texts;

  g_assert_cmpstr (texts[0].text, ==, "Ø10 ↧12");
  g_assert_cmpstr (texts[1].text, ==, "⌴x⌵");
  g_assert_cmpstr (texts[2].text, ==, "n x");
  g_assert_cmpstr (texts[3].text, ==, "|⌖|Ø0.1Ⓜ|A|B|\n|⏥|0.3|");
}

static void
test_paper_space (void)
{
  g_autoptr (SwDocument) alone = load ("", "", "", "0 LINE|67 1|11 7");
  g_autoptr (SwDocument) over = load ("", "", "",
                                      "0 LINE|11 1|0 VIEWPORT|67 1|69 2|10 100|20 100|41 50|12 10|22 10|45 "
                                      "100|0 LINE|67 1|10 100|20 100|11 110|21 100");

  g_assert_cmpint (alone->bodies->drawing->strokes->role, ==, SW_STROKE_GEOMETRY);
  g_assert_cmpint (over->bodies->drawing->strokes[1].role, ==, SW_STROKE_PAPER);
  assert_passes (over, 1, 1, 30, 10);
}

static void
test_annotation (void)
{
  g_autoptr (SwDocument) document =
      load ("", "0 DIMSTYLE|2 S|144 5", "",
            "0 LINE|11 1|0 DIMENSION|3 S|70 32|50 90|13 0|23 0|14 3|24 4|1 2X <>|"
            "0 MULTILEADER|304 M6|302 LEADER{|10 9|20 9|304 LEADER_LINE{|10 1|20 2|305 }|"
            "0 HATCH|70 0|92 2|10 0|20 0|10 4|20 0|10 0|20 3|75 0|53 45|45 0|46 2");
  const SwDrawing *drawing = document->bodies->drawing;

  g_assert_cmpstr (drawing->dimensions->text, ==, "2X 20");
  g_assert_cmpstr (drawing->leaders->text, ==, "M6");
  test_assert_near (drawing->leaders->tip.y, 2);
  test_assert_near (sw_outline_get_area (drawing->hatches->loops), 6);
  test_assert_near (drawing->hatches->spacing, G_SQRT2);
}

static void
test_three_dimensions (void)
{
  static const char *const pyramids[] = {
    "0 3DFACE|11 0|21 9|12 9|0 3DFACE|11 9|32 9|0 3DFACE|31 9|22 9|0 3DFACE|10 9|21 9|32 9|33 9",
    "0 POLYLINE|70 64|0 VERTEX|70 192|0 VERTEX|70 192|10 9|0 VERTEX|70 192|20 9|0 VERTEX|70 192|30 9|"
    "0 VERTEX|70 128|71 1|72 3|73 2|0 VERTEX|70 128|71 1|72 2|73 -4|0 VERTEX|70 128|71 1|72 4|73 3|0 "
    "VERTEX|70 128|71 2|72 3|73 4|0 SEQEND",
    "0 MESH|92 4|10 0|20 0|30 0|10 9|20 0|30 0|10 0|20 9|30 0|10 0|20 0|30 9|93 16|"
    "90 3|90 0|90 2|90 1|90 3|90 0|90 1|90 3|90 3|90 0|90 3|90 2|90 3|90 1|90 2|90 3|94 0",
  };
  g_autoptr (SwDocument) wires =
      load ("", "", "", "0 LINE|11 5|0 LINE|21 5|0 LINE|31 5|0 CIRCLE|40 2|210 1|230 0");
  g_autoptr (SwDocument) upright = load ("", "", "", "0 LINE|11 5|31 7");

  for (gsize i = 0; i < G_N_ELEMENTS (pyramids); i++)
    {
      g_autoptr (SwDocument) document = load ("", "", "", pyramids[i]);

      g_assert_cmpint (document->bodies->kind, ==, SW_BODY_SOLID);
      g_assert_cmpuint (document->bodies->solid->n_faces, ==, 4);
      g_assert_true (document->bodies->solid->closed);
    }

  g_assert_cmpint (wires->bodies->kind, ==, SW_BODY_WIREFRAME);
  test_assert_near (wires->bodies->wireframe->wires[3].arc.curve->frame.z.x, 1);
  assert_passes (upright, 0, 1, 5, 7);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dxf/units", test_units);
  g_test_add_func ("/dxf/arcs", test_arcs);
  g_test_add_func ("/dxf/blocks", test_blocks);
  g_test_add_func ("/dxf/line-styles", test_line_styles);
  g_test_add_func ("/dxf/free-curves", test_free_curves);
  g_test_add_func ("/dxf/large-curves", test_large_curves);
  g_test_add_func ("/dxf/fit-points", test_fit_points);
  g_test_add_func ("/dxf/slips", test_slips);
  g_test_add_func ("/dxf/symbols", test_symbols);
  g_test_add_func ("/dxf/paper-space", test_paper_space);
  g_test_add_func ("/dxf/annotation", test_annotation);
  g_test_add_func ("/dxf/three-dimensions", test_three_dimensions);
  return g_test_run ();
}
