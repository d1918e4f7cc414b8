#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

static const SwStepSurface no_surface = { 0 };

static SwStepSurface
keep (SwStepReader *self, const SwSurface *surface, gboolean reversed, double u_scale, double v_scale)
{
  return (SwStepSurface){ sw_arena_dup (self->arena, surface, 1), reversed, { u_scale, v_scale } };
}

static SwStepSurface
read_plane (SwStepReader *self, SwStepCursor *args)
{
  SwSurface plane = { .kind = SW_SURFACE_PLANE, .frame = sw_step_take_frame (self, args) };

  return keep (self, &plane, FALSE, self->units.length, self->units.length);
}

static SwStepSurface
read_round (SwStepReader *self, SwStepCursor *args, SwSurfaceKind kind, double v_scale)
{
  SwSurface round = { .kind = kind, .frame = sw_step_take_frame (self, args) };

  round.radius = sw_step_take_radius (self, args);
  return keep (self, &round, FALSE, self->units.angle, v_scale);
}

static SwStepSurface
read_cone (SwStepReader *self, SwStepCursor *args)
{
  SwSurface cone = { .kind = SW_SURFACE_CONE, .frame = sw_step_take_frame (self, args) };
  double angle, sign;

  cone.radius = sw_step_take_length (self, args);
  angle = sw_step_take_number (args);
  sign = angle < 0 ? -1 : 1;
  cone.half_angle = fabs (angle) * self->units.angle;
  if (self->units.angle == 1 && cone.half_angle > G_PI_2)
    {
      cone.half_angle = sw_radians (cone.half_angle);
      sw_warnings_add (
          &self->document->warnings, self->arena, SW_WARNING_GENERAL,
          _ ("A cone's angle cannot be in radians, as the file has it, and was taken to be in degrees."));
    }

  /* A cone that narrows along its axis widens along the opposite one. */
  cone.frame.y = sw_vec3_scale (cone.frame.y, sign);
  cone.frame.z = sw_vec3_scale (cone.frame.z, sign);
  if (cone.half_angle <= SW_TOLERANCE_ZERO && cone.radius > SW_TOLERANCE_ZERO)
    cone.kind = SW_SURFACE_CYLINDER;
  else if (cone.half_angle <= SW_TOLERANCE_ZERO || cone.half_angle >= G_PI_2)
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY,
                  _ ("a cone's angle must lie between 0° and 90°"));
  return keep (self, &cone, FALSE, sign * self->units.angle, sign * self->units.length);
}

/* A tube that crosses the axis makes an apple with a lemon inside. Some programs ask for the lemon with a
 * negative radius, and some use that to turn a ring's normal inwards. */
static SwStepSurface
read_torus (SwStepReader *self, SwStepCursor *args)
{
  SwSurface torus = { .kind = SW_SURFACE_TORUS, .frame = sw_step_take_frame (self, args) };
  gboolean reversed;

  torus.radius = sw_step_take_length (self, args);
  torus.minor_radius = sw_step_take_radius (self, args);
  if (args->entity->type == SW_STEP_DEGENERATE_TOROIDAL_SURFACE && !sw_step_take_flag (args))
    torus.radius = -fabs (torus.radius);

  reversed = torus.radius <= -torus.minor_radius;
  if (reversed)
    torus.radius = -torus.radius;
  return keep (self, &torus, reversed, self->units.angle, self->units.angle);
}

static SwStepSurface
read_extrusion (SwStepReader *self, SwStepCursor *args)
{
  SwStepCurve curve = sw_step_read_curve (self, sw_step_take_entity (args));
  double length;
  SwVec3 direction = sw_step_take_vector (self, args, &length);
  SwSurface extrusion = { .kind = SW_SURFACE_EXTRUSION,
                          .frame = sw_frame_new (sw_vec3 (0, 0, 0), direction, direction),
                          .curve = curve.arc.curve };

  return keep (self, &extrusion, curve.reversed, curve.scale, length);
}

static SwStepSurface
read_revolution (SwStepReader *self, SwStepCursor *args)
{
  SwStepCurve curve = sw_step_read_curve (self, sw_step_take_entity (args));
  SwSurface revolution = { .kind = SW_SURFACE_REVOLUTION,
                           .frame = sw_step_take_frame (self, args),
                           .curve = curve.arc.curve };

  return keep (self, &revolution, curve.reversed, self->units.angle, curve.scale);
}

static SwStepSurface
read_offset (SwStepReader *self, SwStepCursor *args)
{
  SwStepSurface base = sw_step_read_surface (self, sw_step_take_entity (args));
  SwSurface offset = { .kind = SW_SURFACE_OFFSET, .frame = SW_FRAME_WORLD, .base = base.surface };

  /* Each offset costs several evaluations of its base, so they are added up rather than stacked. */
  offset.distance = (base.reversed ? -1 : 1) * sw_step_take_length (self, args);
  if (base.surface != NULL && base.surface->kind == SW_SURFACE_OFFSET)
    {
      offset.base = base.surface->base;
      offset.distance += base.surface->distance;
    }
  return keep (self, &offset, base.reversed, base.scale.x, base.scale.y);
}

/* Under a face, whose loops bound it, only the senses of a trimmed surface matter. */
static SwStepSurface
read_trimmed (SwStepReader *self, SwStepCursor *args)
{
  SwStepSurface basis = sw_step_read_surface (self, sw_step_take_entity (args));

  if (args->entity->type == SW_STEP_RECTANGULAR_TRIMMED_SURFACE)
    {
      sw_step_skip (args, 4);
      basis.reversed ^= !sw_step_take_flag (args);
      basis.reversed ^= !sw_step_take_flag (args);
    }
  return basis;
}

static SwStepSurface
read_spline (SwStepReader *self, const SwStepEntity *entity)
{
  SwSurface spline = { .kind = SW_SURFACE_SPLINE, .frame = SW_FRAME_WORLD };
  SwStepRecords records;

  sw_step_open_records (self->file, entity, &records);
  spline.patch = sw_step_read_patch (self, entity, &records);
  return keep (self, &spline, FALSE, 1, 1);
}

static SwStepSurface
read_simple (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);

  switch (entity->type)
    {
    case SW_STEP_PLANE:
      return read_plane (self, &args);
    case SW_STEP_CYLINDRICAL_SURFACE:
      return read_round (self, &args, SW_SURFACE_CYLINDER, self->units.length);
    case SW_STEP_SPHERICAL_SURFACE:
      return read_round (self, &args, SW_SURFACE_SPHERE, self->units.angle);
    case SW_STEP_CONICAL_SURFACE:
      return read_cone (self, &args);
    case SW_STEP_TOROIDAL_SURFACE:
    case SW_STEP_DEGENERATE_TOROIDAL_SURFACE:
      return read_torus (self, &args);
    case SW_STEP_SURFACE_OF_LINEAR_EXTRUSION:
      return read_extrusion (self, &args);
    case SW_STEP_SURFACE_OF_REVOLUTION:
      return read_revolution (self, &args);
    case SW_STEP_OFFSET_SURFACE:
      return read_offset (self, &args);
    case SW_STEP_RECTANGULAR_TRIMMED_SURFACE:
    case SW_STEP_CURVE_BOUNDED_SURFACE:
      return read_trimmed (self, &args);
    default:
      sw_step_fail_type (self->file, entity);
      return no_surface;
    }
}

SwStepSurface
sw_step_read_surface (SwStepReader *self, SwStepEntity *entity)
{
  guint32 known = sw_step_recall (self, entity);
  SwStepSurface surface;

  if (known != SW_NONE && sw_step_is_between (entity, SW_STEP_PLANE, SW_STEP_CURVE_BOUNDED_SURFACE))
    return g_array_index (self->surfaces, SwStepSurface, known);
  if (!sw_step_descend (self, entity))
    return no_surface;

  if (entity->complex
      || sw_step_is_between (entity, SW_STEP_B_SPLINE_SURFACE_WITH_KNOTS, SW_STEP_QUASI_UNIFORM_SURFACE))
    surface = read_spline (self, entity);
  else
    surface = read_simple (self, entity);
  sw_step_ascend (self);
  if (sw_step_has_failed (self->file))
    return no_surface;

  sw_step_remember (self, entity, self->surfaces->len);
  g_array_append_val (self->surfaces, surface);
  return surface;
}
