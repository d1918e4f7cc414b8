#include "base/sw-number.h"

#include "base/sw-digits.h"

#include <math.h>
#include <string.h>

enum
{
  LEAST_POWER = -56,
  GREATEST_POWER = 8,
  GREATEST_EXACT_POWER = 22,
  GREATEST_EXPONENT = 100000, /* any more only says "too large" again */
};

/* One more digit always fits below this. */
#define ROOM_FOR_A_DIGIT G_GUINT64_CONSTANT (1000000000000000000)
#define GREATEST_EXACT_INTEGER (G_GUINT64_CONSTANT (1) << 53)

static const double exact_powers[GREATEST_EXACT_POWER + 1] = {
  1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

/* The first 64 bits of each power of ten, from LEAST_POWER up. */
static const guint64 power_bits[GREATEST_POWER - LEAST_POWER + 1] = {
  0xfb158592be068d2e, 0x9ced737bb6c4183d, 0xc428d05aa4751e4c, 0xf53304714d9265df, 0x993fe2c6d07b7fab,
  0xbf8fdb78849a5f96, 0xef73d256a5c0f77c, 0x95a8637627989aad, 0xbb127c53b17ec159, 0xe9d71b689dde71af,
  0x9226712162ab070d, 0xb6b00d69bb55c8d1, 0xe45c10c42a2b3b05, 0x8eb98a7a9a5b04e3, 0xb267ed1940f1c61c,
  0xdf01e85f912e37a3, 0x8b61313bbabce2c6, 0xae397d8aa96c1b77, 0xd9c7dced53c72255, 0x881cea14545c7575,
  0xaa242499697392d2, 0xd4ad2dbfc3d07787, 0x84ec3c97da624ab4, 0xa6274bbdd0fadd61, 0xcfb11ead453994ba,
  0x81ceb32c4b43fcf4, 0xa2425ff75e14fc31, 0xcad2f7f5359a3b3e, 0xfd87b5f28300ca0d, 0x9e74d1b791e07e48,
  0xc612062576589dda, 0xf79687aed3eec551, 0x9abe14cd44753b52, 0xc16d9a0095928a27, 0xf1c90080baf72cb1,
  0x971da05074da7bee, 0xbce5086492111aea, 0xec1e4a7db69561a5, 0x9392ee8e921d5d07, 0xb877aa3236a4b449,
  0xe69594bec44de15b, 0x901d7cf73ab0acd9, 0xb424dc35095cd80f, 0xe12e13424bb40e13, 0x8cbccc096f5088cb,
  0xafebff0bcb24aafe, 0xdbe6fecebdedd5be, 0x89705f4136b4a597, 0xabcc77118461cefc, 0xd6bf94d5e57a42bc,
  0x8637bd05af6c69b5, 0xa7c5ac471b478423, 0xd1b71758e219652b, 0x83126e978d4fdf3b, 0xa3d70a3d70a3d70a,
  0xcccccccccccccccc, 0x8000000000000000, 0xa000000000000000, 0xc800000000000000, 0xfa00000000000000,
  0x9c40000000000000, 0xc350000000000000, 0xf424000000000000, 0x9896800000000000, 0xbebc200000000000,
};

static inline gboolean
is_digit (char c)
{
  return (guchar) (c - '0') < 10;
}

static inline guint64
multiply_high (guint64 a, guint64 b)
{
#ifdef __SIZEOF_INT128__
  return (guint64) ((unsigned __int128) a * b >> 64);
#else
  guint64 a_low = (guint32) a, a_high = a >> 32, b_low = (guint32) b, b_high = b >> 32;
  guint64 middle = a_high * b_low + (a_low * b_low >> 32);

  return a_high * b_high + (middle >> 32) + ((a_low * b_high + (guint32) middle) >> 32);
#endif
}

/* @digits · 10^@power from a 64-bit product, which falls short by a few units at most (more if digits were
 * dropped). FALSE where that shortfall could tip the rounding. */
static gboolean
scale_long_digits (guint64 digits, gssize power, double *value)
{
  guint64 shortfall = digits >= ROOM_FOR_A_DIGIT ? 20 : 2;
  int shift = __builtin_clzll (digits);
  guint64 product, half, rest, bits;
  int spare_bits, exponent;

  if (power < LEAST_POWER || power > GREATEST_POWER)
    return FALSE;

  product = multiply_high (digits << shift, power_bits[power - LEAST_POWER]);
  spare_bits = 10 + (int) (product >> 63);
  half = G_GUINT64_CONSTANT (1) << (spare_bits - 1);
  rest = product & (2 * half - 1);
  if (rest <= half && rest + shortfall >= half)
    return FALSE;

  /* 217706 / 2^16 is log2 (10). The mantissa's leading bit adds the last one to the exponent. */
  exponent = (217706 * (int) power + (256 << 16)) / (1 << 16) - 256 + 1 - shift + spare_bits;
  bits = ((guint64) (exponent + 1074) << 52) + (product >> spare_bits) + (rest > half);
  memcpy (value, &bits, sizeof bits);
  return TRUE;
}

static G_GNUC_NO_INLINE double
convert_slowly (const char *start, const char *end)
{
  g_autofree char *text = g_strndup (start, end - start);

  return g_ascii_strtod (g_strdelimit (text, "Dd", 'E'), NULL);
}

/* Leaves *@cursor alone unless a whole exponent stands there. */
static inline int
parse_exponent (const char **cursor, const char *end)
{
  const char *at = *cursor;
  gboolean negative;
  int exponent = 0;

  if (end - at < 2 || (*at | 0x21) != 'e') /* D, E, d or e */
    return 0;

  negative = *++at == '-';
  at += negative || *at == '+';
  for (; at < end && is_digit (*at); *cursor = ++at)
    exponent = MIN (10 * exponent + (*at - '0'), GREATEST_EXPONENT);
  return negative ? -exponent : exponent;
}

/* Appends to @digits those from @at on, as far as they fit, and returns where it stopped. */
static inline const char *
read_fraction (const char *at, const char *end, guint64 *digits)
{
  static const guint32 scales[] = { 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000 };

  for (; end - at >= 8 && *digits < ROOM_FOR_A_DIGIT / scales[7]; at += 8)
    {
      guint64 word = sw_word_load (at);
      guint count = sw_word_count_digits (word);

      if (count > 0)
        *digits = *digits * scales[count] + sw_word_read_digits (word, count);
      if (count < 8)
        return at + count;
    }
  for (; at < end && is_digit (*at) && *digits < ROOM_FOR_A_DIGIT; at++)
    *digits = 10 * *digits + (*at - '0');
  return at;
}

gboolean
sw_number_parse (const char **cursor, const char *end, double *value)
{
  const char *at = *cursor, *start;
  gboolean negative = at < end && *at == '-';
  gboolean has_point = FALSE;
  guint64 digits = 0;
  gssize power = 0;
  double size;

  at += negative || (at < end && *at == '+');
  for (start = at; at < end && is_digit (*at); at++)
    if (G_LIKELY (digits < ROOM_FOR_A_DIGIT))
      digits = 10 * digits + (*at - '0');
    else
      power++;

  if (at < end && *at == '.')
    {
      const char *fraction = ++at;

      has_point = TRUE;
      at = read_fraction (at, end, &digits);
      power -= at - fraction;
      while (at < end && is_digit (*at))
        at++;
    }
  if (at - start == has_point)
    return FALSE;

  power += parse_exponent (&at, end);

  /* One operation on two exact doubles rounds correctly. */
  if (digits <= GREATEST_EXACT_INTEGER && ABS (power) <= GREATEST_EXACT_POWER)
    size = power < 0 ? (double) digits / exact_powers[-power] : (double) digits * exact_powers[power];
  else if (digits == 0)
    size = 0;
  else if (!scale_long_digits (digits, power, &size) && !isfinite (size = convert_slowly (start, at)))
    return FALSE;

  *value = size * (1 - 2 * negative);
  *cursor = at;
  return TRUE;
}

static SwNumberText
format_slowly (double value, int decimals)
{
  const char format[] = { '%', '.', (char) ('0' + decimals), 'f', '\0' };
  gboolean fits = fabs (value) < 1e21;
  SwNumberText number;
  gsize length = strlen (g_ascii_formatd (number.text, sizeof number.text, fits ? format : "%.17g", value));

  if (fits && decimals > 0)
    {
      while (number.text[length - 1] == '0')
        length--;
      number.text[length - (number.text[length - 1] == '.')] = '\0';
    }
  return g_str_equal (number.text, "-0") ? (SwNumberText){ "0" } : number;
}

SwNumberText
sw_number_format (double value, int decimals)
{
  SwNumberText number = { "0" };
  char backwards[sizeof number.text];
  int n_digits = 0, length = 0;
  double scaled, rest;
  guint64 digits;

  decimals = CLAMP (decimals, 0, 9);
  scaled = fabs (value) * exact_powers[decimals];
  if (!(scaled < 1e15))
    return format_slowly (value, decimals);

  /* Scaling may round a number onto a half, but never across one. */
  digits = (guint64) scaled;
  rest = scaled - (double) digits;
  if (rest == 0.5)
    return format_slowly (value, decimals);

  digits += rest > 0.5;
  if (digits == 0)
    return number;

  for (; decimals > 0 && digits % 10 == 0; decimals--)
    digits /= 10;
  for (; digits > 0 || n_digits <= decimals; digits /= 10)
    backwards[n_digits++] = (char) ('0' + digits % 10);

  if (value < 0)
    number.text[length++] = '-';
  while (n_digits > 0)
    {
      if (n_digits == decimals)
        number.text[length++] = '.';
      number.text[length++] = backwards[--n_digits];
    }
  return number;
}
