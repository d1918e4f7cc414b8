#include "base/sw-number.h"
#include "notes/sw-note.h"
#include "notes/sw-sheet-note.h"
#include "recognize/sw-threads.h"

#include <string.h>

typedef struct
{
  const char *text, *meaning;
} Example;

static void
describe_size (GString *text, const char *name, const SwSize *size, double factor)
{
  if (isnan (size->value))
    return;
  g_string_append_printf (text, " %s=%s%s", name, sw_number_format (size->value * factor, 3).text, size->fit);
  if (!isnan (size->upper))
    g_string_append_printf (text, "[%s,%s]", sw_number_format (size->lower * factor, 3).text,
                            sw_number_format (size->upper * factor, 3).text);
}

static void
describe_flag (GString *text, const char *name, gboolean set)
{
  if (set)
    g_string_append_printf (text, " %s", name);
}

static char *
describe (const SwNote *note)
{
  GString *text = g_string_new (NULL);

  if (note->count > 0)
    g_string_append_printf (text, " n=%u", note->count);
  describe_size (text, "l", &note->length, 1);
  describe_size (text, "d", &note->diameter, 1);
  describe_size (text, "r", &note->radius, 1);
  describe_size (text, "angle", &note->angle, sw_degrees (1));
  describe_size (text, "depth", &note->depth, 1);
  if (note->thread.diameter > 0)
    g_string_append_printf (text, " <%s>%s", note->thread.name,
                            note->thread.fit != NULL ? note->thread.fit : "");
  if (note->thread.depth > 0)
    g_string_append_printf (text, " full=%s", sw_number_format (note->thread.depth, 3).text);
  describe_flag (text, note->through_all ? "thru-all" : "thru", note->through);
  describe_size (text, "cb", &note->counterbore, 1);
  describe_size (text, "cb-depth", &note->counterbore_depth, 1);
  describe_size (text, "cs", &note->countersink, 1);
  describe_size (text, "cs-angle", &note->countersink_angle, sw_degrees (1));
  describe_size (text, "chamfer", &note->chamfer, 1);
  describe_size (text, "at", &note->chamfer_angle, sw_degrees (1));
  describe_flag (text, "unmarked", note->depth_unmarked);
  describe_flag (text, "?", note->incomplete && sw_note_is_callout (note));
  return g_strstrip (g_string_free (text, FALSE));
}

static void
check_examples (const Example *examples, gsize count)
{
  g_autoptr (SwArena) arena = sw_arena_new ();

  for (gsize i = 0; i < count; i++)
    {
      SwNote note = sw_note_read (examples[i].text, 1, arena);
      g_autofree char *meaning = describe (&note);

      if (!g_str_equal (meaning, examples[i].meaning))
        {
          g_test_message ("“%s” is read as “%s”, not “%s”", examples[i].text, meaning, examples[i].meaning);
          g_test_fail ();
        }
    }
}

static void
test_figures (void)
{
  static const Example examples[] = {
    { "12,5", "l=12.5" },
    { ".25\"", "l=6.35" },
    { "1 1/2", "l=38.1" },
    { "1-1/2\"", "l=38.1" },
    { "2¾", "l=69.85" },
    { "1'-6\"", "l=457.2" },
    { "2' 3 1/2\"", "l=698.5" },
    { "1,200.5", "l=1200.5" },
    { "1.200,5", "l=1200.5" },
    { "25.4 [1.000]", "l=25.4" },
    { "12±0.1", "l=12[-0.1,0.1]" },
    { "12 +/- 0.1 mm", "l=12[-0.1,0.1]" },
    { "10 +0.1/-0.2", "l=10[-0.2,0.1]" },
    { "10 0/-0.1", "l=10[-0.1,0]" },
    { "10 +0.2 +0.1", "l=10[0.1,0.2]" },
    { "8 -0.05", "l=8[-0.05,0]" },
    { "50.20/49.80", "l=50[-0.2,0.2]" },
    { "50.20\n49.80", "l=50[-0.2,0.2]" },
    { "Ø9.98-10.00", "d=9.99[-0.01,0.01]" },
    { "Ø10H7", "d=10H7" },
    { "Ø25 H7/g6", "d=25H7/g6" },
    { "Ø20 m6", "d=20m6" },
    { "Ø20 M7", "d=20M7" },
    { "Ø8 H7 (+0.015/0)", "d=8H7[0,0.015]" },
    { "28 Ø", "d=28" },
    { "4X R3", "n=4 r=3" },
    { "4* 3.2", "n=4 l=3.2" },
    { "30°±0.5°", "angle=30[-0.5,0.5]" },
    { "22°30'", "angle=22.5" },
    { "2x45°", "chamfer=2 at=45" },
    { "4X 0.5 X 30°", "n=4 chamfer=0.5 at=30" },
    { "C1", "chamfer=1 at=45" },
    { "1mm Chamfer (typ)", "chamfer=1 at=45" },
  };

  g_autoptr (SwArena) arena = sw_arena_new ();

  check_examples (examples, G_N_ELEMENTS (examples));
  g_assert_cmpfloat (sw_note_read ("1,200", 1, arena).length.thousands, ==, 1200);
  g_assert_cmpfloat_with_epsilon (sw_note_read (".5±.01", SW_INCH, arena).length.upper, 0.254, 1e-9);
  g_assert_cmpfloat (sw_note_read ("5mm", SW_INCH, arena).length.value, ==, 5);
}

static void
test_holes (void)
{
  static const Example examples[] = {
    { "Ø10 12±0.1 DEEP", "d=10 depth=12[-0.1,0.1]" },
    { "Ø10 DEEP 25", "d=10 depth=25" },
    { "Ø5.0 5.1 DEEP", "d=5 depth=5.1" },
    { "Ø1/2 1 1/2 DEEP", "d=12.7 depth=38.1" },
    { "4X Ø6.6 THRU ⌴ Ø11 ↧ 6.5", "n=4 d=6.6 thru cb=11 cb-depth=6.5" },
    { "Ø3.4 THRU\n⌴ Ø6.5 x 3.0\nTYP 4 PLCS", "n=4 d=3.4 thru cb=6.5 cb-depth=3" },
    { "2X Ø 5.00 THRU ALL ⌵ Ø 9.40 X 90°", "n=2 d=5 thru-all cs=9.4 cs-angle=90" },
    { "Ø3.2 Ø5.6 X 90°", "d=3.2 cs=5.6 cs-angle=90" },
    { "Ø5 C'BORE 9 DIA 5 DEEP", "d=5 cb=9 cb-depth=5" },
    { "3,20 THRU", "d=3.2 thru" },
    { "2-⌀2.20", "n=2 d=2.2" },
    { "Reamed O4, 6 Deep (x2)", "n=2 d=4 depth=6" },
    { "O4.5 Thru,\nCsk to suit M4 Screw (x4)", "n=4 d=4.5 thru" },
    { "6 HOLES 5 DIA ON 50 PCD", "n=6 d=5" },
    { "3.5mm dia.", "d=3.5" },
    { "Ø8 20 tief", "d=8 depth=20" },
    { "3 trous Ø6 débouchants", "n=3 d=6 thru" },
    { "4-Φ5深10", "n=4 d=5 depth=10" },
    { "Ø4.2 10", "d=4.2 depth=10 unmarked" },
    { "Ø10 ↧", "d=10 ?" },
    { "PG9 THRU", "thru ?" },
    { "Ø7.2, 6 Deep Ø4.2 Thru (x2)", "n=2 d=4.2 thru cb=7.2 cb-depth=6" },
    { "Ø6 THRU DIN 974 - Ø10,5 X 7", "d=6 thru cb=10.5 cb-depth=7" },
    { "Ø4, 5 deep (x8) + 2 x Underside", "n=8 d=4 depth=5 ?" },
    { "Drill F, 5/16 Tapped", "d=7.938 ?" },
    { "#7 DRILL THRU\n1/4-20 UNC .5\" DEEP", "<1/4-20 UNC> full=12.7 thru" },
    { "ALUMINIUM 6061, 20 mm 5 pieces", "l=6061" },
  };

  check_examples (examples, G_N_ELEMENTS (examples));
}

static void
test_thread_notes (void)
{
  static const Example examples[] = {
    { "M8x1.25 - 6H", "<M8>6H" },
    { "M10x1,25 (2x)", "n=2 <M10x1.25>" },
    { "5xM3x12", "n=5 <M3> full=12" },
    { "2*M 3", "n=2 <M3>" },
    { "4-M6深12", "n=4 <M6> full=12" },
    { "M4, 8 Deep (x4)", "n=4 <M4> full=8" },
    { "M6 Thru (x3 at 120 degrees)", "n=3 angle=120 <M6> thru" },
    { "M5x0.8mm", "<M5>" },
    { "M30*1.5", "<M30x1.5>" },
    { "Ø6.8 ↧ 20 M8 ↧ 16", "d=6.8 depth=20 <M8> full=16" },
    { "M8 ↧ 16 Ø6.8 ↧ 20", "d=6.8 depth=20 <M8> full=16" },
    { "22X Ø2.05 THRU ALL\nM2.5X0.45 - 6H THRU ALL", "n=22 d=2.05 <M2.5>6H thru-all" },
    { "M10x1.5-6H-LH THRU", "<M10 LH>6H thru" },
    { "M12 links", "<M12 LH>" },
    { "M6x1 STI THRU (HELICOIL)", "<M6 STI> thru" },
    { "#10-32 UNF-2B\nTYP 6 PLCS", "n=6 <#10-32 UNF>2B" },
    { "2X 6-32 UNC", "n=2 <#6-32 UNC>" },
    { "1/4-20 1/2 DEEP", "<1/4-20 UNC> full=12.7" },
    { "1.035\" - 40 UN", "<1.035-40 UN>" },
    { "1/8 PT牙", "<R1/8>" },
    { "R1/4", "r=6.35" },
    { "Tapped M3, 7↧ (x2)", "n=2 <M3> full=7" },
    { "Ø4, 50 Deep M3 Thru", "<M3> thru cb=4 cb-depth=50" },
    { "M4 Thru (x2) 1 on each side", "n=2 <M4> thru" },
    { "SM1 Thru (1.035\" - 40UN)", "<1.035-40 UNS> thru" },
    { "T8*8", "<Tr8x8(P2)>" },
    { "CLEARANCE FOR M6", "" },
    { "OF-AD-M6", "" },
  };

  check_examples (examples, G_N_ELEMENTS (examples));
}

/* The sizes are those of the standards. */
static void
test_thread_sizes (void)
{
  static const struct
  {
    const char *text;
    SwThreadForm form;
    double major, pitch, drill;
  } threads[] = {
    { "M6", SW_THREAD_PLAIN, 6, 1, 5 },
    { "M26x0.75", SW_THREAD_PLAIN, 26, 0.75, 25.25 },
    { "3/8 UNF", SW_THREAD_PLAIN, 9.525, 1.058, 8.43 },
    { "1/2-28 UNEF", SW_THREAD_PLAIN, 12.7, 0.907, 11.8 },
    { "1-8 UNC", SW_THREAD_PLAIN, 25.4, 3.175, 22.23 },
    { "M6 STI", SW_THREAD_INSERT, 7.299, 1, 6.3 },
    { "G1/4", SW_THREAD_WHITWORTH, 13.157, 1.337, 11.8 },
    { "1/2\" BSP", SW_THREAD_WHITWORTH, 20.955, 1.814, 19 },
    { "1/4 BSW", SW_THREAD_WHITWORTH, 6.35, 1.27, 5.1 },
    { "Rc 1/8", SW_THREAD_ISO_TAPER, 9.728, 0.907, 8.2 },
    { "R1/4 THRU", SW_THREAD_ISO_TAPER, 13.157, 1.337, 11 },
    { "1/4-18 NPT", SW_THREAD_NPT, 13.716, 1.411, 11.1 },
    { "1-11.5 NPT", SW_THREAD_NPT, 33.401, 2.209, 29 },
    { "Tr16x4", SW_THREAD_TRAPEZOIDAL, 16, 4, 12 },
    { "Tr40x14(P7)-7H LH", SW_THREAD_TRAPEZOIDAL, 40, 7, 33 },
    { "1/2-10 ACME-2G", SW_THREAD_ACME, 12.7, 2.54, 10.2 },
  };

  g_autoptr (SwArena) arena = sw_arena_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    {
      SwNote note = sw_note_read (threads[i].text, 1, arena);

      g_test_message ("%s", threads[i].text);
      g_assert_false (note.incomplete);
      g_assert_cmpint (note.thread.form, ==, threads[i].form);
      g_assert_cmpfloat_with_epsilon (note.thread.diameter, threads[i].major, 1e-3);
      g_assert_cmpfloat_with_epsilon (note.thread.pitch, threads[i].pitch, 1e-3);
      g_assert_cmpfloat_with_epsilon (sw_thread_get_tap_drill (&note.thread), threads[i].drill, 0.06);
    }
}

static void
test_sheet_notes (void)
{
  static const struct
  {
    const char *text;
    double thickness, scale;
  } notes[] = {
    { "3 THICK", 3, 0 },
    { "3±0.1 THK, ZINC PLATED", 3, 0 },
    { "1/8\" THICK", 3.175, 0 },
    { "t=2,5", 2.5, 0 },
    { "板厚1.5", 1.5, 0 },
    { "HARD ANODIZE 0.05 THICK", 0, 0 },
    { "WALL THICKNESS 2", 0, 0 },
    { "1. PAINT 0.1 THICK\n2. THICKNESS: 4", 4, 0 },
    { "EN AW-6082 T6", 0, 0 },
    { "Maßstab 1:2,5", 0, 0.4 },
    { "SCALE:2:1", 0, 2 },
    { "Échelle 1/2", 0, 0.5 },
    { "SCALE 1/4\" = 1'-0\"", 0, 1.0 / 48 },
    { "DETAIL A SCALE 4:1", 0, 0 },
    { "DO NOT SCALE DRAWING", 0, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (notes); i++)
    {
      SwSheetNote note = sw_sheet_note_read (notes[i].text, 1);

      g_test_message ("%s", notes[i].text);
      g_assert_cmpfloat_with_epsilon (fmax (note.thickness, 0), notes[i].thickness, 1e-9);
      g_assert_cmpfloat_with_epsilon (fmax (note.scale, 0), notes[i].scale, 1e-9);
    }
  g_assert_cmpint (sw_sheet_note_read ("3rd angle projection", 1).projection, ==, SW_PROJECTION_THIRD_ANGLE);
}

static void
test_any_words_give_finite_sizes (void)
{
  static const char *const words[] = { "M",  "Tr", "G",   "0",   "1",   "8", "1/4", "999999999999",
                                       ".5", ",",  "-",   "+",   "±",   "x", "/",   "(",
                                       ")",  "[",  "Ø",   "↧",   "°",   "'", "\"",  "#",
                                       "P",  "H",  "UNC", "NPT", "STI", " ", "\n",  "深" };
  g_autoptr (GRand) dice = g_rand_new_with_seed (14);

  for (int i = 0; i < 20000; i++)
    {
      g_autoptr (SwArena) arena = sw_arena_new ();
      g_autoptr (GString) text = g_string_new (NULL);
      SwNote note;

      for (int k = g_rand_int_range (dice, 0, 9); k > 0; k--)
        g_string_append (text, words[g_rand_int_range (dice, 0, G_N_ELEMENTS (words))]);
      note = sw_note_read (text->str, 1, arena);
      g_assert_true (isfinite (note.thread.diameter) && !isinf (note.thread.pitch)
                     && !(note.thread.pitch <= 0));
      g_assert_false (isinf (note.diameter.value) || note.diameter.value < 0
                      || note.length.lower > note.length.upper);
      g_assert_true ((note.thread.diameter > 0) == (note.thread.name != NULL));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/notes/figures", test_figures);
  g_test_add_func ("/notes/holes", test_holes);
  g_test_add_func ("/notes/thread-notes", test_thread_notes);
  g_test_add_func ("/notes/thread-sizes", test_thread_sizes);
  g_test_add_func ("/notes/sheet-notes", test_sheet_notes);
  g_test_add_func ("/notes/any-words-give-finite-sizes", test_any_words_give_finite_sizes);
  return g_test_run ();
}
