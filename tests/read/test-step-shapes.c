/* What STEP's curves, surfaces and topology mean. */
#include "mesh/sw-mesh.h"
#include "support/test-step.h"

#include <string.h>

#define AS_SET(items) "#20=GEOMETRIC_SET('',(" items "));\n"
#define DEGREES                                                                                              \
  "#9=(CONVERSION_BASED_UNIT('DEGREE',#90)NAMED_UNIT(*)PLANE_ANGLE_UNIT());\n"                               \
  "#90=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329),#91);\n"                                \
  "#91=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n"
/* A corner cut from a cube of side 6. */
#define FACETS                                                                                               \
  "#100=CARTESIAN_POINT('',(6.,0.,0.));#101=CARTESIAN_POINT('',(0.,6.,0.));#102=CARTESIAN_POINT('',(0.,0.,"  \
  "6.));"                                                                                                    \
  "#110=POLY_LOOP('',(#10,#101,#100));#111=POLY_LOOP('',(#10,#100,#102));"                                   \
  "#112=POLY_LOOP('',(#10,#101,#102));#113=POLY_LOOP('',(#100,#101,#102,#100));"                             \
  "#120=FACE_BOUND('',#110,.T.);#121=FACE_BOUND('',#111,.T.);#122=FACE_BOUND('',#112,.F.);#123=FACE_BOUND('" \
  "',#113,.T.);"                                                                                             \
  "#130=FACE_SURFACE('',(#120),#54,.F.);#131=FACE('',(#121));#132=FACE('',(#122));#133=FACE('',(#123));"     \
  "#140=CLOSED_SHELL('',(#130,#131,#132,#133));\n"

static void
test_the_same_pin (void)
{
  static const char *const edits[] = {
    "#14=AXIS2_PLACEMENT_3D('',#10,$,$);",
    "#51=FACE_BOUND('',#52,.F.);\n#53=ORIENTED_EDGE('',*,*,#44,.T.);",
    "#41=CIRCLE('',#19,3.);#19=AXIS2_PLACEMENT_3D('',#15,#13,#12);\n#45=EDGE_CURVE('',#33,#33,#41,.F.);",
    "#42=VECTOR('',#13,7.);\n#46=EDGE_CURVE('',#32,#33,#43,.F.);",
    "#42=VECTOR('',#13,7.);",
    "#43=SEAM_CURVE('',#80,(#998,#999),.PCURVE_S1.);#80=LINE('',#30,#42);",
    "#43=POLYLINE('',(#31,#30));",
    "#43=B_SPLINE_CURVE_WITH_KNOTS('',1,(#30,#31),.UNSPECIFIED.,.F.,.U.,(2,2),(0.,1.),.UNSPECIFIED.);",
    ("#40=TRIMMED_CURVE('',#80,(#30),(#30),.F.,.CARTESIAN.);#80=CIRCLE('',#14,3.);\n#44=EDGE_CURVE('',#32,#"
     "32,"
     "#40,.F.);"),
    "#76=CONICAL_SURFACE('',#16,3.,-0.785398163397448);",
    (DEGREES "#76=CONICAL_SURFACE('',#18,0.,45.);"),
    "#67=SURFACE_OF_LINEAR_EXTRUSION('',#40,#42);",
    "#67=SURFACE_OF_REVOLUTION('',#43,#80);#80=AXIS1_PLACEMENT('',#10,$);",
    "#67=OFFSET_SURFACE('',#80,1.,.F.);#80=CYLINDRICAL_SURFACE('',#14,2.);",
    "#50=ADVANCED_FACE('',(#51),#80,.T.);#80=RECTANGULAR_TRIMMED_SURFACE('',#54,9.,-9.,-9.,9.,.F.,.T.);",
    "#50=ORIENTED_FACE('',*,#80,.F.);#80=ADVANCED_FACE('',(#51),#54,.T.);\n#51=FACE_BOUND('',#52,.F.);",
    "#20=SHELL_BASED_SURFACE_MODEL('',(#21));",
    "#20=SHELL_BASED_SURFACE_MODEL('',(#80,#81));#80=OPEN_SHELL('',(#50));#81=OPEN_SHELL('',(#60,#70));",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (edits[i]);

      g_test_message ("%s", edits[i]);
      g_assert_cmpuint (document->warnings.count, ==, 0);
      g_assert_cmpuint (document->n_bodies, ==, 1);
      test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
    }
}

static void
test_a_cone_in_degrees_under_radians (void)
{
  g_autoptr (SwDocument) document = test_step_read ("#76=CONICAL_SURFACE('',#18,0.,45.);");

  g_assert_nonnull (strstr (document->warnings.first->text, "taken to be in degrees"));
  test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
}

static void
test_facets (void)
{
  g_autoptr (SwDocument) document = test_step_read (FACETS "#20=FACETED_BREP('',#140);");

  g_assert_cmpuint (document->bodies->solid->n_vertices, ==, 4);
  g_assert_cmpuint (document->bodies->solid->n_edges, ==, 6);
  test_step_assert_volume (document->bodies, 36);
}

static void
test_a_loop_out_of_order (void)
{
  g_autoptr (SwDocument) document =
      test_step_read ("#21=OPEN_SHELL('',(#50));\n#52=EDGE_LOOP('',(#83,#82,#81));"
                      "#81=EDGE_CURVE('',#32,#33,#43,.T.);#82=EDGE_CURVE('',#33,#34,#84,.T.);#83=EDGE_CURVE('"
                      "',#34,#32,#85,.T.);"
                      "#84=POLYLINE('',(#31,#17));#85=POLYLINE('',(#17,#30));");
  const SwSolid *solid = document->bodies->solid;

  g_assert_cmpuint (solid->n_coedges, ==, 3);
  for (guint32 i = 0; i < 3; i++)
    g_assert_cmpuint (sw_coedge_get_end (solid, solid->coedges[i]), ==,
                      sw_coedge_get_start (solid, solid->coedges[(i + 1) % 3]));
}

static void
test_a_void (void)
{
  g_autoptr (SwDocument) document = test_step_read (
      "#20=BREP_WITH_VOIDS('',#80,(#83));#80=CLOSED_SHELL('',(#81));#81=ADVANCED_FACE('',(),#82,.T.);"
      "#82=SPHERICAL_SURFACE('',#16,11.);#83=ORIENTED_CLOSED_SHELL('',*,#21,.F.);");

  test_step_assert_volume (document->bodies, 4 * G_PI * 1331 / 3 - TEST_PIN_VOLUME);
}

/* A tube of radius 5 about a ring of radius 3 meets its axis at heights of ±4. */
static void
test_apple_and_lemon (void)
{
  const double angle = asin (0.8), lemon = 2 * G_PI * (2 * 64.0 / 3 - 3 * (25 * angle - 12));

  const struct
  {
    const char *surface;
    double volume;
  } cases[] = {
    { "#82=DEGENERATE_TOROIDAL_SURFACE('',#14,3.,5.,.F.);", lemon },
    { "#82=TOROIDAL_SURFACE('',#14,-3.,5.);", lemon },
    { "#82=DEGENERATE_TOROIDAL_SURFACE('',#14,3.,5.,.T.);", 2 * G_PI * G_PI * 3 * 25 + lemon },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *edits = g_strconcat ("#21=CLOSED_SHELL('',(#81));#81=ADVANCED_FACE('',(),#82,.T.);",
                                            cases[i].surface, NULL);
      g_autoptr (SwDocument) document = test_step_read (edits);

      test_step_assert_volume (document->bodies, cases[i].volume);
    }
}

static void
test_bounded_surfaces (void)
{
  static const struct
  {
    const char *edits;
    double area;
  } cases[] = {
    { AS_SET ("#80") "#80=RECTANGULAR_TRIMMED_SURFACE('',#54,1.,5.,8.,2.,.T.,.F.);", 24 },
    { DEGREES AS_SET ("#80") "#80=RECTANGULAR_TRIMMED_SURFACE('',#67,315.,45.,0.,4.,.T.,.T.);", 6 * G_PI },
    { AS_SET ("#80") "#80=CURVE_BOUNDED_SURFACE('',#54,(#81),.F.);#81=OUTER_BOUNDARY_CURVE('',(#82),.F.);"
                     "#82=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#40);",
      9 * G_PI },
    { AS_SET (
          "#80") "#80=CURVE_BOUNDED_SURFACE('',#54,(#81),.F.);#81=OUTER_BOUNDARY_CURVE('',(#82),.F.);"
                 "#82=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#83);#83=PCURVE('',#54,#84);#84=DEFINITIONAL_"
                 "REPRESENTATION('',(#85),$);"
                 "#85=CIRCLE('',#86,2.);#86=AXIS2_PLACEMENT_2D('',#87,$);#87=CARTESIAN_POINT('',(7.,7.));",
      4 * G_PI },
    { AS_SET ("#80") "#80=B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#10,#15),(#30,#31)),$,.F.,.F.,.F.,(2,2),(2,2),"
                     "(0.,1.),(3.,4.),$);",
      30 },
    { AS_SET ("#80") "#80=(BEZIER_SURFACE()BOUNDED_SURFACE()B_SPLINE_SURFACE(2,1,((#30,#31),(#81,#82),(#83,#"
                     "84)),$,.F.,.F.,.F.)"
                     "RATIONAL_B_SPLINE_SURFACE(((2.,2.),(1.41421356,1.41421356),(2.,2.)))SURFACE());"
                     "#81=CARTESIAN_POINT('',(3.,3.,0.));#82=CARTESIAN_POINT('',(3.,3.,10.));"
                     "#83=CARTESIAN_POINT('',(0.,3.,0.));#84=CARTESIAN_POINT('',(0.,3.,10.));",
      15 * G_PI },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i].edits);
      g_autoptr (SwMesh) mesh = sw_mesh_new_for_body (document->bodies, 1, NULL, NULL);

      g_assert_cmpuint (document->warnings.count, ==, 0);
      g_assert_cmpfloat_with_epsilon (mesh->area, cases[i].area, 0.01 * cases[i].area);
    }
}

static void
test_curves (void)
{
  const struct
  {
    const char *edits;
    guint32 n_wires;
    SwVec3 middle; /* of the last wire */
  } cases[] = {
    { "#80=TRIMMED_CURVE('',#43,(PARAMETER_VALUE(1.)),(PARAMETER_VALUE(2.)),.T.,.PARAMETER.);\n#42=VECTOR('',"
      "#11,4.);",
      1,
      { 3, 0, 6 } },
    { DEGREES "#80=TRIMMED_CURVE('',#40,(PARAMETER_VALUE(270.)),(PARAMETER_VALUE(90.)),.T.,.PARAMETER.);",
      1,
      { 3, 0, 0 } },
    { DEGREES "#80=TRIMMED_CURVE('',#40,(PARAMETER_VALUE(270.)),(PARAMETER_VALUE(90.)),.F.,.PARAMETER.);",
      1,
      { -3, 0, 0 } },
    { "#80=ELLIPSE('',#16,5.,2.);", 1, { -5, 0, 10 } },
    { "#80=TRIMMED_CURVE('',#81,(PARAMETER_VALUE(1.)),(PARAMETER_VALUE(3.)),.T.,.PARAMETER.);#81=PARABOLA('',"
      "#14,5.);",
      1,
      { 20, 20, 0 } },
    { "#80=TRIMMED_CURVE('',#81,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(2.)),.T.,.PARAMETER.);#81=HYPERBOLA(''"
      ",#14,5.,2.);",
      1,
      { 5 * cosh (1), 2 * sinh (1), 0 } },
    { "#80=POLYLINE('',(#10,#30,#30,#31));", 2, { 3, 0, 5 } },
    { "#80=QUASI_UNIFORM_CURVE('',2,(#10,#30,#31),$,.F.,.F.);", 1, { 2.25, 0, 2.5 } },
    { "#80=UNIFORM_CURVE('',2,(#10,#30,#31),$,.F.,.F.);", 1, { 2.625, 0, 1.25 } },
    { "#80=COMPOSITE_CURVE('',(#81,#82),.F.);#81=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#40);"
      "#82=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#83);#83=POLYLINE('',(#15,#31,#30));",
      3,
      { 1.5, 0, 10 } },
    { "#80=EDGE_BASED_WIREFRAME_MODEL('',(#81));#81=CONNECTED_EDGE_SET('',(#44,#64,#66));", 2, { 3, 0, 5 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *edits = g_strconcat (AS_SET ("#10,#54,#80"), cases[i].edits, NULL);
      g_autoptr (SwDocument) document = test_step_read (edits);
      const SwArc *arc;

      g_assert_cmpint (document->bodies->kind, ==, SW_BODY_WIREFRAME);
      g_assert_cmpuint (document->bodies->wireframe->n_wires, ==, cases[i].n_wires);
      arc = &document->bodies->wireframe->wires[cases[i].n_wires - 1].arc;
      g_assert_cmpfloat (sw_vec3_distance (sw_curve_get_point (arc->curve, sw_range_lerp (arc->range, 0.5)),
                                           cases[i].middle),
                         <, 1e-9);
    }
}

static void
test_line_styles (void)
{
  g_autoptr (SwDocument) document = test_step_read (
      AS_SET ("#40,#41,#80") "#80=CIRCLE('',#14,9.);"
                             "#81=STYLED_ITEM('',(#82),#41);#82=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(."
                             "NULL.),#83));"
                             "#83=CURVE_STYLE('',#84,POSITIVE_LENGTH_MEASURE(0.1),$);#84=DRAUGHTING_PRE_"
                             "DEFINED_CURVE_FONT('chain');"
                             "#85=STYLED_ITEM('',(#86),#80);#86=PRESENTATION_STYLE_ASSIGNMENT((#87));"
                             "#87=CURVE_STYLE('',#88,$,$);#88=CURVE_STYLE_FONT('',(#89));#89=CURVE_STYLE_"
                             "FONT_PATTERN(2.,1.);");
  const SwWire *wires = document->bodies->wireframe->wires;

  g_assert_cmpint (wires[0].style, ==, SW_LINE_VISIBLE);
  g_assert_cmpint (wires[1].style, ==, SW_LINE_CENTRE);
  g_assert_cmpint (wires[2].style, ==, SW_LINE_HIDDEN);
  g_assert_cmpuint (wires[2].source_id, ==, 80);
}

static void
test_a_bad_face_is_a_warning (void)
{
  static const char *const cases[][2] = {
    { "#67=CYLINDRICAL_SURFACE('',#14,-3.);", "line 59, entity #67: the radius must be positive." },
    { "#67=DUPIN_CYCLIDE_SURFACE('',#14,3.,2.,1.);",
      "line 59, entity #67: DUPIN_CYCLIDE_SURFACE is not supported in this place." },
    { "#67=CYLINDRICAL_SURFACE('',#14);", "line 59, entity #67: an argument is missing." },
    { "#64=ORIENTED_EDGE('',*,*,#7777,.T.);",
      "line 59, entity #64: it refers to #7777, which is not in the file." },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i][0]);
      g_autofree char *expected = g_strconcat ("ADVANCED_FACE #60 was left out: ", cases[i][1], NULL);

      g_assert_cmpstr (document->warnings.first->text, ==, expected);
      g_assert_cmpuint (document->bodies->solid->n_faces, ==, 2);
      g_assert_cmpuint (document->bodies->solid->faces[1].source_id, ==, 70);
      g_assert_false (document->bodies->solid->closed);
    }
}

static void
test_strays_beside_a_solid (void)
{
  g_autoptr (SwDocument) document =
      test_step_read (FACETS "#6=SHAPE_REPRESENTATION('',(#80,#82,#20),#7);"
                             "#80=SHELL_BASED_SURFACE_MODEL('',(#81));#81=OPEN_SHELL('',(#131));#82="
                             "GEOMETRIC_CURVE_SET('',(#10,#40,#41));");

  g_assert_cmpuint (document->n_bodies, ==, 1);
  test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
  g_assert_cmpstr (document->warnings.first->text, ==, "1 sheet that belongs to no solid was left out.");
  g_assert_cmpstr (document->warnings.last->text, ==, "2 curves that belong to no face were left out.");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/the-same-pin", test_the_same_pin);
  g_test_add_func ("/step/a-cone-in-degrees-under-radians", test_a_cone_in_degrees_under_radians);
  g_test_add_func ("/step/facets", test_facets);
  g_test_add_func ("/step/a-loop-out-of-order", test_a_loop_out_of_order);
  g_test_add_func ("/step/a-void", test_a_void);
  g_test_add_func ("/step/apple-and-lemon", test_apple_and_lemon);
  g_test_add_func ("/step/bounded-surfaces", test_bounded_surfaces);
  g_test_add_func ("/step/curves", test_curves);
  g_test_add_func ("/step/line-styles", test_line_styles);
  g_test_add_func ("/step/a-bad-face-is-a-warning", test_a_bad_face_is_a_warning);
  g_test_add_func ("/step/strays-beside-a-solid", test_strays_beside_a_solid);
  return g_test_run ();
}
