/* The verdict and its places in the window. The sample is right, so it is given proofs that are filled in by
 * hand. It is a plate of 240 × 140 × 30. */
#include "app/test-driver.h"

#define IN_METAL "A <b>step</b> runs through metal."
#define MIDDLE_OF_BURIED "X 120  Y 9  Z -22"
#define IN_AIR "A lug is not in the file."
#define ON_FACES "The round pocket is not rebuilt."

/* The first is buried. The second is in the air above the plate, in two blocks that overlap. */
static const SwBox buried = { { 100, 4, -26 }, { 140, 14, -18 } };
static const SwBox lug = { { 100, 120, 0 }, { 140, 136, 12 } };
static const SwBox lug_blocks[] = { { { 100, 120, 0 }, { 130, 136, 12 } },
                                    { { 110, 120, 0 }, { 140, 136, 12 } } };

static SwVerdict next_verdict;
static gboolean keeps_own_proof;

/* The names that the linker's --wrap gives. */
SwAnalysis *analyse (SwDocument *document, const SwOptions *options, const SwProgress *progress,
                     GError **error) __asm__("__real_sw_analyse");
SwAnalysis *analyse_and_judge (SwDocument *document, const SwOptions *options, const SwProgress *progress,
                               GError **error) __asm__("__wrap_sw_analyse");

static const SwFeature *
find_round_pocket (const SwPart *part)
{
  for (const SwFeature *feature = part->features; feature < part->features + part->n_features; feature++)
    if (feature->type == SW_FEATURE_POCKET && sw_same_length (feature->diameter, 50))
      return feature;
  g_assert_not_reached ();
}

static SwProof
make_proof (const SwPart *part, SwArena *arena)
{
  const SwFeature *pocket = find_round_pocket (part);
  const SwProofPlace places[] = {
    { SW_PLACE_EXTRA, lug, { 0 }, 7680, lug_blocks, 2, IN_AIR },
    { SW_PLACE_MISSING, buried, { 0 }, 3200, &buried, 1, IN_METAL },
    { SW_PLACE_EXTRA, pocket->box, pocket->cut.elements, .text = ON_FACES },
  };
  const SwProofPlace unknown = { SW_PLACE_UNKNOWN, pocket->box, pocket->cut.elements,
                                 .text = "No depth is given." };

  if (next_verdict == SW_VERDICT_HOLDS)
    return (SwProof){ SW_VERDICT_HOLDS, 800000, 0, 0, .n_faces = 90 };
  if (next_verdict == SW_VERDICT_FAILS)
    return (SwProof){ SW_VERDICT_FAILS, 800000, 3200, 7680, 90, 2, sw_arena_dup (arena, places, 3), 3 };
  return (SwProof){ SW_VERDICT_UNCHECKED, NAN, NAN, NAN, 0, 0, sw_arena_dup (arena, &unknown, 1), 1 };
}

SwAnalysis *
analyse_and_judge (SwDocument *document, const SwOptions *options, const SwProgress *progress, GError **error)
{
  SwAnalysis *analysis = analyse (document, options, progress, error);
  SwPart *part;

  if (analysis == NULL || keeps_own_proof)
    return analysis;
  analysis->parts = part = sw_arena_dup (analysis->arena, analysis->parts, analysis->n_parts);
  part->proof = make_proof (part, analysis->arena);
  return analysis;
}

static SwWorkpiece *
open_judged (TestWindow *self, const char *extension, SwVerdict verdict)
{
  next_verdict = verdict;
  keeps_own_proof = FALSE;
  g_settings_set_boolean (self->settings, "colour-by-kind", FALSE);
  return test_open_sample (self, extension);
}

static GdkRGBA
get_colour_at (SwViewport *view, SwVec3 point)
{
  return test_get_colour (view, test_project (view, point));
}

static gboolean
is_violet (GdkRGBA colour)
{
  return colour.blue > colour.red + 0.1 && colour.red > colour.green + 0.1;
}

static gboolean
is_lime (GdkRGBA colour)
{
  return colour.green > colour.red + 0.1 && colour.red > colour.blue + 0.05;
}

static void
test_a_proof_that_holds_paints_nothing (TestWindow *self, gconstpointer data)
{
  open_judged (self, "step", SW_VERDICT_HOLDS);
  g_assert_nonnull (
      test_find_label (test_find (self->window, "verdict_bar"), "The features rebuild the part"));
  g_assert_null (test_find (self->window, "next_place"));
  g_assert_null (test_find_label (self->window, "Missing material"));
  g_assert_false (
      is_violet (get_colour_at (test_find (self->window, "model_view"), sw_box_get_centre (&buried))));
}

static void
test_a_failure_says_by_how_much (TestWindow *self, gconstpointer data)
{
  open_judged (self, "step", SW_VERDICT_FAILS);
  g_assert_nonnull (test_find_label (self->window, "The features do not rebuild the part"));
  g_assert_nonnull (test_find_label (self->window, "3200 mm³ (0.4%). Extra material: 7680 mm³ (0.96%). Faces "
                                                   "rebuilt: 88 of 90."));
  g_assert_nonnull (test_find_label (test_find (self->window, "features"), MIDDLE_OF_BURIED));
  test_send ("key ctrl+u");
  test_wait_until (test_find_label (test_find (self->window, "verdict_bar"), "0.195 in³") != NULL);
}

static void
test_material_is_painted (TestWindow *self, gconstpointer extension)
{
  SwWorkpiece *workpiece = open_judged (self, extension, SW_VERDICT_FAILS);
  const SwFeature *pocket = find_round_pocket (sw_workpiece_get_current_part (workpiece));
  SwViewport *view = test_find (self->window, "model_view");
  GdkRGBA single = get_colour_at (view, sw_vec3 (105, 128, 12)),
          doubled = get_colour_at (view, sw_vec3 (120, 128, 12));

  g_assert_true (is_lime (single));
  g_assert_cmpfloat_with_epsilon (doubled.blue, single.blue, 0.02);
  g_assert_true (is_violet (get_colour_at (view, sw_box_get_centre (&buried))));
  g_assert_false (is_violet (get_colour_at (view, sw_vec3 (170, 9, -22))));
  g_assert_nonnull (test_find_label (test_find (view, "legend"), "Missing material"));
  g_assert_nonnull (test_find_label (test_find (view, "legend"), "Extra material"));
  if (g_str_equal (extension, "step"))
    g_assert_true (is_lime (get_colour_at (view, sw_vec3_add (pocket->position, sw_vec3 (-15, 20, -7)))));

  /* From below, the whole plate hides the lug. */
  test_send ("key 4");
  test_wait_until (sw_viewport_get_camera (view)->elevation < -1.5);
  test_settle (self);
  g_assert_true (is_lime (get_colour_at (view, sw_box_get_centre (&lug))));
}

static void
wait_until_framed (SwViewport *view, const SwBox *box)
{
  test_wait_until (sw_vec3_distance (sw_viewport_get_camera (view)->centre, sw_box_get_centre (box)) < 1e-3);
}

static void
test_a_click_frames_a_place (TestWindow *self, gconstpointer data)
{
  SwViewport *view;
  double scale;

  open_judged (self, "step", SW_VERDICT_FAILS);
  view = test_find (self->window, "model_view");
  scale = sw_viewport_get_camera (view)->scale;
  test_click_label (test_find (self->window, "features"), MIDDLE_OF_BURIED);
  wait_until_framed (view, &buried);
  g_assert_nonnull (test_find_label (test_find (self->window, "inspector"), IN_METAL));
  g_assert_cmpfloat (sw_viewport_get_camera (view)->scale, >, 2 * scale);
  g_assert_true (is_violet (get_colour_at (view, sw_box_get_centre (&buried))));
  g_assert_nonnull (
      test_find_label (test_find (self->window, "inspector"), "X 100 to 140, Y 4 to 14, Z -26 to -18 mm"));

  test_click_label (self->window, "Next Place");
  test_wait_until (test_find_label (test_find (self->window, "inspector"), ON_FACES) != NULL);
  test_click_label (self->window, "Next Place");
  wait_until_framed (view, &lug);
}

static void
test_what_is_not_proved_still_has_places (TestWindow *self, gconstpointer data)
{
  SwBox box;

  open_judged (self, "dxf", SW_VERDICT_UNCHECKED);
  g_assert_nonnull (test_find_label (self->window, "The features are not proved"));
  g_assert_nonnull (test_find_label (test_find (self->window, "features"), "Place 1"));
  test_click_label (test_find (self->window, "features"), "No depth is given.");
  test_wait_until (test_find_label (test_find (self->window, "inspector"), "Entities in the File") != NULL);
  test_settle (self);
  box = sw_viewport_get_selection_box (test_find (self->window, "flat_view"));
  /* Its longest line is the top of the Ø88 hub, which has the pocket's mouth on it. */
  g_assert_cmpfloat_with_epsilon (sw_box_get_size (&box).x, 88, 0.01);
}

static void
test_a_drawing_is_proved_by_its_views (TestWindow *self, gconstpointer data)
{
  GtkWidget *bar;

  keeps_own_proof = TRUE;
  test_open_sample (self, "dxf");
  bar = test_find (self->window, "verdict_bar");
  g_assert_nonnull (test_find_label (bar, "The features rebuild the part"));
  g_assert_nonnull (test_find_label (bar, "They account for every line of the 2 views"));
  g_assert_null (test_find (self->window, "next_place"));
}

static void
test_a_drawing_names_its_places (TestWindow *self, gconstpointer data)
{
  open_judged (self, "dxf", SW_VERDICT_FAILS);
  g_assert_nonnull (test_find_label (self->window, "3 places on the drawing need checking."));
  g_assert_null (test_find_label (self->window, "Faces rebuilt"));
  test_click_label (test_find (self->window, "features"), MIDDLE_OF_BURIED);
  test_wait_until (test_find_label (test_find (self->window, "inspector"), IN_METAL) != NULL);
}

int
main (int argc, char **argv)
{
  test_driver_init (&argc, &argv);
  test_driver_add ("/proof/holds", test_a_proof_that_holds_paints_nothing, NULL);
  test_driver_add ("/proof/fails", test_a_failure_says_by_how_much, NULL);
  test_driver_add ("/proof/unchecked", test_what_is_not_proved_still_has_places, NULL);
  test_driver_add ("/proof/drawing/holds", test_a_drawing_is_proved_by_its_views, NULL);
  test_driver_add ("/proof/drawing/fails", test_a_drawing_names_its_places, NULL);
  test_driver_add ("/proof/paint/solid", test_material_is_painted, "step");
  test_driver_add ("/proof/paint/wireframe", test_material_is_painted, "igs");
  test_driver_add ("/proof/paint/frame", test_a_click_frames_a_place, NULL);
  return g_test_run ();
}
