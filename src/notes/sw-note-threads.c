/* The designations of threads. */
#include "base/sw-number.h"
#include "notes/sw-note-grammar.h"
#include "notes/sw-thread-table.h"

#include <string.h>

/* A numbered screw is this wide, in inches, plus the second for each step of its number. */
#define SCREW_NUMBER_ZERO 0.060
#define SCREW_NUMBER_STEP 0.013
#define LARGEST_SCREW_NUMBER 12
/* 1-8 is an inch across, and 1-64 a numbered screw. */
#define COARSEST_NUMBERED_SCREW 24
#define LARGEST_METRIC_THREAD 600
/* As shares of the diameter. After M and its size, a greater figure is the depth. */
#define COARSEST_PITCH 0.26
#define COARSEST_LEADSCREW_PITCH 0.34
#define COARSEST_METRIC_PITCH 8
/* A wire insert adds 3√3/4 of the pitch to the diameter. */
#define INSERT_GROWTH 1.299038
/* What makers of small leadscrews mean by T8x8: four starts of this pitch. */
#define SMALL_LEADSCREW_PITCH 2
#define OPTICAL_ALLOWANCE 0.035
#define OPTICAL_PER_INCH 40

/* A series whose size is in inches. */
typedef struct
{
  const char *spellings;
  const char *table; /* its rows in the table of special threads; NULL for those of the standard table */
  SwThreadForm form;
  gboolean pipe;
  const char *prefix; /* of its name; else the series follows the size */
} Series;

static const Series inch_series[] = {
  { "UNC|NC|UNJC|UNRC|UNF|NF|UNJF|UNRF|UN|UNS|UNJ|UNR|TPI", NULL, SW_THREAD_PLAIN, FALSE, NULL },
  { "UNEF", "UNEF", SW_THREAD_PLAIN, FALSE, NULL },
  { "BSW|W|WHIT|WHITWORTH", "BSW", SW_THREAD_WHITWORTH, FALSE, NULL },
  { "BSF", "BSF", SW_THREAD_WHITWORTH, FALSE, NULL },
  { "ACME", "ACME", SW_THREAD_ACME, FALSE, NULL },
  { "NPT|NPTF", "NPT", SW_THREAD_NPT, TRUE, NULL },
  { "G|BSP|BSPP|PF", "G", SW_THREAD_WHITWORTH, TRUE, "G" },
  { "RP|PS", "G", SW_THREAD_WHITWORTH, TRUE, "Rp" },
  { "RC", "R", SW_THREAD_ISO_TAPER, TRUE, "Rc" },
  { "R|PT|BSPT|ZG", "R", SW_THREAD_ISO_TAPER, TRUE, "R" },
};

/* An inch thread as it is written. */
typedef struct
{
  const SwToken *size, *word;
  const Series *series;
  double per_inch;
  gboolean numbered;
} InchThread;

static const Series *
find_series (const SwToken *token)
{
  for (gsize i = 0; i < G_N_ELEMENTS (inch_series) && token->kind == SW_TOKEN_WORD; i++)
    if (sw_token_is (token, inch_series[i].spellings))
      return &inch_series[i];
  return NULL;
}

static const char *
copy_tokens (const SwToken *first, const SwToken *last, SwArena *arena)
{
  return sw_arena_printf (arena, "%.*s", (int) (last->text + last->length - first->text), first->text);
}

static gboolean
is_class (const SwToken *grade, const char *letters)
{
  return sw_token_is_whole (grade) && grade->value < 10 && !grade[1].spaced
         && sw_token_is (grade + 1, letters);
}

/* 6H, 5g6g, 6H/6g, 2B. */
static void
parse_class (const SwToken **at, const char *letters, SwArena *arena, SwThread *thread)
{
  const SwToken *first = *at + ((*at)->kind == SW_TOKEN_MINUS), *next = first + 2;

  if (!is_class (first, letters))
    return;
  if (is_class (next + (next->kind == SW_TOKEN_SLASH), letters))
    next += 2 + (next->kind == SW_TOKEN_SLASH);
  thread->fit = copy_tokens (first, next - 1, arena);
  *at = next;
}

/* The pitch of a thread of several starts, after its lead: P2 or (P2). */
static void
parse_pitch_of_lead (const SwToken **at, SwThread *thread)
{
  const SwToken *letter = *at + ((*at)->kind == SW_TOKEN_OPEN || (*at)->kind == SW_TOKEN_MINUS);
  double starts = thread->pitch / letter[1].value;

  if (!sw_token_is (letter, "P") || letter[1].kind != SW_TOKEN_NUMBER || !(starts >= 1 && starts < 100)
      || !sw_same_length (starts, round (starts)))
    return;
  thread->starts = (guint32) round (starts);
  thread->pitch = letter[1].value;
  *at = letter + 2 + ((*at)->kind == SW_TOKEN_OPEN && letter[2].kind == SW_TOKEN_CLOSE);
}

static void
parse_metric_pitch (const SwToken **at, SwThread *thread)
{
  const SwToken *next = *at + ((*at)->kind == SW_TOKEN_TIMES || (*at)->kind == SW_TOKEN_MINUS);
  gboolean labelled = sw_token_is (next, "P|PH");

  next += labelled;
  if (next == *at || next->kind != SW_TOKEN_NUMBER || !(next->value > 0) || is_class (next, "E|F|G|H")
      || next[1].kind == SW_TOKEN_DEEP || next[1].kind == SW_TOKEN_DEGREES
      || (!labelled && next->value > MIN (COARSEST_PITCH * thread->diameter, COARSEST_METRIC_PITCH)))
    return;
  thread->pitch = next->value;
  *at = next + 1;
  parse_pitch_of_lead (at, thread);
  *at += (*at)->kind == SW_TOKEN_MILLIMETRES || sw_token_is (*at, "P|PITCH");
}

static const char *
name_by_pitch (const char *prefix, const SwThread *thread, SwArena *arena)
{
  const char *name = sw_arena_printf (arena, "%s%s", prefix, sw_number_format (thread->diameter, 2).text);

  if (thread->starts > 1)
    return sw_arena_printf (arena, "%sx%s(P%s)", name,
                            sw_number_format (thread->starts * thread->pitch, 3).text,
                            sw_number_format (thread->pitch, 3).text);
  return thread->pitch > 0 ? sw_arena_printf (arena, "%sx%s", name, sw_number_format (thread->pitch, 3).text)
                           : name;
}

static gboolean
parse_metric (const SwToken **at, SwArena *arena, SwThread *thread)
{
  const SwToken *size = *at + 1;
  const SwStandardThread *row;

  /* "M 1:2" is a scale in German. */
  if (!sw_token_is (*at, "M|MF|MJ|М") || size->kind != SW_TOKEN_NUMBER || size->denominator > 0
      || size->value < 1 || size->value > LARGEST_METRIC_THREAD || size[1].kind == SW_TOKEN_COLON
      || (*(*at)->text == 'm' && size->spaced))
    return FALSE;

  thread->diameter = size->value;
  *at = size + 1;
  parse_metric_pitch (at, thread);
  parse_class (at, "E|F|G|H", arena, thread);

  row = sw_find_standard_thread (thread->diameter, thread->pitch);
  if (row != NULL && row->metric && thread->starts <= 1)
    {
      thread->name = row->name;
      thread->pitch = row->pitch;
    }
  else
    thread->name = name_by_pitch ("M", thread, arena);
  return TRUE;
}

static gboolean
parse_trapezoidal (const SwToken **at, SwArena *arena, SwThread *thread)
{
  const SwToken *size = *at + 1;
  gboolean has_lead = size[1].kind == SW_TOKEN_TIMES && size[2].kind == SW_TOKEN_NUMBER && size[2].value > 0;
  const SwSpecialThread *row;

  if (!sw_token_is (*at, "TR|T") || !sw_token_is_whole (size))
    return FALSE;
  row = sw_find_special_thread ("Tr", size->value);
  if (sw_token_is (*at, "T") ? !has_lead || size->spaced || row == NULL || size[2].value > 2 * size->value
                             : size->value < 4)
    return FALSE;

  thread->form = SW_THREAD_TRAPEZOIDAL;
  thread->diameter = size->value;
  thread->pitch = has_lead ? size[2].value : row != NULL ? row->pitch : NAN;
  *at = size + (has_lead ? 3 : 1);
  parse_pitch_of_lead (at, thread);
  if (thread->starts == 0 && thread->pitch > COARSEST_LEADSCREW_PITCH * thread->diameter)
    {
      double pitch = row != NULL ? MAX (row->pitch, SMALL_LEADSCREW_PITCH) : NAN,
             starts = thread->pitch / pitch;
      gboolean divides = starts < 100 && sw_same_length (starts, round (starts));

      thread->starts = divides ? (guint32) round (starts) : 0;
      thread->pitch = divides ? pitch : NAN;
    }
  parse_class (at, "C|E|H", arena, thread);
  thread->name = name_by_pitch ("Tr", thread, arena);
  return TRUE;
}

/* The lens tubes of optical benches: SM1 is 1.035-40. */
static gboolean
parse_optical (const SwToken **at, SwArena *arena, SwThread *thread)
{
  const SwToken *size = *at + 1;
  double inches = sw_token_is (size, "05") ? 0.5 : size->value;

  if (!sw_token_is (*at, "SM") || size->spaced || !sw_token_is (size, "05|1|2|3"))
    return FALSE;
  thread->diameter = SW_INCH * (inches + OPTICAL_ALLOWANCE);
  thread->pitch = SW_INCH / OPTICAL_PER_INCH;
  thread->name = sw_arena_printf (arena, "%s-%d UNS", sw_number_format (inches + OPTICAL_ALLOWANCE, 3).text,
                                  OPTICAL_PER_INCH);
  *at += 2;
  return TRUE;
}

/* G1/4, Rc 1/8, W1/2-12, NPT 1/4; or 1/4-20 UNC, #10-32, 1/8 NPT, 1.035"-40. */
static const SwToken *
scan_inch_thread (const SwToken *at, InchThread *written)
{
  *written = (InchThread){ .word = at, .series = find_series (at), .per_inch = NAN };
  at += written->series != NULL;
  written->numbered = sw_token_accept (&at, SW_TOKEN_HASH);
  written->size = at;
  if (!sw_token_accept (&at, SW_TOKEN_NUMBER))
    return NULL;

  sw_token_accept (&at, SW_TOKEN_INCHES);
  if ((at->kind == SW_TOKEN_MINUS || (at->kind == SW_TOKEN_TIMES && find_series (at + 2) != NULL))
      && at[1].kind == SW_TOKEN_NUMBER && at[1].value >= 2 && at[1].denominator == 0)
    {
      written->per_inch = at[1].value;
      at += 2;
    }
  if (written->series == NULL)
    {
      written->word = at + (at->kind == SW_TOKEN_MINUS);
      /* One letter after a size is its fit or its width. */
      written->series = written->word->length > 1 ? find_series (written->word) : NULL;
      at = written->series != NULL ? written->word + 1 : at;
    }
  written->numbered |= sw_token_is_whole (written->size) && written->size->value <= LARGEST_SCREW_NUMBER
                       && written->per_inch >= COARSEST_NUMBERED_SCREW;
  return at;
}

/* R1/4 is as often a radius, and G2 or W1 a label. */
static gboolean
is_ambiguous (const InchThread *written, const SwToken *end)
{
  if (written->word > written->size || written->word->length > 1)
    return FALSE;
  for (const SwToken *token = end; token->kind != SW_TOKEN_END; token++)
    if (token->kind == SW_TOKEN_THREAD || token->kind == SW_TOKEN_THROUGH || token->kind == SW_TOKEN_DEEP
        || token->kind == SW_TOKEN_DEPTH_SIGN || sw_token_is (token, "BSPT|BSP|PT"))
      return FALSE;
  return written->word[-1].kind != SW_TOKEN_THREAD
         && (sw_token_is (written->word, "R")
             || (written->size->denominator == 0 && written->size[1].kind != SW_TOKEN_INCHES));
}

static const SwStandardThread *
find_unified (const InchThread *written, double diameter, double pitch)
{
  gboolean coarse = sw_token_is (written->word, "UNC|NC|UNJC|UNRC"),
           fine = sw_token_is (written->word, "UNF|NF|UNJF|UNRF");

  for (const SwStandardThread *row = sw_get_standard_threads (); row->name != NULL; row++)
    if (!row->metric && fabs (row->diameter - diameter) <= SW_TOLERANCE_THREAD
        && (isnan (pitch) ? (row->coarse ? coarse : fine) : sw_same_length (row->pitch, pitch)))
      return row;
  return NULL;
}

static const char *
name_inch_thread (const InchThread *written, const SwThread *thread, SwArena *arena)
{
  const char *size = copy_tokens (written->size, written->size, arena);
  g_autofree char *series = written->series == NULL || sw_token_is (written->word, "TPI") ? g_strdup ("UNS")
                            : written->series->table != NULL && !written->series->pipe
                                ? g_strdup (written->series->table)
                                : g_ascii_strup (written->word->text, written->word->length);

  if (written->series != NULL && written->series->prefix != NULL)
    return sw_arena_printf (arena, "%s%s", written->series->prefix, size);
  return sw_arena_printf (arena, "%s%s-%s %s", written->numbered ? "#" : "", size,
                          sw_number_format (SW_INCH / thread->pitch, 1).text, series);
}

/* Without a series, only what cannot be a range or a part number is a thread. */
static gboolean
speaks_for_itself (const InchThread *written, const SwStandardThread *row)
{
  return written->per_inch == round (written->per_inch)
         && (row != NULL ? written->numbered || !sw_token_is_whole (written->size)
                         : written->size->denominator > 0 || written->size[1].kind == SW_TOKEN_INCHES);
}

static gboolean
parse_inch_thread (const SwToken **at, SwArena *arena, SwThread *thread)
{
  InchThread written;
  const SwToken *end = scan_inch_thread (*at, &written);
  const SwStandardThread *row = NULL;
  const SwSpecialThread *special = NULL;
  SwThread found = *thread;
  double size;

  if (end == NULL || (written.series == NULL ? isnan (written.per_inch) : is_ambiguous (&written, end)))
    return FALSE;

  size = written.numbered ? SCREW_NUMBER_ZERO + SCREW_NUMBER_STEP * written.size->value : written.size->value;
  found.diameter = SW_INCH * size;
  found.pitch = SW_INCH / written.per_inch;
  if (written.series != NULL && written.series->table != NULL)
    special = sw_find_special_thread (written.series->table, size);
  else
    row = find_unified (&written, found.diameter, found.pitch);
  if (written.series == NULL ? !speaks_for_itself (&written, row) : written.series->pipe && special == NULL)
    return FALSE;

  found.form = written.series != NULL ? written.series->form : SW_THREAD_PLAIN;
  found.diameter = row != NULL ? row->diameter : special != NULL ? special->diameter : found.diameter;
  if (isnan (found.pitch))
    found.pitch = row != NULL ? row->pitch : special != NULL ? special->pitch : NAN;
  if (!(found.pitch <= COARSEST_LEADSCREW_PITCH * found.diameter))
    return FALSE;

  found.name = row != NULL && !sw_token_is (written.word, "UNJ|UNJC|UNJF")
                   ? row->name
                   : name_inch_thread (&written, &found, arena);
  *thread = found;
  *at = end + (find_series (end) == written.series && written.series != NULL);
  parse_class (at, "A|B|C|G", arena, thread);
  return TRUE;
}

gboolean
sw_parse_thread (const SwToken **at, SwArena *arena, SwThread *thread)
{
  const SwToken *before = *at - 1;

  /* In "OF-AD-M6" it is a part's number. */
  if (!(*at)->spaced && !before->spaced && (before->kind == SW_TOKEN_MINUS || sw_token_is (before, "_"))
      && before[-1].kind != SW_TOKEN_NUMBER && before[-1].kind != SW_TOKEN_END
      && before[-1].kind != SW_TOKEN_TIMES)
    return FALSE;
  return parse_metric (at, arena, thread) || parse_trapezoidal (at, arena, thread)
         || parse_optical (at, arena, thread) || parse_inch_thread (at, arena, thread);
}

void
sw_finish_thread (SwThread *thread, gboolean for_insert, SwArena *arena)
{
  if (for_insert && thread->form == SW_THREAD_PLAIN)
    {
      thread->form = SW_THREAD_INSERT;
      thread->diameter += thread->pitch > 0 ? INSERT_GROWTH * thread->pitch : 0;
      thread->name = sw_arena_printf (arena, "%s STI", thread->name);
    }
  if (thread->left_hand)
    thread->name = sw_arena_printf (arena, "%s LH", thread->name);
}
