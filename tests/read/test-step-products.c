/* Units, products and assemblies. */
#include "base/sw-error.h"
#include "read/step/sw-step.h"
#include "support/test-step.h"

#include <string.h>

#define SI(number, prefix) number "=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(" prefix ",.METRE.));\n"
#define CONVERTED(name, factor, prefix)                                                                      \
  "#8=(CONVERSION_BASED_UNIT('" name "',#80)LENGTH_UNIT()NAMED_UNIT(*));\n"                                  \
  "#80=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(" factor "),#81);\n" SI ("#81", prefix)

/* A product in centimetres, whose axes #110 lie at x = 50 mm and turn z into y. */
#define RACK(items)                                                                                          \
  "#100=PRODUCT('rack','rack','',());#101=PRODUCT_DEFINITION_FORMATION('','',#100);"                         \
  "#102=PRODUCT_DEFINITION('','',#101,$);#103=PRODUCT_DEFINITION_SHAPE('','',#102);"                         \
  "#104=SHAPE_DEFINITION_REPRESENTATION(#103,#105);#105=SHAPE_REPRESENTATION('',(#110" items "),#106);"      \
  "#106=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#107))REPRESENTATION_CONTEXT('',''));" SI (                           \
      "#107", ".CENTI.") "#110=AXIS2_PLACEMENT_3D('',#111,#112,#12);#111=CARTESIAN_POINT('',(5.,0.,0.));#"   \
                         "112=DIRECTION('',(0.,1.,0.));\n"
#define USAGE(shapes, axes)                                                                                  \
  "#120=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#102,#3,$);#121=PRODUCT_DEFINITION_SHAPE('','',#120);"       \
  "#122=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#123,#121);#124=ITEM_DEFINED_TRANSFORMATION('',''," axes ");" \
  "#123=(REPRESENTATION_RELATIONSHIP('',''," shapes ")REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#124)" \
  "SHAPE_REPRESENTATION_RELATIONSHIP());\n"
#define PIN_WITH_TOP_AXES "#6=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#20,#16),#7);\n"
#define MAPPED(target) "#130=MAPPED_ITEM('',#131," target ");#131=REPRESENTATION_MAP(#16,#6);\n"

static void
test_units (void)
{
  static const struct
  {
    const char *edits;
    double unit;
  } cases[] = {
    { "", 1 },
    { SI ("#8", "$"), 1000 },
    { SI ("#8", ".CENTI."), 10 },
    { CONVERTED ("__CONSTANT UNIT zoll", "25.4", ".MILLI."), 25.4 },
    { CONVERTED ("INCH", "2.54", ".CENTI."), 25.4 },
    { CONVERTED ("METRE", "1.", "$"), 1000 },
    { CONVERTED ("INCH", "304.8", ".MILLI."), 304.8 },
    { "#7=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#9,#8));\n" SI ("#8", ".DECI."), 100 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i].edits);

      g_assert_cmpint (document->unit_origin, ==, SW_UNIT_READ);
      g_assert_cmpfloat_with_epsilon (document->unit, cases[i].unit, 1e-9);
      test_step_assert_volume (document->bodies, TEST_PIN_VOLUME * pow (cases[i].unit, 3));
    }
}

static void
test_a_missing_unit_is_told (void)
{
  static const char *const edits[] = { "#7=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);", SI ("#8", ".MYRIA."),
                                       CONVERTED ("INCH", "0.", "$") };

  for (gsize i = 0; i < G_N_ELEMENTS (edits); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (edits[i]);

      g_assert_cmpint (document->unit_origin, ==, SW_UNIT_ASSUMED);
      g_assert_cmpint (document->warnings.first->topic, ==, SW_WARNING_UNIT);
      test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
    }
}

static void
test_the_users_unit_wins (void)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_step_edit (SI ("#8", "$")));
  g_autoptr (SwDocument) document = sw_step_read (bytes, &(SwOptions){ .unit = 2 }, NULL, NULL);

  g_assert_cmpint (document->unit_origin, ==, SW_UNIT_GIVEN);
  test_step_assert_volume (document->bodies, 8 * TEST_PIN_VOLUME);
}

/* The pin's axes at z = 10 go onto the rack's, so its tip comes to stand 3 along y from there. */
static void
test_placements (void)
{
  static const struct
  {
    const char *edits;
    guint32 quantity;
  } cases[] = {
    { PIN_WITH_TOP_AXES RACK ("") USAGE ("#6,#105", "#16,#110"), 1 },
    { PIN_WITH_TOP_AXES RACK ("") USAGE ("#105,#6", "#110,#16"), 1 },
    { PIN_WITH_TOP_AXES RACK ("") USAGE ("#6,#105", "#110,#16"), 1 },
    { RACK (",#130") MAPPED ("#110"), 1 },
    { RACK (",#130")
          MAPPED ("#132") "#132=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#12,$,#111,1.,#112);",
      1 },
    { RACK (",#130") MAPPED ("#110") USAGE ("#6,#105", "#16,#110"), 2 },
    { RACK ("") MAPPED ("#14") USAGE ("#6,#105", "#16,#110") "#133=DRAUGHTING_MODEL('',(#130),#7);", 1 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i].edits);
      const SwBody *pin = document->bodies;

      g_assert_cmpuint (document->warnings.count, ==, 0);
      g_assert_cmpuint (document->n_bodies, ==, 1);
      g_assert_cmpstr (pin->name, ==, "pin");
      g_assert_cmpuint (pin->n_placements, ==, cases[i].quantity);
      for (guint32 k = 0; k < pin->n_placements; k++)
        g_assert_cmpfloat (sw_vec3_distance (sw_frame_to_world (&pin->placements[k], sw_vec3 (0, 0, 13)),
                                             sw_vec3 (50, 3, 0)),
                           <, 1e-9);
    }
}

static void
test_solids_however_they_are_held (void)
{
  static const struct
  {
    const char *edits;
    guint32 n_warnings;
  } cases[] = {
    { "#6=SHAPE_REPRESENTATION('',(#14),#7);#80=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#20),#7);"
      "#81=SHAPE_REPRESENTATION_RELATIONSHIP('','',#6,#80);",
      0 },
    { "#80=SHAPE_REPRESENTATION('',(#20),#7);#81=PROPERTY_DEFINITION('','',#4);#82=SHAPE_DEFINITION_"
      "REPRESENTATION(#81,#80);",
      0 },
    { "#5=NOTHING();", 0 },
    { "#6=SHAPE_REPRESENTATION('',(#80),#7);#80=GEOMETRIC_SET('',(#40));#81=SHAPE_REPRESENTATION('',(#20),#7)"
      ";",
      2 },
    { "#6=SHAPE_REPRESENTATION('',(#14),#7);", 2 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i].edits);

      g_assert_cmpuint (document->warnings.count, ==, cases[i].n_warnings);
      g_assert_cmpuint (document->n_bodies, ==, 1);
      g_assert_cmpuint (document->bodies->n_placements, ==, 1);
      test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
    }
}

static void
test_several_solids_are_named_apart (void)
{
  g_autoptr (SwDocument) document =
      test_step_read ("#6=SHAPE_REPRESENTATION('',(#20,#80),#7);#80=MANIFOLD_SOLID_BREP('spare',#21);");

  g_assert_cmpuint (document->n_bodies, ==, 2);
  g_assert_cmpstr (document->bodies[0].name, ==, "pin (1)");
  g_assert_cmpstr (document->bodies[1].name, ==, "pin (spare)");
  test_step_assert_volume (&document->bodies[1], TEST_PIN_VOLUME);
}

static void
test_faces_as_components_are_one_body (void)
{
  g_autoptr (SwDocument) document =
      test_step_read ("#5=NOTHING();\n#20=OPEN_SHELL('',(#50));#80=SHAPE_REPRESENTATION('',(#60),#7);#81="
                      "SHAPE_REPRESENTATION('',(#70),#7);");

  g_assert_cmpuint (document->n_bodies, ==, 1);
  test_step_assert_volume (document->bodies, TEST_PIN_VOLUME);
}

static void
test_a_scaled_copy_is_told (void)
{
  g_autoptr (SwDocument) document = test_step_read (
      RACK (",#130") MAPPED ("#132") "#132=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#111,2.,$);");

  g_assert_nonnull (strstr (document->warnings.first->text, "scaled and mirrored copies are not supported"));
}

static void
test_a_component_kept_elsewhere_is_told (void)
{
  g_autoptr (SwDocument) document =
      test_step_read ("#6=SHAPE_REPRESENTATION('',(#16),#7);\n" RACK (",#20") USAGE ("#6,#105", "#16,#110"));

  g_assert_cmpstr (document->warnings.first->text, ==,
                   "1 component of the assembly has no shape in this file.");
}

static void
test_endless_assemblies (void)
{
  g_autoptr (GString) cycle = test_step_edit ("#6=SHAPE_REPRESENTATION('',(#20,#130),#7);\n" MAPPED ("#14"));
  g_autoptr (GString) edits =
      g_string_new ("#6=SHAPE_REPRESENTATION('',(#20,#101),#7);\n#500=SHAPE_REPRESENTATION('',(),#7);\n");
  g_autoptr (GString) doubling = NULL;

  for (int i = 100; i < 500; i += 10)
    g_string_append_printf (edits,
                            "#%d=SHAPE_REPRESENTATION('',(#%d,#%d),#7);#%d=MAPPED_ITEM('',#%d,#14);"
                            "#%d=MAPPED_ITEM('',#%d,#16);#%d=REPRESENTATION_MAP(#14,#%d);\n",
                            i, i + 1, i + 2, i + 1, i + 3, i + 2, i + 3, i + 3, i + 10);
  doubling = test_step_edit (edits->str);

  test_step_assert_error (cycle, SW_ERROR_GEOMETRY, "*cycle");
  test_step_assert_error (doubling, SW_ERROR_LIMIT, "*more components than the limit of 2000000");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/units", test_units);
  g_test_add_func ("/step/a-missing-unit-is-told", test_a_missing_unit_is_told);
  g_test_add_func ("/step/the-users-unit-wins", test_the_users_unit_wins);
  g_test_add_func ("/step/placements", test_placements);
  g_test_add_func ("/step/solids-however-they-are-held", test_solids_however_they_are_held);
  g_test_add_func ("/step/several-solids-are-named-apart", test_several_solids_are_named_apart);
  g_test_add_func ("/step/faces-as-components-are-one-body", test_faces_as_components_are_one_body);
  g_test_add_func ("/step/a-scaled-copy-is-told", test_a_scaled_copy_is_told);
  g_test_add_func ("/step/a-component-kept-elsewhere-is-told", test_a_component_kept_elsewhere_is_told);
  g_test_add_func ("/step/endless-assemblies", test_endless_assemblies);
  return g_test_run ();
}
