#include "recognize/sw-threads.h"

#include "sw-data.h"

/* The basic profile of both systems: the minor diameter is the major less 5√3/8 of the pitch. */
#define MINOR_DEPTH_PER_PITCH 1.0825318
/* The rounded root of a bolt lies deeper: 17√3/24 of the pitch. */
#define ROOT_DEPTH_PER_PITCH 1.2268693
/* To what a minor diameter is rounded for display, and is then typed in. */
#define METRIC_ROUNDING 0.01
#define INCH_ROUNDING (25.4 / 1000)
#define METRIC_DRILL_STEP 0.1
#define INCH_DRILL_STEP (25.4 / 64)

enum
{
  COLUMN_NAME,
  COLUMN_SYSTEM,
  COLUMN_SERIES,
  COLUMN_DIAMETER,
  COLUMN_PITCH,
  COLUMN_TAP_DRILL,
  COLUMN_MINOR_MIN,
  COLUMN_MINOR_MAX,
  COLUMN_COMMON,
  N_COLUMNS,
};

typedef struct
{
  const char *name; /* NULL ends the table */
  gboolean metric, coarse, common;
  double diameter, pitch, tap_drill;
  double minor_min, minor_max; /* of a nut of class 6H or 2B */
} Standard;

static Standard
parse_row (const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line, ",", -1);

  g_assert (g_strv_length (cells) == N_COLUMNS);
  return (Standard){
    .name = g_intern_string (cells[COLUMN_NAME]),
    .metric = g_str_equal (cells[COLUMN_SYSTEM], "metric"),
    .coarse = g_str_equal (cells[COLUMN_SERIES], "coarse"),
    .common = g_str_equal (cells[COLUMN_COMMON], "yes"),
    .diameter = g_ascii_strtod (cells[COLUMN_DIAMETER], NULL),
    .pitch = g_ascii_strtod (cells[COLUMN_PITCH], NULL),
    .tap_drill = g_ascii_strtod (cells[COLUMN_TAP_DRILL], NULL),
    .minor_min = g_ascii_strtod (cells[COLUMN_MINOR_MIN], NULL),
    .minor_max = g_ascii_strtod (cells[COLUMN_MINOR_MAX], NULL),
  };
}

static gpointer
parse_table (gpointer unused)
{
  g_autoptr (GBytes) bytes =
      g_resource_lookup_data (sw_data_get_resource (), "/org/swarf/Swarf/data/threads.csv", 0, NULL);
  g_auto (GStrv) lines = g_strsplit_set (g_bytes_get_data (bytes, NULL), "\r\n", -1);
  Standard *table = g_new0 (Standard, g_strv_length (lines));
  Standard *next = table;

  for (char **line = lines + 1; *line != NULL; line++)
    if (**line != '\0')
      *next++ = parse_row (*line);
  return table;
}

static const Standard *
get_table (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, parse_table, NULL);
}

static gboolean
is_multiple (double size, double step)
{
  return sw_same_length (remainder (size, step), 0);
}

/* CAD systems take a limit of the minor diameter, the middle of its tolerance, or the root of the bolt. These
 * lie close together, so only the very number counts, and never one that is round enough to be chosen freely.
 */
static gboolean
is_modelled_minor (const Standard *standard, double bore)
{
  const double minors[] = { standard->minor_min, (standard->minor_min + standard->minor_max) / 2,
                            standard->minor_max,
                            standard->diameter - ROOT_DEPTH_PER_PITCH * standard->pitch };
  double step = standard->metric ? METRIC_ROUNDING : INCH_ROUNDING;
  gboolean found = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (minors); i++)
    found |= fabs (bore - minors[i]) <= SW_TOLERANCE_MINOR
             || (standard->common && is_multiple (bore, step)
                 && fabs (bore - minors[i]) <= step / 2 + SW_TOLERANCE_MINOR);
  return found && !is_multiple (bore, METRIC_DRILL_STEP) && !is_multiple (bore, INCH_DRILL_STEP)
         && (standard->common
             || !(is_multiple (bore, 5 * METRIC_ROUNDING) || is_multiple (bore, 5 * INCH_ROUNDING)));
}

/* How far @bore is from the nearest size that modellers give this thread's core. */
static double
get_misfit (const Standard *standard, double bore)
{
  double minor = standard->diameter - MINOR_DEPTH_PER_PITCH * standard->pitch;
  double misfit = fmin (fabs (bore - standard->tap_drill), fabs (bore - minor));

  if (standard->metric)
    misfit = fmin (misfit, fabs (bore - (standard->diameter - standard->pitch)));
  /* A tap drill or a basic size that fits just as well goes first. */
  return is_modelled_minor (standard, bore) ? fmin (misfit, SW_TOLERANCE_MINOR) : misfit;
}

/* Anyone may choose a round size, so it speaks only for an everyday thread of the same system. */
static gboolean
is_evidence (const Standard *standard, double bore)
{
  gboolean exact = sw_same_length (get_misfit (standard, bore), 0);

  if (is_multiple (bore, METRIC_DRILL_STEP))
    return exact && standard->common && standard->metric;
  if (is_multiple (bore, INCH_DRILL_STEP))
    return exact && standard->common && !standard->metric;
  return exact || standard->common;
}

/* Of two threads that fit equally well, the everyday one is likelier. */
static double
get_doubt (const Standard *standard, double bore)
{
  return get_misfit (standard, bore) + (standard->common ? 0 : SW_TOLERANCE_LENGTH);
}

SwThread
sw_thread_guess_from_bore (double bore)
{
  const Standard *best = NULL;

  for (const Standard *row = get_table (); row->name != NULL; row++)
    {
      if (!(bore < row->diameter && bore > row->diameter - 2 * row->pitch)
          || get_misfit (row, bore) > SW_TOLERANCE_THREAD || !is_evidence (row, bore))
        continue;
      if (best == NULL || get_doubt (row, bore) < get_doubt (best, bore))
        best = row;
    }

  if (best == NULL)
    return (SwThread){ 0 };
  return (SwThread){ .name = best->name, .diameter = best->diameter, .pitch = best->pitch };
}

/* How well a row suits what the file shows; 0 is not at all. A drawn core is often only a convention, so a
 * fine thread needs its very own bore, and the coarse one is taken otherwise. */
static int
rate (const Standard *standard, const SwThread *shown, double bore)
{
  gboolean has_pitch = shown->pitch > 0;
  gboolean bore_fits = get_misfit (standard, bore) <= SW_TOLERANCE_THREAD;

  if (!(fabs (standard->diameter - shown->diameter) <= SW_TOLERANCE_THREAD)
      || (has_pitch && !sw_same_length (standard->pitch, shown->pitch)))
    return 0;
  return 8 * (g_strcmp0 (standard->name, shown->name) == 0) + 4 * bore_fits
         + 2 * (has_pitch || standard->coarse) + (standard->coarse && standard->common);
}

SwThread
sw_thread_complete (const SwThread *shown, double bore)
{
  SwThread thread = *shown;
  const Standard *best = NULL;
  int best_rating = 0;

  for (const Standard *row = get_table (); row->name != NULL; row++)
    {
      int rating = rate (row, shown, bore);

      if (rating > best_rating)
        {
          best = row;
          best_rating = rating;
        }
    }

  if (best != NULL && thread.name == NULL)
    thread.name = best->name;
  if (best != NULL && !(thread.pitch > 0))
    thread.pitch = best->pitch;
  return thread;
}

double
sw_thread_get_tap_drill (const SwThread *thread)
{
  for (const Standard *row = get_table (); row->name != NULL; row++)
    if (fabs (row->diameter - thread->diameter) <= SW_TOLERANCE_THREAD
        && sw_same_length (row->pitch, thread->pitch))
      return row->tap_drill;
  return thread->diameter - thread->pitch;
}
