/* B-spline curves and surfaces. A simple entity has all its arguments in a row; a complex one spreads the
 * same arguments over its records. */
#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

/* Curves and surfaces have the same kinds of record, in the same order. */
typedef enum
{
  RECORD_BASE,
  RECORD_WITH_KNOTS,
  RECORD_BEZIER,
  RECORD_UNIFORM,
  RECORD_QUASI_UNIFORM,
  RECORD_RATIONAL,
} Record;

G_STATIC_ASSERT (SW_STEP_B_SPLINE_CURVE + RECORD_RATIONAL == SW_STEP_RATIONAL_B_SPLINE_CURVE);
G_STATIC_ASSERT (SW_STEP_B_SPLINE_SURFACE + RECORD_RATIONAL == SW_STEP_RATIONAL_B_SPLINE_SURFACE);

typedef struct
{
  SwStepReader *reader;
  const SwStepEntity *entity;
  SwStepRecords *records;
  SwStepType base;
} Spline;

static SwStepCursor *
get_record (const Spline *self, Record record)
{
  return sw_step_get_record (self->records, self->base + record);
}

static void
refuse (const Spline *self, const char *cause)
{
  sw_step_refuse (self->reader->file, self->entity, SW_ERROR_GEOMETRY, "%s", cause);
}

/* At the degree; NULL after a failure. */
static SwStepCursor *
open_base (const Spline *self)
{
  SwStepCursor *args = self->entity->complex ? get_record (self, RECORD_BASE) : self->records->cursors;

  if (args == NULL)
    sw_step_fail_type (self->reader->file, self->entity);
  else
    sw_step_skip (args, !self->entity->complex);

  g_array_set_size (self->reader->points, 0);
  return args;
}

static guint32
take_degree (const Spline *self, SwStepCursor *args)
{
  double degree = sw_step_take_number (args);

  if (degree > SW_LIMIT_SPLINE_DEGREE)
    sw_step_refuse (args->file, self->entity, SW_ERROR_LIMIT,
                    _ ("the spline's degree is above the limit of %u"), SW_LIMIT_SPLINE_DEGREE);
  return (guint32) CLAMP (degree, 0, SW_LIMIT_SPLINE_DEGREE);
}

/* The two lists are walked side by side. */
static void
take_knots (const Spline *self, SwStepCursor *counts, SwStepCursor *values, double *knots, guint32 n_knots)
{
  guint32 filled = 0;
  gboolean fits = TRUE;

  sw_step_enter (counts);
  sw_step_enter (values);
  while (fits && sw_step_has_more (counts))
    {
      double count = sw_step_take_number (counts);
      double value = *values->at != ')' ? sw_step_take_number (values) : NAN;

      fits = count >= 1 && count <= n_knots - filled && !isnan (value);
      for (guint32 i = 0; fits && i < (guint32) count; i++)
        knots[filled++] = value;
    }
  if (!fits || filled != n_knots || sw_step_has_more (values))
    refuse (self, _ ("the spline's knots do not match its degree and its number of control points"));
}

/* The knot at @index of the kinds that list none. */
static double
get_implied_knot (const Spline *self, const SwKnots *shape, guint32 index)
{
  double step = (double) index - shape->degree, last = (double) shape->n_poles - shape->degree;

  if (get_record (self, RECORD_UNIFORM) != NULL)
    return step;

  step = CLAMP (step, 0, last);
  return get_record (self, RECORD_BEZIER) != NULL ? ceil (step / MAX (shape->degree, 1)) : step;
}

/* Fills in the knots of @n_directions directions, whose degrees and counts are known. */
static void
read_knots (const Spline *self, SwKnots *directions, guint n_directions)
{
  SwStepCursor *counts = get_record (self, RECORD_WITH_KNOTS), values;

  if (counts != NULL)
    {
      /* In a simple entity the form and the flags come first. */
      sw_step_skip (counts, self->entity->complex ? 0 : 2 + n_directions);
      values = *counts;
      sw_step_skip (&values, n_directions);
    }

  for (guint i = 0; i < n_directions && !sw_step_has_failed (self->reader->file); i++)
    {
      guint32 n_knots = directions[i].n_poles + directions[i].degree + 1;
      double *knots = sw_arena_new0 (self->reader->arena, double, n_knots);
      const char *fault;

      if (counts != NULL)
        take_knots (self, counts, &values, knots, n_knots);
      for (guint32 k = 0; counts == NULL && k < n_knots; k++)
        knots[k] = get_implied_knot (self, &directions[i], k);

      directions[i].knots = knots;
      if ((fault = sw_knots_check (&directions[i])) != NULL)
        sw_step_fail (self->reader->file, self->entity, SW_ERROR_GEOMETRY, "%s", fault);
    }
}

static void
take_weight_row (const Spline *self, SwStepCursor *args)
{
  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      double weight = sw_step_take_number (args);

      if (!(weight > SW_TOLERANCE_ZERO && weight < 1 / SW_TOLERANCE_ZERO))
        sw_step_fail (args->file, self->entity, SW_ERROR_GEOMETRY,
                      _ ("the spline's weights must be positive"));
      g_array_append_val (self->reader->weights, weight);
    }
}

static const double *
read_weights (const Spline *self, gboolean in_rows)
{
  SwStepCursor *args = self->entity->complex ? get_record (self, RECORD_RATIONAL) : NULL;
  GArray *weights = g_array_set_size (self->reader->weights, 0);

  if (args == NULL)
    return NULL;

  if (in_rows)
    for (sw_step_enter (args); sw_step_has_more (args);)
      take_weight_row (self, args);
  else
    take_weight_row (self, args);
  if (weights->len != self->reader->points->len)
    refuse (self, _ ("the spline's weights do not match its number of control points"));

  for (guint i = 1; i < weights->len; i++)
    if (g_array_index (weights, double, i) != g_array_index (weights, double, 0))
      return sw_arena_copy_array (self->reader->arena, weights);
  return NULL;
}

SwSpline
sw_step_read_spline (SwStepReader *reader, const SwStepEntity *entity, SwStepRecords *records)
{
  const Spline self = { reader, entity, records, SW_STEP_B_SPLINE_CURVE };
  SwStepCursor *args = open_base (&self);
  SwSpline spline = { 0 };

  if (args == NULL)
    return spline;

  spline.knots.degree = take_degree (&self, args);
  spline.knots.n_poles = sw_step_take_points (reader, args, reader->points);
  spline.poles = sw_arena_copy_array (reader->arena, reader->points);
  read_knots (&self, &spline.knots, 1);
  spline.weights = read_weights (&self, FALSE);
  return spline;
}

const SwPatch *
sw_step_read_patch (SwStepReader *reader, const SwStepEntity *entity, SwStepRecords *records)
{
  const Spline self = { reader, entity, records, SW_STEP_B_SPLINE_SURFACE };
  SwStepCursor *args = open_base (&self);
  SwKnots directions[2] = { 0 };
  SwPatch patch;

  if (args == NULL)
    return NULL;

  directions[0].degree = take_degree (&self, args);
  directions[1].degree = take_degree (&self, args);
  for (sw_step_enter (args); sw_step_has_more (args); directions[0].n_poles++)
    {
      guint32 count = sw_step_take_points (reader, args, reader->points);

      if (directions[0].n_poles > 0 && count != directions[1].n_poles)
        refuse (&self, _ ("the spline's rows of control points differ in length"));
      directions[1].n_poles = count;
    }

  read_knots (&self, directions, 2);
  patch = (SwPatch){ directions[0], directions[1], sw_arena_copy_array (reader->arena, reader->points),
                     read_weights (&self, TRUE) };
  return sw_arena_dup (reader->arena, &patch, 1);
}
