/* AP242 annotation, added to the pin: #50 is its flat end, #60 its cylinder and #70 its point. */
#include "model/sw-spec-text.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-step.h"

#include <string.h>

#define ASPECTS                                                                                              \
  "#100=SHAPE_ASPECT('','',#4,.T.);\n#101=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#100,#6,#60);\n"               \
  "#102=DATUM_FEATURE('','',#4,.T.);\n#103=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#102,#6,#50);\n"              \
  "#104=DATUM('',$,#4,.F.,'A');\n#105=SHAPE_ASPECT_RELATIONSHIP('',$,#102,#104);\n"                          \
  "#106=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.02),#8);\n"
#define VALUE(number, value, name)                                                                           \
  "#" #number                                                                                                \
  "=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(" value         \
  "),#8)REPRESENTATION_ITEM('" name "'));\n"
#define DIMENSION(subject, items)                                                                            \
  ASPECTS VALUE (110, "6.",                                                                                  \
                 "nominal value") "#111=" subject ";\n"                                                      \
                                  "#112=SHAPE_DIMENSION_REPRESENTATION('',(" items                           \
                                  "),#7);\n#113=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#111,#112);\n"
#define DIAMETER(items) DIMENSION ("DIMENSIONAL_SIZE(#100,'diameter')", items)
#define PROPERTY(name, items)                                                                                \
  ASPECTS "#120=PROPERTY_DEFINITION('" name "','',#100);\n#121=REPRESENTATION('',(" items "),#7);\n"         \
          "#122=PROPERTY_DEFINITION_REPRESENTATION(#120,#121);\n"

/* Each tolerance but the datums, with its faces. */
static char *
list_specs (const SwBody *body)
{
  GString *text = g_string_new (NULL);

  for (const SwSpec *spec = body->specs->items; spec < body->specs->items + body->specs->count; spec++)
    {
      g_autofree char *title = sw_spec_get_title (spec, SW_UNITS_MM);

      if (spec->kind == SW_SPEC_DATUM)
        continue;
      g_string_append_printf (text, "%s on", title);
      for (guint32 i = 0; i < spec->elements.count; i++)
        g_string_append_printf (text, " %u", (guint) sw_body_get_source_id (body, spec->elements.items[i]));
    }
  return g_string_free (text, FALSE);
}

static void
test_each_kind_is_read (void)
{
  static const char *const cases[][2] = {
    { DIAMETER ("#110"), "Ø6 on 60" },
    { DIAMETER ("#110")
          VALUE (114, "-0.1", "") "#115=TOLERANCE_VALUE(#114,#106);\n#116=PLUS_MINUS_TOLERANCE(#115,#111);",
      "Ø6 +0.02/−0.1 on 60" },
    { DIAMETER ("#114,#115") VALUE (114, "5.9", "lower limit") VALUE (115, "6.", "upper limit"),
      "Ø5.95 ±0.05 on 60" },
    { DIAMETER ("#110") "#115=LIMITS_AND_FITS('G','shaft','IT6','');\n#116=PLUS_MINUS_TOLERANCE(#115,#111);",
      "Ø6 g6 (−0.004/−0.012) on 60" },
    { DIAMETER ("#110,#114") "#114=DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','theoretical');",
      "Ø6 basic on 60" },
    { DIMENSION (
          "DIMENSIONAL_SIZE(#114,'diameter')",
          "#110") "#114=SHAPE_ASPECT('','',#4,.T.);\n#115=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#114,#6,#44);",
      "Ø6 on 60" },
    { DIMENSION ("DIMENSIONAL_LOCATION('linear distance',$,#100,#102)", "#110"), "6 on 50 60" },
    { ASPECTS "#110=CYLINDRICITY_TOLERANCE('','',#106,#100);", "Cylindricity 0.02 on 60" },
    { ASPECTS
      "#110=DATUM_REFERENCE_COMPARTMENT('',$,#4,.F.,#104,(SIMPLE_DATUM_REFERENCE_MODIFIER(.LEAST_MATERIAL_"
      "REQUIREMENT.)));\n"
      "#111=DATUM_SYSTEM('',$,#4,.F.,(#110));\n"
      "#112=(GEOMETRIC_TOLERANCE('','',#106,#100)GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE((#111))"
      "GEOMETRIC_TOLERANCE_WITH_MODIFIERS((.MAXIMUM_MATERIAL_REQUIREMENT.))POSITION_TOLERANCE());\n"
      "#113=TOLERANCE_ZONE_FORM('cylindrical or circular');\n#114=TOLERANCE_ZONE('',$,#4,.F.,(#112),#113);",
      "Position Ø0.02 MMC | A LMC on 60" },
    { ASPECTS "#110=DATUM('',$,#4,.F.,'B');\n#111=DATUM_REFERENCE(2,#104);\n#112=DATUM_REFERENCE(1,#110);\n"
              "#113=TOTAL_RUNOUT_TOLERANCE('','',#106,#100,(#111,#112));",
      "Total runout 0.02 | B | A on 60" },
    { ASPECTS "#110=FLATNESS_TOLERANCE('','',#106,#112);\n#112=SHAPE_ASPECT('','',#4,.T.);\n#113=GEOMETRIC_"
              "ITEM_SPECIFIC_USAGE('','',#112,#6,#111);\n"
              "#111=ADVANCED_FACE('',(#51),#54,.F.);",
      "Flatness 0.02 on 50" },
    { PROPERTY ("surface texture parameter", "#123,#124") "#123=DESCRIPTIVE_REPRESENTATION_ITEM('measuring "
                                                          "method','Ra');\n" VALUE (124, "0.0016",
                                                                                    "characteristic value"),
      "Surface finish Ra 1.6 µm on 60" },
    { PROPERTY ("semantic text", "#123") "#123=DESCRIPTIVE_REPRESENTATION_ITEM('','M6x0.75');",
      "Thread M6x0.75 on 60" },
    { PROPERTY ("semantic text",
                "#123") "#123=DESCRIPTIVE_REPRESENTATION_ITEM('','POLISH\\X\\0A  #{diameter}6');",
      "POLISH Ø6 on 60" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (SwDocument) document = test_step_read (cases[i][0]);
      g_autofree char *listed = list_specs (document->bodies);

      g_assert_cmpstr (listed, ==, cases[i][1]);
      g_assert_cmpuint (document->warnings.count, ==, 0);
    }
}

static void
test_a_fault_spoils_only_its_tolerance (void)
{
  static const char *const faults[] = {
    "#111=FLATNESS_TOLERANCE('','',#999,#102);",
    "#111=FLATNESS_TOLERANCE('','',#112,#102);\n#112=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.#INF),#8);",
    "#111=GEOMETRIC_TOLERANCE('','',#106,#102);",
    "#111=DIMENSIONAL_SIZE(#100,'');\n#112=COMPOUND_REPRESENTATION_ITEM('',(#112));\n#113=DIMENSIONAL_"
    "CHARACTERISTIC_REPRESENTATION(#111,#112);",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autofree char *edits = g_strconcat (
          ASPECTS
          "#110=ROUNDNESS_TOLERANCE('','',#106,#100);\n#107=SHAPE_ASPECT_RELATIONSHIP('',$,#100,#100);\n",
          faults[i], NULL);
      g_autoptr (SwDocument) document = test_step_read (edits);
      g_autofree char *listed = list_specs (document->bodies);

      g_assert_cmpstr (listed, ==, "Roundness 0.02 on 60");
      g_assert_cmpuint (document->warnings.count, ==, 1);
      g_assert_nonnull (strstr (document->warnings.first->text, "A tolerance could not be read"));
    }
}

static void
test_graphic_annotation_is_counted (void)
{
  g_autoptr (SwDocument) document = test_step_read (
      ASPECTS "#110=ROUNDNESS_TOLERANCE('','',#106,#100);\n#111=DRAUGHTING_CALLOUT('',());\n#112=DRAUGHTING_"
              "CALLOUT('',());\n"
              "#113=DRAUGHTING_CALLOUT('',());\n#114=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#110,#6,#111);\n"
              "#115=DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#100,#6,#112);");

  g_assert_true (g_str_has_prefix (document->warnings.first->text, "2 annotations are only graphic"));
}

static SwAnalysis *
analyse (const char *edits)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_step_edit (edits));
  g_autoptr (SwDocument) document = sw_load_bytes (bytes, "pin.step", NULL, NULL, NULL);

  return sw_analyse (document, NULL, NULL, NULL);
}

/* The flat end has an edge of its own, so the faces are sewn, and they are listed in another order. */
static void
test_a_thread_reaches_its_feature_through_healing (void)
{
  g_autoptr (SwAnalysis) analysis =
      analyse (PROPERTY ("semantic text", "#123") "#123=DESCRIPTIVE_REPRESENTATION_ITEM('','M6');\n"
                                                  "#21=CLOSED_SHELL('',(#70,#50,#60));\n#130=EDGE_CURVE('',#"
                                                  "32,#32,#40,.T.);\n#53=ORIENTED_EDGE('',*,*,#130,.F.);");
  const SwSpec *thread = analysis->parts->specs->items;
  const SwFeature *feature;

  g_assert_nonnull (analysis->document->source);
  g_assert_cmpuint (sw_body_get_source_id (analysis->parts->body, thread->elements.items[0]), ==, 60);
  g_assert_cmpuint (thread->features.count, ==, 1);
  feature = sw_part_get_feature (analysis->parts, thread->features.items[0]);
  g_assert_cmpstr (feature->hole.thread.name, ==, "M6");
  g_assert_cmpfloat (feature->hole.thread.pitch, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step-tolerances/kinds", test_each_kind_is_read);
  g_test_add_func ("/step-tolerances/faults", test_a_fault_spoils_only_its_tolerance);
  g_test_add_func ("/step-tolerances/graphics", test_graphic_annotation_is_counted);
  g_test_add_func ("/step-tolerances/healing", test_a_thread_reaches_its_feature_through_healing);
  return g_test_run ();
}
