#include "base/sw-number.h"

#include <math.h>
#include <string.h>

static void
assert_parses_as_strtod (const char *text)
{
  const char *cursor = text, *end = text + strlen (text);
  double value = NAN;

  g_assert_true (sw_number_parse (&cursor, end, &value));
  g_assert_true (cursor == end);
  if (value != g_ascii_strtod (text, NULL))
    g_error ("%s was read as %.17g", text, value);
}

static void
test_parse_forms (void)
{
  static const struct
  {
    const char *text;
    double value;
    int length;
  } cases[] = {
    { "2.5,", 2.5, 3 },  { "-.5", -0.5, 3 },      { "+7.", 7, 3 },    { "1.5D3;", 1500, 5 },
    { "25e-1", 2.5, 5 }, { "1.d+002", 100, 7 },   { "3E", 3, 1 },     { "3E+,", 3, 1 },
    { "1.2.3", 1.2, 3 }, { "1D-300", 1e-300, 6 }, { "1E-999", 0, 6 }, { "0E999", 0, 5 },
    { "4F5", 4, 1 },     { "12Hname", 12, 2 },
  };

  static const char *const refused[] = { "",   "-",   ".",   "-.E5",  "E5",
                                         " 1", "nan", "inf", "1E999", "1E99999999999" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *cursor = cases[i].text;
      double value = NAN;

      g_assert_true (sw_number_parse (&cursor, cursor + strlen (cursor), &value));
      g_assert_cmpfloat (value, ==, cases[i].value);
      g_assert_cmpint (cursor - cases[i].text, ==, cases[i].length);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      const char *cursor = refused[i];
      double value;

      g_assert_false (sw_number_parse (&cursor, cursor + strlen (cursor), &value));
      g_assert_true (cursor == refused[i]);
    }
}

static void
test_parse_stops_at_end (void)
{
  const char *text = "12.3456789012E1";
  const double expected[] = { 1, 12, 12, 12.3, 12.34, 12.345, 12.3456, 12.34567, 12.345678, 12.3456789 };

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      const char *cursor = text;
      double value = NAN;

      g_assert_true (sw_number_parse (&cursor, text + i + 1, &value));
      g_assert_cmpfloat (value, ==, expected[i]);
    }
}

static void
test_parse_rounds_correctly (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  assert_parses_as_strtod ("9007199254740993");
  assert_parses_as_strtod ("9007199254740993.0000000000001");
  assert_parses_as_strtod ("1.000000000000000000000");
  assert_parses_as_strtod ("0.99999999999999999999");
  for (int i = 0; i < 200000; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      int n_digits = g_rand_int_range (random, 1, 27);

      for (int digit = 0; digit < n_digits; digit++)
        g_string_append_c (text, (char) g_rand_int_range (random, '0', '9' + 1));
      g_string_insert_c (text, g_rand_int_range (random, 0, n_digits + 1), '.');
      if (g_rand_boolean (random))
        g_string_append_printf (text, "E%d", g_rand_int_range (random, -60, 30));
      assert_parses_as_strtod (text->str);
    }
}

static void
test_format (void)
{
  static const struct
  {
    double value;
    int decimals;
    const char *text;
  } cases[] = {
    { 2.5, 3, "2.5" },
    { 100, 3, "100" },
    { 100, 0, "100" },
    { -0.0004, 3, "0" },
    { -0.0625, 4, "-0.0625" },
    { 0.9996, 3, "1" },
    { 1.005, 2, "1" },
    { 0.125, 2, "0.12" },
    { -0.5, 0, "0" },
    { 1e-9, 9, "0.000000001" },
    { 1e12 + 0.5, 9, "1000000000000.5" },
    { -1e100, 2, "-1e+100" },
    { -18.04251, 3, "-18.043" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      SwNumberText number = sw_number_format (cases[i].value, cases[i].decimals);

      g_assert_cmpstr (number.text, ==, cases[i].text);
    }
}

static void
test_format_agrees_with_printf (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int i = 0; i < 50000; i++)
    {
      double value = g_rand_int_range (random, -9999999, 9999999) / 1e4;
      SwNumberText number = sw_number_format (value, 3);
      char expected[G_ASCII_DTOSTR_BUF_SIZE];

      g_ascii_formatd (expected, sizeof expected, "%.3f", value);
      g_assert_cmpfloat (g_ascii_strtod (number.text, NULL), ==, g_ascii_strtod (expected, NULL));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/number/parse-forms", test_parse_forms);
  g_test_add_func ("/number/parse-stops-at-end", test_parse_stops_at_end);
  g_test_add_func ("/number/parse-rounds-correctly", test_parse_rounds_correctly);
  g_test_add_func ("/number/format", test_format);
  g_test_add_func ("/number/format-agrees-with-printf", test_format_agrees_with_printf);
  return g_test_run ();
}
