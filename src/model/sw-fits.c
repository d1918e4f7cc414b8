#include "model/sw-fits.h"

#include "geometry/sw-tolerance.h"

#include <math.h>
#include <string.h>

#define LARGEST_SIZE 500
#define N_MAIN_STEPS 13
#define N_FINE_STEPS 25
#define N_LISTED_GRADES 11
#define COARSEST_GRADE 18
#define MICROMETRE 0.001

/* The greatest size of each step. All other tables are in micrometres. */
static const double main_steps[N_MAIN_STEPS] = { 3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500 };
static const double fine_steps[N_FINE_STEPS] = { 3,   6,   10,  14,  18,  24,  30,  40,  50,
                                                 65,  80,  100, 120, 140, 160, 180, 200, 225,
                                                 250, 280, 315, 355, 400, 450, 500 };

static const double widths[N_LISTED_GRADES][N_MAIN_STEPS] = {
  { 0.8, 1, 1, 1.2, 1.5, 1.5, 2, 2.5, 3.5, 4.5, 6, 7, 8 },
  { 1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10 },
  { 2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15 },
  { 3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20 },
  { 4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27 },
  { 6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40 },
  { 10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63 },
  { 14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97 },
  { 25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155 },
  { 40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250 },
  { 60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400 },
};

/* How far a shaft's zone keeps from the nominal size: below it up to h, and above it from k. */
static const struct
{
  char letter;
  const double *steps;
  double distances[N_FINE_STEPS];
} shafts[] = {
  { 'a', fine_steps, { 270, 270, 280, 290, 290, 300, 300, 310,  320,  340,  360,  380, 410,
                       460, 520, 580, 660, 740, 820, 920, 1050, 1200, 1350, 1500, 1650 } },
  { 'b', fine_steps, { 140, 140, 150, 150, 150, 160, 160, 170, 180, 190, 200, 220, 240,
                       260, 280, 310, 340, 380, 420, 480, 540, 600, 680, 760, 840 } },
  { 'c', fine_steps, { 60,  70,  80,  95,  95,  110, 110, 120, 130, 140, 150, 170, 180,
                       200, 210, 230, 240, 260, 280, 300, 330, 360, 400, 440, 480 } },
  { 'd', main_steps, { 20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230 } },
  { 'e', main_steps, { 14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135 } },
  { 'f', main_steps, { 6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68 } },
  { 'g', main_steps, { 2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20 } },
  { 'h', main_steps, { 0 } },
  { 'k', main_steps, { 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5 } },
  { 'm', main_steps, { 2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23 } },
  { 'n', main_steps, { 4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40 } },
  { 'p', main_steps, { 6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68 } },
  { 'r', fine_steps, { 10, 15, 19, 23, 23, 28, 28, 34, 34,  41,  43,  51, 54,
                       63, 65, 68, 77, 80, 84, 94, 98, 108, 114, 126, 132 } },
  { 's', fine_steps, { 14, 19,  23,  28,  28,  35,  35,  43,  43,  53,  59,  71, 79,
                       92, 100, 108, 122, 130, 140, 158, 170, 190, 208, 232, 252 } },
  { 't', fine_steps, { NAN, NAN, NAN, NAN, NAN, NAN, 41,  48,  54,  66,  75,  91, 104,
                       122, 134, 146, 166, 180, 196, 218, 240, 268, 294, 330, 360 } },
  { 'u', fine_steps, { 18,  23,  28,  33,  33,  41,  48,  60,  70,  87,  102, 124, 144,
                       170, 190, 210, 236, 258, 284, 315, 350, 390, 435, 490, 540 } },
  { 'x', fine_steps, { 20,  28,  34,  40,  45,  54,  64,  80,  97,  122, 146, 178, 210,
                       248, 280, 310, 350, 385, 425, 475, 525, 590, 660, 740, 820 } },
  { 'z', fine_steps, { 26,  35,  42,  50,  60,  73,  88,  112, 136, 172,  210,  258, 310,
                       365, 415, 465, 520, 575, 640, 710, 790, 900, 1000, 1100, 1250 } },
};

/* The j and J zones straddle the nominal size; this much of each lies on the side of clearance. */
static const struct
{
  const char *fit;
  double clearances[N_MAIN_STEPS];
} straddling[] = {
  { "j5", { 2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20 } },
  { "j6", { 2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20 } },
  { "j7", { 4, 4, 5, 6, 8, 10, 12, 15, 18, 21, 26, 28, 32 } },
  { "J6", { 2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29, 33 } },
  { "J7", { 4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39, 43 } },
  { "J8", { 6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60, 66 } },
};

static guint
find_step (const double *steps, double size)
{
  guint step = 0;

  while (size > steps[step] + SW_TOLERANCE_POINT)
    step++;
  return step;
}

double
sw_fit_get_width (guint grade, double size)
{
  double factor = MICROMETRE;

  if (grade < 1 || grade > COARSEST_GRADE || !(size > 0 && size <= LARGEST_SIZE))
    return NAN;
  /* Five grades make a factor of ten. */
  for (; grade > N_LISTED_GRADES; grade -= 5)
    factor *= 10;
  return factor * widths[grade - 1][find_step (main_steps, size)];
}

static double
get_distance (char letter, double size)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shafts); i++)
    if (shafts[i].letter == letter)
      return MICROMETRE * shafts[i].distances[find_step (shafts[i].steps, size)];
  return NAN;
}

/* A fine hole from K on is moved out, so that it fits a shaft one grade finer as H would fit its letter. */
static double
get_interference_of_hole (char letter, guint grade, double size)
{
  double distance = get_distance (letter, size);

  if (find_step (main_steps, size) == 0)
    return distance;
  if (letter == 'm' && grade == 6 && size > 250 && size <= 315)
    return 9 * MICROMETRE; /* the standard's one exception */
  if (grade <= (letter <= 'n' ? 8 : 7))
    return distance - sw_fit_get_width (grade, size) + sw_fit_get_width (grade - 1, size);
  return letter == 'k' || letter == 'n' ? 0 : distance;
}

/* The deviation that leaves least material, positive where it leaves more than the nominal size does. */
static double
get_least_material (const char *fit, gsize n_letters, guint grade, double size)
{
  char letter = g_ascii_tolower (fit[0]);

  if (n_letters == 2 && g_ascii_strncasecmp (fit, "js", 2) == 0)
    return -sw_fit_get_width (grade, size) / 2;
  for (gsize i = 0; i < G_N_ELEMENTS (straddling); i++)
    if (strcmp (fit, straddling[i].fit) == 0)
      return -MICROMETRE * straddling[i].clearances[find_step (main_steps, size)];

  if (n_letters != 1)
    return NAN;
  if (letter <= 'h')
    return -get_distance (letter, size) - sw_fit_get_width (grade, size);
  if (g_ascii_isupper (fit[0]))
    return get_interference_of_hole (letter, grade, size);
  return letter == 'k' && (grade < 4 || grade > 7) ? 0 : get_distance (letter, size);
}

gboolean
sw_fit_get_deviations (const char *fit, double size, double *lower, double *upper)
{
  gsize n_letters = strcspn (fit, "0123456789");
  guint64 grade;
  double width, least;

  if (!g_ascii_string_to_unsigned (fit + n_letters, 10, 1, COARSEST_GRADE, &grade, NULL))
    return FALSE;
  width = sw_fit_get_width (grade, size);
  least = isnan (width) ? NAN : get_least_material (fit, n_letters, grade, size);
  if (isnan (least))
    return FALSE;

  *lower = g_ascii_isupper (fit[0]) ? -least - width : least;
  *upper = *lower + width;
  return TRUE;
}
