/* Figures, units, tolerances and fits. */
#include "notes/sw-note-grammar.h"

#include <string.h>

#define INCHES_PER_FOOT 12
/* A tolerance is at most this share of its size; anything more is another figure. */
#define WIDEST_LIMITS 0.05
#define WIDEST_STACKED_LIMITS 0.5
#define WIDEST_DEVIATION 0.25
#define COARSEST_GRADE 18
/* Beside "M6", a diameter within these multiples of 6 is its tap drill or its counterbore. */
#define NARROWEST_BESIDE_THREAD 0.68
#define WIDEST_BESIDE_THREAD 2.3

/* "IN" is a unit only where no other word follows it. */
static gboolean
is_inches (const SwToken *token)
{
  return token->kind == SW_TOKEN_INCHES
         && !(sw_token_is (token, "IN") && token[1].kind == SW_TOKEN_WORD && !token[1].new_line);
}

/* Moves past a unit, and gives its length; else NAN. */
static double
parse_unit (const SwToken **at)
{
  double unit = (*at)->kind == SW_TOKEN_MILLIMETRES ? 1 : is_inches (*at) ? SW_INCH : NAN;

  *at += !isnan (unit);
  return unit;
}

static double
get_rounding (const SwToken *number)
{
  return number->denominator > 0 ? 0.5 / MAX (number->denominator, 16)
                                 : 0.5 * pow (10, -(double) number->decimals);
}

static void
scale_size (SwSize *size, double factor)
{
  size->value *= factor;
  size->thousands *= factor;
  size->rounding *= factor;
  size->lower *= factor;
  size->upper *= factor;
}

/* Gives the figure as it is written, and returns its own unit or NAN. */
static double
parse_written (const SwToken **at, SwSize *size)
{
  const SwToken *number = (*at)++;
  double unit;

  *size = SW_SIZE_UNSAID;
  size->value = number->value;
  size->thousands = number->thousands;
  size->decimals = number->decimals;
  size->rounding = get_rounding (number);
  if (sw_token_accept (at, SW_TOKEN_FEET))
    {
      const SwToken *inches = *at + ((*at)->kind == SW_TOKEN_MINUS);

      scale_size (size, INCHES_PER_FOOT);
      if (inches->kind == SW_TOKEN_NUMBER && inches->value < INCHES_PER_FOOT)
        {
          size->value += inches->value;
          size->rounding = get_rounding (inches);
          *at = inches + 1 + is_inches (inches + 1);
        }
      return SW_INCH;
    }

  unit = parse_unit (at);
  return isnan (unit) && number->denominator > 0 ? SW_INCH : unit;
}

gboolean
sw_parse_figure (const SwToken **at, double unit, SwSize *size)
{
  double own;

  if ((*at)->kind != SW_TOKEN_NUMBER)
    return FALSE;
  own = parse_written (at, size);
  size->has_unit = !isnan (own);
  scale_size (size, size->has_unit ? own : unit);
  return TRUE;
}

/* A deviation has a sign, unless it is zero. */
static gboolean
parse_deviation (const SwToken **at, double widest, double *deviation)
{
  const SwToken *sign = *at, *number = sign + (sign->kind == SW_TOKEN_PLUS || sign->kind == SW_TOKEN_MINUS);

  if (number->kind != SW_TOKEN_NUMBER || (number == sign && number->value != 0)
      || (sign->kind == SW_TOKEN_MINUS && number->value > widest))
    return FALSE;
  *deviation = sign->kind == SW_TOKEN_MINUS && number->value > 0 ? -number->value : number->value;
  *at = number + 1;
  sw_token_accept (at, SW_TOKEN_DEGREES);
  return TRUE;
}

/* One deviation alone leaves the other at zero. */
static gboolean
parse_deviations (const SwToken **at, SwSize *size)
{
  const SwToken *next = *at, *after;
  double widest = WIDEST_DEVIATION * size->value, first, second = 0;

  if (next->kind == SW_TOKEN_PLUS_MINUS && next[1].kind == SW_TOKEN_NUMBER)
    {
      size->upper = next[1].value;
      size->lower = -size->upper;
      *at += 2;
      return TRUE;
    }
  if (!parse_deviation (&next, widest, &first))
    return FALSE;

  after = next + (next->kind == SW_TOKEN_SLASH || next->kind == SW_TOKEN_COMMA);
  if (parse_deviation (&after, widest, &second))
    next = after;
  if (first == second)
    return FALSE;
  size->lower = MIN (first, second);
  size->upper = MAX (first, second);
  *at = next;
  return TRUE;
}

/* Two figures that are written alike and nearly agree. In "Ø5.0 5.1 DEEP" the second has a word of its own.
 */
static gboolean
parse_limits (const SwToken **at, const SwToken *first, SwSize *size)
{
  const SwToken *second = *at + ((*at)->kind == SW_TOKEN_SLASH || (*at)->kind == SW_TOKEN_MINUS);
  gboolean signed_first = first[-1].kind == SW_TOKEN_DIAMETER_SIGN;
  double half;

  second += signed_first && second->kind == SW_TOKEN_DIAMETER_SIGN;
  half = fabs (second->value - first->value) / 2;
  if (second->kind != SW_TOKEN_NUMBER
      || (first->decimals + second->decimals == 0 && (*at)->kind != SW_TOKEN_SLASH) || half == 0
      || 2 * half
             > ((*at)->kind == SW_TOKEN_SLASH && first->decimals > 0 && first->decimals == second->decimals
                    ? WIDEST_STACKED_LIMITS
                    : WIDEST_LIMITS)
                       * first->value
                   + (first->decimals > 1 ? 20 * size->rounding : 0)
      || (second == *at
          && (second->decimals != first->decimals || (signed_first && second[1].kind == SW_TOKEN_DEEP))))
    return FALSE;

  size->value = (first->value + second->value) / 2;
  size->thousands = NAN;
  size->lower = -half;
  size->upper = half;
  size->limits = TRUE;
  *at = second + 1;
  return TRUE;
}

static gboolean
is_tolerance_class (const SwToken *letters)
{
  return sw_token_is (letters, "B|C|CD|D|E|EF|F|FG|G|H|J|JS|K|M|N|P|R|S|T|U|ZA|ZB|ZC")
         && sw_token_is_whole (letters + 1) && !letters[1].spaced && letters[1].value >= 1
         && letters[1].value <= COARSEST_GRADE;
}

/* M6 is more often a thread, R6 a radius, and C1 a chamfer. */
static gboolean
is_fit (const SwToken *figure, const SwToken *letters, double size)
{
  double grade = letters[1].value;

  if (!is_tolerance_class (letters) || letters->new_line || grade < 4)
    return FALSE;
  if (*letters->text == 'M')
    return (figure[-1].kind == SW_TOKEN_DIAMETER_SIGN || figure[-1].kind == SW_TOKEN_END) && grade >= 6
           && grade <= 8 && letters[2].kind != SW_TOKEN_TIMES && letters[2].kind != SW_TOKEN_MINUS
           && (size < NARROWEST_BESIDE_THREAD * grade || size > WIDEST_BESIDE_THREAD * grade);
  return *letters->text != 'R' || grade == 6 || grade == 7;
}

static void
parse_fit (const SwToken **at, const SwToken *figure, SwSize *size)
{
  const SwToken *first = *at, *last = first + 1;

  if (!is_fit (figure, first, size->value))
    return;
  if (first[2].kind == SW_TOKEN_SLASH && is_tolerance_class (first + 3))
    last += 3;
  for (const SwToken *token = first; token <= last; token++)
    strncat (size->fit, token->text, MIN (token->length, sizeof size->fit - 1 - strlen (size->fit)));
  *at = last + 1;
}

gboolean
sw_parse_size (const SwToken **at, double unit, SwSize *size)
{
  const SwToken *first = *at, *inside;
  double own, late;

  if (first->kind != SW_TOKEN_NUMBER)
    return FALSE;

  own = parse_written (at, size);
  parse_fit (at, first, size);
  inside = *at + 1;
  if ((*at)->kind == SW_TOKEN_OPEN && parse_deviations (&inside, size) && inside->kind == SW_TOKEN_CLOSE)
    *at = inside + 1;
  else if (size->fit[0] != '\0' || first[1].kind == SW_TOKEN_FEET || !parse_limits (at, first, size))
    parse_deviations (at, size);

  late = parse_unit (at);
  own = isnan (own) ? late : own;
  size->has_unit = !isnan (own);
  scale_size (size, size->has_unit ? own : unit);
  return TRUE;
}

gboolean
sw_parse_angle (const SwToken **at, SwSize *angle)
{
  const SwToken *number = *at;

  if (number->kind != SW_TOKEN_NUMBER || number[1].kind != SW_TOKEN_DEGREES)
    return FALSE;

  parse_written (at, angle);
  (*at)++;
  if ((*at)->kind == SW_TOKEN_NUMBER && (*at)[1].kind == SW_TOKEN_FEET)
    {
      angle->value += (*at)->value / 60;
      *at += 2;
    }
  if (parse_deviations (at, angle) && sw_token_accept (at, SW_TOKEN_FEET))
    {
      angle->lower /= 60;
      angle->upper /= 60;
    }
  sw_token_accept (at, SW_TOKEN_DEGREES);
  scale_size (angle, sw_radians (1));
  return TRUE;
}
