#include "geometry/sw-approximate.h"

#include "geometry/sw-recover.h"

enum
{
  MOST_RAILS = 2,
  LEAST_DETAIL = 4,
  MOST_DETAIL = 64,
  SAMPLES_PER_PIECE = 4,
  MOST_HALVINGS = 20, /* enough to close in on a corner */
  MOST_PIECES = 1024,
};

/* Several rails get the same knots. Their poles alternate, as they do in a patch. */
typedef struct
{
  SwPathFunc path;
  gconstpointer rails[MOST_RAILS];
  guint32 n_rails;
  GArray *poles, *knots;
  guint32 most_knots; /* of this stretch, which must leave enough for those to come */
} Approximation;

/* The Bézier poles of the cubic through four evenly spaced points of a rail; returns its error halfway
 * between them. */
static double
interpolate (const Approximation *self, gconstpointer rail, SwRange range, SwVec3 poles[4])
{
  SwVec3 at[7];
  double worst = 0;

  for (int i = 0; i < 7; i++)
    at[i] = self->path (i == 6 ? range.to : sw_range_lerp (range, i / 6.0), rail);

  for (int end = 0; end < 2; end++)
    {
      SwVec3 pole = sw_vec3_scale (at[6 * end], -5.0 / 6);

      pole = sw_vec3_step (sw_vec3_step (pole, at[2 + 2 * end], 3), at[4 - 2 * end], -1.5);
      poles[3 * end] = at[6 * end];
      poles[1 + end] = sw_vec3_step (pole, at[6 - 6 * end], 1.0 / 3);
    }

  for (int i = 1; i < 7; i += 2)
    {
      double t = i / 6.0, s = 1 - t;
      SwVec3 point = sw_vec3_step (sw_vec3_scale (poles[0], s * s * s), poles[1], 3 * s * s * t);

      point = sw_vec3_step (sw_vec3_step (point, poles[2], 3 * s * t * t), poles[3], t * t * t);
      worst = fmax (worst, sw_vec3_distance (point, at[i]));
    }
  return worst;
}

static void
add_pieces (Approximation *self, SwRange range, double tolerance, int depth)
{
  SwVec3 poles[MOST_RAILS][4];
  double worst = 0, middle = sw_range_lerp (range, 0.5);

  for (guint32 rail = 0; rail < self->n_rails; rail++)
    worst = fmax (worst, interpolate (self, self->rails[rail], range, poles[rail]));

  if (worst > tolerance && depth < MOST_HALVINGS && self->knots->len < self->most_knots)
    {
      add_pieces (self, (SwRange){ range.from, middle }, tolerance, depth + 1);
      add_pieces (self, (SwRange){ middle, range.to }, tolerance, depth + 1);
      return;
    }

  for (int i = self->poles->len > 0; i < 4; i++)
    for (guint32 rail = 0; rail < self->n_rails; rail++)
      g_array_append_val (self->poles, poles[rail][i]);
  g_array_append_vals (self->knots, ((double[]){ range.to, range.to, range.to }), 3);
}

/* A path that takes too many pieces is followed again, less closely. */
static const SwVec3 *
approximate (Approximation self, SwRange range, guint32 detail, SwKnots *result, SwArena *arena)
{
  g_autoptr (GArray) poles = self.poles = g_array_new (FALSE, FALSE, sizeof (SwVec3));
  g_autoptr (GArray) knots = self.knots = g_array_new (FALSE, FALSE, sizeof (double));
  double size = sw_vec3_distance (self.path (range.from, self.rails[0]),
                                  self.path (sw_range_lerp (range, 0.45), self.rails[0]));
  double tolerance = fmax (SW_TOLERANCE_APPROXIMATE, SW_TOLERANCE_FINEST_SHARE * size);

  self.most_knots = 3 * MOST_PIECES;
  do
    {
      g_array_set_size (poles, 0);
      g_array_append_vals (g_array_set_size (knots, 0),
                           ((double[]){ range.from, range.from, range.from, range.from }), 4);
      for (guint32 i = 0; i < detail; i++)
        {
          double from = g_array_index (knots, double, knots->len - 1);

          add_pieces (
              &self, (SwRange){ from, i + 1 < detail ? sw_range_lerp (range, (i + 1.0) / detail) : range.to },
              tolerance, 0);
        }
      tolerance *= 100;
    }
  while (knots->len >= self.most_knots && tolerance < 1);

  g_array_append_val (knots, range.to);
  *result = (SwKnots){ 3, poles->len / self.n_rails, sw_arena_copy_array (arena, knots) };
  return sw_arena_copy_array (arena, poles);
}

SwArc
sw_approximate_path (SwPathFunc path, gconstpointer data, SwRange range, guint32 detail, SwArena *arena)
{
  guint32 n_pieces = CLAMP (detail, LEAST_DETAIL, MOST_DETAIL), last = SAMPLES_PER_PIECE * n_pieces + 1;
  SwVec3 points[SAMPLES_PER_PIECE * MOST_DETAIL + 2];
  SwCurve *curve;
  SwArc plain;

  for (guint32 i = 0; i <= last; i++)
    points[i] = path (sw_range_lerp (range, (double) i / last), data);
  plain = sw_arc_recover_from_points (points, last + 1, arena);
  if (plain.curve != NULL)
    return plain;

  curve = sw_arena_new0 (arena, SwCurve, 1);
  curve->kind = SW_CURVE_SPLINE;
  curve->spline.poles = approximate ((Approximation){ .path = path, .rails = { data }, .n_rails = 1 }, range,
                                     n_pieces, &curve->spline.knots, arena);
  return (SwArc){ curve, range };
}

const SwPatch *
sw_approximate_ruled (SwPathFunc path, gconstpointer first, gconstpointer second, SwRange range,
                      guint32 detail, SwArena *arena)
{
  static const double across[] = { 0, 0, 1, 1 };
  SwPatch *patch = sw_arena_new0 (arena, SwPatch, 1);

  patch->v = (SwKnots){ 1, 2, across };
  patch->poles = approximate ((Approximation){ .path = path, .rails = { first, second }, .n_rails = 2 },
                              range, CLAMP (detail, 1, MOST_DETAIL), &patch->u, arena);
  return patch;
}
