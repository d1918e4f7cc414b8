/* The ways in which STEP files are written, and in which they break. */
#include "base/sw-error.h"
#include "read/step/sw-step.h"
#include "support/test-step.h"

#include <string.h>

static void
assert_is_pin (const GString *text, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwDocument) document = test_step_try (text, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (document->warnings.first != NULL ? document->warnings.first->text : NULL, ==, NULL);
  g_assert_cmpuint (document->n_bodies, ==, 1);
  g_assert_cmpstr (document->bodies[0].name, ==, name);
  g_assert_cmpstr (document->dialect, ==, "AP214");
  test_step_assert_volume (&document->bodies[0], TEST_PIN_VOLUME);
}

static void
test_spellings (void)
{
  static const char *const changes[][2] = {
    { "\n", "\r\n" },
    { "\n", "\r" },
    { "\n", "" },
    { ",", " ,\n\t" },
    { "(", " ( " },
    { "=", " = " },
    { ",#", ",/* it's #5; */#" },
    { "\n#", "\n/* #1=A(); */ #" },
    { ");", ")/**/;" },
    { "#1", "#90000000001" },
    { "CARTESIAN_POINT", "cartesian_point" },
    { ",3.)", ",0.3E+001)" },
    { "(0.,", "(0," },
    { "POINT(''", "POINT($" },
    { "POINT(''", "POINT('a;\n#7=b'')'" },
    { "VERTEX_POINT(''", "VERTEX_POINT('1/2' bolt'" },
    { "#30=", "ENDSEC;DATA('more',('x'));#30=" },
    { "#30=", "#99=!MINE(1);#30=" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (GString) text = test_step_edit ("");

      g_test_message ("%s", changes[i][0]);
      g_assert_cmpuint (g_string_replace (text, changes[i][0], changes[i][1], 0), >, 0);
      assert_is_pin (text, "pin");
    }
}

static void
test_lines_broken_at_any_column (void)
{
  for (gsize width = 17; width <= 80; width += 3)
    {
      g_autoptr (GString) text = test_step_edit ("");

      g_string_replace (text, "\n", "", 0);
      for (gsize at = 200 + width; at + 30 < text->len; at += width + 1)
        g_string_insert_c (text, (gssize) at, '\n');
      assert_is_pin (text, "pin");
    }
}

static void
test_names (void)
{
  static const char *const names[][2] = {
    { "it''s", "it's" },
    { "T\\X\\FCr", "Tür" },
    { "\\X2\\041404300020\\X0\\1", "Да 1" },
    { "\\X2\\D83DDD29\\X0\\", "🔩" },
    { "\\X4\\0001F529\\X0\\", "🔩" },
    { "\\S\\X5", "Ø5" },
    { "\\PE\\\\S\\4", "Д" },
    { "a\\\\b\\c", "a\\b\\c" },
    { "Gehäuse", "Gehäuse" },
    { "Geh\xe4use", "Gehäuse" },
    { "lo\r\nng", "long" },
    { "#1;/*", "#1;/*" },
    { "", "p1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GString) text = test_step_edit ("");
      g_autofree char *quoted = g_strdup_printf ("'%s'", names[i][0]);

      g_string_replace (text, "'pin'", quoted, 1);
      assert_is_pin (text, names[i][1]);
    }
}

static void
test_refusals (void)
{
  static const struct
  {
    const char *edits;
    SwError code;
    const char *message;
  } cases[] = {
    { "#30=CARTESIAN_POINT('',(NaN,0.,0.));", SW_ERROR_SYNTAX, "line 59, entity #30: a number is*" },
    { "#30=CARTESIAN_POINT('',(1.#INF,0.,0.));", SW_ERROR_SYNTAX, "*#30: a number is*" },
    { "#30=CARTESIAN_POINT('',(1.E999,0.,0.));", SW_ERROR_SYNTAX, "*#30: a number is*" },
    { "#30=CARTESIAN_POINT('',(3,5,0,5,0,5));", SW_ERROR_SYNTAX, "*#30: *more than three coordinates" },
    { "#30=CARTESIAN_POINT('',(1.E13,0.,0.));", SW_ERROR_LIMIT, "*#30: *limit of 1e+12 mm" },
    { "#43=TRIMMED_CURVE('',#43,(#30),(#31),.T.,.CARTESIAN.);", SW_ERROR_GEOMETRY, "*#43: *cycle" },
    { "#54=OFFSET_SURFACE('',#54,1.,.F.);", SW_ERROR_GEOMETRY, "*#54: *cycle" },
    { "#53=ORIENTED_EDGE('',*,*,#53,.F.);", SW_ERROR_GEOMETRY, "*#53: *cycle" },
    { "#21=CLOSED_SHELL('',(#50,#21));", SW_ERROR_GEOMETRY, "*#21: *cycle" },
    { "#43=B_SPLINE_CURVE_WITH_KNOTS('',1,(#30,#31),$,.F.,.F.,(2,4000000000),(0.,1.),$);", SW_ERROR_GEOMETRY,
      "*#43: *knots do not match*" },
    { "#43=B_SPLINE_CURVE_WITH_KNOTS('',1,(#30,#31),$,.F.,.F.,(2,2),(0.),$);", SW_ERROR_GEOMETRY,
      "*#43: *knots do not match*" },
    { "#43=BEZIER_CURVE('',1000,(#30,#31),$,.F.,.F.);", SW_ERROR_LIMIT, "*#43: *degree*limit of 32" },
    { "#21=CLOSED_SHELL('',(#999));", SW_ERROR_GEOMETRY,
      "*#21: it refers to #999, which is not in the file" },
    { "#20=TESSELLATED_SOLID('',(),$);", SW_ERROR_GEOMETRY, "*#20: meshes*not supported*" },
    { "#20=CARTESIAN_POINT('',(0.,0.,0.));", SW_ERROR_EMPTY, "the file holds no solids*" },
    { "#123456789012345678901=A();", SW_ERROR_SYNTAX, "line 60: *16 digits*" },
    { "junk;", SW_ERROR_SYNTAX, "line 60: an entity must start with*" },
    { "/* open", SW_ERROR_TRUNCATED, "*cut short*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = test_step_edit (cases[i].edits);

      test_step_assert_error (text, cases[i].code, cases[i].message);
    }
}

static void
test_limits_of_nesting (void)
{
  g_autoptr (GString) chain = g_string_new ("#54=OFFSET_SURFACE('',#100,0.,.F.);\n#200=PLANE('',#14);\n");
  g_autoptr (GString) doubling = g_string_new ("#21=CLOSED_SHELL('',(#100));\n#150=OPEN_SHELL('',());\n");
  g_autofree char *opening = g_strnfill (100, '('), *closing = g_strnfill (100, ')');
  g_autofree char *lists = g_strdup_printf ("#54=PLANE(%s%s,#14);", opening, closing);
  const char *cases[][2] = { { lists, "*lists are nested*limit of 64" },
                             { NULL, "*entities are nested*limit of 64" },
                             { NULL, "*limit of 16 times" } };

  for (int i = 100; i < 200; i++)
    g_string_append_printf (chain, "#%d=OFFSET_SURFACE('',#%d,0.,.F.);\n", i, i + 1);
  for (int i = 100; i < 150; i++)
    g_string_append_printf (doubling, "#%d=OPEN_SHELL('%0200d',(#%d,#%d));\n", i, 0, i + 1, i + 1);
  cases[1][0] = chain->str;
  cases[2][0] = doubling->str;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = test_step_edit (cases[i][0]);

      test_step_assert_error (text, SW_ERROR_LIMIT, cases[i][1]);
    }
}

static void
test_a_file_cut_short_is_an_error (void)
{
  g_autoptr (GString) text = test_step_edit ("");

  for (gsize kept = text->len - strlen ("1;\n"); kept > 0; kept--)
    test_step_assert_error (g_string_truncate (text, kept), SW_ERROR_TRUNCATED, "*cut short*");
}

static void
test_damage_gives_a_document_or_an_error (void)
{
  static const char marks[] = "#'();,/*$.=0-E\n";
  g_autoptr (GString) whole = test_step_edit ("");
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (int i = 0; i < 4000; i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (GString) text = g_string_new (whole->str);
      g_autoptr (SwDocument) document = NULL;

      for (int k = 0; k <= i % 3; k++)
        text->str[g_rand_int_range (random, 0, (gint32) text->len)] =
            marks[g_rand_int_range (random, 0, sizeof marks)];
      document = test_step_try (text, &error);
      g_assert_true ((document == NULL) != (error == NULL));
    }
}

static void
test_a_repeated_number_is_told (void)
{
  g_autoptr (GString) text = test_step_edit ("#99=CIRCLE('',#14,5.);");
  g_autoptr (SwDocument) document = NULL;

  g_string_replace (text, "#99", "#40", 0);
  document = test_step_try (text, NULL);
  g_assert_nonnull (strstr (document->warnings.first->text, "#40 are given twice"));
  test_step_assert_volume (&document->bodies[0], TEST_PIN_VOLUME);
}

static void
test_cancelling (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (test_step_edit (""));
  SwProgress progress = sw_progress_whole (cancellable, NULL, NULL);

  g_cancellable_cancel (cancellable);
  g_assert_null (sw_step_read (bytes, NULL, &progress, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/step/spellings", test_spellings);
  g_test_add_func ("/step/lines-broken-at-any-column", test_lines_broken_at_any_column);
  g_test_add_func ("/step/names", test_names);
  g_test_add_func ("/step/refusals", test_refusals);
  g_test_add_func ("/step/limits-of-nesting", test_limits_of_nesting);
  g_test_add_func ("/step/a-file-cut-short-is-an-error", test_a_file_cut_short_is_an_error);
  g_test_add_func ("/step/damage-gives-a-document-or-an-error", test_damage_gives_a_document_or_an_error);
  g_test_add_func ("/step/a-repeated-number-is-told", test_a_repeated_number_is_told);
  g_test_add_func ("/step/cancelling", test_cancelling);
  return g_test_run ();
}
