/* A note is a run of phrases. A depth or THRU belongs to the hole, thread or recess that was named last. */
#include "notes/sw-note-grammar.h"

#define MOST_UNKNOWN_WORDS 4
#define GREATEST_COUNT 1e6
#define USUAL_CHAMFER_ANGLE sw_radians (45)
/* "2x45°" is a chamfer and "6x60°" as often a spacing; no chamfer is steeper than this. */
#define STEEPEST_CHAMFER sw_radians (60.5)

typedef enum
{
  SUBJECT_HOLE,
  SUBJECT_THREAD,
  SUBJECT_COUNTERBORE,
  SUBJECT_COUNTERSINK,
} Subject;

typedef struct
{
  const SwToken *at;
  double unit;
  SwArena *arena;
  SwNote note;
  Subject subject;
  gboolean names_thread, for_insert, for_fastener;
} Parser;

static gboolean
is_said (const SwSize *size)
{
  return !isnan (size->value);
}

/* A second value for one thing is not understood. */
static void
set_size (Parser *self, SwSize *size, SwSize value)
{
  if (is_said (size) && !sw_same_length (size->value, value.value))
    self->note.incomplete = TRUE;
  else
    *size = value;
}

static gboolean
has_subject (const Parser *self)
{
  return self->subject != SUBJECT_HOLE || is_said (&self->note.diameter);
}

static void
set_depth (Parser *self, SwSize depth)
{
  SwNote *note = &self->note;

  note->about_holes = TRUE;
  if (self->subject == SUBJECT_THREAD && isnan (note->thread.depth))
    note->thread.depth = depth.value;
  else
    set_size (self,
              self->subject == SUBJECT_COUNTERBORE   ? &note->counterbore_depth
              : self->subject == SUBJECT_COUNTERSINK ? &note->countersink_depth
                                                     : &note->depth,
              depth);
}

/* A stepped hole may be called out from its mouth inwards, so that the first diameter turns out to be a
 * recess. */
static void
make_way_for (Parser *self, double bore)
{
  SwNote *note = &self->note;

  if (!(note->diameter.value > bore) || !is_said (&note->depth) || note->through
      || is_said (&note->counterbore))
    return;
  note->counterbore = note->diameter;
  note->counterbore_depth = note->depth;
  note->diameter = note->depth = SW_SIZE_UNSAID;
}

/* Some programs draw the signs of recesses in lines, so that only a second, wider diameter shows. */
static void
set_diameter (Parser *self, SwSize diameter)
{
  SwNote *note = &self->note;
  const SwToken *angle = self->at + (self->at->kind == SW_TOKEN_TIMES);
  gboolean is_cone = angle->kind == SW_TOKEN_NUMBER && angle[1].kind == SW_TOKEN_DEGREES;

  note->about_holes = TRUE;
  if ((self->subject == SUBJECT_COUNTERBORE && !is_said (&note->counterbore))
      || (self->subject == SUBJECT_COUNTERSINK && !is_said (&note->countersink)))
    ;
  else if (is_cone)
    self->subject = SUBJECT_COUNTERSINK;
  else if (diameter.value > note->diameter.value
           || (note->thread.diameter > 0 && diameter.value > note->thread.diameter))
    self->subject = SUBJECT_COUNTERBORE;
  else
    {
      make_way_for (self, diameter.value);
      self->subject = SUBJECT_HOLE;
    }
  set_size (self,
            self->subject == SUBJECT_COUNTERBORE   ? &note->counterbore
            : self->subject == SUBJECT_COUNTERSINK ? &note->countersink
                                                   : &note->diameter,
            diameter);
}

static gboolean
ends_phrase (const SwToken *token)
{
  return token->kind == SW_TOKEN_END || token->kind == SW_TOKEN_CLOSE || token->kind == SW_TOKEN_COMMA
         || token->new_line;
}

/* How many tokens a count takes here: 4X, 4-M6, 4 PLACES, (x4), (4). */
static int
measure_count (const Parser *self, const SwToken **number)
{
  const SwToken *at = self->at;
  gboolean leads =
      at[-1].kind == SW_TOKEN_END || at[-1].kind == SW_TOKEN_OPEN || at->new_line || !has_subject (self);

  *number = at;
  if (sw_token_is_whole (at) && at[1].kind == SW_TOKEN_PLACES)
    return 2;
  if (sw_token_is_whole (at) && at[1].kind == SW_TOKEN_TIMES && (leads || at[2].kind != SW_TOKEN_NUMBER))
    return at[3].kind == SW_TOKEN_DEGREES && sw_radians (at[2].value) <= STEEPEST_CHAMFER ? 0 : 2;
  if (sw_token_is_whole (at) && at[1].kind == SW_TOKEN_MINUS && leads
      && (at[2].kind == SW_TOKEN_DIAMETER_SIGN || at[2].kind == SW_TOKEN_HASH
          || sw_token_is (at + 2, "M|R|C|G|RC|TR|O")))
    return 2;
  if (sw_token_is_whole (at) && at[-1].kind == SW_TOKEN_OPEN && has_subject (self)
      && (at[1].kind == SW_TOKEN_CLOSE || at[1].kind == SW_TOKEN_FILLER))
    return 1;

  *number = at + 1;
  return at->kind == SW_TOKEN_TIMES && sw_token_is_whole (at + 1)
                 && (at[-1].kind == SW_TOKEN_OPEN
                     || (at[-1].kind == SW_TOKEN_THROUGH && ends_phrase (at + 2)))
             ? 2
             : 0;
}

static gboolean
parse_count (Parser *self)
{
  const SwToken *number;
  int length = measure_count (self, &number);

  if (length == 0 || number->value > GREATEST_COUNT)
    return FALSE;
  self->note.incomplete |= self->note.count > 0 && self->note.count != (guint32) number->value;
  self->note.count = self->note.count > 0 ? self->note.count : (guint32) number->value;
  self->at += length;
  return TRUE;
}

static gboolean
parse_thread (Parser *self)
{
  SwThread thread = { .pitch = NAN, .depth = NAN }, *own = &self->note.thread;

  if (!sw_parse_thread (&self->at, self->arena, &thread))
    return FALSE;
  if ((self->for_fastener || self->at->kind == SW_TOKEN_SCREW || sw_token_is (self->at, "CLEARANCE"))
      && !self->names_thread && !self->for_insert && self->at->kind != SW_TOKEN_INSERT)
    return TRUE;

  self->note.about_holes = TRUE;
  make_way_for (self, thread.diameter);
  self->note.incomplete |=
      own->diameter > 0
      && !(sw_same_length (own->diameter, thread.diameter) && sw_same_length (own->pitch, thread.pitch));
  self->subject = SUBJECT_THREAD;
  thread.left_hand = own->left_hand;
  if (own->diameter == 0)
    *own = thread;
  return TRUE;
}

/* The O is what becomes of Ø in some fonts. */
static gboolean
parse_diameter (Parser *self)
{
  const SwToken *sign = self->at, *next = sign + 1;
  SwSize size;

  if (sign->kind != SW_TOKEN_DIAMETER_SIGN && sign->kind != SW_TOKEN_DIAMETER
      && !(sw_token_is (sign, "O") && next->kind == SW_TOKEN_NUMBER))
    return FALSE;

  next += next->kind == SW_TOKEN_DIAMETER_SIGN || next->kind == SW_TOKEN_EQUALS;
  if (!sw_parse_size (&next, self->unit, &size))
    return FALSE;
  self->at = next;
  if (sign[-1].kind != SW_TOKEN_PITCH_CIRCLE && !sw_token_accept (&self->at, SW_TOKEN_PITCH_CIRCLE))
    set_diameter (self, size);
  return TRUE;
}

static gboolean
parse_depth (Parser *self)
{
  const SwToken *next = self->at + 1;
  SwSize size;

  if (self->at->kind != SW_TOKEN_DEPTH_SIGN && self->at->kind != SW_TOKEN_DEEP)
    return FALSE;
  next += next->kind == SW_TOKEN_COLON || next->kind == SW_TOKEN_EQUALS;
  if (!sw_parse_size (&next, self->unit, &size))
    return FALSE;
  self->at = next;
  set_depth (self, size);
  return TRUE;
}

/* R5, SR5, C1. */
static gboolean
parse_lettered_size (Parser *self)
{
  gboolean is_radius = sw_token_is (self->at, "R|SR|CR|RAD");
  const SwToken *next = self->at + 1;
  SwSize size;

  if (!(is_radius || (sw_token_is (self->at, "C") && !next->spaced))
      || !sw_parse_size (&next, self->unit, &size))
    return FALSE;
  set_size (self, is_radius ? &self->note.radius : &self->note.chamfer, size);
  self->at = next;
  return TRUE;
}

static gboolean
parse_angle (Parser *self)
{
  SwSize angle;

  if (!sw_parse_angle (&self->at, &angle))
    return FALSE;
  if (self->subject == SUBJECT_COUNTERSINK || self->at->kind == SW_TOKEN_COUNTERSINK)
    set_size (self, &self->note.countersink_angle, angle);
  else
    set_size (self, &self->note.angle, angle);
  return TRUE;
}

/* A figure whose meaning is in the word after it. */
static gboolean
place_by_next_word (Parser *self, SwSize size)
{
  const SwToken *word = self->at, *angle = word + 1;
  SwNote *note = &self->note;
  gboolean has_own_figure = word[1].kind == SW_TOKEN_NUMBER && !word[1].new_line && !has_subject (self);

  if (word->kind == SW_TOKEN_TIMES && self->subject != SUBJECT_COUNTERSINK && angle->kind == SW_TOKEN_NUMBER
      && sw_radians (angle->value) <= STEEPEST_CHAMFER && sw_parse_angle (&angle, &note->chamfer_angle))
    {
      set_size (self, &note->chamfer, size);
      self->at = angle;
    }
  else if (word->kind == SW_TOKEN_CHAMFER)
    set_size (self, &note->chamfer, size);
  else if ((word->kind == SW_TOKEN_DEEP && !has_own_figure)
           || (word->kind == SW_TOKEN_DEPTH_SIGN && has_subject (self)
               && (word[1].kind != SW_TOKEN_NUMBER || word[1].new_line)))
    {
      set_depth (self, size);
      self->at++;
    }
  else if (word->kind == SW_TOKEN_DIAMETER
           || (word->kind == SW_TOKEN_DIAMETER_SIGN && word[1].kind != SW_TOKEN_NUMBER))
    {
      self->at++;
      set_diameter (self, size);
    }
  else if (word->kind == SW_TOKEN_TIMES && word[2].kind == SW_TOKEN_DEGREES)
    set_diameter (self, size);
  else
    return word->kind == SW_TOKEN_PITCH_CIRCLE
           || (word->kind == SW_TOKEN_FILLER && word[1].kind == SW_TOKEN_BOTH_SIDES);
  return TRUE;
}

/* A figure whose meaning is in what went before it. */
static void
place_by_context (Parser *self, const SwToken *before, SwSize size)
{
  SwNote *note = &self->note;
  gboolean lacks_diameter = (self->subject == SUBJECT_COUNTERBORE && !is_said (&note->counterbore))
                            || (self->subject == SUBJECT_COUNTERSINK && !is_said (&note->countersink));

  if (before->kind == SW_TOKEN_PITCH_CIRCLE)
    return;
  if (before->kind == SW_TOKEN_CHAMFER)
    set_size (self, &note->chamfer, size);
  else if (lacks_diameter || before->kind == SW_TOKEN_DRILL || before->kind == SW_TOKEN_REAM)
    set_diameter (self, size);
  else if (!has_subject (self))
    set_size (self, &note->length, size);
  else if (before->kind == SW_TOKEN_TIMES
           || (before->kind == SW_TOKEN_MINUS && self->subject == SUBJECT_THREAD))
    set_depth (self, size);
  else if (self->at->kind != SW_TOKEN_WORD && self->at->kind != SW_TOKEN_FILLER
           && before->kind != SW_TOKEN_CLOSE && before->kind != SW_TOKEN_FILLER
           && before->kind != SW_TOKEN_THROUGH && before->kind != SW_TOKEN_ALL
           && before->kind != SW_TOKEN_HASH
           && (before->kind != SW_TOKEN_WORD || before[-1].kind == SW_TOKEN_NUMBER))
    {
      set_depth (self, size);
      note->depth_unmarked = TRUE;
    }
  else
    note->incomplete = TRUE;
}

static gboolean
parse_bare_size (Parser *self)
{
  const SwToken *before = self->at - 1;
  SwSize size;

  if (self->at->kind != SW_TOKEN_NUMBER)
    return FALSE;

  /* The number of a drill or of a part is no size. */
  if (before->kind == SW_TOKEN_HASH
      || (before->kind == SW_TOKEN_WORD && !self->at->spaced && g_ascii_isalpha (*before->text)))
    {
      self->note.incomplete = TRUE;
      self->at++;
    }
  else if (sw_token_is_whole (self->at) && self->at[1].kind == SW_TOKEN_STARTS && self->at->value < 100)
    {
      self->note.incomplete |= MAX (self->note.thread.starts, 1) != (guint32) self->at->value;
      self->at += 2;
    }
  else if (sw_parse_size (&self->at, self->unit, &size) && !place_by_next_word (self, size))
    place_by_context (self, before, size);
  return TRUE;
}

/* "#7 DRILL" and "DRILL F": the lines give the size. */
static gboolean
skip_drill_name (Parser *self)
{
  const SwToken *at = self->at;
  int length = at->kind == SW_TOKEN_HASH && sw_token_is_whole (at + 1)                                    ? 2
               : at->length == 1 && g_ascii_isupper (*at->text) && (at[1].spaced || ends_phrase (at + 1)) ? 1
                                                                                                          : 0;

  if (length == 0 || (at[-1].kind != SW_TOKEN_DRILL && at[length].kind != SW_TOKEN_DRILL))
    return FALSE;
  self->at += length;
  return TRUE;
}

/* The same size in the other unit: 25.4 [1.000]. */
static gboolean
skip_second_unit (Parser *self)
{
  const SwToken *end = self->at;

  if (!sw_token_is (end, "[") || end[-1].kind == SW_TOKEN_END)
    return FALSE;
  while (end->kind != SW_TOKEN_END && !sw_token_is (end, "]") && end - self->at < SW_TOKEN_MARGIN)
    end++;
  if (!sw_token_is (end, "]"))
    return FALSE;
  self->at = end + 1;
  return TRUE;
}

/* Feature control frames are read apart. */
static gboolean
skip_frame (Parser *self)
{
  const SwToken *last = self->at;

  if (*self->at->text != '|')
    return FALSE;
  for (const SwToken *token = self->at + 1; token->kind != SW_TOKEN_END && !token->new_line; token++)
    last = *token->text == '|' ? token : last;
  self->at = last + 1;
  return TRUE;
}

/* So is a roughness; and the number of a standard is no size. */
static gboolean
skip_reference (Parser *self)
{
  if (self->at[1].kind != SW_TOKEN_NUMBER
      || !(self->at->kind == SW_TOKEN_STANDARD || sw_token_is (self->at, "RA|RZ")))
    return FALSE;
  self->at += 2;
  return TRUE;
}

static void
take_through (Parser *self, const SwToken *word)
{
  self->note.about_holes = TRUE;
  self->note.through = TRUE;
  self->note.through_all |= word[1].kind == SW_TOKEN_ALL || word[-1].kind == SW_TOKEN_ALL;
  self->note.thread_through |= self->subject == SUBJECT_THREAD;
}

static void
take_word (Parser *self)
{
  const SwToken *word = self->at++;
  SwNote *note = &self->note;

  if (word->kind == SW_TOKEN_THROUGH)
    take_through (self, word);
  else if (word->kind == SW_TOKEN_COUNTERBORE || word->kind == SW_TOKEN_COUNTERSINK)
    {
      self->subject = word->kind == SW_TOKEN_COUNTERBORE ? SUBJECT_COUNTERBORE : SUBJECT_COUNTERSINK;
      note->about_holes = TRUE;
    }
  else if (word->kind == SW_TOKEN_DRILL)
    self->subject = SUBJECT_HOLE;

  note->about_holes |= word->kind == SW_TOKEN_THREAD || word->kind == SW_TOKEN_DEPTH_SIGN;
  note->incomplete |=
      word->kind == SW_TOKEN_DEPTH_SIGN || word->kind == SW_TOKEN_DEEP || word->kind == SW_TOKEN_PLUS_MINUS;
  note->n_unknown_words += word->kind == SW_TOKEN_WORD;
  note->typical |=
      word->kind == SW_TOKEN_TYPICAL || (word->kind == SW_TOKEN_ALL && word[1].kind == SW_TOKEN_PLACES);
  note->reference |=
      word->kind == SW_TOKEN_REFERENCE || (word->kind == SW_TOKEN_OPEN && word[-1].kind == SW_TOKEN_END);
  note->is_history |= word->kind == SW_TOKEN_REVISED;
  note->reamed |= word->kind == SW_TOKEN_REAM;
  note->far_side |= word->kind == SW_TOKEN_FAR_SIDE;
  note->both_sides |= word->kind == SW_TOKEN_BOTH_SIDES;
  note->thread.left_hand |= word->kind == SW_TOKEN_LEFT_HAND;
  self->names_thread |= word->kind == SW_TOKEN_THREAD;
  self->for_insert |= word->kind == SW_TOKEN_INSERT;
  self->for_fastener = word->kind == SW_TOKEN_FOR || (self->for_fastener && !ends_phrase (word));
}

static void
finish (Parser *self)
{
  SwNote *note = &self->note;

  if (note->thread.diameter > 0)
    sw_finish_thread (&note->thread, self->for_insert, self->arena);
  else
    note->incomplete |= self->names_thread;

  /* The diameter's sign may be drawn in lines. */
  if (note->about_holes && is_said (&note->length))
    {
      set_size (self, &note->diameter, note->length);
      note->length = SW_SIZE_UNSAID;
    }
  if (is_said (&note->chamfer) && !is_said (&note->chamfer_angle))
    note->chamfer_angle.value = USUAL_CHAMFER_ANGLE;
}

SwNote
sw_note_read (const char *text, double unit, SwArena *arena)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);
  Parser self = { .at = sw_tokens_get_first (tokens), .unit = unit, .arena = arena };
  SwNote *note = &self.note;

  note->length = note->diameter = note->radius = note->angle = note->depth = SW_SIZE_UNSAID;
  note->counterbore = note->counterbore_depth = note->chamfer = note->chamfer_angle = SW_SIZE_UNSAID;
  note->countersink = note->countersink_angle = note->countersink_depth = SW_SIZE_UNSAID;
  note->thread.pitch = note->thread.depth = NAN;

  while (self.at->kind != SW_TOKEN_END)
    if (!(skip_frame (&self) || skip_reference (&self) || parse_thread (&self) || skip_drill_name (&self)
          || parse_count (&self) || parse_diameter (&self) || parse_depth (&self)
          || parse_lettered_size (&self) || parse_angle (&self) || parse_bare_size (&self)
          || skip_second_unit (&self)))
      take_word (&self);
  finish (&self);
  return self.note;
}

const SwSize *
sw_note_get_figure (const SwNote *self)
{
  const SwSize *sizes[] = { &self->diameter, &self->radius, &self->length, &self->chamfer };

  for (gsize i = 0; i < G_N_ELEMENTS (sizes); i++)
    if (is_said (sizes[i]))
      return sizes[i];
  return NULL;
}

gboolean
sw_note_is_diameter (const char *text)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  SwNote note = sw_note_read (text, 1, arena);

  return is_said (&note.diameter) || note.thread.diameter > 0;
}

gboolean
sw_note_is_callout (const SwNote *self)
{
  return self->about_holes && !self->is_history && self->n_unknown_words <= MOST_UNKNOWN_WORDS;
}

gboolean
sw_note_adds_to_lines (const SwNote *self)
{
  return self->thread.diameter > 0 || self->through || is_said (&self->depth) || is_said (&self->counterbore)
         || is_said (&self->counterbore_depth) || is_said (&self->countersink)
         || (self->about_holes && self->incomplete);
}
