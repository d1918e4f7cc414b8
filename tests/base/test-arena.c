#include "base/sw-warnings.h"

static void
test_blocks_are_zeroed_and_apart (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  guint32 *blocks[200];

  for (guint32 i = 0; i < G_N_ELEMENTS (blocks); i++)
    {
      blocks[i] = sw_arena_new0 (arena, guint32, i * i + 1);
      g_assert_cmpuint (blocks[i][0] + blocks[i][i * i], ==, 0);
      blocks[i][0] = blocks[i][i * i] = i;
    }
  for (guint32 i = 0; i < G_N_ELEMENTS (blocks); i++)
    g_assert_cmpuint (blocks[i][0] + blocks[i][i * i], ==, 2 * i);
}

static void
test_warnings_drop_repeats_and_floods (void)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwWarnings warnings = { 0 };

  sw_warnings_add (&warnings, arena, SW_WARNING_GENERAL, "face %d", 1);
  sw_warnings_add (&warnings, arena, SW_WARNING_GENERAL, "face %d", 1);
  g_assert_cmpuint (warnings.count, ==, 1);

  for (int i = 0; i < 1000; i++)
    sw_warnings_add (&warnings, arena, SW_WARNING_GENERAL, "face %d", i);
  g_assert_cmpstr (warnings.last->text, ==, "There are more warnings than can be listed.");

  sw_warnings_add (&warnings, arena, SW_WARNING_UNIT, "inch assumed");
  g_assert_cmpstr (warnings.last->text, ==, "inch assumed");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/arena/blocks-are-zeroed-and-apart", test_blocks_are_zeroed_and_apart);
  g_test_add_func ("/warnings/drop-repeats-and-floods", test_warnings_drop_repeats_and_floods);
  return g_test_run ();
}
