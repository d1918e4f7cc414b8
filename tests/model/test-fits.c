#include "model/sw-fits.h"

static void
test_classes_have_the_deviations_of_the_handbook (void)
{
  static const struct
  {
    const char *fit;
    double size, lower, upper; /* in micrometres */
  } rows[] = {
    { "H7", 10, 0, 15 },    { "H7", 10.5, 0, 18 },   { "G6", 5, 4, 12 },     { "F8", 25, 20, 53 },
    { "h6", 20, -13, 0 },   { "g6", 40, -25, -9 },   { "f7", 50, -50, -25 }, { "c11", 45, -290, -130 },
    { "k6", 25, 2, 15 },    { "k8", 25, 0, 33 },     { "p6", 12, 18, 29 },   { "s6", 70, 59, 78 },
    { "j6", 30, -4, 9 },    { "js6", 8, -4.5, 4.5 }, { "J7", 52, -12, 18 },  { "K7", 47, -18, 7 },
    { "M7", 20, -21, 0 },   { "N7", 8, -19, -4 },    { "N9", 8, -36, 0 },    { "N9", 3, -29, -4 },
    { "P7", 25, -35, -14 }, { "P9", 8, -51, -15 },   { "M6", 300, -41, -9 }, { "H13", 9, 0, 220 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      double lower, upper;

      g_test_message ("%g %s", rows[i].size, rows[i].fit);
      g_assert_true (sw_fit_get_deviations (rows[i].fit, rows[i].size, &lower, &upper));
      g_assert_cmpfloat_with_epsilon (1000 * lower, rows[i].lower, 1e-6);
      g_assert_cmpfloat_with_epsilon (1000 * upper, rows[i].upper, 1e-6);
    }
}

static void
test_what_the_tables_lack_is_refused (void)
{
  static const char *const fits[] = { "", "H", "7", "H0", "H19", "Q7", "t6", "j9", "HH7", "H7x" };
  double lower, upper;

  for (gsize i = 0; i < G_N_ELEMENTS (fits); i++)
    g_assert_false (sw_fit_get_deviations (fits[i], 10, &lower, &upper));
  g_assert_false (sw_fit_get_deviations ("H7", 501, &lower, &upper));
  g_assert_false (sw_fit_get_deviations ("H7", 0, &lower, &upper));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fits/deviations", test_classes_have_the_deviations_of_the_handbook);
  g_test_add_func ("/fits/refused", test_what_the_tables_lack_is_refused);
  return g_test_run ();
}
