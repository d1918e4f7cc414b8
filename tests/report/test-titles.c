/* Features of turned and bent parts are named in their own trades' words. */
#include "draw/sw-colour-kinds.h"
#include "report/sw-titles.h"
#include "support/test-pipeline.h"

static void
test_turned_titles (void)
{
  const struct
  {
    SwFeature feature;
    const char *title;
  } cases[] = {
    { { .type = SW_FEATURE_BOSS, .lathe = SW_LATHE_OUTSIDE_DIAMETER, .diameter = 25, .depth = 40 },
      "Diameter Ø25 × 40" },
    { { .type = SW_FEATURE_STEP, .lathe = SW_LATHE_FACE, .diameter = 25 }, "Face Ø25" },
    { { .type = SW_FEATURE_STEP,
        .lathe = SW_LATHE_SHOULDER,
        .diameter = 25,
        .small_diameter = 20,
        .depth = 9 },
      "Shoulder Ø20–25" },
    { { .type = SW_FEATURE_BOSS, .lathe = SW_LATHE_TAPER, .diameter = 6, .depth = 3, .hole.taper = G_PI / 2 },
      "Taper 90° Ø0–6 × 3" },
    { { .type = SW_FEATURE_BOSS,
        .lathe = SW_LATHE_RADIUS,
        .diameter = 30,
        .small_diameter = 20,
        .depth = 5,
        .corner_radius = 5 },
      "Radius R5 Ø20–30 × 5" },
    { { .type = SW_FEATURE_POCKET, .lathe = SW_LATHE_BORE, .diameter = 50, .depth = 12 }, "Bore Ø50 ↧12" },
    { { .type = SW_FEATURE_HOLE, .lathe = SW_LATHE_BORE, .diameter = 8, .through = TRUE },
      "Bore Ø8 through" },
    { { .type = SW_FEATURE_BOSS,
        .lathe = SW_LATHE_THREAD,
        .diameter = 10,
        .depth = 20,
        .hole.thread = { "M10", 10, 1.5, 18 } },
      "Thread M10, 18 long" },
    { { .type = SW_FEATURE_BOSS,
        .lathe = SW_LATHE_THREAD,
        .diameter = 50,
        .depth = 19,
        .hole.thread = { NULL, 50, 1.5, 15 } },
      "Thread Ø50 × 1.5, 15 long" },
    /* A groove's diameter is its outer one, which on a shaft is not that of its bottom. */
    { { .type = SW_FEATURE_GROOVE,
        .lathe = SW_LATHE_GROOVE,
        .groove_side = SW_GROOVE_OUTSIDE,
        .diameter = 20,
        .width = 3,
        .depth = 1 },
      "Outside groove 3 wide to Ø18" },
    { { .type = SW_FEATURE_GROOVE,
        .lathe = SW_LATHE_RELIEF,
        .groove_side = SW_GROOVE_INSIDE,
        .diameter = 20,
        .width = 3,
        .depth = 1 },
      "Relief 3 wide to Ø20" },
    { { .type = SW_FEATURE_GROOVE,
        .lathe = SW_LATHE_GROOVE,
        .groove_side = SW_GROOVE_FACE,
        .diameter = 30,
        .width = 3,
        .depth = 2 },
      "Face groove Ø24–30 ↧2" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *title = sw_feature_get_title (&cases[i].feature, 1, SW_UNITS_MM);

      g_assert_cmpstr (title, ==, cases[i].title);
    }
}

static void
assert_legend (const char *path, const char *expected)
{
  g_autoptr (SwAnalysis) analysis = test_analyse_file (path);
  g_autoptr (GArray) kinds = g_array_new (FALSE, FALSE, sizeof (SwColourKind));
  g_autoptr (GString) names = g_string_new (NULL);

  for (int copy = 0; copy < 2; copy++)
    sw_part_list_colour_kinds (analysis->parts, kinds);
  for (guint i = 0; i < kinds->len; i++)
    g_string_append_printf (names, "%s;", g_array_index (kinds, SwColourKind, i).name);
  g_assert_cmpstr (names->str, ==, expected);
}

static void
test_legends (void)
{
  assert_legend ("tests/data/step/pin.step", "Diameter or face;Taper or radius;");
  assert_legend ("data/samples/switch-cover.step", "Flange;Bend;Cut-out;Slot;Hole;");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/titles/turned", test_turned_titles);
  g_test_add_func ("/titles/legends", test_legends);
  return g_test_run ();
}
