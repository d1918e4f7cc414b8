/* A face is triangulated on a grid whose lines lie as close as its surface curves. Measured in cells of that
 * grid, round triangles are the ones that follow the surface best, and those are what Delaunay's rule gives.
 */
#include "mesh/sw-mesh-face.h"

#include "mesh/sw-triangulation.h"
#include "model/sw-face-chart.h"

#define MAX_CELLS 192
#define MIN_PROBES 16
#define MAX_PROBES 256
#define N_TRACKS 5
/* In cells: a node of the grid nearer than this to the rim is left out. */
#define CLEARANCE 0.4

typedef struct
{
  double lines[MAX_CELLS + 1];
  guint32 n_cells;
  gboolean closed; /* the last line is the first again */
} Ruling;

/* What a point of the triangulation stands for. */
typedef struct
{
  SwVec2 uv;
  const SwVec3 *position; /* NULL: the surface's own point */
} Site;

typedef struct
{
  const SwFaceChart *chart;
  SwFineness fineness;
  gboolean flat;
  Ruling rulings[2];
  GArray *points; /* SwVec2, in cells */
  GArray *sites;  /* Site, for each point */
} Mesher;

static void
rule_evenly (Ruling *ruling, SwRange range, double n_cells)
{
  ruling->n_cells = (guint32) fmin (fmax (ceil (n_cells - SW_TOLERANCE_ON), 1), MAX_CELLS);
  for (guint32 i = 0; i <= ruling->n_cells; i++)
    ruling->lines[i] = sw_range_lerp (range, (double) i / ruling->n_cells);
}

static double
count_round_cells (const Mesher *self, int direction)
{
  const SwSurface *surface = self->chart->surface;
  SwRange range = self->chart->bounds[direction];
  double radius = surface->radius;

  if (surface->kind == SW_SURFACE_TORUS)
    radius = surface->minor_radius + (direction == 0 ? surface->radius : 0);
  else if (surface->kind != SW_SURFACE_SPHERE && direction == 1)
    return 1;
  else if (surface->kind == SW_SURFACE_CONE)
    radius += self->chart->bounds[1].to * tan (surface->half_angle);
  return sw_fineness_count_chords (&self->fineness, radius) * (range.to - range.from) / SW_TURN;
}

static guint32
count_probes (const SwSurface *surface, int direction)
{
  guint32 n_poles = 0;

  while (surface->kind == SW_SURFACE_OFFSET)
    surface = surface->base;
  if (surface->kind == SW_SURFACE_SPLINE)
    n_poles = direction ? surface->patch->v.n_poles : surface->patch->u.n_poles;
  else if (surface->kind >= SW_SURFACE_EXTRUSION && surface->curve->kind == SW_CURVE_SPLINE)
    n_poles = surface->curve->spline.knots.n_poles;
  return CLAMP (3 * n_poles, MIN_PROBES, MAX_PROBES);
}

/* Raises each of @needs to the cells that its stretch of one track across the face calls for. */
static void
probe_track (const Mesher *self, int direction, double across, double *needs, guint32 n_probes)
{
  const SwSurface *surface = self->chart->surface;
  SwVec3 last = { 0 }, last_tangent = { 0 }, last_normal = { 0 };

  for (guint32 i = 0; i <= n_probes; i++)
    {
      double t = sw_range_lerp (self->chart->bounds[direction], (i + 0.01) / (n_probes + 0.02));
      SwVec3 point, slopes[2];

      sw_surface_get_derivatives (surface, direction ? sw_vec2 (across, t) : sw_vec2 (t, across), &point,
                                  &slopes[0], &slopes[1]);

      SwVec3 normal = sw_vec3_cross (slopes[0], slopes[1]);
      if (i > 0)
        {
          double turn = fmax (sw_vec3_angle_to (last_tangent, slopes[direction]),
                              sw_vec3_angle_to (last_normal, normal));
          double length = sw_vec3_distance (last, point);

          /* An arc of this length and turn has the sag length · turn / 8, and n chords cut that by n². */
          needs[i - 1] = fmax (needs[i - 1], fmax (turn / self->fineness.angle,
                                                   sqrt (length * turn / (8 * self->fineness.sag))));
        }
      last = point;
      last_tangent = slopes[direction];
      last_normal = normal;
    }
}

/* Spreads the lines so that each cell gets the same share of the need. */
static void
rule_by_probing (const Mesher *self, int direction, Ruling *ruling)
{
  SwRange range = self->chart->bounds[direction];
  guint32 n_probes = count_probes (self->chart->surface, direction), probe = 0;
  double needs[MAX_PROBES] = { 0 }, total = 0, passed = 0;

  for (int track = 0; track < N_TRACKS; track++)
    probe_track (self, direction,
                 sw_range_lerp (self->chart->bounds[!direction], (track + 0.1) / (N_TRACKS - 0.8)), needs,
                 n_probes);
  for (guint32 i = 0; i < n_probes; i++)
    total += needs[i] = fmin (needs[i], MAX_CELLS) + 0.5 / n_probes;

  rule_evenly (ruling, range, total);
  for (guint32 i = 1; i < ruling->n_cells; i++)
    {
      double wanted = total * i / ruling->n_cells;

      while (probe + 1 < n_probes && passed + needs[probe] < wanted)
        passed += needs[probe++];
      ruling->lines[i] = sw_range_lerp (range, (probe + (wanted - passed) / needs[probe]) / n_probes);
    }
}

static void
rule (Mesher *self, int direction)
{
  const SwFaceChart *chart = self->chart;
  Ruling *ruling = &self->rulings[direction];
  SwRange bounds = chart->bounds[direction], window = chart->window[direction];

  if (self->flat)
    rule_evenly (ruling, bounds, 1);
  else if (sw_surface_is_round (chart->surface))
    rule_evenly (ruling, bounds, count_round_cells (self, direction));
  else
    rule_by_probing (self, direction, ruling);

  ruling->lines[ruling->n_cells] = bounds.to;
  ruling->closed = sw_vec2_get (chart->domain.period, direction) > 0 && bounds.from == window.from
                   && bounds.to == window.to;
}

static double
to_cell (const Ruling *ruling, double t)
{
  guint32 low = 0;

  for (guint32 high = ruling->n_cells; high - low > 1;)
    *(ruling->lines[(low + high) / 2] <= t ? &low : &high) = (low + high) / 2;
  return low + (t - ruling->lines[low]) / (ruling->lines[low + 1] - ruling->lines[low]);
}

static double
from_cell (const Ruling *ruling, double cell)
{
  guint32 low = (guint32) fmin (fmax (cell, 0), ruling->n_cells - 1);

  if (cell >= ruling->n_cells - SW_TOLERANCE_POINT)
    return ruling->lines[ruling->closed ? 0 : ruling->n_cells];
  return sw_range_lerp ((SwRange){ ruling->lines[low], ruling->lines[low + 1] }, cell - low);
}

/* A plane keeps its own lengths. */
static SwVec2
to_cells (const Mesher *self, SwVec2 uv)
{
  return self->flat ? uv : sw_vec2 (to_cell (&self->rulings[0], uv.x), to_cell (&self->rulings[1], uv.y));
}

static SwVec2
from_cells (const Mesher *self, SwVec2 point)
{
  return self->flat
             ? point
             : sw_vec2 (from_cell (&self->rulings[0], point.x), from_cell (&self->rulings[1], point.y));
}

static guint32
add_point (Mesher *self, SwVec2 point, Site site)
{
  g_array_append_val (self->sites, site);
  return g_array_append_val (self->points, point)->len - 1;
}

/* Returns the two points of each segment. */
static guint32 *
add_rim (Mesher *self, SwArena *arena)
{
  const SwFaceChart *chart = self->chart;
  guint32 *ends = sw_arena_new0 (arena, guint32, 2 * (gsize) chart->n_segments);

  for (guint32 i = 0; i < 2 * chart->n_segments; i++)
    {
      SwVec2 at = chart->segments[i / 2].at[i % 2];
      const SwRimPoint *point = &chart->points[chart->segments[i / 2].point[i % 2]];

      if (i % 2 == 0 && i > 0 && sw_vec2_distance (at, chart->segments[i / 2 - 1].at[1]) == 0)
        ends[i] = ends[i - 1];
      else
        ends[i] = add_point (self, to_cells (self, at),
                             (Site){ isnan (point->uv.x + point->uv.y) ? at : point->uv, &point->position });
    }
  return ends;
}

/* Both sides of a seam share one flag, so they get the same nodes. */
static gsize
get_node (const Mesher *self, guint32 i, guint32 j)
{
  const Ruling *u = &self->rulings[0], *v = &self->rulings[1];

  return (gsize) (u->closed ? i % u->n_cells : i) * (v->n_cells + 1) + (v->closed ? j % v->n_cells : j);
}

static void
block_nodes_near (const Mesher *self, SwVec2 a, SwVec2 b, guint8 *blocked)
{
  SwSegment segment = sw_segment_line (a, b);
  SwVec2 low =
      sw_vec2 (fmax (ceil (fmin (a.x, b.x) - CLEARANCE), 0), fmax (ceil (fmin (a.y, b.y) - CLEARANCE), 0));
  SwVec2 high = sw_vec2 (fmin (fmax (a.x, b.x) + CLEARANCE, self->rulings[0].n_cells),
                         fmin (fmax (a.y, b.y) + CLEARANCE, self->rulings[1].n_cells));

  for (guint32 i = (guint32) low.x; i <= high.x; i++)
    for (guint32 j = (guint32) low.y; j <= high.y; j++)
      if (sw_segment_get_distance (&segment, sw_vec2 (i, j)) < CLEARANCE)
        blocked[get_node (self, i, j)] = TRUE;
}

static void
add_grid (Mesher *self, const guint32 *ends, SwArena *arena)
{
  guint32 n_u = self->rulings[0].n_cells, n_v = self->rulings[1].n_cells;
  guint8 *blocked = sw_arena_new0 (arena, guint8, (gsize) (n_u + 1) * (n_v + 1));

  for (gsize i = 0; i < self->chart->n_segments; i++)
    block_nodes_near (self, g_array_index (self->points, SwVec2, ends[2 * i]),
                      g_array_index (self->points, SwVec2, ends[2 * i + 1]), blocked);

  for (guint32 i = 0; i <= n_u; i++)
    for (guint32 j = 0; j <= n_v; j++)
      {
        SwVec2 uv = from_cells (self, sw_vec2 (i, j));

        if (!blocked[get_node (self, i, j)] && sw_face_chart_contains (self->chart, uv))
          add_point (self, sw_vec2 (i, j), (Site){ uv, NULL });
      }
}

static SwVec3
get_position (const SwFaceChart *chart, Site site)
{
  if (site.position)
    return *site.position;

  for (int side = 0; side < 4; side++)
    {
      SwRange range = sw_domain_get_range (&chart->domain, side / 2);

      if (chart->poles[side / 2][side % 2].exists
          && sw_vec2_get (site.uv, side / 2) == (side % 2 ? range.to : range.from))
        return chart->poles[side / 2][side % 2].position;
    }
  return sw_surface_get_point (chart->surface, site.uv);
}

/* Whether the face is the odd areas or the even ones; the chart is asked at the place furthest from any rim.
 */
static gboolean
is_odd_inside (const Mesher *self, const SwTriangulation *triangulation, GArray *areas)
{
  const SwArea *widest = &g_array_index (areas, SwArea, 0);
  double most = 0, radius;

  for (guint32 i = 0; i < areas->len; i++)
    {
      sw_triangulation_get_incentre (triangulation, g_array_index (areas, SwArea, i).widest, &radius);
      if (radius > most)
        {
          most = radius;
          widest = &g_array_index (areas, SwArea, i);
        }
    }

  SwVec2 uv = from_cells (self, sw_triangulation_get_incentre (triangulation, widest->widest, &radius));
  return widest->odd == sw_face_chart_contains (self->chart, uv);
}

static void
emit (const Mesher *self, const SwTriangulation *triangulation, guint32 face, gboolean reversed,
      SwMeshBuilder *builder)
{
  g_autoptr (GArray) areas = g_array_new (FALSE, FALSE, sizeof (SwArea));
  g_autofree guint32 *area_of = sw_triangulation_find_areas (triangulation, areas);
  g_autofree const Site **sites = g_new0 (const Site *, triangulation->n_vertices);
  g_autofree guint32 *emitted = g_new0 (guint32, triangulation->n_vertices); /* the mesh's vertex, plus 1 */
  gboolean odd = is_odd_inside (self, triangulation, areas);

  for (guint32 i = self->sites->len; i-- > 0;)
    sites[triangulation->vertex_of_point[i]] = &g_array_index (self->sites, Site, i);

  for (guint32 first = 0; first < triangulation->n_sides; first += 3)
    {
      guint32 corners[3];

      if (g_array_index (areas, SwArea, area_of[first / 3]).odd != odd)
        continue;

      for (int i = 0; i < 3; i++)
        {
          guint32 vertex = triangulation->sides[first + i].start;

          if (!emitted[vertex])
            {
              Site site =
                  sites[vertex]
                      ? *sites[vertex]
                      : (Site){ from_cells (self, sw_triangulation_get_vertex (triangulation, vertex)),
                                NULL };
              SwVec3 normal =
                  sw_vec3_scale (sw_surface_get_normal (self->chart->surface, site.uv), reversed ? -1 : 1);

              emitted[vertex] =
                  1 + sw_mesh_builder_add_vertex (builder, get_position (self->chart, site), normal, face);
            }
          corners[reversed ? 2 - i : i] = emitted[vertex] - 1;
        }
      sw_mesh_builder_add_triangle (builder, corners[0], corners[1], corners[2]);
    }
}

static void
get_chords (const SwSolid *solid, guint32 edge, gconstpointer user_data, GArray *corners)
{
  const SwChords *chords = user_data;

  g_array_append_vals (corners, &g_array_index (chords->corners, SwVec3, chords->spans[edge].first),
                       chords->spans[edge].count);
}

/* A sliver has nothing to show, and that is no fault. */
static gboolean
is_sliver (const SwFaceChart *chart)
{
  SwVec3 area = { 0 };
  double length = 0;

  for (guint32 i = 0; i < chart->n_segments; i++)
    {
      SwVec3 a = sw_vec3_sub (chart->points[chart->segments[i].point[0]].position, chart->points[0].position);
      SwVec3 b = sw_vec3_sub (chart->points[chart->segments[i].point[1]].position, chart->points[0].position);

      area = sw_vec3_add (area, sw_vec3_cross (a, b));
      length += sw_vec3_distance (a, b);
    }
  return chart->n_points > 0
         && (chart->domain.period.x + chart->domain.period.y == 0
             || chart->bounds[0].to - chart->bounds[0].from < chart->domain.period.x)
         && sw_vec3_length (area) <= length * SW_TOLERANCE_LENGTH;
}

gboolean
sw_mesh_add_face (SwMeshBuilder *builder, const SwChords *chords, guint32 face, GCancellable *cancellable)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const SwFaceChart *chart = sw_face_chart_new (chords->solid, face, get_chords, chords, arena);
  g_autoptr (GArray) points = g_array_sized_new (FALSE, FALSE, sizeof (SwVec2), chart->n_segments + 8);
  g_autoptr (GArray) sites = g_array_sized_new (FALSE, FALSE, sizeof (Site), chart->n_segments + 8);
  Mesher mesher = { chart, chords->fineness, chart->surface->kind == SW_SURFACE_PLANE, .points = points,
                    .sites = sites };
  SwVec2 low = sw_vec2 (chart->bounds[0].from, chart->bounds[1].from),
         high = sw_vec2 (chart->bounds[0].to, chart->bounds[1].to);
  guint32 n_before = sw_mesh_builder_count_triangles (builder);

  if (!(high.x - low.x > SW_TOLERANCE_ZERO && high.y - low.y > SW_TOLERANCE_ZERO))
    return is_sliver (chart);

  rule (&mesher, 0);
  rule (&mesher, 1);

  const guint32 *ends = add_rim (&mesher, arena);
  if (!mesher.flat)
    add_grid (&mesher, ends, arena);

  g_autoptr (SwTriangulation) triangulation = sw_triangulation_new (
      to_cells (&mesher, low), to_cells (&mesher, high), (SwVec2 *) points->data, points->len, cancellable);
  for (gsize i = 0; i < chart->n_segments && !g_cancellable_is_cancelled (cancellable); i++)
    sw_triangulation_add_segment (triangulation, ends[2 * i], ends[2 * i + 1], SW_MARK_RIM);
  if (g_cancellable_is_cancelled (cancellable))
    return FALSE;

  emit (&mesher, triangulation, face, chords->solid->faces[face].reversed, builder);
  return sw_mesh_builder_count_triangles (builder) > n_before || is_sliver (chart);
}
