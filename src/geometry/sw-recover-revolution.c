/* A patch that was turned from a free curve has circles on one axis for its lines in one direction. */
#include "geometry/sw-fit.h"
#include "geometry/sw-recover.h"
#include "geometry/sw-spline.h"

#define SAMPLES_ROUND 7
#define MOST_SAMPLES_ALONG 64

/* @round is the direction, 0 or 1, in which the patch would run round the axis. */
typedef struct
{
  const SwPatch *patch;
  int round;
  const SwKnots *round_knots, *along_knots;
} Lathe;

/* @share is of the way round, and @along a parameter. */
static SwVec2
get_place (const Lathe *self, double share, double along)
{
  double round = sw_range_lerp (sw_knots_get_domain (self->round_knots), share);

  return self->round ? sw_vec2 (along, round) : sw_vec2 (round, along);
}

static SwVec3
get_point (const Lathe *self, double share, double along)
{
  return sw_patch_evaluate (self->patch, get_place (self, share, along), NULL, NULL);
}

static gboolean
is_on_one_circle (const SwFrame *frame, SwVec3 a, SwVec3 b, double allowed)
{
  a = sw_frame_to_local (frame, a);
  b = sw_frame_to_local (frame, b);
  return hypot (hypot (a.x, a.y) - hypot (b.x, b.y), a.z - b.z) <= allowed;
}

static gboolean
find_axis (const Lathe *self, double tolerance, SwFrame *frame)
{
  double middle = sw_range_lerp (sw_knots_get_domain (self->along_knots), 0.45), allowed;
  guint32 n_along = MIN (2 * self->along_knots->n_poles, MOST_SAMPLES_ALONG);
  SwVec3 ring[] = { get_point (self, 0.05, middle), get_point (self, 0.4, middle),
                    get_point (self, 0.75, middle) };
  SwCurve circle;

  if (!sw_fit_circle (ring[0], ring[1], ring[2], &circle))
    return FALSE;
  *frame = circle.frame;
  /* A short arc would pass for a piece of almost any circle. */
  if (sw_vec3_distance (ring[0], ring[1]) < SW_TOLERANCE_FACET_TURN * circle.radius / 4)
    return FALSE;
  allowed = sw_recover_get_allowance (tolerance, circle.radius);
  for (guint32 i = 0; i <= n_along; i++)
    {
      double along = sw_knots_get_sample (self->along_knots, i, n_along);
      SwVec3 first = get_point (self, 0, along);

      for (int k = 1; k <= SAMPLES_ROUND; k++)
        if (!is_on_one_circle (frame, first, get_point (self, (double) k / SAMPLES_ROUND, along), allowed))
          return FALSE;
    }
  return TRUE;
}

/* The patch's line at the start of its way round. */
static const SwCurve *
make_profile (const Lathe *self, SwArena *arena)
{
  const SwPatch *patch = self->patch;
  guint32 n_round = self->round_knots->n_poles, n_along = self->along_knots->n_poles;
  g_autofree SwVec3 *row = g_new (SwVec3, n_round);
  g_autofree SwVec3 *row_weights = g_new0 (SwVec3, n_round);
  SwVec3 *poles = sw_arena_new0 (arena, SwVec3, n_along);
  double *weights = sw_arena_new0 (arena, double, n_along),
         start = sw_knots_get_domain (self->round_knots).from;
  SwCurve curve = { SW_CURVE_SPLINE, .spline = { *self->along_knots, poles, weights } };

  for (guint32 i = 0; i < n_along; i++)
    {
      for (guint32 k = 0; k < n_round; k++)
        {
          gsize index = self->round ? (gsize) i * n_round + k : (gsize) k * n_along + i;

          row_weights[k].x = patch->weights != NULL ? patch->weights[index] : 1;
          row[k] = sw_vec3_scale (patch->poles[index], row_weights[k].x);
        }
      weights[i] = sw_spline_evaluate (&(SwSpline){ *self->round_knots, row_weights }, start, NULL).x;
      poles[i] = sw_vec3_scale (sw_spline_evaluate (&(SwSpline){ *self->round_knots, row }, start, NULL),
                                1 / weights[i]);
    }
  return sw_arena_dup (arena, &curve, 1);
}

gboolean
sw_surface_recover_revolution (const SwSurface *surface, double tolerance, SwArena *arena, SwSurface *turned,
                               gboolean *flipped)
{
  for (int round = 0; round < 2 && surface->kind == SW_SURFACE_SPLINE; round++)
    {
      const SwPatch *patch = surface->patch;
      const Lathe self = { patch, round, round ? &patch->v : &patch->u, round ? &patch->u : &patch->v };
      SwFrame frame;

      if (self.round_knots->degree < 2 || !find_axis (&self, tolerance, &frame))
        continue;
      *turned = (SwSurface){ SW_SURFACE_REVOLUTION, frame, .curve = make_profile (&self, arena) };
      /* Both run round the same way, and a revolution does so along its u. */
      *flipped = round == 1;
      return TRUE;
    }
  return FALSE;
}
