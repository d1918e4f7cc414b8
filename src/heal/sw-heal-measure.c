#include "heal/sw-heal-measure.h"

#include "base/sw-limits.h"
#include "model/sw-face-chart.h"

enum
{
  MOST_STEPS = 32,
  GRID = 8,
};

#define CHORD_ANGLE (G_PI / 8)

/* Volume */

typedef struct
{
  const SwSurface *surface;
  SwVec3 corner; /* any point of the rim */
  SwVec3 area;   /* the integral of the normal over the face */
  double wall;   /* of a cylinder: its radius times its signed area */
  SwVec3 sum;    /* of the rim's points, weighted by @length */
  double length;
} Rim;

static void
add_rim_step (Rim *self, const SwCurve *curve, double t, double weight)
{
  const SwFrame *frame = &self->surface->frame;
  SwVec3 step, point = sw_curve_evaluate (curve, t, &step), offset = sw_vec3_sub (point, self->corner);

  step = sw_vec3_scale (step, weight);
  self->area = sw_vec3_step (self->area, sw_vec3_cross (offset, step), 0.5);
  if (self->surface->kind == SW_SURFACE_CYLINDER)
    self->wall -= sw_vec3_dot (offset, frame->z)
                  * sw_vec3_dot (sw_vec3_cross (sw_vec3_sub (point, frame->origin), step), frame->z);
  else if (self->surface->kind > SW_SURFACE_CONE)
    {
      self->sum = sw_vec3_step (self->sum, point, sw_vec3_length (step));
      self->length += sw_vec3_length (step);
    }
}

/* Gauss's rule of three points. */
static void
add_rim_edge (Rim *self, const SwArc *arc, gboolean reversed)
{
  double length = arc->range.to - arc->range.from;
  guint32 n_steps;

  if (arc->curve->kind == SW_CURVE_LINE)
    {
      add_rim_step (self, arc->curve, sw_range_lerp (arc->range, 0.5), reversed ? -length : length);
      return;
    }

  n_steps = (guint32) fmin (
      1 + (arc->curve->kind == SW_CURVE_SPLINE ? arc->curve->spline.knots.n_poles / 3.0 : length / 1.6),
      MOST_STEPS);
  for (guint32 i = 0; i < n_steps; i++)
    for (int k = -1; k <= 1; k++)
      add_rim_step (self, arc->curve, sw_range_lerp (arc->range, (i + 0.5 + k * sqrt (0.15)) / n_steps),
                    (reversed ? -length : length) / n_steps * (k == 0 ? 8 : 5) / 18);
}

static void
get_chords (const SwSolid *solid, guint32 edge, gconstpointer sag, GArray *corners)
{
  sw_solid_flatten_edge (solid, edge, *(const double *) sag, CHORD_ANGLE, corners);
}

/* The integral of (point - @middle) · normal over the face, by the midpoint rule. */
static double
integrate_bulge (const SwSolid *solid, guint32 face, SwVec3 middle, double sag)
{
  g_autoptr (SwArena) arena = sw_arena_new ();
  const SwFaceChart *chart = sw_face_chart_new (solid, face, get_chords, &sag, arena);
  SwRange u = chart->bounds[0], v = chart->bounds[1];
  double sum = 0;

  if (!(u.from < u.to && v.from < v.to))
    return 0;

  for (int i = 0; i < GRID; i++)
    for (int j = 0; j < GRID; j++)
      {
        SwVec2 uv = sw_vec2 (sw_range_lerp (u, (i + 0.5) / GRID), sw_range_lerp (v, (j + 0.5) / GRID));
        SwVec3 point, du, dv;

        if (!sw_face_chart_contains (chart, uv))
          continue;
        sw_surface_get_derivatives (chart->surface, uv, &point, &du, &dv);
        sum += sw_vec3_dot (sw_vec3_sub (point, middle), sw_vec3_cross (du, dv));
      }
  sum *= (u.to - u.from) * (v.to - v.from) / (GRID * GRID);
  return isfinite (sum) ? (solid->faces[face].reversed ? -sum : sum) : 0;
}

/* The integral of (point - @apex) · normal / 3 is taken about a middle point. From a point of a plane, or
 * the tip of a cone, the face is seen edge-on, so that only its rim counts. */
double
sw_face_get_volume (const SwSolid *solid, guint32 face, SwVec3 apex)
{
  const SwSurface *surface = solid->faces[face].surface;
  SwSpan coedges = sw_solid_get_face_coedges (solid, face);
  Rim rim = { .surface = surface };
  SwVec3 middle = surface->frame.origin;

  if (coedges.count > 0)
    rim.corner = solid->vertices[sw_coedge_get_start (solid, solid->coedges[coedges.first])];
  for (guint32 i = coedges.first; i < coedges.first + coedges.count; i++)
    add_rim_edge (&rim, &solid->edges[solid->coedges[i].edge].arc, solid->coedges[i].reversed);

  if (surface->kind == SW_SURFACE_PLANE)
    middle = rim.corner;
  else if (surface->kind == SW_SURFACE_CONE)
    middle = sw_vec3_step (middle, surface->frame.z, -surface->radius / tan (surface->half_angle));
  else if (surface->kind > SW_SURFACE_CONE)
    {
      middle = rim.length > 0 ? sw_vec3_scale (rim.sum, 1 / rim.length) : apex;
      rim.wall = integrate_bulge (solid, face, middle, rim.length / (GRID * GRID));
    }
  return (sw_vec3_dot (sw_vec3_sub (middle, apex), rim.area) + rim.wall) / 3;
}

/* Inside or outside */

struct SwShellProbe
{
  const SwSolid *solid;
  const guint32 *shell_of;
  const guint8 *flipped;
  SwArena *arena;
  const SwBoxTree *tree; /* of the faces, and after them the edges */
  const SwFaceRegion **regions;
  GArray *found;
};

SwShellProbe *
sw_shell_probe_new (const SwSolid *solid, const guint32 *shell_of, const guint8 *flipped)
{
  SwShellProbe *self = g_new (SwShellProbe, 1);
  g_autofree SwBox *boxes = g_new (SwBox, solid->n_faces + solid->n_edges);

  *self = (SwShellProbe){ solid, shell_of, flipped, sw_arena_new (),
                          .found = g_array_new (FALSE, FALSE, sizeof (guint32)) };
  for (guint32 i = 0; i < solid->n_faces; i++)
    boxes[i] = sw_solid_get_face_box (solid, i, &SW_FRAME_WORLD);
  for (guint32 i = 0; i < solid->n_edges; i++)
    boxes[solid->n_faces + i] = sw_arc_get_box (&solid->edges[i].arc, &SW_FRAME_WORLD);
  self->tree = sw_box_tree_new (self->arena, boxes, solid->n_faces + solid->n_edges);
  self->regions = sw_arena_new0 (self->arena, const SwFaceRegion *, solid->n_faces);
  return self;
}

void
sw_shell_probe_free (SwShellProbe *self)
{
  sw_arena_free (self->arena);
  g_array_unref (self->found);
  g_free (self);
}

typedef struct
{
  SwVec3 point;
  guint32 faces[2];
  double distance;
} Foot;

static void
approach_face (SwShellProbe *self, guint32 face, SwVec3 point, Foot *nearest)
{
  const SwSurface *surface = self->solid->faces[face].surface;
  SwVec2 uv = sw_surface_project (surface, point, NULL);
  SwVec3 foot = sw_surface_get_point (surface, uv);

  if (sw_vec3_distance (foot, point) >= nearest->distance)
    return;
  if (self->regions[face] == NULL)
    self->regions[face] = sw_face_region_new (self->solid, face, self->arena);
  if (sw_face_region_contains (self->regions[face], uv))
    *nearest = (Foot){ foot, { face, face }, sw_vec3_distance (foot, point) };
}

static void
approach_edge (const SwEdge *edge, SwVec3 point, Foot *nearest)
{
  const SwArc *arc = &edge->arc;
  double t = sw_curve_project (arc->curve, point), period = sw_curve_get_period (arc->curve);

  if (period > 0)
    t = sw_range_wrap ((SwRange){ arc->range.from, arc->range.from + period }, t);
  for (int i = 0; i < 2; i++)
    {
      SwVec3 foot = sw_curve_get_point (arc->curve,
                                        i == 0 ? CLAMP (t, arc->range.from, arc->range.to) : arc->range.from);

      if (sw_vec3_distance (foot, point) < nearest->distance)
        *nearest = (Foot){ foot, { edge->faces[0], edge->faces[1] }, sw_vec3_distance (foot, point) };
    }
}

/* The point is inside if it lies behind the nearest point of the shell: behind the face there, or at an
 * edge, behind the sum of the two normals. */
gboolean
sw_shell_probe_is_inside (SwShellProbe *self, guint32 shell, SwVec3 point)
{
  const SwSolid *solid = self->solid;
  Foot nearest = { .distance = INFINITY };
  double reach = SW_TOLERANCE_LENGTH, ahead = 0;

  while (nearest.distance > reach && reach < SW_LIMIT_COORDINATE)
    {
      reach = fmin (4 * reach, nearest.distance);
      sw_box_tree_find (self->tree, &(SwBox){ point, point }, reach, self->found);
      for (guint32 i = 0; i < self->found->len; i++)
        {
          guint32 item = g_array_index (self->found, guint32, i);
          const SwEdge *edge = item >= solid->n_faces ? &solid->edges[item - solid->n_faces] : NULL;

          if (edge == NULL && self->shell_of[item] == shell)
            approach_face (self, item, point, &nearest);
          else if (edge != NULL && MAX (edge->faces[0], edge->faces[1]) != SW_NONE
                   && self->shell_of[edge->faces[0]] == shell)
            approach_edge (edge, point, &nearest);
        }
    }
  if (!isfinite (nearest.distance) || nearest.distance <= MAX (solid->tolerance, SW_TOLERANCE_LENGTH))
    return FALSE;

  for (int i = 0; i < 2; i++)
    ahead += sw_vec3_dot (sw_solid_get_normal (solid, nearest.faces[i], nearest.point),
                          sw_vec3_sub (point, nearest.point))
             * (self->flipped[nearest.faces[i]] ? -1 : 1);
  return ahead < 0;
}
