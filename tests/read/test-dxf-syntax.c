/* The forms that a DXF file comes in, and the ways in which it can be broken. */
#include "support/test-dxf.h"

#include "base/sw-error.h"
#include "pipeline/sw-pipeline.h"
#include "read/dxf/sw-dxf-text.h"

#include <string.h>

static SwDocument *
load (const char *data, gsize size, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);

  return sw_load_bytes (bytes, "test.dxf", NULL, NULL, error);
}

static void
assert_one_circle (const GString *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (SwDocument) document = load (text->str, text->len, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (document->bodies->drawing->n_strokes, ==, 1);
  test_assert_near (document->bodies->drawing->strokes->segment.radius, 2.5);
}

static void
test_text_forms (void)
{
  static const char *const changes[][2] = {
    { "\n", "\r\n" },          { "\n", "\r" },
    { "\n", "\r\r\n" },        { "2.500000", "2,5" },
    { "2.500000", " 25E-1 " }, { "40\n", "999\nremark\n 40\n" },
    { "CIRCLE", "circle" },    { "EOF", "EOF\n\x1a" },
    { "EOF", "EOF\nrubbish" },
  };
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);

  test_dxf_circle (dxf, 1, 2, 5);
  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    {
      g_autoptr (GString) text = test_dxf_write (dxf);

      g_string_replace (text, changes[i][0], changes[i][1], 0);
      assert_one_circle (text);
    }
}

static void
append_binary (GString *file, gboolean wide, int code, const void *value, gsize size)
{
  if (!wide && code >= 255)
    g_string_append_c (file, '\xff');
  g_string_append_len (file, (char[]){ (char) code, (char) (code >> 8) }, wide || code >= 255 ? 2 : 1);
  g_string_append_len (file, value, (gssize) size);
}

static GString *
write_binary (gboolean wide)
{
  GString *file = g_string_new_len ("AutoCAD Binary DXF\r\n\x1a", 22);

  append_binary (file, wide, 0, "SECTION", 8);
  append_binary (file, wide, 2, "ENTITIES", 9);
  append_binary (file, wide, 0, "CIRCLE", 7);
  append_binary (file, wide, 62, "\1", 2);
  append_binary (file, wide, 1004, "\2ab", 3);
  append_binary (file, wide, 40, "\0\0\0\0\0\0\x04\x40", 8);
  append_binary (file, wide, 0, "ENDSEC", 7);
  append_binary (file, wide, 0, "EOF", 4);
  return file;
}

static void
test_binary (void)
{
  for (int wide = 0; wide < 2; wide++)
    {
      g_autoptr (GString) file = write_binary (wide);
      assert_one_circle (file);
    }
}

static void
test_every_cut_is_an_error (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  GString *files[2];

  test_dxf_box (dxf, 0, 0, 5, 5);
  files[0] = test_dxf_write (dxf);
  files[1] = write_binary (TRUE);
  for (int i = 0; i < 2; i++)
    {
      for (gsize kept = 0; kept < files[i]->len; kept++)
        {
          g_autoptr (GError) error = NULL;

          g_assert_null (load (files[i]->str, kept, &error));
          if (kept > 22)
            g_assert_error (error, SW_ERROR, SW_ERROR_TRUNCATED);
        }
      g_string_free (files[i], TRUE);
    }
}

static void
test_faults (void)
{
  static const struct
  {
    const char *blocks, *entities;
    int code;
    const char *message;
  } faults[] = {
    { "", "0 LINE|10 nan|11 1", SW_ERROR_GEOMETRY, "test.dxf: line *, LINE: *group 10 is not a finite*" },
    { "", "0 CIRCLE|40 1e999", SW_ERROR_GEOMETRY, "*group 40*" },
    { "", "0 LINE|10 1e300", SW_ERROR_LIMIT, "*coordinate is past the limit*" },
    { "", "0 LINE|ten 1", SW_ERROR_SYNTAX, "*line *group code*" },
    { "", "0 LWPOLYLINE|90 2000000000|10 0|20 0", SW_ERROR_SYNTAX, "*2000000000*lists 1*" },
    { "", "0 SPLINE|71 3|40 0|40 1|10 0|20 0", SW_ERROR_GEOMETRY, "*do not agree*" },
    { "", "0 SPLINE|71 99|10 0|20 0", SW_ERROR_LIMIT, "*degree*" },
    { "", "0 POLYLINE|70 64|0 VERTEX|70 128|71 9|0 SEQEND", SW_ERROR_SYNTAX, "*vertex*" },
    { "", "0 POLYLINE|70 16|71 60000|72 60000|0 SEQEND", SW_ERROR_SYNTAX, "*rows and columns*" },
    { "", "0 MESH|10 0|93 40|90 3|90 0", SW_ERROR_SYNTAX, "*shorter*" },
    { "0 BLOCK|2 A|0 INSERT|2 B|0 ENDBLK|0 BLOCK|2 B|0 INSERT|2 a|0 ENDBLK", "0 INSERT|2 A", SW_ERROR_SYNTAX,
      "*“A” contains itself*" },
    { "0 BLOCK|2 A|0 ENDBLK", "0 INSERT|2 A|70 30000|71 30000|44 1|45 1", SW_ERROR_LIMIT,
      "*inserted blocks*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      g_autoptr (TestDxf) dxf = test_dxf_new ("");
      g_autoptr (GError) error = NULL;

      test_dxf_add (dxf->blocks, "%s", faults[i].blocks);
      test_dxf_add (dxf->entities, "%s", faults[i].entities);
      g_assert_null (test_dxf_try (dxf, &error));
      g_assert_error (error, SW_ERROR, faults[i].code);
      g_assert_true (g_pattern_match_simple (faults[i].message, error->message));
    }
}

static void
test_deep_blocks (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new ("");
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < 100; i++)
    test_dxf_add (dxf->blocks, "0 BLOCK|2 B%d|0 INSERT|2 B%d|0 ENDBLK", i, i + 1);
  test_dxf_add (dxf->entities, "0 INSERT|2 B0");
  g_assert_null (test_dxf_try (dxf, &error));
  g_assert_error (error, SW_ERROR, SW_ERROR_LIMIT);
}

static void
test_acis_is_named (void)
{
  g_autoptr (TestDxf) dxf = test_dxf_new (TEST_DXF_MILLIMETRES);
  g_autoptr (SwDocument) document = NULL;
  g_autoptr (GError) error = NULL;

  test_dxf_add (dxf->entities, "0 3DSOLID|1 encoded");
  document = test_dxf_load (dxf);
  g_assert_null (sw_analyse (document, NULL, NULL, &error));
  g_assert_error (error, SW_ERROR, SW_ERROR_UNSUPPORTED);
  g_assert_true (g_pattern_match_simple ("*ACIS*STEP*", error->message));
}

static void
test_texts (void)
{
  static const char *const texts[][3] = {
    { "ANSI_1251", "\xce\xf1\xfc", "Ось" },
    { "dos932", "\x95\x5c", "表" }, /* its second byte is a backslash */
    { "ANSI_1251", "Größe", "Größe" },
    { "undefined",
      "Gr\xf6\xdf"
      "e",
      "Größe" },
    { "ANSI_1252", "%%c5 %%p0.1 90%%d \\U+2300", "Ø5 ±0.1 90° ⌀" },
    { "ANSI_1252", "\\A1;{\\fArial|b1;\\H2x;M6}\\P1\\S1#2; \\{a\\}", "M6\n1 1/2 {a}" },
    { "ANSI_1252", "{\\fAIGDT;v n}6 x {\\Fgdt;x}3", "⌴ Ø6 x ↧3" },
    { "ANSI_1252", "10{\\H0.7x;\\S+0.1^ -0.2;} 5\\S 0^ -0.1; \\S11^ 10; 8\\SH7^g6;",
      "10 +0.1/-0.2 5 0/-0.1 11 / 10 8 H7/g6" },
    { "ANSI_1252", "mm\\S2^ ; \\S%%c10.1^%%c9.9;", "mm2 Ø10.1/Ø9.9" },
    { "ANSI_1252", "\\M+1955C\\", "表" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *charset = sw_dxf_get_charset (texts[i][0]);
      g_autofree char *plain =
          sw_dxf_decode_text (texts[i][1], strlen (texts[i][1]), charset, SW_DXF_TEXT_FORMATTED);

      g_assert_cmpstr (plain, ==, texts[i][2]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/dxf/text-forms", test_text_forms);
  g_test_add_func ("/dxf/binary", test_binary);
  g_test_add_func ("/dxf/every-cut-is-an-error", test_every_cut_is_an_error);
  g_test_add_func ("/dxf/faults", test_faults);
  g_test_add_func ("/dxf/deep-blocks", test_deep_blocks);
  g_test_add_func ("/dxf/acis-is-named", test_acis_is_named);
  g_test_add_func ("/dxf/texts", test_texts);
  return g_test_run ();
}
