/* One shape under two names is no difference, but a small change to it still is. */
#include "recognize/sw-compare.h"
#include "recognize/sw-recognize.h"
#include "support/test-features.h"
#include "support/test-pipeline.h"
#include "support/test-plates.h"

static guint32
count_differences (const SwAnalysis *a, const SwAnalysis *b)
{
  g_autoptr (SwComparison) forwards = sw_compare (a, b, NULL, NULL);
  g_autoptr (SwComparison) backwards = sw_compare (b, a, NULL, NULL);

  g_assert_cmpuint (forwards->n_differences, ==, backwards->n_differences);
  return forwards->n_differences;
}

/* As drawings, which have no faces to go by. */
static guint32
compare_plates (TestPlate *a, TestPlate *b)
{
  static const SwBody drawing = { SW_BODY_DRAWING };
  SwPart parts[2];

  test_plate_plan (a);
  test_plate_plan (b);
  parts[0] = *a->part;
  parts[1] = *b->part;
  parts[0].body = parts[1].body = &drawing;
  return count_differences (&(SwAnalysis){ .parts = parts, .n_parts = 1 },
                            &(SwAnalysis){ .parts = parts + 1, .n_parts = 1 });
}

static void
set_outline (TestPlate *plate, SwCut *cut, const SwSegment *segments, guint32 count)
{
  cut->outline = (SwOutline){ sw_arena_dup (plate->analysis->arena, segments, count), count };
}

/* 12 wide and 6 deep, with R2 at the foot of its walls. */
static TestPlate *
make_u_slot (void)
{
  TestPlate *plate = test_plate_new ();
  const SwSegment section[] = {
    sw_segment_line (sw_vec2 (24, 0), sw_vec2 (24, -4)),
    sw_segment_arc (sw_vec2 (26, -4), 2, G_PI, G_PI / 2),
    sw_segment_line (sw_vec2 (26, -6), sw_vec2 (34, -6)),
    sw_segment_arc (sw_vec2 (34, -4), 2, -G_PI / 2, G_PI / 2),
    sw_segment_line (sw_vec2 (36, -4), sw_vec2 (36, 0)),
    { { 36, 0 }, { 24, 0 }, .open = TRUE },
  };

  set_outline (plate, test_plate_add_channel (plate, (SwVec2[]){ { 0, 0 }, { 1, -1 }, { 2, 0 } }, 3), section,
               G_N_ELEMENTS (section));
  return plate;
}

static guint32
compare_with_u_slot (double depth, double floor_radius)
{
  g_autoptr (TestPlate) in_section = make_u_slot ();
  g_autoptr (TestPlate) in_plan = test_plate_new ();
  SwCut *slot = test_plate_add_pocket (in_plan, sw_vec3 (30, 30, 0), TEST_DOWN, sw_vec2 (12, 60), 0, depth);
  SwSegment sides[4];

  for (int i = 0; i < 4; i++)
    {
      sides[i] = slot->outline.segments[i];
      sides[i].open = sw_segment_get_length (&sides[i]) < 60;
    }
  set_outline (in_plan, slot, sides, 4);
  slot->blends.floor_radius = floor_radius;
  return compare_plates (in_section, in_plan);
}

static void
test_u_slot_is_a_slot_with_a_floor_radius (void)
{
  g_assert_cmpuint (compare_with_u_slot (6, 2), ==, 0);
  g_assert_cmpuint (compare_with_u_slot (6.05, 2), >, 0);
  g_assert_cmpuint (compare_with_u_slot (6, 2.2), >, 0);
}

/* A Ø40 pocket with a rim chamfer of 2, against a plain one with a chamfer of its own. */
static guint32
compare_with_rim_chamfer (double size)
{
  g_autoptr (TestPlate) as_rim = test_plate_new ();
  g_autoptr (TestPlate) as_edge = test_plate_new ();
  SwVec3 mouth = { 30, 30, 0 };
  SwCut *edge = test_plate_add_turned (as_edge, mouth, TEST_DOWN,
                                       (SwVec2[]){ { 20, 0 }, { 20 + size, 0 }, { 20, size }, { 20, 0 } }, 4);
  SwPiece ring = { edge->frame, edge->outline, .turned = TRUE };

  edge->form = SW_CUT_EDGE;
  edge->edge = (SwEdgeBreak){ 0, size, G_PI / 4, 40 * G_PI };
  edge->volume = (SwPieces){ &ring, 1 };
  test_plate_add_turned (as_edge, mouth, TEST_DOWN, (SwVec2[]){ { 20, 0 }, { 20, 8 }, { 0, 8 } }, 3);
  test_plate_add_turned (as_rim, mouth, TEST_DOWN, (SwVec2[]){ { 22, 0 }, { 20, 2 }, { 20, 8 }, { 0, 8 } },
                         4);
  return compare_plates (as_rim, as_edge);
}

static void
test_chamfer_is_a_rim_chamfer (void)
{
  g_assert_cmpuint (compare_with_rim_chamfer (2), ==, 0);
  g_assert_cmpuint (compare_with_rim_chamfer (2.1), >, 0);
}

/* A right triangle of 100 by 60 fills its stock as well when it lies on its long side. */
static void
test_outline_in_another_stock (void)
{
  double slant = hypot (100, 60);
  const SwVec2 corners[2][3] = { { { 0, 0 }, { 100, 0 }, { 0, 60 } },
                                 { { 0, 0 }, { slant, 0 }, { 100 * 100 / slant, 100 * 60 / slant } } };
  static const SwBody drawing = { SW_BODY_DRAWING };
  g_autoptr (SwDocument) document = sw_document_new ("DXF");
  g_autoptr (SwAnalysis) analysis = sw_analysis_new (document);
  SwPart parts[2];

  for (int side = 0; side < 2; side++)
    {
      SwSegment walls[3];
      SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_BASE, &SW_FRAME_WORLD);

      for (int i = 0; i < 3; i++)
        walls[i] = sw_segment_line (corners[side][i], corners[side][(i + 1) % 3]);
      cut.outline = (SwOutline){ walls, 3 };
      cut.depth = 5;
      parts[side] = (SwPart){ .name = "gusset", .body = &drawing };
      g_assert_true (sw_recognize (
          &(SwCutSet){
              .axes = SW_FRAME_WORLD, .stock = sw_cut_get_volume_box (&cut), .cuts = &cut, .n_cuts = 1 },
          &(SwOptions){ 0 }, analysis, &parts[side], NULL, NULL));
    }
  test_assert_length (parts[1].stock.x, slant);
  g_assert_cmpuint (count_differences (&(SwAnalysis){ .parts = parts, .n_parts = 1 },
                                       &(SwAnalysis){ .parts = parts + 1, .n_parts = 1 }),
                    ==, 0);
}

/* Two solids are the same even if all names are other ones, and the frame is turned by an odd angle. */
static void
test_faces_decide_between_solids (gconstpointer path)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (path);
  SwPart renamed = *analysis->parts;
  g_autofree SwFeature *features = g_memdup2 (renamed.features, renamed.n_features * sizeof *features);
  SwFrame turn = sw_frame_new (sw_vec3 (3, 4, 0), sw_vec3_axis (2), sw_vec3 (3, 1, 0)),
          back = sw_frame_invert (&turn);

  for (guint32 i = 0; i < renamed.n_features; i++)
    {
      features[i].type = (features[i].type + 1) % SW_N_FEATURE_TYPES;
      features[i].box = sw_box_to_world (&features[i].box, &back);
      features[i].position = sw_frame_to_world (&back, features[i].position);
    }
  renamed.features = features;
  renamed.frame = sw_frame_compose (&renamed.frame, &turn);
  g_assert_cmpuint (count_differences (analysis, &(SwAnalysis){ .parts = &renamed, .n_parts = 1 }), ==, 0);
}

/* The step parts the chamfer from the contour, but is the only change. See tests/data/compare/make.tcl. */
static void
test_revised_solids (void)
{
  g_autoptr (SwAnalysis) plain = test_analyse_file ("tests/data/compare/rim.step");
  g_autoptr (SwAnalysis) stepped = test_analyse_file ("tests/data/compare/rim-stepped.step");
  g_autoptr (SwAnalysis) larger = test_analyse_file ("tests/data/compare/rim-larger.step");
  g_autoptr (SwComparison) comparison = sw_compare (plain, stepped, NULL, NULL);

  g_assert_cmpuint (comparison->n_differences, ==, 1);
  g_assert_cmpint (comparison->differences->kind, ==, SW_CHANGE_ADDED);
  g_assert_cmpint (sw_part_get_feature (stepped->parts, comparison->differences->feature_b)->type, ==,
                   SW_FEATURE_STEP);
  g_assert_cmpuint (count_differences (plain, larger), ==, 1);
  g_assert_cmpuint (count_differences (stepped, larger), >, 1);
}

int
main (int argc, char **argv)
{
  static const char *const solids[] = { "blends", "slots", "steps", "drafts", "gusset" };

  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/compare-names/u-slot-is-a-slot-with-a-floor-radius",
                   test_u_slot_is_a_slot_with_a_floor_radius);
  g_test_add_func ("/compare-names/chamfer-is-a-rim-chamfer", test_chamfer_is_a_rim_chamfer);
  g_test_add_func ("/compare-names/outline-in-another-stock", test_outline_in_another_stock);
  g_test_add_func ("/compare-names/revised-solids", test_revised_solids);
  for (gsize i = 0; i < G_N_ELEMENTS (solids); i++)
    {
      g_autofree char *name = g_strdup_printf ("/compare-names/faces-decide-between-solids/%s", solids[i]);

      g_test_add_data_func_full (name, g_strdup_printf ("tests/data/faces/%s.step", solids[i]),
                                 test_faces_decide_between_solids, g_free);
    }
  return g_test_run ();
}
