#include "recognize/sw-threads.h"

static void
test_cores_hint_at_their_thread (void)
{
  static const struct
  {
    double bore;
    const char *name;
  } cases[] = {
    { 6.647, "M8" },
    { 6.75, "M8" },
    { 6.8, "M8" },
    { 2.5, "M3" },
    { 3.3, "M4" },
    { 4.134, "M5" },
    { 5, "M6" },
    { 10.2, "M12" },
    { 6.917, "M8x1" },
    { 0.201 * 25.4, "1/4-20 UNC" },
    { 0.159 * 25.4, "#10-32 UNF" },
    { 0.136 * 25.4, "#8-32 UNC" },
    { 25.4 * 27 / 64, "1/2-13 UNC" },
    /* The limits of class 6H and their middle, in full and to two places. */
    { 2.459, "M3" },
    { 2.529, "M3" },
    { 2.53, "M3" },
    { 3.242, "M4" },
    { 3.332, "M4" },
    { 3.422, "M4" },
    { 4.234, "M5" },
    { 4.92, "M6" },
    { 5.035, "M6" },
    { 6.7795, "M8" },
    { 6.78, "M8" },
    { 8.526, "M10" },
    { 10.2735, "M12" },
    { 9.035, "M10x1" },
    /* The roots of bolts. */
    { 4.773, "M6" },
    { 6.466, "M8" },
    { 8.16, "M10" },
    /* Class 2B. */
    { 0.196 * 25.4, "1/4-20 UNC" },
    { 0.2015 * 25.4, "1/4-20 UNC" },
    { 0.0894 * 25.4, "#4-40 UNC" },
    { 0.109 * 25.4, "#6-32 UNC" },
    { 0.314 * 25.4, "3/8-16 UNC" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpstr (sw_thread_guess_from_bore (cases[i].bore).name, ==, cases[i].name);
  g_assert_cmpfloat (sw_thread_guess_from_bore (6.8).pitch, ==, 1.25);
  g_assert_cmpfloat (sw_thread_guess_from_bore (6.8).diameter, ==, 8);
}

static void
test_round_sizes_hint_at_nothing_exotic (void)
{
  static const double bores[] = { 1,    2,     3,     3.175,  3.2,   3.4,        3.5,       3.8, 4,      4.5,
                                  5.1,  5.5,   6,     6.35,   6.6,   7,          8,         9,   10,     10.5,
                                  11,   12,    12.7,  13,     15,    16,         20,        22,  22.225, 25,
                                  32,   0,     NAN,   2.6,    3.05,  4.1,        5.05,      5.2, 6.05,   6.5,
                                  8.05, 10.05, 12.05, 4.7625, 9.525, 0.2 * 25.4, 0.3 * 25.4 };

  for (gsize i = 0; i < G_N_ELEMENTS (bores); i++)
    g_assert_cmpfloat (sw_thread_guess_from_bore (bores[i]).diameter, ==, 0);
}

static void
test_shown_threads_are_completed (void)
{
  static const struct
  {
    SwThread shown;
    double bore;
    const char *name;
    double pitch;
  } cases[] = {
    { { NULL, 8, NAN, 12 }, 6.8, "M8", 1.25 },
    { { NULL, 8, NAN, 12 }, 7, "M8x1", 1 },
    { { NULL, 8, NAN, 12 }, 6.4, "M8", 1.25 },
    { { NULL, 8, NAN, 12 }, NAN, "M8", 1.25 },
    { { "M8", 8, NAN, 12 }, 7, "M8", 1.25 },
    { { NULL, 10, 1, 12 }, 8.5, "M10x1", 1 },
    { { NULL, 6.35, NAN, 12 }, 5.105, "1/4-20 UNC", 1.27 },
    { { NULL, 3.505, NAN, 12 }, 2.705, "#6-32 UNC", 0.79375 },
    { { "M9x0.5", 9, 0.5, 12 }, 8.5, "M9x0.5", 0.5 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      SwThread thread = sw_thread_complete (&cases[i].shown, cases[i].bore);

      g_assert_cmpstr (thread.name, ==, cases[i].name);
      g_assert_cmpfloat_with_epsilon (thread.pitch, cases[i].pitch, 1e-6);
      g_assert_cmpfloat (thread.depth, ==, 12);
    }
}

static void
test_unknown_thread_is_not_guessed (void)
{
  SwThread thread = sw_thread_complete (&(SwThread){ NULL, 13.157, NAN, 10 }, 11.8);

  g_assert_null (thread.name);
  g_assert_true (isnan (thread.pitch));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/threads/cores-hint-at-their-thread", test_cores_hint_at_their_thread);
  g_test_add_func ("/threads/round-sizes-hint-at-nothing-exotic", test_round_sizes_hint_at_nothing_exotic);
  g_test_add_func ("/threads/shown-threads-are-completed", test_shown_threads_are_completed);
  g_test_add_func ("/threads/unknown-thread-is-not-guessed", test_unknown_thread_is_not_guessed);
  return g_test_run ();
}
