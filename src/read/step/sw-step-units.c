/* Units go by their definitions, never by their names. */
#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

#define METRE 1000.0
#define SMALLEST_UNIT 1e-9 /* mm or radians */
#define LARGEST_UNIT 1e9

typedef enum
{
  QUANTITY_OTHER,
  QUANTITY_LENGTH,
  QUANTITY_ANGLE,
} Quantity;

/* In millimetres or radians. */
typedef struct
{
  Quantity quantity;
  double size;
  double figure; /* of a measure with a unit: the number as it is written */
} Measure;

static Measure read_measure (SwStepReader *self, const SwStepEntity *entity);

static double
take_prefix (SwStepCursor *args)
{
  static const struct
  {
    const char *name;
    double factor;
  } prefixes[] = {
    { "MILLI", 1e-3 }, { "CENTI", 1e-2 }, { "DECI", 1e-1 }, { "MICRO", 1e-6 }, { "NANO", 1e-9 },
    { "PICO", 1e-12 }, { "DECA", 1e1 },   { "HECTO", 1e2 }, { "KILO", 1e3 },   { "MEGA", 1e6 },
  };

  gboolean none = *args->at == '$' || *args->at == '*';

  for (gsize i = 0; i < G_N_ELEMENTS (prefixes); i++)
    if (sw_step_take_if (args, prefixes[i].name))
      return prefixes[i].factor;

  sw_step_skip (args, 1);
  return none ? 1 : NAN;
}

static Measure
read_si_unit (SwStepCursor *args)
{
  double prefix = take_prefix (args);

  if (sw_step_take_if (args, "METRE") || sw_step_take_if (args, "METER"))
    return (Measure){ QUANTITY_LENGTH, prefix * METRE };
  return (Measure){ sw_step_take_if (args, "RADIAN") ? QUANTITY_ANGLE : QUANTITY_OTHER, prefix };
}

static Measure
read_unit (SwStepReader *self, const SwStepEntity *entity)
{
  Measure unit = { QUANTITY_OTHER, NAN };
  SwStepRecords records;
  SwStepCursor *args;

  if (!sw_step_descend (self, entity))
    return unit;

  /* A simple entity starts with its dimensions, which a complex one keeps in another record. */
  sw_step_open_records (self->file, entity, &records);
  if ((args = sw_step_get_record (&records, SW_STEP_SI_UNIT)) != NULL)
    {
      sw_step_skip (args, !entity->complex);
      unit = read_si_unit (args);
    }
  else if ((args = sw_step_get_record (&records, SW_STEP_CONVERSION_BASED_UNIT)) != NULL)
    {
      sw_step_skip (args, 1 + !entity->complex);
      unit = read_measure (self, sw_step_take_entity (args));
    }

  if (unit.quantity == QUANTITY_OTHER && sw_step_get_record (&records, SW_STEP_LENGTH_UNIT) != NULL)
    unit = (Measure){ QUANTITY_LENGTH, NAN };
  sw_step_ascend (self);
  return unit;
}

static Measure
read_measure (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepRecords records;
  SwStepCursor *args;
  Measure unit;
  double value;

  sw_step_open_records (self->file, entity, &records);
  args = entity->complex ? sw_step_get_record (&records, SW_STEP_MEASURE_WITH_UNIT) : records.cursors;
  if (args == NULL)
    return (Measure){ QUANTITY_OTHER, NAN };

  sw_step_skip (args, !entity->complex && entity->type == SW_STEP_MEASURE_REPRESENTATION_ITEM);
  value = sw_step_take_number (args);
  unit = read_unit (self, sw_step_take_entity (args));
  return (Measure){ unit.quantity, value * unit.size, value };
}

double
sw_step_read_size (SwStepReader *self, const SwStepEntity *measure, gboolean *is_angle)
{
  Measure read = read_measure (self, measure);

  if (read.quantity == QUANTITY_OTHER || !isfinite (read.size))
    sw_step_fail (self->file, measure, SW_ERROR_UNSUPPORTED, _ ("a length or an angle is expected"));
  if (is_angle != NULL)
    *is_angle = read.quantity == QUANTITY_ANGLE;
  return read.quantity == QUANTITY_LENGTH && self->given_unit > 0 ? read.figure * self->given_unit
                                                                  : read.size;
}

double
sw_step_read_true_length (SwStepReader *self, const SwStepEntity *item)
{
  Measure read = { QUANTITY_OTHER, NAN };

  if (item->complex || item->type == SW_STEP_MEASURE_REPRESENTATION_ITEM)
    read = read_measure (self, item);
  return read.quantity == QUANTITY_LENGTH ? read.size : NAN;
}

/* The first sensible size of @quantity in the list at @args (may be NULL), or else 0. What cannot be read
 * counts as not given. */
static double
find_size (SwStepReader *self, const SwStepCursor *args,
           Measure (*read) (SwStepReader *, const SwStepEntity *), Quantity quantity)
{
  SwStepCursor list;

  if (args == NULL || *args->at != '(')
    return 0;

  list = *args;
  sw_step_enter (&list);
  while (sw_step_has_more (&list))
    {
      Measure measure = read (self, sw_step_take_entity (&list));

      if (!sw_step_has_failed (self->file) && measure.quantity == quantity && measure.size >= SMALLEST_UNIT
          && measure.size <= LARGEST_UNIT)
        return measure.size;
      if (!self->file->failure.fatal)
        sw_step_forget_failure (self->file);
    }
  return 0;
}

SwStepUnits
sw_step_read_units (SwStepReader *self, const SwStepEntity *context)
{
  SwStepRecords records = { .count = 0 };
  SwStepCursor *list;
  SwStepUnits units;

  if (context->type != SW_STEP_NONE)
    sw_step_open_records (self->file, context, &records);
  list = sw_step_get_record (&records, SW_STEP_GLOBAL_UNIT_ASSIGNED_CONTEXT);
  if (list != NULL && !context->complex)
    sw_step_skip (list, 2);

  units.length = find_size (self, list, read_unit, QUANTITY_LENGTH);
  units.angle = find_size (self, list, read_unit, QUANTITY_ANGLE);
  units.tolerance =
      find_size (self, sw_step_get_record (&records, SW_STEP_GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT),
                 read_measure, QUANTITY_LENGTH);
  units.origin = units.length > 0 ? SW_UNIT_READ : SW_UNIT_ASSUMED;

  if (units.length == 0)
    units.length = 1;
  if (self->given_unit > 0)
    {
      units.tolerance *= self->given_unit / units.length;
      units.length = self->given_unit;
      units.origin = SW_UNIT_GIVEN;
    }
  units.tolerance = CLAMP (units.tolerance, SW_TOLERANCE_POINT, SW_TOLERANCE_STEP_LOOSEST);

  /* Files give the degree to a few digits, which would leave a whole turn short. */
  if (fabs (units.angle / sw_radians (1) - 1) < SW_TOLERANCE_ANGLE)
    units.angle = sw_radians (1);
  else if (units.angle == 0)
    units.angle = 1;
  return units;
}
