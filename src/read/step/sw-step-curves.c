#include "read/step/sw-step-reader.h"

#include "geometry/sw-recover.h"

#include <glib/gi18n-lib.h>

/* A curve given on a surface is sampled in this many steps, or more if it is a long spline. */
#define LIFT_STEPS 96
#define LIFT_STEPS_PER_POLE 4

static const SwStepCurve no_curve = { 0 };

static SwStepCurve
keep (SwStepReader *self, const SwCurve *curve, double scale)
{
  if (sw_step_has_failed (self->file))
    return no_curve;

  curve = sw_arena_dup (self->arena, curve, 1);
  return (SwStepCurve){ { curve, sw_curve_get_domain (curve) }, FALSE, scale };
}

static SwStepCurve
keep_line (SwStepReader *self, SwVec3 origin, SwVec3 direction, double scale)
{
  return keep (
      self, &(SwCurve){ .kind = SW_CURVE_LINE, .frame = sw_frame_new (origin, direction, sw_vec3 (0, 0, 0)) },
      scale);
}

static SwStepCurve
keep_polyline (SwStepReader *self, const SwVec3 *points, guint32 n_points, double scale)
{
  return keep (self,
               &(SwCurve){ .kind = SW_CURVE_SPLINE,
                           .spline = sw_spline_from_polyline (points, n_points, self->arena) },
               scale);
}

SwStepCurve
sw_step_make_line (SwStepReader *self, SwVec3 start, SwVec3 end)
{
  double length = sw_vec3_distance (start, end);
  SwStepCurve line =
      length > SW_TOLERANCE_POINT ? keep_line (self, start, sw_vec3_sub (end, start), length) : no_curve;

  line.arc.range = (SwRange){ 0, length };
  return line;
}

static SwStepCurve
read_line (SwStepReader *self, SwStepCursor *args)
{
  SwVec3 origin = sw_step_take_point (self, args);
  double length;
  SwVec3 direction = sw_step_take_vector (self, args, &length);

  return keep_line (self, origin, direction, length);
}

static SwStepCurve
read_conic (SwStepReader *self, SwStepCursor *args, SwCurveKind kind)
{
  SwCurve conic = { .kind = kind, .frame = sw_step_take_frame (self, args) };

  conic.radius = conic.minor_radius = sw_step_take_radius (self, args);
  if (kind == SW_CURVE_ELLIPSE || kind == SW_CURVE_HYPERBOLA)
    conic.minor_radius = sw_step_take_radius (self, args);
  return keep (self, &conic, kind == SW_CURVE_CIRCLE || kind == SW_CURVE_ELLIPSE ? self->units.angle : 1);
}

static SwStepCurve
read_polyline (SwStepReader *self, SwStepCursor *args)
{
  guint32 n_points = sw_step_take_points (self, args, g_array_set_size (self->points, 0));

  if (n_points >= 2)
    return keep_polyline (self, &g_array_index (self->points, SwVec3, 0), n_points, 1);

  sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY, _ ("a polyline needs two points"));
  return no_curve;
}

/* One end of a trimmed curve, as a parameter of @basis. A point is trusted before a parameter, whose unit
 * programs often get wrong. */
static double
take_trim (SwStepReader *self, SwStepCursor *args, const SwStepCurve *basis)
{
  double by_point = NAN, by_value = NAN;

  sw_step_enter (args);
  while (sw_step_has_more (args))
    if (*args->at == '#')
      by_point = sw_curve_project (basis->arc.curve, sw_step_take_point (self, args));
    else
      by_value = sw_step_take_number (args) * (basis->scale != 0 ? basis->scale : NAN);

  if (!(fabs (isnan (by_point) ? by_value : by_point) <= SW_LIMIT_COORDINATE))
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY,
                  _ ("the ends of the trimmed curve cannot be worked out"));
  return isnan (by_point) ? by_value : by_point;
}

static SwStepCurve
read_trimmed (SwStepReader *self, SwStepCursor *args)
{
  SwStepCurve curve = sw_step_read_curve (self, sw_step_take_entity (args));
  double start, end, period;
  SwRange domain;

  if (curve.arc.curve == NULL)
    return no_curve;

  start = take_trim (self, args, &curve);
  end = take_trim (self, args, &curve);
  curve.reversed ^= !sw_step_take_flag (args);
  domain = sw_curve_get_domain (curve.arc.curve);
  period = sw_curve_get_period (curve.arc.curve);
  if (period > 0)
    {
      double from = sw_range_wrap (domain, curve.reversed ? end : start);
      double sweep = sw_range_wrap ((SwRange){ 0, period }, curve.reversed ? start - end : end - start);

      curve.arc.range = (SwRange){ from, from + (sweep > SW_TOLERANCE_POINT * period ? sweep : period) };
      return curve;
    }

  /* On an open curve the order of the ends says more than the flag. */
  curve.reversed = start > end;
  curve.arc.range = (SwRange){ MAX (MIN (start, end), domain.from), MIN (MAX (start, end), domain.to) };
  if (!(curve.arc.range.from <= curve.arc.range.to))
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY,
                  _ ("the ends of the trimmed curve cannot be worked out"));
  return curve;
}

static SwStepCurve
read_composite (SwStepReader *self, const SwStepEntity *entity)
{
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (SwStepCurve));
  g_autofree SwArc *arcs = NULL;
  g_autofree gboolean *reversed = NULL;

  sw_step_read_pieces (self, entity, FALSE, pieces);
  if (pieces->len == 0)
    sw_step_fail (self->file, entity, SW_ERROR_GEOMETRY, _ ("the curve has no length"));
  if (sw_step_has_failed (self->file))
    return no_curve;
  if (pieces->len == 1)
    return (SwStepCurve){ g_array_index (pieces, SwStepCurve, 0).arc,
                          g_array_index (pieces, SwStepCurve, 0).reversed, 0 };

  arcs = g_new (SwArc, pieces->len);
  reversed = g_new (gboolean, pieces->len);
  for (guint i = 0; i < pieces->len; i++)
    {
      arcs[i] = g_array_index (pieces, SwStepCurve, i).arc;
      reversed[i] = g_array_index (pieces, SwStepCurve, i).reversed;
    }
  return keep (self,
               &(SwCurve){ .kind = SW_CURVE_SPLINE,
                           .spline = sw_arcs_join (arcs, reversed, pieces->len, self->arena) },
               0);
}

static gboolean
has_ends (SwStepReader *self, const SwStepEntity *entity, const SwStepCurve *curve)
{
  if (!isfinite (curve->arc.range.to - curve->arc.range.from))
    sw_step_fail (self->file, entity, SW_ERROR_GEOMETRY, _ ("the curve has no ends"));
  return !sw_step_has_failed (self->file);
}

SwStepCurve
sw_step_lift_curve (SwStepReader *self, const SwStepCurve *flat, const SwStepSurface *surface)
{
  const SwCurve *curve = flat->arc.curve;
  guint32 n_steps = MAX (
      LIFT_STEPS, curve->kind == SW_CURVE_SPLINE ? LIFT_STEPS_PER_POLE * curve->spline.knots.n_poles : 0);
  g_autofree SwVec3 *points = g_new (SwVec3, n_steps + 1);
  double reach = 0;
  SwArc plain;

  for (guint32 i = 0; i <= n_steps; i++)
    {
      double share = (double) (flat->reversed ? n_steps - i : i) / n_steps;
      SwVec3 uv = sw_curve_get_point (curve, sw_range_lerp (flat->arc.range, share));

      points[i] =
          sw_surface_get_point (surface->surface, sw_vec2 (uv.x * surface->scale.x, uv.y * surface->scale.y));
      reach += sw_vec3_distance (points[i], points[0]) / n_steps;
    }
  if (!(reach > SW_TOLERANCE_POINT && reach < SW_LIMIT_COORDINATE))
    return no_curve;

  plain = sw_arc_recover_from_points (points, n_steps + 1, self->arena);
  return plain.curve != NULL ? (SwStepCurve){ plain, FALSE, 0 }
                             : keep_polyline (self, points, n_steps + 1, 0);
}

static SwStepCurve
read_pcurve (SwStepReader *self, SwStepCursor *args)
{
  SwStepSurface surface = sw_step_read_surface (self, sw_step_take_entity (args));
  SwStepCursor items =
      sw_step_open_as (self->file, sw_step_take_entity (args), SW_STEP_DEFINITIONAL_REPRESENTATION);
  double length_unit = self->units.length;
  SwStepCurve curve;

  self->units.length = 1;
  sw_step_enter (&items);
  curve = sw_step_read_curve (self, sw_step_take_entity (&items));
  self->units.length = length_unit;

  if (!has_ends (self, args->entity, &curve))
    return no_curve;

  curve = sw_step_lift_curve (self, &curve, &surface);
  if (curve.arc.curve == NULL)
    sw_step_fail (self->file, args->entity, SW_ERROR_GEOMETRY, _ ("the curve has no length"));
  return curve;
}

/* Splines, and the rare other curves that are written as complex entities. */
static SwStepCurve
read_records (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepRecords records;
  SwStepCursor *args;

  sw_step_open_records (self->file, entity, &records);
  if ((args = sw_step_get_record (&records, SW_STEP_SURFACE_CURVE)) != NULL)
    return sw_step_read_curve (self, sw_step_take_entity (args));
  if ((args = sw_step_get_record (&records, SW_STEP_PCURVE)) != NULL)
    return read_pcurve (self, args);
  return keep (
      self, &(SwCurve){ .kind = SW_CURVE_SPLINE, .spline = sw_step_read_spline (self, entity, &records) }, 1);
}

static SwStepCurve
read_simple (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);

  switch (entity->type)
    {
    case SW_STEP_LINE:
      return read_line (self, &args);
    case SW_STEP_CIRCLE:
      return read_conic (self, &args, SW_CURVE_CIRCLE);
    case SW_STEP_ELLIPSE:
      return read_conic (self, &args, SW_CURVE_ELLIPSE);
    case SW_STEP_PARABOLA:
      return read_conic (self, &args, SW_CURVE_PARABOLA);
    case SW_STEP_HYPERBOLA:
      return read_conic (self, &args, SW_CURVE_HYPERBOLA);
    case SW_STEP_POLYLINE:
      return read_polyline (self, &args);
    case SW_STEP_TRIMMED_CURVE:
      return read_trimmed (self, &args);
    case SW_STEP_SURFACE_CURVE:
    case SW_STEP_SEAM_CURVE:
    case SW_STEP_INTERSECTION_CURVE:
    case SW_STEP_BOUNDED_SURFACE_CURVE:
      return sw_step_read_curve (self, sw_step_take_entity (&args));
    case SW_STEP_PCURVE:
    case SW_STEP_BOUNDED_PCURVE:
      return read_pcurve (self, &args);
    default:
      sw_step_fail_type (self->file, entity);
      return no_curve;
    }
}

static gboolean
is_composite (const SwStepEntity *entity)
{
  return sw_step_is_between (entity, SW_STEP_COMPOSITE_CURVE, SW_STEP_OUTER_BOUNDARY_CURVE);
}

SwStepCurve
sw_step_read_curve (SwStepReader *self, const SwStepEntity *entity)
{
  SwStepCurve curve;

  if (is_composite (entity))
    return read_composite (self, entity);
  if (!sw_step_descend (self, entity))
    return no_curve;

  if (entity->complex
      || sw_step_is_between (entity, SW_STEP_B_SPLINE_CURVE_WITH_KNOTS, SW_STEP_QUASI_UNIFORM_CURVE))
    curve = read_records (self, entity);
  else
    curve = read_simple (self, entity);
  sw_step_ascend (self);
  return sw_step_has_failed (self->file) ? no_curve : curve;
}

static void
read_segments (SwStepReader *self, const SwStepEntity *entity, GArray *pieces)
{
  SwStepCursor args = sw_step_open_item (self->file, entity);

  sw_step_enter (&args);
  while (sw_step_has_more (&args))
    {
      SwStepCursor segment = sw_step_open (self->file, sw_step_take_entity (&args));
      gboolean same_sense;

      sw_step_skip (&segment, 1);
      same_sense = sw_step_take_flag (&segment);
      sw_step_read_pieces (self, sw_step_take_entity (&segment), !same_sense, pieces);
    }
}

static void
split_polyline (SwStepReader *self, const SwSpline *polyline, GArray *pieces)
{
  for (guint32 i = 1; i < polyline->knots.n_poles; i++)
    {
      SwStepCurve line = sw_step_make_line (self, polyline->poles[i - 1], polyline->poles[i]);

      if (line.arc.curve != NULL)
        g_array_append_val (pieces, line);
    }
}

void
sw_step_read_pieces (SwStepReader *self, const SwStepEntity *entity, gboolean reversed, GArray *pieces)
{
  guint first = pieces->len;

  if (!is_composite (entity))
    {
      SwStepCurve curve = sw_step_read_curve (self, entity);

      if (entity->type == SW_STEP_POLYLINE && curve.arc.curve != NULL)
        split_polyline (self, &curve.arc.curve->spline, pieces);
      else if (has_ends (self, entity, &curve) && curve.arc.range.from < curve.arc.range.to)
        g_array_append_val (pieces, curve);
    }
  else if (sw_step_descend (self, entity))
    {
      read_segments (self, entity, pieces);
      sw_step_ascend (self);
    }

  for (guint front = first, back = pieces->len; reversed && front < back--; front++)
    {
      SwStepCurve a = g_array_index (pieces, SwStepCurve, front),
                  b = g_array_index (pieces, SwStepCurve, back);

      g_array_index (pieces, SwStepCurve, front) = (SwStepCurve){ b.arc, !b.reversed, b.scale };
      g_array_index (pieces, SwStepCurve, back) = (SwStepCurve){ a.arc, !a.reversed, a.scale };
    }
}
