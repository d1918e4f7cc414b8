/* Lengths and angles as people read them. */
#pragma once

#include "base/sw-number.h"

#define SW_INCH 25.4

typedef enum
{
  SW_UNITS_MM,
  SW_UNITS_INCH,
} SwUnits;

/* "mm" or "in", translated. */
const char *sw_units_get_symbol (SwUnits units);
/* To a micron or a ten-thousandth of an inch. NAN gives "?". */
SwNumberText sw_format_length (double millimetres, SwUnits units);
/* The same with the unit's symbol after it. */
SwNumberText sw_format_length_with_unit (double millimetres, SwUnits units);
/* In degrees, with the sign. */
SwNumberText sw_format_angle (double radians);

/* The name of a file's unit, such as "mm" or "inch", from its size; NULL for an unusual one. */
const char *sw_unit_get_key (double millimetres);
/* The millimetres in the unit of that name; 0 if there is none. */
double sw_unit_from_key (const char *key);
