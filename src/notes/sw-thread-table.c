#include "notes/sw-thread-table.h"

#include "sw-data.h"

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

enum
{
  SPECIAL_SERIES,
  SPECIAL_SIZE,
  SPECIAL_DIAMETER,
  SPECIAL_PITCH,
  SPECIAL_TAP_DRILL,
  N_SPECIAL_COLUMNS,
};

static GStrv
load_lines (const char *path)
{
  g_autoptr (GBytes) bytes = g_resource_lookup_data (sw_data_get_resource (), path, 0, NULL);

  return g_strsplit_set (g_bytes_get_data (bytes, NULL), "\r\n", -1);
}

static SwStandardThread
parse_standard_row (const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line, ",", -1);

  g_assert (g_strv_length (cells) == N_COLUMNS);
  return (SwStandardThread){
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
parse_standard_table (gpointer unused)
{
  g_auto (GStrv) lines = load_lines ("/org/swarf/Swarf/data/threads.csv");
  SwStandardThread *table = g_new0 (SwStandardThread, g_strv_length (lines));
  SwStandardThread *next = table;

  for (char **line = lines + 1; *line != NULL; line++)
    if (**line != '\0')
      *next++ = parse_standard_row (*line);
  return table;
}

const SwStandardThread *
sw_get_standard_threads (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, parse_standard_table, NULL);
}

static SwSpecialThread
parse_special_row (const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line, ",", -1);

  g_assert (g_strv_length (cells) == N_SPECIAL_COLUMNS);
  return (SwSpecialThread){
    .series = g_intern_string (cells[SPECIAL_SERIES]),
    .size = g_ascii_strtod (cells[SPECIAL_SIZE], NULL),
    .diameter = g_ascii_strtod (cells[SPECIAL_DIAMETER], NULL),
    .pitch = g_ascii_strtod (cells[SPECIAL_PITCH], NULL),
    .tap_drill = g_ascii_strtod (cells[SPECIAL_TAP_DRILL], NULL),
  };
}

static gpointer
parse_special_table (gpointer unused)
{
  g_auto (GStrv) lines = load_lines ("/org/swarf/Swarf/data/threads-special.csv");
  SwSpecialThread *table = g_new0 (SwSpecialThread, g_strv_length (lines));
  SwSpecialThread *next = table;

  for (char **line = lines + 1; *line != NULL; line++)
    if (**line != '\0')
      *next++ = parse_special_row (*line);
  return table;
}

static const SwSpecialThread *
get_special_threads (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, parse_special_table, NULL);
}

const SwStandardThread *
sw_find_standard_thread (double diameter, double pitch)
{
  for (const SwStandardThread *row = sw_get_standard_threads (); row->name != NULL; row++)
    if (fabs (row->diameter - diameter) <= SW_TOLERANCE_THREAD
        && (isnan (pitch) ? row->coarse : sw_same_length (row->pitch, pitch)))
      return row;
  return NULL;
}

const SwSpecialThread *
sw_find_special_thread (const char *series, double size)
{
  for (const SwSpecialThread *row = get_special_threads (); row->series != NULL; row++)
    if (sw_same_length (row->size, size) && g_str_equal (row->series, series))
      return row;
  return NULL;
}

/* G and R threads have the same sizes, but a taper tap needs the smaller drill. */
double
sw_get_special_tap_drill (const SwThread *thread)
{
  for (const SwSpecialThread *row = get_special_threads (); row->series != NULL; row++)
    if (sw_same_length (row->diameter, thread->diameter) && sw_same_length (row->pitch, thread->pitch)
        && g_str_equal (row->series, "R") == (thread->form == SW_THREAD_ISO_TAPER))
      return row->tap_drill;
  return thread->diameter - thread->pitch;
}

double
sw_thread_get_flank_angle (const SwThread *thread)
{
  static const double degrees[] = {
    [SW_THREAD_PLAIN] = 60,     [SW_THREAD_INSERT] = 60, [SW_THREAD_WHITWORTH] = 55,
    [SW_THREAD_ISO_TAPER] = 55, [SW_THREAD_NPT] = 60,    [SW_THREAD_TRAPEZOIDAL] = 30,
    [SW_THREAD_ACME] = 29,
  };

  return sw_radians (degrees[thread->form]);
}

gboolean
sw_thread_is_tapered (const SwThread *thread)
{
  return thread->form == SW_THREAD_ISO_TAPER || thread->form == SW_THREAD_NPT;
}
