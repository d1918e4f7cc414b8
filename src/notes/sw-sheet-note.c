#include "notes/sw-sheet-note.h"

#include "notes/sw-note-grammar.h"

/* 1:2, 1/2, 1/4" = 1'-0". */
static double
parse_ratio (const SwToken **at)
{
  const SwToken *next = *at;
  SwSize drawn, real;

  if (next->denominator > 0 && next[1].kind != SW_TOKEN_INCHES && next[1].kind != SW_TOKEN_EQUALS)
    return (*at)++->value;
  if (!sw_parse_figure (&next, 1, &drawn)
      || !(sw_token_accept (&next, SW_TOKEN_COLON) || sw_token_accept (&next, SW_TOKEN_SLASH)
           || sw_token_accept (&next, SW_TOKEN_EQUALS))
      || !sw_parse_figure (&next, 1, &real) || !(drawn.value > 0 && real.value > 0))
    return NAN;
  *at = next;
  return drawn.value / real.value;
}

static const SwToken *
skip_colon (const SwToken *at)
{
  return at + (at->kind == SW_TOKEN_COLON || at->kind == SW_TOKEN_EQUALS);
}

static gboolean
starts_line (const SwToken *token)
{
  return token->new_line || token[-1].kind == SW_TOKEN_END;
}

/* In "DETAIL A SCALE 2:1" it is not the sheet's. */
static double
read_scale (const SwToken *word)
{
  const SwToken *next = skip_colon (word + 1),
                *first = word - (word[-1].kind == SW_TOKEN_OPEN && !word->new_line);

  if (!starts_line (first)
      || !(word->kind == SW_TOKEN_SCALE || (sw_token_is (word, "M") && next[1].kind == SW_TOKEN_COLON)))
    return NAN;
  return parse_ratio (&next);
}

/* 3 THICK, THK 3, t=3, δ3. */
static double
read_thickness (const SwToken *at, double unit)
{
  const SwToken *next = at;
  SwSize size;

  if (at->kind == SW_TOKEN_NUMBER)
    return sw_parse_size (&next, unit, &size) && next->kind == SW_TOKEN_THICK && !next->new_line ? size.value
                                                                                                 : NAN;
  if (at->kind != SW_TOKEN_THICK && at->kind != SW_TOKEN_THICKNESS && !sw_token_is (at, "Δ")
      && !(sw_token_is (at, "T") && at[1].kind == SW_TOKEN_EQUALS))
    return NAN;
  next = skip_colon (at + 1);
  return (at->kind == SW_TOKEN_THICKNESS || !next->new_line) && sw_parse_size (&next, unit, &size)
             ? size.value
             : NAN;
}

static gboolean
ends_clause (const SwToken *token)
{
  return token->kind == SW_TOKEN_END || token->new_line;
}

/* A line that speaks of a coating gives the coating's thickness, unless the part's comes first, with a comma
 * after it: "3 THICK, ZINC PLATED". */
static double
read_line_for_thickness (const SwToken **at, double unit)
{
  double thickness = NAN;
  gboolean settled = FALSE, coated = FALSE;

  do
    {
      settled |= (*at)->kind == SW_TOKEN_COMMA && thickness > 0;
      coated |= (*at)->kind == SW_TOKEN_COATING && !settled;
      if (!(thickness > 0))
        thickness = read_thickness (*at, unit);
    }
  while (!ends_clause (++*at));
  return thickness > 0 && !coated ? thickness : NAN;
}

SwSheetNote
sw_sheet_note_read (const char *text, double unit)
{
  g_autoptr (GArray) tokens = sw_tokenize (text);
  const SwToken *first = sw_tokens_get_first (tokens), *at = first;
  SwSheetNote note = { .scale = NAN, .ratio = NAN, .thickness = NAN };

  note.is_bare = first[1].kind == SW_TOKEN_COLON && first[3].kind == SW_TOKEN_END;
  for (at = first; at->kind != SW_TOKEN_END; at++)
    {
      const SwToken *ratio = at;

      if (isnan (note.ratio) && at[1].kind == SW_TOKEN_COLON)
        note.ratio = parse_ratio (&ratio);
      note.scale = isnan (note.scale) ? read_scale (at) : note.scale;
      if (at->kind == SW_TOKEN_FIRST_ANGLE || at->kind == SW_TOKEN_THIRD_ANGLE)
        note.projection =
            at->kind == SW_TOKEN_FIRST_ANGLE ? SW_PROJECTION_FIRST_ANGLE : SW_PROJECTION_THIRD_ANGLE;
    }
  for (at = first; at->kind != SW_TOKEN_END && isnan (note.thickness);)
    note.thickness = read_line_for_thickness (&at, unit);
  return note;
}
