/* IGES as it is really written, and as it gets damaged. */
#include "base/sw-error.h"
#include "pipeline/sw-pipeline.h"
#include "support/test-iges.h"

#include <string.h>

/* Two lines that lie in no one plane; the first is 5 long. */
#define WIRES "110,0.,0.,0.,3.,4.,0.;\n110,0.,9.,1.,0.,9.,7.;\n"

static double
get_first_length (const GString *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwDocument) document = test_iges_load_text (text, &error);
  const SwWireframe *wireframe;

  g_assert_no_error (error);
  g_assert_cmpint (document->bodies->kind, ==, SW_BODY_WIREFRAME);
  wireframe = document->bodies->wireframe;
  g_assert_cmpuint (wireframe->n_wires, ==, 2);
  return wireframe->wires->arc.range.to - wireframe->wires->arc.range.from;
}

static void
test_numbers_in_any_spelling (void)
{
  static const char *const lines[] = {
    "110,0.0D0,0.0D0,0.0D0,0.3D1,+400.D-2,0.0D0;",
    "110, 0 , 0 , 0 , 3 , 4 , 0 ;",
    "110,,,,3.,4.;",
    "110,0.,0.,0.,3.,4.,0.,0,0;free text; after the end",
    "110,0.,0.,0.,.3E 1,4.,-0.;",
    "110,0.000000000000000000,0.000000000000000000,0.00000000000000,3.000000000000000000,4.,0.;",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    {
      g_autofree char *entities = g_strconcat (lines[i], strchr (WIRES, '\n'), NULL);
      g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, entities);

      g_assert_cmpfloat_with_epsilon (get_first_length (text), 5, 1e-12);
    }
}

static void
test_lines_in_any_layout (void)
{
  static const char *const changes[][2] = {
    { "\n", "\r\n" },
    { "\n", "\r" },
    { "\n", "" },
    { "\n", "   \n\n" },
    { "P      ", "P000000" },
    { "00000000D", "       0D" },
    { "00000000D", " 0 0 0 0D" },
    { "G      2", "      G      2" },
    { "0.;       ", "0.;" },
    { "a name", "a näme" },
    { "G      1", "G      1 and a remark" },
    { "44Ha name with , and ;", "40Ha name with   and  " },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (GString) text = test_iges_write ("1.,10,2HCM", WIRES);

      g_assert_cmpuint (g_string_replace (text, changes[i][0], changes[i][1], 0), >, 0);
      g_assert_cmpfloat_with_epsilon (get_first_length (text), 50, 1e-12);
    }
}

static void
test_other_delimiters (void)
{
  g_autoptr (GString) text = test_iges_write ("1.,10,2HCM", WIRES);

  g_strdelimit (text->str, ",", '/');
  g_strdelimit (text->str, ";", '#');
  g_assert_cmpuint (g_string_replace (text, "//4HTEST/", "1H//1H#//", 1), ==, 1);
  g_assert_cmpfloat_with_epsilon (get_first_length (text), 50, 1e-12);
}

static void
test_units_and_scale (void)
{
  static const struct
  {
    const char *fields;
    double length;
    SwUnitOrigin origin;
    const char *warning;
  } cases[] = {
    { "1.,1,4HINCH", 127, SW_UNIT_READ, NULL },
    { "1.,6,1HM", 5000, SW_UNIT_READ, NULL },
    { "1.,3,2Hft", 1524, SW_UNIT_READ, NULL },
    { ",2,", 5, SW_UNIT_READ, NULL },
    { "0.25,2,2HMM", 20, SW_UNIT_READ, "0.25 times" },
    { "1.,,", 127, SW_UNIT_ASSUMED, "no unit" },
    { "1.,2,4HINCH", 5, SW_UNIT_ASSUMED, "both MM and IN" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = test_iges_write (cases[i].fields, WIRES);
      g_autoptr (SwDocument) document = test_iges_load_text (text, NULL);

      g_assert_cmpfloat_with_epsilon (get_first_length (text), cases[i].length, 1e-9);
      g_assert_cmpint (document->unit_origin, ==, cases[i].origin);
      g_assert_cmpuint (document->warnings.count, ==, cases[i].warning != NULL);
      g_assert_true (cases[i].warning == NULL || test_has_warning (document, cases[i].warning));
    }
}

static void
test_unit_given_by_the_user (void)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_iges_write ("1.,,", WIRES));
  g_autoptr (SwDocument) document = sw_load_bytes (bytes, "test.igs", &(SwOptions){ .unit = 10 }, NULL, NULL);

  g_assert_cmpint (document->unit_origin, ==, SW_UNIT_GIVEN);
  g_assert_cmpuint (document->warnings.count, ==, 0);
  g_assert_cmpfloat_with_epsilon (document->bodies->wireframe->wires->arc.range.to, 50, 1e-9);
}

static void
assert_fails (const GString *text, SwError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (test_iges_load_text (text, &error));
  g_assert_error (error, SW_ERROR, (int) code);
  if (strstr (error->message, words) == NULL)
    g_error ("“%s” lacks “%s”", error->message, words);
}

static void
test_faults_are_named (void)
{
  static const struct
  {
    const char *entities;
    SwError code;
    const char *words;
  } cases[] = {
    { "110,0.,NaN,0.,1.,1.,1.;", SW_ERROR_SYNTAX,
      "test.igs: line 6, entity 1 (type 110): a parameter is not" },
    { "110,0.,1.E999,0.,1.,1.,1.;", SW_ERROR_SYNTAX, "finite" },
    { "110,0.,2HNO,0.,1.,1.,1.;", SW_ERROR_SYNTAX, "a string stands" },
    { "110,0.,1.E30,0.,1.,1.,1.;", SW_ERROR_LIMIT, "coordinate" },
    { "110,0.,0.,0.,1.,\n" WIRES, SW_ERROR_SYNTAX, "break off" },
    { "102,1,3;\n102,1,1;", SW_ERROR_SYNTAX, "cycle" },
    { "110,0.,0.,0.,1.,1.,1.; | matrix=3\n124,1,0,0,0,0,1,0,0,0,0,1,0; | matrix=3", SW_ERROR_SYNTAX,
      "cycle" },
    { "408,3,0.,0.,0.;\n308,0,1HA,1,5;\n408,3,0.,0.,0.;", SW_ERROR_SYNTAX, "cycle" },
    { "102,2000000000,3;\n" WIRES, SW_ERROR_SYNTAX, "count" },
    { "102,-1,3;\n" WIRES, SW_ERROR_SYNTAX, "count" },
    { "126,1E9,1,0,0,1,0,0.,0.,1.,1.;", SW_ERROR_SYNTAX, "count" },
    { "102,1,99;", SW_ERROR_SYNTAX, "entity 99, which does not exist" },
    { "102,1,4;\n" WIRES, SW_ERROR_SYNTAX, "entity 4, which does not exist" },
    { "126,1,1,0,0,1,0,1.,1.,0.,0.,1.,1.,0,0,0,1,1,1,0.,1.;", SW_ERROR_GEOMETRY, "rising order" },
    { "116,1.,2.,3.;", SW_ERROR_EMPTY, "no curves" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, cases[i].entities);

      assert_fails (text, cases[i].code, cases[i].words);
    }
}

/* Each composite holds the next, @n_copies times. */
static GString *
write_nest (int depth, int n_copies)
{
  g_autoptr (GString) entities = g_string_new (NULL);

  for (int i = 0; i < depth; i++)
    {
      g_string_append_printf (entities, "102,%d", n_copies);
      for (int k = 0; k < n_copies; k++)
        g_string_append_printf (entities, ",%d", 2 * i + 3);
      g_string_append (entities, ";\n");
    }
  return test_iges_write (TEST_IGES_MILLIMETRES, g_string_append (entities, "116,0.,0.,0.;")->str);
}

static void
test_limits (void)
{
  g_autoptr (GString) deep = write_nest (100, 1);
  g_autoptr (GString) wide = write_nest (40, 3);

  assert_fails (deep, SW_ERROR_LIMIT, "limit of 64");
  assert_fails (wide, SW_ERROR_LIMIT, "limit of 2000000");
}

static void
test_a_cut_file_is_never_whole (void)
{
  g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, WIRES);
  gsize last_letter = g_strrstr (text->str, "P      2\n") - text->str;

  for (gsize kept = text->len - 9; kept > 80; kept--)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (SwDocument) document = test_iges_load_text (g_string_truncate (text, kept), &error);

      if (document == NULL)
        g_assert_error (error, SW_ERROR, SW_ERROR_TRUNCATED);
      else
        g_assert_true (kept > last_letter && test_has_warning (document, "lacks its last line"));
    }
}

static void
test_a_missing_line_is_noticed (void)
{
  g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, WIRES "110,1.,1.,1.,2.,2.,2.;");

  for (gsize line = 3; line < 12; line++)
    {
      g_autoptr (GString) shorter = g_string_erase (g_string_new (text->str), (gssize) (81 * line), 81);
      g_autoptr (GError) error = NULL;

      g_assert_null (test_iges_load_text (shorter, &error));
      g_assert_error (error, SW_ERROR, SW_ERROR_SYNTAX);
    }
}

static void
test_compressed_form_is_named (void)
{
  g_autoptr (GString) text = test_iges_write (TEST_IGES_MILLIMETRES, WIRES);

  text->str[72] = 'C';
  assert_fails (text, SW_ERROR_UNSUPPORTED, "compressed");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/iges/numbers-in-any-spelling", test_numbers_in_any_spelling);
  g_test_add_func ("/iges/lines-in-any-layout", test_lines_in_any_layout);
  g_test_add_func ("/iges/other-delimiters", test_other_delimiters);
  g_test_add_func ("/iges/units-and-scale", test_units_and_scale);
  g_test_add_func ("/iges/unit-given-by-the-user", test_unit_given_by_the_user);
  g_test_add_func ("/iges/faults-are-named", test_faults_are_named);
  g_test_add_func ("/iges/limits", test_limits);
  g_test_add_func ("/iges/a-cut-file-is-never-whole", test_a_cut_file_is_never_whole);
  g_test_add_func ("/iges/a-missing-line-is-noticed", test_a_missing_line_is_noticed);
  g_test_add_func ("/iges/compressed-form-is-named", test_compressed_form_is_named);
  return g_test_run ();
}
