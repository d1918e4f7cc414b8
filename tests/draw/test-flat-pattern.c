/* The picture of a flat pattern; tests/data/sheet/make.py has the parts' sizes. */
#include "draw/sw-draw-flat-pattern.h"
#include "support/test-pipeline.h"

static gboolean
has_text (const SwSketch *sketch, const char *pattern)
{
  const SwDrawing *drawing = sw_sketch_get_drawing (sketch);

  for (guint32 i = 0; i < drawing->n_texts; i++)
    if (g_pattern_match_simple (pattern, drawing->texts[i].text))
      return TRUE;
  return FALSE;
}

/* Legs of 15 mm, a web of 30 mm, and allowances of 2.262 mm. */
static void
test_figures (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_sheet ("low-channel.step", NULL);
  g_autoptr (SwSketch) sketch = sw_flat_pattern_sketch_new (analysis->parts, SW_UNITS_MM);
  const char *const patterns[] = {
    "300", "64.524", "B? *16.131", "B? *48.393", "B1 up 90° R1", "B2 up 90° R1"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++)
    g_assert_true (has_text (sketch, patterns[i]));
}

static void
test_each_feature_is_picked (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("data/samples/switch-cover.step");
  const SwPart *part = analysis->parts;
  g_autoptr (SwSketch) sketch = sw_flat_pattern_sketch_new (part, SW_UNITS_MM);
  g_autofree SwVec2 *anchors = sw_sketch_list_anchors (sketch, part->n_features);

  /* The base flange, which is first, has a bend along each of its edges. */
  for (const SwFeature *feature = part->features + 1; feature < part->features + part->n_features; feature++)
    {
      SwBox box = sw_sketch_get_id_box (sketch, feature->id);

      g_assert_cmpuint (sw_sketch_pick (sketch, anchors[feature->id], 0.01), ==, feature->id);
      if (feature->type == SW_FEATURE_HOLE)
        g_assert_cmpfloat_with_epsilon (sw_box_get_size (&box).x, feature->diameter, 0.01);
    }
}

static void
test_no_text_covers_another (void)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file ("data/samples/switch-cover.step");
  g_autoptr (SwSketch) sketch = sw_flat_pattern_sketch_new (analysis->parts, SW_UNITS_INCH);
  const SwDrawing *drawing = sw_sketch_get_drawing (sketch);

  g_assert_cmpuint (drawing->n_texts, >, analysis->parts->sheet_metal->n_bends);
  for (guint32 i = 0; i < drawing->n_texts; i++)
    for (guint32 k = 0; k < i; k++)
      {
        SwBox first = sw_text_get_box (&drawing->texts[i]), second = sw_text_get_box (&drawing->texts[k]);

        g_assert_false (sw_box_meets (&first, &second, 0));
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flat-pattern/figures", test_figures);
  g_test_add_func ("/flat-pattern/picking", test_each_feature_is_picked);
  g_test_add_func ("/flat-pattern/no-text-covers-another", test_no_text_covers_another);
  return g_test_run ();
}
