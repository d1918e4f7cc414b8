/* Which side of a chart's rim is the face. */
#include "model/sw-face-region.h"

#include "model/sw-face-chart.h"

#include <stdlib.h>

#define MAX_VOTERS 32
#define LEAST_MAJORITY 0.05
#define SLIVER_CHORDS 6
#define REGION_ANGLE (SW_TURN / 24)
#define PARALLEL_ANGLE (SW_TURN / 8)
/* Shares of the window: one on which no drawn point is likely to fall, and one that is just inside it. */
#define ODD_SHARE 0.4362719153
#define INSET_SHARE 1e-9

struct SwFaceRegion
{
  const SwSurface *surface;
  const SwFaceChart *chart;
};

static guint32
get_strip (const SwFaceChart *self, double u)
{
  double strip = (u - self->window[0].from) / (self->window[0].to - self->window[0].from) * self->n_strips;

  return (guint32) (strip > 0 ? MIN (strip, self->n_strips - 1) : 0);
}

static SwSpan
get_strips (const SwFaceChart *self, const SwRimSegment *segment)
{
  guint32 a = get_strip (self, segment->at[0].x), b = get_strip (self, segment->at[1].x);

  return (SwSpan){ MIN (a, b), MAX (a, b) - MIN (a, b) + 1 };
}

static void
list_strips (SwFaceChart *self, SwArena *arena)
{
  self->n_strips = 1 + (guint32) sqrt (self->n_segments / 4.0);

  guint32 *starts = sw_arena_new0 (arena, guint32, self->n_strips + 1);
  for (guint32 i = 0; i < self->n_segments; i++)
    for (SwSpan span = get_strips (self, &self->segments[i]); span.count > 0; span.count--)
      starts[span.first++]++;
  for (guint32 strip = 1; strip <= self->n_strips; strip++)
    starts[strip] += starts[strip - 1];

  guint32 *listed = sw_arena_new0 (arena, guint32, starts[self->n_strips]);
  for (guint32 i = 0; i < self->n_segments; i++)
    for (SwSpan span = get_strips (self, &self->segments[i]); span.count > 0; span.count--)
      listed[--starts[span.first++]] = i;

  self->strip_starts = starts;
  self->strip_segments = listed;
}

static void
list_crossings (SwFaceChart *self, SwArena *arena)
{
  g_autofree double *crossings = g_new (double, self->n_segments + 1);

  self->level = sw_range_lerp (self->window[1], ODD_SHARE);
  for (guint32 i = 0; i < self->n_segments; i++)
    {
      SwVec2 a = self->segments[i].at[0], b = self->segments[i].at[1];

      if ((a.y > self->level) != (b.y > self->level))
        crossings[self->n_crossings++] = a.x + (b.x - a.x) * (self->level - a.y) / (b.y - a.y);
    }
  qsort (crossings, self->n_crossings, sizeof *crossings, sw_compare_doubles);
  self->crossings = sw_arena_dup (arena, crossings, self->n_crossings);
}

gboolean
sw_face_chart_contains (const SwFaceChart *self, SwVec2 uv)
{
  double at[] = { uv.x, uv.y };

  for (int direction = 0; direction < 2; direction++)
    {
      SwRange window = self->window[direction];

      if (sw_vec2_get (self->domain.period, direction) > 0)
        at[direction] = sw_range_wrap (window, at[direction]);
      else if (!sw_range_holds (window, at[direction]))
        return FALSE;
      if (self->n_segments > 0)
        at[direction] = CLAMP (at[direction], sw_range_lerp (window, INSET_SHARE),
                               sw_range_lerp (window, 1 - INSET_SHARE));
    }
  if (self->n_segments == 0)
    return TRUE;

  guint32 passed = 0, strip = get_strip (self, at[0]);
  for (guint32 beyond = self->n_crossings; passed < beyond;)
    {
      guint32 middle = (passed + beyond) / 2;

      if (self->crossings[middle] <= at[0])
        passed = middle + 1;
      else
        beyond = middle;
    }

  for (guint32 i = self->strip_starts[strip]; i < self->strip_starts[strip + 1]; i++)
    {
      SwVec2 a = self->segments[self->strip_segments[i]].at[0],
             b = self->segments[self->strip_segments[i]].at[1];

      if ((a.x > at[0]) != (b.x > at[0]))
        {
          double v = a.y + (b.y - a.y) * (at[0] - a.x) / (b.x - a.x);
          passed += (v > self->level) != (v > at[1]);
        }
    }
  return (passed + self->starts_inside) % 2;
}

/* From 1 if the face, as it is taken so far, lies to the left of all its rim, to -1 if to the right. A rim
 * that runs back over itself has no say. */
static double
take_vote (const SwFaceChart *self)
{
  double votes = 0, voters = SW_TOLERANCE_ZERO;

  for (guint32 i = 0; i < self->n_segments; i += 1 + self->n_segments / MAX_VOTERS)
    {
      const SwVec2 *at = self->segments[i].at;
      SwVec2 middle = sw_vec2_lerp (at[0], at[1], ODD_SHARE),
             left = sw_vec2_left (sw_vec2_sub (at[1], at[0]));

      voters += sw_vec2_length (left);
      votes += sw_vec2_length (left)
               * (sw_face_chart_contains (self, sw_vec2_step (middle, left, 1e-3))
                  - sw_face_chart_contains (self, sw_vec2_step (middle, left, -1e-3)));
    }
  return votes / voters;
}

static gboolean
contains_shares (const SwFaceChart *self, double u, double v)
{
  return sw_face_chart_contains (
      self, sw_vec2 (sw_range_lerp (self->window[0], u), sw_range_lerp (self->window[1], v)));
}

/* One loop with corners that goes round a torus neither way is a piece of a fillet, not a whole ring less
 * that piece. So is a sliver, whose chords are too few to show which way it runs. */
static gboolean
is_piece_of_torus (const SwFaceChart *self, const SwSolid *solid, guint32 face)
{
  if (self->surface->kind != SW_SURFACE_TORUS || solid->faces[face].loops.count != 1
      || (sw_solid_get_face_coedges (solid, face).count < 3 && self->n_segments > SLIVER_CHORDS))
    return FALSE;

  for (guint32 i = 0; i < 2 * self->n_segments; i++)
    {
      SwVec2 at = self->segments[i / 2].at[i % 2];

      if (at.x == self->window[0].from || at.y == self->window[1].from)
        return FALSE;
    }
  return TRUE;
}

/* Whether what was taken for the inside is the outside. Where the window runs past the rim, that is outside,
 * and a seam is inside. Only failing both are the directions of the loops trusted, which files do get wrong.
 */
static gboolean
is_inside_out (const SwFaceChart *self, const SwSolid *solid, guint32 face)
{
  for (int side = 0; side < 4; side++)
    if (sw_vec2_get (self->domain.period, side / 2) == 0 && !self->poles[side / 2][side % 2].exists)
      {
        double share = side % 2 ? 1 - INSET_SHARE : INSET_SHARE;

        return side / 2 ? contains_shares (self, ODD_SHARE, share) : contains_shares (self, share, ODD_SHARE);
      }

  const SwEdge *seam = sw_solid_find_seam (solid, face);
  if (seam)
    return !sw_face_chart_contains (
        self, sw_surface_project (
                  self->surface,
                  sw_curve_get_point (seam->arc.curve, sw_range_lerp (seam->arc.range, ODD_SHARE)), NULL));

  if (is_piece_of_torus (self, solid, face))
    return contains_shares (self, INSET_SHARE, INSET_SHARE);

  double vote = take_vote (self);
  if (fabs (vote) < LEAST_MAJORITY)
    return !contains_shares (self, ODD_SHARE, 1 - ODD_SHARE);
  return (vote > 0) == solid->faces[face].reversed;
}

static void
add_to_bounds (SwFaceChart *self, SwVec2 uv)
{
  for (int direction = 0; direction < 2; direction++)
    {
      SwRange *bounds = &self->bounds[direction];
      double t = sw_vec2_get (uv, direction);

      *bounds = (SwRange){ MIN (bounds->from, t), MAX (bounds->to, t) };
    }
}

static void
find_bounds (SwFaceChart *self)
{
  for (guint32 i = 0; i < self->n_segments; i++)
    {
      add_to_bounds (self, self->segments[i].at[0]);
      add_to_bounds (self, self->segments[i].at[1]);
    }

  for (int corner = 0; corner < 4; corner++)
    {
      SwRange u = self->window[0], v = self->window[1];

      if (contains_shares (self, corner & 1 ? 1 - INSET_SHARE : INSET_SHARE,
                           corner & 2 ? 1 - INSET_SHARE : INSET_SHARE))
        add_to_bounds (self, sw_vec2 (corner & 1 ? u.to : u.from, corner & 2 ? v.to : v.from));
    }
}

const SwFaceChart *
sw_face_chart_new (const SwSolid *solid, guint32 face, SwChordFunc get_chords, gconstpointer user_data,
                   SwArena *arena)
{
  SwFaceChart *self = sw_arena_new0 (arena, SwFaceChart, 1);

  sw_face_chart_trace (self, solid, face, get_chords, user_data, arena);
  if (self->n_segments > 0)
    {
      list_strips (self, arena);
      list_crossings (self, arena);
      self->starts_inside = is_inside_out (self, solid, face);
    }

  self->bounds[0] = self->bounds[1] = (SwRange){ INFINITY, -INFINITY };
  if (isfinite (self->window[0].to - self->window[0].from + self->window[1].to - self->window[1].from))
    find_bounds (self);
  return self;
}

typedef struct
{
  const SwSurface *surface;
  double sag, angle;
} Closeness;

/* A parallel or a meridian is straight in the parameters, so its chords only have to show the way round. A
 * sphere's chart may have another axis. */
static void
flatten_edge (const SwSolid *solid, guint32 edge, gconstpointer user_data, GArray *corners)
{
  const Closeness *closeness = user_data;
  const SwSurface *surface = closeness->surface;
  const SwCurve *curve = solid->edges[edge].arc.curve;

  if (surface->kind != SW_SURFACE_SPHERE
      && (sw_surface_has_parallel (surface, curve) || sw_surface_has_meridian (surface, curve)))
    sw_solid_flatten_edge (solid, edge, INFINITY,
                           surface->kind == SW_SURFACE_TORUS ? closeness->angle : PARALLEL_ANGLE, corners);
  else
    sw_solid_flatten_edge (solid, edge, closeness->sag, closeness->angle, corners);
}

const SwFaceRegion *
sw_face_region_new_within (const SwSolid *solid, guint32 face, double sag, double angle, SwArena *arena)
{
  SwFaceRegion *self = sw_arena_new0 (arena, SwFaceRegion, 1);

  self->surface = solid->faces[face].surface;
  self->chart =
      sw_face_chart_new (solid, face, flatten_edge, &(Closeness){ self->surface, sag, angle }, arena);
  return self;
}

const SwFaceRegion *
sw_face_region_new (const SwSolid *solid, guint32 face, SwArena *arena)
{
  return sw_face_region_new_within (solid, face, SW_TOLERANCE_REGION, REGION_ANGLE, arena);
}

gboolean
sw_face_region_contains (const SwFaceRegion *self, SwVec2 uv)
{
  if (self->chart->surface != self->surface)
    uv = sw_surface_project (self->chart->surface, sw_surface_get_point (self->surface, uv), NULL);
  return sw_face_chart_contains (self->chart, uv);
}

SwRange
sw_face_region_get_bounds (const SwFaceRegion *self, int direction)
{
  return self->chart->bounds[direction];
}
