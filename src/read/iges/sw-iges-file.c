#include "read/iges/sw-iges-file.h"

#include "base/sw-error.h"
#include "base/sw-limits.h"
#include "base/sw-number.h"
#include "base/sw-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  LINE_WIDTH = 80,
  LETTER_COLUMN = 72,
  FIELD_WIDTH = 8,
  LONGEST_FIRST_LINE = 400,
  LINES_PER_POLL = 1 << 14,
};

/* A line up to its section's letter. */
struct SwIgesLine
{
  guint32 offset, length;
};

static const char sections[] = "SGDPT";

static inline gboolean
is_digit (char c)
{
  return (guchar) (c - '0') < 10;
}

/* How many of the eight bytes at @text are blanks, up to the first that is not. */
static inline int
count_blanks (const char *text)
{
  guint64 others;

  memcpy (&others, text, sizeof others);
  others = GUINT64_FROM_LE (others) ^ G_GUINT64_CONSTANT (0x2020202020202020);
  return others != 0 ? __builtin_ctzll (others) / 8 : FIELD_WIDTH;
}

/* Lines */

typedef struct
{
  const char *data, *next, *end;
  char line_end; /* 0 where the lines are simply 80 bytes each */
  guint32 number;
} Lines;

static Lines
start_lines (GBytes *bytes)
{
  gsize size = 0;
  const char *data = g_bytes_get_size (bytes) > 0 ? g_bytes_get_data (bytes, &size) : "";
  gsize first = MIN (size, LONGEST_FIRST_LINE);

  return (Lines){ data, data, data + size,
                  memchr (data, '\n', first)   ? '\n'
                  : memchr (data, '\r', first) ? '\r'
                                               : 0,
                  0 };
}

static gboolean
is_sequence_number (const char *text)
{
  for (int i = count_blanks (text); i < FIELD_WIDTH - 1; i++)
    if (!is_digit (text[i]))
      return FALSE;
  return text[0] == ' ' || text[0] == '0';
}

/* The letter belongs in column 73, but lines get stretched and trimmed, so it is looked for from the end.
 * Returns it, or 0 for a blank line, or '?'. */
static char
read_line (Lines *self, SwIgesLine *line)
{
  const char *start = self->next, *stop, *letter;

  self->number++;
  *line = (SwIgesLine){ start - self->data, LETTER_COLUMN };
  if (self->end - start > LINE_WIDTH + 1 && (start[LETTER_COLUMN] == 'P' || start[LETTER_COLUMN] == 'D')
      && is_digit (start[LINE_WIDTH - 1]) && (start[LINE_WIDTH] == '\n' || start[LINE_WIDTH] == '\r'))
    {
      self->next = start + LINE_WIDTH + 1 + (start[LINE_WIDTH + 1] == '\n');
      return start[LETTER_COLUMN];
    }

  stop = self->line_end ? memchr (start, self->line_end, self->end - start)
                        : start + MIN (LINE_WIDTH, self->end - start);
  self->next = stop == NULL ? self->end : stop + (self->line_end != 0);
  stop = stop == NULL ? self->end : stop;
  while (stop > start && (guchar) stop[-1] <= ' ')
    stop--;
  if (stop == start)
    return 0;

  /* What follows a whole line is not part of it. */
  if (stop - start > LINE_WIDTH && memchr (sections, start[LETTER_COLUMN], sizeof sections - 1) != NULL
      && is_digit (start[LINE_WIDTH - 1]) && is_sequence_number (start + LETTER_COLUMN + 1))
    return start[LETTER_COLUMN];

  for (letter = stop - 1; letter > start && (is_digit (*letter) || *letter == ' ');)
    letter--;
  line->length = letter - start;
  return g_ascii_isupper (*letter) && stop - letter <= FIELD_WIDTH + 2
                 && (letter + 1 < stop || line->length == LETTER_COLUMN)
             ? *letter
             : '?';
}

static char
read_first_letter (Lines *self, SwIgesLine *line)
{
  char letter = 0;

  while (letter == 0 && self->next < self->end && self->number < LINE_WIDTH)
    letter = read_line (self, line);
  return letter;
}

static gboolean
is_binary (const Lines *self)
{
  return self->end - self->data > LETTER_COLUMN && self->data[0] == 'B' && self->data[LETTER_COLUMN] == 'B';
}

gboolean
sw_iges_file_is_iges (GBytes *bytes)
{
  Lines lines = start_lines (bytes);
  SwIgesLine line;
  char letter;

  lines.end = lines.data + MIN (lines.end - lines.data, 2 * LONGEST_FIRST_LINE);
  if (is_binary (&lines))
    return TRUE;

  letter = read_first_letter (&lines, &line);
  return (letter == 'S' || letter == 'G' || letter == 'C')
         && (line.length >= LETTER_COLUMN - FIELD_WIDTH || (line.length == 0 && letter == 'S'));
}

/* The directory */

/* The integer in the eight columns that end @from_right fields before the section's letter. Blanks count as
 * zeroes only where @packed, as in the status. */
static inline gint32
read_field (const char *data, SwIgesLine line, int from_right, gboolean packed, gboolean *valid)
{
  gssize stop = (gssize) line.length - from_right * FIELD_WIDTH;
  const char *at = data + line.offset + MAX (stop - FIELD_WIDTH, 0),
             *end = data + line.offset + MAX (stop, 0);
  gboolean negative = FALSE;
  gint32 value = 0;

  at += end - at == FIELD_WIDTH ? count_blanks (at) : 0;
  for (; at < end; at++)
    if (is_digit (*at))
      value = 10 * value + (*at - '0');
    else if (*at == ' ')
      value *= packed ? 10 : 1;
    else if (*at == '-')
      negative = TRUE;
    else if (*at != '+')
      *valid = FALSE;
  return negative ? -value : value;
}

static gboolean
read_entry (const char *data, SwIgesLine first, SwIgesLine second, SwIgesEntry *entry)
{
  gboolean valid = TRUE, is_tidy = TRUE; /* a flaw in the view or the level does no harm */
  gint32 status = read_field (data, first, 0, TRUE, &valid);

  entry->type = read_field (data, first, 8, FALSE, &valid);
  entry->first_line = read_field (data, first, 7, FALSE, &valid);
  entry->font = read_field (data, first, 5, FALSE, &valid);
  entry->level = read_field (data, first, 4, FALSE, &is_tidy);
  entry->view = read_field (data, first, 3, FALSE, &is_tidy);
  entry->transform = read_field (data, first, 2, FALSE, &valid);
  entry->n_lines = read_field (data, second, 5, FALSE, &valid);
  entry->form = read_field (data, second, 4, FALSE, &valid);
  entry->blanked = status / 1000000 == 1;
  entry->dependent = status / 10000 % 2 == 1;
  entry->use = status / 100 % 100;
  return valid;
}

/* Fields */

/* Makes room for @length more bytes, and for reading eight at a time beyond them. */
static char *
extend_text (SwIgesParameters *self, gsize length)
{
  if (self->length + length + FIELD_WIDTH > self->room)
    {
      self->room = 2 * (self->length + length) + LINE_WIDTH;
      self->text = g_realloc (self->text, self->room);
      self->values = g_renew (double, self->values, self->room);
    }
  self->length += length;
  memset (self->text + self->length, 0, FIELD_WIDTH);
  return self->text + self->length - length;
}

static inline void
append_text (SwIgesParameters *self, const char *text, gsize length)
{
  /* With its size known, the usual copy needs no call. */
  if (G_LIKELY (length == LETTER_COLUMN - FIELD_WIDTH))
    memcpy (extend_text (self, length), text, LETTER_COLUMN - FIELD_WIDTH);
  else
    memcpy (extend_text (self, length), text, length);
}

void
sw_iges_parameters_clear (SwIgesParameters *self)
{
  g_free (self->values);
  g_free (self->text);
}

/* The text ends in eight zero bytes, which stop every scan. */
static inline const char *
skip_blanks (const char *at)
{
  while (*at == ' ')
    at += count_blanks (at);
  return at;
}

static inline gboolean
is_delimiter (const SwIgesFile *self, char c)
{
  return c == self->separator || c == self->terminator;
}

static const char *
find_delimiter (const SwIgesFile *self, const char *at, const char *end)
{
  while (at < end && !is_delimiter (self, *at))
    at++;
  return at;
}

/* The end of the string that starts at @at, as in 5HARROW, or NULL if none does. A length that ends at no
 * delimiter is taken to count UTF-8 characters, and failing that to be wrong. */
static const char *
find_string_end (const SwIgesFile *self, const char *at, const char *end, const char **text)
{
  const char *stop;
  gsize length = 0;

  if (!is_digit (*at))
    return NULL;
  for (; is_digit (*at); at++)
    length = MIN (10 * length + (*at - '0'), SW_LIMIT_FILE_BYTES);
  if (*at != 'H' && *at != 'h')
    return NULL;

  *text = ++at;
  if (length > (gsize) (end - at))
    return find_delimiter (self, at, end);
  if (is_delimiter (self, *skip_blanks (at + length)))
    return at + length;

  for (stop = at; length > 0 && stop < end && stop - at < LONGEST_FIRST_LINE; length--)
    for (stop++; (*stop & 0xc0) == 0x80;)
      stop++;
  return is_delimiter (self, *skip_blanks (stop)) ? stop : find_delimiter (self, at, end);
}

/* Anything but a plain number. FORTRAN ignores blanks inside a number, and so do some writers. */
static const char *
parse_odd_field (const SwIgesFile *self, const char *at, const char *end, double *value)
{
  const char *text, *stop = find_string_end (self, at, end, &text);
  char packed[LINE_WIDTH];
  const char *cursor = packed;
  gsize length = 0;

  *value = stop != NULL ? SW_IGES_STRING : SW_IGES_DEFAULT;
  if (stop != NULL)
    return skip_blanks (stop);

  for (stop = find_delimiter (self, at, end); at < stop && length < sizeof packed; at++)
    if (!g_ascii_isspace (*at))
      packed[length++] = *at;
  return length == 0 || (sw_number_parse (&cursor, packed + length, value) && cursor == packed + length)
             ? stop
             : NULL;
}

/* Returns the field's delimiter, or @end; NULL if it holds neither a number nor a string. */
static inline const char *
parse_field (const SwIgesFile *self, const char *at, const char *end, double *value)
{
  const char *after = at = skip_blanks (at);

  /* Most fields are flags, zeroes and ones. */
  if (is_digit (*at) && at[1 + (at[1] == '.')] == self->separator)
    {
      *value = *at - '0';
      return at + 1 + (at[1] == '.');
    }
  if (sw_number_parse (&after, end, value) && is_delimiter (self, *(after = skip_blanks (after))))
    return after;
  return parse_odd_field (self, at, end, value);
}

char *
sw_iges_file_get_string (const SwIgesFile *self, const SwIgesParameters *parameters, guint32 index)
{
  const char *at = parameters->text, *end = at + parameters->length, *text = NULL, *stop;

  if (index >= parameters->count || parameters->values[index] != SW_IGES_STRING)
    return NULL;

  for (guint32 i = 0; i < index; i++)
    {
      double ignored;

      stop = parse_field (self, at, end, &ignored);
      at = (stop != NULL ? stop : find_delimiter (self, at, end)) + 1;
    }
  stop = find_string_end (self, skip_blanks (at), end, &text);
  return stop != NULL ? sw_text_to_utf8 (text, stop - text, NULL) : NULL;
}

/* The first two fields name the delimiters, and are already written with them. They are left out, and
 * three empty fields put in, so that the others have the numbers that the standard gives them. */
static void
parse_global (SwIgesFile *self, const char *at, const char *end)
{
  SwIgesParameters *global = &self->global;
  char *delimiters[] = { &self->separator, &self->terminator };

  self->separator = ',';
  self->terminator = ';';
  for (int i = 0; i < 2; i++)
    {
      at = skip_blanks (at);
      if (end - at >= 3 && at[0] == '1' && g_ascii_toupper (at[1]) == 'H' && g_ascii_isgraph (at[2]))
        {
          *delimiters[i] = at[2];
          at = skip_blanks (at + 3);
        }
      at += *at == self->separator || *at == ',';
    }

  append_text (global, (char[]){ self->separator, self->separator, self->separator }, 3);
  append_text (global, at, end - at);
  end = global->text + global->length;
  for (at = global->text; at < end; at++)
    {
      const char *stop = parse_field (self, at, end, &global->values[global->count]);

      if (stop == NULL)
        global->values[global->count] = SW_IGES_DEFAULT;
      global->count++;
      at = stop != NULL ? stop : find_delimiter (self, at, end);
      if (*at == self->terminator)
        break;
    }
}

/* Parameters */

void
sw_iges_file_blame (const SwIgesFile *self, guint32 entry, GError **error, int code, const char *cause)
{
  const SwIgesEntry *own = &self->entries[entry];
  gboolean placed = own->first_line >= 1 && (guint32) own->first_line <= self->n_lines;
  guint32 line = self->lines_before
                 + (placed ? (guint32) own->first_line : sw_iges_get_pointer (entry) - 2 * self->n_entries);

  g_set_error (error, SW_ERROR, code, _ ("line %u, entity %u (type %d): %s"), line,
               sw_iges_get_pointer (entry), own->type, cause);
}

/* Each line of parameters ends in the pointer of its entity. */
static gboolean
line_belongs (const SwIgesFile *self, guint32 line, guint32 entry)
{
  gboolean valid = TRUE;

  return read_field (self->data, self->lines[line], 0, FALSE, &valid) == (gint32) sw_iges_get_pointer (entry);
}

/* Parses as far as the terminator; returns what is wrong, or NULL. */
static const char *
parse_fields (const SwIgesFile *self, SwIgesParameters *parameters, gboolean *unfinished)
{
  const char *at = parameters->text, *end = at + parameters->length;
  double *value = parameters->values;

  do
    {
      at = parse_field (self, at, end, value++);
      *unfinished = at == end;
      if (at == NULL)
        return _ ("a parameter is not a finite number");
      if (at == end)
        return _ ("the parameters break off before their closing delimiter");
    }
  while (*at++ != self->terminator);

  parameters->count = value - parameters->values;
  return NULL;
}

gboolean
sw_iges_file_parse (const SwIgesFile *self, guint32 entry, SwIgesParameters *parameters, GError **error)
{
  const SwIgesEntry *own = &self->entries[entry];
  guint32 line = own->first_line - 1, stop = MIN (line + MAX (own->n_lines, 1), self->n_lines);
  gboolean unfinished = own->first_line >= 1 && line < stop;
  const char *fault = unfinished ? NULL : _ ("its parameters are missing");

  /* Where the directory's count of lines falls short, the lines themselves say whose they are. */
  parameters->length = parameters->count = 0;
  while (unfinished && line < stop)
    {
      for (; line < stop; line++)
        append_text (parameters, self->data + self->lines[line].offset,
                     MAX (self->lines[line].length, FIELD_WIDTH) - FIELD_WIDTH);
      fault = parse_fields (self, parameters, &unfinished);
      while (unfinished && stop < self->n_lines && line_belongs (self, stop, entry))
        stop++;
    }

  if (fault == NULL && parameters->count > 0 && parameters->values[0] != own->type)
    fault = _ ("the directory points to the parameters of another entity");
  if (fault != NULL)
    sw_iges_file_blame (self, entry, error, SW_ERROR_SYNTAX, fault);
  return fault == NULL;
}

/* Sections */

static gboolean
fail_cut_short (guint32 line, GError **error)
{
  g_set_error (error, SW_ERROR, SW_ERROR_TRUNCATED, _ ("line %u: the file was cut short"), line);
  return FALSE;
}

static gboolean
fail_at_line (guint32 line, int code, const char *cause, GError **error)
{
  g_set_error (error, SW_ERROR, code, _ ("line %u: %s"), line, cause);
  return FALSE;
}

typedef struct
{
  GString *global;
  guint32 entries_room, lines_room;
  SwIgesLine half_entry;
  gboolean has_half_entry;
} Sorter;

static gboolean
add_directory_line (SwIgesFile *self, Sorter *sorter, SwIgesLine line, guint32 number, GError **error)
{
  sorter->has_half_entry = !sorter->has_half_entry;
  self->lines_before = number;
  if (sorter->has_half_entry)
    {
      sorter->half_entry = line;
      return TRUE;
    }

  if (self->n_entries == SW_LIMIT_ENTITIES)
    {
      g_set_error (error, SW_ERROR, SW_ERROR_LIMIT,
                   _ ("line %u: there are more entities than the limit of %u"), number, SW_LIMIT_ENTITIES);
      return FALSE;
    }
  if (self->n_entries == sorter->entries_room)
    self->entries =
        g_renew (SwIgesEntry, self->entries, sorter->entries_room = 2 * sorter->entries_room + 256);
  return read_entry (self->data, sorter->half_entry, line, &self->entries[self->n_entries++])
         || fail_at_line (number - 1, SW_ERROR_SYNTAX,
                          _ ("a field of the directory entry is not a whole number"), error);
}

static gboolean
sort_lines (SwIgesFile *self, Lines *lines, Sorter *sorter, const SwProgress *progress, GError **error)
{
  const char *section = sections;

  while (lines->next < lines->end && *section != 'T')
    {
      SwIgesLine line;
      char letter = read_line (lines, &line);

      if (lines->number % LINES_PER_POLL == 0
          && !sw_progress_step (progress, (double) line.offset / (double) (lines->end - lines->data), error))
        return FALSE;

      if (letter != 0 && letter != *section && (section = strchr (section, letter)) == NULL)
        return lines->next == lines->end
                   ? fail_cut_short (lines->number, error)
                   : fail_at_line (lines->number, SW_ERROR_SYNTAX,
                                   _ ("the line does not end in the letter of its section and a number"),
                                   error);
      if (letter == 'P')
        {
          if (self->n_lines == sorter->lines_room)
            self->lines =
                g_renew (SwIgesLine, self->lines, sorter->lines_room = 2 * sorter->lines_room + 1024);
          self->lines[self->n_lines++] = line;
        }
      else if (letter == 'G')
        g_string_append_len (sorter->global, self->data + line.offset, line.length);
      else if (letter == 'D' && !add_directory_line (self, sorter, line, lines->number, error))
        return FALSE;
    }

  self->terminated = *section == 'T';
  return TRUE;
}

/* Whether the parameters of every entity are there, as far as can be told without reading them all. */
static gboolean
check_whole (const SwIgesFile *self, guint32 last_line, GError **error)
{
  SwIgesParameters parameters = { 0 };
  guint32 last = 0;
  gboolean whole;

  if (self->n_entries == 0)
    return self->terminated || fail_cut_short (last_line, error);

  for (guint32 i = 0; i < self->n_entries; i++)
    if (self->entries[i].first_line > self->entries[last].first_line)
      last = i;
  whole = self->entries[last].type == 0
              ? self->terminated
              : sw_iges_file_parse (self, last, &parameters, self->terminated ? error : NULL);
  sw_iges_parameters_clear (&parameters);
  return whole || (!self->terminated && fail_cut_short (last_line, error));
}

SwIgesFile *
sw_iges_file_new (GBytes *bytes, const SwProgress *progress, GError **error)
{
  g_autoptr (SwIgesFile) self = g_new0 (SwIgesFile, 1);
  g_autoptr (GString) global = g_string_new (NULL);
  Sorter sorter = { .global = global };
  Lines lines = start_lines (bytes), first = lines;
  SwIgesLine line;

  self->data = lines.data;
  if (read_first_letter (&first, &line) == 'C' || is_binary (&lines))
    {
      g_set_error_literal (error, SW_ERROR, SW_ERROR_UNSUPPORTED,
                           _ ("this is binary or compressed IGES; export it as ordinary IGES or as STEP"));
      return NULL;
    }
  if (!sort_lines (self, &lines, &sorter, progress, error))
    return NULL;

  g_string_append_len (global, (char[FIELD_WIDTH]){ 0 }, FIELD_WIDTH);
  parse_global (self, global->str, global->str + global->len - FIELD_WIDTH);
  if (!check_whole (self, lines.number, error))
    return NULL;
  if (sorter.has_half_entry)
    {
      fail_at_line (self->lines_before, SW_ERROR_SYNTAX, _ ("a line of the directory is missing"), error);
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
sw_iges_file_free (SwIgesFile *self)
{
  sw_iges_parameters_clear (&self->global);
  g_free (self->entries);
  g_free (self->lines);
  g_free (self);
}
