#include "model/sw-gauge.h"

#include "geometry/sw-stencil.h"

#include <string.h>

#define N_COLUMNS 432
#define N_LEVELS 20
/* A part with so few faces hides little, and gets this share of the columns and of the levels. */
#define MOST_PLAIN_FACES 24
#define PLAIN_SHARE (2.0 / 3)
#define LEAST_COUNT 12
/* Wiping all marks is so much quicker, for each, than wiping single ones. */
#define WIPING_SPEED 64
/* The stencils of earlier searches are let go once they have so many segments. */
#define MOST_STALE_SEGMENTS 200

G_STATIC_ASSERT (SW_GAUGE_LONGEST_ROW == N_COLUMNS / LEAST_COUNT);

/* Where in its cell a point lies: off the middle and the diagonals, where faces tend to be. */
static const double shares[3] = { 0.4127, 0.4891, 0.6719 };

struct SwGaugeSearch
{
  const SwGauge *gauge;
  GArray *near;
  guint32 *found, n_found;
  guint8 *is_found;
  SwArena *arena;
  guint32 n_segments; /* in the arena */
  SwBox box;
};

/* A piece in the gauge's space, drawn so that the lattice's rows along one axis run along the stencil's x. Of
 * a turned piece, that is its axis. */
typedef struct
{
  SwPiece piece;
  const SwStencil *stencil;
  SwBox box;
  int nearest;      /* the lattice's axis that is nearest to its own */
  int row;          /* the axis along which it is scanned */
  gboolean aligned; /* its own axis is the nearest one */
} Mould;

int
sw_gauge_lay_lattice (SwGauge *self)
{
  SwVec3 size = sw_box_get_size (&self->stock);
  int thinnest = size.z <= MIN (size.x, size.y) ? 2 : size.y <= size.x ? 1 : 0;
  int first = (thinnest + 1) % 3, second = (thinnest + 2) % 3;
  double share = self->n_faces <= MOST_PLAIN_FACES ? PLAIN_SHARE : 1;
  guint32 n_columns = (guint32) lround (share * N_COLUMNS), n_levels = (guint32) lround (share * N_LEVELS);
  double ratio = sw_vec3_get (size, first) / fmax (sw_vec3_get (size, second), SW_TOLERANCE_POINT);

  self->counts[thinnest] = n_levels;
  self->counts[first] =
      (guint32) fmin (fmax (sqrt (n_columns * ratio), LEAST_COUNT), (double) n_columns / LEAST_COUNT);
  self->counts[second] = n_columns / self->counts[first];
  self->strides[thinnest] = 1;
  self->strides[first] = n_levels;
  self->strides[second] = n_levels * self->counts[first];
  self->first_witness = self->first_cell + self->strides[second] * self->counts[second];
  self->n_points = self->first_witness + SW_MOST_WITNESSES;
  return thinnest;
}

static double
get_step (const SwGauge *self, int axis)
{
  return (sw_vec3_get (self->stock.max, axis) - sw_vec3_get (self->stock.min, axis)) / self->counts[axis];
}

static SwVec3
get_place_in_cell (const SwGauge *self, guint32 point, const double *share)
{
  double at[3];

  for (int axis = 0; axis < 3; axis++)
    {
      guint32 index = (point - self->first_cell) / self->strides[axis] % self->counts[axis];

      at[axis] = sw_vec3_get (self->stock.min, axis) + get_step (self, axis) * (index + share[axis]);
    }
  return sw_vec3 (at[0], at[1], at[2]);
}

SwVec3
sw_gauge_get_point (const SwGauge *self, guint32 point)
{
  if (point >= self->first_witness)
    return self->witnesses[point - self->first_witness].place;
  return point < self->first_cell ? self->probe_points[point] : get_place_in_cell (self, point, shares);
}

SwBox
sw_gauge_get_cell (const SwGauge *self, guint32 point)
{
  return (SwBox){ get_place_in_cell (self, point, (double[]){ 0, 0, 0 }),
                  get_place_in_cell (self, point, (double[]){ 1, 1, 1 }) };
}

double
sw_gauge_get_cell_volume (const SwGauge *self)
{
  return get_step (self, 0) * get_step (self, 1) * get_step (self, 2);
}

gboolean
sw_gauge_find_cells (const SwGauge *self, const SwBox *box, guint32 *first, guint32 *last)
{
  for (int axis = 0; axis < 3; axis++)
    {
      double low = sw_vec3_get (self->stock.min, axis), step = get_step (self, axis);
      double from = ceil ((sw_vec3_get (box->min, axis) - low) / step - shares[axis]);
      double to = floor ((sw_vec3_get (box->max, axis) - low) / step - shares[axis]);

      if (!(from <= to && to >= 0 && from < self->counts[axis]))
        return FALSE;
      first[axis] = (guint32) MAX (from, 0);
      last[axis] = (guint32) MIN (to, self->counts[axis] - 1);
    }
  return TRUE;
}

SwGaugeSearch *
sw_gauge_search_new (const SwGauge *gauge)
{
  SwGaugeSearch *self = g_new (SwGaugeSearch, 1);

  *self = (SwGaugeSearch){ gauge,
                           g_array_new (FALSE, FALSE, sizeof (guint32)),
                           g_new (guint32, gauge->n_points + 1),
                           0,
                           g_new0 (guint8, gauge->n_points),
                           sw_arena_new () };
  return self;
}

void
sw_gauge_search_free (SwGaugeSearch *self)
{
  g_array_unref (self->near);
  sw_arena_free (self->arena);
  g_free (self->found);
  g_free (self->is_found);
  g_free (self);
}

static inline void
add_points (SwGaugeSearch *self, guint32 first, guint32 stride, guint32 count)
{
  guint32 *next = self->found + self->n_found;
  guint8 *is_found = self->is_found;

  for (guint32 point = first; point < first + count * stride; point += stride)
    {
      *next = point;
      next += 1 - is_found[point];
      is_found[point] = 1;
    }
  self->n_found = next - self->found;
}

static Mould
make_mould (SwGaugeSearch *self, const SwPiece *piece, const SwFrame *motion)
{
  const SwFrame swapped = { .x = { 0, 1, 0 }, .y = { 1, 0, 0 }, .z = { 0, 0, -1 } };
  const SwFrame own = sw_frame_compose (motion, &piece->frame);
  Mould mould = { *piece };
  SwOutline outline;

  mould.piece.frame = own;
  mould.box = sw_piece_get_box (&mould.piece);
  for (int axis = 1; axis < 3; axis++)
    if (fabs (sw_vec3_get (own.z, axis)) > fabs (sw_vec3_get (own.z, mould.nearest)))
      mould.nearest = axis;
  mould.aligned = sw_vec3_is_parallel (own.z, sw_vec3_axis (mould.nearest));
  mould.row = piece->turned ? mould.nearest : (mould.nearest + 1) % 3;
  if (piece->turned)
    outline = sw_outline_reframe (&piece->outline, &SW_FRAME_WORLD, &swapped, self->arena);
  else
    {
      mould.piece.frame = sw_frame_new (own.origin, own.z, sw_vec3_axis (mould.row));
      outline = sw_outline_reframe (&piece->outline, &own, &mould.piece.frame, self->arena);
    }
  mould.stencil = sw_stencil_new (&outline, self->arena);
  self->n_segments += outline.n_segments + 1;
  return mould;
}

static inline SwVec2
flatten (const Mould *self, SwVec3 local)
{
  return self->piece.turned ? sw_vec2 (local.z, sw_vec2_length (sw_vec3_xy (local))) : sw_vec3_xy (local);
}

static inline gboolean
is_level_with (const Mould *self, double z)
{
  return self->piece.turned || (z >= 0 && z <= self->piece.depth);
}

static inline gboolean
holds (const Mould *self, SwVec3 local)
{
  return is_level_with (self, local.z) && sw_stencil_contains (self->stencil, flatten (self, local));
}

static void
add_probes (SwGaugeSearch *self, const Mould *mould)
{
  const SwGauge *gauge = self->gauge;
  SwVec2 last = { NAN, NAN };
  gboolean inside = FALSE;

  sw_box_tree_gather (gauge->face_tree, &mould->box, SW_TOLERANCE_PROBE, self->near);
  for (guint i = 0; i < self->near->len; i++)
    {
      SwSpan probes = gauge->faces[g_array_index (self->near, guint32, i)].probes;

      for (guint32 point = 2 * probes.first; point < 2 * (probes.first + probes.count); point++)
        {
          SwVec3 local;
          SwVec2 at;

          if (!sw_box_holds (&mould->box, gauge->probe_points[point], 0))
            continue;
          local = sw_frame_to_local (&mould->piece.frame, gauge->probe_points[point]);
          if (!is_level_with (mould, local.z))
            continue;
          /* The two points across a floor lie one over the other. */
          at = flatten (mould, local);
          if (!(fabs (at.x - last.x) + fabs (at.y - last.y) < SW_TOLERANCE_POINT))
            inside = sw_stencil_contains (mould->stencil, last = at);
          self->found[self->n_found] = point;
          self->n_found += inside & (self->is_found[point] ^ 1);
          self->is_found[point] |= inside;
        }
    }
}

static void
add_witnesses (SwGaugeSearch *self, const Mould *mould)
{
  const SwGauge *gauge = self->gauge;

  for (guint32 i = 0; i < gauge->n_witnesses; i++)
    if (sw_box_holds (&mould->box, gauge->witnesses[i].place, 0)
        && holds (mould, sw_frame_to_local (&mould->piece.frame, gauge->witnesses[i].place)))
      add_points (self, gauge->first_witness + i, 1, 1);
}

/* Which of @count points, from @start onwards by @step, are @inside. */
static void
scan_row (const Mould *self, SwVec3 start, SwVec3 step, guint32 count, guint8 *inside)
{
  if (self->aligned || !self->piece.turned)
    sw_stencil_scan (self->stencil, flatten (self, start), self->piece.turned ? step.z : step.x, count,
                     inside);
  for (guint32 k = 0; k < count && !self->aligned; k++)
    inside[k] = self->piece.turned ? holds (self, sw_vec3_step (start, step, k))
                                   : inside[k] && is_level_with (self, start.z + k * step.z);
}

/* An aligned prism is the same in every layer, so one row stands for all those behind it. */
static void
add_cells (SwGaugeSearch *self, const Mould *mould)
{
  const SwGauge *gauge = self->gauge;
  const SwFrame *frame = &mould->piece.frame;
  int row = mould->row, across = (row + 1) % 3, layer = (row + 2) % 3;
  guint32 first[3], last[3], corner = gauge->first_cell, count, n_alike;
  SwVec3 steps[3], start;

  if (!sw_gauge_find_cells (gauge, &mould->box, first, last))
    return;
  for (int axis = 0; axis < 3; axis++)
    {
      corner += first[axis] * gauge->strides[axis];
      steps[axis] =
          sw_frame_direction_to_local (frame, sw_vec3_scale (sw_vec3_axis (axis), get_step (gauge, axis)));
    }
  start = sw_frame_to_local (frame, sw_gauge_get_point (gauge, corner));
  count = last[row] - first[row] + 1;
  n_alike = mould->aligned && !mould->piece.turned ? last[layer] - first[layer] + 1 : 1;
  for (guint32 i = 0; i <= last[across] - first[across]; i++)
    for (guint32 j = 0; j <= last[layer] - first[layer]; j += n_alike)
      {
        guint32 point = corner + i * gauge->strides[across] + j * gauge->strides[layer];
        guint8 inside[SW_GAUGE_LONGEST_ROW];

        scan_row (mould, sw_vec3_step (sw_vec3_step (start, steps[across], i), steps[layer], j), steps[row],
                  count, inside);
        for (guint32 k = 0; k < count; k++)
          if (inside[k])
            add_points (self, point + k * gauge->strides[row], gauge->strides[layer], n_alike);
      }
}

static void
forget (SwGaugeSearch *self)
{
  const SwGauge *gauge = self->gauge;
  guint8 *is_found = self->is_found;

  if (self->n_found > gauge->n_points / WIPING_SPEED)
    memset (is_found, FALSE, gauge->n_points);
  else
    for (guint32 i = 0; i < self->n_found; i++)
      is_found[self->found[i]] = FALSE;
  self->n_found = 0;
  self->box = SW_BOX_EMPTY;
}

SwIndices
sw_gauge_recall_probes (SwGaugeSearch *self, SwIndices points)
{
  forget (self);
  for (guint32 i = 0; i < points.count; i++)
    if (points.items[i] < self->gauge->first_cell)
      add_points (self, points.items[i], 1, 1);
  return (SwIndices){ self->found, self->n_found };
}

static SwIndices
search (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion, gboolean with_cells)
{
  forget (self);
  for (guint32 i = 0; i < pieces.count; i++)
    {
      Mould mould;

      if (self->n_segments > MOST_STALE_SEGMENTS)
        {
          sw_arena_free (self->arena);
          self->arena = sw_arena_new ();
          self->n_segments = 0;
        }
      mould = make_mould (self, &pieces.items[i], motion);
      sw_box_add_box (&self->box, &mould.box);
      add_probes (self, &mould);
      if (with_cells)
        {
          add_cells (self, &mould);
          add_witnesses (self, &mould);
        }
    }
  return (SwIndices){ self->found, self->n_found };
}

SwIndices
sw_gauge_search (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion)
{
  return search (self, pieces, motion, TRUE);
}

SwIndices
sw_gauge_search_probes (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion)
{
  return search (self, pieces, motion, FALSE);
}

gboolean
sw_gauge_search_has (const SwGaugeSearch *self, guint32 point)
{
  return self->is_found[point];
}

SwBox
sw_gauge_search_get_box (const SwGaugeSearch *self)
{
  return self->box;
}
