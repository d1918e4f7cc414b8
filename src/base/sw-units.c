#include "base/sw-units.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAME_UNIT 1e-9 /* relative */

/* The first name of a size is the one that is shown. */
static const struct
{
  const char *key;
  double millimetres;
} units_of_files[] = {
  { "mm", 1 },   { "inch", SW_INCH },    { "in", SW_INCH }, { "cm", 10 },
  { "m", 1000 }, { "ft", 12 * SW_INCH }, { "um", 1e-3 },    { "mil", SW_INCH / 1000 },
};

const char *
sw_units_get_symbol (SwUnits units)
{
  return units == SW_UNITS_INCH ? C_ ("unit", "in") : C_ ("unit", "mm");
}

SwNumberText
sw_format_length (double millimetres, SwUnits units)
{
  if (!isfinite (millimetres))
    return (SwNumberText){ "?" };
  return units == SW_UNITS_INCH ? sw_number_format (millimetres / SW_INCH, 4)
                                : sw_number_format (millimetres, 3);
}

SwNumberText
sw_format_length_with_unit (double millimetres, SwUnits units)
{
  SwNumberText number = sw_format_length (millimetres, units);

  g_strlcat (number.text, " ", sizeof number.text);
  g_strlcat (number.text, sw_units_get_symbol (units), sizeof number.text);
  return number;
}

SwNumberText
sw_format_angle (double radians)
{
  SwNumberText number =
      isfinite (radians) ? sw_number_format (radians * 180 / G_PI, 2) : (SwNumberText){ "?" };

  g_strlcat (number.text, "°", sizeof number.text);
  return number;
}

const char *
sw_unit_get_key (double millimetres)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units_of_files); i++)
    if (fabs (millimetres / units_of_files[i].millimetres - 1) < SAME_UNIT)
      return units_of_files[i].key;
  return NULL;
}

double
sw_unit_from_key (const char *key)
{
  for (gsize i = 0; i < G_N_ELEMENTS (units_of_files); i++)
    if (g_ascii_strcasecmp (key, units_of_files[i].key) == 0)
      return units_of_files[i].millimetres;
  return 0;
}
