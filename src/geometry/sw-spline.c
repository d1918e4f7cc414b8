#include "geometry/sw-spline.h"

#include <glib/gi18n-lib.h>

/* Nearly all splines are cubic. Evaluation is inlined once for that degree, where its loops unroll, and once
 * for any. */
#define CUBIC 3

/* The functions that are not zero at one parameter; they belong to the poles from @first on. */
typedef struct
{
  guint32 first;
  double value[SW_SPLINE_MAX_ORDER], slope[SW_SPLINE_MAX_ORDER];
} Basis;

const char *
sw_knots_check (const SwKnots *self)
{
  if (self->degree < 1)
    return _ ("the spline's degree must be at least 1");
  if (self->degree > SW_LIMIT_SPLINE_DEGREE)
    return _ ("the spline's degree is above the limit of 32");
  if (self->n_poles <= self->degree)
    return _ ("the spline has too few control points for its degree");

  for (guint32 i = 0; i <= self->n_poles + self->degree; i++)
    {
      if (!(fabs (self->knots[i]) <= SW_LIMIT_COORDINATE))
        return _ ("a knot of the spline is out of range");
      if (i > 0 && self->knots[i] < self->knots[i - 1])
        return _ ("the spline's knots are not in rising order");
    }

  if (self->knots[self->n_poles] - self->knots[self->degree] <= SW_TOLERANCE_ZERO)
    return _ ("the spline's knots span no length");
  return NULL;
}

G_STATIC_ASSERT (SW_LIMIT_SPLINE_DEGREE == 32);

guint32
sw_knots_find_span (const SwKnots *self, double t)
{
  guint32 low = self->degree, high = self->n_poles;
  double end = self->knots[high];

  t = MAX (t, self->knots[low]);
  while (high - low > 1)
    {
      guint32 middle = (low + high) / 2;
      gboolean is_before = (self->knots[middle] <= t) & (self->knots[middle] < end);

      low = is_before ? middle : low;
      high = is_before ? high : middle;
    }
  return low;
}

double
sw_knots_get_pole_parameter (const SwKnots *self, guint32 pole)
{
  SwRange domain = sw_knots_get_domain (self);
  double sum = 0;

  for (guint32 i = 1; i <= self->degree; i++)
    sum += self->knots[pole + i];
  return CLAMP (sum / self->degree, domain.from, domain.to);
}

double
sw_knots_get_sample (const SwKnots *self, guint32 i, guint32 n)
{
  double place = (double) i * (self->n_poles - 1) / n;
  guint32 pole = MIN ((guint32) place, self->n_poles - 2);
  double from = sw_knots_get_pole_parameter (self, pole);
  double to = sw_knots_get_pole_parameter (self, pole + 1);

  return MIN (from + (place - pole) * (to - from), to);
}

guint32
sw_points_find_nearest (const SwVec3 *points, guint32 n_points, SwVec3 point)
{
  double least = INFINITY;
  guint32 nearest = 0;

  for (guint32 i = 0; i < n_points; i++)
    {
      SwVec3 gap = sw_vec3_sub (points[i], point);

      if (sw_vec3_dot (gap, gap) < least)
        {
          least = sw_vec3_dot (gap, gap);
          nearest = i;
        }
    }
  return nearest;
}

/* The Cox-de Boor recurrence; the shares of its last round give the slopes as well. */
G_ALWAYS_INLINE static inline void
get_basis_of_degree (const SwKnots *self, guint32 last_degree, double t, Basis *basis)
{
  SwRange domain = sw_knots_get_domain (self);
  guint32 span = sw_knots_find_span (self, t);
  const double *after = self->knots + span + 1;
  double *shares = basis->slope, last_share = 0;

  t = CLAMP (t, domain.from, domain.to);
  basis->first = span - last_degree;
  basis->value[0] = 1;

  for (guint32 degree = 1; degree <= last_degree; degree++)
    {
      const double *before = after - degree;
      double carried = 0;

      for (guint32 i = 0; i < degree; i++)
        {
          double share = shares[i] = basis->value[i] / (after[i] - before[i]);

          basis->value[i] = carried + (after[i] - t) * share;
          carried = (t - before[i]) * share;
        }
      basis->value[degree] = carried;
    }

  shares[last_degree] = 0;
  for (guint32 i = 0; i <= last_degree; i++)
    {
      double share = shares[i];

      basis->slope[i] = last_degree * (last_share - share);
      last_share = share;
    }
}

static void
get_basis (const SwKnots *self, double t, Basis *basis)
{
  if (self->degree == CUBIC)
    get_basis_of_degree (self, CUBIC, t, basis);
  else
    get_basis_of_degree (self, self->degree, t, basis);
}

static inline SwWeighted
get_weighted (const SwVec3 *poles, const double *weights, gsize i)
{
  return weights ? (SwWeighted){ sw_vec3_scale (poles[i], weights[i]), weights[i] }
                 : (SwWeighted){ poles[i], 1 };
}

static inline SwWeighted
add_share (SwWeighted sum, SwWeighted term, double share)
{
  return (SwWeighted){ sw_vec3_step (sum.scaled, term.scaled, share), sum.weight + term.weight * share };
}

static inline SwWeighted
mix (SwWeighted a, SwWeighted b, double t)
{
  return add_share (add_share ((SwWeighted){ 0 }, a, 1 - t), b, t);
}

/* The quotient rule. */
static inline SwVec3
get_slope (SwVec3 point, double weight, SwWeighted slope)
{
  return sw_vec3_scale (sw_vec3_step (slope.scaled, point, -slope.weight), 1 / weight);
}

G_ALWAYS_INLINE static inline SwVec3
evaluate_spline (const SwSpline *self, guint32 degree, double t, SwVec3 *derivative)
{
  SwWeighted sum = { 0 }, slope = { 0 };
  Basis basis;

  get_basis_of_degree (&self->knots, degree, t, &basis);
  for (guint32 i = 0; i <= degree; i++)
    {
      SwWeighted pole = get_weighted (self->poles, self->weights, basis.first + i);

      sum = add_share (sum, pole, basis.value[i]);
      if (derivative)
        slope = add_share (slope, pole, basis.slope[i]);
    }

  SwVec3 point = sw_vec3_scale (sum.scaled, 1 / sum.weight);
  if (derivative)
    *derivative = get_slope (point, sum.weight, slope);
  return point;
}

SwVec3
sw_spline_evaluate (const SwSpline *self, double t, SwVec3 *derivative)
{
  return self->knots.degree == CUBIC ? evaluate_spline (self, CUBIC, t, derivative)
                                     : evaluate_spline (self, self->knots.degree, t, derivative);
}

G_ALWAYS_INLINE static inline SwVec3
evaluate_patch (const SwPatch *self, guint32 v_degree, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  SwWeighted sum = { 0 }, slope_u = { 0 }, slope_v = { 0 };
  Basis u, v;

  get_basis (&self->u, uv.x, &u);
  get_basis (&self->v, uv.y, &v);
  for (guint32 i = 0; i <= self->u.degree; i++)
    {
      gsize first = (gsize) (u.first + i) * self->v.n_poles + v.first;
      SwWeighted row = { 0 }, row_slope = { 0 };

      for (guint32 j = 0; j <= v_degree; j++)
        {
          SwWeighted pole = get_weighted (self->poles, self->weights, first + j);

          row = add_share (row, pole, v.value[j]);
          if (du)
            row_slope = add_share (row_slope, pole, v.slope[j]);
        }

      sum = add_share (sum, row, u.value[i]);
      if (du)
        {
          slope_u = add_share (slope_u, row, u.slope[i]);
          slope_v = add_share (slope_v, row_slope, u.value[i]);
        }
    }

  SwVec3 point = sw_vec3_scale (sum.scaled, 1 / sum.weight);
  if (du)
    {
      *du = get_slope (point, sum.weight, slope_u);
      *dv = get_slope (point, sum.weight, slope_v);
    }
  return point;
}

SwVec3
sw_patch_evaluate (const SwPatch *self, SwVec2 uv, SwVec3 *du, SwVec3 *dv)
{
  return self->v.degree == CUBIC ? evaluate_patch (self, CUBIC, uv, du, dv)
                                 : evaluate_patch (self, self->v.degree, uv, du, dv);
}

/* Each row of the grid is a spline of its own, whose poles are blended once. */
void
sw_patch_evaluate_grid (const SwPatch *self, const double *u, guint32 n_u, const double *v, guint32 n_v,
                        SwVec3 *points)
{
  g_autofree Basis *columns = g_new (Basis, n_v);
  g_autofree SwWeighted *row = g_new0 (SwWeighted, self->v.n_poles);

  for (guint32 j = 0; j < n_v; j++)
    get_basis (&self->v, v[j], &columns[j]);

  for (guint32 i = 0; i < n_u; i++)
    {
      guint32 blended = 0;
      Basis basis;

      get_basis (&self->u, u[i], &basis);
      for (const Basis *column = columns; column < columns + n_v; column++)
        {
          SwWeighted sum = { 0 };

          for (blended = MAX (blended, column->first); blended <= column->first + self->v.degree; blended++)
            {
              row[blended] = (SwWeighted){ 0 };
              for (guint32 k = 0; k <= self->u.degree; k++)
                row[blended] =
                    add_share (row[blended],
                               get_weighted (self->poles, self->weights,
                                             (gsize) (basis.first + k) * self->v.n_poles + blended),
                               basis.value[k]);
            }
          for (guint32 k = 0; k <= self->v.degree; k++)
            sum = add_share (sum, row[column->first + k], column->value[k]);
          *points++ = sw_vec3_scale (sum.scaled, 1 / sum.weight);
        }
    }
}

/* A speck whose ends merely lie close together is not closed. */
static gboolean
ends_meet (double gap, double reach)
{
  return gap <= SW_TOLERANCE_LENGTH && gap * 100 < reach;
}

gboolean
sw_spline_is_closed (const SwSpline *self)
{
  SwRange domain = sw_knots_get_domain (&self->knots);
  gboolean clamped = sw_knots_are_clamped (&self->knots);
  guint32 n = self->knots.n_poles;
  SwVec3 start = clamped ? self->poles[0] : sw_spline_evaluate (self, domain.from, NULL);
  SwVec3 end = clamped ? self->poles[n - 1] : sw_spline_evaluate (self, domain.to, NULL);

  return ends_meet (sw_vec3_distance (start, end), MAX (sw_vec3_distance (start, self->poles[n / 2]),
                                                        sw_vec3_distance (start, self->poles[n / 3])));
}

gboolean
sw_patch_is_closed (const SwPatch *self, int direction)
{
  const SwKnots *along = direction ? &self->v : &self->u, *across = direction ? &self->u : &self->v;
  gsize step = direction ? 1 : self->v.n_poles, row_step = direction ? self->v.n_poles : 1;
  SwRange domain = sw_knots_get_domain (along);
  gboolean clamped = sw_knots_are_clamped (along);
  guint32 n = MIN (across->n_poles - 1, 4);
  double gap = 0, reach = 0;

  for (guint32 i = 0; i <= n && gap <= SW_TOLERANCE_LENGTH; i++)
    {
      const SwVec3 *row = self->poles + (gsize) i * (across->n_poles - 1) / n * row_step;
      SwVec3 start = row[0], end = row[(along->n_poles - 1) * step];

      if (!clamped)
        {
          double t = sw_knots_get_sample (across, i, n);

          start = sw_patch_evaluate (self, direction ? sw_vec2 (t, domain.from) : sw_vec2 (domain.from, t),
                                     NULL, NULL);
          end = sw_patch_evaluate (self, direction ? sw_vec2 (t, domain.to) : sw_vec2 (domain.to, t), NULL,
                                   NULL);
        }
      gap = fmax (gap, sw_vec3_distance (start, end));
      reach = fmax (reach, sw_vec3_distance (row[0], row[along->n_poles / 2 * step]));
    }
  return ends_meet (gap, reach);
}

void
sw_spline_get_bezier (const SwSpline *self, guint32 span, SwRange range, SwBezier *bezier)
{
  guint32 degree = self->knots.degree, first = span - degree;
  const double *knots = self->knots.knots + first;
  SwWeighted *poles = bezier->poles;

  bezier->degree = degree;
  for (guint32 i = 0; i <= degree; i++)
    poles[i] = get_weighted (self->poles, self->weights, first + i);

  /* Knot insertion, first at the start and then at the end; neither is needed at a knot of full weight. */
  for (guint32 round = 1; round <= degree && knots[1] < range.from; round++)
    for (guint32 i = 0; i + round <= degree; i++)
      poles[i] = mix (poles[i], poles[i + 1],
                      (range.from - knots[i + round]) / (knots[i + degree + 1] - knots[i + round]));

  for (guint32 round = 1; round <= degree && knots[2 * degree] > range.to; round++)
    for (guint32 i = degree; i >= round; i--)
      poles[i] = mix (poles[i - 1], poles[i],
                      (range.to - range.from) / (knots[i + degree + 1 - round] - range.from));
}

void
sw_bezier_halve (SwBezier *self, SwBezier *first_half)
{
  first_half->degree = self->degree;
  first_half->poles[0] = self->poles[0];
  for (guint32 round = 1; round <= self->degree; round++)
    {
      for (guint32 i = 0; i + round <= self->degree; i++)
        self->poles[i] = mix (self->poles[i], self->poles[i + 1], 0.5);
      first_half->poles[round] = self->poles[0];
    }
}

void
sw_bezier_raise_degree (SwBezier *self, guint32 degree)
{
  while (self->degree < degree)
    {
      guint32 raised = ++self->degree;

      self->poles[raised] = self->poles[raised - 1];
      for (guint32 i = raised - 1; i > 0; i--)
        self->poles[i] = mix (self->poles[i], self->poles[i - 1], (double) i / raised);
    }
}
