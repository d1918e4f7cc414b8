/* The classifier on cuts that are written down directly, in a stock of 100 × 60 × 20. */
#include "recognize/sw-recognize.h"
#include "support/test-features.h"

typedef struct
{
  SwAnalysis *analysis;
  SwPart part;
  SwOptions options;
} Fixture;

static void
set_up (Fixture *self, gconstpointer unused)
{
  g_autoptr (SwDocument) document = sw_document_new ("STEP");

  self->analysis = sw_analysis_new (document);
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  sw_analysis_unref (self->analysis);
}

/* The lines through @points; bit i of @open marks line i as open. A turned cut's chain does not close. */
static SwCut
make_cut (Fixture *self, SwCutForm form, SwFrame frame, const SwVec2 *points, guint32 n_points, guint open)
{
  SwCut cut = sw_cut_new (form, SW_CUT_REMOVED, &frame);
  SwSegment *segments = sw_arena_new0 (self->analysis->arena, SwSegment, n_points);

  for (guint32 i = 0; i < n_points; i++)
    {
      segments[i] = sw_segment_line (points[i], points[(i + 1) % n_points]);
      segments[i].open = open >> i & 1;
    }
  cut.outline = (SwOutline){ segments, n_points - (form == SW_CUT_TURNED) };
  return cut;
}

static const SwPart *
recognize (Fixture *self, const SwCut *cut)
{
  const SwCutSet cuts = {
    .axes = SW_FRAME_WORLD, .stock = { { 0, 0, 0 }, { 100, 60, 20 } }, .cuts = cut, .n_cuts = 1
  };

  g_assert_true (sw_recognize (&cuts, &self->options, self->analysis, &self->part, NULL, NULL));
  return &self->part;
}

static SwFrame
look (SwVec3 from, SwVec3 along)
{
  return sw_frame_new (from, along, sw_vec3_axis (0));
}

static void
test_slot_swept_along_itself_is_entered_from_its_mouth (Fixture *self, gconstpointer unused)
{
  const SwVec2 section[] = { { 30, 0 }, { 38, 0 }, { 38, 5 }, { 30, 5 } };
  SwCut cut = make_cut (self, SW_CUT_SWEPT, look (sw_vec3 (0, 0, 20), sw_vec3_axis (1)), section, 4, 1);
  const SwFeature *slot;

  cut.depth = 60;
  cut.through = TRUE;
  slot = test_find_feature (recognize (self, &cut), SW_FEATURE_SLOT, .length = 60, .width = 8, .depth = 5);
  g_assert_cmpuint (slot->slot.open_ends, ==, 2);
  g_assert_false (slot->through);
  test_assert_length (sw_vec3_distance (slot->position, sw_vec3 (34, 30, 0)), 0);
}

static void
test_machined_side_is_turned_up (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 4, 0 }, { 4, 10 }, { 0, 14 } };
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (80, 10, 0), sw_vec3_axis (2)), chain, 3, 0);
  const SwFeature *hole =
      test_find_feature (recognize (self, &cut), SW_FEATURE_HOLE, .diameter = 8, .depth = 10);

  test_assert_length (sw_vec3_distance (hole->position, sw_vec3 (20, 10, 0)), 0);
  test_assert_length (hole->axis.z, -1);
  test_assert_degrees (hole->hole.tip_angle, 90);
  test_assert_length (hole->hole.tip_depth, 14);
  test_assert_length (
      sw_vec3_distance (sw_frame_to_world (&self->part.frame, hole->position), sw_vec3 (80, 10, 0)), 0);
}

static void
test_through_hole_starts_at_its_wide_end (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 3, 0 }, { 3, 17 }, { 6, 20 } };
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (20, 10, 0), sw_vec3_axis (2)), chain, 3, 0);
  const SwHole *hole;

  cut.through = TRUE;
  hole = &test_find_feature (recognize (self, &cut), SW_FEATURE_HOLE, .diameter = 6, .depth = 20)->hole;
  test_assert_length (hole->countersink.diameter, 12);
  test_assert_degrees (hole->countersink.angle, 90);
  test_assert_length (hole->back_countersink.diameter, 0);
}

static void
test_largest_drill_parts_holes_from_pockets (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 15, 0 }, { 15, 6 }, { 5, 6 }, { 5, 20 } };
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (20, 20, 0), sw_vec3_axis (2)), chain, 4, 0);

  cut.through = TRUE;
  test_assert_length (test_find_feature (recognize (self, &cut), SW_FEATURE_HOLE, .diameter = 10, .depth = 20)
                          ->hole.counterbore.diameter,
                      30);

  self->options.largest_drill = 25;
  g_assert_cmpuint (recognize (self, &cut)->n_features, ==, 2);
  g_assert_false (
      test_find_feature (&self->part, SW_FEATURE_POCKET, SW_SHAPE_CIRCULAR, .diameter = 30, .depth = 6)
          ->through);
  test_assert_length (
      test_find_feature (&self->part, SW_FEATURE_HOLE, .diameter = 10, .depth = 14)->position.z, -6);
}

static void
test_wide_groove_in_a_bore (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 20, 0 }, { 20, 6 }, { 22, 6 }, { 22, 9 }, { 20, 9 }, { 20, 20 } };
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (30, 30, 0), sw_vec3_axis (2)), chain, 6, 0);

  cut.through = TRUE;
  g_assert_cmpint (
      test_find_feature (recognize (self, &cut), SW_FEATURE_GROOVE, .diameter = 44, .width = 3, .depth = 2)
          ->groove_side,
      ==, SW_GROOVE_INSIDE);
}

static void
test_parallelogram_is_no_rectangle (Fixture *self, gconstpointer unused)
{
  const SwVec2 plan[] = { { 10, 10 }, { 40, 10 }, { 41, 30 }, { 11, 30 } };
  SwCut cut = make_cut (self, SW_CUT_SWEPT, look (sw_vec3 (0, 0, 0), sw_vec3_axis (2)), plan, 4, 0);

  cut.depth = 5;
  test_assert_length (
      test_find_feature (recognize (self, &cut), SW_FEATURE_POCKET, SW_SHAPE_FREEFORM, 31, 20, 5)->area, 600);
}

/* Four arcs that make an oval of 26 by 14, turned by 40 degrees. */
static void
test_tilted_oval (Fixture *self, gconstpointer unused)
{
  double turn = sw_radians (40), half = atan2 (8, 15);
  SwVec2 centre = { 50, 30 }, along = sw_vec2_polar (1, turn), across = sw_vec2_left (along);
  const SwSegment plan[] = {
    sw_segment_arc (sw_vec2_step (centre, along, 8), 5, turn - G_PI / 2 + half, G_PI - 2 * half),
    sw_segment_arc (sw_vec2_step (centre, across, -15), 22, turn + G_PI / 2 - half, 2 * half),
    sw_segment_arc (sw_vec2_step (centre, along, -8), 5, turn + G_PI / 2 + half, G_PI - 2 * half),
    sw_segment_arc (sw_vec2_step (centre, across, 15), 22, turn - G_PI / 2 - half, 2 * half),
  };
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &SW_FRAME_WORLD);

  cut.outline = (SwOutline){ plan, G_N_ELEMENTS (plan) };
  cut.depth = 4;
  g_assert_nonnull (
      test_find_feature (recognize (self, &cut), SW_FEATURE_POCKET, SW_SHAPE_FREEFORM, 26, 14, 4));
}

static void
test_curved_slot (Fixture *self, gconstpointer unused)
{
  const SwSegment plan[] = {
    sw_segment_arc (sw_vec2 (20, 20), 33, 0, G_PI / 2),
    sw_segment_arc (sw_vec2 (20, 50), 3, G_PI / 2, G_PI),
    sw_segment_arc (sw_vec2 (20, 20), 27, G_PI / 2, -G_PI / 2),
    sw_segment_arc (sw_vec2 (50, 20), 3, G_PI, G_PI),
  };
  SwCut cut = sw_cut_new (SW_CUT_SWEPT, SW_CUT_REMOVED, &SW_FRAME_WORLD);

  cut.outline = (SwOutline){ plan, G_N_ELEMENTS (plan) };
  cut.depth = 4;
  test_find_feature (recognize (self, &cut), SW_FEATURE_SLOT, .length = 15 * G_PI + 6, .width = 6,
                     .depth = 4);
}

/* The volume of all features together; each line of a section turns into a frustum. */
static double
measure_turned_volume (Fixture *self)
{
  double volume = 0;

  for (guint32 i = 0; i < self->part.n_features; i++)
    {
      SwPieces pieces = sw_cut_get_pieces (&self->part.features[i].cut, self->analysis->arena);
      const SwOutline *outline = &pieces.items->outline;
      double own = 0;

      g_assert_cmpuint (pieces.count, ==, 1);
      for (guint32 k = 0; k < outline->n_segments; k++)
        {
          SwVec2 a = outline->segments[k].start, b = outline->segments[k].end;

          own += G_PI / 3 * (a.x * a.x + a.x * b.x + b.x * b.x) * (b.y - a.y);
        }
      volume += fabs (pieces.items->turned ? own : sw_outline_get_area (outline) * pieces.items->depth);
    }
  return volume;
}

static void
test_volume_only_where_sizes_fall_short (Fixture *self, gconstpointer unused)
{
  enum
  {
    BLIND,
    THROUGH,
    OUTSIDE
  };

  static const struct
  {
    const char *name;
    gboolean has_volume;
    int kind;
    guint32 n_points;
    SwVec2 chain[6];
  } cases[] = {
    { "through hole", FALSE, THROUGH, 2, { { 3, 0 }, { 3, 20 } } },
    { "drilled hole", FALSE, BLIND, 3, { { 3, 0 }, { 3, 10 }, { 0, 12 } } },
    { "counterbore", FALSE, THROUGH, 4, { { 6, 0 }, { 6, 5 }, { 3, 5 }, { 3, 20 } } },
    { "countersinks", FALSE, THROUGH, 4, { { 6, 0 }, { 3, 3 }, { 3, 19 }, { 4, 20 } } },
    { "countersink with its apex in the air", FALSE, THROUGH, 3, { { 12, 0 }, { 8, 10 }, { 8, 20 } } },
    { "chamfered counterbore", FALSE, THROUGH, 5, { { 7, 0 }, { 6, 1 }, { 6, 8 }, { 3, 8 }, { 3, 20 } } },
    { "face groove", FALSE, BLIND, 4, { { 9, 0 }, { 9, 3 }, { 6, 3 }, { 6, 0 } } },
    { "shaft groove", FALSE, OUTSIDE, 4, { { 9, 0 }, { 7, 0 }, { 7, 3 }, { 9, 3 } } },
    { "pocket with a broken edge", FALSE, BLIND, 4, { { 21, 0 }, { 20, 1 }, { 20, 8 }, { 0, 8 } } },
    { "taper", TRUE, THROUGH, 2, { { 5, 0 }, { 4, 20 } } },
    { "cone alone", TRUE, BLIND, 2, { { 5, 0 }, { 0, 5 } } },
    { "cone under a counterbore", TRUE, THROUGH, 4, { { 6, 0 }, { 6, 5 }, { 3, 7 }, { 3, 20 } } },
    { "countersink with its apex under the floor",
      TRUE,
      BLIND,
      4,
      { { 8, 0 }, { 6, 2 }, { 6, 4 }, { 0, 4 } } },
    { "floor chamfer", TRUE, BLIND, 4, { { 5, 0 }, { 5, 7 }, { 4, 8 }, { 0, 8 } } },
    { "V groove", TRUE, OUTSIDE, 3, { { 9, 0 }, { 7, 2 }, { 9, 4 } } },
    { "groove between unequal diameters", TRUE, OUTSIDE, 4, { { 9, 0 }, { 7, 0 }, { 7, 3 }, { 12, 3 } } },
    { "low island", TRUE, BLIND, 4, { { 9, 0 }, { 9, 3 }, { 6, 3 }, { 6, 1 } } },
    { "pocket with a large chamfer", TRUE, BLIND, 4, { { 22, 0 }, { 20, 2 }, { 20, 8 }, { 0, 8 } } },
    { "pocket with a long lead-in", TRUE, BLIND, 4, { { 20.5, 0 }, { 20, 5 }, { 20, 8 }, { 0, 8 } } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (30, 30, 0), sw_vec3_axis (2)), cases[i].chain,
                            cases[i].n_points, 0);

      g_test_message ("%s", cases[i].name);
      cut.through = cases[i].kind == THROUGH;
      cut.outside = cases[i].kind == OUTSIDE;
      g_assert_cmpuint (recognize (self, &cut)->n_features, ==, 1);
      g_assert_cmpuint (self->part.features->cut.volume.count, ==, cases[i].has_volume);
    }
}

/* Ø10, a chamber of Ø40 × 10, and Ø10 again, with a mouth that slopes by 2 mm either way. */
static void
test_split_bores_fill_the_whole_stack (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 5, 0 }, { 5, 3 }, { 20, 3 }, { 20, 13 }, { 5, 13 }, { 5, 17 } };
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (30, 30, 3), sw_vec3_axis (2)), chain, 6, 0);

  cut.through = TRUE;
  cut.box = (SwBox){ { 10, 10, 1 }, { 50, 50, 20 } };
  g_assert_cmpuint (recognize (self, &cut)->n_features, ==, 3);
  test_assert_length (measure_turned_volume (self), G_PI * (25 * (5 + 4) + 400 * 10));
  g_assert_cmpuint (test_find_feature (&self->part, SW_FEATURE_HOLE, .depth = 4)->cut.volume.count, ==, 0);
}

/* Ø6 along (2, 2, 1) through a plate: each rim is cleared by r tan a, with tan a = √8. */
static void
test_slanted_hole_clears_both_rims (Fixture *self, gconstpointer unused)
{
  const SwVec2 chain[] = { { 3, 0 }, { 3, 60 } };
  double half = 3 * sqrt (5);
  SwCut cut = make_cut (self, SW_CUT_TURNED, look (sw_vec3 (10, 10, 0), sw_vec3 (2, 2, 1)), chain, 2, 0);

  cut.through = TRUE;
  cut.box = (SwBox){ { 10 - half, 10 - half, 0 }, { 50 + half, 50 + half, 20 } };
  test_find_feature (recognize (self, &cut), SW_FEATURE_HOLE, .diameter = 6, .depth = 60);
  test_assert_length (measure_turned_volume (self), G_PI * 9 * (60 + 2 * 3 * sqrt (8)));
}

static void
test_rims_of_a_round_pocket (Fixture *self, gconstpointer unused)
{
  const SwSegment chain[] = { sw_segment_arc (sw_vec2 (22, 2), 2, -G_PI / 2, -G_PI / 2),
                              sw_segment_line (sw_vec2 (20, 2), sw_vec2 (20, 17)),
                              sw_segment_line (sw_vec2 (20, 17), sw_vec2 (23, 20)) };
  SwFrame frame = look (sw_vec3 (30, 30, 0), sw_vec3_axis (2));
  SwCut cut = sw_cut_new (SW_CUT_TURNED, SW_CUT_REMOVED, &frame);
  const SwFeature *pocket;

  cut.outline = (SwOutline){ chain, G_N_ELEMENTS (chain) };
  cut.through = TRUE;
  pocket = test_find_feature (recognize (self, &cut), SW_FEATURE_POCKET, .diameter = 40, .depth = 20);
  test_assert_length (pocket->cut.blends.rim_chamfer, 3);
  test_assert_length (pocket->cut.blends.back_rim_radius, 2);
  test_assert_length (pocket->cut.blends.rim_radius + pocket->cut.blends.back_rim_chamfer, 0);
  g_assert_true (
      sw_piece_contains (pocket->cut.volume.items, sw_vec3_add (pocket->position, sw_vec3 (22, 0, -0.5))));
  g_assert_false (
      sw_piece_contains (pocket->cut.volume.items, sw_vec3_add (pocket->position, sw_vec3 (22, 0, -19.5))));
}

/* Whichever end the finder starts from, and whichever way up the file lies, the larger rim ends on top. */
static void
test_larger_rim_is_turned_up (Fixture *self, gconstpointer unused)
{
  const SwVec2 plan[] = { { -20, -10 }, { 20, -10 }, { 20, 10 }, { -20, 10 } };

  for (int variant = 0; variant < 8; variant++)
    {
      gboolean from_top = variant & 1, larger_behind = variant >> 1 & 1;
      SwCut cut =
          make_cut (self, SW_CUT_SWEPT,
                    look (sw_vec3 (50, 30, 20 * from_top), sw_vec3 (0, 0, from_top ? -1 : 1)), plan, 4, 0);
      const SwFeature *feature;

      cut.role = variant & 4 ? SW_CUT_BASE : SW_CUT_REMOVED;
      cut.depth = 20;
      cut.through = TRUE;
      cut.blends.rim_chamfer = larger_behind ? 1 : 3;
      cut.blends.back_rim_chamfer = larger_behind ? 3 : 1;
      feature = recognize (self, &cut)->features;
      test_assert_length (feature->axis.z, -1);
      test_assert_length (feature->cut.blends.rim_chamfer, 3);
      test_assert_length (feature->cut.blends.back_rim_chamfer, 1);
      test_assert_length (sw_frame_to_world (&self->part.frame, feature->position).z,
                          from_top != larger_behind ? 20 : 0);
    }
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add ("/classifier/slot-swept-along-itself", test_slot_swept_along_itself_is_entered_from_its_mouth);
  add ("/classifier/machined-side-is-turned-up", test_machined_side_is_turned_up);
  add ("/classifier/through-hole-starts-at-its-wide-end", test_through_hole_starts_at_its_wide_end);
  add ("/classifier/largest-drill-parts-holes-from-pockets", test_largest_drill_parts_holes_from_pockets);
  add ("/classifier/wide-groove-in-a-bore", test_wide_groove_in_a_bore);
  add ("/classifier/parallelogram-is-no-rectangle", test_parallelogram_is_no_rectangle);
  add ("/classifier/tilted-oval", test_tilted_oval);
  add ("/classifier/curved-slot", test_curved_slot);
  add ("/classifier/volume-only-where-sizes-fall-short", test_volume_only_where_sizes_fall_short);
  add ("/classifier/split-bores-fill-the-whole-stack", test_split_bores_fill_the_whole_stack);
  add ("/classifier/slanted-hole-clears-both-rims", test_slanted_hole_clears_both_rims);
  add ("/classifier/rims-of-a-round-pocket", test_rims_of_a_round_pocket);
  add ("/classifier/larger-rim-is-turned-up", test_larger_rim_is_turned_up);
  return g_test_run ();
}
