#include "model/sw-gauge.h"

#include "geometry/sw-stencil.h"

#define N_COLUMNS 640
#define N_LEVELS 24
#define LEAST_COUNT 12

/* Where in its cell a point lies: off the middle and the diagonals, where faces tend to be. */
static const double shares[3] = { 0.4127, 0.4891, 0.6719 };

struct SwGaugeSearch
{
  const SwGauge *gauge;
  GArray *near;
  guint32 *found, n_found;
  guint8 *is_found;
};

/* A piece in the gauge's space. */
typedef struct
{
  SwPiece piece;
  const SwStencil *stencil;
} Mould;

int
sw_gauge_lay_lattice (SwGauge *self)
{
  SwVec3 size = sw_box_get_size (&self->stock);
  int thinnest = size.z <= MIN (size.x, size.y) ? 2 : size.y <= size.x ? 1 : 0;
  int first = (thinnest + 1) % 3, second = (thinnest + 2) % 3;
  double ratio = sw_vec3_get (size, first) / fmax (sw_vec3_get (size, second), SW_TOLERANCE_POINT);

  self->counts[thinnest] = N_LEVELS;
  self->counts[first] =
      (guint32) fmin (fmax (sqrt (N_COLUMNS * ratio), LEAST_COUNT), (double) N_COLUMNS / LEAST_COUNT);
  self->counts[second] = N_COLUMNS / self->counts[first];
  self->strides[thinnest] = 1;
  self->strides[first] = N_LEVELS;
  self->strides[second] = N_LEVELS * self->counts[first];
  self->n_points = self->first_cell + self->strides[second] * self->counts[second];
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

  *self = (SwGaugeSearch){ gauge, g_array_new (FALSE, FALSE, sizeof (guint32)),
                           g_new (guint32, gauge->n_points + 1), 0, g_new0 (guint8, gauge->n_points) };
  return self;
}

void
sw_gauge_search_free (SwGaugeSearch *self)
{
  g_array_unref (self->near);
  g_free (self->found);
  g_free (self->is_found);
  g_free (self);
}

static inline void
add_point (SwGaugeSearch *self, guint32 point)
{
  self->found[self->n_found] = point;
  self->n_found += !self->is_found[point];
  self->is_found[point] = TRUE;
}

static inline gboolean
holds (const Mould *self, SwVec3 local)
{
  if (self->piece.turned)
    return sw_stencil_contains (self->stencil, sw_vec2 (sw_vec2_length (sw_vec3_xy (local)), local.z));
  return local.z >= 0 && local.z <= self->piece.depth
         && sw_stencil_contains (self->stencil, sw_vec3_xy (local));
}

static void
add_probes (SwGaugeSearch *self, const Mould *mould, const SwBox *box)
{
  const SwGauge *gauge = self->gauge;

  sw_box_tree_find (gauge->face_tree, box, SW_TOLERANCE_PROBE, self->near);
  for (guint i = 0; i < self->near->len; i++)
    {
      SwSpan probes = gauge->faces[g_array_index (self->near, guint32, i)].probes;

      for (guint32 point = 2 * probes.first; point < 2 * (probes.first + probes.count); point++)
        if (sw_box_holds (box, gauge->probe_points[point], 0)
            && holds (mould, sw_frame_to_local (&mould->piece.frame, gauge->probe_points[point])))
          add_point (self, point);
    }
}

/* The lattice is walked along the axis nearest to the piece's own, on which a prism holds all or nothing. */
static void
add_cells (SwGaugeSearch *self, const Mould *mould, const SwBox *box)
{
  const SwGauge *gauge = self->gauge;
  const SwFrame *frame = &mould->piece.frame;
  int along = fabs (frame->z.x) > G_SQRT2 / 2   ? 0
              : fabs (frame->z.y) > G_SQRT2 / 2 ? 1
                                                : 2,
      a = (along + 1) % 3, b = (along + 2) % 3;
  gboolean uniform = !mould->piece.turned && sw_vec3_is_parallel (frame->z, sw_vec3_axis (along));
  guint32 first[3], last[3];
  SwVec3 steps[3], corner;

  if (!sw_gauge_find_cells (gauge, box, first, last))
    return;
  corner = sw_frame_to_local (frame, sw_gauge_get_point (gauge, gauge->first_cell));
  for (int axis = 0; axis < 3; axis++)
    steps[axis] =
        sw_frame_direction_to_local (frame, sw_vec3_scale (sw_vec3_axis (axis), get_step (gauge, axis)));
  for (guint32 i = first[a]; i <= last[a]; i++)
    for (guint32 j = first[b]; j <= last[b]; j++)
      {
        SwVec3 start = sw_vec3_step (sw_vec3_step (corner, steps[a], i), steps[b], j);
        guint32 row = gauge->first_cell + i * gauge->strides[a] + j * gauge->strides[b];

        if (uniform && !sw_stencil_contains (mould->stencil, sw_vec3_xy (start)))
          continue;
        for (guint32 k = first[along]; k <= last[along]; k++)
          if (uniform || holds (mould, sw_vec3_step (start, steps[along], k)))
            add_point (self, row + k * gauge->strides[along]);
      }
}

SwIndices
sw_gauge_search (SwGaugeSearch *self, SwPieces pieces, const SwFrame *motion)
{
  g_autoptr (SwArena) arena = sw_arena_new ();

  while (self->n_found > 0)
    self->is_found[self->found[--self->n_found]] = FALSE;
  for (const SwPiece *piece = pieces.items; piece != NULL && piece < pieces.items + pieces.count; piece++)
    {
      Mould mould = { *piece, sw_stencil_new (&piece->outline, arena) };
      SwBox box;

      mould.piece.frame = sw_frame_compose (motion, &piece->frame);
      box = sw_piece_get_box (&mould.piece);
      add_probes (self, &mould, &box);
      add_cells (self, &mould, &box);
    }
  return (SwIndices){ self->found, self->n_found };
}

gboolean
sw_gauge_search_has (const SwGaugeSearch *self, guint32 point)
{
  return self->is_found[point];
}
