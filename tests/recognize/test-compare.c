#include "recognize/sw-compare.h"

enum
{
  CONTOUR,
  POCKET,
  BLIND_HOLE,
  THROUGH_HOLE,
  OTHER_THROUGH_HOLE,
};

/* A 100 × 60 × 20 plate. */
typedef struct
{
  SwArena *arena;
  GArray *features;
  SwBody body;
  SwPart part;
} Plate;

typedef struct
{
  Plate a, b;
} Fixture;

static SwFeature *
get (Plate *plate, guint index)
{
  return &g_array_index (plate->features, SwFeature, index);
}

static SwFeature *
add (Plate *plate, SwFeatureType type, SwVec2 place, SwVec3 size)
{
  SwFeature feature = {
    .type = type,
    .position = { place.x, place.y, 0 },
    .axis = { 0, 0, -1 },
    .depth = size.z,
    .through = size.z == 20 && type != SW_FEATURE_CONTOUR,
    .box = { { place.x - size.x / 2, place.y - size.y / 2, -size.z },
             { place.x + size.x / 2, place.y + size.y / 2, 0 } },
  };

  feature.cut.frame = sw_frame_new (feature.position, feature.axis, sw_vec3_axis (0));
  g_array_append_val (plate->features, feature);
  return get (plate, plate->features->len - 1);
}

static SwFeature *
add_hole (Plate *plate, double x, double y, double diameter, double depth)
{
  SwFeature *hole = add (plate, SW_FEATURE_HOLE, sw_vec2 (x, y), sw_vec3 (diameter, diameter, depth));

  hole->diameter = diameter;
  hole->cut.form = SW_CUT_TURNED;
  return hole;
}

static void
set_rectangle (Plate *plate, SwFeature *feature, double along_x, double along_y)
{
  SwSegment *sides = sw_arena_new0 (plate->arena, SwSegment, 4);
  double x = along_x / 2, y = along_y / 2;
  SwVec2 corners[] = { { -x, -y }, { x, -y }, { x, y }, { -x, y } };

  for (int i = 0; i < 4; i++)
    sides[i] = sw_segment_line (corners[i], corners[(i + 1) % 4]);
  feature->shape = SW_SHAPE_RECTANGULAR;
  feature->length = MAX (along_x, along_y);
  feature->width = MIN (along_x, along_y);
  feature->cut.outline = (SwOutline){ sides, 4 };
}

static void
make_plate (Plate *plate)
{
  static const SwSolid no_faces = { 0 };

  *plate = (Plate){ .arena = sw_arena_new (), .features = g_array_new (FALSE, FALSE, sizeof (SwFeature)) };
  plate->body.solid = &no_faces;
  plate->part = (SwPart){ .name = "plate", .quantity = 1, .body = &plate->body, .stock = { 100, 60, 20 } };
  set_rectangle (plate, add (plate, SW_FEATURE_CONTOUR, sw_vec2 (50, 30), plate->part.stock), 100, 60);
  set_rectangle (plate, add (plate, SW_FEATURE_POCKET, sw_vec2 (30, 30), sw_vec3 (30, 20, 8)), 30, 20);
  add_hole (plate, 70, 15, 6.8, 14);
  add_hole (plate, 85, 45, 9, 20);
  add_hole (plate, 65, 45, 9, 20);
}

static void
set_up (Fixture *fixture, gconstpointer unused)
{
  make_plate (&fixture->a);
  make_plate (&fixture->b);
}

static void
tear_down (Fixture *fixture, gconstpointer unused)
{
  sw_arena_free (fixture->a.arena);
  sw_arena_free (fixture->b.arena);
  g_array_unref (fixture->a.features);
  g_array_unref (fixture->b.features);
}

static void
move (SwFeature *feature, const SwFrame *motion)
{
  feature->position = sw_frame_to_world (motion, feature->position);
  feature->axis = sw_frame_direction_to_world (motion, feature->axis);
  feature->box = sw_box_to_world (&feature->box, motion);
  feature->cut.frame = sw_frame_compose (motion, &feature->cut.frame);
}

static void
shift (SwFeature *feature, double x, double y)
{
  SwFrame motion = SW_FRAME_WORLD;

  motion.origin = sw_vec3 (x, y, 0);
  move (feature, &motion);
}

static void
move_all (Plate *plate, SwFrame motion)
{
  for (guint i = 0; i < plate->features->len; i++)
    move (get (plate, i), &motion);
}

/* On its long edge, and end for end. */
static void
stand_up (Plate *plate)
{
  move_all (plate, (SwFrame){ { 100, 20, -60 }, { -1, 0, 0 }, { 0, 0, 1 }, { 0, 1, 0 } });
  plate->part.stock = sw_vec3 (100, 20, 60);
}

static SwAnalysis
analyse (Plate *plate)
{
  for (guint i = 0; i < plate->features->len; i++)
    get (plate, i)->id = i + 1;
  plate->part.features = get (plate, 0);
  plate->part.n_features = plate->features->len;
  return (SwAnalysis){ .parts = &plate->part, .n_parts = 1 };
}

static SwComparison *
compare (Fixture *fixture)
{
  SwAnalysis a = analyse (&fixture->a), b = analyse (&fixture->b);

  return sw_compare (&a, &b, NULL, NULL);
}

static void
assert_changes (const SwChange *changes, guint32 count, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (const SwChange *change = changes; change < changes + count; change++)
    g_string_append_printf (text, "%s%s %u>%u %s", text->len > 0 ? ", " : "",
                            sw_change_kind_get_key (change->kind), change->feature_a, change->feature_b,
                            change->key != NULL ? change->key : "-");
  g_assert_cmpstr (text->str, ==, expected);
}

static void
expect (Fixture *fixture, const char *differences, const char *remarks)
{
  g_autoptr (SwComparison) comparison = compare (fixture);

  assert_changes (comparison->differences, comparison->n_differences, differences);
  assert_changes (comparison->remarks, comparison->n_remarks, remarks);
}

static void
test_same_however_it_lies (Fixture *fixture, gconstpointer unused)
{
  SwFeature *hole = get (&fixture->b, THROUGH_HOLE);

  expect (fixture, "", "");
  hole->position.z = -20;
  hole->axis.z = 1;
  expect (fixture, "", "");
  stand_up (&fixture->b);
  expect (fixture, "", "");
}

static void
test_mirror_image_differs (Fixture *fixture, gconstpointer unused)
{
  for (guint i = BLIND_HOLE; i <= OTHER_THROUGH_HOLE; i++)
    shift (get (&fixture->b, i), 0, 60 - 2 * get (&fixture->b, i)->position.y);

  g_autoptr (SwComparison) comparison = compare (fixture);

  g_assert_cmpuint (comparison->n_differences, >, 0);
}

static void
test_changed_depth (Fixture *fixture, gconstpointer unused)
{
  get (&fixture->b, BLIND_HOLE)->depth = 14.1;
  stand_up (&fixture->b);
  expect (fixture, "resized 3>3 depth", "");

  g_autoptr (SwComparison) comparison = compare (fixture);

  g_assert_cmpfloat (comparison->differences[0].value_a, ==, 14);
  g_assert_cmpfloat (comparison->differences[0].value_b, ==, 14.1);
  g_assert_cmpstr (comparison->differences[0].text, ==,
                   "Hole 3: Depth is 14 mm in the first file and 14.1 mm in the second.");
}

static void
test_moved_hole (Fixture *fixture, gconstpointer unused)
{
  shift (get (&fixture->b, THROUGH_HOLE), 3, -4);
  stand_up (&fixture->b);
  expect (fixture, "moved 4>4 position", "");

  g_autoptr (SwComparison) comparison = compare (fixture);

  g_assert_cmpstr (comparison->differences[0].text, ==,
                   "Hole 4 lies 5 mm away in the second file: X 3, Y -4, Z 0.");
}

static void
test_added_and_removed (Fixture *fixture, gconstpointer unused)
{
  g_array_remove_index (fixture->b.features, BLIND_HOLE);
  add_hole (&fixture->b, 10, 50, 4, 5);
  stand_up (&fixture->b);
  expect (fixture, "removed 3>0 -, added 0>5 -", "");

  g_autoptr (SwComparison) comparison = compare (fixture);

  g_assert_cmpfloat (sw_vec3_distance (comparison->differences[1].box.min, sw_vec3 (8, 48, -5)), <, 1e-9);
}

static void
test_pocket_lengthened_or_turned (Fixture *fixture, gconstpointer unused)
{
  set_rectangle (&fixture->b, get (&fixture->b, POCKET), 20, 30);
  expect (fixture, "moved 2>2 axis", "");
  set_rectangle (&fixture->b, get (&fixture->b, POCKET), 34, 20);
  shift (get (&fixture->b, POCKET), 2, 0);
  expect (fixture, "resized 2>2 length", "");
}

static void
test_outline_changed_within_its_bounds (Fixture *fixture, gconstpointer unused)
{
  SwFeature *pocket = get (&fixture->b, POCKET);
  SwSegment *sides = sw_arena_dup (fixture->b.arena, pocket->cut.outline.segments, 4);

  sides[0].end.x = sides[1].start.x = 12;
  pocket->cut.outline.segments = sides;
  pocket->shape = get (&fixture->a, POCKET)->shape = SW_SHAPE_FREEFORM;
  expect (fixture, "resized 2>2 profile", "");
}

static void
test_stock_grown_at_its_origin (Fixture *fixture, gconstpointer unused)
{
  for (guint i = 0; i < fixture->b.features->len; i++)
    shift (get (&fixture->b, i), i == CONTOUR ? 5 : 10, 0);
  set_rectangle (&fixture->b, get (&fixture->b, CONTOUR), 110, 60);
  fixture->b.part.stock.x = 110;
  expect (fixture, "resized 0>0 stock.length, resized 1>1 length", "");
}

static void
test_thicker_plate_is_not_deeper_holes (Fixture *fixture, gconstpointer unused)
{
  fixture->b.part.stock.z = get (&fixture->b, CONTOUR)->depth = 25;
  get (&fixture->b, THROUGH_HOLE)->depth = get (&fixture->b, OTHER_THROUGH_HOLE)->depth = 25;
  expect (fixture, "resized 0>0 stock.thickness, resized 1>1 depth", "");
}

static void
test_round_part_at_any_angle (Fixture *fixture, gconstpointer unused)
{
  SwFrame about_middle = sw_frame_new (sw_vec3 (50, 50, 0), sw_vec3_axis (2), sw_vec3 (3, 1, 0));
  SwFrame to_middle = SW_FRAME_WORLD;

  for (Plate *plate = &fixture->a; plate <= &fixture->b; plate++)
    {
      SwFeature *contour = get (plate, CONTOUR);

      shift (contour, 0, 20);
      contour->shape = SW_SHAPE_CIRCULAR;
      contour->length = contour->width = 0;
      contour->diameter = plate->part.stock.y = 100;
    }
  to_middle.origin = sw_vec3 (-50, -50, 0);
  move_all (&fixture->b, sw_frame_compose (&about_middle, &to_middle));
  expect (fixture, "", "");
  get (&fixture->b, POCKET)->depth = 9;
  expect (fixture, "resized 2>2 depth", "");
}

static void
test_thread_on_a_plain_solid (Fixture *fixture, gconstpointer unused)
{
  SwFeature *plain = get (&fixture->b, BLIND_HOLE);

  fixture->a.body.kind = SW_BODY_DRAWING;
  get (&fixture->a, BLIND_HOLE)->hole.thread = (SwThread){ "M8", 8, 1.25, 12 };
  expect (fixture, "", "remark 3>3 thread.diameter");

  plain->diameter = 6.647;
  plain->hole.thread_hint = (SwThread){ "M8", 8, 1.25, 0 };
  expect (fixture, "", "remark 3>3 diameter, remark 3>3 thread.diameter");

  plain->diameter = 5;
  plain->hole.thread_hint = (SwThread){ "M6", 6, 1, 0 };
  expect (fixture, "resized 3>3 diameter", "remark 3>3 thread.diameter");

  plain->diameter = 6.8;
  fixture->b.body.kind = SW_BODY_DRAWING;
  expect (fixture, "resized 3>3 thread.diameter", "");
}

static void
test_flat_profile (Fixture *fixture, gconstpointer unused)
{
  g_array_remove_range (fixture->b.features, POCKET, 2);
  for (guint i = 0; i < fixture->b.features->len; i++)
    get (&fixture->b, i)->depth = NAN;
  fixture->b.body.kind = SW_BODY_DRAWING;
  fixture->b.part.stock.z = NAN;
  stand_up (&fixture->a);
  expect (fixture, "", "remark 0>0 depth, remark 2>0 -, remark 3>0 -");
  get (&fixture->b, 1)->diameter = 10;
  expect (fixture, "resized 4>2 diameter", "remark 0>0 depth, remark 2>0 -, remark 3>0 -");
}

static void
test_rims_have_sides (Fixture *fixture, gconstpointer unused)
{
  SwFeature *contour = get (&fixture->b, CONTOUR);

  get (&fixture->a, CONTOUR)->cut.blends.rim_chamfer = 2;
  contour->cut.blends.back_rim_chamfer = 2;
  expect (fixture, "resized 1>1 blends.rim_chamfer, resized 1>1 blends.back_rim_chamfer", "");

  contour->position.z = -20;
  contour->axis.z = 1;
  contour->cut.frame = sw_frame_new (contour->position, contour->axis, sw_vec3_axis (0));
  expect (fixture, "", "");
  contour->cut.blends.rim_chamfer = 0.5;
  expect (fixture, "resized 1>1 blends.back_rim_chamfer", "");
}

static void
test_wrong_unit (Fixture *fixture, gconstpointer unused)
{
  fixture->b.part.stock = sw_vec3_scale (fixture->a.part.stock, 25.4);

  g_autoptr (SwComparison) comparison = compare (fixture);

  assert_changes (comparison->remarks, comparison->n_remarks, "remark 0>0 scale");
  g_assert_nonnull (g_strstr_len (comparison->remarks[0].text, -1, " 25.4 times "));
}

static void
test_assemblies (Fixture *fixture, gconstpointer unused)
{
  SwPart plate = *analyse (&fixture->a).parts;
  SwPart pin = { .name = "pin", .quantity = 2, .body = plate.body, .stock = { 30, 6, 6 } };
  SwPart parts_a[] = { plate, pin }, parts_b[] = { pin, pin, plate };
  SwAnalysis a = { .parts = parts_a, .n_parts = 2 }, b = { .parts = parts_b, .n_parts = 3 };

  parts_b[0].quantity = 4;
  parts_b[1].name = "bar";
  parts_b[1].stock.x = 300;

  g_autoptr (SwComparison) comparison = sw_compare (&a, &b, NULL, NULL);

  assert_changes (comparison->differences, comparison->n_differences, "resized 0>0 quantity, added 0>0 -");
  g_assert_cmpuint (comparison->pairs[0].part_b, ==, 2);
  g_assert_cmpuint (comparison->differences[1].part_b, ==, 1);
}

static void
test_one_among_ten_thousand (Fixture *fixture, gconstpointer unused)
{
  for (Plate *plate = &fixture->a; plate <= &fixture->b; plate++)
    for (int i = 0; i < 10000; i++)
      add_hole (plate, 0.5 + i % 100, 0.3 + 0.6 * floor (i / 100.0), 0.2, 20);
  shift (get (&fixture->b, 7000), 0.1, 0);
  stand_up (&fixture->b);
  expect (fixture, "moved 7001>7001 position", "");
}

static void
test_cancelling (Fixture *fixture, gconstpointer unused)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);
  SwAnalysis a = analyse (&fixture->a);

  g_cancellable_cancel (cancellable);
  g_assert_null (sw_compare (&a, &a, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
add_test (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_test ("/compare/same-however-it-lies", test_same_however_it_lies);
  add_test ("/compare/mirror-image-differs", test_mirror_image_differs);
  add_test ("/compare/changed-depth", test_changed_depth);
  add_test ("/compare/moved-hole", test_moved_hole);
  add_test ("/compare/added-and-removed", test_added_and_removed);
  add_test ("/compare/pocket-lengthened-or-turned", test_pocket_lengthened_or_turned);
  add_test ("/compare/outline-changed-within-its-bounds", test_outline_changed_within_its_bounds);
  add_test ("/compare/stock-grown-at-its-origin", test_stock_grown_at_its_origin);
  add_test ("/compare/thicker-plate-is-not-deeper-holes", test_thicker_plate_is_not_deeper_holes);
  add_test ("/compare/round-part-at-any-angle", test_round_part_at_any_angle);
  add_test ("/compare/thread-on-a-plain-solid", test_thread_on_a_plain_solid);
  add_test ("/compare/flat-profile", test_flat_profile);
  add_test ("/compare/rims-have-sides", test_rims_have_sides);
  add_test ("/compare/wrong-unit", test_wrong_unit);
  add_test ("/compare/assemblies", test_assemblies);
  add_test ("/compare/one-among-ten-thousand", test_one_among_ten_thousand);
  add_test ("/compare/cancelling", test_cancelling);
  return g_test_run ();
}
