/* The text of a note as numbers, signs and the words that draughtsmen use. */
#pragma once

#include "base/sw-units.h"

typedef enum
{
  SW_TOKEN_END,
  SW_TOKEN_NUMBER,
  SW_TOKEN_WORD,   /* one that is not in the lexicon */
  SW_TOKEN_FILLER, /* one that is, but changes nothing */
  SW_TOKEN_MARK,   /* any other sign */
  SW_TOKEN_PLUS,
  SW_TOKEN_MINUS,
  SW_TOKEN_PLUS_MINUS,
  SW_TOKEN_TIMES,
  SW_TOKEN_SLASH,
  SW_TOKEN_COLON,
  SW_TOKEN_EQUALS,
  SW_TOKEN_COMMA,
  SW_TOKEN_OPEN,
  SW_TOKEN_CLOSE,
  SW_TOKEN_HASH,
  SW_TOKEN_DEGREES,
  SW_TOKEN_MILLIMETRES,
  SW_TOKEN_INCHES,
  SW_TOKEN_FEET,
  SW_TOKEN_DIAMETER_SIGN, /* before its figure */
  SW_TOKEN_DIAMETER,      /* before or after */
  SW_TOKEN_DEPTH_SIGN,
  SW_TOKEN_DEEP,
  SW_TOKEN_THROUGH,
  SW_TOKEN_ALL,
  SW_TOKEN_COUNTERBORE,
  SW_TOKEN_COUNTERSINK,
  SW_TOKEN_CHAMFER,
  SW_TOKEN_DRILL,
  SW_TOKEN_REAM,
  SW_TOKEN_THREAD,
  SW_TOKEN_LEFT_HAND,
  SW_TOKEN_INSERT,
  SW_TOKEN_STARTS,
  SW_TOKEN_PLACES,
  SW_TOKEN_TYPICAL,
  SW_TOKEN_REFERENCE,
  SW_TOKEN_FAR_SIDE,
  SW_TOKEN_BOTH_SIDES,
  SW_TOKEN_PITCH_CIRCLE,
  SW_TOKEN_STANDARD,
  SW_TOKEN_REVISED, /* the text tells of a change */
  SW_TOKEN_FOR,     /* what follows is a fastener, and not on the part */
  SW_TOKEN_SCREW,   /* likewise what goes before */
  SW_TOKEN_THICK,
  SW_TOKEN_THICKNESS,
  SW_TOKEN_COATING, /* or anything else that has a thickness and is not the part */
  SW_TOKEN_SCALE,
  SW_TOKEN_FIRST_ANGLE,
  SW_TOKEN_THIRD_ANGLE,
} SwTokenKind;

typedef struct
{
  SwTokenKind kind;
  const char *text; /* in the note; not terminated */
  guint32 length;
  gboolean spaced;   /* there is white space before it */
  gboolean new_line; /* likewise a line break */
  /* Of a number. */
  double value;
  double thousands; /* its value if the one comma in it marks thousands, as may be in "1,200"; else NAN */
  guint32 decimals;
  guint32 denominator; /* of a fraction; else 0 */
} SwToken;

/* So many tokens before the first and after the last may be looked at; all are SW_TOKEN_END. */
#define SW_TOKEN_MARGIN 8

/* The result borrows @text, which is UTF-8. Its first token is sw_tokens_get_first(). */
GArray *sw_tokenize (const char *text);

static inline const SwToken *
sw_tokens_get_first (const GArray *tokens)
{
  return &g_array_index (tokens, SwToken, SW_TOKEN_MARGIN);
}

/* Whether it is written as one of @spellings, which are parted by "|". Case does not count. */
gboolean sw_token_is (const SwToken *self, const char *spellings);

static inline gboolean
sw_token_is_whole (const SwToken *self)
{
  return self->kind == SW_TOKEN_NUMBER && self->decimals == 0 && self->denominator == 0;
}

/* Steps over the token at *@at if it is of @kind. */
static inline gboolean
sw_token_accept (const SwToken **at, SwTokenKind kind)
{
  if ((*at)->kind != kind)
    return FALSE;
  (*at)++;
  return TRUE;
}
