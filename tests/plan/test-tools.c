#include "base/sw-error.h"
#include "plan/sw-tools.h"

#include <math.h>
#include <string.h>

static SwToolLibrary *
try_text (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));

  return sw_tool_library_new_from_bytes (bytes, "shop.csv", error);
}

static void
test_the_default_has_every_kind (void)
{
  g_autoptr (SwToolLibrary) library = sw_tool_library_new_default ();

  for (SwToolKind kind = 0; kind < SW_N_TOOL_KINDS; kind++)
    g_assert_cmpuint (sw_tool_library_get_tools (library, kind).count, >, 0);
  g_assert_cmpfloat (sw_tool_library_get_largest_drill (library), ==, 32);
  g_assert_null (sw_tool_library_get_path (library));
}

static void
test_spreadsheet_habits (void)
{
  static const char *const texts[] = {
    "kind,diameter,reach\ndrill,6.35,50.8\nend_mill,10,30\n",
    "\xef\xbb\xbfKind;Diameter;Reach\r\nDRILL;6,35;50,8\r\nEnd Mill;10;30\r\n",
    "Our tools, 2nd floor;;\r;;\rReach (mm);Type;Diameter [mm]\r\r50,8 ; Drill ;6,35\r;;\r30;endmill;10",
    "sep=,\n\"kind\",\"diameter\",\"reach\",\"notes\"\n\"drill\",\"6,35\",\"50,8\",\"a "
    "\"\"good\"\",\none\"\nend-mill,10,30,,,\n",
    "kind\tdiameter\treach\tunit\ndrill\t0.25\t2\tinch\n# a comment\nkind\tdiameter\treach\tunit\nend "
    "mill\t10\t30\tMM\n",
    "kind,diameter,reach\ndrill,1/4,2\"\nend mill,10 mm,1.181102362 in\n",
    "name;kind;diameter;reach\n\xd8 gro\xdf;drill;6,35\xa0;50,8\n#7;end mill;1,0E+01;30\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (SwToolLibrary) library = try_text (texts[i], &error);
      SwToolList drills, mills;

      g_assert_no_error (error);
      drills = sw_tool_library_get_tools (library, SW_TOOL_DRILL);
      mills = sw_tool_library_get_tools (library, SW_TOOL_END_MILL);
      g_assert_cmpuint (drills.count, ==, 1);
      g_assert_cmpuint (mills.count, ==, 1);
      g_assert_cmpfloat_with_epsilon (drills.items->diameter, 6.35, 1e-9);
      g_assert_cmpfloat_with_epsilon (drills.items->reach, 50.8, 1e-9);
      g_assert_cmpfloat_with_epsilon (mills.items->diameter, 10, 1e-9);
      g_assert_cmpfloat_with_epsilon (mills.items->reach, 30, 1e-6);
    }
}

static void
test_inch_forms (void)
{
  g_autoptr (SwToolLibrary) library =
      try_text ("kind,diameter,reach,pitch,unit\ntap,1 1/4,2-1/2,7 tpi,inch", NULL);
  const SwTool *tap = sw_tool_library_get_tools (library, SW_TOOL_TAP).items;

  g_assert_cmpfloat_with_epsilon (tap->diameter, 31.75, 1e-9);
  g_assert_cmpfloat_with_epsilon (tap->reach, 63.5, 1e-9);
  g_assert_cmpfloat_with_epsilon (tap->pitch, 25.4 / 7, 1e-9);
}

static void
test_a_bad_row_is_named_by_its_line (void)
{
  static const char *const cases[][2] = {
    { "", "*no tool library*" },
    { "kind,diameter,reach\n\n", "*lists no tools" },
    { "Tools\nkind,diameter,length\ndrill,5,40", "line 2: there is no “reach” column" },
    { "kind,diameter,dia,reach\n", "line 1: there are two “diameter” columns" },
    { "kind,diameter,reach\r\n\r\ndril,5,40", "line 3: “dril” is no kind of tool*" },
    { "kind,diameter,reach,notes\ndrill,5,40,\"two\nlines\"\ndrill,five,40", "line 4: the diameter *“five”" },
    { "kind,diameter,reach\ndrill,-5,40", "line 2: the diameter *" },
    { "kind,diameter,reach\ndrill,5,1e999", "line 2: the reach *" },
    { "kind,diameter,reach\ndrill,5,1.234.5", "line 2: the reach *" },
    { "kind,diameter,reach\ndrill,5", "line 2: a drill needs a value for “reach”" },
    { "kind,diameter,reach\ndrill,6,8,40", "line 2: *decimal comma*" },
    { "kind,diameter,reach\ntap,8,30", "line 2: a tap needs a value for “pitch”" },
    { "kind,diameter,reach,unit\ndrill,1/4,30,mm", "line 2: *fraction*" },
    { "kind,diameter,reach,unit\ndrill,n/a,30,mm", "line 2: the diameter must be *" },
    { "kind,diameter,reach,pitch,unit\ntap,1/4,1,20,inch", "line 2: *tpi*" },
    { "kind,diameter,reach,unit\ndrill,4,30,furlong", "line 2: the unit *" },
    { "kind,diameter,reach,flutes\ndrill,4,30,2.5", "line 2: the flutes *" },
    { "kind,diameter,reach,material\ndrill,4,30,cheese", "line 2: the material *" },
    { "kind,diameter,reach,name\ndrill,4,30,\"open\ndrill,5,30", "line 2: a quotation mark *" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *pattern = g_strconcat ("shop.csv: ", cases[i][1], NULL);
      g_autoptr (GError) error = NULL;

      g_assert_null (try_text (cases[i][0], &error));
      g_assert_true (error->domain == SW_ERROR);
      if (!g_pattern_match_simple (pattern, error->message))
        g_error ("“%s” does not match “%s”", error->message, pattern);
    }
}

static void
test_every_cut_gives_a_library_or_an_error (void)
{
  const char *text =
      "Tools\r\nkind;name;diameter (in);reach;pitch\r\ntap;\"\xc3\x98 \"\"a\"\"\";1 1/4;20,5;7 tpi\r\n";

  for (gsize kept = 0; kept <= strlen (text); kept++)
    {
      g_autofree char *cut = g_strndup (text, kept);
      g_autoptr (GError) error = NULL;
      g_autoptr (SwToolLibrary) library = try_text (cut, &error);

      g_assert_true ((library == NULL) != (error == NULL));
      g_assert_true (error == NULL || g_utf8_validate (error->message, -1, NULL));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/tools/the-default-has-every-kind", test_the_default_has_every_kind);
  g_test_add_func ("/tools/spreadsheet-habits", test_spreadsheet_habits);
  g_test_add_func ("/tools/inch-forms", test_inch_forms);
  g_test_add_func ("/tools/a-bad-row-is-named-by-its-line", test_a_bad_row_is_named_by_its_line);
  g_test_add_func ("/tools/every-cut-gives-a-library-or-an-error",
                   test_every_cut_gives_a_library_or_an_error);
  return g_test_run ();
}
