#include "plan/sw-bar-stock.h"

#include <glib/gi18n-lib.h>

/* What cleans up a drawn or rolled surface, on the diameter. */
#define LEAST_ALLOWANCE 1.0
#define ALLOWANCE_SHARE 0.02
#define SMALLEST_TUBE_BORE 25.0 /* a smaller one is soon drilled */
#define MOST_TUBE_OVERSIZE 1.12 /* over the solid bar that would do */
#define MOST_BORES 4

/* Sizes go up in even steps, which widen with the size. */
typedef struct
{
  double up_to, step;
} Range;

static const double small_metric_bars[] = { 2,  3,  4,  5,  6,  8,  10, 12, 14, 15, 16,
                                            18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50 };
static const Range metric_bars[] = { { 100, 5 }, { 300, 10 }, { INFINITY, 25 } };
static const Range inch_bars[] = { { SW_INCH, SW_INCH / 16 },
                                   { 3 * SW_INCH, SW_INCH / 8 },
                                   { 6 * SW_INCH, SW_INCH / 4 },
                                   { INFINITY, SW_INCH / 2 } };

/* Hollow bar, each with its bores from wide to narrow. */
static const struct
{
  double diameter, bores[MOST_BORES];
} metric_tubes[] = {
  { 36, { 25 } },
  { 40, { 28, 25 } },
  { 45, { 32, 28 } },
  { 50, { 36, 32, 25 } },
  { 56, { 40, 36, 28 } },
  { 63, { 50, 40, 36, 32 } },
  { 71, { 56, 45, 40, 36 } },
  { 75, { 60, 50, 40 } },
  { 80, { 63, 50, 45, 40 } },
  { 85, { 67, 55, 45 } },
  { 90, { 71, 63, 56, 50 } },
  { 95, { 75, 67, 50 } },
  { 100, { 80, 71, 63, 56 } },
  { 106, { 80, 71, 63, 56 } },
  { 112, { 90, 80, 71, 63 } },
  { 118, { 90, 80, 71, 63 } },
  { 125, { 100, 90, 80, 71 } },
  { 132, { 106, 90, 80, 71 } },
  { 140, { 112, 100, 90, 80 } },
  { 150, { 125, 106, 95, 80 } },
  { 160, { 132, 122, 112 } },
  { 170, { 140, 130, 118 } },
  { 180, { 150, 140, 125 } },
  { 190, { 160, 150, 132 } },
  { 200, { 160, 150, 140 } },
  { 212, { 170, 130 } },
  { 224, { 180, 140 } },
  { 236, { 190, 150 } },
  { 250, { 200 } },
};

static double
round_up (double size, const Range *range)
{
  while (size > range->up_to)
    range++;
  return range->step * ceil (size / range->step);
}

static double
choose_solid (double least, SwUnits units)
{
  if (units == SW_UNITS_INCH)
    return round_up (least, inch_bars);
  for (gsize i = 0; i < G_N_ELEMENTS (small_metric_bars); i++)
    if (small_metric_bars[i] >= least)
      return small_metric_bars[i];
  return round_up (least, metric_bars);
}

/* Inch tube comes with walls of whole eighths, from a quarter of an inch to one inch. */
static SwBar
choose_inch_tube (double least, double widest_bore)
{
  double diameter = round_up (least, inch_bars), eighth = SW_INCH / 8;
  double wall = eighth * MAX (ceil ((diameter - widest_bore) / 2 / eighth), 2);

  return (SwBar){ diameter, wall <= SW_INCH ? diameter - 2 * wall : 0, 0, NULL };
}

static SwBar
choose_metric_tube (double least, double widest_bore)
{
  for (gsize i = 0; i < G_N_ELEMENTS (metric_tubes); i++)
    for (int k = 0; metric_tubes[i].diameter >= least && k < MOST_BORES; k++)
      if (metric_tubes[i].bores[k] > 0 && metric_tubes[i].bores[k] <= widest_bore)
        return (SwBar){ metric_tubes[i].diameter, metric_tubes[i].bores[k], 0, NULL };
  return (SwBar){ 0 };
}

SwBar
sw_bar_choose (double diameter, double bore, SwUnits units)
{
  double allowance = MAX (LEAST_ALLOWANCE, ALLOWANCE_SHARE * diameter) - SW_TOLERANCE_LENGTH;
  SwBar solid = { .diameter = choose_solid (diameter + allowance, units) };
  /* A tube's bore runs out of true, so it gets twice the allowance. */
  SwBar tube = units == SW_UNITS_INCH ? choose_inch_tube (diameter + allowance, bore - 2 * allowance)
                                      : choose_metric_tube (diameter + allowance, bore - 2 * allowance);

  return tube.bore >= SMALLEST_TUBE_BORE && tube.diameter <= MOST_TUBE_OVERSIZE * solid.diameter ? tube
                                                                                                 : solid;
}

const char *
sw_bar_describe (const SwBar *self, gboolean is_sawn, SwUnits units, SwArena *arena)
{
  SwNumberText diameter = sw_format_length (self->diameter, units);
  SwNumberText length = sw_format_length_with_unit (self->length, units);

  if (self->bore > 0)
    return sw_arena_printf (arena,
                            is_sawn ? _ ("Tube Ø%s with a bore of Ø%s, sawn to %s")
                                    : _ ("Tube Ø%s with a bore of Ø%s, %s for each part"),
                            diameter.text, sw_format_length (self->bore, units).text, length.text);
  return sw_arena_printf (arena,
                          is_sawn ? _ ("Round bar Ø%s, sawn to %s") : _ ("Round bar Ø%s, %s for each part"),
                          diameter.text, length.text);
}
