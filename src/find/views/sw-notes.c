#include "find/views/sw-notes.h"

#include "base/sw-number.h"

#include <string.h>

#define LONGEST_NOTE 2000
/* A numbered screw is this wide, in inches, plus the second for each step of its number. */
#define SCREW_NUMBER_ZERO 0.060
#define SCREW_NUMBER_STEP 0.013

#define NUMBER "(\\d{1,9}(?:[.,]\\d{1,9})?|\\.\\d{1,9})"
#define SIZE "(\\d{1,3}/\\d{1,3}(?!\\d)|\\d{1,9}(?:[.,]\\d{1,9})?|\\.\\d{1,9})"
#define UNIT "\\s*(mm|\"|in\\b)?"
#define DIAMETER_SIGN "[Øø⌀∅Φφ]"

typedef enum
{
  PATTERN_COUNT,
  PATTERN_METRIC,
  PATTERN_UNIFIED,
  PATTERN_COUNTERBORE,
  PATTERN_COUNTERSINK,
  PATTERN_DIAMETER,
  PATTERN_DEPTH,
  PATTERN_THROUGH,
  PATTERN_ANGLE,
  PATTERN_FIGURE,
  PATTERN_SCALE,
  PATTERN_RATIO,
  PATTERN_THICKNESS,
  PATTERN_PROJECTION,
  N_PATTERNS,
} Pattern;

/* In a group that starts with ?|, every branch numbers its own groups from 1. */
static const char *const patterns[N_PATTERNS] = {
  [PATTERN_COUNT] = "(?|^\\s*(\\d{1,5})\\s*(?:[x×]|-\\s*(?=M\\d|" DIAMETER_SIGN "))"
                    "|(?<![\\d.,])(\\d{1,5})\\s*(?:PLCS|PLACES|HOLES|OFF)\\b|\\((\\d{1,5})\\s*[x×]\\))",
  [PATTERN_METRIC] = "(?<![A-WYZ])(?-i)M(?i)\\s?" NUMBER "(?:\\s*[x×]\\s*" NUMBER ")?",
  [PATTERN_UNIFIED] =
      "(?|(?<![\\d./])(#?\\d{1,2}|(?:\\d[ "
      "-])?\\d{1,2}/\\d{1,2}|\\d?\\.\\d{2,4})\"?\\s*-\\s*(\\d{1,2})\\s*(UN[A-Z]{0,2}|N[CF])\\b"
      "|(#\\d{1,2}|(?<![\\d.])\\d{1,2}/\\d{1,2})\"?-(\\d{2})\\b)",
  [PATTERN_COUNTERBORE] = "⌴|\\bC'?\\s?BORE|COUNTERBORE|SPOTFACE",
  [PATTERN_COUNTERSINK] = "⌵|\\bC'?\\s?SINK|\\bCSK\\b|COUNTERSINK",
  [PATTERN_DIAMETER] = "(?|(?:" DIAMETER_SIGN "|\\bDIA\\.?)\\s*" SIZE UNIT "|" SIZE UNIT "\\s*DIA)",
  [PATTERN_DEPTH] = "(?|(?:↧|▼|\\bDEPTH\\b:?)\\s*" SIZE UNIT "|(?<![\\d.,M])" SIZE UNIT
                    "\\s*(?:DEEP|DP\\b|TIEF)|\\b(?:DEEP|DP)\\s*" SIZE UNIT ")",
  [PATTERN_THROUGH] = "\\bTHRU|\\bTHROUGH|\\bDURCH",
  [PATTERN_ANGLE] = NUMBER "\\s*(?:°|DEG)",
  [PATTERN_FIGURE] = "^\\s*(?:\\d+\\s*[x×]\\s*|\\d+-(?=" DIAMETER_SIGN "))?[(\\[\\sR]*" DIAMETER_SIGN
                     "?\\s*" NUMBER "(?![\\d/]| \\d+/)",
  [PATTERN_SCALE] =
      "^\\W*(?:SCALE|MA(?:SS|ß)STAB|[EÉ]CHELLE|ESCALA|SCALA)\\s*[:=]?\\s*" NUMBER "\\s*[:/]\\s*" NUMBER,
  [PATTERN_RATIO] = "^\\s*" NUMBER "\\s*:\\s*" NUMBER "\\s*$",
  [PATTERN_THICKNESS] = "(?|\\b(?:THICKNESS|THK\\.?|DICKE|STÄRKE|[EÉ]PAISSEUR|T\\s*=)\\s*[:=]?\\s*" SIZE UNIT
                        "|(?<![\\d.,/])" SIZE UNIT "\\s*(?:THICK|THK|DICK)\\b)",
  [PATTERN_PROJECTION] = "\\b(FIRST|1ST|THIRD|3RD)[\\s-]*ANGLE",
};

struct SwNoteReader
{
  GRegex *compiled[N_PATTERNS];
};

/* What a pattern found; @at is -1 where it found nothing. */
typedef struct
{
  int at, end;
  char groups[3][24];
} Match;

SwNoteReader *
sw_note_reader_new (void)
{
  return g_new0 (SwNoteReader, 1);
}

void
sw_note_reader_free (SwNoteReader *self)
{
  for (int i = 0; i < N_PATTERNS; i++)
    g_clear_pointer (&self->compiled[i], g_regex_unref);
  g_free (self);
}

/* The first match that starts from byte @from, in the text before byte @to. */
static Match
find (SwNoteReader *self, Pattern pattern, const char *text, int from, int to)
{
  g_autoptr (GMatchInfo) info = NULL;
  Match match = { .at = -1 };

  if (to > LONGEST_NOTE || from >= to)
    return match;
  if (self->compiled[pattern] == NULL)
    self->compiled[pattern] = g_regex_new (patterns[pattern], G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
  if (!g_regex_match_full (self->compiled[pattern], text, to, from, 0, &info, NULL))
    return match;

  g_match_info_fetch_pos (info, 0, &match.at, &match.end);
  for (int i = 0; i < 3 && i + 1 < g_match_info_get_match_count (info); i++)
    {
      g_autofree char *group = g_match_info_fetch (info, i + 1);
      g_strlcpy (match.groups[i], group != NULL ? group : "", sizeof match.groups[i]);
    }
  return match;
}

static Match
find_anywhere (SwNoteReader *self, Pattern pattern, const char *text)
{
  return find (self, pattern, text, 0, (int) strnlen (text, LONGEST_NOTE + 1));
}

/* A decimal with a point or a comma, a fraction, or a whole number and a fraction. */
static double
parse_number (const char *text)
{
  g_autofree char *copy = g_strdelimit (g_strdup (text), ",", '.');
  char *end;
  double value = g_ascii_strtod (copy, &end);

  if (end == copy)
    return NAN;
  if (*end == '/')
    value /= g_ascii_strtod (end + 1, NULL);
  else if (*end == ' ' || *end == '-')
    value += parse_number (end + 1);
  return isfinite (value) ? value : NAN;
}

static double
get_size (const Match *match, double unit)
{
  double size = parse_number (match->groups[0]);

  if (match->groups[1][0] != '\0')
    unit = g_ascii_tolower (match->groups[1][0]) == 'm' ? 1 : SW_INCH;
  return size > 0 ? size * unit : NAN;
}

/* After M and its size, a small figure is the pitch and a large one the depth. */
static void
read_metric_thread (const Match *match, SwArena *arena, SwThread *thread)
{
  double second = parse_number (match->groups[1]);

  thread->diameter = parse_number (match->groups[0]);
  if (second > 0 && second <= thread->diameter / 3)
    thread->pitch = second;
  else if (second > 0)
    thread->depth = second;

  /* Without a pitch, it is the coarse thread. */
  if (isnan (thread->pitch))
    thread->name = sw_arena_printf (arena, "M%s", sw_number_format (thread->diameter, 2).text);
}

static void
read_unified_thread (const Match *match, SwArena *arena, SwThread *thread)
{
  const char *size = match->groups[0] + (match->groups[0][0] == '#');
  double value = parse_number (size), per_inch = parse_number (match->groups[1]);
  /* 1-8 is an inch across, and 1-64 a numbered screw. */
  gboolean numbered = size != match->groups[0] || (strpbrk (size, "./") == NULL && per_inch >= 24);
  g_autofree char *series = g_ascii_strup (match->groups[2], -1);

  if (!(per_inch > 0 && value >= 0))
    return;

  thread->diameter = SW_INCH * (numbered ? SCREW_NUMBER_ZERO + SCREW_NUMBER_STEP * value : value);
  thread->pitch = SW_INCH / per_inch;
  if (series[0] == 'U')
    thread->name = sw_arena_printf (arena, "%s%s-%s %s", numbered ? "#" : "", size, match->groups[1], series);
}

/* A clause runs from its keyword to the next one. */
static int
find_clause_end (const Match *clauses, int n_clauses, int from, int length)
{
  for (int i = 0; i < n_clauses; i++)
    if (clauses[i].at > from)
      length = MIN (length, clauses[i].at);
  return length;
}

static double
find_size (SwNoteReader *self, Pattern pattern, const char *text, int from, int to, double unit)
{
  Match match = find (self, pattern, text, from, to);

  return get_size (&match, unit);
}

static void
read_recesses (SwNoteReader *self, const char *text, const Match *clauses, double unit, SwCallout *callout)
{
  const Match *bore = &clauses[1], *sink = &clauses[2];
  int length = (int) strlen (text), end;
  Match angle = find_anywhere (self, PATTERN_ANGLE, text);

  if (bore->at >= 0)
    {
      end = find_clause_end (clauses, 3, bore->at, length);
      callout->counterbore = find_size (self, PATTERN_DIAMETER, text, bore->end, end, unit);
      callout->counterbore_depth = find_size (self, PATTERN_DEPTH, text, bore->end, end, unit);
    }

  /* Some programs draw the countersink's sign in lines, so that only a second diameter and an angle show. */
  if (angle.at >= 0)
    {
      Match first = find_anywhere (self, PATTERN_DIAMETER, text);

      callout->countersink =
          find_size (self, PATTERN_DIAMETER, text, sink->at >= 0 ? sink->end : first.end, length, unit);
      callout->countersink_angle = sw_radians (parse_number (angle.groups[0]));
    }
}

gboolean
sw_note_read_callout (SwNoteReader *self, const char *text, double unit, SwArena *arena, SwCallout *callout)
{
  int length = (int) strnlen (text, LONGEST_NOTE + 1), end;
  Match clauses[3], count;

  *callout = (SwCallout){ .diameter = NAN,
                          .depth = NAN,
                          .thread = { .pitch = NAN, .depth = NAN },
                          .counterbore = NAN,
                          .counterbore_depth = NAN,
                          .countersink = NAN,
                          .countersink_angle = NAN };
  if (length > LONGEST_NOTE || text[strspn (text, "0123456789.,+- ")] == '\0')
    return FALSE;

  clauses[0] = find_anywhere (self, PATTERN_METRIC, text);
  if (clauses[0].at >= 0)
    read_metric_thread (&clauses[0], arena, &callout->thread);
  else if ((clauses[0] = find_anywhere (self, PATTERN_UNIFIED, text)).at >= 0)
    read_unified_thread (&clauses[0], arena, &callout->thread);
  clauses[1] = find_anywhere (self, PATTERN_COUNTERBORE, text);
  clauses[2] = find_anywhere (self, PATTERN_COUNTERSINK, text);

  end = find_clause_end (clauses, 3, -1, length);
  callout->diameter = find_size (self, PATTERN_DIAMETER, text, 0, end, unit);
  callout->depth = find_size (self, PATTERN_DEPTH, text, 0, end, unit);
  callout->through = find (self, PATTERN_THROUGH, text, 0, end).at >= 0;
  if (callout->thread.diameter > 0)
    {
      double depth;

      end = find_clause_end (clauses, 3, clauses[0].at, length);
      depth = find_size (self, PATTERN_DEPTH, text, clauses[0].at, end, unit);
      callout->thread.depth = isnan (depth) ? callout->thread.depth : depth;
      callout->thread_through = find (self, PATTERN_THROUGH, text, clauses[0].end, end).at >= 0;
      callout->through |= callout->thread_through;
    }
  read_recesses (self, text, clauses, unit, callout);

  count = find_anywhere (self, PATTERN_COUNT, text);
  callout->count = (guint32) g_ascii_strtoull (count.groups[0], NULL, 10);
  return callout->diameter > 0 || callout->thread.diameter > 0 || callout->depth > 0 || callout->through
         || callout->counterbore > 0 || callout->countersink > 0;
}

gboolean
sw_note_is_diameter (const char *text)
{
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (*at != '[' && *at != ']' && g_utf8_strchr (DIAMETER_SIGN, -1, g_utf8_get_char (at)) != NULL)
      return TRUE;
  return FALSE;
}

double
sw_note_read_figure (SwNoteReader *self, const char *text, double *rounding)
{
  Match match = find_anywhere (self, PATTERN_FIGURE, text);
  const char *point = strpbrk (match.groups[0], ".,");

  *rounding = 0.5 * pow (10, point != NULL ? -(double) strlen (point + 1) : 0);
  return parse_number (match.groups[0]);
}

double
sw_note_read_scale (SwNoteReader *self, const char *text, gboolean labelled)
{
  Match match = { .at = -1 };
  double scale;

  if (strpbrk (text, ":/") != NULL)
    match = find_anywhere (self, labelled ? PATTERN_RATIO : PATTERN_SCALE, text);
  scale = parse_number (match.groups[0]) / parse_number (match.groups[1]);
  return isfinite (scale) && scale > 0 ? scale : NAN;
}

double
sw_note_read_thickness (SwNoteReader *self, const char *text, double unit)
{
  Match match = find_anywhere (self, PATTERN_THICKNESS, text);

  return get_size (&match, unit);
}

SwProjection
sw_note_read_projection (SwNoteReader *self, const char *text)
{
  Match match = find_anywhere (self, PATTERN_PROJECTION, text);

  if (match.at < 0)
    return SW_PROJECTION_UNKNOWN;
  return strchr ("Ff1", match.groups[0][0]) != NULL ? SW_PROJECTION_FIRST_ANGLE : SW_PROJECTION_THIRD_ANGLE;
}
