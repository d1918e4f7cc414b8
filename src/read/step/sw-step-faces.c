/* Faces, and the shells and solids that list them. */
#include "read/step/sw-step-reader.h"

#include <glib/gi18n-lib.h>

void
sw_step_begin_solid (SwStepReader *self)
{
  self->builder = sw_solid_builder_new ();
  self->n_faces = 0;
  sw_step_forget_memos (self);
}

const SwSolid *
sw_step_end_solid (SwStepReader *self, double tolerance)
{
  g_autoptr (SwSolidBuilder) builder = g_steal_pointer (&self->builder);

  return self->n_faces > 0 && !sw_step_has_failed (self->file)
             ? sw_solid_builder_finish (builder, tolerance, self->arena)
             : NULL;
}

static SwVec3
get_corner (SwStepReader *self, guint use)
{
  return sw_solid_builder_get_vertex (self->builder, g_array_index (self->uses, SwStepUse, use).start);
}

/* Twice the area of the polygon of the last loop's vertices, along the normal that it runs round. */
static SwVec3
measure_last_loop (SwStepReader *self)
{
  SwVec3 area = { 0 }, first = get_corner (self, 0);

  for (guint i = 2; i < self->uses->len; i++)
    area = sw_vec3_add (area, sw_vec3_cross (sw_vec3_sub (get_corner (self, i - 1), first),
                                             sw_vec3_sub (get_corner (self, i), first)));
  return area;
}

static SwStepSurface
make_facet_plane (SwStepReader *self, const SwStepEntity *face, SwVec3 area)
{
  SwSurface plane = { .kind = SW_SURFACE_PLANE };

  if (sw_vec3_length (area) <= SW_TOLERANCE_ZERO)
    sw_step_fail (self->file, face, SW_ERROR_GEOMETRY, _ ("the face has no surface and no area"));
  else if (!sw_step_has_failed (self->file))
    plane.frame = sw_frame_new (get_corner (self, 0), area, area);
  return (SwStepSurface){ .surface = sw_arena_dup (self->arena, &plane, 1) };
}

static double
get_distance_from_torus (const SwSurface *torus, double radius, SwVec3 point)
{
  SwVec3 local = sw_frame_to_local (&torus->frame, point);

  return fabs (hypot (hypot (local.x, local.y) - radius, local.z) - torus->minor_radius);
}

/* Where a plain torus crosses its axis, only the face's corners tell the apple from the lemon within it. By
 * the torus's own equation, the lemon's normal points inwards. */
static void
choose_side_of_torus (SwStepReader *self, SwStepSurface *surface)
{
  const SwSurface *torus = surface->surface;
  double lead = 0;

  for (guint i = 0; i < self->uses->len; i++)
    lead += get_distance_from_torus (torus, torus->radius, get_corner (self, i))
            - get_distance_from_torus (torus, -torus->radius, get_corner (self, i));

  if (lead > SW_TOLERANCE_LENGTH)
    {
      SwSurface *other = sw_arena_dup (self->arena, torus, 1);

      other->radius = -torus->radius;
      *surface = (SwStepSurface){ other, !surface->reversed, surface->scale };
    }
}

static gboolean
is_endless (const SwSurface *surface)
{
  SwDomain domain = sw_surface_get_domain (surface);

  return !isfinite (domain.u.to - domain.u.from + domain.v.to - domain.v.from);
}

/* The surface that a face with the loops just read lies on. */
static SwStepSurface
read_face (SwStepReader *self, const SwStepEntity *face, gboolean reversed)
{
  SwStepCursor args = sw_step_open_item (self->file, face);
  SwStepSurface surface;
  SwVec3 area = { 0 };

  g_array_set_size (self->uses, 0);
  sw_step_enter (&args);
  while (sw_step_has_more (&args))
    {
      SwStepEntity *entity = sw_step_take_entity (&args);
      SwStepCursor bound = sw_step_open_as (self->file, entity,
                                            entity->type == SW_STEP_FACE_BOUND ? SW_STEP_FACE_BOUND
                                                                               : SW_STEP_FACE_OUTER_BOUND);
      const SwStepEntity *loop = sw_step_take_entity (&bound);
      gboolean backwards = sw_step_take_flag (&bound) == reversed;

      sw_step_add_loop (self, loop, backwards);
      if (face->type == SW_STEP_FACE && !sw_step_has_failed (self->file))
        area = sw_vec3_step (area, measure_last_loop (self), backwards == reversed ? 1 : -1);
    }
  if (face->type == SW_STEP_FACE)
    return make_facet_plane (self, face, area);

  surface = sw_step_read_surface (self, sw_step_take_entity (&args));
  surface.reversed ^= !sw_step_take_flag (&args);
  if (sw_step_has_failed (self->file))
    return surface;

  if (self->uses->len == 0 && is_endless (surface.surface))
    sw_step_fail (self->file, face, SW_ERROR_GEOMETRY, _ ("the face has no bounds"));
  if (surface.surface->kind == SW_SURFACE_TORUS
      && fabs (surface.surface->radius) < surface.surface->minor_radius)
    choose_side_of_torus (self, &surface);
  return surface;
}

/* Anticlockwise in the entity's parameters, from corner (u[0], v[0]) to (u[1], v[1]). */
static void
add_rectangle (SwStepReader *self, const SwStepSurface *basis, const double u[2], const double v[2],
               gboolean reversed)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwStepCurve));
  const SwVec3 corners[] = { { u[0], v[0], 0 }, { u[1], v[0], 0 }, { u[1], v[1], 0 }, { u[0], v[1], 0 } };

  for (int i = 0; i < 4; i++)
    {
      SwStepCurve side = sw_step_make_line (self, corners[i], corners[(i + 1) % 4]);

      if (side.arc.curve != NULL)
        side = sw_step_lift_curve (self, &side, basis);
      if (side.arc.curve != NULL)
        g_array_append_val (pieces, side);
    }
  sw_step_add_loop_along (self, pieces, reversed);
}

/* The ends of a trimmed direction in rising order; on a closed one, the sense says which way round is meant.
 */
static void
order_ends (double ends[2], gboolean sense, double period)
{
  double from = ends[!sense], to = ends[sense];

  if (period > 0 && to <= from)
    to += period;
  ends[0] = MIN (from, to);
  ends[1] = MAX (from, to);
}

/* @reversed is whether the face's normal is opposite to that of the entity. */
static void
add_rectangular_bounds (SwStepReader *self, SwStepCursor *args, const SwStepSurface *surface,
                        gboolean reversed)
{
  SwDomain domain = sw_surface_get_domain (surface->surface);
  double u[2], v[2];

  u[0] = sw_step_take_number (args);
  u[1] = sw_step_take_number (args);
  v[0] = sw_step_take_number (args);
  v[1] = sw_step_take_number (args);
  if (surface->scale.x == 0 || surface->scale.y == 0 || u[0] == u[1] || v[0] == v[1])
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY, _ ("the face has no bounds"));

  order_ends (u, sw_step_take_flag (args), domain.period.x / fabs (surface->scale.x));
  order_ends (v, sw_step_take_flag (args), domain.period.y / fabs (surface->scale.y));
  if (!sw_step_has_failed (self->file))
    add_rectangle (self, surface, u, v, reversed ^ surface->reversed);
}

static void
add_curve_bounds (SwStepReader *self, SwStepCursor *args, const SwStepSurface *surface, gboolean reversed)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwStepCurve));
  SwDomain domain = sw_surface_get_domain (surface->surface);

  sw_step_enter (args);
  while (sw_step_has_more (args))
    {
      sw_step_read_pieces (self, sw_step_take_entity (args), FALSE, g_array_set_size (pieces, 0));
      if (!sw_step_has_failed (self->file))
        sw_step_add_loop_along (self, pieces, reversed);
    }

  /* The surface's own rim may be the outer bound. */
  if (sw_step_take_flag (args) && surface->surface->kind == SW_SURFACE_SPLINE)
    add_rectangle (self, surface, (double[]){ domain.u.from, domain.u.to },
                   (double[]){ domain.v.from, domain.v.to }, reversed ^ surface->reversed);
}

/* A surface that is a face by itself. */
static SwStepSurface
read_bounded_surface (SwStepReader *self, SwStepEntity *entity, gboolean reversed)
{
  SwStepSurface surface = sw_step_read_surface (self, entity);
  SwStepCursor args;

  g_array_set_size (self->uses, 0);
  if (surface.surface != NULL && entity->type >= SW_STEP_RECTANGULAR_TRIMMED_SURFACE)
    {
      args = sw_step_open_item (self->file, entity);
      sw_step_skip (&args, 1);
      if (entity->type == SW_STEP_CURVE_BOUNDED_SURFACE)
        add_curve_bounds (self, &args, &surface, reversed);
      else
        add_rectangular_bounds (self, &args, &surface, reversed);
    }
  if (surface.surface != NULL && self->uses->len == 0 && is_endless (surface.surface))
    sw_step_fail (self->file, entity, SW_ERROR_GEOMETRY, _ ("the face has no bounds"));
  return surface;
}

static void
end_face (SwStepReader *self, const SwStepEntity *face, SwStepSurface surface, gboolean reversed)
{
  if (sw_step_has_failed (self->file))
    sw_solid_builder_drop_face (self->builder);
  else
    self->n_faces = 1
                    + sw_solid_builder_end_face (self->builder, surface.surface, surface.reversed ^ reversed,
                                                 face->number);
}

static void
add_list (SwStepReader *self, SwStepCursor *args, gboolean reversed)
{
  sw_step_enter (args);
  while (sw_step_has_more (args))
    sw_step_add_faces (self, sw_step_take_entity (args), reversed);
}

/* A complex solid, such as a faceted one with voids, has its shells in two records. */
static void
add_solid (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepRecords records;
  SwStepCursor *outer, *voids;

  sw_step_open_records (self->file, entity, &records);
  outer = entity->complex ? sw_step_get_record (&records, SW_STEP_MANIFOLD_SOLID_BREP) : records.cursors;
  voids = sw_step_get_record (&records, SW_STEP_BREP_WITH_VOIDS);
  if (outer == NULL)
    {
      sw_step_fail_type (self->file, entity);
      return;
    }

  sw_step_skip (outer, !entity->complex);
  sw_step_add_faces (self, sw_step_take_entity (outer), FALSE);
  if (voids != NULL)
    add_list (self, voids, FALSE);
}

static void
add_shell (SwStepReader *self, const SwStepEntity *entity, gboolean reversed)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);

  if (sw_step_is_between (entity, SW_STEP_CLOSED_SHELL, SW_STEP_CONNECTED_FACE_SET))
    add_list (self, &args, reversed);
  else if (entity->type == SW_STEP_ORIENTED_FACE
           || sw_step_is_between (entity, SW_STEP_ORIENTED_CLOSED_SHELL, SW_STEP_ORIENTED_OPEN_SHELL))
    {
      SwStepEntity *element;

      sw_step_skip (&args, 1);
      element = sw_step_take_entity (&args);
      sw_step_add_faces (self, element, sw_step_take_flag (&args) == reversed);
    }
  else
    sw_step_fail_type (self->file, entity);
}

void
sw_step_add_faces (SwStepReader *self, SwStepEntity *entity, gboolean reversed)
{
  if (sw_step_is_between (entity, SW_STEP_FACE, SW_STEP_ADVANCED_FACE))
    end_face (self, entity, read_face (self, entity, reversed), reversed);
  else if (sw_step_is_between (entity, SW_STEP_BOUNDED_SURFACE, SW_STEP_CURVE_BOUNDED_SURFACE))
    end_face (self, entity, read_bounded_surface (self, entity, reversed), reversed);
  else if (sw_step_descend (self, entity))
    {
      if (sw_step_is_between (entity, SW_STEP_MANIFOLD_SOLID_BREP, SW_STEP_BREP_WITH_VOIDS))
        add_solid (self, entity);
      else
        add_shell (self, entity, reversed);
      sw_step_ascend (self);
    }
  sw_step_keep_or_warn (self, entity);
}
