#include "plan/sw-tools-csv.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "base/sw-text.h"
#include "base/sw-units.h"
#include "geometry/sw-vector.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define DELIMITERS ",;\t|"
#define MOST_ROWS_ABOVE_HEADINGS 50
#define SHORTEST_LENGTH 1e-3
#define LONGEST_LENGTH 5e3
#define MOST_FLUTES 200
#define WORD_SIZE 40

typedef enum
{
  KIND,
  DIAMETER,
  REACH,
  NAME,
  UNIT,
  FLUTES,
  MATERIAL,
  ANGLE,
  PITCH,
  LEAST_DIAMETER,
  RADIUS,
  HEIGHT,
  WIDTH,
  N_COLUMNS,
} Column;

/* The documented heading first. Other columns are the shop's own business. */
static const char *const headings[N_COLUMNS][4] = {
  [KIND] = { "kind", "type", "tool_type" },
  [DIAMETER] = { "diameter", "dia" },
  [REACH] = { "reach" },
  [NAME] = { "name" },
  [UNIT] = { "unit", "units" },
  [FLUTES] = { "flutes", "teeth" },
  [MATERIAL] = { "material" },
  [ANGLE] = { "angle" },
  [PITCH] = { "pitch" },
  [LEAST_DIAMETER] = { "least_diameter", "min_diameter" },
  [RADIUS] = { "radius" },
  [HEIGHT] = { "height" },
  [WIDTH] = { "width" },
};

#define ROUND (1 << DIAMETER | 1 << REACH)
#define BLADE (1 << WIDTH | 1 << REACH)

/* What a kind needs, and what it has unless its row says otherwise. */
static const struct
{
  guint needs; /* a bit for each column */
  guint32 flutes;
  double degrees;
  gboolean carbide;
} habits[SW_N_TOOL_KINDS] = {
  [SW_TOOL_FACE_MILL] = { ROUND, 4, 0, TRUE },
  [SW_TOOL_END_MILL] = { ROUND, 4, 0, TRUE },
  [SW_TOOL_BALL_MILL] = { ROUND, 2, 0, TRUE },
  [SW_TOOL_T_SLOT_CUTTER] = { ROUND | 1 << LEAST_DIAMETER | 1 << HEIGHT, 6, 0, FALSE },
  [SW_TOOL_DOVETAIL_CUTTER] = { ROUND | 1 << ANGLE, 6, 0, FALSE },
  [SW_TOOL_CHAMFER_MILL] = { ROUND, 4, 90, TRUE },
  [SW_TOOL_CORNER_ROUNDER] = { ROUND | 1 << RADIUS, 4, 0, TRUE },
  [SW_TOOL_SPOT_DRILL] = { ROUND, 2, 120, FALSE },
  [SW_TOOL_DRILL] = { ROUND, 2, 118, FALSE },
  [SW_TOOL_REAMER] = { ROUND, 6, 0, FALSE },
  [SW_TOOL_BORING_HEAD] = { ROUND | 1 << LEAST_DIAMETER, 1, 0, TRUE },
  [SW_TOOL_COUNTERBORE] = { ROUND, 3, 0, FALSE },
  [SW_TOOL_COUNTERSINK] = { ROUND, 3, 90, FALSE },
  [SW_TOOL_TAP] = { ROUND | 1 << PITCH, 3, 0, FALSE },
  [SW_TOOL_THREAD_MILL] = { ROUND | 1 << PITCH, 3, 0, TRUE },
  [SW_TOOL_CENTRE_DRILL] = { ROUND, 2, 60, FALSE },
  [SW_TOOL_TURNING_TOOL] = { 0, 1, 80, TRUE },
  [SW_TOOL_BORING_BAR] = { ROUND | 1 << LEAST_DIAMETER, 1, 80, TRUE },
  [SW_TOOL_GROOVING_TOOL] = { BLADE, 1, 0, TRUE },
  [SW_TOOL_INSIDE_GROOVING_TOOL] = { ROUND | 1 << WIDTH | 1 << LEAST_DIAMETER | 1 << HEIGHT, 1, 0, TRUE },
  [SW_TOOL_FACE_GROOVING_TOOL] = { BLADE | 1 << LEAST_DIAMETER, 1, 0, TRUE },
  [SW_TOOL_THREADING_TOOL] = { 1 << PITCH, 1, 60, TRUE },
  [SW_TOOL_INSIDE_THREADING_TOOL] = { ROUND | 1 << LEAST_DIAMETER | 1 << PITCH, 1, 60, TRUE },
  [SW_TOOL_PARTING_TOOL] = { BLADE, 1, 0, TRUE },
};

typedef struct
{
  const char *at; /* the next row */
  char delimiter;
  guint line, next_line;
  gboolean open_quote; /* the text ended within quotes */
  GString *row;        /* its cells, trimmed, each with a NUL after it */
  GArray *starts;      /* of the cells in @row (guint) */
  guint n_headings;
  guint places[N_COLUMNS]; /* of each column among the cells, or SW_NONE */
  double units[N_COLUMNS]; /* where the heading names one, else 0 */
} Reader;

static gboolean G_GNUC_PRINTF (3, 4) fail (const Reader *reader, GError **error, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_set_error (error, SW_ERROR, SW_ERROR_SYNTAX, _ ("line %u: %s"), reader->line, cause);
  return FALSE;
}

/* The bytes of the space or no-break space at @text, or 0. */
static inline int
measure_space (const char *text)
{
  return *text == ' ' || *text == '\t' ? 1 : text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
}

static inline gboolean
is_line_end (const char *text)
{
  return *text == '\n' || (*text == '\r' && text[1] != '\n');
}

static void
read_cell (Reader *reader)
{
  GString *row = reader->row;
  guint start = row->len, kept = start;
  const char *at = reader->at;
  gboolean quoted = FALSE;

  g_array_append_val (reader->starts, start);
  for (; *at != '\0' && (quoted || (*at != reader->delimiter && *at != '\n' && *at != '\r')); at++)
    {
      int space = *at == '\n' || *at == '\r' ? 1 : measure_space (at);

      reader->next_line += is_line_end (at);
      if (space > 0)
        {
          at += space - 1;
          if (row->len > start)
            g_string_append_c (row, ' ');
        }
      else if (*at == '"' && (quoted ? at[1] != '"' : row->len == start))
        quoted = !quoted;
      else
        {
          at += quoted && *at == '"';
          kept = g_string_append_c (row, *at)->len;
        }
    }
  row->len = kept;
  g_string_append_c (row, '\0');
  reader->open_quote = quoted;
  reader->at = at;
}

static gboolean
read_row (Reader *reader)
{
  if (*reader->at == '\0')
    return FALSE;

  reader->line = reader->next_line;
  g_string_truncate (reader->row, 0);
  g_array_set_size (reader->starts, 0);
  for (read_cell (reader); *reader->at == reader->delimiter; read_cell (reader))
    reader->at++;
  reader->at += *reader->at == '\r';
  reader->at += *reader->at == '\n';
  reader->next_line++;
  return TRUE;
}

static const char *
get_cell_at (const Reader *reader, guint place)
{
  return place < reader->starts->len ? reader->row->str + g_array_index (reader->starts, guint, place) : "";
}

static const char *
get_cell (const Reader *reader, Column column)
{
  return get_cell_at (reader, reader->places[column]);
}

/* Whether @text is @word, but for case and for what stands between letters: "End-mill" is "end_mill". */
static gboolean
is_word (const char *text, const char *word)
{
  for (;; text++, word++)
    {
      while (*text == ' ' || *text == '_' || *text == '-' || *text == '.')
        text++;
      word += *word == '_';
      if (*text != *word && g_ascii_tolower (*text) != *word)
        return FALSE;
      if (*word == '\0')
        return TRUE;
    }
}

static double
parse_unit (const char *text)
{
  if (g_str_equal (text, "\"") || g_str_equal (text, "″") || is_word (text, "inches") || is_word (text, "in"))
    return SW_INCH;
  return sw_unit_from_key (text);
}

/* "Diameter (mm)" and "diameter_mm" are the diameter, in millimetres. */
static Column
parse_heading (const char *cell, double *unit)
{
  char heading[WORD_SIZE];
  char *last_word;

  g_strlcpy (heading, cell, sizeof heading);
  g_strchomp (g_strdelimit (heading, "()[]_", ' '));
  last_word = strrchr (heading, ' ');
  *unit = last_word != NULL ? parse_unit (last_word + 1) : 0;
  if (last_word != NULL && (*unit != 0 || g_str_equal (last_word, " °") || is_word (last_word, "deg")))
    *last_word = '\0';

  for (Column column = 0; column < N_COLUMNS; column++)
    for (const char *const *word = headings[column]; *word != NULL; word++)
      if (is_word (heading, *word))
        return column;
  return N_COLUMNS;
}

/* Takes the row as the headings. Returns a column that it names twice, or N_COLUMNS. */
static Column
take_headings (Reader *reader)
{
  Column repeated = N_COLUMNS;

  reader->n_headings = reader->starts->len;
  for (Column column = 0; column < N_COLUMNS; column++)
    reader->places[column] = SW_NONE;
  for (guint place = 0; place < reader->n_headings; place++)
    {
      double unit;
      Column column = parse_heading (get_cell_at (reader, place), &unit);

      if (column == N_COLUMNS)
        continue;
      if (reader->places[column] != SW_NONE && column != WIDTH)
        repeated = column;
      reader->places[column] = place;
      reader->units[column] = unit;
    }
  return repeated;
}

/* The delimiter is the one that splits some early row into headings; the rows above that are a title. */
static gboolean
find_headings (Reader *reader, const char *text, GError **error)
{
  for (const char *delimiter = DELIMITERS; *delimiter != '\0'; delimiter++)
    {
      reader->at = text;
      reader->delimiter = *delimiter;
      reader->next_line = 1;
      while (reader->next_line <= MOST_ROWS_ABOVE_HEADINGS && read_row (reader))
        {
          Column repeated = take_headings (reader);
          guint n_known = 0;

          for (Column column = 0; column < N_COLUMNS; column++)
            n_known += reader->places[column] != SW_NONE;
          if (n_known < 2)
            continue;
          if (repeated != N_COLUMNS)
            return fail (reader, error, _ ("there are two “%s” columns"), headings[repeated][0]);
          for (Column column = KIND; column <= REACH; column++)
            if (reader->places[column] == SW_NONE)
              return fail (reader, error, _ ("there is no “%s” column"), headings[column][0]);
          return TRUE;
        }
    }
  g_set_error_literal (error, SW_ERROR, SW_ERROR_FORMAT,
                       _ ("this is no tool library: no row has the headings “kind”, “diameter” and “reach”"));
  return FALSE;
}

/* Reads "6.8", "6,8", "1/4" or "1 1/4", and leaves what follows in @rest. NAN if there is no number. */
static double
parse_number (const char *cell, char rest[WORD_SIZE], gboolean *is_fraction)
{
  char text[WORD_SIZE];
  const char *at = text, *end;
  double whole = 0, value, below = 1;

  rest[0] = '\0';
  if (g_strlcpy (text, cell, sizeof text) >= sizeof text)
    return NAN;
  end = text + strlen (g_strdelimit (text, ",", '.'));
  *is_fraction = strchr (text, '/') != NULL;
  if (!sw_number_parse (&at, end, &value))
    return NAN;
  if (*is_fraction && (*at == ' ' || *at == '-'))
    {
      whole = value;
      at++;
      if (!sw_number_parse (&at, end, &value))
        return NAN;
    }
  if (*is_fraction && (*at++ != '/' || !sw_number_parse (&at, end, &below) || below <= 0))
    return NAN;
  g_strlcpy (rest, at + (*at == ' '), WORD_SIZE);
  return whole + value / below;
}

/* The nearest word on the unit wins: the cell's, the heading's, then the row's. Fractions are inches. */
static gboolean
read_length (const Reader *reader, Column column, double row_unit, double *length, GError **error)
{
  const char *cell = get_cell (reader, column);
  double unit = reader->units[column] != 0 ? reader->units[column] : row_unit;
  gboolean is_fraction = FALSE;
  char rest[WORD_SIZE];

  if (*cell == '\0')
    return TRUE;

  *length = parse_number (cell, rest, &is_fraction);
  if (column == PITCH && is_word (rest, "tpi") && *length > 0)
    *length = SW_INCH / *length;
  else if (*rest != '\0')
    *length *= parse_unit (rest) != 0 ? parse_unit (rest) : NAN;
  else if (is_fraction && !isnan (*length) && unit != 0 && unit != SW_INCH)
    return fail (reader, error, _ ("the %s “%s” is a fraction, but its unit is not the inch"),
                 headings[column][0], cell);
  else
    *length *= is_fraction ? SW_INCH : unit != 0 ? unit : 1;

  if (*length == 0 && column > REACH)
    return TRUE;
  if (!(*length >= SHORTEST_LENGTH && *length <= LONGEST_LENGTH))
    return fail (reader, error, _ ("the %s must be a positive length of a tool, not “%s”"),
                 headings[column][0], cell);
  return TRUE;
}

/* Only a blade has a width, so on other rows that column may hold anything. */
static gboolean
read_lengths (const Reader *reader, SwTool *tool, GError **error)
{
  const char *unit_cell = get_cell (reader, UNIT);
  double unit = is_word (unit_cell, "mm") ? 1 : parse_unit (unit_cell);

  if (unit == 0 && *unit_cell != '\0')
    return fail (reader, error, _ ("the unit must be mm or inch, not “%s”"), unit_cell);
  return read_length (reader, DIAMETER, unit, &tool->diameter, error)
         && read_length (reader, REACH, unit, &tool->reach, error)
         && read_length (reader, PITCH, unit, &tool->pitch, error)
         && read_length (reader, LEAST_DIAMETER, unit, &tool->least_diameter, error)
         && read_length (reader, RADIUS, unit, &tool->radius, error)
         && read_length (reader, HEIGHT, unit, &tool->height, error)
         && (!(habits[tool->kind].needs & 1 << WIDTH)
             || read_length (reader, WIDTH, unit, &tool->width, error));
}

static gboolean
read_edges (const Reader *reader, SwTool *tool, GError **error)
{
  const char *flutes = get_cell (reader, FLUTES), *angle = get_cell (reader, ANGLE);
  const char *material = get_cell (reader, MATERIAL);
  char rest[WORD_SIZE] = "";
  gboolean is_fraction;
  double number = *flutes != '\0' ? parse_number (flutes, rest, &is_fraction) : habits[tool->kind].flutes;

  if (!(number >= 1 && number <= MOST_FLUTES) || number != floor (number) || *rest != '\0')
    return fail (reader, error, _ ("the flutes must be a whole number, not “%s”"), flutes);
  tool->flutes = (guint32) number;

  number = *angle != '\0' ? parse_number (angle, rest, &is_fraction) : 0;
  if (!(number >= 0 && number <= 180) || !(*rest == '\0' || g_str_equal (rest, "°") || is_word (rest, "deg")))
    return fail (reader, error, _ ("the angle must be up to 180 degrees, not “%s”"), angle);
  tool->angle = sw_radians (number > 0 ? number : habits[tool->kind].degrees);

  if (*material == '\0')
    tool->carbide = habits[tool->kind].carbide;
  else if (g_ascii_strncasecmp (material, "hss", strlen ("hss")) == 0 || is_word (material, "cobalt"))
    tool->carbide = FALSE;
  else if (is_word (material, "carbide") || is_word (material, "solid_carbide"))
    tool->carbide = TRUE;
  else
    return fail (reader, error, _ ("the material must be HSS or carbide, not “%s”"), material);
  return TRUE;
}

static gboolean
check_needs (const Reader *reader, const SwTool *tool, GError **error)
{
  const double values[N_COLUMNS] = {
    [DIAMETER] = tool->diameter, [REACH] = tool->reach,
    [ANGLE] = tool->angle,       [PITCH] = tool->pitch,
    [RADIUS] = tool->radius,     [HEIGHT] = tool->height,
    [WIDTH] = tool->width,       [LEAST_DIAMETER] = tool->least_diameter,
  };
  guint needs = habits[tool->kind].needs;

  for (Column column = 0; column < N_COLUMNS; column++)
    if ((needs >> column & 1) && values[column] == 0)
      return fail (reader, error, _ ("a %s needs a value for “%s”"), sw_tool_kind_get_key (tool->kind),
                   headings[column][0]);
  if (tool->kind == SW_TOOL_TAP && tool->pitch >= tool->diameter)
    return fail (reader, error,
                 _ ("the pitch is greater than the diameter; write threads per inch as “20 tpi”"));
  if (tool->kind > SW_TOOL_CENTRE_DRILL && tool->least_diameter > 0 && tool->least_diameter < tool->diameter)
    return fail (reader, error,
                 _ ("the least diameter, which is the smallest bore, is less than the shank’s diameter"));
  if (tool->kind <= SW_TOOL_CENTRE_DRILL && tool->least_diameter > tool->diameter)
    return fail (reader, error, _ ("the least diameter is greater than the diameter"));
  return TRUE;
}

static SwToolKind
parse_kind (const char *cell)
{
  SwToolKind kind = 0;

  while (kind < SW_N_TOOL_KINDS && !is_word (cell, sw_tool_kind_get_key (kind)))
    kind++;
  return kind;
}

static gboolean
fail_on_kind (const Reader *reader, GError **error)
{
  g_autoptr (GString) list = g_string_new (NULL);

  for (SwToolKind kind = 0; kind < SW_N_TOOL_KINDS; kind++)
    g_string_append_printf (list, "%s%s", kind > 0 ? ", " : "", sw_tool_kind_get_key (kind));
  return fail (reader, error, _ ("“%s” is no kind of tool; the kinds are %s"), get_cell (reader, KIND),
               list->str);
}

/* An empty row, a comment, or the headings again. */
static gboolean
holds_no_tool (const Reader *reader)
{
  double unit;

  return reader->row->len == reader->starts->len || get_cell_at (reader, 0)[0] == '#'
         || parse_heading (get_cell (reader, KIND), &unit) == KIND;
}

static gboolean
read_tool (const Reader *reader, GArray *tools, SwArena *arena, GError **error)
{
  SwTool tool = { .kind = parse_kind (get_cell (reader, KIND)) };

  if (reader->open_quote)
    return fail (reader, error, _ ("a quotation mark is never closed"));
  if (tool.kind == SW_N_TOOL_KINDS)
    return holds_no_tool (reader) || fail_on_kind (reader, error);
  for (guint place = reader->n_headings; place < reader->starts->len; place++)
    if (*get_cell_at (reader, place) != '\0')
      return fail (reader, error,
                   _ ("the row has more cells than there are headings; a decimal comma needs quotation marks "
                      "round its number"));
  if (!read_lengths (reader, &tool, error) || !read_edges (reader, &tool, error)
      || !check_needs (reader, &tool, error))
    return FALSE;

  if (*get_cell (reader, NAME) != '\0')
    tool.name = sw_arena_strdup (arena, get_cell (reader, NAME));
  g_array_append_val (tools, tool);
  return TRUE;
}

static char *
decode (GBytes *bytes, GError **error)
{
  g_autoptr (GBytes) plain = sw_text_unwrap (bytes, NULL, error);
  gsize size = 0;
  const char *data = plain != NULL ? g_bytes_get_data (plain, &size) : NULL;

  if (plain == NULL)
    return NULL;
  if (size > SW_LIMIT_TOOL_LIBRARY_BYTES)
    g_set_error (error, SW_ERROR, SW_ERROR_LIMIT, _ ("a tool library may not be larger than %u MB"),
                 SW_LIMIT_TOOL_LIBRARY_BYTES >> 20);
  else if (size > 0 && memchr (data, '\0', size) != NULL)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_FORMAT,
                         _ ("this is not text; save the tool library as CSV"));
  else
    return sw_text_to_utf8 (size > 0 ? data : "", size, NULL);
  return NULL;
}

gboolean
sw_tools_read_csv (GBytes *bytes, GArray *tools, SwArena *arena, GError **error)
{
  g_autofree char *text = decode (bytes, error);
  g_autoptr (GString) row = g_string_new (NULL);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (guint));
  Reader reader = { .row = row, .starts = starts };

  if (text == NULL || !find_headings (&reader, text, error))
    return FALSE;
  while (read_row (&reader))
    if (!read_tool (&reader, tools, arena, error))
      return FALSE;

  if (tools->len == 0)
    g_set_error_literal (error, SW_ERROR, SW_ERROR_EMPTY, _ ("the tool library lists no tools"));
  return tools->len > 0;
}
