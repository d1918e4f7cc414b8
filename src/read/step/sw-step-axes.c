/* Lengths, points, directions and placements. */
#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

static inline void
check_size (SwStepReader *self, const SwStepEntity *entity, double size)
{
  if (G_UNLIKELY (!(size <= SW_LIMIT_COORDINATE)))
    sw_step_refuse (self->file, entity, SW_ERROR_LIMIT,
                    _ ("a coordinate or length is beyond the limit of %g mm"), SW_LIMIT_COORDINATE);
}

double
sw_step_take_length (SwStepReader *self, SwStepCursor *args)
{
  double length = sw_step_take_number (args) * self->units.length;

  check_size (self, args->entity, fabs (length));
  return length;
}

double
sw_step_take_radius (SwStepReader *self, SwStepCursor *args)
{
  double radius = sw_step_take_length (self, args);

  if (radius <= SW_TOLERANCE_ZERO)
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY, _ ("the radius must be positive"));
  return radius;
}

static inline SwVec3
read_coordinates (SwStepReader *self, const SwStepEntity *entity, SwStepType type, double scale)
{
  SwStepCursor args = sw_step_open_as (self->file, entity, type);
  double values[3];

  sw_step_take_coordinates (&args, values);
  check_size (self, entity, scale * MAX (MAX (fabs (values[0]), fabs (values[1])), fabs (values[2])));
  return sw_vec3 (scale * values[0], scale * values[1], scale * values[2]);
}

SwVec3
sw_step_read_point (SwStepReader *self, const SwStepEntity *entity)
{
  return read_coordinates (self, entity, SW_STEP_CARTESIAN_POINT, self->units.length);
}

SwVec3
sw_step_take_point (SwStepReader *self, SwStepCursor *args)
{
  return sw_step_read_point (self, sw_step_take_entity (args));
}

guint32
sw_step_take_points (SwStepReader *self, SwStepCursor *args, GArray *points)
{
  guint32 before = points->len;

  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      SwVec3 point = sw_step_take_point (self, args);

      g_array_append_val (points, point);
    }
  return points->len - before;
}

/* Of any length; @fallback for $. */
static inline SwVec3
take_direction (SwStepReader *self, SwStepCursor *args, SwVec3 fallback)
{
  const SwStepEntity *entity = sw_step_take_optional (args);

  return entity->type == SW_STEP_NONE ? fallback : read_coordinates (self, entity, SW_STEP_DIRECTION, 1);
}

static SwVec3
take_axis (SwStepReader *self, SwStepCursor *args, SwVec3 fallback)
{
  SwVec3 axis = sw_vec3_unit (take_direction (self, args, fallback));

  if (G_UNLIKELY (sw_vec3_dot (axis, axis) == 0))
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY, _ ("its direction has no length"));
  return axis;
}

SwVec3
sw_step_take_vector (SwStepReader *self, SwStepCursor *args, double *length)
{
  SwStepCursor vector = sw_step_open_as (self->file, sw_step_take_entity (args), SW_STEP_VECTOR);
  SwVec3 direction = take_axis (self, &vector, sw_vec3 (0, 0, 0));

  *length = sw_step_take_number (&vector) * self->units.length;
  return direction;
}

/* A copy that is scaled or mirrored is another part, which no placement can stand for. */
static SwFrame
read_operator (SwStepReader *self, SwStepCursor *args)
{
  SwVec3 x, y, origin;
  SwFrame frame;
  double scale = 1;

  while (*args->at == '\'')
    sw_step_skip (args, 1);
  x = take_direction (self, args, sw_vec3_axis (0));
  y = take_direction (self, args, sw_vec3 (0, 0, 0));
  origin = sw_step_take_point (self, args);
  if (*args->at == '$')
    sw_step_skip (args, 1);
  else
    scale = sw_step_take_number (args);

  frame = sw_frame_new (origin, take_axis (self, args, sw_vec3_axis (2)), x);
  if (fabs (scale - 1) > SW_TOLERANCE_POINT || sw_vec3_dot (y, frame.y) < 0)
    sw_step_fail (self->file, args->entity, SW_ERROR_UNSUPPORTED,
                  _ ("scaled and mirrored copies are not supported"));
  return frame;
}

SwFrame
sw_step_read_frame (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);
  SwVec3 origin, z = sw_vec3_axis (2), x = sw_vec3_axis (0);

  if (entity->type == SW_STEP_CARTESIAN_TRANSFORMATION_OPERATOR_3D)
    return read_operator (self, &args);
  if (!sw_step_is_between (entity, SW_STEP_AXIS1_PLACEMENT, SW_STEP_AXIS2_PLACEMENT_3D))
    sw_step_fail_type (self->file, entity);

  origin = sw_step_take_point (self, &args);
  if (entity->type != SW_STEP_AXIS2_PLACEMENT_2D)
    z = take_axis (self, &args, z);
  if (entity->type != SW_STEP_AXIS1_PLACEMENT)
    x = take_direction (self, &args, fabs (z.y) + fabs (z.z) > SW_TOLERANCE_POINT ? x : sw_vec3_axis (1));
  return sw_frame_new (origin, z, x);
}

SwFrame
sw_step_take_frame (SwStepReader *self, SwStepCursor *args)
{
  return sw_step_read_frame (self, sw_step_take_entity (args));
}
