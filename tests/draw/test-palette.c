#include "draw/sw-palette.h"

/* The least CIE 1976 distance between two colours that stand for different things. */
#define APART 18

/* On linear light: normal sight, then Machado's model of full protanopia, deuteranopia and tritanopia. */
static const SwVec3 eyes[][3] = {
  { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } },
  { { 0.152, 1.053, -0.205 }, { 0.115, 0.786, 0.099 }, { -0.004, -0.048, 1.052 } },
  { { 0.367, 0.861, -0.228 }, { 0.280, 0.673, 0.047 }, { -0.012, 0.043, 0.969 } },
  { { 1.256, -0.077, -0.179 }, { -0.078, 0.931, 0.148 }, { 0.005, 0.691, 0.304 } },
};

static double
to_linear (double value)
{
  return value <= 0.04045 ? value / 12.92 : pow ((value + 0.055) / 1.055, 2.4);
}

static SwVec3
to_lab (SwInk ink, const SwVec3 eye[3])
{
  SwVec3 light = sw_vec3 (to_linear (ink.red), to_linear (ink.green), to_linear (ink.blue));
  double seen[3];

  for (int i = 0; i < 3; i++)
    seen[i] = fmin (fmax (sw_vec3_dot (eye[i], light), 0), 1);
  light = sw_vec3 (seen[0], seen[1], seen[2]);

  double x = cbrt (sw_vec3_dot (light, sw_vec3 (0.4339, 0.3762, 0.1899)));
  double y = cbrt (sw_vec3_dot (light, sw_vec3 (0.2126, 0.7152, 0.0722)));
  double z = cbrt (sw_vec3_dot (light, sw_vec3 (0.0177, 0.1095, 0.8728)));
  return sw_vec3 (116 * y - 16, 500 * (x - y), 200 * (y - z));
}

static void
test_kinds_stay_apart_for_every_eye (void)
{
  for (int dark = 0; dark < 2; dark++)
    {
      const SwPalette *palette = sw_palette_get (dark);
      SwInk inks[SW_N_FEATURE_TYPES + 4] = { palette->stock, palette->unexplained, palette->selected,
                                             palette->missing, palette->extra };

      for (int type = 0; type <= SW_FEATURE_CHAMFER; type++)
        inks[5 + type] = palette->kinds[type];

      for (gsize eye = 0; eye < G_N_ELEMENTS (eyes); eye++)
        for (gsize i = 0; i < G_N_ELEMENTS (inks); i++)
          for (gsize k = 0; k < i; k++)
            g_assert_cmpfloat (sw_vec3_distance (to_lab (inks[i], eyes[eye]), to_lab (inks[k], eyes[eye])), >,
                               APART);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/palette/kinds-stay-apart-for-every-eye", test_kinds_stay_apart_for_every_eye);
  return g_test_run ();
}
