/* The lists of numbers that spline curves and surfaces have in common. */
#include "geometry/sw-spline.h"
#include "read/iges/sw-iges-geometry.h"

#include <glib/gi18n-lib.h>

static gboolean
check_knots (const SwIgesEntity *entity, const SwKnots *knots)
{
  const char *fault = sw_knots_check (knots);

  if (fault != NULL)
    return sw_iges_fail (entity, knots->degree > SW_LIMIT_SPLINE_DEGREE ? SW_ERROR_LIMIT : SW_ERROR_GEOMETRY,
                         fault);
  return entity->reader->error == NULL;
}

gboolean
sw_iges_take_knots (SwIgesEntity *entity, double last_pole, double degree, SwKnots *knots)
{
  double *values;

  if (!sw_iges_need (entity, last_pole) || !sw_iges_need (entity, degree)
      || !sw_iges_need (entity, last_pole + degree + 2))
    return FALSE;

  knots->degree = (guint32) degree;
  knots->n_poles = (guint32) last_pole + 1;
  knots->knots = values = sw_arena_new0 (entity->reader->arena, double, knots->n_poles + knots->degree + 1);
  for (guint32 i = 0; i <= knots->n_poles + knots->degree; i++)
    {
      values[i] = sw_iges_take (entity);
      if (i > 0 && values[i] < values[i - 1] && values[i] > values[i - 1] - SW_TOLERANCE_SOLVE)
        values[i] = values[i - 1];
    }
  return check_knots (entity, knots);
}

static gboolean
take_weights (SwIgesEntity *entity, guint32 n_u, guint32 n_v, const double **result)
{
  guint32 count = n_u * n_v, same = 1;
  double *weights;

  while (same < count && entity->next[same] == entity->next[0])
    same++;
  *result = NULL;
  if (same == count)
    {
      sw_iges_skip (entity, count);
      return TRUE;
    }

  *result = weights = sw_arena_new0 (entity->reader->arena, double, count);
  for (guint32 j = 0; j < n_v; j++)
    for (guint32 i = 0; i < n_u; i++)
      {
        double weight = weights[i * n_v + j] = sw_iges_take_or (entity, 1);

        if (weight < SW_TOLERANCE_ZERO || weight > SW_LIMIT_COORDINATE)
          return sw_iges_fail (entity, SW_ERROR_GEOMETRY, _ ("the spline's weights must be positive"));
      }
  return TRUE;
}

gboolean
sw_iges_take_poles (SwIgesEntity *entity, guint32 n_u, guint32 n_v, const SwVec3 **poles,
                    const double **weights)
{
  SwVec3 *points;

  if (!sw_iges_need (entity, 4.0 * n_u * n_v) || !take_weights (entity, n_u, n_v, weights))
    return FALSE;

  *poles = points = sw_arena_new0 (entity->reader->arena, SwVec3, n_u * n_v);
  for (guint32 j = 0; j < n_v; j++)
    for (guint32 i = 0; i < n_u; i++)
      points[i * n_v + j] = sw_iges_place (entity, sw_iges_take_vec3 (entity));
  return entity->reader->error == NULL;
}

SwRange
sw_iges_take_range (SwIgesEntity *entity, const SwKnots *knots)
{
  SwRange domain = sw_knots_get_domain (knots);
  SwVec2 given = sw_iges_take_vec2 (entity);
  double rounding = SW_TOLERANCE_SOLVE * (domain.to - domain.from);
  SwRange range = { given.x > domain.from + rounding ? given.x : domain.from,
                    given.y < domain.to - rounding ? given.y : domain.to };

  return range.from < range.to ? range : domain;
}

gboolean
sw_iges_take_breaks (SwIgesEntity *entity, guint32 count, SwKnots *knots)
{
  double *values = sw_arena_new0 (entity->reader->arena, double, 3 * count + 5);

  for (guint32 i = 0; i <= count; i++)
    values[3 * i + 1] = values[3 * i + 2] = values[3 * i + 3] = sw_iges_take (entity);
  values[0] = values[1];
  values[3 * count + 4] = values[3 * count + 3];
  *knots = (SwKnots){ 3, 3 * count + 1, values };
  return check_knots (entity, knots);
}

void
sw_iges_cubic_to_bezier (SwVec3 *terms, int stride, double length)
{
  SwVec3 a = terms[0], b = sw_vec3_scale (terms[stride], length);
  SwVec3 c = sw_vec3_scale (terms[2 * stride], length * length);
  SwVec3 d = sw_vec3_scale (terms[3 * stride], length * length * length);

  terms[stride] = sw_vec3_step (a, b, 1.0 / 3);
  terms[2 * stride] = sw_vec3_step (sw_vec3_step (a, b, 2.0 / 3), c, 1.0 / 3);
  terms[3 * stride] = sw_vec3_add (sw_vec3_add (a, b), sw_vec3_add (c, d));
}
